//! The content policy, what is published, and readers' reports of it.

use axum::Json;
use axum::extract::Path;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::json::{Answer, Created, ItemJson, List, SUCCESS, Success, Time, created};
use super::request::{Body, Caller, Paging, Params};
use crate::domain::{ItemId, ItemType, UserId};
use crate::service::moderation::{self, NameRuling, Ruling};
use crate::service::reading::Standing;

#[derive(Serialize, Deserialize, JsonSchema)]
pub struct Policy {
    /// Markdown.
    content: String,
}

pub async fn policy(caller: Caller) -> Answer<Policy> {
    Ok(Json(Policy { content: moderation::policy(&caller.app).await? }))
}

pub async fn set_policy(caller: Caller, Body(body): Body<Policy>) -> Answer<Policy> {
    moderation::set_policy(&caller.app, caller.actor()?, &body.content).await?;
    policy(caller).await
}

#[derive(Deserialize, JsonSchema)]
pub struct PublishedQuery {
    #[serde(rename = "type")]
    item_type: Option<String>,
    standing: Option<Standing>,
}

pub async fn published(
    caller: Caller,
    Params(query): Params<PublishedQuery>,
    Paging(page): Paging,
) -> Answer<List<ItemJson>> {
    let types = ItemType::filter(query.item_type.as_deref())?;
    Ok(List::of(
        moderation::published(&caller.app, caller.actor()?, types, query.standing, &page).await?,
        Into::into,
    ))
}

#[derive(Deserialize, JsonSchema)]
pub struct ReportBody {
    pub reason: String,
}

pub async fn report(
    caller: Caller,
    Path(id): Path<ItemId>,
    Body(body): Body<ReportBody>,
) -> Created<Success> {
    moderation::report(&caller.app, caller.actor()?, &id, &body.reason).await?;
    created(SUCCESS.0)
}

#[derive(Deserialize, JsonSchema)]
pub struct ReportsQuery {
    #[serde(default)]
    closed: bool,
}

#[derive(Serialize, JsonSchema)]
pub struct ReportJson {
    id: String,
    item: Option<ItemJson>,
    /// The words of the response that was reported, if it is about one.
    response: Option<String>,
    reporter_name: String,
    reason: String,
    ruling: Option<Ruling>,
    created_at: Time,
}

pub async fn reports(
    caller: Caller,
    Params(query): Params<ReportsQuery>,
    Paging(page): Paging,
) -> Answer<List<ReportJson>> {
    Ok(List::of(
        moderation::reports(&caller.app, caller.actor()?, query.closed, &page).await?,
        |(report, item)| ReportJson {
            id: report.id,
            item: item.map(Into::into),
            response: report.response.map(|(_, body)| body),
            reporter_name: report.reporter_name,
            reason: report.reason,
            ruling: report.ruling,
            created_at: Time(report.created_at),
        },
    ))
}

#[derive(Deserialize, JsonSchema)]
pub struct RulingBody {
    ruling: Ruling,
    /// Needed to uphold a report. The item's owner is shown it.
    reason: Option<String>,
}

pub async fn rule(caller: Caller, Path(id): Path<String>, Body(body): Body<RulingBody>) -> Answer<Success> {
    moderation::rule_on(&caller.app, caller.actor()?, &id, body.ruling, body.reason.as_deref()).await?;
    Ok(SUCCESS)
}

#[derive(Deserialize, JsonSchema)]
pub struct PenNamesQuery {
    #[serde(default)]
    q: String,
}

#[derive(Serialize, JsonSchema)]
pub struct PenNameJson {
    user_id: UserId,
    username: String,
    name: String,
    /// What readers see.
    public_name: String,
}

pub async fn pen_names(
    caller: Caller,
    Params(query): Params<PenNamesQuery>,
    Paging(page): Paging,
) -> Answer<List<PenNameJson>> {
    let found = moderation::pen_names(&caller.app, caller.actor()?, &query.q, &page).await?;
    Ok(List::of(found, |row| PenNameJson {
        user_id: row.user_id,
        username: row.username,
        name: row.name,
        public_name: row.public_name,
    }))
}

#[derive(Deserialize, JsonSchema)]
pub struct NameRulingBody {
    ruling: NameRuling,
    /// The name that was read. If it has changed since, nothing is done.
    name: String,
}

pub async fn rule_on_pen_name(
    caller: Caller,
    Path(user): Path<UserId>,
    Body(body): Body<NameRulingBody>,
) -> Answer<Success> {
    moderation::rule_on_pen_name(&caller.app, caller.actor()?, &user, &body.name, body.ruling).await?;
    Ok(SUCCESS)
}
