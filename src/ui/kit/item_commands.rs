//! The commands on an item that any list or page may offer.

use super::*;
use crate::service::Changed;

named_enum! {
    /// The variants are in menu order, and each has its command's name.
    pub enum ItemAction {
        Withdraw = "withdraw",
        Restore = "restore",
        Recover = "recover",
        Resubmit = "resubmit",
        Reopen = "reopen",
        Discard = "discard",
        Unpublish = "unpublish",
        Archive = "archive",
        Delete = "delete",
    }
}

impl ItemAction {
    pub(super) fn parts(self) -> (Action, &'static str, Glyph) {
        match self {
            Self::Withdraw => (Action::Withdraw, Withdraw::PATH, LuUndo2),
            Self::Restore => (Action::Restore, Restore::PATH, LuGlobe),
            Self::Recover => (Action::Recover, Recover::PATH, LuRotateCcw),
            Self::Resubmit => (Action::Resubmit, Resubmit::PATH, LuSend),
            Self::Reopen => (Action::Reopen, Reopen::PATH, LuRotateCcw),
            Self::Discard => (Action::Discard, Discard::PATH, LuFileX),
            Self::Unpublish => (Action::Unpublish, Unpublish::PATH, LuEyeOff),
            Self::Archive => (Action::Archive, Archive::PATH, LuArchive),
            Self::Delete => (Action::Delete, Delete::PATH, LuTrash2),
        }
    }
}

#[command]
async fn withdraw(visit: &Visit, item: ItemId) -> Result<Done> {
    act(visit, ItemAction::Withdraw, &item, publishing::withdraw(&visit.app, visit.actor()?, &item)).await
}

#[command]
pub async fn restore(visit: &Visit, item: ItemId, #[server(default)] with_works: bool) -> Result<Done> {
    let (app, actor) = (&visit.app, visit.actor()?);
    if !with_works {
        return act(visit, ItemAction::Restore, &item, publishing::restore(app, actor, &item)).await;
    }
    let (_, refused) = publishing::restore_with_works(app, actor, &item).await?;
    Ok(Done::saying(if refused.is_empty() {
        "done-restore-with-works"
    } else {
        "done-restore-with-some-works"
    }))
}

#[command]
async fn recover(visit: &Visit, item: ItemId) -> Result<Done> {
    act(visit, ItemAction::Recover, &item, item::recover(&visit.app, visit.actor()?, &item)).await
}

#[command]
async fn resubmit(visit: &Visit, item: ItemId) -> Result<Done> {
    act(visit, ItemAction::Resubmit, &item, publishing::resubmit(&visit.app, visit.actor()?, &item)).await
}

#[command]
async fn reopen(visit: &Visit, item: ItemId, back: Option<String>) -> Result<Done> {
    let done =
        act(visit, ItemAction::Reopen, &item, publishing::reopen(&visit.app, visit.actor()?, &item)).await?;
    // The item becomes a draft, which is not in the queue.
    let is_in_queue = back.is_some_and(|back| back.starts_with(&paths::submission(&item)));
    Ok(if is_in_queue { done.to(paths::QUEUE) } else { done })
}

#[command]
async fn discard(visit: &Visit, item: ItemId) -> Result<Done> {
    act(visit, ItemAction::Discard, &item, item::discard(&visit.app, visit.actor()?, &item)).await
}

#[command]
async fn unpublish(visit: &Visit, item: ItemId, reason: Option<String>) -> Result<Done> {
    let work = publishing::unpublish(&visit.app, visit.actor()?, &item, reason.as_deref());
    act(visit, ItemAction::Unpublish, &item, work).await
}

#[command]
async fn archive(visit: &Visit, item: ItemId, reason: Option<String>, back: Option<String>) -> Result<Done> {
    let work = publishing::archive(&visit.app, visit.actor()?, &item, reason.as_deref());
    leave_its_pages(visit, act(visit, ItemAction::Archive, &item, work).await?, &item, back)
}

#[command]
async fn delete(visit: &Visit, item: ItemId, back: Option<String>) -> Result<Done> {
    let work = item::delete(&visit.app, visit.actor()?, &item);
    leave_its_pages(visit, act(visit, ItemAction::Delete, &item, work).await?, &item, back)
}

/// The message depends on the item's state before the action.
async fn act(
    visit: &Visit,
    action: ItemAction,
    id: &ItemId,
    work: impl Future<Output = Result<Changed>>,
) -> Result<Done> {
    let before = visit.item(id, Prefer::Addressed).await?;
    work.await?;
    Ok(Done::saying(&format!("done-{}", super::action_key(&before, action))))
}

/// The action may have closed the item's own pages to the person who acted.
fn leave_its_pages(visit: &Visit, done: Done, item: &ItemId, back: Option<String>) -> Result<Done> {
    let role = visit.actor()?.role;
    let home = if role.reviews() { paths::home(role) } else { paths::LIBRARY };
    Ok(if back.is_some_and(|back| back.contains(&item.0)) { done.to(home) } else { done })
}
