use super::kept_back::end_reveals_of_other_words;
use super::placement;
use super::room::settle_item;
use crate::domain::{Action, Actor, ItemId, Result};
use crate::service::change::Change;
use crate::service::{App, Changed};
use crate::store::audit::AuditAction;
use crate::store::notifications::NoticeKind;
use crate::store::{items, parents, revisions};

/// Gives up the draft of a published item and returns to the approved version. The draft's saves stay in the history.
pub async fn discard(app: &App, actor: &Actor, id: &ItemId) -> Result<Changed> {
    settle_item(app, id).await?;
    let mut tx = app.db.write_private().await?;
    let mut change = Change::authorized(&mut tx, actor, id, Action::Discard).await?;
    let draft = revisions::outline(change.tx, id, change.item.working.revision).await?;
    change.item.discard();
    let approved = revisions::outline(change.tx, id, change.item.working.revision).await?;
    end_reveals_of_other_words(change.tx, id, &draft, &approved).await?;
    if let Some(container) = &approved.container_id {
        placement::require_space_inside(change.tx, id, container).await?;
    }
    parents::set_working(change.tx, id, &approved).await?;
    items::remove_versions_from(change.tx, id, change.item.next_version()).await?;
    if change.is_by_owner() {
        change.audit(AuditAction::ItemDiscard, None).await?;
    } else {
        change.audit_override(AuditAction::ItemDiscard, NoticeKind::OverrideDiscarded).await?;
    }
    let changed = change.save().await?;
    tx.commit().await.map(|()| changed)
}
