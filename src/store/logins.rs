//! Who is signed in, by browser session or by token.

use super::sql::{Sql, columns};
use super::{Conn, Tx};
use crate::domain::{Actor, Millis, Result, UserId};

/// A login by password ends when it has not been used for this long.
const IDLE_LIMIT: Millis = 7 * 24 * 60 * 60 * 1000;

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
    pub last_used_at: Option<Millis>,
    pub personal: Option<Personal>,
    pub chosen_language: Option<String>,
    pub has_two_step: bool,
    pub has_password: bool,
    /// Someone else chose the password, so the pages ask for another first.
    pub must_change_password: bool,
}

/// A personal token has these properties, which a login by password lacks.
#[derive(Clone, Copy, Debug)]
pub struct Personal {
    pub read_only: bool,
}

#[derive(Clone, Debug)]
pub struct PersonalToken {
    pub id: String,
    pub name: String,
    pub read_only: bool,
    pub created_at: Millis,
    pub expires_at: Option<Millis>,
    pub last_used_at: Option<Millis>,
}

/// A device is a login by password, as its holder sees it listed.
#[derive(Clone, Debug)]
pub struct Device {
    pub id: String,
    pub name: String,
    pub created_at: Millis,
    pub last_used_at: Millis,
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
        "last_used_at" => login.created_at,
        "expires_at" => login.expires_at,
    ];
    Sql::insert("logins", row).run(tx).await.map(drop)
}

/// Reads the account too, so that a new role or a suspension applies to the very next request.
pub async fn find_active(conn: &mut Conn, key: LoginKey<'_>, now: Millis) -> Result<Option<Login>> {
    let sql = Sql::new(
        "SELECT l.id, u.id AS user_id, u.username, u.name, u.role, l.last_used_at, u.chosen_language,
           CASE WHEN l.name IS NOT NULL THEN l.read_only END AS read_only,
           LENGTH(COALESCE(u.totp_secret, '')) + CAST(0 AS BIGINT) AS has_two_step,
           LENGTH(u.password_hash) + CAST(0 AS BIGINT) AS has_password, u.must_change_password
         FROM logins l JOIN users u ON u.id = l.user_id
         WHERE u.suspended = 0 AND (l.expires_at IS NULL OR l.expires_at > ?)
           AND (l.name IS NOT NULL OR COALESCE(l.last_used_at, l.created_at) > ?)",
    )
    .bind(now)
    .bind(now - IDLE_LIMIT);
    match key {
        LoginKey::Id(id) => sql.push("AND l.id = ?").bind(id),
        LoginKey::TokenHash(hash) => sql.push("AND l.token_hash = ?").bind(hash),
    }
    .first(conn, |row| {
        let id = row.get("id")?;
        Ok(Login {
            id,
            actor: Actor {
                id: row.get("user_id")?,
                username: row.get("username")?,
                name: row.get("name")?,
                role: row.get("role")?,
                guise: None,
            },
            last_used_at: row.get("last_used_at")?,
            personal: row.get::<Option<bool>>("read_only")?.map(|read_only| Personal { read_only }),
            chosen_language: row.get("chosen_language")?,
            has_two_step: row.get("has_two_step")?,
            has_password: row.get("has_password")?,
            must_change_password: row.get("must_change_password")?,
        })
    })
    .await
}

pub async fn add_token(tx: &mut Tx, user: &UserId, token: &PersonalToken, token_hash: &str) -> Result<()> {
    let row = columns![
        "id" => token.id,
        "user_id" => user,
        "token_hash" => token_hash,
        "name" => token.name,
        "read_only" => token.read_only,
        "created_at" => token.created_at,
        "expires_at" => token.expires_at,
    ];
    Sql::insert("logins", row).run(tx).await.map(drop)
}

/// Returns the tokens that have not expired, newest first.
pub async fn tokens_of(conn: &mut Conn, user: &UserId, now: Millis) -> Result<Vec<PersonalToken>> {
    Sql::new(
        "SELECT id, name, read_only, created_at, expires_at, last_used_at FROM logins
         WHERE user_id = ? AND name IS NOT NULL AND (expires_at IS NULL OR expires_at > ?) ORDER BY created_at DESC",
    ).bind(user).bind(now)
    .all(conn, |row| Ok(PersonalToken { id: row.get("id")?, name: row.get("name")?, read_only: row.get("read_only")?, created_at: row.get("created_at")?, expires_at: row.get("expires_at")?, last_used_at: row.get("last_used_at")? })).await
}

/// Returns the logins that are still valid, the most recently used first.
pub async fn devices_of(conn: &mut Conn, user: &UserId, now: Millis) -> Result<Vec<Device>> {
    Sql::new(
        "SELECT id, COALESCE(device, '') AS device, created_at, last_used_at FROM logins
         WHERE user_id = ? AND name IS NULL AND expires_at > ? AND last_used_at > ? ORDER BY last_used_at DESC LIMIT 100",
    )
    .bind(user).bind(now).bind(now - IDLE_LIMIT)
    .all(conn, |row| Ok(Device { id: row.get("id")?, name: row.get("device")?, created_at: row.get("created_at")?, last_used_at: row.get("last_used_at")? }))
    .await
}

pub async fn set_device(tx: &mut Tx, id: &str, device: &str) -> Result<()> {
    Sql::new("UPDATE logins SET device = ? WHERE id = ?").bind(device).bind(id).run(tx).await.map(drop)
}

pub async fn remove_others(tx: &mut Tx, user: &UserId, kept: &str, tokens_too: bool) -> Result<()> {
    tx.concerns.user(user);
    Sql::new("DELETE FROM logins WHERE user_id = ? AND id <> ?")
        .push(if tokens_too { "" } else { "AND name IS NULL" })
        .bind(user)
        .bind(kept)
        .run(tx)
        .await
        .map(drop)
}

pub async fn touch(tx: &mut Tx, id: &str, now: Millis) -> Result<()> {
    Sql::new("UPDATE logins SET last_used_at = ? WHERE id = ?").bind(now).bind(id).run(tx).await.map(drop)
}

pub async fn remove(tx: &mut Tx, user: &UserId, id: &str) -> Result<bool> {
    tx.concerns.user(user);
    Ok(Sql::new("DELETE FROM logins WHERE user_id = ? AND id = ?").bind(user).bind(id).run(tx).await? > 0)
}

pub async fn remove_all_of(tx: &mut Tx, user: &UserId) -> Result<()> {
    tx.concerns.user(user);
    Sql::new("DELETE FROM logins WHERE user_id = ?").bind(user).run(tx).await.map(drop)
}

/// Also removes the sessions, links and counted attempts that have expired.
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
