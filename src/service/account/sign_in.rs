use std::net::IpAddr;

use super::consent::holder_of;
use super::profile::note_browser_language;
use super::{Device, Login, User, password, two_step};
use crate::content::secret;
use crate::domain::{Actor, Error, Millis, NotAllowed, Result};
use crate::i18n::Locale;
use crate::service::throttle::{self, Limit};
use crate::service::{App, MINUTE, link, now};
use crate::store::audit::{self, AuditAction};
use crate::store::links::Purpose;
use crate::store::logins::{self, LoginKey, NewLogin};
use crate::store::{self, Tx, users};

pub const LOGIN_LIFETIME: Millis = 30 * 24 * 60 * MINUTE;
const USE_NOTED_EVERY: Millis = 5 * MINUTE;

/// A credential is how a client presents its login on later requests.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Credential {
    Session,
    Token,
}

pub enum Entry {
    Done(Box<SignedIn>),
    /// The password was right. This ticket and a code finish the sign-in, within five minutes.
    NeedsCode(String),
}

pub struct SignedIn {
    pub user: User,
    pub login_id: String,
    /// This is the login's id for a session, or else the bearer token, which is never shown again.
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
) -> Result<Entry> {
    let (user, stored) = {
        let mut conn = app.db.read().await?;
        match users::find_by_login(&mut conn, login).await? {
            Some(user) => (Some(user.clone()), Some(users::password_hash(&mut conn, &user.id).await?)),
            None => (None, None),
        }
    };
    let account =
        user.as_ref().map_or_else(|| secret::digest(&login.trim().to_lowercase()), |user| user.id.0.clone());
    let limits = [
        Limit::new(&format!("sign-in {account} from {client}"), 10, 15 * MINUTE),
        Limit::new(&format!("sign-in {account}"), 50, 15 * MINUTE),
        Limit::new(&format!("sign-in from {client}"), 200, 15 * MINUTE),
    ];
    throttle::spend(app, &limits).await?;
    tracing::Span::current().record("user", user.as_ref().map(|user| &user.id.0));
    let matches = password::verify(password.to_owned(), stored.clone()).await?;
    let user = user.filter(|_| matches).ok_or(Error::BadCredentials)?;
    if user.suspended {
        return Err(NotAllowed::Suspended.into());
    }
    let mut tx = app.db.write_beside(&throttle::subjects(&limits)).await?;
    // The password may have been changed while this one was being checked.
    if Some(users::password_hash(&mut tx, &user.id).await?) != stored {
        return Err(Error::BadCredentials);
    }
    throttle::refund(&mut tx, &limits).await?;
    enter(tx, user, credential).await
}

/// Follows a successful first step, by password or by the provider, with a login or a request for a code.
pub(super) async fn enter(mut tx: Tx, user: User, credential: Credential) -> Result<Entry> {
    if store::two_step::secret(&mut tx, &user.id).await?.is_some() {
        let ticket =
            link::issue(&mut tx, Purpose::SecondStep, Some(&user.id), None, Some(5 * MINUTE)).await?;
        return tx.commit().await.map(|()| Entry::NeedsCode(ticket));
    }
    commit_login(tx, user, credential).await.map(Box::new).map(Entry::Done)
}

pub async fn finish_sign_in(app: &App, ticket: &str, code: &str, credential: Credential) -> Result<SignedIn> {
    let mut conn = app.db.read().await?;
    let found = link::peek(&mut conn, Purpose::SecondStep, ticket).await?;
    let user = holder_of(&mut conn, &found).await?;
    drop(conn);
    two_step::check(app, &user.id, code).await?;
    let mut tx = app.db.write_private().await?;
    link::redeem(&mut tx, Purpose::SecondStep, ticket).await?;
    commit_login(tx, user, credential).await
}

/// Records the client's language, for email, and its device name, for the list of logins.
pub async fn note_client(app: &App, signed_in: &SignedIn, locale: Locale, device: &str) -> Result<()> {
    note_browser_language(app, &signed_in.user, locale).await?;
    let mut tx = app.db.write_beside(&[&signed_in.login_id]).await?;
    logins::set_device(&mut tx, &signed_in.login_id, device).await?;
    tx.commit().await
}

pub async fn logins(app: &App, actor: &Actor) -> Result<Vec<Device>> {
    logins::devices_of(&mut app.db.read().await?, &actor.id, now()).await
}

pub async fn sign_out_elsewhere(app: &App, login: &Login) -> Result<()> {
    let (user, mut tx) = (&login.actor.id, app.db.write_private().await?);
    logins::remove_others(&mut tx, user, &login.id, false).await?;
    audit::add(&mut tx, audit::Entry::now(AuditAction::LoginRevoke, Some(user)).on_user(user)).await?;
    tx.commit().await
}

/// The caller must have just verified who the user is.
pub async fn start_login(app: &App, user: User, credential: Credential) -> Result<SignedIn> {
    commit_login(app.db.write_private().await?, user, credential).await
}

async fn commit_login(mut tx: Tx, user: User, credential: Credential) -> Result<SignedIn> {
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
    logins::add(&mut tx, login).await?;
    tx.commit().await?;
    Ok(SignedIn { user, secret: token.unwrap_or(id.clone()), login_id: id })
}

pub async fn authenticate(app: &App, credential: Credential, secret: &str) -> Result<Option<Login>> {
    let hash = secret::digest(secret);
    let key = if credential == Credential::Token { LoginKey::TokenHash(&hash) } else { LoginKey::Id(secret) };
    let login = logins::find_active(&mut app.db.read().await?, key, now()).await?;
    if let Some(login) =
        login.as_ref().filter(|login| login.last_used_at.is_none_or(|at| at + USE_NOTED_EVERY < now()))
    {
        // A failure is ignored, so that reads still work while the database cannot be written.
        let _ = note_use(app, login).await;
    }
    tracing::Span::current().record("user", login.as_ref().map(|login| &login.actor.id.0));
    Ok(login)
}

async fn note_use(app: &App, login: &Login) -> Result<()> {
    let mut tx = app.db.write_beside(&[&login.id]).await?;
    logins::touch(&mut tx, &login.id, now()).await?;
    tx.commit().await
}

pub async fn sign_out(app: &App, login: &Login) -> Result<()> {
    let mut tx = app.db.write_private().await?;
    logins::remove(&mut tx, &login.actor.id, &login.id).await?;
    tx.commit().await
}

pub async fn me(app: &App, actor: &Actor) -> Result<User> {
    users::find(&mut app.db.read().await?, &actor.id).await?.ok_or(Error::NotAuthenticated)
}

pub async fn forget_expired(app: &App, now: Millis) -> Result<()> {
    let mut tx = app.db.write_private().await?;
    logins::remove_expired(&mut tx, now).await?;
    tx.commit().await
}
