//! What happens to the stories and entities of a world when it enters or leaves public view.
//! Each step is one statement, however many there are.

use super::catalog_counts::{self, Items};
use super::notifications::{self, NoticeKind};
use super::sql::Sql;
use super::telemetry::TelemetryEvent;
use super::{Conn, Tx};
use crate::domain::{ItemId, Millis, Named, Result, UserId};

pub async fn is_public(conn: &mut Conn, world: &ItemId) -> Result<bool> {
    Sql::new("SELECT COUNT(*) FROM items WHERE id = ? AND is_public = 1").bind(world).value(conn).await
}

/// Counts the works in each of these worlds that readers can open.
pub async fn count_readable(conn: &mut Conn, worlds: &[&ItemId]) -> Result<Vec<(ItemId, i64)>> {
    Sql::new("SELECT live_world_id, COUNT(*) FROM items WHERE is_public = 1 AND dependency_invalid = 0 AND live_world_id IN")
        .list(worlds)
        .push("GROUP BY live_world_id")
        .all(conn, |row| Ok((row.take()?, row.take()?)))
        .await
}

pub async fn set_invalid(
    tx: &mut Tx,
    world: &ItemId,
    invalid: bool,
    actor: Option<&UserId>,
    at: Millis,
) -> Result<()> {
    let event = TelemetryEvent::for_dependency(invalid).name();
    let notice = if invalid { NoticeKind::DependencyLost } else { NoticeKind::DependencyBack }.name();
    let affected = |sql: Sql| {
        sql.push("WHERE live_world_id = ? AND is_public = 1 AND dependency_invalid <> ?")
            .bind(world)
            .bind(invalid)
    };

    let telemetry = "INSERT INTO telemetry (created_at, event, item_type, item_id, world_id)
                     SELECT ?, ?, type, id, live_world_id FROM items";
    affected(Sql::new(telemetry).bind(at).bind(event)).run(tx).await?;
    let audit = "INSERT INTO audit (created_at, action, actor_id, item_id) SELECT ?, ?, ?, id FROM items";
    affected(Sql::new(audit).bind(at).bind(event).bind(actor)).run(tx).await?;
    notifications::add_many(tx, affected(notify_owners(notice, at))).await?;
    catalog_counts::take_out(tx, Items::LivingIn(world)).await?;
    if affected(Sql::new("UPDATE items SET dependency_invalid = ?").bind(invalid)).run(tx).await? > 0 {
        tx.affects_visitors();
    }
    catalog_counts::put_back(tx, Items::LivingIn(world)).await
}

pub async fn tell_waiting_drafts(tx: &mut Tx, world: &ItemId, at: Millis) -> Result<()> {
    let waiting = notify_owners(NoticeKind::WorldPublic.name(), at)
        .push("WHERE world_id = ? AND status IN ('DRAFT', 'NEEDS_REVISION') AND trashed_at IS NULL");
    notifications::add_many(tx, waiting.bind(world)).await
}

pub async fn tell_homeless(tx: &mut Tx, world: &ItemId, at: Millis) -> Result<()> {
    let sql = notify_owners(NoticeKind::WorldDeleted.name(), at);
    notifications::add_many(tx, sql.push("WHERE world_id = ? AND trashed_at IS NULL").bind(world)).await
}

fn notify_owners(kind: &str, at: Millis) -> Sql {
    Sql::new(
        "INSERT INTO notifications (created_at, kind, user_id, item_id) SELECT ?, ?, owner_id, id FROM items",
    )
    .bind(at)
    .bind(kind)
}
