//! Issuing and redeeming links that work once.

use super::now;
use crate::content::secret;
use crate::domain::{Millis, Result, UserId, WrongState};
use crate::store::links::{self, Link, Purpose};
use crate::store::{Conn, Tx};

/// Returns the token. A link for a user replaces their earlier links with the same purpose.
pub async fn issue(
    tx: &mut Tx,
    purpose: Purpose,
    user: Option<&UserId>,
    detail: Option<String>,
    lasts: Option<Millis>,
) -> Result<String> {
    if user.is_some() {
        links::revoke(tx, purpose, user).await?;
    }
    add(tx, purpose, user, detail, lasts).await
}

/// Works as [`issue`], but earlier links go on working.
pub(super) async fn add(
    tx: &mut Tx,
    purpose: Purpose,
    user: Option<&UserId>,
    detail: Option<String>,
    lasts: Option<Millis>,
) -> Result<String> {
    let token = secret::token();
    let link = Link { purpose, user_id: user.cloned(), detail, expires_at: lasts.map(|lasts| now() + lasts) };
    links::add(tx, &secret::digest(&token), &link).await?;
    Ok(token)
}

/// Leaves the link usable, since mail scanners open links.
pub async fn peek(conn: &mut Conn, purpose: Purpose, token: &str) -> Result<Link> {
    Ok(links::find(conn, &secret::digest(token), purpose, now()).await?.ok_or(WrongState::LinkExpired)?)
}

pub async fn redeem(tx: &mut Tx, purpose: Purpose, token: &str) -> Result<Link> {
    let link = peek(tx, purpose, token).await?;
    links::remove(tx, &secret::digest(token), purpose).await?;
    Ok(link)
}
