//! Personal tokens, for scripts and assistants.

use super::{Login, PersonalToken};
use crate::content::secret;
use crate::domain::{Actor, Error, NotAllowed, Problem, Result, text};
use crate::service::{App, DAY, now};
use crate::store::audit::{self, AuditAction};
use crate::store::logins;

const MOST_TOKENS: usize = 50;
const LONGEST_DAYS: i64 = 3_650;

/// Returns the token and its secret, which is never shown again. One token cannot make another, or it could outlive its
/// own revocation.
pub async fn create_token(
    app: &App,
    login: &Login,
    name: &str,
    read_only: bool,
    days: Option<i64>,
) -> Result<(PersonalToken, String)> {
    if login.personal.is_some() {
        return Err(NotAllowed::PersonalToken.into());
    }
    if days.is_some_and(|days| !(1..=LONGEST_DAYS).contains(&days)) {
        return Err(Error::invalid("days", Problem::OutOfRange(1, LONGEST_DAYS)));
    }
    let (user, secret) = (&login.actor.id, secret::token());
    let token = PersonalToken {
        id: secret::id(),
        name: text::required_line("name", name, text::MAX_LABEL)?,
        read_only,
        created_at: now(),
        expires_at: days.map(|days| now() + days * DAY),
        last_used_at: None,
    };
    let mut tx = app.db.write_private().await?;
    text::at_most("tokens", logins::tokens_of(&mut tx, user, now()).await?.len() + 1, MOST_TOKENS)?;
    logins::add_token(&mut tx, user, &token, &secret::digest(&secret)).await?;
    audit::add(&mut tx, audit::Entry::now(AuditAction::TokenCreate, Some(user)).on_user(user)).await?;
    tx.commit().await.map(|()| (token, secret))
}

pub async fn tokens(app: &App, actor: &Actor) -> Result<Vec<PersonalToken>> {
    logins::tokens_of(&mut app.db.read().await?, &actor.id, now()).await
}

pub async fn revoke_login(app: &App, actor: &Actor, id: &str) -> Result<()> {
    let mut tx = app.db.write_private().await?;
    if !logins::remove(&mut tx, &actor.id, id).await? {
        return Err(Error::NotFound);
    }
    audit::add(&mut tx, audit::Entry::now(AuditAction::LoginRevoke, Some(&actor.id)).on_user(&actor.id))
        .await?;
    tx.commit().await
}
