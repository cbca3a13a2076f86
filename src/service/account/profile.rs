//! What people change about their own account.

use super::consent::holder_of;
use super::{User, password};
use crate::domain::{Actor, Email, Error, Password, Problem, Result, UserId, WrongState, text};
use crate::i18n::Locale;
use crate::service::throttle::{self, Limit};
use crate::service::{App, DAY, MINUTE, link, mail, moderation};
use crate::store::audit::{self, AuditAction};
use crate::store::links::{self, Purpose};
use crate::store::{Conn, last_changes, users};

/// Readers see the pen name once it is approved, with a piece of work or by itself.
pub async fn set_pen_name(app: &App, actor: &Actor, name: &str) -> Result<()> {
    let name = text::required_line("name", name, text::MAX_LABEL)?;
    let mut tx = app.db.write_private().await?;
    let user = users::find(&mut tx, &actor.id).await?.ok_or(Error::NotAuthenticated)?;
    if user.name != name {
        last_changes::note(&mut tx, &[&actor.id.0], "pen-name", Some(&actor.id)).await?;
        audit::add(
            &mut tx,
            audit::Entry::now(AuditAction::UserUpdate, Some(&actor.id)).on_user(&actor.id).saying("name"),
        )
        .await?;
        let user = User { name, ..user };
        users::update(&mut tx, &user).await?;
        moderation::note_new_pen_name(&mut tx, &user).await?;
    }
    tx.commit().await
}

/// Changing the password signs the account out everywhere.
pub async fn change_password(app: &App, actor: &Actor, current: &str, new_password: &str) -> Result<()> {
    let new_password = Password::parse(new_password)?;
    confirm_password(app, actor, current).await?;
    let hash = password::hash(new_password).await?;
    let mut tx = app.db.write_private().await?;
    password::replace(&mut tx, &actor.id, &hash, Some(&actor.id)).await?;
    tx.commit().await
}

/// Emails the new address a link that lasts a day. Nothing changes until the link is followed.
pub async fn request_email_change(
    app: &App,
    actor: &Actor,
    current_password: &str,
    email: &str,
) -> Result<()> {
    let email = Email::parse(email)?;
    confirm_password(app, actor, current_password).await?;
    let mut tx = app.db.write_private().await?;
    require_unused(&mut tx, email.as_str()).await?;
    let token = link::issue(
        &mut tx,
        Purpose::ChangeEmail,
        Some(&actor.id),
        Some(email.as_str().to_owned()),
        Some(DAY),
    )
    .await?;
    let address = format!("{}/email/{token}", app.public_url);
    let locale = users::find(&mut tx, &actor.id).await?.ok_or(Error::NotAuthenticated)?.locale();
    mail::post(
        &mut tx,
        email.as_str(),
        locale,
        "confirm-email",
        &[("username", &actor.username), ("link", &address)],
    )
    .await?;
    tx.commit().await
}

pub async fn check_email_link(app: &App, token: &str) -> Result<()> {
    link::peek(&mut app.db.read().await?, Purpose::ChangeEmail, token).await.map(drop)
}

/// The old address is notified, and any reset link sent to it stops working.
pub async fn finish_email_change(app: &App, token: &str) -> Result<()> {
    let mut tx = app.db.write_private().await?;
    let found = link::redeem(&mut tx, Purpose::ChangeEmail, token).await?;
    let user = holder_of(&mut tx, &found).await?;
    let email = found.detail.ok_or(WrongState::LinkExpired)?;
    require_unused(&mut tx, &email).await?;
    links::revoke(&mut tx, Purpose::ResetPassword, Some(&user.id)).await?;
    mail::post(&mut tx, &user.email, user.locale(), "email-changed", &[("username", &user.username)]).await?;
    audit::add(&mut tx, audit::Entry::now(AuditAction::UserChangeEmail, Some(&user.id)).on_user(&user.id))
        .await?;
    users::update(&mut tx, &User { email, ..user }).await?;
    tx.commit().await
}

/// An account without a password must instead have signed in through its provider recently.
pub(super) async fn confirm_password(app: &App, actor: &Actor, given: &str) -> Result<()> {
    throttle::spend(app, &[Limit::new(&format!("confirm {}", actor.id), 10, 15 * MINUTE)]).await?;
    let stored = users::password_hash(&mut app.db.read().await?, &actor.id).await?;
    if stored.is_empty() {
        return super::sign_on::require_recent(app, actor).await;
    }
    match password::verify(given.to_owned(), Some(stored)).await? {
        true => Ok(()),
        false => Err(Error::invalid("current_password", Problem::WrongPassword)),
    }
}

async fn require_unused(conn: &mut Conn, email: &str) -> Result<()> {
    users::find_by_login(conn, email).await?.map_or(Ok(()), |_| Err(Error::invalid("email", Problem::Taken)))
}

/// `None` leaves the choice to the browser.
pub async fn choose_language(app: &App, actor: &Actor, chosen: Option<Locale>) -> Result<()> {
    update(app, &actor.id, |user| user.chosen_language = chosen.map(|locale| locale.tag().to_owned())).await
}

pub(super) async fn note_browser_language(app: &App, user: &User, locale: Locale) -> Result<()> {
    if Locale::negotiate(user.browser_language.as_deref()) == locale {
        return Ok(());
    }
    update(app, &user.id, |user| user.browser_language = Some(locale.tag().to_owned())).await
}

async fn update(app: &App, id: &UserId, change: impl FnOnce(&mut User)) -> Result<()> {
    let mut tx = app.db.write_private().await?;
    let mut user = users::find(&mut tx, id).await?.ok_or(Error::NotAuthenticated)?;
    change(&mut user);
    users::update(&mut tx, &user).await?;
    tx.commit().await
}
