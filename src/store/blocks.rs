//! Whom each writer has barred from responding to their stories.

use super::sql::{Sql, columns};
use super::{Conn, Tx};
use crate::domain::{Result, UserId};

/// Returns whether anything changed.
pub async fn set(tx: &mut Tx, owner: &UserId, user: &UserId, is_blocked: bool) -> Result<bool> {
    let sql = match is_blocked {
        true => Sql::insert("blocks", columns!["owner_id" => owner, "user_id" => user])
            .push("ON CONFLICT DO NOTHING"),
        false => Sql::new("DELETE FROM blocks WHERE owner_id = ? AND user_id = ?").bind(owner).bind(user),
    };
    Ok(sql.run(tx).await? > 0)
}

pub async fn exists(conn: &mut Conn, owner: &UserId, user: &UserId) -> Result<bool> {
    Sql::new("SELECT COUNT(*) FROM blocks WHERE owner_id = ? AND user_id = ?")
        .bind(owner)
        .bind(user)
        .value(conn)
        .await
}

/// Returns the people whom `owner` has blocked, each with the name that readers see.
pub async fn by(conn: &mut Conn, owner: &UserId) -> Result<Vec<(UserId, String)>> {
    Sql::new(
        "SELECT u.id, COALESCE(u.approved_name, u.username) FROM blocks b JOIN users u ON u.id = b.user_id
         WHERE b.owner_id = ? ORDER BY 2",
    )
    .bind(owner)
    .all(conn, |row| Ok((row.take()?, row.take()?)))
    .await
}
