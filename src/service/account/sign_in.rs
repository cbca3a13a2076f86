use std::net::IpAddr;

use super::{Login, User, password};
use crate::content::secret;
use crate::domain::{Actor, Error, Millis, NotAllowed, Result};
use crate::service::throttle::{self, Limit};
use crate::service::{App, MINUTE, now};
use crate::store::logins::{self, LoginKey, NewLogin};
use crate::store::users;

pub const LOGIN_LIFETIME: Millis = 30 * 24 * 60 * MINUTE;
const USE_NOTED_EVERY: Millis = 5 * MINUTE;

/// How a login is presented on later requests.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Credential {
    Session,
    Token,
}

pub struct SignedIn {
    pub user: User,
    /// The login's id for a session, or the bearer token, which is never shown again.
    pub secret: String,
}

/// Failures are limited three ways. The tightest limit is for one account from one address,
/// so that a stranger's guesses do not soon lock its holder out.
pub async fn sign_in(
    app: &App,
    login: &str,
    password: &str,
    client: IpAddr,
    credential: Credential,
) -> Result<SignedIn> {
    let (user, stored) = {
        let mut conn = app.db.read().await?;
        match users::find_by_login(&mut conn, login).await? {
            Some(user) => (Some(user.clone()), Some(users::password_hash(&mut conn, &user.id).await?)),
            None => (None, None),
        }
    };
    let account = user.as_ref().map_or_else(|| login.trim().to_lowercase(), |user| user.id.0.clone());
    let limits = [
        Limit::new(&format!("sign-in {account} from {client}"), 10, 15 * MINUTE),
        Limit::new(&format!("sign-in {account}"), 50, 15 * MINUTE),
        Limit::new(&format!("sign-in from {client}"), 200, 15 * MINUTE),
    ];
    throttle::spend(app, &limits).await?;
    let matches = password::verify(password.to_owned(), stored).await?;
    let user = user.filter(|_| matches).ok_or(Error::BadCredentials)?;
    if user.suspended {
        return Err(NotAllowed::Suspended.into());
    }
    let mut tx = app.db.write().await?;
    throttle::refund(&mut tx, &limits).await?;
    tx.commit().await?;
    start_login(app, user, credential).await
}

/// For someone who has just proved who they are.
pub async fn start_login(app: &App, user: User, credential: Credential) -> Result<SignedIn> {
    let id = secret::id();
    let token = (credential == Credential::Token).then(secret::token);
    let token_hash = token.as_deref().map(secret::digest);
    let login = NewLogin {
        id: &id,
        user_id: &user.id,
        token_hash,
        created_at: now(),
        expires_at: now() + LOGIN_LIFETIME,
    };
    let mut tx = app.db.write().await?;
    logins::add(&mut tx, login).await?;
    tx.commit().await?;
    Ok(SignedIn { user, secret: token.unwrap_or(id) })
}

pub async fn authenticate(app: &App, credential: Credential, secret: &str) -> Result<Option<Login>> {
    let hash = secret::digest(secret);
    let key = if credential == Credential::Token { LoginKey::TokenHash(&hash) } else { LoginKey::Id(secret) };
    let login = logins::find_active(&mut app.db.read().await?, key, now()).await?;
    if let Some(login) =
        login.as_ref().filter(|login| login.last_used_at.is_none_or(|at| at + USE_NOTED_EVERY < now()))
    {
        // Reading goes on while the database cannot be written.
        let _ = note_use(app, login).await;
    }
    Ok(login)
}

async fn note_use(app: &App, login: &Login) -> Result<()> {
    let mut tx = app.db.write().await?;
    logins::touch(&mut tx, &login.id, now()).await?;
    tx.commit().await
}

pub async fn sign_out(app: &App, login: &Login) -> Result<()> {
    let mut tx = app.db.write().await?;
    logins::remove(&mut tx, &login.actor.id, &login.id).await?;
    tx.commit().await
}

pub async fn me(app: &App, actor: &Actor) -> Result<User> {
    users::find(&mut app.db.read().await?, &actor.id).await?.ok_or(Error::NotAuthenticated)
}

pub async fn forget_expired(app: &App, now: Millis) -> Result<()> {
    let mut tx = app.db.write().await?;
    logins::remove_expired(&mut tx, now).await?;
    tx.commit().await
}
