//! Items that large work is still writing or removing, in short steps. Each job's name is stored in `out_of_sight`.

use super::audit::AuditAction;
use super::sql::Sql;
use super::{Conn, Tx};
use crate::domain::{ItemId, Millis, Named, Result, UserId};

/// The item must have just been saved as trashed.
pub async fn hide(tx: &mut Tx, item: &ItemId, work: &str) -> Result<()> {
    Sql::new("UPDATE items SET out_of_sight = ? WHERE id = ?").bind(work).bind(item).run(tx).await.map(drop)
}

/// Makes all of the job's items visible at once, as just created. Returns how many there were.
pub async fn bring_in(tx: &mut Tx, owner: &UserId, work: &str, at: Millis) -> Result<u64> {
    tx.concerns.user(owner);
    let waiting = |sql: Sql| sql.push("WHERE owner_id = ? AND out_of_sight = ?").bind(owner).bind(work);
    let audit = Sql::new(
        "INSERT INTO audit (created_at, action, actor_id, item_id) SELECT ?, ?, owner_id, id FROM items",
    );
    waiting(audit.bind(at).bind(AuditAction::ItemCreate.name())).run(tx).await?;
    waiting(Sql::new(
        "UPDATE items SET out_of_sight = NULL, trashed_at = NULL, trashed_by = NULL, purged = 0",
    ))
    .run(tx)
    .await
}

/// Hides all that a person owns except their worlds. The items are due for removal at once.
pub async fn take_away(tx: &mut Tx, owner: &UserId, work: &str) -> Result<()> {
    Sql::new("DELETE FROM submissions WHERE closed_at IS NULL AND item_id IN (SELECT id FROM items WHERE owner_id = ? AND type <> 'world')").bind(owner).run(tx).await?;
    let sql = Sql::new(
        "UPDATE items SET out_of_sight = ?, trashed_at = 0, trashed_by = owner_id, purged = 1, is_public = 0, dependency_invalid = 0,
           live_version = NULL, live_world_id = NULL, world_id = NULL, takedown_at = NULL WHERE owner_id = ? AND type <> 'world'",
    );
    sql.bind(work).bind(owner).run(tx).await.map(drop)
}

/// Returns a batch of the job's items, with worlds last. Removing each item removes many rows with it.
pub async fn next_of(conn: &mut Conn, owner: &UserId, work: &str) -> Result<Vec<ItemId>> {
    let sql = Sql::new(
        "SELECT id FROM items WHERE owner_id = ? AND out_of_sight = ? ORDER BY type = 'world' LIMIT 500",
    );
    sql.bind(owner).bind(work).values(conn).await
}

/// Returns the owner and name of each job that began before `before`.
pub async fn abandoned(conn: &mut Conn, before: Millis) -> Result<Vec<(UserId, String)>> {
    let sql = Sql::new(
        "SELECT DISTINCT owner_id, out_of_sight FROM items WHERE trashed_at < ? AND out_of_sight IS NOT NULL",
    );
    sql.bind(before).all(conn, |row| Ok((row.take()?, row.take()?))).await
}
