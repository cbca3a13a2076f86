//! The flat form of [`ItemChanges`], which programs written against release 0.2 construct. It gains no fields.
#![allow(deprecated)]

use super::*;
use crate::domain::{CustomField, NamedPicture, Picture, Rating, Series, Template};
use crate::service::item::DateInput;

#[doc(hidden)]
#[deprecated(since = "0.3.0", note = "use `ItemChanges`")]
#[derive(Clone, Debug, Default)]
pub struct Changes {
    pub revision: Option<i64>,
    pub updated_at: Option<Millis>,
    pub is_restricted: bool,
    pub title: Option<String>,
    pub summary: Option<String>,
    pub genre: Option<String>,
    pub world_id: Option<ItemId>,
    pub time_index: Option<Option<i64>>,
    pub date: DateInput,
    pub tags: Option<Vec<String>>,
    pub chapters: Vec<ChapterEdit>,
    pub cast: Option<Vec<ItemId>>,
    pub events: Option<Vec<EventInput>>,
    pub new_event: Option<EventInput>,
    pub fields: Option<Vec<CustomField>>,
    pub templates: Option<Vec<Template>>,
    pub template: Option<Option<String>>,
    pub container_id: Option<Option<ItemId>>,
    pub other_worlds: Option<Vec<ItemId>>,
    pub cover: Option<Option<Picture>>,
    pub pictures: Option<Vec<NamedPicture>>,
    pub language: Option<String>,
    pub rating: Option<Option<Rating>>,
    pub content_notes: Option<String>,
    pub ongoing: Option<bool>,
    pub series: Option<Option<Series>>,
    pub atlas: AtlasChanges,
    pub closed: Option<bool>,
    pub allow_forks: Option<bool>,
    pub public: Option<bool>,
    pub reason: Option<String>,
}

impl Changes {
    pub fn touches_text(&self) -> bool {
        ItemChanges::from(self.clone()).touches_text()
    }
}

// Any field that is added to a part takes its default here.
#[allow(clippy::needless_update)]
impl From<Changes> for ItemChanges {
    fn from(old: Changes) -> Self {
        Self {
            revision: old.revision,
            updated_at: old.updated_at,
            chapters: old.chapters,
            atlas: old.atlas,
            basics: BasicsChanges {
                title: old.title,
                summary: old.summary,
                genre: old.genre,
                tags: old.tags,
                language: old.language,
                rating: old.rating,
                content_notes: old.content_notes,
                ongoing: old.ongoing,
                series: old.series,
                ..Default::default()
            },
            placement: PlacementChanges {
                world_id: old.world_id,
                container_id: old.container_id,
                other_worlds: old.other_worlds,
                is_restricted: old.is_restricted,
                ..Default::default()
            },
            timeline: TimelineChanges {
                time_index: old.time_index,
                date: old.date,
                events: old.events,
                new_event: old.new_event,
                ..Default::default()
            },
            details: DetailsChanges {
                cast: old.cast,
                fields: old.fields,
                templates: old.templates,
                template: old.template,
                ..Default::default()
            },
            pictures: PictureChanges { cover: old.cover, pictures: old.pictures, ..Default::default() },
            access: AccessChanges {
                closed: old.closed,
                allow_forks: old.allow_forks,
                public: old.public,
                reason: old.reason,
                ..Default::default()
            },
        }
    }
}
