//! Lists across kinds: the catalog, the library, the queue and notifications.

use serde::{Deserialize, Serialize};

use super::json::{Answer, ItemJson, List, SUCCESS, Success, Time};
use super::request::{Caller, Paging, Params};
use crate::domain::{Dependency, ItemId, ItemType, Status};
use crate::service::notifications::{self, NoticeKind};
use crate::service::reading::{self, Assignee, LibraryFilter, QueueFilter, Shelf, Standing};

#[derive(Deserialize)]
pub struct CatalogQuery {
    #[serde(rename = "type")]
    item_type: Option<String>,
    genre: Option<String>,
}

pub async fn catalog(
    caller: Caller,
    Params(query): Params<CatalogQuery>,
    Paging(page): Paging,
) -> Answer<List<ItemJson>> {
    let types = ItemType::filter(query.item_type.as_deref())?;
    let genre = query.genre.as_deref().filter(|genre| !genre.is_empty());
    Ok(List::of(reading::catalog(&caller.app, caller.viewer(), types, genre, &page).await?, Into::into))
}

#[derive(Deserialize)]
pub struct LibraryQuery {
    shelf: Option<Shelf>,
    #[serde(rename = "type")]
    item_type: Option<String>,
    standing: Option<Standing>,
}

pub async fn library(
    caller: Caller,
    Params(query): Params<LibraryQuery>,
    Paging(page): Paging,
) -> Answer<List<ItemJson>> {
    let types = ItemType::filter(query.item_type.as_deref())?;
    let filter = LibraryFilter { shelf: query.shelf.unwrap_or(Shelf::Mine), types, standing: query.standing };
    Ok(List::of(reading::library(&caller.app, caller.actor()?, &filter, &page).await?, Into::into))
}

#[derive(Deserialize)]
pub struct QueueQuery {
    #[serde(rename = "type")]
    item_type: Option<String>,
    dependency: Option<Dependency>,
    status: Option<Status>,
    assignee: Option<String>,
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
        assignee: query.assignee.as_deref().map(|name| Assignee::parse(name, actor)),
    };
    Ok(List::of(reading::queue(&caller.app, actor, &filter, &page).await?, Into::into))
}

#[derive(Serialize)]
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
