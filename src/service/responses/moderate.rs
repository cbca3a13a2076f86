use super::{find_visible, save, tell, tell_of_approval};
use crate::domain::{
    Action, Actor, Error, ItemId, Kind, NotAllowed, Problem, Response, ResponseState, Result, UserId,
    WrongState,
};
use crate::service::change::Change;
use crate::service::{App, Changed};
use crate::store::audit::{self, AuditAction};
use crate::store::notifications::NoticeKind;
use crate::store::{Tx, blocks, responses, users};

/// `revision` names the words that were read. It is required once a response has been edited.
pub async fn approve(app: &App, actor: &Actor, id: &str, revision: Option<i64>) -> Result<Response> {
    let mut tx = app.db.write_private().await?;
    let was = find_visible(&mut tx, actor, id).await?;
    if !was.may_be_approved_by(actor) {
        return Err(NotAllowed::Approver.into());
    }
    match (was.state, revision) {
        (_, Some(read)) if read != was.revision => return Err(WrongState::ResponseChanged.into()),
        (ResponseState::Approved, _) => return Ok(was),
        (_, None) if was.revision > 1 => return Err(Error::invalid("revision", Problem::Required)),
        _ => {}
    }
    if users::find(&mut tx, &was.author_id).await?.is_some_and(|author| author.owner().needs_consent()) {
        return Err(Error::ConsentRequired);
    }
    let approved = Response { state: ResponseState::Approved, ..was };
    save(&mut tx, &approved, ResponseState::Pending).await?;
    audit::add(
        &mut tx,
        audit::Entry::now(AuditAction::ResponseApprove, Some(&actor.id)).on_item(&approved.story_id),
    )
    .await?;
    tell_of_approval(&mut tx, actor, &approved).await?;
    tx.commit().await.map(|()| approved)
}

/// Only the story's owner or a moderator may remove a response.
pub async fn remove(app: &App, actor: &Actor, id: &str) -> Result<()> {
    let mut tx = app.db.write_private().await?;
    let response = find_visible(&mut tx, actor, id).await?;
    if !response.is_removed_by(actor) {
        return Err(NotAllowed::Approver.into());
    }
    remove_in(&mut tx, actor, response).await?;
    tx.commit().await
}

pub(in crate::service) async fn remove_in(tx: &mut Tx, actor: &Actor, was: Response) -> Result<()> {
    if matches!(was.state, ResponseState::Removed | ResponseState::Deleted) {
        return Ok(());
    }
    let removed_by_moderator = was.removed_by_moderator || actor.id != was.story_owner_id;
    save(tx, &Response { state: ResponseState::Removed, removed_by_moderator, ..was.clone() }, was.state)
        .await?;
    audit::add(tx, audit::Entry::now(AuditAction::ResponseRemove, Some(&actor.id)).on_item(&was.story_id))
        .await?;
    tell(tx, actor, vec![was.author_id.clone()], NoticeKind::ResponseRemoved, &was).await
}

/// Lets the owner close or reopen a story's responses. Those already approved stay.
pub async fn close(app: &App, actor: &Actor, story: &ItemId, is_closed: bool) -> Result<Changed> {
    let mut tx = app.db.write_private().await?;
    let mut change = Change::authorized(&mut tx, actor, story, Action::CloseResponses).await?;
    if change.item.kind() != Kind::Story {
        return Err(Error::NotFound);
    }
    if std::mem::replace(&mut change.item.responses_closed, is_closed) == is_closed {
        return Ok(change.unchanged());
    }
    change
        .audit(if is_closed { AuditAction::ItemCloseResponses } else { AuditAction::ItemOpenResponses }, None)
        .await?;
    let changed = change.save().await?;
    tx.commit().await.map(|()| changed)
}

/// Blocks a person from responding to the actor's stories. Their pending responses are removed, and they are not told.
pub async fn block(app: &App, actor: &Actor, person: &UserId) -> Result<()> {
    let mut tx = app.db.write_private().await?;
    users::find(&mut tx, person).await?.filter(|user| user.id != actor.id).ok_or(Error::NotFound)?;
    if blocks::set(&mut tx, &actor.id, person, true).await? {
        responses::remove_pending(&mut tx, &actor.id, person).await?;
        audit::add(&mut tx, audit::Entry::now(AuditAction::ResponseBlock, Some(&actor.id)).on_user(person))
            .await?;
    }
    tx.commit().await
}

pub async fn unblock(app: &App, actor: &Actor, person: &UserId) -> Result<()> {
    let mut tx = app.db.write_private().await?;
    if blocks::set(&mut tx, &actor.id, person, false).await? {
        audit::add(&mut tx, audit::Entry::now(AuditAction::ResponseUnblock, Some(&actor.id)).on_user(person))
            .await?;
    }
    tx.commit().await
}

pub async fn blocked(app: &App, actor: &Actor) -> Result<Vec<(UserId, String)>> {
    blocks::by(&mut app.db.read().await?, &actor.id).await
}
