use super::kept_back::end_reveals_of_other_words;
use super::placement;
use super::room::settle_item;
use crate::domain::{Action, Actor, ItemId, Outline, Result};
use crate::service::change::Change;
use crate::service::{App, Changed};
use crate::store::audit::AuditAction;
use crate::store::notifications::NoticeKind;
use crate::store::revisions::{self, Revision};
use crate::store::{items, parents};

/// Gives up the draft of a published item and returns to the approved version. The draft's saves stay in the history.
pub async fn discard(app: &App, actor: &Actor, id: &ItemId) -> Result<Changed> {
    settle_item(app, id).await?;
    let mut tx = app.db.write_private().await?;
    let mut change = Change::authorized(&mut tx, actor, id, Action::Discard).await?;
    let draft = revisions::outline(change.tx, id, change.item.working.revision).await?;
    change.item.discard();
    let approved = revisions::outline(change.tx, id, change.item.working.revision).await?;
    // Templates are no part of what was approved, and the earlier ones may have the present secrets in the open.
    let keeps_templates = approved.templates != draft.templates;
    // A restore learns from later saves what has been secret since.
    let closes_secret = approved.secret_ids().any(|secret| draft.secret_ids().all(|kept| kept != secret));
    if keeps_templates || closes_secret {
        let number = revisions::next_number(change.tx, id).await?;
        change.item.revise_without_review(number);
        let outline = Outline { templates: draft.templates.clone(), ..approved.clone() };
        let revision = Revision {
            number,
            version: change.item.working.number,
            author_id: actor.id.clone(),
            created_at: change.now,
            outline,
        };
        revisions::add(change.tx, id, &revision).await?;
    }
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
