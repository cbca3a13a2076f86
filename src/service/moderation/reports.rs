use super::{AbuseReport, Ruling, require_moderator};
use crate::content::secret;
use crate::domain::{
    Action, Actor, Error, ItemId, NotAllowed, Prefer, ResponseState, Result, SiteRole, UserId, WrongState,
    text,
};
use crate::service::change::Change;
use crate::service::perspective::present_ids;
use crate::service::throttle::{self, Limit};
use crate::service::{App, HOUR, ItemView, Page, PageRequest, now, publishing, responses, stale};
use crate::store::audit::{self, AuditAction};
use crate::store::notifications::{self, Notice, NoticeKind};
use crate::store::{self, Tx, desks, items, last_changes};

/// A reader asks the moderators to look at something public. Its owner is never told who asked.
pub async fn report(app: &App, actor: &Actor, id: &ItemId, reason: &str) -> Result<()> {
    let reason = within_limits(app, actor, reason).await?;
    let mut tx = app.db.write_private().await?;
    let owner = Change::authorized(&mut tx, actor, id, Action::Report).await?.item.owner.id;
    file(tx, actor, (id, &owner), reason, None).await
}

/// Works as [`report`], for an approved response.
pub async fn report_response(app: &App, actor: &Actor, id: &str, reason: &str) -> Result<()> {
    let reason = within_limits(app, actor, reason).await?;
    let mut tx = app.db.write_private().await?;
    let response = responses::find_visible(&mut tx, actor, id).await?;
    if response.state != ResponseState::Approved || response.author_id == actor.id {
        return Err(WrongState::NotReportable.into());
    }
    file(tx, actor, (&response.story_id, &response.author_id), reason, Some((response.id, response.body)))
        .await
}

async fn within_limits(app: &App, actor: &Actor, reason: &str) -> Result<String> {
    let reason = text::required_note("reason", reason)?;
    throttle::spend(app, &[Limit::new(&format!("report {}", actor.id), 20, HOUR)]).await.map(|()| reason)
}

/// `writer` is the author of what is reported.
async fn file(
    mut tx: Tx,
    actor: &Actor,
    (id, writer): (&ItemId, &UserId),
    reason: String,
    response: Option<(String, String)>,
) -> Result<()> {
    let complaint = AbuseReport {
        id: secret::id(),
        item_id: id.clone(),
        reporter_id: actor.id.clone(),
        reporter_name: actor.name.clone(),
        reason,
        created_at: now(),
        ruling: None,
        response,
    };
    if !store::reports::add(&mut tx, &complaint).await? {
        return Err(WrongState::AlreadyReported.into());
    }
    audit::add(&mut tx, audit::Entry::now(AuditAction::ReportCreate, Some(&actor.id)).on_item(id)).await?;
    let notice = Notice {
        kind: NoticeKind::Reported,
        item_id: Some(id.clone()),
        actor_id: None,
        reason: None,
        at: now(),
    };
    for moderator in desks::on_duty_at(&mut tx, SiteRole::ContentAdmin).await? {
        if moderator != actor.id && moderator != *writer {
            notifications::add(&mut tx, &moderator, &notice).await?;
        }
    }
    tx.commit().await
}

/// Lists the reports, each with the item's approved version if the moderator can still see it.
pub async fn reports(
    app: &App,
    actor: &Actor,
    closed: bool,
    page: &PageRequest,
) -> Result<Page<(AbuseReport, Option<ItemView>)>> {
    require_moderator(actor)?;
    let mut conn = app.db.read().await?;
    let found = store::reports::page(&mut conn, closed, page).await?;
    let ids: Vec<_> = found.items.iter().map(|complaint| &complaint.item_id).collect();
    let views = present_ids(&mut conn, Some(actor), &ids, Prefer::Live).await?;
    Ok(found.map(|mut complaint| {
        let item = views.iter().find(|view| view.id == complaint.item_id).cloned();
        if item.as_ref().is_some_and(|item| item.is_mine) {
            complaint.reporter_name.clear();
        }
        (complaint, item)
    }))
}

/// Returns a reported response's current text, since its author may have edited it. It is empty for a reported item.
pub(crate) async fn reported_words(app: &App, actor: &Actor, report: &str) -> Result<String> {
    require_moderator(actor)?;
    let mut conn = app.db.read().await?;
    let complaint = store::reports::find(&mut conn, report).await?.ok_or(Error::NotFound)?;
    let Some((response, _)) = complaint.response else { return Ok(String::new()) };
    Ok(store::responses::find(&mut conn, &response).await?.map(|response| response.body).unwrap_or_default())
}

pub async fn count_open_reports(app: &App, actor: &Actor) -> Result<i64> {
    require_moderator(actor)?;
    store::reports::count_open(&mut app.db.read().await?).await
}

/// Upholding a report takes the item down, with a reason for its owner, and closes the item's other reports too. If the
/// report is of a response, only the response is removed.
pub async fn rule_on(app: &App, actor: &Actor, id: &str, ruling: Ruling, reason: Option<&str>) -> Result<()> {
    require_moderator(actor)?;
    let mut tx = app.db.write_private().await?;
    let complaint = store::reports::find(&mut tx, id).await?.ok_or(Error::NotFound)?;
    if complaint.ruling.is_some() {
        // A page that still showed the report as open is told who ruled on it.
        last_changes::note(&mut tx, &[id], "ruling", Some(&actor.id)).await?;
        return Err(WrongState::AlreadyDecided.into());
    }
    let item = items::find(&mut tx, &complaint.item_id).await?.ok_or(Error::NotFound)?;
    if item.owner.id == actor.id && !actor.is_admin() {
        return Err(NotAllowed::OwnWork.into());
    }
    if let (Ruling::Upheld, Some((response, _))) = (ruling, &complaint.response) {
        let found = store::responses::find(&mut tx, response).await?.ok_or(Error::NotFound)?;
        responses::remove_in(&mut tx, actor, found).await?;
        for alike in store::reports::open_on(&mut tx, &item.id).await? {
            if alike.response.as_ref().is_some_and(|(other, _)| other == response) {
                publishing::answer_report(&mut tx, actor, &alike, ruling).await?;
            }
        }
    } else if ruling == Ruling::Upheld {
        publishing::make_private(&mut tx, actor, &item.id, reason).await?;
        publishing::uphold_reports(&mut tx, actor, &item.id).await?;
    } else {
        stale::require_as_shown(&mut tx, actor, None, &item).await?;
        publishing::answer_report(&mut tx, actor, &complaint, ruling).await?;
    }
    tx.commit().await
}
