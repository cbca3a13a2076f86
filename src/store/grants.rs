//! Roles granted on an item itself, and the links that grant them.

use serde::{Deserialize, Serialize};

use super::sql::{Row, Sql, columns};
use super::{Conn, Tx};
use crate::domain::{ItemId, ItemRole, Millis, Named, Result, UserId};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Accessor {
    User(UserId),
    Guild(String),
}

#[derive(Clone, Debug)]
pub struct Grant {
    pub item_id: ItemId,
    pub accessor: Accessor,
    /// This is a pen name, or a guild's name.
    pub name: String,
    pub username: Option<String>,
    pub role: ItemRole,
}

/// Returns the oldest first.
pub async fn on(conn: &mut Conn, items: &[&ItemId]) -> Result<Vec<Grant>> {
    if items.is_empty() {
        return Ok(Vec::new());
    }
    Sql::new(
        "SELECT g.item_id, g.user_id, COALESCE(g.guild_id, '') AS guild_id, COALESCE(u.name, guild.name) AS name,
           u.username, g.role FROM grants g
         LEFT JOIN users u ON u.id = g.user_id LEFT JOIN guilds guild ON guild.id = g.guild_id 
         WHERE COALESCE(u.role, '') <> 'INSTITUTION' AND g.item_id IN",
    )
    .list(items)
    .push("ORDER BY g.created_at, 4")
    .all(conn, |row| {
        let (item_id, user, guild): (_, Option<UserId>, _) = (row.get("item_id")?, row.get("user_id")?, row.get("guild_id")?);
        let accessor = user.map_or(Accessor::Guild(guild), Accessor::User);
        Ok(Grant { item_id, accessor, name: row.get("name")?, username: row.get("username")?, role: row.get("role")? })
    })
    .await
}

/// A `role` of `None` revokes the grant.
pub async fn set(
    tx: &mut Tx,
    item: &ItemId,
    accessor: &Accessor,
    role: Option<ItemRole>,
    at: Millis,
) -> Result<()> {
    let (column, id) = match accessor {
        Accessor::User(user) => ("user_id", &user.0),
        Accessor::Guild(guild) => ("guild_id", guild),
    };
    let sql = match role {
        None => {
            Sql::new("DELETE FROM grants WHERE item_id = ? AND").push(column).push("= ?").bind(item).bind(id)
        }
        Some(role) => Sql::new("INSERT INTO grants (item_id, role, created_at,")
            .push(column)
            .push(") VALUES (?, ?, ?, ?) ON CONFLICT (item_id,")
            .push(column)
            .push(") DO UPDATE SET role = excluded.role")
            .bind(item)
            .bind(role.name())
            .bind(at)
            .bind(id),
    };
    sql.run(tx).await.map(drop)
}

#[derive(Clone, Debug)]
pub struct ShareLink {
    pub id: String,
    pub item_id: ItemId,
    pub role: ItemRole,
    pub created_by: UserId,
    pub expires_at: Millis,
}

const LINKS: &str =
    "SELECT id, item_id, role, created_by, expires_at FROM share_links WHERE expires_at > ? AND";

pub async fn add_link(tx: &mut Tx, link: &ShareLink, token_hash: &str) -> Result<()> {
    let row = columns![
        "id" => link.id,
        "token_hash" => token_hash,
        "item_id" => link.item_id,
        "role" => link.role.name(),
        "created_by" => link.created_by,
        "expires_at" => link.expires_at,
    ];
    Sql::insert("share_links", row).run(tx).await.map(drop)
}

pub async fn find_link(conn: &mut Conn, token_hash: &str, now: Millis) -> Result<Option<ShareLink>> {
    Sql::new(LINKS).push("token_hash = ?").bind(now).bind(token_hash).first(conn, read_link).await
}

pub async fn links_on(conn: &mut Conn, item: &ItemId, now: Millis) -> Result<Vec<ShareLink>> {
    Sql::new(LINKS).push("item_id = ? ORDER BY expires_at").bind(now).bind(item).all(conn, read_link).await
}

pub async fn remove_link(tx: &mut Tx, item: &ItemId, id: &str) -> Result<bool> {
    Ok(Sql::new("DELETE FROM share_links WHERE item_id = ? AND id = ?").bind(item).bind(id).run(tx).await?
        > 0)
}

fn read_link(row: &mut Row) -> Result<ShareLink> {
    Ok(ShareLink {
        id: row.get("id")?,
        item_id: row.get("item_id")?,
        role: row.get("role")?,
        created_by: row.get("created_by")?,
        expires_at: row.get("expires_at")?,
    })
}
