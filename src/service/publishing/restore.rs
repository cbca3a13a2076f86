use crate::domain::{Action, Actor, Error, ItemId, Result};
use crate::service::change::Change;
use crate::service::{App, Changed};
use crate::store::audit::AuditAction;
use crate::store::notifications::NoticeKind;
use crate::store::{Tx, command, world_trash};

/// Puts the approved version back without review, or lifts a takedown.
pub async fn restore(app: &App, actor: &Actor, id: &ItemId) -> Result<Changed> {
    let outcome = async {
        let mut tx = app.db.write_private().await?;
        let changed = restore_in(&mut tx, actor, id).await?;
        tx.commit().await?;
        Ok(changed)
    };
    super::noting_gate_refusal(app, id, None, outcome.await).await
}

/// Restores a world, and the owner's works that were public until it was deleted. Returns those that were refused,
/// as for want of a public slot.
pub(crate) async fn restore_with_works(
    app: &App,
    actor: &Actor,
    id: &ItemId,
) -> Result<(Changed, Vec<(ItemId, Error)>)> {
    let changed = restore(app, actor, id).await?;
    let works = works_to_restore(app, actor, id).await?;
    command::go_in_steps().await?;
    let mut refused = Vec::new();
    for work in works {
        match restore(app, actor, &work).await {
            Err(failure @ (Error::Internal | Error::DatabaseDown)) => return Err(failure),
            outcome => refused.extend(outcome.err().map(|refusal| (work, refusal))),
        }
    }
    Ok((changed, refused))
}

pub(crate) async fn works_to_restore(app: &App, actor: &Actor, world: &ItemId) -> Result<Vec<ItemId>> {
    world_trash::unpublished_with(&mut app.db.read().await?, world, &actor.id).await
}

pub(in crate::service) async fn restore_in(tx: &mut Tx, actor: &Actor, id: &ItemId) -> Result<Changed> {
    let mut change = Change::authorized(tx, actor, id, Action::Restore).await?;
    if change.situation().is_already_done(Action::Restore) {
        return Ok(change.unchanged());
    }
    if change.item.takedown.is_some() {
        change.audit(AuditAction::ItemLiftTakedown, None).await?;
        change.tell_owner(NoticeKind::TakedownLifted, None).await?;
    } else {
        change.audit(AuditAction::ItemRestore, None).await?;
    }
    change.item.restore();
    change.save().await
}
