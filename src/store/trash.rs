use std::collections::HashSet;

use super::sql::{Row, Sql};
use super::{Conn, Tx, images, items, world_trash};
use crate::domain::{Item, ItemId, Millis, Outline, Result, UserId};

/// This picks the items `i` of a world's owner that live only in that world. Bind the world, then its owner.
pub(super) const LIVING_ONLY_IN: &str = "WHERE i.world_id = ? AND i.owner_id = ? AND i.trashed_at IS NULL
    AND (i.is_public = 0 OR i.live_world_id = i.world_id)
    AND NOT EXISTS (SELECT 1 FROM item_parents p JOIN items other ON other.id = p.parent_id
                    WHERE p.item_id = i.id AND p.relation = 'world' AND other.trashed_at IS NULL)";

pub async fn living_only_in(conn: &mut Conn, world: &Item) -> Result<Vec<Item>> {
    items::select().push(LIVING_ONLY_IN).bind(&world.id).bind(&world.owner.id).all(conn, items::read).await
}

/// Returns the items trashed with the world that are still `owner`'s, drafts first.
pub async fn taken_along_by(conn: &mut Conn, world: &ItemId, owner: &UserId) -> Result<Vec<ItemId>> {
    Ok(world_trash::taken_along_by(conn, world, owner).await?.into_iter().map(|taken| taken.id).collect())
}

/// This skips items that someone other than their owner deleted, and items left behind when their world was recovered.
const DUE: &str =
    "WHERE i.trashed_at <= ? AND i.trashed_by = i.owner_id AND i.purged = 0 AND i.trash_kept = 0";

pub async fn next_to_purge(conn: &mut Conn, trashed_before: Millis) -> Result<Option<Item>> {
    items::select().push(DUE).bind(trashed_before).push("LIMIT 1").first(conn, items::read).await
}

pub(crate) async fn due_for_purging(conn: &mut Conn, trashed_before: Millis) -> Result<Vec<ItemId>> {
    Sql::new("SELECT i.id FROM items i").push(DUE).bind(trashed_before).values(conn).await
}

pub(crate) async fn find_if_due(
    conn: &mut Conn,
    id: &ItemId,
    trashed_before: Millis,
) -> Result<Option<Item>> {
    items::select()
        .push(DUE)
        .bind(trashed_before)
        .push("AND i.id = ?")
        .bind(id)
        .first(conn, items::read)
        .await
}

pub async fn erase(tx: &mut Tx, item: &ItemId) -> Result<()> {
    Sql::new("DELETE FROM items WHERE id = ?").bind(item).run(tx).await.map(drop)
}

/// Leaves the versions that were published, the texts and images they show, and their submissions.
pub async fn erase_drafts(tx: &mut Tx, item: &ItemId) -> Result<()> {
    for statement in [
        "DELETE FROM conflicts WHERE item_id = ?",
        "DELETE FROM comments WHERE item_id = ?",
        "DELETE FROM rooms WHERE item_id = ?",
        "DELETE FROM reveals WHERE item_id = ?",
        "DELETE FROM versions WHERE item_id = ? AND published_at IS NULL",
        "DELETE FROM submissions WHERE item_id = ? AND outcome <> 'PUBLISHED'",
        "DELETE FROM revisions WHERE item_id = ?
         AND number NOT IN (SELECT revision FROM versions WHERE versions.item_id = revisions.item_id)
           AND number NOT IN (SELECT revision FROM submissions WHERE submissions.item_id = revisions.item_id)",
    ] {
        Sql::new(statement).bind(item).run(tx).await?;
    }
    let kept: Vec<Outline> =
        Sql::new("SELECT outline FROM revisions WHERE item_id = ?").bind(item).all(tx, Row::json).await?;
    let shown: HashSet<_> = kept.iter().flat_map(Outline::images).collect();
    for image in images::of_item(tx, item).await?.iter().filter(|image| !shown.contains(&image.id)) {
        images::remove(tx, item, &image.id).await?;
    }
    let kept: HashSet<_> = kept.iter().flat_map(Outline::text_hashes).collect();
    let stored: Vec<String> =
        Sql::new("SELECT hash FROM texts WHERE item_id = ?").bind(item).values(tx).await?;
    for hash in stored.iter().filter(|hash| !kept.contains(hash)) {
        Sql::new("DELETE FROM texts WHERE item_id = ? AND hash = ?").bind(item).bind(hash).run(tx).await?;
    }
    Ok(())
}
