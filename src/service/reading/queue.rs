use crate::domain::{Actor, Item, ItemId, NotAllowed, Prefer, Result, SiteRole};
use crate::service::perspective::present_page;
use crate::service::{App, Cursor, ItemView, Page, PageRequest};
use crate::store::desks;
use crate::store::queue::{self, Assignee, QueueFilter, Workload};

/// Lists submissions as they were frozen, to staff only.
pub async fn queue(
    app: &App,
    actor: &Actor,
    filter: &QueueFilter,
    page: &PageRequest,
) -> Result<Page<ItemView>> {
    require_staff(actor)?;
    let mut conn = app.db.read().await?;
    let found = queue::page(&mut conn, filter, page).await?;
    present_page(&mut conn, Some(actor), found, Prefer::Submitted).await
}

pub async fn queue_length(app: &App, actor: &Actor, filter: &QueueFilter) -> Result<i64> {
    require_staff(actor)?;
    queue::count(&mut app.db.read().await?, filter).await
}

pub async fn workload(app: &App, actor: &Actor) -> Result<Workload> {
    require_staff(actor)?;
    queue::workload(&mut app.db.read().await?, &actor.id, own_desk(actor)).await
}

#[derive(Clone, Debug, Default, serde::Serialize, serde::Deserialize)]
pub struct Neighbours {
    pub previous: Option<ItemId>,
    pub next: Option<ItemId>,
}

/// Returns the rows on either side of where this submission stands, or would stand, in a list.
pub async fn neighbours(
    app: &App,
    actor: &Actor,
    filter: &QueueFilter,
    item: &ItemView,
) -> Result<Neighbours> {
    require_staff(actor)?;
    let Some(place) = place_of(item, filter) else { return Ok(Neighbours::default()) };
    let (mut conn, one) = (app.db.read().await?, PageRequest { limit: 1, after: Some(place) });
    let id = |mut page: Page<Item>| page.items.pop().map(|item| item.id);
    Ok(Neighbours {
        previous: id(queue::page_before(&mut conn, filter, &one).await?),
        next: id(queue::page(&mut conn, filter, &one).await?),
    })
}

/// Returns the first submission after `done`, or else from the top of the list, that is assigned to this person or
/// waits at their desk.
pub async fn next_to_review(
    app: &App,
    actor: &Actor,
    filter: &QueueFilter,
    done: &ItemView,
) -> Result<Option<ItemId>> {
    require_staff(actor)?;
    let mut conn = app.db.read().await?;
    let theirs = QueueFilter { assignee: Some(Assignee::User(actor.id.clone())), ..filter.clone() };
    let waiting = QueueFilter {
        assignee: Some(Assignee::Nobody),
        desk: own_desk(actor).or(filter.desk),
        ..filter.clone()
    };
    let lists = [theirs, waiting]
        .into_iter()
        .filter(|list| filter.assignee.is_none() || filter.assignee == list.assignee);
    for after in [place_of(done, filter), None] {
        let mut found = Vec::new();
        for list in lists.clone() {
            found.extend(
                queue::page(&mut conn, &list, &PageRequest { limit: 2, after: after.clone() }).await?.items,
            );
        }
        let sent = |item: &Item| (item.submission.as_ref().map(|sent| sent.submitted_at), item.id.clone());
        if let Some(next) = found.into_iter().filter(|item| item.id != done.id).min_by_key(sent) {
            return Ok(Some(next.id));
        }
    }
    Ok(None)
}

/// Returns whether this person has judged an earlier submission of the item, and so knows its text.
pub async fn has_judged_before(app: &App, actor: &Actor, item: &ItemView) -> Result<bool> {
    let judges = desks::judges_of(&mut app.db.read().await?, &item.id).await?;
    Ok(judges
        .iter()
        .any(|(judge, sent)| *judge == actor.id && item.submission().is_none_or(|open| open.id != *sent)))
}

fn own_desk(actor: &Actor) -> Option<SiteRole> {
    (!actor.is_admin()).then_some(actor.role)
}

fn place_of(item: &ItemView, filter: &QueueFilter) -> Option<Cursor> {
    let sent = item.submission()?;
    let key = if filter.is_of_decided() { sent.closed_at? } else { sent.submitted_at };
    Some(Cursor { key, id: item.id.0.clone() })
}

pub fn require_staff(actor: &Actor) -> Result<()> {
    if actor.role.reviews() { Ok(()) } else { Err(NotAllowed::SiteRole.into()) }
}
