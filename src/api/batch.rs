//! Several items in one call. The response is a 200 with a result for each.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::json::{Answer, ErrorJson, ItemJson, List};
use super::request::{Body, Caller};
use crate::domain::{Format, ItemId, ReviewStep};
use crate::service::publishing::{self, BatchResult, Decision};

#[derive(Deserialize, JsonSchema)]
pub struct Target {
    id: ItemId,
    submission_id: Option<String>,
}

#[derive(Deserialize, JsonSchema)]
pub struct BatchRequestBody {
    items: Vec<Target>,
    reason: Option<String>,
}

#[derive(Deserialize, JsonSchema)]
pub struct BatchReviewBody {
    items: Vec<Target>,
    action: ReviewStep,
    reason: Option<String>,
    format: Option<Format>,
}

#[derive(Serialize, JsonSchema)]
pub struct ResultJson {
    id: ItemId,
    ok: bool,
    error: Option<ErrorJson>,
    item: Option<ItemJson>,
}

pub async fn request_publish(caller: Caller, Body(body): Body<BatchRequestBody>) -> Answer<List<ResultJson>> {
    let ids = body.items.into_iter().map(|target| target.id).collect();
    answer(
        &caller,
        publishing::request_many(&caller.app, caller.actor()?, ids, body.reason.as_deref()).await?,
    )
}

pub async fn review(caller: Caller, Body(body): Body<BatchReviewBody>) -> Answer<List<ResultJson>> {
    let items = body.items.into_iter().map(|target| (target.id, target.submission_id)).collect();
    let decision = Decision { reason: body.reason, format: body.format, ..Decision::of(body.action) };
    answer(&caller, publishing::decide_many(&caller.app, caller.actor()?, items, &decision).await?)
}

fn answer(caller: &Caller, results: Vec<BatchResult>) -> Answer<List<ResultJson>> {
    Ok(List::whole(results, |result| ResultJson {
        id: result.id,
        ok: result.outcome.is_ok(),
        error: result.outcome.err().map(|error| ErrorJson::new(caller.locale, &error)),
        item: result.item.map(Into::into),
    }))
}
