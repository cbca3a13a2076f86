use crate::domain::{Edition, Named, NotAllowed, Result};
use crate::service::{App, ItemView, Page, PageRequest};
use crate::store::audit::{self, AuditAction, AuditFilter, AuditRow};

/// Lists what has happened to an item, newest first. Staff get only the events of review and publication. Nobody is
/// told who reported the item.
pub async fn activity(app: &App, item: &ItemView, page: &PageRequest) -> Result<Page<AuditRow>> {
    item.inside.as_ref().ok_or(NotAllowed::ItemRole)?;
    let sees_drafts = item.my_role.is_some() || item.edition == Edition::Override;
    let is_shown = |audit_action: &AuditAction| match audit_action {
        AuditAction::ReportCreate
        | AuditAction::ReportUphold
        | AuditAction::ReportDismiss
        | AuditAction::ResponseApprove
        | AuditAction::ResponseRemove => false,
        AuditAction::ItemRequestPublish
        | AuditAction::ItemResubmit
        | AuditAction::ItemWithdraw
        | AuditAction::ItemPublish
        | AuditAction::ItemUnpublish
        | AuditAction::ItemTakeDown
        | AuditAction::ItemLiftTakedown
        | AuditAction::ItemRestore
        | AuditAction::ItemArchive
        | AuditAction::DependencyInvalidSet
        | AuditAction::DependencyInvalidCleared => true,
        other if ["access.", "transfer."].iter().any(|stem| other.name().starts_with(stem)) => {
            item.grants.is_some()
        }
        other => sees_drafts || other.name().starts_with("review."),
    };
    let actions = AuditAction::ALL.iter().copied().filter(is_shown).collect();
    let filter = AuditFilter { item_id: Some(item.id.clone()), actions, ..AuditFilter::default() };
    audit::page(&mut app.db.read().await?, &filter, page).await
}
