use std::sync::LazyLock;

use tokio::sync::Semaphore;

use super::argon;
use crate::domain::{Error, Password, Problem, Result, UserId};
use crate::service::App;
use crate::store::audit::AuditAction;
use crate::store::links::{self, Purpose};
use crate::store::{Tx, audit, logins, two_step, users};

/// A password needs this many guesses by zxcvbn's estimate. That refuses its 30,000 most used passwords, and plain
/// variations on them.
const FEWEST_GUESSES: u64 = 100_000;

/// Each hash takes 19 MiB, so only this many run at once.
static HASHERS: Semaphore = Semaphore::const_new(2);

/// This hash is checked when no account matches, so that the reply takes as long as when one does.
static DECOY: LazyLock<String> = LazyLock::new(|| hash_now("no such account").unwrap_or_default());

/// Resets a password from the command line. It ends every login, and turns two-step sign-in off.
pub async fn reset_password(app: &App, login: &str, password: &str) -> Result<()> {
    let hash = hash(Password::parse(password)?).await?;
    let mut tx = app.db.write_private().await?;
    let user = users::find_by_login(&mut tx, login).await?.ok_or(Error::NotFound)?;
    replace(&mut tx, &user.id, &hash, None).await?;
    two_step::set(&mut tx, &user.id, None, &[]).await?;
    tx.commit().await
}

/// Stores the hash, ends every login, and revokes every link that the old password could have requested.
pub(super) async fn replace(tx: &mut Tx, user: &UserId, hash: &str, by: Option<&UserId>) -> Result<()> {
    users::set_password_hash(tx, user, hash).await?;
    logins::remove_all_of(tx, user).await?;
    for purpose in [Purpose::ResetPassword, Purpose::ChangeEmail, Purpose::SecondStep] {
        links::revoke(tx, purpose, Some(user)).await?;
    }
    audit::add(tx, audit::Entry::now(AuditAction::UserResetPassword, by).on_user(user)).await
}

/// Refuses a common password.
pub(super) async fn hash(password: Password) -> Result<String> {
    let password = password.reveal();
    off_thread(move || match zxcvbn::zxcvbn(&password, &["lorehall"]).guesses() {
        ..FEWEST_GUESSES => Err(Error::invalid("password", Problem::CommonPassword)),
        _ => hash_now(&password).ok_or(Error::Internal),
    })
    .await?
}

pub(super) async fn verify(password: String, stored: Option<String>) -> Result<bool> {
    off_thread(move || {
        let stored = stored.filter(|hash| !hash.is_empty());
        argon::matches(&password, stored.as_deref().unwrap_or_else(|| &DECOY)) && stored.is_some()
    })
    .await
}

fn hash_now(password: &str) -> Option<String> {
    argon::hash(password).inspect_err(|error| tracing::error!(%error, "cannot hash a password")).ok()
}

async fn off_thread<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> Result<T> {
    let _permit = HASHERS.acquire().await.map_err(|_| Error::Internal)?;
    tokio::task::spawn_blocking(work).await.map_err(|_| Error::Internal)
}
