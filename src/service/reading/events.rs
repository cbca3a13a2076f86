use std::collections::HashMap;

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
        let mut events = Vec::from_iter(&story.outline.events);
        if let Some(calendar) = story.calendar() {
            events.sort_by_key(|event| event.when.start(event.time_index).map(|date| calendar.place(&date)));
        }
        events.into_iter().map(of_story).collect()
    }

    /// Within a year, each story's events keep their order.
    pub fn page_of(events: Vec<Self>, page: &PageRequest) -> Page<Self> {
        let mut counts = HashMap::<_, usize>::new();
        let numbered = events.into_iter().map(|entry| {
            let key = entry.event.time_index.unwrap_or(i64::MAX);
            let count =
                counts.entry((key, entry.story_id.clone())).and_modify(|count| *count += 1).or_default();
            (Cursor { key, id: format!("{}{count:03}", entry.story_id) }, entry)
        });
        Page::cut(numbered.collect(), page, |(cursor, _)| cursor.clone()).map(|(_, entry)| entry)
    }
}
