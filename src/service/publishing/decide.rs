use super::hand_on::reach_desk;
use super::request_publish::natural_format;
use crate::domain::{
    Action, Actor, Error, Format, ItemId, Problem, Result, ReviewStep, Status, Submission, WrongState, text,
};
use crate::service::change::Change;
use crate::service::{App, Changed};
use crate::store::decisions;
use crate::store::notifications::NoticeKind;
use crate::store::telemetry::{self, Measurement, TelemetryEvent};

#[derive(Clone, Debug)]
pub struct Decision {
    pub step: ReviewStep,
    pub reason: Option<String>,
    pub format: Option<Format>,
    /// This names the submission that the reviewer read.
    pub submission_id: Option<String>,
}

impl Decision {
    pub fn of(step: ReviewStep) -> Self {
        Self { step, reason: None, format: None, submission_id: None }
    }
}

/// Takes a reviewer's step on the open submission. An approving step checks again that the item's world is public.
pub async fn decide(app: &App, actor: &Actor, id: &ItemId, decision: Decision) -> Result<Changed> {
    let step = decision.step;
    let mut tx = app.db.write_private().await?;
    let mut change = Change::authorized(&mut tx, actor, id, Action::Review(step)).await?;
    let submission = change.item.open_submission().cloned().ok_or(WrongState::NotInReview)?;
    require_same_submission(&submission, &decision)?;

    let reason = text::note("reason", decision.reason.as_deref())?;
    if step.needs_reason() && reason.is_none() {
        return Err(Error::invalid("reason", Problem::Required));
    }
    let format = match (step, decision.format) {
        (ReviewStep::DecideFormat, None) => return Err(Error::invalid("format", Problem::Required)),
        (ReviewStep::Approve, None) if change.item.working.format.is_none() => {
            Some(natural_format(&mut change).await?)
        }
        (ReviewStep::DecideFormat | ReviewStep::Approve, chosen) => chosen,
        _ => None,
    };

    let mark = change.mark(reason.clone());
    decisions::add(change.tx, &submission.id, step, change.item.working.status, &mark).await?;
    change.item.take_step(step, mark, format);
    change.audit(step.into(), reason.clone()).await?;
    measure(&mut change, step, &submission).await?;
    if let Some(kind) = news_for_owner(step) {
        change.tell_owner(kind, reason).await?;
    }
    if let Some(assignee) = &submission.assignee {
        change.tell(assignee, NoticeKind::TakenOver, None).await?;
    }
    if matches!(step, ReviewStep::ApproveStory | ReviewStep::DecideFormat) {
        reach_desk(&mut change, NoticeKind::HandedOn).await?;
    }
    let changed = change.save().await?;
    tx.commit().await?;
    Ok(changed)
}

/// A page left open cannot approve text that was withdrawn and sent again.
fn require_same_submission(open: &Submission, decision: &Decision) -> Result<()> {
    match &decision.submission_id {
        Some(named) if *named != open.id => Err(WrongState::SubmissionReplaced.into()),
        None if open.round > 1 && decision.step.is_decision() => {
            Err(Error::invalid("submission_id", Problem::Required))
        }
        _ => Ok(()),
    }
}

async fn measure(change: &mut Change<'_>, step: ReviewStep, submission: &Submission) -> Result<()> {
    let event = match step {
        _ if change.situation().item.working.status == Status::Approved && step == ReviewStep::Approve => {
            return Ok(());
        }
        ReviewStep::Approve | ReviewStep::FinalApprove => TelemetryEvent::ReviewApproved,
        ReviewStep::Reject => TelemetryEvent::ReviewRejected,
        _ => return Ok(()),
    };
    let decision_ms = Some((change.now - submission.submitted_at).max(0));
    let measurement = Measurement { decision_ms, ..change.measurement(event) };
    telemetry::add(change.tx, measurement).await
}

fn news_for_owner(step: ReviewStep) -> Option<NoticeKind> {
    match step {
        ReviewStep::Approve | ReviewStep::Publish => Some(NoticeKind::Published),
        ReviewStep::ApproveStory | ReviewStep::DecideFormat | ReviewStep::FinalApprove => {
            Some(NoticeKind::Advanced)
        }
        ReviewStep::RequestChanges => Some(NoticeKind::ChangesRequested),
        ReviewStep::Reject => Some(NoticeKind::Rejected),
        ReviewStep::Claim | ReviewStep::Release | ReviewStep::TakeOver => None,
    }
}
