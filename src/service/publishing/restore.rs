use crate::domain::{Action, Actor, ItemId, Result};
use crate::service::change::Change;
use crate::service::{App, Changed};
use crate::store::Tx;
use crate::store::audit::AuditAction;
use crate::store::notifications::NoticeKind;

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
