use crate::domain::{Action, Actor, Error, ItemId, Kind, Result};
use crate::service::change::Change;
use crate::service::{App, Changed, now};
use crate::store::audit::Deed;
use crate::store::notifications::{self, Notice, NoticeKind};
use crate::store::{Tx, trash};

/// Brings an item back from the trash, private. A world brings back what it took along, as far as
/// the quota has room; the rest stays in the trash for good, and its owner is told of each.
pub async fn recover(app: &App, actor: &Actor, id: &ItemId) -> Result<Changed> {
    let mut tx = app.db.write().await?;
    let changed = recover_one(&mut tx, actor, id).await?;
    for inside in trash::taken_along_by(&mut tx, id, &actor.id).await? {
        match recover_one(&mut tx, actor, &inside).await {
            Ok(_) => {}
            Err(Error::QuotaExceeded { .. } | Error::WorldFull) => {
                let notice = Notice {
                    kind: NoticeKind::LeftInTrash,
                    item_id: Some(inside),
                    actor_id: None,
                    reason: None,
                    at: now(),
                };
                notifications::add(&mut tx, &actor.id, &notice).await?;
            }
            Err(error) => return Err(error),
        }
    }
    trash::keep_leftovers_of(&mut tx, id).await?;
    tx.commit().await?;
    Ok(changed)
}

async fn recover_one(tx: &mut Tx, actor: &Actor, id: &ItemId) -> Result<Changed> {
    let mut change = Change::authorized(tx, actor, id, Action::Recover).await?;
    let is_counted = change.item.kind() == Kind::Entity && !change.item.was_trashed_by_another();
    if let Some(world) = change.item.working.world_id.as_ref().filter(|_| is_counted) {
        super::placement::require_room_in_world(change.tx, world).await?;
    }
    change.item.recover();
    change.audit(Deed::ItemRecover, None).await?;
    change.save().await
}
