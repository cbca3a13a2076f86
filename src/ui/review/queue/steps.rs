use super::QueueQuery;
use crate::service::as_shown;
use crate::ui::prelude::*;
use publishing::Decision;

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

    pub fn args(&self, queue: &QueueQuery) -> Fields {
        queue
            .fields()
            .and("item", &self.item)
            .and("submission_id", &self.submission)
            .and("shown", &self.shown)
    }
}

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
    take(visit, on, ReviewStep::Claim, None, None).await
}

#[command]
async fn release(visit: &Visit, on: Submitted) -> Result<Done> {
    take(visit, on, ReviewStep::Release, None, None).await
}

#[command]
async fn take_over(visit: &Visit, on: Submitted) -> Result<Done> {
    take(visit, on, ReviewStep::TakeOver, None, None).await
}

#[command]
async fn approve_story(visit: &Visit, on: Submitted, reason: Option<String>) -> Result<Done> {
    take(visit, on, ReviewStep::ApproveStory, reason, None).await
}

#[command]
async fn decide_format(
    visit: &Visit,
    on: Submitted,
    format: Option<Format>,
    reason: Option<String>,
) -> Result<Done> {
    take(visit, on, ReviewStep::DecideFormat, reason, format).await
}

#[command]
async fn final_approve(visit: &Visit, on: Submitted, reason: Option<String>) -> Result<Done> {
    take(visit, on, ReviewStep::FinalApprove, reason, None).await
}

#[command]
async fn publish(visit: &Visit, on: Submitted, reason: Option<String>) -> Result<Done> {
    take(visit, on, ReviewStep::Publish, reason, None).await
}

#[command]
async fn approve(
    visit: &Visit,
    on: Submitted,
    format: Option<Format>,
    reason: Option<String>,
) -> Result<Done> {
    take(visit, on, ReviewStep::Approve, reason, format).await
}

#[command]
async fn request_changes(visit: &Visit, on: Submitted, reason: String) -> Result<Done> {
    take(visit, on, ReviewStep::RequestChanges, Some(reason), None).await
}

#[command]
async fn reject(visit: &Visit, on: Submitted, reason: String) -> Result<Done> {
    take(visit, on, ReviewStep::Reject, Some(reason), None).await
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

/// Once the submission has left this reviewer, their next one opens.
async fn take(
    visit: &Visit,
    on: Submitted,
    step: ReviewStep,
    reason: Option<String>,
    format: Option<Format>,
) -> Result<Done> {
    let (app, actor) = (&visit.app, visit.actor()?);
    let filter = on.queue.filter(actor)?;
    let decision = Decision { step, reason, format, submission_id: on.submission };
    as_shown(on.shown, publishing::decide(app, actor, &on.item, decision)).await?;
    let mut done = Done::saying(&format!("done-{}", step.name()));
    if matches!(step, ReviewStep::Claim | ReviewStep::TakeOver | ReviewStep::FinalApprove) {
        return Ok(done);
    }
    let mut next = None;
    if let Ok(decided) = reading::summary(app, Some(actor), &on.item, Prefer::Submitted).await {
        done.message = done.message.map(|said| t!("done-about", item = title_of(&decided), said));
        next = reading::next_to_review(app, actor, &filter, &decided).await?;
    }
    Ok(done.show(on.queue.fields().at(&next.as_ref().map_or(paths::QUEUE.to_owned(), paths::submission))))
}

pub fn command_for(step: ReviewStep) -> &'static str {
    match step {
        ReviewStep::Claim => Claim::PATH,
        ReviewStep::Release => Release::PATH,
        ReviewStep::TakeOver => TakeOver::PATH,
        ReviewStep::ApproveStory => ApproveStory::PATH,
        ReviewStep::DecideFormat => DecideFormat::PATH,
        ReviewStep::FinalApprove => FinalApprove::PATH,
        ReviewStep::Publish => Publish::PATH,
        ReviewStep::Approve => Approve::PATH,
        ReviewStep::RequestChanges => RequestChanges::PATH,
        ReviewStep::Reject => Reject::PATH,
    }
}

pub fn skips_desks(item: &ItemView, step: ReviewStep) -> bool {
    step == ReviewStep::Approve
        && item.status < Status::ContentReview
        && item.submission().is_some_and(|sent| sent.track == Track::Editorial)
}

pub fn label(step: ReviewStep, skips_desks: bool) -> String {
    if skips_desks { t!("decision-skip-desks") } else { label_of("action", step) }
}
