//! Two-step sign-in: a code from an authenticator app (RFC 6238), or a recovery code. Each works once.

use totp_rs::{Builder, Secret, Totp};

use super::profile::confirm_password;
use super::{Login, me};
use crate::content::secret;
use crate::domain::{Actor, Error, NotAllowed, Problem, Result, UserId};
use crate::service::throttle::{self, Limit};
use crate::service::{App, HOUR, MINUTE, mail, now};
use crate::store::audit::{self, AuditAction};
use crate::store::{Tx, logins, settings, two_step};

const RECOVERY_CODES: usize = 10;

/// Returns 160 random bits in Base32. The secret is not stored until a code proves that the authenticator has it.
pub fn fresh_secret() -> String {
    Secret::new_stack(rand::random()).to_base32()
}

/// Returns the URL that the authenticator reads from the QR code.
pub fn address(secret: &str, site: &str, username: &str) -> Option<String> {
    builder(secret)?
        .with_issuer(Some(site.replace(':', " ")))
        .with_account_name(username)
        .build()
        .ok()?
        .to_url()
        .ok()
}

/// Returns the recovery codes, which are never shown again. Every other login and every personal token is revoked.
pub async fn turn_on(
    app: &App,
    login: &Login,
    password: &str,
    secret: &str,
    code: &str,
) -> Result<Vec<String>> {
    confirm_password(app, &login.actor, password).await?;
    let step = step_of(secret, &tidy(code)).ok_or(Error::invalid("code", Problem::WrongCode))?;
    let codes: Vec<_> = (0..RECOVERY_CODES).map(|_| secret::token()[..24].to_owned()).collect();
    let (user, mut tx) = (me(app, &login.actor).await?, app.db.write_private().await?);
    if two_step::secret(&mut tx, &user.id).await?.is_some() {
        return Err(Error::ChangedSince { fields: vec!["two_step".to_owned()], by: Some(user.name) });
    }
    two_step::set(&mut tx, &user.id, Some(secret), &codes.iter().map(secret::digest).collect::<Vec<_>>())
        .await?;
    two_step::use_step(&mut tx, &user.id, step).await?;
    logins::remove_others(&mut tx, &user.id, &login.id, true).await?;
    audit::add(&mut tx, audit::Entry::now(AuditAction::TwoStepOn, Some(&user.id)).on_user(&user.id)).await?;
    tx.commit().await?;
    Ok(codes.iter().map(|code| [&code[..6], &code[6..12], &code[12..18], &code[18..]].join("-")).collect())
}

/// Requires both factors, and emails the user about the change.
pub async fn turn_off(app: &App, actor: &Actor, password: &str, code: &str) -> Result<()> {
    confirm_password(app, actor, password).await?;
    let (user, mut tx) = (me(app, actor).await?, app.db.write_private().await?);
    if !accepts(&mut tx, &user.id, code).await? {
        return Err(Error::invalid("code", Problem::WrongCode));
    }
    two_step::set(&mut tx, &user.id, None, &[]).await?;
    mail::post(&mut tx, &user.email, user.locale(), "two-step-off", &[("username", &user.username)]).await?;
    audit::add(&mut tx, audit::Entry::now(AuditAction::TwoStepOff, Some(&user.id)).on_user(&user.id)).await?;
    tx.commit().await
}

pub async fn recovery_codes_left(app: &App, actor: &Actor) -> Result<i64> {
    two_step::recovery_codes_left(&mut app.db.read().await?, &actor.id).await
}

/// A site can require two-step sign-in of its staff, who can then do nothing until they set it up.
pub async fn require_if_staff(app: &App, login: &Login) -> Result<()> {
    let is_due = login.actor.role.reviews()
        && !login.has_two_step
        && settings::load(&mut app.db.read().await?).await?.staff_two_step;
    if is_due { Err(NotAllowed::TwoStepRequired.into()) } else { Ok(()) }
}

/// Only someone who has the password gets this far, so the limit can be tight without locking anyone out.
pub(super) async fn check(app: &App, user: &UserId, code: &str) -> Result<()> {
    let limits = [
        Limit::new(&format!("code {user}"), 10, 15 * MINUTE),
        Limit::new(&format!("codes {user}"), 30, 24 * HOUR),
    ];
    throttle::spend(app, &limits).await?;
    let mut tx = app.db.write_private().await?;
    if !accepts(&mut tx, user, code).await? {
        return Err(Error::BadCode);
    }
    throttle::refund(&mut tx, &limits).await?;
    tx.commit().await
}

async fn accepts(tx: &mut Tx, user: &UserId, code: &str) -> Result<bool> {
    let code = tidy(code);
    match two_step::secret(tx, user).await?.and_then(|secret| step_of(&secret, &code)) {
        Some(step) => two_step::use_step(tx, user, step).await,
        None => two_step::use_recovery_code(tx, user, &secret::digest(&code)).await,
    }
}

/// Returns the time step that `code` matches. The steps before and after count too, for clocks that differ.
fn step_of(secret: &str, code: &str) -> Option<i64> {
    let totp: Totp = builder(secret)?.with_skew(1).build().ok()?;
    totp.check(code, (now() / 1000).try_into().ok()?)?.try_into().ok()
}

fn builder(secret: &str) -> Option<Builder> {
    Some(
        Builder::new().with_secret(
            Secret::try_from_base32(secret).ok().filter(|secret| secret.as_bytes().len() == 20)?,
        ),
    )
}

fn tidy(code: &str) -> String {
    code.replace([' ', '-'], "").to_lowercase()
}
