//! Routing a submission to a desk, and assigning it to a reviewer there.

use crate::domain::{Action, Actor, Error, ItemId, Problem, Result, SiteRole, UserId, WrongState};
use crate::service::change::Change;
use crate::service::{App, Changed, ItemView};
use crate::store::audit::AuditAction;
pub use crate::store::desks::Colleague;
use crate::store::notifications::NoticeKind;
use crate::store::{Conn, desks, revisions};

/// Gives the open submission to a colleague who can work at its desk. Its stage stays as it is.
pub async fn assign(
    app: &App,
    actor: &Actor,
    id: &ItemId,
    to: &UserId,
    submission_id: Option<&str>,
) -> Result<Changed> {
    let mut tx = app.db.write_private().await?;
    let mut change = Change::authorized(&mut tx, actor, id, Action::Assign).await?;
    let (open, desk) =
        change.item.open_submission().cloned().zip(change.item.desk()).ok_or(WrongState::NotInReview)?;
    if submission_id.is_some_and(|named| named != open.id) {
        return Err(WrongState::SubmissionReplaced.into());
    }
    if open.assignee.as_ref() == Some(to) {
        return Ok(change.unchanged());
    }
    let able = eligible(change.tx, id, &change.item.owner.id, desk).await?;
    let colleague = able
        .into_iter()
        .find(|colleague| colleague.id == *to)
        .ok_or(Error::invalid("assignee_id", Problem::NotAtDesk))?;
    change.item.assign(to.clone());
    change.audit(AuditAction::ReviewAssign, Some(colleague.name)).await?;
    change.tell(to, NoticeKind::Assigned, None).await?;
    if let Some(previous) = &open.assignee {
        change.tell(previous, NoticeKind::TakenOver, None).await?;
    }
    let changed = change.save().await?;
    tx.commit().await.map(|()| changed)
}

/// Returns the colleagues to whom the viewer can assign this submission.
pub async fn colleagues_for(app: &App, item: &ItemView) -> Result<Vec<Colleague>> {
    match item.submission().and_then(|open| item.status.desk(open.track)) {
        Some(desk) if item.can(Action::Assign) => {
            eligible(&mut app.db.read().await?, &item.id, &item.owner_id, desk).await
        }
        _ => Ok(Vec::new()),
    }
}

/// Notifies the desk that the submission has reached. A later round goes back to whoever judged the last one there.
pub(super) async fn reach_desk(change: &mut Change<'_>, news: NoticeKind) -> Result<()> {
    let Some((open, desk)) = change.item.open_submission().cloned().zip(change.item.desk()) else {
        return Ok(());
    };
    let recipients = match desks::earlier_reviewer(change.tx, &change.item.id, &open, desk).await? {
        Some(reviewer) => {
            change.item.assign(reviewer.clone());
            vec![reviewer]
        }
        None => desks::on_duty_at(change.tx, desk).await?,
    };
    let news = if news == NoticeKind::Submitted && open.round > 1 { NoticeKind::Resubmitted } else { news };
    for recipient in &recipients {
        change.tell(recipient, news, None).await?;
    }
    Ok(())
}

/// Only an `ADMIN` may approve what they own or have edited, so other owners and editors of the item are left out.
async fn eligible(conn: &mut Conn, item: &ItemId, owner: &UserId, desk: SiteRole) -> Result<Vec<Colleague>> {
    let (mut able, writers) = (desks::able_at(conn, desk).await?, revisions::authors(conn, item).await?);
    able.retain(|colleague| {
        colleague.role == SiteRole::Admin || (colleague.id != *owner && !writers.contains(&colleague.id))
    });
    Ok(able)
}
