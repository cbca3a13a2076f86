use std::collections::BTreeMap;

use axum::Json;
use axum::extract::Path;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::auth::UserJson;
use super::json::{Answer, Created, List, SUCCESS, Success, Time, created};
use super::request::{Body, Caller, Paging, Params};
use crate::domain::{
    BackupSchedule, Code, Error, ItemId, ItemType, Kind, LimitChanges, Meter, Named, Problem, ProviderSignUp,
    Result, Settings, SignUp, SiteRole, Track, Tracks, UserId,
};
use crate::service::admin::{
    self, Altered, AuditAction, AuditFilter, SettingsChanges, TelemetryEvent, UserChanges,
};
use crate::service::guilds;

/// The keys end in `_limit`, and `null` returns a limit to its default.
type QuotaBody = BTreeMap<String, Option<i64>>;

fn limit_changes(quota: Option<QuotaBody>) -> Result<LimitChanges> {
    let is_read_only = |key: &str| key.ends_with("_count") || key.ends_with("_reserved");
    let change = |(key, limit): (String, Option<i64>)| {
        let choices = || Meter::ALL.iter().map(|&meter| meter.limit_name()).collect::<Vec<_>>().join(", ");
        let meter = key.strip_suffix("_limit").and_then(Meter::parse);
        Ok((meter.ok_or_else(|| Error::invalid("quota", Problem::OneOf(choices())))?, limit))
    };
    quota.into_iter().flatten().filter(|(key, _)| !is_read_only(key)).map(change).collect()
}

#[derive(Deserialize, JsonSchema)]
pub struct UserBody {
    role: Option<SiteRole>,
    suspended: Option<bool>,
    consent: Option<bool>,
    quota: Option<QuotaBody>,
}

#[derive(Deserialize, JsonSchema)]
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
#[derive(Serialize, JsonSchema)]
#[serde(untagged)]
pub enum UpdatedUser {
    Account(Box<UserJson>),
    Consent { id: UserId, consent: bool },
}

pub async fn update_user(
    caller: Caller,
    Path(id): Path<UserId>,
    Body(body): Body<UserBody>,
) -> Answer<UpdatedUser> {
    let actor = caller.actor()?;
    // An institution records consent here too, and is told nothing else about the account.
    if let (false, UserBody { consent: Some(given), role: None, suspended: None, quota: None }) =
        (actor.is_admin(), &body)
    {
        guilds::record_consent(&caller.app, actor, &id, *given).await?;
        return Ok(Json(UpdatedUser::Consent { id, consent: *given }));
    }
    let changes = UserChanges {
        role: body.role,
        suspended: body.suspended,
        consent: body.consent,
        quota: limit_changes(body.quota)?,
    };
    let (user, quota) = admin::update_user(&caller.app, actor, &id, changes).await?;
    Ok(Json(UpdatedUser::Account(UserJson::new(user, &quota).into())))
}

#[derive(Serialize, JsonSchema)]
pub struct SettingsJson {
    name: String,
    sign_up: SignUp,
    sso_sign_up: ProviderSignUp,
    sso_domains: Vec<String>,
    staff_two_step: bool,
    twine_as_is: bool,
    responses_off: bool,
    tracks: Tracks,
    backups: BackupSchedule,
    backups_kept: i64,
    quota: BTreeMap<String, i64>,
}

impl From<Settings> for SettingsJson {
    fn from(settings: Settings) -> Self {
        let quota =
            Meter::ALL.iter().map(|&meter| (meter.limit_name(), settings.quota.or_built_in(meter))).collect();
        Self {
            backups: settings.backups,
            backups_kept: settings.backups_to_keep(),
            name: settings.name,
            sign_up: settings.sign_up,
            sso_sign_up: settings.sso_sign_up,
            sso_domains: settings.sso_domains,
            staff_two_step: settings.staff_two_step,
            twine_as_is: settings.twine_as_is,
            responses_off: settings.responses_off,
            tracks: settings.tracks,
            quota,
        }
    }
}

#[derive(Deserialize, JsonSchema)]
pub struct SettingsBody {
    name: Option<String>,
    sign_up: Option<SignUp>,
    /// What someone becomes who comes from the sign-on provider without an account.
    sso_sign_up: Option<ProviderSignUp>,
    /// If there are any, only a verified address at one of them may sign up so.
    sso_domains: Option<Vec<String>>,
    staff_two_step: Option<bool>,
    /// Lets Twine games run their own scripts. A script can show readers what no reviewer saw.
    twine_as_is: Option<bool>,
    responses_off: Option<bool>,
    tracks: Option<BTreeMap<Kind, Track>>,
    backups: Option<BackupSchedule>,
    backups_kept: Option<i64>,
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
        sso_sign_up: body.sso_sign_up,
        sso_domains: body.sso_domains,
        staff_two_step: body.staff_two_step,
        twine_as_is: body.twine_as_is,
        responses_off: body.responses_off,
        tracks: body.tracks.into_iter().flatten().collect(),
        quota: limit_changes(body.quota)?,
        backups: body.backups,
        backups_kept: body.backups_kept,
        ..SettingsChanges::default()
    };
    Ok(Json(admin::update_settings(&caller.app, actor, changes).await?.into()))
}

#[derive(Deserialize, JsonSchema)]
pub struct InvitationBody {
    /// If given, the link is also mailed there.
    email: Option<String>,
    role: Option<SiteRole>,
}

#[derive(Serialize, JsonSchema)]
pub struct NewInvitationJson {
    url: String,
}

#[derive(Serialize, JsonSchema)]
pub struct InvitationJson {
    id: String,
    email: Option<String>,
    role: SiteRole,
    expires_at: Time,
}

pub async fn invite(caller: Caller, Body(body): Body<InvitationBody>) -> Created<NewInvitationJson> {
    let url = admin::invite(
        &caller.app,
        caller.actor()?,
        body.email.as_deref(),
        body.role.unwrap_or(SiteRole::Writer),
    )
    .await?;
    created(NewInvitationJson { url })
}

pub async fn invitations(caller: Caller, Paging(page): Paging) -> Answer<List<InvitationJson>> {
    Ok(List::of(admin::invitations(&caller.app, caller.actor()?, &page).await?, |unused| InvitationJson {
        id: unused.id,
        email: unused.invitee.email,
        role: unused.invitee.role,
        expires_at: Time(unused.expires_at),
    }))
}

pub async fn revoke_invitation(caller: Caller, Path(id): Path<String>) -> Answer<Success> {
    admin::revoke_invitation(&caller.app, caller.actor()?, &id).await?;
    Ok(SUCCESS)
}

#[derive(Deserialize, JsonSchema)]
pub struct AuditQuery {
    actor_id: Option<UserId>,
    item_id: Option<ItemId>,
    action: Option<AuditAction>,
    #[serde(default)]
    overrides: bool,
}

#[derive(Serialize, JsonSchema)]
pub struct AuditJson {
    id: String,
    created_at: Time,
    action: AuditAction,
    actor_id: Option<UserId>,
    item_id: Option<ItemId>,
    user_id: Option<UserId>,
    #[serde(rename = "override")]
    is_override: bool,
    detail: Option<String>,
    /// For settings, accounts and grants.
    changes: Vec<Altered>,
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
        changes: row.entry.changes,
    }))
}

#[derive(Deserialize, JsonSchema)]
pub struct TelemetryQuery {
    event: Option<TelemetryEvent>,
}

#[derive(Serialize, JsonSchema)]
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
