use crate::domain::{Action, Actor, ItemId, Kind, Prefer, Result};
use crate::service::change::Change;
use crate::service::perspective::present;
use crate::service::{App, Changed, ItemView};
use crate::store::audit::AuditAction;
use crate::store::notifications::NoticeKind;
use crate::store::{Tx, dependents, items, revisions, transfers, trash, world_trash};

/// Moves an item to its owner's trash. A world takes along its owner's items that live only
/// there; everyone else's stay, and wait for a new home.
pub async fn delete(app: &App, actor: &Actor, id: &ItemId) -> Result<Changed> {
    super::room::settle_item(app, id).await?;
    let mut tx = app.db.write_private().await?;
    let changed = delete_in(&mut tx, actor, id).await?;
    tx.commit().await.map(|()| changed)
}

pub(in crate::service) async fn delete_in(tx: &mut Tx, actor: &Actor, id: &ItemId) -> Result<Changed> {
    let change = Change::authorized(tx, actor, id, Action::Delete).await?;
    if change.situation().is_already_done(Action::Delete) {
        return Ok(change.unchanged());
    }
    let (item, now) = (change.item.clone(), change.now);
    if item.kind() == Kind::World {
        // The world's items are trashed first, so that their owner is not told that they lost their world.
        let is_override = actor.is_admin() && change.situation().role.is_none();
        world_trash::take_along(tx, &item, &actor.id, is_override, now).await?;
        dependents::tell_homeless(tx, id, now).await?;
    }
    crate::store::pieces::note_trashing(tx, id, now).await?;
    move_to_trash(Change::load(tx, actor, id).await?).await
}

/// Lists the visible items that deleting this world would take along, for the confirmation.
pub async fn would_take_along(app: &App, actor: &Actor, world: &ItemId) -> Result<Vec<ItemView>> {
    let mut conn = app.db.read().await?;
    let Some(world) = items::find(&mut conn, world).await? else { return Ok(Vec::new()) };
    let inside = trash::living_only_in(&mut conn, &world).await?;
    present(&mut conn, Some(actor), &inside, Prefer::Listed).await
}

async fn move_to_trash(mut change: Change<'_>) -> Result<Changed> {
    transfers::remove(change.tx, &change.item.id).await?;
    change.item.trash(&change.actor.id, None, change.now);
    if change.actor.is_admin() && change.situation().role.is_none() {
        change.audit_override(AuditAction::ItemDelete, NoticeKind::Deleted).await?;
    } else {
        change.audit(AuditAction::ItemDelete, None).await?;
        change.tell_owner(NoticeKind::Deleted, None).await?;
    }
    for writer in revisions::authors(change.tx, &change.item.id).await? {
        if writer != change.item.owner.id {
            change.tell(&writer, NoticeKind::CoWrittenDeleted, None).await?;
        }
    }
    change.save().await
}
