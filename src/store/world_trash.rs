//! What goes to the trash with a world, and comes back with it, in a fixed number of statements. For each item this
//! does what `Item::trash` and `Change::save` do for one, and a test checks that they agree.

use super::audit::AuditAction;
use super::catalog_counts::{self, Items};
use super::notifications::{self, NoticeKind};
use super::retraction::{self, Among, notice};
use super::sql::Sql;
use super::trash::LIVING_ONLY_IN;
use super::{Conn, Tx};
use crate::domain::{Item, ItemId, ItemType, Millis, Named, Result, UserId};

pub async fn take_along(
    tx: &mut Tx,
    world: &Item,
    actor: &UserId,
    is_override: bool,
    at: Millis,
) -> Result<()> {
    let id = &world.id;
    let inside = |sql: Sql| sql.push(LIVING_ONLY_IN).bind(id).bind(&world.owner.id);
    if inside(Sql::new("SELECT COUNT(*) FROM items i")).push("AND i.is_public = 1").value(tx).await? {
        tx.affects_visitors();
    }
    inside(retraction::note_cleared(at)).push("AND i.dependency_invalid = 1").run(tx).await?;
    catalog_counts::take_out(tx, Items::LivingIn(id)).await?;
    let trash = Sql::new(
        "UPDATE items AS i SET trashed_at = ?, trashed_by = ?, trashed_with = ?,
         unpublished_with = CASE WHEN is_public = 1 THEN world_id ELSE unpublished_with END,",
    );
    let taken = inside(trash.bind(at).bind(actor).bind(id).unpublishing(actor, at)).run(tx).await?;
    catalog_counts::put_back(tx, Items::LivingIn(id)).await?;
    if taken == 0 {
        return Ok(());
    }
    retraction::end_requests(tx, Among::TrashedWith(id), actor, at).await?;
    Sql::new("DELETE FROM transfers WHERE item_id").among(Among::TrashedWith(id)).run(tx).await?;
    Sql::new("INSERT INTO audit (created_at, action, actor_id, is_override, item_id) SELECT ?, ?, ?, ?, id FROM items WHERE trashed_with = ?")
        .bind(at)
        .bind(AuditAction::ItemDelete.name())
        .bind(actor)
        .bind(is_override)
        .bind(id)
        .run(tx)
        .await?;
    let owner = "owner_id, id FROM items WHERE trashed_with = ? AND owner_id <> ?";
    let co_writers = "r.author_id, i.id FROM items i CROSS JOIN revisions r
        WHERE i.trashed_with = ? AND r.item_id = i.id AND r.author_id <> i.owner_id AND r.author_id <> ? GROUP BY r.author_id, i.id";
    for (kind, whom) in [(NoticeKind::Deleted, owner), (NoticeKind::CoWrittenDeleted, co_writers)] {
        notifications::add_many(tx, notice(kind, Some(actor), at).push(whom).bind(id).bind(actor)).await?;
    }
    tx.concerns.dependents_of(id);
    Ok(())
}

pub struct Taken {
    pub id: ItemId,
    pub item_type: ItemType,
    pub was_trashed_by_another: bool,
    pub(crate) was_public: bool,
}

/// Returns the items trashed with the world that are still `owner`'s. Drafts come first, as a purge would erase them.
pub async fn taken_along_by(conn: &mut Conn, world: &ItemId, owner: &UserId) -> Result<Vec<Taken>> {
    Sql::new(
        "SELECT id, type, CAST(CASE WHEN trashed_by = owner_id THEN 0 ELSE 1 END AS BIGINT),
           CAST(CASE WHEN unpublished_with = trashed_with THEN 1 ELSE 0 END AS BIGINT) FROM items WHERE trashed_with = ? AND owner_id = ?
         ORDER BY COALESCE(live_version, 0) = working_version, created_at, id",
    )
    .bind(world)
    .bind(owner)
    .all(conn, |row| Ok(Taken { id: row.take()?, item_type: row.take()?, was_trashed_by_another: row.take()?, was_public: row.take()? }))
    .await
}

/// Recovers the owner's items except those in `left`, and notifies the owner of each of those. The items in `left` stay
/// in the trash for good, as do other people's.
pub async fn bring_back(
    tx: &mut Tx,
    world: &ItemId,
    owner: &UserId,
    left: &[ItemId],
    at: Millis,
) -> Result<()> {
    let keep = "UPDATE items SET trash_kept = 1, trashed_with = NULL WHERE";
    for batch in left.chunks(10_000) {
        notifications::add_many(
            tx,
            notice(NoticeKind::LeftInTrash, None, at).push("owner_id, id FROM items WHERE id IN").list(batch),
        )
        .await?;
        Sql::new(keep).push("id IN").list(batch).run(tx).await?;
    }
    Sql::new(keep).push("trashed_with = ? AND owner_id <> ?").bind(world).bind(owner).run(tx).await?;
    Sql::new("INSERT INTO audit (created_at, action, actor_id, item_id) SELECT ?, ?, owner_id, id FROM items WHERE trashed_with = ?")
        .bind(at)
        .bind(AuditAction::ItemRecover.name())
        .bind(world)
        .run(tx)
        .await?;
    let recover = Sql::new(
        "UPDATE items SET trashed_at = NULL, trashed_by = NULL, trashed_with = NULL, purged = 0, trash_kept = 0, updated_at = ? WHERE trashed_with = ?",
    );
    if recover.bind(at).bind(world).run(tx).await? > 0 {
        tx.concerns.dependents_of(world);
    }
    Ok(())
}

/// Returns `owner`'s items that were public until the world was deleted, and could be restored.
pub(crate) async fn unpublished_with(conn: &mut Conn, world: &ItemId, owner: &UserId) -> Result<Vec<ItemId>> {
    Sql::new(
        "SELECT id FROM items WHERE live_world_id = ? AND unpublished_with = live_world_id AND owner_id = ?
           AND is_public = 0 AND trashed_at IS NULL AND takedown_at IS NULL ORDER BY created_at, id",
    )
    .bind(world)
    .bind(owner)
    .values(conn)
    .await
}

pub(crate) async fn forget_unpublishing(tx: &mut Tx, item: &ItemId) -> Result<()> {
    Sql::new("UPDATE items SET unpublished_with = NULL WHERE id = ? AND unpublished_with IS NOT NULL")
        .bind(item)
        .run(tx)
        .await
        .map(drop)
}
