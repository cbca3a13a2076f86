//! Publishing and review.

use axum::Json;
use axum::extract::Path;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::items::answer;
use super::json::{Answer, ErrorJson, ItemJson};
use super::request::{Body, Caller};
use crate::domain::{Format, ItemId, Result, ReviewStep, Shown, Status, Track, UserId};
use crate::service::publishing::{self, CheckKind, Decision};
use crate::service::{as_shown, item};

#[derive(Deserialize, JsonSchema)]
pub struct Reason {
    pub reason: Option<String>,
}

#[derive(Default, Deserialize, JsonSchema)]
pub struct RequestBody {
    reason: Option<String>,
    /// The revision that was read. If someone has saved since, nothing is sent.
    revision: Option<i64>,
}

pub async fn request_publish(
    caller: Caller,
    Path(id): Path<ItemId>,
    Body(body): Body<RequestBody>,
) -> Answer<ItemJson> {
    let shown = vec![Shown { revision: body.revision, ..Shown::unchecked(&id) }];
    let request = publishing::request_publish(&caller.app, caller.actor()?, &id, body.reason.as_deref());
    answer(&caller, as_shown(shown, request).await?).await
}

pub async fn withdraw(caller: Caller, Path(id): Path<ItemId>) -> Answer<ItemJson> {
    answer(&caller, publishing::withdraw(&caller.app, caller.actor()?, &id).await?).await
}

pub async fn unpublish(caller: Caller, Path(id): Path<ItemId>, Body(body): Body<Reason>) -> Answer<ItemJson> {
    answer(&caller, publishing::unpublish(&caller.app, caller.actor()?, &id, body.reason.as_deref()).await?)
        .await
}

#[derive(Deserialize, JsonSchema)]
pub struct RestoreBody {
    /// For a recovered world: also restores your works that were public until it was deleted, as far as your quota allows.
    #[serde(default)]
    with_works: bool,
}

pub async fn restore(
    caller: Caller,
    Path(id): Path<ItemId>,
    Body(body): Body<RestoreBody>,
) -> Answer<ItemJson> {
    let (app, actor) = (&caller.app, caller.actor()?);
    let changed = match body.with_works {
        true => publishing::restore_with_works(app, actor, &id).await?.0,
        false => publishing::restore(app, actor, &id).await?,
    };
    answer(&caller, changed).await
}

pub async fn archive(caller: Caller, Path(id): Path<ItemId>, Body(body): Body<Reason>) -> Answer<ItemJson> {
    answer(&caller, publishing::archive(&caller.app, caller.actor()?, &id, body.reason.as_deref()).await?)
        .await
}

pub async fn recover(caller: Caller, Path(id): Path<ItemId>) -> Answer<ItemJson> {
    answer(&caller, item::recover(&caller.app, caller.actor()?, &id).await?).await
}

pub async fn resubmit(caller: Caller, Path(id): Path<ItemId>) -> Answer<ItemJson> {
    answer(&caller, publishing::resubmit(&caller.app, caller.actor()?, &id).await?).await
}

pub async fn reopen(caller: Caller, Path(id): Path<ItemId>) -> Answer<ItemJson> {
    answer(&caller, publishing::reopen(&caller.app, caller.actor()?, &id).await?).await
}

pub async fn discard(caller: Caller, Path(id): Path<ItemId>) -> Answer<ItemJson> {
    answer(&caller, item::discard(&caller.app, caller.actor()?, &id).await?).await
}

#[derive(Deserialize, JsonSchema)]
pub struct AssignBody {
    assignee_id: UserId,
    submission_id: Option<String>,
}

pub async fn assign(
    caller: Caller,
    Path(id): Path<ItemId>,
    Body(body): Body<AssignBody>,
) -> Answer<ItemJson> {
    let (app, actor) = (&caller.app, caller.actor()?);
    answer(
        &caller,
        publishing::assign(app, actor, &id, &body.assignee_id, body.submission_id.as_deref()).await?,
    )
    .await
}

#[derive(Deserialize, JsonSchema)]
pub struct ReviewBody {
    action: ReviewStep,
    reason: Option<String>,
    format: Option<Format>,
    submission_id: Option<String>,
    /// The status that was seen. If a colleague has moved it since, nothing is done.
    status: Option<Status>,
}

pub async fn review(
    caller: Caller,
    Path(id): Path<ItemId>,
    Body(body): Body<ReviewBody>,
) -> Answer<ItemJson> {
    let actor = caller.actor()?;
    let ReviewBody { action, reason, format, submission_id, status } = body;
    let decision = Decision { step: action, reason, format, submission_id };
    let shown = vec![Shown { status, ..Shown::unchecked(&id) }];
    answer(&caller, as_shown(shown, publishing::decide(&caller.app, actor, &id, decision)).await?).await
}

#[derive(Serialize, JsonSchema)]
pub struct ReadinessJson {
    ready: bool,
    /// What a request would be refused with.
    refusal: Option<ErrorJson>,
    track: Track,
    checks: Vec<CheckJson>,
}

#[derive(Serialize, JsonSchema)]
struct CheckJson {
    check: CheckKind,
    ok: bool,
    #[serde(flatten)]
    problem: Option<ErrorJson>,
}

pub async fn readiness(caller: Caller, Path(id): Path<ItemId>) -> Answer<ReadinessJson> {
    let readiness = publishing::readiness(&caller.app, caller.actor()?, &id).await?;
    let refusal =
        |outcome: &Result<()>| outcome.as_ref().err().map(|error| ErrorJson::new(caller.locale, error));
    let checks = readiness.checks.iter();
    Ok(Json(ReadinessJson {
        ready: readiness.verdict.is_ok(),
        refusal: refusal(&readiness.verdict),
        track: readiness.track,
        checks: checks
            .map(|check| CheckJson {
                check: check.kind,
                ok: check.outcome.is_ok(),
                problem: refusal(&check.outcome),
            })
            .collect(),
    }))
}
