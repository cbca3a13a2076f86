use super::{AiReview, JobState};
use crate::content::{proofread, secret};
use crate::domain::{Action, Actor, Error, ItemId, NotAllowed, Prefer, Report, Result, Status};
use crate::service::change::Change;
use crate::service::item::room::settle_item;
use crate::service::throttle::{self, Limit};
use crate::service::{App, HOUR, reading};
use crate::store::audit::{self, AuditAction};
use crate::store::notifications::NoticeKind;
use crate::store::{ai_reviews, items};

const REQUESTS_AN_HOUR: i64 = 10;

/// Queues a review of the working text as it is now. Text goes to the site's model only at its
/// owner's own request, never at an `ADMIN`'s.
pub async fn request(app: &App, actor: &Actor, id: &ItemId, with_model: bool) -> Result<AiReview> {
    settle_item(app, id).await?;
    let mut tx = app.db.write_private().await?;
    let mut change = Change::authorized(&mut tx, actor, id, Action::RequestAiReview).await?;
    let critic = app.critic.as_ref().filter(|_| with_model && change.is_by_owner());
    let revision = change.item.working.revision;
    let is_repeat = |earlier: &AiReview| {
        earlier.state == JobState::Queued
            && (earlier.revision, earlier.with_model) == (revision, critic.is_some())
    };
    if let Some(queued) = ai_reviews::of_item(change.tx, id).await?.into_iter().find(is_repeat) {
        return Ok(queued);
    }
    throttle::spend_in(
        app,
        change.tx,
        &[Limit::new(&format!("automated review {}", actor.id), REQUESTS_AN_HOUR, HOUR)],
    )
    .await?;
    let engines =
        [proofread::engine()].into_iter().chain(critic.map(|critic| critic.model.clone())).collect();
    let review = AiReview {
        id: secret::id(),
        item_id: id.clone(),
        revision,
        version: change.item.working.number,
        requested_by: actor.id.clone(),
        with_model: critic.is_some(),
        state: JobState::Queued,
        percent: 0,
        attempts: 0,
        report: Report { engines, ..Report::default() },
        created_at: change.now,
    };
    ai_reviews::add(change.tx, &review).await?;
    if change.is_by_owner() {
        change.audit(AuditAction::AiReviewRequest, None).await?;
    } else {
        change.audit_override(AuditAction::AiReviewRequest, NoticeKind::OverrideReviewed).await?;
    }
    tx.commit().await?;
    Ok(review)
}

/// Returns the reviews that this person may see, newest first. Findings quote the text, so an `ADMIN` who reads a
/// review of unsubmitted text is audited as having opened the draft.
pub async fn reviews(app: &App, actor: &Actor, id: &ItemId) -> Result<Vec<AiReview>> {
    let (found, quotes_a_draft) = shown_to(app, actor, id).await?;
    if quotes_a_draft {
        reading::record_override(app, actor, id).await?;
    }
    Ok(found)
}

/// Returns the same list as [`reviews`], without the findings.
pub async fn reviews_at_a_glance(app: &App, actor: &Actor, id: &ItemId) -> Result<Vec<AiReview>> {
    let (found, _) = shown_to(app, actor, id).await?;
    Ok(found.into_iter().map(|review| AiReview { report: Report::default(), ..review }).collect())
}

/// Also returns whether any of the reviews is of someone else's text that was never submitted.
async fn shown_to(app: &App, actor: &Actor, id: &ItemId) -> Result<(Vec<AiReview>, bool)> {
    let view = reading::summary(app, Some(actor), id, Prefer::Addressed).await?;
    if !view.can(Action::ReadAiReviews) {
        return Err(Error::NotAuthor);
    }
    let mut conn = app.db.read().await?;
    let item = items::find(&mut conn, id).await?.ok_or(Error::NotFound)?;
    let submissions = items::submissions(&mut conn, id).await?;
    let mut found = ai_reviews::of_item(&mut conn, id).await?;
    drop(conn);
    let was_submitted = |review: &AiReview| {
        review.version <= view.version
            && submissions
                .iter()
                .any(|sent| sent.revision == review.revision && sent.outcome != Some(Status::Draft))
    };
    found.retain(|review| item.shows_automated_review_to(actor, was_submitted(review)));
    if !view.is_mine {
        found.iter_mut().for_each(|review| review.report.findings.retain(|finding| !finding.is_private));
    }
    let quotes_a_draft = view.my_role.is_none() && !found.iter().all(was_submitted);
    Ok((found, quotes_a_draft))
}

pub async fn delete(app: &App, actor: &Actor, id: &str) -> Result<()> {
    if !may_delete(actor) {
        return Err(NotAllowed::SiteRole.into());
    }
    let mut tx = app.db.write_private().await?;
    let review = ai_reviews::find(&mut tx, id).await?.ok_or(Error::NotFound)?;
    ai_reviews::remove(&mut tx, id).await?;
    audit::add(
        &mut tx,
        audit::Entry::now(AuditAction::AiReviewDelete, Some(&actor.id)).on_item(&review.item_id),
    )
    .await?;
    tx.commit().await
}

pub(crate) fn may_delete(actor: &Actor) -> bool {
    actor.is_admin()
}
