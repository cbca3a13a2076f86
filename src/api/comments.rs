use axum::Json;
use axum::extract::Path;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::json::{Answer, Created, List, SUCCESS, Success, Time, created};
use super::request::{Body, Caller, Paging};
use crate::domain::{Audience, ItemId, Prefer, UserId};
use crate::service::comments::{self, Comment, NewComment, Thread};
use crate::service::{Cursor, Page, reading};

#[derive(Serialize, JsonSchema)]
pub struct CommentJson {
    id: String,
    /// The thread's first comment, for a reply.
    parent_id: Option<String>,
    author_id: UserId,
    author_name: String,
    body: String,
    quote: Option<String>,
    /// Words suggested in place of the quote.
    suggestion: Option<String>,
    accepted: bool,
    audience: Audience,
    staff_only: bool,
    version: i64,
    resolved: bool,
    /// These three place the passage in the text that the caller gets now. Only a list fills them in.
    outdated: bool,
    part: Option<String>,
    offset: Option<usize>,
    created_at: Time,
    edited_at: Option<Time>,
}

impl From<Comment> for CommentJson {
    fn from(comment: Comment) -> Self {
        Self {
            id: comment.id,
            parent_id: comment.thread_id,
            author_id: comment.author_id,
            author_name: comment.author_name,
            body: comment.body,
            quote: comment.anchor.map(|anchor| anchor.quote),
            suggestion: comment.suggestion,
            accepted: comment.is_accepted,
            audience: comment.audience,
            staff_only: comment.audience == Audience::Staff,
            version: comment.version,
            resolved: comment.resolved_at.is_some(),
            outdated: false,
            part: None,
            offset: None,
            created_at: Time(comment.created_at),
            edited_at: comment.edited_at.map(Time),
        }
    }
}

/// Oldest first, replies among the rest.
pub async fn list(caller: Caller, Path(id): Path<ItemId>, Paging(page): Paging) -> Answer<List<CommentJson>> {
    let actor = caller.actor()?;
    let item = reading::open(&caller.app, Some(actor), &id, Prefer::Addressed).await?;
    let flatten = |thread: Thread| {
        let (outdated, offset) = (thread.is_outdated(), thread.place.as_ref().map(|place| place.range.start));
        let first = CommentJson {
            outdated,
            offset,
            part: thread.place.map(|place| place.part),
            ..thread.first.into()
        };
        [first].into_iter().chain(thread.replies.into_iter().map(Into::into))
    };
    let all = comments::threads(&caller.app, actor, &item).await?.into_iter().flat_map(flatten).collect();
    let cursor = |comment: &CommentJson| Cursor { key: comment.created_at.0, id: comment.id.clone() };
    Ok(List::of(Page::cut(all, &page, cursor), |comment| comment))
}

#[derive(Deserialize, JsonSchema)]
pub struct CommentBody {
    body: String,
    quote: Option<String>,
    before: Option<String>,
    /// Words to put in place of the quote; empty to cut it.
    suggestion: Option<String>,
    parent_id: Option<String>,
    #[serde(default)]
    staff_only: bool,
}

pub async fn add(
    caller: Caller,
    Path(id): Path<ItemId>,
    Body(given): Body<CommentBody>,
) -> Created<CommentJson> {
    let CommentBody { body, quote, before, parent_id, staff_only, suggestion } = given;
    let new =
        NewComment { body, parent_id, quote, before: before.unwrap_or_default(), staff_only, suggestion };
    created(comments::comment(&caller.app, caller.actor()?, &id, new).await?.into())
}

pub async fn resolve(caller: Caller, Path(id): Path<String>) -> Answer<CommentJson> {
    Ok(Json(comments::resolve(&caller.app, caller.actor()?, &id, true).await?.into()))
}

pub async fn reopen(caller: Caller, Path(id): Path<String>) -> Answer<CommentJson> {
    Ok(Json(comments::resolve(&caller.app, caller.actor()?, &id, false).await?.into()))
}

#[derive(Deserialize, JsonSchema)]
pub struct EditBody {
    pub body: String,
}

pub async fn edit(
    caller: Caller,
    Path(id): Path<String>,
    Body(given): Body<EditBody>,
) -> Answer<CommentJson> {
    Ok(Json(comments::edit(&caller.app, caller.actor()?, &id, &given.body).await?.into()))
}

pub async fn delete(caller: Caller, Path(id): Path<String>) -> Answer<Success> {
    comments::delete(&caller.app, caller.actor()?, &id).await.map(|_| SUCCESS)
}
