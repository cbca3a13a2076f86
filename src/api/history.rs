use axum::Json;
use axum::extract::Path;
use schemars::JsonSchema;
use serde::Serialize;

use super::json::{Answer, ChapterJson, EventJson, ItemJson, List, Time};
use super::request::{Caller, Paging};
use crate::domain::{CustomField, ItemId, Prefer, ReviewState, Status, UserId};
use crate::service::admin::AuditAction;
use crate::service::item;
use crate::service::reading::{self, Snapshot, VersionEntry};

#[derive(Serialize, JsonSchema)]
pub struct VersionJson {
    id: String,
    version: i64,
    parent_id: Option<String>,
    status: Status,
    review_state: ReviewState,
    revision: i64,
    live: bool,
    published_at: Option<Time>,
    #[serde(skip_serializing_if = "Option::is_none")]
    review_reason: Option<String>,
}

pub async fn versions(caller: Caller, Path(id): Path<ItemId>) -> Answer<List<VersionJson>> {
    let found = reading::versions(&caller.app, caller.viewer(), &id).await?;
    Ok(List::whole(found, |VersionEntry { version, is_live }| VersionJson {
        id: version.id,
        version: version.number,
        parent_id: version.parent_id,
        status: version.status,
        review_state: version.status.review_state(),
        revision: version.revision,
        live: is_live,
        published_at: version.published_at.map(Time),
        review_reason: version.review.and_then(|mark| mark.reason),
    }))
}

#[derive(Serialize, JsonSchema)]
pub struct SnapshotJson {
    revision: i64,
    author_id: UserId,
    created_at: Time,
    title: String,
    description: String,
    tags: Vec<String>,
    word_count: usize,
    fields: Vec<CustomField>,
    events: Vec<EventJson>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    chapters: Vec<ChapterJson>,
}

impl From<Snapshot> for SnapshotJson {
    fn from(Snapshot { revision, author_id, created_at, outline, texts }: Snapshot) -> Self {
        Self {
            revision,
            author_id,
            created_at: Time(created_at),
            word_count: outline.words(),
            chapters: ChapterJson::all_of(&outline, &texts),
            title: outline.title,
            description: outline.summary,
            tags: outline.tags,
            fields: outline.fields,
            events: outline.events.into_iter().map(Into::into).collect(),
        }
    }
}

pub async fn revisions(
    caller: Caller,
    Path(id): Path<ItemId>,
    Paging(page): Paging,
) -> Answer<List<SnapshotJson>> {
    Ok(List::of(reading::revisions(&caller.app, caller.actor()?, &id, &page).await?, Into::into))
}

pub async fn revision(caller: Caller, Path((id, number)): Path<(ItemId, i64)>) -> Answer<SnapshotJson> {
    Ok(Json(reading::revision(&caller.app, caller.actor()?, &id, number).await?.into()))
}

pub async fn revert(caller: Caller, Path((id, number)): Path<(ItemId, i64)>) -> Answer<ItemJson> {
    super::items::answer(&caller, item::revert(&caller.app, caller.actor()?, &id, number).await?).await
}

pub async fn conflicts(
    caller: Caller,
    Path(id): Path<ItemId>,
    Paging(page): Paging,
) -> Answer<List<SnapshotJson>> {
    Ok(List::of(reading::conflicts(&caller.app, caller.actor()?, &id, &page).await?, Into::into))
}

#[derive(Serialize, JsonSchema)]
pub struct ActivityJson {
    action: AuditAction,
    actor_id: Option<UserId>,
    actor_name: Option<String>,
    #[serde(rename = "override")]
    is_override: bool,
    detail: Option<String>,
    created_at: Time,
}

pub async fn activity(
    caller: Caller,
    Path(id): Path<ItemId>,
    Paging(page): Paging,
) -> Answer<List<ActivityJson>> {
    let item = reading::summary(&caller.app, Some(caller.actor()?), &id, Prefer::Addressed).await?;
    Ok(List::of(reading::activity(&caller.app, &item, &page).await?, |row| ActivityJson {
        action: row.entry.action,
        actor_id: row.entry.actor_id,
        actor_name: row.actor_name,
        is_override: row.entry.is_override,
        detail: row.entry.detail,
        created_at: Time(row.entry.at),
    }))
}
