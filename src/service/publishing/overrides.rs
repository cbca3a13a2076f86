//! What an `ADMIN` may do to someone else's item beyond reviewing it. Each is audited and shown to the owner.

use super::hand_on::reach_desk;
use crate::content::secret;
use crate::domain::{Action, Actor, ItemId, Request, Result, Track};
use crate::service::change::Change;
use crate::service::{App, Changed};
use crate::store::audit::AuditAction;
use crate::store::notifications::NoticeKind;
use crate::store::telemetry::{self, TelemetryEvent};

/// Sends the last frozen text back to review, on the track it was on.
pub async fn resubmit(app: &App, actor: &Actor, id: &ItemId) -> Result<Changed> {
    let mut tx = app.db.write_private().await?;
    let mut change = Change::authorized(&mut tx, actor, id, Action::Resubmit).await?;
    let track = change.item.submission.as_ref().map_or(Track::Single, |last| last.track);
    change.item.resubmit(Request { id: secret::id(), track, note: None, at: change.now });
    change.audit_override(AuditAction::ItemResubmit, NoticeKind::OverrideResubmitted).await?;
    reach_desk(&mut change, NoticeKind::Submitted).await?;
    let requested = change.measurement(TelemetryEvent::PublishRequested);
    telemetry::add(change.tx, requested).await?;
    let changed = change.save().await?;
    tx.commit().await?;
    Ok(changed)
}

/// Continues a rejected or archived version as a new draft.
pub async fn reopen(app: &App, actor: &Actor, id: &ItemId) -> Result<Changed> {
    let mut tx = app.db.write_private().await?;
    let mut change = Change::authorized(&mut tx, actor, id, Action::Reopen).await?;
    change.item.open_next_version();
    change.audit_override(AuditAction::ItemReopen, NoticeKind::OverrideReopened).await?;
    let changed = change.save().await?;
    tx.commit().await?;
    Ok(changed)
}
