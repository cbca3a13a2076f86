//! Refusing a command from a page that is out of date, and saying who changed what.

use std::cell::RefCell;

use super::{App, Cursor, ItemView, PageRequest};
use crate::domain::{
    Actor, Aspect, Edition, Error, Item, ItemId, ItemRole, Named, Prefer, Result, ReviewStep, Shown,
};
use crate::store::audit::{self, AuditAction, AuditFilter};
use crate::store::{Conn, revisions, users};

const MOVES: [AuditAction; 12] = [
    AuditAction::ItemRequestPublish,
    AuditAction::ItemWithdraw,
    AuditAction::ItemUnpublish,
    AuditAction::ItemTakeDown,
    AuditAction::ItemRestore,
    AuditAction::ItemArchive,
    AuditAction::ItemPublish,
    AuditAction::ItemOpenVersion,
    AuditAction::ItemDiscard,
    AuditAction::ItemResubmit,
    AuditAction::ItemReopen,
    AuditAction::ReviewAssign,
];

tokio::task_local! {
    static SHOWN: RefCell<Vec<Shown>>;
}

/// Runs a command, which is refused in its own transaction if an item that it acts on no longer stands as shown.
pub fn as_shown<T>(shown: Vec<Shown>, command: impl Future<Output = T>) -> impl Future<Output = T> {
    // A command's future is large, and each caller would otherwise hold copies of it on the stack.
    SHOWN.scope(RefCell::new(shown), Box::pin(command))
}

impl ItemView {
    pub fn shown(&self) -> Shown {
        let under_review =
            self.submission().filter(|sent| self.edition == Edition::Submitted && sent.closed_at.is_none());
        Shown {
            edition: Some(self.edition),
            revision: Some(self.revision),
            status: Some(self.status),
            assignee: under_review
                .map(|sent| sent.assignee.as_ref().map(|id| id.0.clone()).unwrap_or_default()),
            pen_name: under_review.map(|_| self.owner_name.clone()),
            ..Shown::unchecked(&self.id)
        }
    }
}

/// Checks the item once against what [`as_shown`] was given. Only its writers and staff are told who changed it.
pub(super) async fn require_as_shown(
    conn: &mut Conn,
    actor: &Actor,
    role: Option<ItemRole>,
    item: &Item,
) -> Result<()> {
    let take =
        |all: &RefCell<Vec<Shown>>| all.borrow_mut().extract_if(.., |shown| shown.item == item.id).next();
    let Some(shown) = SHOWN.try_with(take).ok().flatten().filter(|_| role.is_some() || actor.role.reviews())
    else {
        return Ok(());
    };
    let prefer = match shown.edition {
        Some(Edition::Working | Edition::Override) => Prefer::Working,
        Some(Edition::Submitted) => Prefer::Submitted,
        Some(Edition::Live) => Prefer::Live,
        None => Prefer::Addressed,
    };
    let seen = |prefer| item.edition_for(Some(actor), role, prefer);
    let Some(edition) = seen(prefer).or_else(|| seen(Prefer::Addressed)) else { return Ok(()) };
    let Some(what) = shown.what_changed(item, edition) else { return Ok(()) };
    let by = match what {
        Aspect::PenName => Some(item.owner.name.clone()),
        Aspect::Text => author_of(conn, &item.id, item.text_of(edition).1).await?,
        Aspect::Status | Aspect::Assignee => {
            let actions = ReviewStep::ALL.iter().map(|&step| step.into()).chain(MOVES).collect();
            let moves = AuditFilter { item_id: Some(item.id.clone()), actions, ..AuditFilter::default() };
            let last = audit::page(conn, &moves, &PageRequest::first(1)).await?.items.pop();
            // A reviewer is not told who began a draft.
            last.filter(|row| role.is_some() || row.entry.action != AuditAction::ItemOpenVersion)
                .and_then(|row| row.actor_name)
        }
    };
    Err(Error::Stale { what, by })
}

/// Returns who last saved an item's draft, but only to someone with a role on it.
pub(crate) async fn last_writer(app: &App, actor: &Actor, id: &ItemId) -> Result<Option<String>> {
    let view = super::reading::summary(app, Some(actor), id, Prefer::Working).await?;
    if view.my_role.is_none() {
        return Ok(None);
    }
    author_of(&mut app.db.read().await?, id, view.revision).await
}

async fn author_of(conn: &mut Conn, id: &ItemId, revision: i64) -> Result<Option<String>> {
    let page = PageRequest { limit: 1, after: Some(Cursor { key: revision + 1, id: String::new() }) };
    let Some(save) = revisions::history(conn, id, &page).await?.items.pop() else { return Ok(None) };
    Ok(users::find(conn, &save.author_id).await?.map(|author| author.name))
}
