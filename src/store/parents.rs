//! An item's worlds and container, as its working and its live version have them.

use super::sql::Sql;
use super::subjects::Subjects;
use super::{Conn, Tx};
use crate::domain::{ItemId, Named, Outline, Result};

pub async fn set_working(tx: &mut Tx, item: &ItemId, outline: &Outline) -> Result<()> {
    set(tx, "item_parents", item, outline).await
}

pub async fn set_live(tx: &mut Tx, item: &ItemId, outline: &Outline) -> Result<()> {
    set(tx, "live_parents", item, outline).await
}

/// A parent that has been purged is left out.
async fn set(tx: &mut Tx, table: &'static str, item: &ItemId, outline: &Outline) -> Result<()> {
    Sql::new("DELETE FROM").push(table).push("WHERE item_id = ?").bind(item).run(tx).await?;
    for (parent, relation) in outline.parents() {
        let sql = Sql::new("INSERT INTO")
            .push(table)
            .push("(item_id, parent_id, relation) SELECT ?, id, ? FROM items WHERE id = ?");
        sql.bind(item).bind(relation.name()).bind(parent).run(tx).await?;
    }
    Ok(())
}

/// Returns all the item's enclosing containers, by the working versions and, with `live_too`, by the live ones.
pub async fn containers_of(conn: &mut Conn, item: &ItemId, live_too: bool) -> Result<Vec<ItemId>> {
    Sql::new(
        "WITH RECURSIVE outward (id) AS (
           SELECT id FROM items WHERE id = ?
           UNION SELECT i.id FROM outward JOIN items i ON i.id IN (
             (SELECT parent_id FROM item_parents WHERE item_id = outward.id AND relation = 'container'),
             (SELECT parent_id FROM live_parents WHERE item_id = outward.id AND relation = 'container' AND ? = 1)))
         SELECT id FROM outward WHERE id <> ?",
    )
    // A page shows a container only after loading it, and so relies on each of those too.
    .about(|| Subjects::items([item]))
    .bind(item)
    .bind(live_too)
    .bind(item)
    .values(conn)
    .await
}

/// Returns how many levels an item and its contents make, which is 1 if it contains nothing.
pub async fn height(conn: &mut Conn, item: &ItemId) -> Result<i64> {
    Sql::new(
        "WITH RECURSIVE inward (id, level) AS (
           SELECT id, CAST(1 AS BIGINT) FROM items WHERE id = ?
           UNION SELECT p.item_id, level + 1 FROM inward JOIN item_parents p ON p.parent_id = inward.id
           WHERE p.relation = 'container' AND level < 64)
         SELECT COALESCE(MAX(level), 1) FROM inward",
    )
    .bind(item)
    .value(conn)
    .await
}

/// Counts the world's entities outside the trash, whoever owns them.
pub async fn entities_in(conn: &mut Conn, world: &ItemId) -> Result<i64> {
    Sql::new(
        "SELECT COUNT(*) FROM item_parents p JOIN items i ON i.id = p.item_id
         WHERE p.parent_id = ? AND i.type <> 'story' AND i.trashed_at IS NULL",
    )
    .bind(world)
    .value(conn)
    .await
}
