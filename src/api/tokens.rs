use axum::extract::Path;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::json::{Answer, Created, List, SUCCESS, Success, Time, created};
use super::request::{Body, Caller};
use crate::service::account::{self, PersonalToken};

#[derive(Serialize, JsonSchema)]
pub struct PersonalTokenJson {
    id: String,
    name: String,
    read_only: bool,
    created_at: Time,
    expires_at: Option<Time>,
    last_used_at: Option<Time>,
    /// Given once, when it is made.
    #[serde(skip_serializing_if = "Option::is_none")]
    token: Option<String>,
}

impl From<PersonalToken> for PersonalTokenJson {
    fn from(token: PersonalToken) -> Self {
        Self {
            id: token.id,
            name: token.name,
            read_only: token.read_only,
            created_at: Time(token.created_at),
            expires_at: token.expires_at.map(Time),
            last_used_at: token.last_used_at.map(Time),
            token: None,
        }
    }
}

#[derive(Deserialize, JsonSchema)]
pub struct TokenBody {
    name: String,
    #[serde(default)]
    read_only: bool,
    /// How long it lasts. For ever, unless given.
    days: Option<i64>,
}

pub async fn list(caller: Caller) -> Answer<List<PersonalTokenJson>> {
    Ok(List::whole(account::tokens(&caller.app, caller.actor()?).await?, Into::into))
}

pub async fn create(caller: Caller, Body(body): Body<TokenBody>) -> Created<PersonalTokenJson> {
    let (made, secret) =
        account::create_token(&caller.app, caller.login()?, &body.name, body.read_only, body.days).await?;
    created(PersonalTokenJson { token: Some(secret), ..made.into() })
}

pub async fn revoke(caller: Caller, Path(id): Path<String>) -> Answer<Success> {
    account::revoke_login(&caller.app, caller.actor()?, &id).await.map(|()| SUCCESS)
}

#[derive(Serialize, JsonSchema)]
pub struct LoginJson {
    id: String,
    device: String,
    /// It is the one that makes this call.
    current: bool,
    created_at: Time,
    last_used_at: Time,
}

pub async fn logins(caller: Caller) -> Answer<List<LoginJson>> {
    let own = caller.login()?;
    Ok(List::whole(account::logins(&caller.app, &own.actor).await?, |login| LoginJson {
        current: login.id == own.id,
        id: login.id,
        device: login.name,
        created_at: Time(login.created_at),
        last_used_at: Time(login.last_used_at),
    }))
}
