//! Closing readers' reports.

use crate::domain::{Actor, ItemId, Result};
use crate::service::now;
use crate::store::audit::{self, AuditAction};
use crate::store::notifications::{self, Notice, NoticeKind};
use crate::store::reports::{AbuseReport, Ruling};
use crate::store::{Tx, last_changes, reports};

/// A takedown upholds every open report of the item, whichever command caused it.
pub(in crate::service) async fn uphold_reports(tx: &mut Tx, actor: &Actor, item: &ItemId) -> Result<()> {
    for complaint in reports::open_on(tx, item).await? {
        answer_report(tx, actor, &complaint, Ruling::Upheld).await?;
    }
    Ok(())
}

/// Closes a report, and tells the reporter that it was looked at.
pub(in crate::service) async fn answer_report(
    tx: &mut Tx,
    actor: &Actor,
    complaint: &AbuseReport,
    ruling: Ruling,
) -> Result<()> {
    last_changes::note(tx, &[&complaint.id], "ruling", Some(&actor.id)).await?;
    reports::close(tx, &complaint.id, ruling).await?;
    let audit_action =
        if ruling == Ruling::Upheld { AuditAction::ReportUphold } else { AuditAction::ReportDismiss };
    audit::add(tx, audit::Entry::now(audit_action, Some(&actor.id)).on_item(&complaint.item_id)).await?;
    let notice =
        Notice { kind: NoticeKind::ReportAnswered, item_id: None, actor_id: None, reason: None, at: now() };
    notifications::add(tx, &complaint.reporter_id, &notice).await
}
