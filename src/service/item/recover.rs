use crate::domain::{Action, Actor, Item, ItemId, Kind, Meter, Outline, Result};
use crate::service::change::Change;
use crate::service::{App, Changed, now};
use crate::store::audit::AuditAction;
use crate::store::{Tx, parents, quota, world_trash};

/// Brings an item back from the trash, as private. A world brings back what was public, and its drafts as far as the
/// quota allows. The rest stays in the trash for good, and its owner is told of each item.
pub async fn recover(app: &App, actor: &Actor, id: &ItemId) -> Result<Changed> {
    let mut tx = app.db.write_private().await?;
    let mut change = Change::authorized(&mut tx, actor, id, Action::Recover).await?;
    let is_counted = change.item.kind() == Kind::Entity && !change.item.was_trashed_by_another();
    if let Some(world) = change.item.working.world_id.as_ref().filter(|_| is_counted) {
        super::placement::require_space_in_world(change.tx, world).await?;
    }
    change.item.recover();
    change.audit(AuditAction::ItemRecover, None).await?;
    let item = change.item.clone();
    let changed = change.save().await?;
    if item.kind() == Kind::World {
        let left = without_slot(&mut tx, &item).await?;
        world_trash::bring_back(&mut tx, id, &item.owner.id, &left, now()).await?;
    }
    tx.commit().await.map(|()| changed)
}

/// Returns the world's items for which there is no slot. Those that were public, or that someone else deleted,
/// ignore the limits.
async fn without_slot(tx: &mut Tx, world: &Item) -> Result<Vec<ItemId>> {
    let mut quota = quota::of_owner(tx, &world.owner).await?;
    let (mut entities, mut left) = (parents::entities_in(tx, &world.id).await?, Vec::new());
    for taken in world_trash::taken_along_by(tx, &world.id, &world.owner.id).await? {
        let is_entity = taken.item_type.kind() == Kind::Entity;
        let has_space = quota.require_slot(Meter::private(taken.item_type)).is_ok()
            && (!is_entity || entities < Outline::MAX_ENTITIES_A_WORLD);
        if has_space || taken.was_trashed_by_another || taken.was_public {
            quota.count(taken.item_type, false, false, i64::from(!taken.was_public));
            entities += i64::from(is_entity);
        } else {
            left.push(taken.id);
        }
    }
    Ok(left)
}
