//! An account's TOTP secret, and the digests of its recovery codes.

use super::sql::{Sql, columns};
use super::{Conn, Tx};
use crate::domain::{Result, UserId};

pub async fn secret(conn: &mut Conn, user: &UserId) -> Result<Option<String>> {
    Sql::new("SELECT totp_secret FROM users WHERE id = ?").bind(user).value(conn).await
}

/// A `secret` of `None` turns two-step sign-in off.
pub async fn set(tx: &mut Tx, user: &UserId, secret: Option<&str>, code_hashes: &[String]) -> Result<()> {
    Sql::new("UPDATE users SET totp_secret = ?, totp_step = 0 WHERE id = ?")
        .bind(secret)
        .bind(user)
        .run(tx)
        .await?;
    Sql::new("DELETE FROM recovery_codes WHERE user_id = ?").bind(user).run(tx).await?;
    for hash in code_hashes {
        Sql::insert("recovery_codes", columns!["user_id" => user, "code_hash" => hash]).run(tx).await?;
    }
    Ok(())
}

/// Returns false if this time step, or a later one, has been used.
pub async fn use_step(tx: &mut Tx, user: &UserId, step: i64) -> Result<bool> {
    Ok(Sql::new("UPDATE users SET totp_step = ? WHERE id = ? AND totp_step < ?")
        .bind(step)
        .bind(user)
        .bind(step)
        .run(tx)
        .await?
        > 0)
}

pub async fn use_recovery_code(tx: &mut Tx, user: &UserId, hash: &str) -> Result<bool> {
    Ok(Sql::new("DELETE FROM recovery_codes WHERE user_id = ? AND code_hash = ?")
        .bind(user)
        .bind(hash)
        .run(tx)
        .await?
        > 0)
}

pub async fn recovery_codes_left(conn: &mut Conn, user: &UserId) -> Result<i64> {
    Sql::new("SELECT COUNT(*) FROM recovery_codes WHERE user_id = ?").bind(user).value(conn).await
}
