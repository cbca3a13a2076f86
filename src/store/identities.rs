//! Accounts at an OpenID provider, each known by its issuer and subject alone.

use super::sql::{Row, Sql, columns};
use super::{Conn, Tx};
use crate::domain::{Millis, Result, UserId};

pub async fn holder(conn: &mut Conn, issuer: &str, subject: &str) -> Result<Option<UserId>> {
    Sql::new("SELECT user_id FROM identities WHERE issuer = ? AND subject = ?")
        .bind(issuer)
        .bind(subject)
        .first(conn, Row::take)
        .await
}

pub async fn save(tx: &mut Tx, issuer: &str, subject: &str, user: &UserId, used_at: Millis) -> Result<()> {
    let row = columns!["issuer" => issuer, "subject" => subject, "user_id" => user, "used_at" => used_at];
    Sql::upsert("identities", 2, row).run(tx).await.map(drop)
}

/// Returns `None` if the account is not linked to that issuer.
pub async fn last_used(conn: &mut Conn, issuer: &str, user: &UserId) -> Result<Option<Millis>> {
    Sql::new("SELECT used_at FROM identities WHERE user_id = ? AND issuer = ?")
        .bind(user)
        .bind(issuer)
        .first(conn, Row::take)
        .await
}

pub async fn remove(tx: &mut Tx, issuer: &str, user: &UserId) -> Result<()> {
    Sql::new("DELETE FROM identities WHERE user_id = ? AND issuer = ?")
        .bind(user)
        .bind(issuer)
        .run(tx)
        .await
        .map(drop)
}
