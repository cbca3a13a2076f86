//! Links that work once. Only a digest of each is stored.

use super::page::SortKey;
use super::sql::{Row, Sql, columns};
use super::{Conn, Page, PageRequest, Tx};
use crate::domain::{Millis, Named, Result, UserId, named_enum};

named_enum! {
    pub enum Purpose {
        FirstAdmin = "first_admin",
        Invitation = "invitation",
        ResetPassword = "reset_password",
        SecondStep = "second_step",
        ChangeEmail = "change_email",
        GiveConsent = "give_consent",
        WithdrawConsent = "withdraw_consent",
        Unsubscribe = "unsubscribe",
        SignOn = "sign_on",
    }
}

#[derive(Clone, Debug)]
pub struct Link {
    pub purpose: Purpose,
    pub user_id: Option<UserId>,
    pub detail: Option<String>,
    pub expires_at: Option<Millis>,
}

pub async fn add(tx: &mut Tx, token_hash: &str, link: &Link) -> Result<()> {
    let row = columns![
        "token_hash" => token_hash,
        "purpose" => link.purpose.name(),
        "user_id" => link.user_id,
        "detail" => link.detail,
        "expires_at" => link.expires_at,
    ];
    Sql::insert("single_use_links", row).run(tx).await.map(drop)
}

pub async fn find(conn: &mut Conn, token_hash: &str, purpose: Purpose, now: Millis) -> Result<Option<Link>> {
    Sql::new(
        "SELECT user_id, detail, expires_at FROM single_use_links
         WHERE token_hash = ? AND purpose = ? AND (expires_at IS NULL OR expires_at > ?)",
    )
    .bind(token_hash)
    .bind(purpose.name())
    .bind(now)
    .first(conn, |row| read(row, purpose))
    .await
}

/// Revokes every link with this purpose, or only those about `user`.
pub async fn revoke(tx: &mut Tx, purpose: Purpose, user: Option<&UserId>) -> Result<()> {
    let sql = Sql::new("DELETE FROM single_use_links WHERE purpose = ?").bind(purpose.name());
    sql.when("AND user_id = ?", user).run(tx).await.map(drop)
}

pub async fn remove(tx: &mut Tx, token_hash: &str, purpose: Purpose) -> Result<bool> {
    let sql = Sql::new("DELETE FROM single_use_links WHERE token_hash = ? AND purpose = ?");
    Ok(sql.bind(token_hash).bind(purpose.name()).run(tx).await? > 0)
}

/// Returns the unused links, each with its digest, the last to expire first.
pub async fn page(
    conn: &mut Conn,
    purpose: Purpose,
    now: Millis,
    page: &PageRequest,
) -> Result<Page<(String, Link)>> {
    let sort = SortKey { key: "expires_at", id: "token_hash", descending: true };
    Sql::new("")
        .select_sorted(sort)
        .push("token_hash, user_id, detail, expires_at FROM single_use_links WHERE purpose = ? AND expires_at > ?")
        .bind(purpose.name())
        .bind(now)
        .page(conn, sort, page, |row| Ok((row.take()?, read(row, purpose)?)))
        .await
}

fn read(row: &mut Row, purpose: Purpose) -> Result<Link> {
    Ok(Link { purpose, user_id: row.take()?, detail: row.take()?, expires_at: row.take()? })
}
