use std::collections::BTreeMap;

use axum::Json;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::json::{Answer, Created, SUCCESS, Success, Time, created};
use super::request::{Body, Caller};
use crate::domain::{Error, Meter, Named, Quota, Result, SiteRole, UserId};
use crate::service::account::{self, Credential, Entry, NewAccount, SignedIn, User};
use crate::service::reading;

/// Given only to its holder and to an `ADMIN`.
#[derive(Serialize, JsonSchema)]
pub struct UserJson {
    id: UserId,
    username: String,
    name: String,
    email: String,
    role: SiteRole,
    suspended: bool,
    consent: bool,
    consent_withdrawn: bool,
    created_at: Time,
    /// `…_count`, `…_reserved` and `…_limit` for each meter. No limit is `null`.
    quota: BTreeMap<String, Option<i64>>,
}

impl UserJson {
    pub fn new(user: User, quota: &Quota) -> Self {
        let figures = |&meter: &Meter| {
            let slots = quota.slots(meter);
            [("count", Some(slots.used)), ("reserved", Some(slots.reserved)), ("limit", slots.limit)]
                .map(|(figure, value)| (format!("{}_{figure}", meter.name()), value))
        };
        Self {
            id: user.id,
            username: user.username,
            name: user.name,
            email: user.email,
            role: user.role,
            suspended: user.suspended,
            consent: user.consent_at.is_some(),
            consent_withdrawn: user.is_consent_withdrawn,
            created_at: Time(user.created_at),
            quota: Meter::ALL.iter().flat_map(figures).collect(),
        }
    }
}

#[derive(Serialize, JsonSchema)]
pub struct TokenJson {
    token: String,
    user: UserJson,
}

#[derive(Deserialize, JsonSchema)]
pub struct RegisterBody {
    username: String,
    email: String,
    password: String,
    name: Option<String>,
    role: Option<SiteRole>,
    invitation: Option<String>,
}

pub async fn register(caller: Caller, Body(body): Body<RegisterBody>) -> Created<TokenJson> {
    let RegisterBody { username, email, password, name, role, invitation } = body;
    let new = NewAccount {
        username,
        email,
        password,
        name: name.unwrap_or_default(),
        role: role.unwrap_or(SiteRole::Writer),
    };
    let user = account::register(&caller.app, new, invitation.as_deref(), caller.client).await?;
    created(with_token(&caller, account::start_login(&caller.app, user, Credential::Token).await?).await?)
}

#[derive(Deserialize, JsonSchema)]
pub struct LoginBody {
    login: String,
    password: String,
    /// From an authenticator app, or a recovery code, if the account has two-step sign-in.
    code: Option<String>,
}

pub async fn login(caller: Caller, Body(body): Body<LoginBody>) -> Answer<TokenJson> {
    let signed_in =
        match account::sign_in(&caller.app, &body.login, &body.password, caller.client, Credential::Token)
            .await?
        {
            Entry::Done(signed_in) => *signed_in,
            Entry::NeedsCode(ticket) => {
                account::finish_sign_in(
                    &caller.app,
                    &ticket,
                    &body.code.ok_or(Error::CodeNeeded)?,
                    Credential::Token,
                )
                .await?
            }
        };
    with_token(&caller, signed_in).await.map(Json)
}

/// Revokes the token that made this call.
pub async fn logout(caller: Caller) -> Answer<Success> {
    account::sign_out(&caller.app, caller.login()?).await?;
    Ok(SUCCESS)
}

#[derive(Serialize, JsonSchema)]
pub struct MeJson {
    #[serde(flatten)]
    user: UserJson,
    /// Where an automated review sends the text, unless it is asked to stay offline.
    ai_host: Option<String>,
}

pub async fn me(caller: Caller) -> Answer<MeJson> {
    let (app, actor) = (&caller.app, caller.actor()?);
    let user = UserJson::new(account::me(app, actor).await?, &reading::quota(app, actor).await?);
    Ok(Json(MeJson { user, ai_host: app.critic.as_ref().map(|critic| critic.host().to_owned()) }))
}

#[derive(Deserialize, JsonSchema)]
pub struct GuardianBody {
    email: String,
}

pub async fn name_guardian(caller: Caller, Body(body): Body<GuardianBody>) -> Answer<Success> {
    account::name_guardian(&caller.app, caller.actor()?, &body.email).await?;
    Ok(SUCCESS)
}
async fn with_token(caller: &Caller, signed_in: SignedIn) -> Result<TokenJson> {
    account::note_client(&caller.app, &signed_in, caller.locale, &caller.device).await?;
    let quota = reading::quota(&caller.app, &signed_in.user.actor()).await?;
    Ok(TokenJson { token: signed_in.secret, user: UserJson::new(signed_in.user, &quota) })
}
