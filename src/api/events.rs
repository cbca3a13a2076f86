use crate::service::item::TimelineChanges;
use axum::extract::Path;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::item_json::DatesJson;
use super::items::existing;
use super::json::{Answer, Created, EventJson, List, Visibility, created};
use super::request::{Body, Caller, Paging, Params};
use crate::content::secret;
use crate::domain::{Action, Error, ItemId, Kind, Prefer, UserId};
use crate::service::item::{self, DateInput, EventInput};
use crate::service::reading::{self, StoryEvent};

#[derive(Deserialize, JsonSchema)]
pub struct EventBody {
    id: Option<String>,
    title: String,
    description: Option<String>,
    time_index: Option<i64>,
    /// In the words of its world's calendar. It sets `time_index` too.
    date: Option<String>,
    end_date: Option<String>,
    secret: Option<bool>,
}

impl From<EventBody> for EventInput {
    fn from(body: EventBody) -> Self {
        Self {
            id: body.id,
            title: body.title,
            text: body.description.unwrap_or_default(),
            time_index: body.time_index,
            date: DateInput::typed(body.date, body.end_date),
            secret: body.secret.unwrap_or(false),
        }
    }
}

#[derive(Serialize, JsonSchema)]
pub struct StoryEventJson {
    #[serde(flatten)]
    event: EventJson,
    story_id: ItemId,
    story_title: String,
    owner_id: UserId,
    visibility: Visibility,
}

impl From<StoryEvent> for StoryEventJson {
    fn from(entry: StoryEvent) -> Self {
        Self {
            event: entry.event.into(),
            story_id: entry.story_id,
            story_title: entry.story_title,
            owner_id: entry.owner_id,
            visibility: Visibility::of(entry.is_public),
        }
    }
}

pub async fn of_story(
    caller: Caller,
    Path(id): Path<ItemId>,
    Paging(page): Paging,
) -> Answer<List<StoryEventJson>> {
    let story = reading::summary(&caller.app, caller.viewer(), &id, Prefer::Addressed).await?;
    story.require_kind(Kind::Story)?;
    if let Some(guard) = story.obstacle(Action::Read) {
        return Err(guard.clone());
    }
    Ok(List::of(StoryEvent::page_of(StoryEvent::all_of(&story), &page), Into::into))
}

pub async fn of_world(
    caller: Caller,
    Path(id): Path<ItemId>,
    Paging(page): Paging,
) -> Answer<List<StoryEventJson>> {
    Ok(List::of(reading::world_events(&caller.app, caller.viewer(), &id, &page).await?, Into::into))
}

/// An event is part of its story's text, so adding one is an edit like any other.
pub async fn add(
    caller: Caller,
    Path(id): Path<ItemId>,
    Body(body): Body<EventBody>,
) -> Created<StoryEventJson> {
    existing(&caller, &id, Kind::Story).await?;
    let event_id = secret::id();
    let changes = TimelineChanges {
        new_event: Some(EventInput { id: Some(event_id.clone()), ..body.into() }),
        ..Default::default()
    };
    item::save(&caller.app, caller.actor()?, &id, changes).await?;
    let story = reading::summary(&caller.app, caller.viewer(), &id, Prefer::Working).await?;
    created(
        StoryEvent::all_of(&story)
            .into_iter()
            .find(|entry| entry.event.id == event_id)
            .ok_or(Error::NotFound)?
            .into(),
    )
}

#[derive(Deserialize, JsonSchema)]
pub struct TimelineQuery {
    character_id: Option<ItemId>,
}

/// A story, or with `event` one of its events.
#[derive(Serialize, JsonSchema)]
pub struct MomentJson {
    time_index: i64,
    #[serde(flatten)]
    dates: DatesJson,
    era: Option<String>,
    story_id: ItemId,
    story_title: String,
    event: Option<EventJson>,
}

pub async fn timeline(
    caller: Caller,
    Path(id): Path<ItemId>,
    Params(query): Params<TimelineQuery>,
    Paging(page): Paging,
) -> Answer<List<MomentJson>> {
    let world = reading::summary(&caller.app, caller.viewer(), &id, Prefer::Addressed).await?;
    world.require_kind(Kind::World)?;
    Ok(List::of(
        reading::timeline(&caller.app, caller.viewer(), &world, query.character_id.as_ref(), &page).await?,
        |moment| MomentJson {
            time_index: moment.time_index,
            dates: DatesJson::of(moment.when(), Some(moment.time_index)),
            era: world.outline.atlas.era_at(moment.time_index).map(|era| era.name.clone()),
            story_id: moment.story.id,
            story_title: moment.story.outline.title,
            event: moment.event.map(Into::into),
        },
    ))
}
