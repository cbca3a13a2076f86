use crate::domain::{Action, Actor, ItemId, Result};
use crate::service::change::Change;
use crate::service::{App, Changed};
use crate::store::audit::AuditAction;

/// The owner takes a submission back. Its reserved public slot is freed.
pub async fn withdraw(app: &App, actor: &Actor, id: &ItemId) -> Result<Changed> {
    let mut tx = app.db.write_private().await?;
    let mut change = Change::authorized(&mut tx, actor, id, Action::Withdraw).await?;
    change.item.withdraw(change.now);
    change.audit(AuditAction::ItemWithdraw, None).await?;
    let changed = change.save().await?;
    tx.commit().await?;
    Ok(changed)
}
