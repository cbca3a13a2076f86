//! A reviewer's steps on a submission.

use leptos::prelude::*;
use leptos::server_fn::codec::Json;
use serde::{Deserialize, Serialize};

use super::query::QueueQuery;
use crate::domain::{Error, Format, ItemId, Problem, Result, Shown, Step, UserId};
use crate::ui::command::{Done, Refusal, reads_form};
use crate::ui::fields::Fields;
#[cfg(feature = "ssr")]
use crate::{
    domain::{Named, Prefer},
    service::{
        as_shown,
        publishing::{self, Decision},
        reading,
    },
    ui::{
        command::Next,
        kit::results_of,
        paths,
        visit::{t, visit},
    },
};

/// The submission that the reviewer has before them, and the list that they are working through.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Submitted {
    item: ItemId,
    submission: Option<String>,
    #[serde(default)]
    queue: QueueQuery,
    #[serde(default)]
    shown: Vec<Shown>,
}

#[server(prefix = "/fn", endpoint = "claim", input = Json)]
pub async fn claim(on: Submitted) -> Result<Done, Refusal> {
    take(on, Step::Claim, None, None).await
}

#[server(prefix = "/fn", endpoint = "release", input = Json)]
pub async fn release(on: Submitted) -> Result<Done, Refusal> {
    take(on, Step::Release, None, None).await
}

#[server(prefix = "/fn", endpoint = "take_over", input = Json)]
pub async fn take_over(on: Submitted) -> Result<Done, Refusal> {
    take(on, Step::TakeOver, None, None).await
}

#[server(prefix = "/fn", endpoint = "approve_story", input = Json)]
pub async fn approve_story(on: Submitted, reason: Option<String>) -> Result<Done, Refusal> {
    take(on, Step::ApproveStory, reason, None).await
}

#[server(prefix = "/fn", endpoint = "decide_format", input = Json)]
pub async fn decide_format(
    on: Submitted,
    format: Option<Format>,
    reason: Option<String>,
) -> Result<Done, Refusal> {
    take(on, Step::DecideFormat, reason, format).await
}

#[server(prefix = "/fn", endpoint = "final_approve", input = Json)]
pub async fn final_approve(on: Submitted, reason: Option<String>) -> Result<Done, Refusal> {
    take(on, Step::FinalApprove, reason, None).await
}

#[server(prefix = "/fn", endpoint = "publish", input = Json)]
pub async fn publish(on: Submitted, reason: Option<String>) -> Result<Done, Refusal> {
    take(on, Step::Publish, reason, None).await
}

#[server(prefix = "/fn", endpoint = "approve", input = Json)]
pub async fn approve(on: Submitted, format: Option<Format>, reason: Option<String>) -> Result<Done, Refusal> {
    take(on, Step::Approve, reason, format).await
}

#[server(prefix = "/fn", endpoint = "request_changes", input = Json)]
pub async fn request_changes(on: Submitted, reason: String) -> Result<Done, Refusal> {
    take(on, Step::RequestChanges, Some(reason), None).await
}

#[server(prefix = "/fn", endpoint = "reject", input = Json)]
pub async fn reject(on: Submitted, reason: String) -> Result<Done, Refusal> {
    take(on, Step::Reject, Some(reason), None).await
}

#[server(prefix = "/fn", endpoint = "assign", input = Json)]
pub async fn assign(on: Submitted, to: UserId) -> Result<Done, Refusal> {
    let visit = visit();
    as_shown(
        on.shown,
        publishing::assign(&visit.app, visit.actor()?, &on.item, &to, on.submission.as_deref()),
    )
    .await?;
    Ok(Done::saying("done-assign"))
}

/// Each item comes with the submission that was listed for it.
#[server(prefix = "/fn", endpoint = "decide_many", input = Json)]
pub async fn decide_many(
    items: Vec<(ItemId, String)>,
    #[server(default)] shown: Vec<Shown>,
    step: Step,
    format: Option<Format>,
    reason: Option<String>,
) -> Result<Done, Refusal> {
    if step.needs_reason() && reason.as_deref().is_none_or(|reason| reason.trim().is_empty()) {
        return Err(Error::invalid("reason", Problem::Required).into());
    }
    let (visit, items) = (visit(), items.into_iter().map(|(item, sent)| (item, Some(sent))).collect());
    let decision =
        Decision { reason, format: format.filter(|_| step == Step::DecideFormat), ..Decision::of(step) };
    Ok(Done::with_results(results_of(
        &as_shown(shown, publishing::decide_many(&visit.app, visit.actor()?, items, &decision)).await?,
    )))
}

reads_form!(Claim, Release, TakeOver; form => { on: submitted(form)? });
reads_form!(ApproveStory, FinalApprove, Publish; form => { on: submitted(form)?, reason: form.owned("reason") });
reads_form!(DecideFormat, Approve; form => { on: submitted(form)?, format: form.choice("format")?, reason: form.owned("reason") });
reads_form!(RequestChanges, Reject; form => { on: submitted(form)?, reason: form.text("reason") });
reads_form!(Assign; form => { on: submitted(form)?, to: form.required("assignee_id")? });
reads_form!(DecideMany; form => {
    items: form.all("items").filter_map(|ticked| ticked.split_once(':')).map(|(item, sent)| (item.into(), sent.to_owned())).collect(),
    shown: form.shown(),
    step: form.choice("action")?.ok_or(Error::invalid("action", Problem::Required))?,
    format: form.choice("format")?,
    reason: form.owned("reason"),
});

fn submitted(form: &Fields) -> Result<Submitted> {
    Ok(Submitted {
        item: form.required("item")?,
        submission: form.owned("submission_id"),
        shown: form.shown(),
        queue: QueueQuery::from_address(form)?,
    })
}

/// Once it has left this reviewer, their next submission opens.
#[cfg(feature = "ssr")]
async fn take(
    on: Submitted,
    step: Step,
    reason: Option<String>,
    format: Option<Format>,
) -> Result<Done, Refusal> {
    let visit = visit();
    let (app, actor) = (&visit.app, visit.actor()?);
    let filter = on.queue.filter(actor)?;
    let decision = Decision { step, reason, format, submission_id: on.submission };
    let changed = as_shown(on.shown, publishing::decide(app, actor, &on.item, decision)).await?;
    let mut done = Done::saying(&format!("done-{}", step.name()));
    if matches!(step, Step::Claim | Step::TakeOver | Step::FinalApprove) {
        return Ok(done);
    }
    let next = match reading::summary(app, Some(actor), changed.id(), Prefer::Submitted).await {
        Ok(decided) => {
            done.message =
                done.message.map(|said| t!("done-about", item = decided.title(visit.locale), said = said));
            reading::next_to_review(app, actor, &filter, &decided).await.unwrap_or_default()
        }
        Err(_) => None,
    };
    Ok(done.then(Next::Show(
        on.queue.fields().at(&next.as_ref().map_or(paths::QUEUE.to_owned(), paths::submission)),
    )))
}
