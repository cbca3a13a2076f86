use std::collections::BTreeMap;

use axum::Json;
use axum::extract::Path;
use axum::response::{IntoResponse, Response};
use serde::{Deserialize, Serialize};

use super::auth::UserJson;
use super::json::{Answer, List, Time};
use super::request::{Body, Caller, Paging, Params};
use crate::domain::{
    Code, Error, ItemId, ItemType, Kind, LimitChanges, Meter, Named, Problem, Result, Settings, SignUp,
    SiteRole, Track, Tracks, UserId,
};
use crate::service::admin::{self, AuditFilter, Deed, SettingsChanges, TelemetryEvent, UserChanges};
use crate::service::guilds;

/// The `…_limit` keys; `null` returns one to its default.
type QuotaBody = BTreeMap<String, Option<i64>>;

fn limit_changes(quota: Option<QuotaBody>) -> Result<LimitChanges> {
    let is_read_only = |key: &str| key.ends_with("_count") || key.ends_with("_reserved");
    let change = |(key, limit): (String, Option<i64>)| {
        let choices = || Meter::ALL.iter().map(|&meter| limit_key(meter)).collect::<Vec<_>>().join(", ");
        let meter = key.strip_suffix("_limit").and_then(Meter::parse);
        Ok((meter.ok_or_else(|| Error::invalid("quota", Problem::OneOf(choices())))?, limit))
    };
    quota.into_iter().flatten().filter(|(key, _)| !is_read_only(key)).map(change).collect()
}

fn limit_key(meter: Meter) -> String {
    format!("{}_limit", meter.name())
}

#[derive(Deserialize)]
pub struct UserBody {
    role: Option<SiteRole>,
    suspended: Option<bool>,
    consent: Option<bool>,
    quota: Option<QuotaBody>,
}

#[derive(Deserialize)]
pub struct UsersQuery {
    #[serde(default)]
    q: String,
    role: Option<SiteRole>,
}

pub async fn users(
    caller: Caller,
    Params(query): Params<UsersQuery>,
    Paging(page): Paging,
) -> Answer<List<UserJson>> {
    let found = admin::people(&caller.app, caller.actor()?, &query.q, query.role, &page).await?;
    Ok(List::of(found, |(user, quota)| UserJson::new(user, &quota)))
}

pub async fn user(caller: Caller, Path(id): Path<UserId>) -> Answer<UserJson> {
    let (user, quota) = admin::person(&caller.app, caller.actor()?, &id).await?;
    Ok(Json(UserJson::new(user, &quota)))
}
pub async fn update_user(
    caller: Caller,
    Path(id): Path<UserId>,
    Body(body): Body<UserBody>,
) -> Result<Response> {
    let actor = caller.actor()?;
    // An institution records consent here too, and is told nothing else about the account.
    if let (false, UserBody { consent: Some(given), role: None, suspended: None, quota: None }) =
        (actor.is_admin(), &body)
    {
        guilds::record_consent(&caller.app, actor, &id, *given).await?;
        return Ok(Json(serde_json::json!({ "id": id, "consent": given })).into_response());
    }
    let changes = UserChanges {
        role: body.role,
        suspended: body.suspended,
        consent: body.consent,
        quota: limit_changes(body.quota)?,
    };
    let (user, quota) = admin::update_user(&caller.app, actor, &id, changes).await?;
    Ok(Json(UserJson::new(user, &quota)).into_response())
}

#[derive(Serialize)]
pub struct SettingsJson {
    name: String,
    sign_up: SignUp,
    tracks: Tracks,
    quota: BTreeMap<String, i64>,
}

impl From<Settings> for SettingsJson {
    fn from(settings: Settings) -> Self {
        let quota =
            Meter::ALL.iter().map(|&meter| (limit_key(meter), settings.quota.or_built_in(meter))).collect();
        Self { name: settings.name, sign_up: settings.sign_up, tracks: settings.tracks, quota }
    }
}

#[derive(Deserialize)]
pub struct SettingsBody {
    name: Option<String>,
    sign_up: Option<SignUp>,
    tracks: Option<BTreeMap<Kind, Track>>,
    quota: Option<QuotaBody>,
}

pub async fn settings(caller: Caller) -> Answer<SettingsJson> {
    Ok(Json(admin::settings(&caller.app, caller.actor()?).await?.into()))
}

pub async fn update_settings(caller: Caller, Body(body): Body<SettingsBody>) -> Answer<SettingsJson> {
    let actor = caller.actor()?;
    let changes = SettingsChanges {
        name: body.name,
        sign_up: body.sign_up,
        tracks: body.tracks.into_iter().flatten().collect(),
        quota: limit_changes(body.quota)?,
    };
    Ok(Json(admin::update_settings(&caller.app, actor, changes).await?.into()))
}

#[derive(Deserialize)]
pub struct AuditQuery {
    actor_id: Option<UserId>,
    item_id: Option<ItemId>,
    action: Option<Deed>,
    #[serde(default)]
    overrides: bool,
}

#[derive(Serialize)]
pub struct AuditJson {
    id: String,
    created_at: Time,
    action: Deed,
    actor_id: Option<UserId>,
    item_id: Option<ItemId>,
    user_id: Option<UserId>,
    #[serde(rename = "override")]
    is_override: bool,
    detail: Option<String>,
}

pub async fn audit(
    caller: Caller,
    Params(query): Params<AuditQuery>,
    Paging(page): Paging,
) -> Answer<List<AuditJson>> {
    let AuditQuery { actor_id, item_id, action, overrides } = query;
    let filter = AuditFilter {
        user_id: None,
        actor_id,
        item_id,
        actions: action.into_iter().collect(),
        overrides_only: overrides,
    };
    Ok(List::of(admin::audit_log(&caller.app, caller.actor()?, &filter, &page).await?, |row| AuditJson {
        id: row.id.to_string(),
        created_at: Time(row.entry.at),
        action: row.entry.action,
        actor_id: row.entry.actor_id,
        item_id: row.entry.item_id,
        user_id: row.entry.user_id,
        is_override: row.entry.is_override,
        detail: row.entry.detail,
    }))
}

#[derive(Deserialize)]
pub struct TelemetryQuery {
    event: Option<TelemetryEvent>,
}

#[derive(Serialize)]
pub struct TelemetryJson {
    event: TelemetryEvent,
    created_at: Time,
    #[serde(rename = "type")]
    item_type: ItemType,
    id: ItemId,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<Code>,
    #[serde(skip_serializing_if = "Option::is_none")]
    decision_ms: Option<i64>,
    #[serde(rename = "worldId", skip_serializing_if = "Option::is_none")]
    world_id: Option<ItemId>,
}

pub async fn telemetry(
    caller: Caller,
    Params(query): Params<TelemetryQuery>,
    Paging(page): Paging,
) -> Answer<List<TelemetryJson>> {
    Ok(List::of(admin::telemetry(&caller.app, caller.actor()?, query.event, &page).await?, |row| {
        TelemetryJson {
            event: row.event,
            created_at: Time(row.at),
            item_type: row.item_type,
            id: row.item_id,
            reason: (row.event == TelemetryEvent::PublishBlocked).then_some(Code::WorldNotPublic),
            decision_ms: row.decision_ms,
            world_id: row.world_id,
        }
    }))
}
