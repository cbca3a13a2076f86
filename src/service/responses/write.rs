use super::{find_visible, save, tell, tell_of_approval};
use crate::content::secret;
use crate::domain::{
    Actor, Error, ItemId, NotAllowed, Problem, Response, ResponseState, Result, SiteRole, WrongState, text,
};
use crate::service::throttle::{self, Limit};
use crate::service::{App, DAY, MINUTE, now, readership};
use crate::store::notifications::{self, NoticeKind};
use crate::store::{Tx, blocks, desks, items, responses, settings, users};

#[derive(Clone, Debug, Default)]
pub struct NewResponse {
    pub body: String,
    pub chapter_id: Option<String>,
    /// This is the response being replied to. A reply takes its thread's chapter.
    pub parent_id: Option<String>,
}

/// A form that is sent twice makes one response.
pub async fn respond(app: &App, actor: &Actor, id: &ItemId, new: NewResponse) -> Result<Response> {
    let story = readership::public_story(app, Some(actor), id).await?;
    let body = cleaned(&new.body)?;
    let mut tx = app.db.write_private().await?;
    require_open(&mut tx, actor, id).await?;
    let (thread_id, chapter_id) = match &new.parent_id {
        None => (None, new.chapter_id),
        Some(parent) => {
            let parent = find_visible(&mut tx, actor, parent).await?;
            if parent.story_id != *id {
                return Err(Error::NotFound);
            }
            if parent.state != ResponseState::Approved {
                return Err(WrongState::ResponseChanged.into());
            }
            (parent.thread_id.or(Some(parent.id)), parent.chapter_id)
        }
    };
    if chapter_id
        .as_ref()
        .is_some_and(|id| story.outline.ink.is_some() || story.outline.chapter(id).is_none())
    {
        return Err(WrongState::ChapterGone.into());
    }
    let replies = responses::replies_to(&mut tx, id, &Vec::from_iter(&thread_id)).await?;
    text::at_most("replies", replies.len() + 1, Response::MAX_REPLIES)?;
    let response = Response {
        id: secret::id(),
        story_id: id.clone(),
        story_owner_id: story.owner_id,
        chapter_id,
        thread_id,
        author_id: actor.id.clone(),
        author_name: String::new(),
        body,
        state: ResponseState::Pending,
        revision: 1,
        created_at: now(),
        involves_learner: false,
        removed_by_moderator: false,
    };
    if let Some(twin) = responses::twin_since(&mut tx, &response, response.created_at - MINUTE).await? {
        return Ok(twin);
    }
    let response = send(app, &mut tx, actor, response, ResponseState::Pending).await?;
    tx.commit().await.map(|()| response)
}

/// Only its writer may edit a response, which then leaves public view until it is approved again.
pub async fn edit(app: &App, actor: &Actor, id: &str, body: &str) -> Result<Response> {
    let body = cleaned(body)?;
    let mut tx = app.db.write_private().await?;
    let was = own(&mut tx, actor, id).await?;
    if was.body == body {
        return Ok(was);
    }
    require_open(&mut tx, actor, &was.story_id).await?;
    let edited = Response { body, state: ResponseState::Pending, revision: was.revision + 1, ..was.clone() };
    let edited = send(app, &mut tx, actor, edited, was.state).await?;
    tx.commit().await.map(|()| edited)
}

/// Only its writer may delete a response. Other people's replies stay.
pub async fn delete(app: &App, actor: &Actor, id: &str) -> Result<()> {
    let mut tx = app.db.write_private().await?;
    let was = own(&mut tx, actor, id).await?;
    save(&mut tx, &Response { body: String::new(), state: ResponseState::Deleted, ..was.clone() }, was.state)
        .await?;
    tx.commit().await
}

/// An owner's response on their own story is approved at once, unless it needs a moderator.
async fn send(
    app: &App,
    tx: &mut Tx,
    actor: &Actor,
    response: Response,
    was: ResponseState,
) -> Result<Response> {
    let is_owner = actor.id == response.story_owner_id;
    let limits = [(10 * MINUTE, 10), (DAY, 100)].map(|(window, allowed)| {
        Limit::new(
            &format!("response {window} {is_owner} {}", actor.id),
            if is_owner { 10 * allowed } else { allowed },
            window,
        )
    });
    throttle::spend_in(app, tx, &limits).await?;
    save(tx, &response, was).await?;
    let mut response = responses::find(tx, &response.id).await?.ok_or(Error::Internal)?;
    if is_owner && response.may_be_approved_by(actor) {
        response.state = ResponseState::Approved;
        save(tx, &response, was).await?;
        tell_of_approval(tx, actor, &response).await?;
    } else if !users::find(tx, &actor.id).await?.is_some_and(|author| author.owner().needs_consent()) {
        let approvers = match response.needs_moderator() {
            true => desks::on_duty_at(tx, SiteRole::ContentAdmin).await?,
            false => vec![response.story_owner_id.clone()],
        };
        approvers.iter().for_each(|approver| tx.concerns.user(approver));
        let untold =
            notifications::not_yet_told(tx, &approvers, NoticeKind::ResponseWaiting, &response.story_id)
                .await?;
        tell(tx, actor, untold, NoticeKind::ResponseWaiting, &response).await?;
    }
    Ok(response)
}

async fn own(tx: &mut Tx, actor: &Actor, id: &str) -> Result<Response> {
    let response = find_visible(tx, actor, id).await?;
    if response.author_id == actor.id { Ok(response) } else { Err(NotAllowed::NotYourComment.into()) }
}

async fn require_open(tx: &mut Tx, actor: &Actor, id: &ItemId) -> Result<()> {
    let story = items::find(tx, id).await?.ok_or(Error::NotFound)?;
    if !story.is_in_catalog() {
        Err(WrongState::NotPublic.into())
    } else if story.responses_closed || settings::load(tx).await?.responses_off {
        Err(WrongState::ResponsesClosed.into())
    } else if blocks::exists(tx, &story.owner.id, &actor.id).await? {
        Err(NotAllowed::Blocked.into())
    } else {
        Ok(())
    }
}

fn cleaned(body: &str) -> Result<String> {
    let body = text::block("body", body, Response::MAX_CHARS)?.trim().to_owned();
    if body.is_empty() { Err(Error::invalid("body", Problem::Required)) } else { Ok(body) }
}
