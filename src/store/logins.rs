//! Who is signed in, by browser session or by token.

use super::sql::{Sql, columns};
use super::{Conn, Tx};
use crate::domain::{Actor, Millis, Result, UserId};

pub struct NewLogin<'a> {
    pub id: &'a str,
    pub user_id: &'a UserId,
    pub token_hash: Option<String>,
    pub created_at: Millis,
    pub expires_at: Millis,
}

#[derive(Clone, Debug)]
pub struct Login {
    pub id: String,
    pub actor: Actor,
}

pub enum LoginKey<'a> {
    Id(&'a str),
    TokenHash(&'a str),
}

pub async fn add(tx: &mut Tx, login: NewLogin<'_>) -> Result<()> {
    let row = columns![
        "id" => login.id,
        "user_id" => login.user_id,
        "token_hash" => login.token_hash,
        "created_at" => login.created_at,
        "expires_at" => login.expires_at,
    ];
    Sql::insert("logins", row).run(tx).await.map(drop)
}

/// Reads the account too, so that a new role or a suspension applies to the very next request.
pub async fn find_active(conn: &mut Conn, key: LoginKey<'_>, now: Millis) -> Result<Option<Login>> {
    let sql = Sql::new(
        "SELECT l.id, u.id, u.username, u.name, u.role FROM logins l JOIN users u ON u.id = l.user_id
         WHERE u.suspended = 0 AND (l.expires_at IS NULL OR l.expires_at > ?)",
    )
    .bind(now);
    match key {
        LoginKey::Id(id) => sql.push("AND l.id = ?").bind(id),
        LoginKey::TokenHash(hash) => sql.push("AND l.token_hash = ?").bind(hash),
    }
    .first(conn, |row| {
        let id = row.take()?;
        Ok(Login {
            id,
            actor: Actor {
                id: row.take()?,
                username: row.take()?,
                name: row.take()?,
                role: row.take()?,
                guise: None,
            },
        })
    })
    .await
}

pub async fn remove(tx: &mut Tx, id: &str) -> Result<()> {
    Sql::new("DELETE FROM logins WHERE id = ?").bind(id).run(tx).await.map(drop)
}

pub async fn remove_all_of(tx: &mut Tx, user: &UserId) -> Result<()> {
    Sql::new("DELETE FROM logins WHERE user_id = ?").bind(user).run(tx).await.map(drop)
}

/// Also the sessions, links and counted attempts that have run out.
pub async fn remove_expired(tx: &mut Tx, now: Millis) -> Result<()> {
    for statement in [
        "DELETE FROM logins WHERE expires_at <= ?",
        "DELETE FROM sessions WHERE expires_at <= ?",
        "DELETE FROM single_use_links WHERE expires_at <= ?",
        "DELETE FROM attempts WHERE resets_at <= ?",
        "DELETE FROM share_links WHERE expires_at <= ?",
    ] {
        Sql::new(statement).bind(now).run(tx).await?;
    }
    Ok(())
}
