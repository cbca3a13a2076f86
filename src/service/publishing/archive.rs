use crate::domain::{Action, Actor, ItemId, Result, text};
use crate::service::change::Change;
use crate::service::{App, Changed};
use crate::store::audit::AuditAction;
use crate::store::notifications::NoticeKind;

/// Archiving is a takedown that only an `ADMIN` can lift.
pub async fn archive(app: &App, actor: &Actor, id: &ItemId, reason: Option<&str>) -> Result<Changed> {
    let mut tx = app.db.write_private().await?;
    let mut change = Change::authorized(&mut tx, actor, id, Action::Archive).await?;
    let reason = text::note("reason", reason)?;
    let mark = change.mark(reason.clone());
    change.item.archive(mark);
    change.audit(AuditAction::ItemArchive, reason.clone()).await?;
    change.tell_owner(NoticeKind::Archived, reason).await?;
    super::uphold_reports(change.tx, actor, id).await?;
    let changed = change.save().await?;
    tx.commit().await?;
    Ok(changed)
}
