//! Worlds, stories and entities: the same five routes for each kind.

use crate::service::item::{
    AccessChanges, BasicsChanges, DetailsChanges, PictureChanges, PlacementChanges, TimelineChanges,
};
use axum::extract::Path;
use axum::{Extension, Json};
use schemars::JsonSchema;
use serde::Deserialize;

use super::events::EventBody;
use super::json::{Answer, Created, ItemJson, List, Visibility, created};
use super::request::{Body, Caller, Paging, Params, nullable};
use crate::domain::{
    Calendar, CustomField, EntityRelation, Era, Error, ItemId, ItemType, Kind, Named, NamedPicture,
    NotAllowed, Picture, Pin, Prefer, Problem, Rating, Result, Series, Template, named_enum,
};
use crate::service::item::{
    self, AtlasChanges, ChapterDetails, ChapterEdit, ChapterInput, DateInput, ItemChanges,
};
use crate::service::{Changed, ItemView, reading, scripts};

#[derive(Deserialize, JsonSchema)]
pub struct ListQuery {
    world_id: Option<ItemId>,
    container_id: Option<ItemId>,
    #[serde(rename = "type")]
    item_type: Option<ItemType>,
}

pub async fn list(
    caller: Caller,
    Extension(kind): Extension<Kind>,
    Params(query): Params<ListQuery>,
    Paging(page): Paging,
) -> Answer<List<ItemJson>> {
    let types = query
        .item_type
        .map_or(Ok(kind.types()), |item_type| of_kind(item_type, kind).map(|only| vec![only]))?;
    let found = reading::visible(
        &caller.app,
        caller.viewer(),
        types,
        query.container_id.or(query.world_id).as_ref(),
        &page,
    )
    .await?;
    Ok(List::of(found, ItemJson::from))
}

named_enum! {
    pub enum WhichVersion {
        Working = "working",
        Submitted = "submitted",
        Live = "live",
    }
}

#[derive(Deserialize, JsonSchema)]
pub struct ShowQuery {
    pub version: Option<WhichVersion>,
}

impl ShowQuery {
    pub fn prefer(&self) -> Prefer {
        match self.version {
            Some(WhichVersion::Working) => Prefer::Working,
            Some(WhichVersion::Submitted) => Prefer::Submitted,
            Some(WhichVersion::Live) => Prefer::Live,
            None => Prefer::Addressed,
        }
    }
}

pub async fn show(
    caller: Caller,
    Extension(kind): Extension<Kind>,
    Path(id): Path<ItemId>,
    Params(query): Params<ShowQuery>,
) -> Answer<ItemJson> {
    let item = reading::open(&caller.app, caller.viewer(), &id, query.prefer()).await?;
    item.view.require_kind(kind)?;
    Ok(Json(item.into()))
}

pub async fn show_any(
    caller: Caller,
    Path(id): Path<ItemId>,
    Params(query): Params<ShowQuery>,
) -> Answer<ItemJson> {
    Ok(Json(reading::open(&caller.app, caller.viewer(), &id, query.prefer()).await?.into()))
}

pub async fn create(
    caller: Caller,
    Extension(kind): Extension<Kind>,
    Body(body): Body<ItemBody>,
) -> Created<ItemJson> {
    let actor = caller.actor()?;
    let item_type = match (kind, body.item_type) {
        (_, Some(item_type)) => of_kind(item_type, kind)?,
        (Kind::World, None) => ItemType::World,
        (Kind::Story, None) => ItemType::Story,
        (Kind::Entity, None) => return Err(Error::invalid("type", Problem::Required)),
    };
    let changed =
        item::create(&caller.app, actor, item_type, body.into_changes(&caller, kind).await?).await?;
    created(answer(&caller, changed).await?.0)
}

pub async fn update(
    caller: Caller,
    Extension(kind): Extension<Kind>,
    Path(id): Path<ItemId>,
    Body(body): Body<ItemBody>,
) -> Answer<ItemJson> {
    let current = match existing(&caller, &id, kind).await {
        Err(Error::HIDDEN) => return Err(NotAllowed::Edit.into()),
        found => found?,
    };
    if body.item_type.is_some_and(|item_type| item_type != current.item_type) {
        return Err(Error::invalid("type", Problem::Unchangeable));
    }
    let (actor, changes) = (caller.actor()?, body.into_changes(&caller, kind).await?);
    let prefer = if changes.touches_text() { Prefer::Working } else { Prefer::Addressed };
    let changed = item::save(&caller.app, actor, &id, changes).await?;
    Ok(Json(reading::outcome(&caller.app, actor, &changed, prefer).await?.into()))
}

pub async fn delete(
    caller: Caller,
    Extension(kind): Extension<Kind>,
    Path(id): Path<ItemId>,
) -> Answer<ItemJson> {
    existing(&caller, &id, kind).await?;
    answer(&caller, item::delete(&caller.app, caller.actor()?, &id).await?).await
}

#[derive(Deserialize, JsonSchema)]
pub struct WorldBody {
    world_id: ItemId,
    #[serde(default)]
    is_primary: bool,
}

pub async fn add_world(
    caller: Caller,
    Path(id): Path<ItemId>,
    Body(body): Body<WorldBody>,
) -> Answer<ItemJson> {
    answer(&caller, item::add_world(&caller.app, caller.actor()?, &id, body.world_id, body.is_primary).await?)
        .await
}

pub async fn remove_world(caller: Caller, Path((id, world)): Path<(ItemId, ItemId)>) -> Answer<ItemJson> {
    answer(&caller, item::remove_world(&caller.app, caller.actor()?, &id, &world).await?).await
}
/// Builds the response to an action on an item, which is the item itself.
pub async fn answer(caller: &Caller, changed: Changed) -> Answer<ItemJson> {
    Ok(Json(reading::outcome(&caller.app, caller.actor()?, &changed, Prefer::Addressed).await?.into()))
}

pub async fn existing(caller: &Caller, id: &ItemId, kind: Kind) -> Result<ItemView> {
    let view = reading::summary(&caller.app, Some(caller.actor()?), id, Prefer::Addressed).await?;
    view.require_kind(kind)?;
    Ok(view)
}

fn of_kind(item_type: ItemType, kind: Kind) -> Result<ItemType> {
    let choices = || kind.types().into_iter().map(Named::name).collect::<Vec<_>>().join(", ");
    if item_type.kind() == kind {
        Ok(item_type)
    } else {
        Err(Error::invalid("type", Problem::OneOf(choices())))
    }
}

/// Other fields are read-only and ignored, so that a fetched item can be sent back as it is.
#[derive(Deserialize, JsonSchema)]
pub struct ItemBody {
    #[serde(rename = "type")]
    pub item_type: Option<ItemType>,
    /// The revision that the change began from. A stale one is a 409.
    revision: Option<i64>,
    /// As it was fetched. If the item has changed since, `visibility` cannot be changed.
    updated_at: Option<String>,
    /// For a new entity: its world's people get no role on it.
    restricted: Option<bool>,
    /// Of a world or an entity.
    name: Option<String>,
    /// Of a story.
    title: Option<String>,
    description: Option<String>,
    world_type: Option<String>,
    genre: Option<String>,
    /// The home world of a story or an entity.
    world_id: Option<ItemId>,
    #[serde(default, deserialize_with = "nullable")]
    time_index: Option<Option<i64>>,
    /// In the words of its world's calendar, such as `3 Frostfall 412`. It sets `time_index` too.
    date: Option<String>,
    /// An empty one takes it away.
    end_date: Option<String>,
    tags: Option<Vec<String>>,
    /// Markdown. For a story, its whole text as one chapter.
    content: Option<String>,
    chapters: Option<Vec<ChapterBody>>,
    /// A story's cast.
    selected_characters: Option<Vec<ItemId>>,
    events: Option<Vec<EventBody>>,
    /// Ink. It makes a story interactive.
    script: Option<String>,
    /// A published Twine file, to be kept as it is, where the site allows that.
    twine: Option<String>,
    /// What a script's `# IMAGE:` tags can name.
    pictures: Option<Vec<NamedPicture>>,
    #[serde(default, deserialize_with = "nullable")]
    container_id: Option<Option<ItemId>>,
    other_world_ids: Option<Vec<ItemId>>,
    fields: Option<Vec<CustomField>>,
    /// A world's.
    templates: Option<Vec<Template>>,
    /// One of its world's templates, for an entity.
    #[serde(default, deserialize_with = "nullable")]
    template_id: Option<Option<String>>,
    #[serde(default, deserialize_with = "nullable")]
    calendar: Option<Option<Calendar>>,
    #[serde(default, deserialize_with = "nullable")]
    cover: Option<Option<Picture>>,
    /// A tag such as `en` or `vi`.
    language: Option<String>,
    #[serde(default, deserialize_with = "nullable")]
    rating: Option<Option<Rating>>,
    content_notes: Option<String>,
    /// False for a story that has more chapters to come.
    complete: Option<bool>,
    #[serde(default, deserialize_with = "nullable")]
    series: Option<Option<Series>>,
    eras: Option<Vec<Era>>,
    #[serde(default, deserialize_with = "nullable")]
    map: Option<Option<Picture>>,
    pins: Option<Vec<Pin>>,
    relations: Option<Vec<EntityRelation>>,
    closed: Option<bool>,
    allow_forks: Option<bool>,
    /// Changing it to `public` requests publication or restores; to `private`, unpublishes.
    pub visibility: Option<Visibility>,
    reason: Option<String>,
}

#[derive(Deserialize, JsonSchema)]
struct ChapterBody {
    id: Option<String>,
    #[serde(default)]
    title: String,
    content: String,
    /// These three stay as they are unless given.
    held: Option<bool>,
    note_before: Option<String>,
    note_after: Option<String>,
}

impl ItemBody {
    async fn into_changes(self, caller: &Caller, kind: Kind) -> Result<ItemChanges> {
        let is_story = kind == Kind::Story;
        // Text that cannot be kept is refused, never dropped.
        let misplaced = [
            ("script", !is_story && self.script.is_some()),
            ("container_id", kind != Kind::Entity && matches!(self.container_id, Some(Some(_)))),
            ("other_world_ids", kind != Kind::Entity && self.other_world_ids.is_some()),
            ("fields", kind != Kind::Entity && self.fields.is_some()),
            ("templates", kind != Kind::World && self.templates.is_some()),
            ("template_id", kind != Kind::Entity && matches!(self.template_id, Some(Some(_)))),
            ("closed", kind != Kind::World && self.closed.is_some()),
            ("chapters", !is_story && self.chapters.is_some()),
            ("events", !is_story && self.events.is_some()),
            ("selected_characters", !is_story && self.selected_characters.is_some()),
            ("world_id", kind == Kind::World && self.world_id.is_some()),
        ];
        if let Some((field, _)) = misplaced.iter().find(|(_, is_given)| *is_given) {
            return Err(Error::invalid(field, Problem::Unsupported));
        }
        let chapter = |body: ChapterBody| ChapterInput {
            id: body.id,
            title: body.title,
            text: body.content,
            details: ChapterDetails {
                held: body.held,
                note_before: body.note_before,
                note_after: body.note_after,
            },
        };
        let has_prose = self.content.as_ref().is_some_and(|body| !body.is_empty())
            || self.chapters.as_ref().is_some_and(|chapters| !chapters.is_empty());
        let script = match (self.twine, &self.script) {
            (Some(_), _) if !is_story || has_prose => {
                return Err(Error::invalid("twine", Problem::Unsupported));
            }
            (Some(file), _) => {
                scripts::require_twine_allowed(&caller.app).await?;
                Some(scripts::twine_edit(file).await?)
            }
            (_, Some(_)) if has_prose => {
                return Err(Error::invalid("script", Problem::Contradicts("content")));
            }
            (_, Some(script)) => Some(scripts::edit(&caller.app, caller.actor()?, script).await?),
            (None, None) => None,
        };
        let manuscript =
            match (self.content, self.chapters.map(|chapters| chapters.into_iter().map(chapter).collect())) {
                (Some(body), Some(chapters)) => Some(ChapterEdit::Either { body, chapters }),
                (Some(body), None) => Some(ChapterEdit::Body(body)),
                (None, chapters) => chapters.map(ChapterEdit::ReplaceAll),
            };
        Ok(ItemChanges {
            revision: self.revision,
            updated_at: self
                .updated_at
                .and_then(|time| time.parse::<jiff::Timestamp>().ok())
                .map(|time| time.as_millisecond()),
            chapters: script.or(manuscript).into_iter().collect(),
            atlas: AtlasChanges {
                eras: self.eras,
                calendar: self.calendar,
                map: self.map,
                pins: self.pins,
                relations: self.relations,
            },
            placement: PlacementChanges {
                is_restricted: self.restricted == Some(true),
                world_id: self.world_id,
                container_id: self.container_id,
                other_worlds: self.other_world_ids,
            },
            basics: BasicsChanges {
                title: if is_story { self.title.or(self.name) } else { self.name.or(self.title) },
                summary: self.description,
                genre: if is_story {
                    self.genre
                } else {
                    self.world_type.or(self.genre).filter(|_| kind == Kind::World)
                },
                tags: self.tags,
                language: self.language,
                rating: self.rating,
                content_notes: self.content_notes,
                ongoing: self.complete.map(|complete| !complete),
                series: self.series,
            },
            timeline: TimelineChanges {
                time_index: self.time_index.filter(|_| is_story),
                date: if is_story {
                    DateInput::typed(self.date, self.end_date)
                } else {
                    DateInput::default()
                },
                events: self.events.map(|events| events.into_iter().map(Into::into).collect()),
                new_event: None,
            },
            details: DetailsChanges {
                templates: self.templates,
                template: self.template_id,
                cast: self.selected_characters,
                fields: self.fields,
            },
            pictures: PictureChanges { cover: self.cover, pictures: self.pictures },
            access: AccessChanges {
                closed: self.closed,
                allow_forks: self.allow_forks,
                public: self.visibility.map(|visibility| visibility == Visibility::Public),
                reason: self.reason,
            },
        })
    }
}
