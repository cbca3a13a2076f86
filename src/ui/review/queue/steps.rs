//! A reviewer's steps on a submission.

use super::QueueQuery;
use crate::service::as_shown;
use crate::ui::prelude::*;
use publishing::Decision;

/// The submission that a form acts on.
#[serializable]
pub struct Target {
    pub item: ItemId,
    pub submission: String,
    shown: String,
}

impl Target {
    pub fn of(item: &ItemView) -> Option<Self> {
        item.submission().map(|sent| Self {
            item: item.id.clone(),
            submission: sent.id.clone(),
            shown: item.shown().token(),
        })
    }

    /// What a [`Submitted`] is read from.
    pub fn args(&self, queue: &QueueQuery) -> Fields {
        queue
            .fields()
            .and("item", &self.item)
            .and("submission_id", &self.submission)
            .and("shown", &self.shown)
    }
}

/// The submission that the reviewer has before them, and the list that they are working through.
#[serializable]
pub struct Submitted {
    item: ItemId,
    submission: Option<String>,
    #[serde(default)]
    queue: QueueQuery,
    #[serde(default)]
    shown: Vec<Shown>,
}

impl FromForm for Submitted {
    fn read(form: &Fields, _: &str) -> Result<Self> {
        Ok(Self {
            item: form.read("item")?,
            submission: form.owned("submission_id"),
            queue: QueueQuery::from_address(form)?,
            shown: form.shown(),
        })
    }
}

#[command]
async fn claim(visit: &Visit, on: Submitted) -> Result<Done> {
    take(visit, on, Step::Claim, None, None).await
}

#[command]
async fn release(visit: &Visit, on: Submitted) -> Result<Done> {
    take(visit, on, Step::Release, None, None).await
}

#[command]
async fn take_over(visit: &Visit, on: Submitted) -> Result<Done> {
    take(visit, on, Step::TakeOver, None, None).await
}

#[command]
async fn approve_story(visit: &Visit, on: Submitted, reason: Option<String>) -> Result<Done> {
    take(visit, on, Step::ApproveStory, reason, None).await
}

#[command]
async fn decide_format(
    visit: &Visit,
    on: Submitted,
    format: Option<Format>,
    reason: Option<String>,
) -> Result<Done> {
    take(visit, on, Step::DecideFormat, reason, format).await
}

#[command]
async fn final_approve(visit: &Visit, on: Submitted, reason: Option<String>) -> Result<Done> {
    take(visit, on, Step::FinalApprove, reason, None).await
}

#[command]
async fn publish(visit: &Visit, on: Submitted, reason: Option<String>) -> Result<Done> {
    take(visit, on, Step::Publish, reason, None).await
}

#[command]
async fn approve(
    visit: &Visit,
    on: Submitted,
    format: Option<Format>,
    reason: Option<String>,
) -> Result<Done> {
    take(visit, on, Step::Approve, reason, format).await
}

#[command]
async fn request_changes(visit: &Visit, on: Submitted, reason: String) -> Result<Done> {
    take(visit, on, Step::RequestChanges, Some(reason), None).await
}

#[command]
async fn reject(visit: &Visit, on: Submitted, reason: String) -> Result<Done> {
    take(visit, on, Step::Reject, Some(reason), None).await
}

#[command]
pub async fn assign(
    app: &App,
    actor: &Actor,
    on: Submitted,
    #[field("assignee_id")] to: UserId,
) -> Result<Done> {
    as_shown(on.shown, publishing::assign(app, actor, &on.item, &to, on.submission.as_deref())).await?;
    Ok(Done::saying("done-assign"))
}

/// Once it has left this reviewer, their next submission opens.
async fn take(
    visit: &Visit,
    on: Submitted,
    step: Step,
    reason: Option<String>,
    format: Option<Format>,
) -> Result<Done> {
    let (app, actor) = (&visit.app, visit.actor()?);
    let filter = on.queue.filter(actor)?;
    let decision = Decision { step, reason, format, submission_id: on.submission };
    as_shown(on.shown, publishing::decide(app, actor, &on.item, decision)).await?;
    let mut done = Done::saying(&format!("done-{}", step.name()));
    if matches!(step, Step::Claim | Step::TakeOver | Step::FinalApprove) {
        return Ok(done);
    }
    let mut next = None;
    if let Ok(decided) = reading::summary(app, Some(actor), &on.item, Prefer::Submitted).await {
        done.message = done.message.map(|said| t!("done-about", item = title_of(&decided), said));
        next = reading::next_to_review(app, actor, &filter, &decided).await?;
    }
    Ok(done.show(on.queue.fields().at(&next.as_ref().map_or(paths::QUEUE.to_owned(), paths::submission))))
}

pub fn command_for(step: Step) -> &'static str {
    match step {
        Step::Claim => Claim::PATH,
        Step::Release => Release::PATH,
        Step::TakeOver => TakeOver::PATH,
        Step::ApproveStory => ApproveStory::PATH,
        Step::DecideFormat => DecideFormat::PATH,
        Step::FinalApprove => FinalApprove::PATH,
        Step::Publish => Publish::PATH,
        Step::Approve => Approve::PATH,
        Step::RequestChanges => RequestChanges::PATH,
        Step::Reject => Reject::PATH,
    }
}

pub fn skips_desks(item: &ItemView, step: Step) -> bool {
    step == Step::Approve
        && item.status < Status::ContentReview
        && item.submission().is_some_and(|sent| sent.track == Track::Editorial)
}

pub fn label(step: Step, skips_desks: bool) -> String {
    if skips_desks { t!("decision-skip-desks") } else { label_of("action", step) }
}
