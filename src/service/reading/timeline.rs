use super::linked;
use super::lists::{list_all, scope};
use crate::domain::{Actor, Event, ItemId, ItemType, Result};
use crate::service::{App, Cursor, ItemView, Page, PageRequest};
use crate::store::listing::{Listing, Order};

/// A story, or one of its events.
#[derive(Clone, Debug)]
pub struct Moment {
    pub time_index: i64,
    pub story: ItemView,
    pub event: Option<Event>,
}

/// The dated stories and events that this person can see in a world, in order. With `character`, only those of
/// stories that cast or link to them.
pub async fn timeline(
    app: &App,
    actor: Option<&Actor>,
    world: &ItemView,
    character: Option<&ItemId>,
    page: &PageRequest,
) -> Result<Page<Moment>> {
    if let Some(character) = character
        && linked(app, actor, &[character]).await?.is_empty()
    {
        return Ok(Page { items: Vec::new(), next: None });
    }
    let listing = Listing {
        types: vec![ItemType::Story],
        within: Some(&world.id),
        mentioning: character,
        ..Listing::of(scope(actor), Order::Created)
    };
    Ok(moments_in(&list_all(app, actor, listing).await?, page))
}

pub fn moments_in(stories: &[ItemView], page: &PageRequest) -> Page<Moment> {
    let dated = stories.iter().flat_map(|story| {
        let events = story.outline.events.iter().map(move |event| (event.time_index, story, Some(event)));
        events
            .chain([(story.outline.time_index, story, None)])
            .filter_map(|(time_index, story, event)| Some((time_index?, story, event)))
    });
    let found = Page::cut(dated.collect(), page, |(key, story, event)| Cursor {
        key: *key,
        id: format!("{}{}", story.id, event.map_or("", |event| &event.id)),
    });
    found.map(|(time_index, story, event)| Moment { time_index, story: story.clone(), event: event.cloned() })
}
