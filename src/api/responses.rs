//! Readers' responses, and what a story's owner or a moderator does about them.

use axum::Json;
use axum::extract::Path;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::comments::EditBody;
use super::items::answer;
use super::json::{Answer, Created, ItemJson, List, SUCCESS, Success, Time, created};
use super::moderation::ReportBody;
use super::request::{Body, Caller, Paging, Params};
use crate::domain::{ItemId, Response, ResponseState, UserId};
use crate::service::responses::{self, NewResponse};
use crate::service::{moderation, readership};

#[derive(Serialize, JsonSchema)]
pub struct ResponseJson {
    id: String,
    story_id: ItemId,
    chapter_id: Option<String>,
    /// The thread's first response, for a reply.
    parent_id: Option<String>,
    author_id: UserId,
    author_name: String,
    body: String,
    state: ResponseState,
    revision: i64,
    created_at: Time,
}

impl From<Response> for ResponseJson {
    fn from(response: Response) -> Self {
        Self {
            id: response.id,
            story_id: response.story_id,
            chapter_id: response.chapter_id,
            parent_id: response.thread_id,
            author_id: response.author_id,
            author_name: response.author_name,
            body: response.body,
            state: response.state,
            revision: response.revision,
            created_at: Time(response.created_at),
        }
    }
}

#[derive(Deserialize, JsonSchema)]
pub struct ChapterQuery {
    chapter_id: Option<String>,
}

pub async fn list(
    caller: Caller,
    Path(id): Path<ItemId>,
    Params(query): Params<ChapterQuery>,
    Paging(page): Paging,
) -> Answer<List<ResponseJson>> {
    let story = readership::public_story(&caller.app, caller.viewer(), &id).await?;
    let found =
        responses::list(&caller.app, caller.viewer(), &story, query.chapter_id.as_deref(), &page).await?;
    Ok(List::of(found, Into::into))
}

pub async fn waiting(caller: Caller, Paging(page): Paging) -> Answer<List<ResponseJson>> {
    Ok(List::of(responses::waiting(&caller.app, caller.actor()?, &page).await?, |(response, _)| {
        response.into()
    }))
}

#[derive(Deserialize, JsonSchema)]
pub struct ResponseBody {
    /// Plain text.
    body: String,
    chapter_id: Option<String>,
    parent_id: Option<String>,
}

pub async fn add(
    caller: Caller,
    Path(id): Path<ItemId>,
    Body(given): Body<ResponseBody>,
) -> Created<ResponseJson> {
    let new = NewResponse { body: given.body, chapter_id: given.chapter_id, parent_id: given.parent_id };
    created(responses::respond(&caller.app, caller.actor()?, &id, new).await?.into())
}

pub async fn edit(
    caller: Caller,
    Path(id): Path<String>,
    Body(given): Body<EditBody>,
) -> Answer<ResponseJson> {
    Ok(Json(responses::edit(&caller.app, caller.actor()?, &id, &given.body).await?.into()))
}

pub async fn delete(caller: Caller, Path(id): Path<String>) -> Answer<Success> {
    let (app, actor) = (&caller.app, caller.actor()?);
    match responses::find(app, actor, &id).await?.author_id == actor.id {
        true => responses::delete(app, actor, &id).await,
        false => responses::remove(app, actor, &id).await,
    }
    .map(|()| SUCCESS)
}

#[derive(Deserialize, JsonSchema)]
pub struct ApprovalBody {
    /// The one that was read. It is required once a response has been edited.
    revision: Option<i64>,
}

pub async fn approve(
    caller: Caller,
    Path(id): Path<String>,
    Body(given): Body<ApprovalBody>,
) -> Answer<ResponseJson> {
    Ok(Json(responses::approve(&caller.app, caller.actor()?, &id, given.revision).await?.into()))
}

pub async fn report(
    caller: Caller,
    Path(id): Path<String>,
    Body(given): Body<ReportBody>,
) -> Created<Success> {
    moderation::report_response(&caller.app, caller.actor()?, &id, &given.reason).await?;
    created(SUCCESS.0)
}

pub async fn close(caller: Caller, Path(id): Path<ItemId>) -> Answer<ItemJson> {
    answer(&caller, responses::close(&caller.app, caller.actor()?, &id, true).await?).await
}

pub async fn reopen(caller: Caller, Path(id): Path<ItemId>) -> Answer<ItemJson> {
    answer(&caller, responses::close(&caller.app, caller.actor()?, &id, false).await?).await
}

#[derive(Serialize, JsonSchema)]
pub struct BlockedJson {
    id: UserId,
    name: String,
}

pub async fn blocked(caller: Caller) -> Answer<List<BlockedJson>> {
    Ok(List::whole(responses::blocked(&caller.app, caller.actor()?).await?, |(id, name)| BlockedJson {
        id,
        name,
    }))
}

pub async fn block(caller: Caller, Path(user): Path<UserId>) -> Answer<Success> {
    responses::block(&caller.app, caller.actor()?, &user).await.map(|()| SUCCESS)
}

pub async fn unblock(caller: Caller, Path(user): Path<UserId>) -> Answer<Success> {
    responses::unblock(&caller.app, caller.actor()?, &user).await.map(|()| SUCCESS)
}
