//! Lists across kinds: the catalog, the library, the queue and notifications.

use axum::extract::Path;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::json::{Answer, ItemJson, List, SUCCESS, Success, Time};
use super::request::{Caller, Paging, Params};
use crate::domain::{Dependency, Facet, ItemId, ItemType, Named, Prefer, Rating, Result, Status, UserId};
use crate::service::notifications::{self, NoticeKind};
use crate::service::reading::{
    self, Assignee, Filter, LibraryFilter, LibraryOrder, QueueFilter, Shelf, Sorting, Standing,
};

#[derive(Deserialize, JsonSchema)]
pub struct FilterQuery {
    /// A type of item, or `entity`.
    #[serde(rename = "type")]
    item_type: Option<String>,
    genre: Option<String>,
    tag: Option<String>,
    language: Option<String>,
    rating: Option<Rating>,
    playable: Option<bool>,
    complete: Option<bool>,
    world_id: Option<ItemId>,
    owner_id: Option<UserId>,
}

impl FilterQuery {
    fn filter(self) -> Result<Filter> {
        let given = [
            (Facet::Genre, self.genre),
            (Facet::Tag, self.tag),
            (Facet::Language, self.language),
            (Facet::Rating, self.rating.map(|rating| rating.name().to_owned())),
            (Facet::Playable, self.playable.map(|playable| playable.to_string())),
            (Facet::Complete, self.complete.map(|complete| complete.to_string())),
        ];
        let facets = given
            .into_iter()
            .filter_map(|(facet, value)| Some(facet.with(&value.filter(|value| !value.is_empty())?)));
        Ok(Filter {
            types: ItemType::filter(self.item_type.as_deref())?,
            facets: facets.collect(),
            world: self.world_id,
            author: self.owner_id,
        })
    }
}

#[derive(Deserialize, JsonSchema)]
pub struct SortQuery {
    sort: Option<Sorting>,
}

pub async fn catalog(
    caller: Caller,
    Params(query): Params<FilterQuery>,
    Params(order): Params<SortQuery>,
    Paging(page): Paging,
) -> Answer<List<ItemJson>> {
    Ok(List::of(
        reading::catalog(
            &caller.app,
            caller.viewer(),
            &query.filter()?,
            order.sort.unwrap_or_default(),
            &page,
        )
        .await?,
        Into::into,
    ))
}

#[derive(Deserialize, JsonSchema)]
pub struct SearchQuery {
    /// Words that must all occur. The last may be unfinished.
    #[serde(default)]
    q: String,
}

#[derive(Serialize, JsonSchema)]
pub struct HitJson {
    #[serde(flatten)]
    item: ItemJson,
    /// Plain text around what was found.
    snippet: String,
    /// Where in it each match begins and ends, counted in code points.
    highlights: Vec<[usize; 2]>,
}

pub async fn search(
    caller: Caller,
    Params(query): Params<SearchQuery>,
    Params(filter): Params<FilterQuery>,
    Paging(page): Paging,
) -> Answer<List<HitJson>> {
    let filter = filter.filter()?;
    Ok(List::of(reading::search(&caller.app, caller.viewer(), &query.q, &filter, &page).await?, |hit| {
        let position = |byte: usize| hit.snippet.text[..byte].chars().count();
        let highlights =
            hit.snippet.matches.iter().map(|range| [range.start, range.end].map(position)).collect();
        HitJson { item: hit.item.into(), snippet: hit.snippet.text, highlights }
    }))
}

pub async fn backlinks(
    caller: Caller,
    Path(id): Path<ItemId>,
    Paging(page): Paging,
) -> Answer<List<ItemJson>> {
    let item = reading::summary(&caller.app, caller.viewer(), &id, Prefer::Addressed).await?;
    Ok(List::of(reading::backlinks(&caller.app, caller.viewer(), &item, &page).await?, Into::into))
}

#[derive(Deserialize, JsonSchema)]
pub struct LibraryQuery {
    shelf: Option<Shelf>,
    #[serde(rename = "type")]
    item_type: Option<String>,
    standing: Option<Standing>,
    sort: Option<LibraryOrder>,
}

pub async fn library(
    caller: Caller,
    Params(query): Params<LibraryQuery>,
    Paging(page): Paging,
) -> Answer<List<ItemJson>> {
    let types = ItemType::filter(query.item_type.as_deref())?;
    let filter = LibraryFilter { shelf: query.shelf.unwrap_or(Shelf::Mine), types, standing: query.standing };
    Ok(List::of(
        reading::library_in_order(
            &caller.app,
            caller.actor()?,
            &filter,
            query.sort.unwrap_or_default(),
            &page,
        )
        .await?,
        Into::into,
    ))
}

#[derive(Deserialize, JsonSchema)]
pub struct QueueQuery {
    #[serde(rename = "type")]
    item_type: Option<String>,
    dependency: Option<Dependency>,
    /// `NEEDS_REVISION`, `REJECTED` and `PUBLISHED` find decided submissions.
    status: Option<Status>,
    assignee: Option<String>,
    #[serde(default)]
    decided: bool,
    /// Words of the title, or of the writer's name.
    q: Option<String>,
}

pub async fn submissions(
    caller: Caller,
    Params(query): Params<QueueQuery>,
    Paging(page): Paging,
) -> Answer<List<ItemJson>> {
    let actor = caller.actor()?;
    let filter = QueueFilter {
        types: ItemType::filter(query.item_type.as_deref())?,
        dependency: query.dependency,
        status: query.status,
        desk: None,
        decided: query.decided,
        search: query.q,
        assignee: query.assignee.as_deref().map(|name| Assignee::parse(name, actor)),
    };
    Ok(List::of(reading::queue(&caller.app, actor, &filter, &page).await?, Into::into))
}

#[derive(Serialize, JsonSchema)]
pub struct NotificationJson {
    id: String,
    kind: NoticeKind,
    message: String,
    item_id: Option<ItemId>,
    reason: Option<String>,
    read: bool,
    created_at: Time,
}

pub async fn notifications(caller: Caller, Paging(page): Paging) -> Answer<List<NotificationJson>> {
    Ok(List::of(notifications::list(&caller.app, caller.actor()?, &page).await?, |news| NotificationJson {
        message: news.message(caller.locale),
        id: news.delivered.id.to_string(),
        kind: news.delivered.notice.kind,
        item_id: news.item.map(|item| item.id),
        reason: news.delivered.notice.reason,
        read: news.delivered.is_read,
        created_at: Time(news.delivered.notice.at),
    }))
}

pub async fn mark_read(caller: Caller) -> Answer<Success> {
    notifications::mark_read(&caller.app, caller.actor()?, None).await?;
    Ok(SUCCESS)
}
