//! Single sign-on. An account is found by issuer and subject, never by its email address.

mod provider;

use std::net::IpAddr;

pub use provider::{CALLBACK, Provider};
use provider::{Identity, Secrets};
use serde::{Deserialize, Serialize};

use super::profile::confirm_password;
use super::{Credential, Entry, Login, User, issued, register, sign_in};
use crate::content::secret;
use crate::domain::{Actor, Email, Error, Millis, NotAllowed, Result, WrongState, text};
use crate::service::throttle::{self, Limit};
use crate::service::{App, MINUTE, link, now};
use crate::store::audit::{self, AuditAction};
use crate::store::links::{self, Link, Purpose};
use crate::store::{Tx, identities, settings, users};

pub const ATTEMPT_LASTS: Millis = 15 * MINUTE;

/// The browser keeps `state`, and must bring it back beside the provider's copy.
pub struct Departure {
    pub address: String,
    pub state: String,
}

pub enum Arrival {
    /// The string is the page that the user was going to.
    SigningIn(Entry, String),
    Linked,
}

#[derive(Serialize, Deserialize)]
struct Attempt {
    secrets: Secrets,
    next: String,
    /// This is the id of the login that asked to link its account.
    linking: Option<String>,
}

pub async fn begin(app: &App, client: IpAddr, next: &str) -> Result<Departure> {
    // The limit is high enough for a school behind one IP address.
    throttle::spend(app, &[Limit::new(&format!("sign-on {client}"), 1_000, 15 * MINUTE)]).await?;
    depart(app, Attempt { secrets: Secrets::new(), next: next.to_owned(), linking: None }).await
}

/// Linking an account requires its owner to be signed in and to give their password.
pub async fn begin_linking(app: &App, login: &Login, password: &str) -> Result<Departure> {
    confirm_password(app, &login.actor, password).await?;
    depart(app, Attempt { secrets: Secrets::new(), next: String::new(), linking: Some(login.id.clone()) })
        .await
}

async fn depart(app: &App, attempt: Attempt) -> Result<Departure> {
    let state = secret::token();
    let address = provider_of(app)?.address(&state, &attempt.secrets, attempt.linking.is_some()).await?;
    let detail = Some(serde_json::to_string(&attempt).map_err(|_| Error::Internal)?);
    let link =
        Link { purpose: Purpose::SignOn, user_id: None, detail, expires_at: Some(now() + ATTEMPT_LASTS) };
    let mut tx = app.db.write_beside(&[&state]).await?;
    links::add(&mut tx, &secret::digest(&state), &link).await?;
    tx.commit().await.map(|()| Departure { address, state })
}

/// `states` holds the browser's copy and the provider's. There is no `code` if the provider refused.
pub async fn finish(
    app: &App,
    login: Option<&Login>,
    states: [Option<&str>; 2],
    code: Option<&str>,
) -> Result<Arrival> {
    let provider = provider_of(app)?;
    let state = states[0].filter(|_| states[0] == states[1]).ok_or(WrongState::ProviderExpired)?;
    let mut tx = app.db.write_beside(&[state]).await?;
    let found =
        link::redeem(&mut tx, Purpose::SignOn, state).await.map_err(|_| WrongState::ProviderExpired)?;
    tx.commit().await?;
    let attempt: Attempt =
        serde_json::from_str(&found.detail.unwrap_or_default()).map_err(|_| Error::Internal)?;
    let identity = provider.identify(code.ok_or(NotAllowed::ProviderRefused)?, attempt.secrets).await?;

    let mut tx = app.db.write_private().await?;
    let holder = identities::holder(&mut tx, provider.issuer(), &identity.subject).await?;
    if let Some(linking) = attempt.linking {
        let user = &login.filter(|login| login.id == linking).ok_or(WrongState::ProviderExpired)?.actor.id;
        if holder.is_some_and(|holder| holder != *user) {
            return Err(WrongState::IdentityTaken.into());
        }
        identities::remove(&mut tx, provider.issuer(), user).await?;
        identities::save(&mut tx, provider.issuer(), &identity.subject, user, now()).await?;
        audit::add(&mut tx, audit::Entry::now(AuditAction::SignOnLink, Some(user)).on_user(user)).await?;
        return tx.commit().await.map(|()| Arrival::Linked);
    }
    let user = match holder {
        Some(holder) => users::find(&mut tx, &holder).await?.ok_or(Error::Internal)?,
        None => sign_up(&mut tx, &identity).await?,
    };
    if user.suspended {
        return Err(NotAllowed::Suspended.into());
    }
    identities::save(&mut tx, provider.issuer(), &identity.subject, &user.id, now()).await?;
    Ok(Arrival::SigningIn(sign_in::enter(tx, user, Credential::Session).await?, attempt.next))
}

/// The role comes from the site's settings, never from the provider's claims.
async fn sign_up(tx: &mut Tx, identity: &Identity) -> Result<User> {
    let email = identity.email.as_ref().map(Email::as_str);
    let role = settings::load(tx).await?.role_from_provider(email).ok_or(NotAllowed::ProviderSignUp)?;
    if users::find_by_login(tx, email.unwrap_or_default()).await?.is_some() {
        return Err(WrongState::AddressHasAccount.into());
    }
    let name =
        text::line("name", &String::from_iter(identity.name.chars().take(text::MAX_LABEL)), text::MAX_LABEL)?;
    let username = issued::free_username(tx, &name, &[]).await?;
    let user = User { email: email.unwrap_or_default().to_owned(), ..User::new(username, name, role, now()) };
    register::insert(tx, &user, "").await.map(|()| user)
}

pub async fn is_linked(app: &App, actor: &Actor) -> Result<bool> {
    Ok(last_used(app, actor).await?.is_some())
}

pub async fn unlink(app: &App, login: &Login, password: &str) -> Result<()> {
    if !login.has_password {
        return Err(WrongState::OnlyWayIn.into());
    }
    confirm_password(app, &login.actor, password).await?;
    let (user, mut tx) = (&login.actor.id, app.db.write_private().await?);
    identities::remove(&mut tx, provider_of(app)?.issuer(), user).await?;
    audit::add(&mut tx, audit::Entry::now(AuditAction::SignOnUnlink, Some(user)).on_user(user)).await?;
    tx.commit().await
}

/// For an account without a password, a recent sign-in through the provider stands in for one.
pub(super) async fn require_recent(app: &App, actor: &Actor) -> Result<()> {
    match last_used(app, actor).await? {
        Some(at) if now() - at < ATTEMPT_LASTS => Ok(()),
        _ => Err(WrongState::SignInAgain.into()),
    }
}

async fn last_used(app: &App, actor: &Actor) -> Result<Option<Millis>> {
    let Some(provider) = &app.provider else { return Ok(None) };
    identities::last_used(&mut app.db.read().await?, provider.issuer(), &actor.id).await
}

fn provider_of(app: &App) -> Result<&Provider> {
    app.provider.as_deref().ok_or(Error::NotFound)
}
