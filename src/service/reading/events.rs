use super::lists::{list_all, scope};
use super::summary;
use crate::domain::{Actor, Error, Event, ItemId, ItemType, Prefer, Result, UserId};
use crate::service::{App, Cursor, ItemView, Page, PageRequest};
use crate::store::listing::{Listing, Order};

#[derive(Clone, Debug)]
pub struct StoryEvent {
    pub event: Event,
    pub story_id: ItemId,
    pub story_title: String,
    pub owner_id: UserId,
    pub is_public: bool,
}

/// Lists the events of every story that the viewer can see in a world, by `time_index`.
pub async fn world_events(
    app: &App,
    actor: Option<&Actor>,
    world: &ItemId,
    page: &PageRequest,
) -> Result<Page<StoryEvent>> {
    if summary(app, actor, world, Prefer::Addressed).await?.item_type != ItemType::World {
        return Err(Error::NotFound);
    }
    let listing =
        Listing { within: Some(world), with_events: true, ..Listing::of(scope(actor), Order::Created) };
    Ok(StoryEvent::page_of(
        list_all(app, actor, listing).await?.iter().flat_map(StoryEvent::all_of).collect(),
        page,
    ))
}

impl StoryEvent {
    pub fn all_of(story: &ItemView) -> Vec<Self> {
        let of_story = |event: &Event| Self {
            event: event.clone(),
            story_id: story.id.clone(),
            story_title: story.outline.title.clone(),
            owner_id: story.owner_id.clone(),
            is_public: story.is_public,
        };
        story.outline.events.iter().map(of_story).collect()
    }

    pub fn page_of(events: Vec<Self>, page: &PageRequest) -> Page<Self> {
        let cursor = |entry: &Self| Cursor {
            key: entry.event.time_index.unwrap_or(i64::MAX),
            id: entry.event.id.clone(),
        };
        Page::cut(events, page, cursor)
    }
}
