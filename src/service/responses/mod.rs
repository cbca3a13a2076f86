//! Readers' responses to a public story. One is public only once it is approved, word for word.

mod moderate;
mod read;
mod write;

pub(super) use moderate::remove_in;
pub use moderate::{approve, block, blocked, close, remove, unblock};
pub use read::{Thread, find, list, threads, waiting};
pub use write::{NewResponse, delete, edit, respond};

use super::{App, now};
use crate::domain::{Actor, Aspect, Error, Response, ResponseState, Result, UserId, WrongState};
use crate::store::notifications::{self, Notice, NoticeKind};
use crate::store::subjects::Subjects;
use crate::store::{Conn, Tx, items, last_changes, responses, settings};

/// Returns a response that this person can see. Once its story leaves public view, only its writer can.
pub(super) async fn find_visible(conn: &mut Conn, actor: &Actor, id: &str) -> Result<Response> {
    let response = responses::find(conn, id).await?.ok_or(Error::NotFound)?;
    let story = items::find(conn, &response.story_id).await?.ok_or(Error::NotFound)?;
    let is_open = story.is_in_catalog() && !settings::load(conn).await?.responses_off;
    match response.is_seen_by(Some(actor)) && (is_open || response.author_id == actor.id) {
        true => Ok(response),
        false => Err(Error::HIDDEN),
    }
}

/// Refuses a response edited since `revision`. It reads under the write lock, which a form's command then keeps.
pub(crate) async fn as_shown(app: &App, actor: &Actor, id: &str, revision: Option<i64>) -> Result<Response> {
    let mut tx = app.db.write_private().await?;
    match (find_visible(&mut tx, actor, id).await, revision) {
        (Err(Error::HIDDEN | Error::NotFound), Some(_)) => Err(WrongState::ResponseChanged.into()),
        (Ok(response), Some(shown)) if shown != response.revision => {
            Err(Error::Stale { what: Aspect::Text, by: Some(response.author_name) })
        }
        (found, _) => found,
    }
}

/// `was` is the previous state. The story's cached pages are dropped only if readers could notice the change.
async fn save(tx: &mut Tx, response: &Response, was: ResponseState) -> Result<()> {
    if [was, response.state].contains(&ResponseState::Approved) {
        tx.affects_visitors_in(&Subjects::items([&response.story_id]));
    }
    // A writer is not told which moderator dealt with their response.
    last_changes::note(tx, &[&response.id], "response", None).await?;
    tx.concerns.user(&response.story_owner_id);
    responses::save(tx, response).await
}

/// Nobody is notified of their own action.
async fn tell(
    tx: &mut Tx,
    by: &Actor,
    mut people: Vec<UserId>,
    kind: NoticeKind,
    about: &Response,
) -> Result<()> {
    people.retain(|person| *person != by.id);
    let names_writer = matches!(kind, NoticeKind::Responded | NoticeKind::Replied);
    let actor_id = names_writer.then(|| about.author_id.clone());
    let notice = Notice { kind, item_id: Some(about.story_id.clone()), actor_id, reason: None, at: now() };
    notifications::add_for_chapter(tx, &people, &notice, about.chapter_id.as_deref()).await
}

/// Notifies the writer and, unless this is an edit, those in the thread and the story's owner.
async fn tell_of_approval(tx: &mut Tx, by: &Actor, response: &Response) -> Result<()> {
    tell(tx, by, vec![response.author_id.clone()], NoticeKind::ResponseApproved, response).await?;
    if response.revision > 1 {
        return Ok(());
    }
    let mut thread =
        responses::replies_to(tx, &response.story_id, &Vec::from_iter(&response.thread_id)).await?;
    if let Some(first) = &response.thread_id {
        thread.extend(responses::find(tx, first).await?);
    }
    let is_other =
        |other: &Response| other.state == ResponseState::Approved && other.author_id != response.author_id;
    let people: Vec<_> = thread.into_iter().filter(is_other).map(|other| other.author_id).collect();
    let owner = &response.story_owner_id;
    if !people.contains(owner) && *owner != response.author_id {
        tell(tx, by, vec![owner.clone()], NoticeKind::Responded, response).await?;
    }
    tell(tx, by, people, NoticeKind::Replied, response).await
}
