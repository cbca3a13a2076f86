//! What a save asks for, and the outline that it leads to. In every part, a `None` or empty field changes nothing.

mod basics;
mod details;
mod pictures;
mod released;
mod timeline;

pub use basics::BasicsChanges;
pub use details::DetailsChanges;
pub use pictures::PictureChanges;
pub(super) use pictures::clean_picture;
#[allow(deprecated)]
pub use released::Changes;
pub use timeline::{EventInput, TimelineChanges};

use super::AtlasChanges;
use super::chapters::{ChapterEdit, Draft};
use crate::domain::{ItemId, Kind, Millis, Outline, Result, text};

#[derive(Clone, Debug, Default)]
pub struct ItemChanges {
    /// This is the revision that the writer began from.
    pub revision: Option<i64>,
    /// This is when the copy that the writer began from was last changed.
    pub updated_at: Option<Millis>,
    pub basics: BasicsChanges,
    pub chapters: Vec<ChapterEdit>,
    pub timeline: TimelineChanges,
    pub details: DetailsChanges,
    pub pictures: PictureChanges,
    pub atlas: AtlasChanges,
    pub placement: PlacementChanges,
    pub access: AccessChanges,
}

/// This changes the worlds and the container that an item is in. `placement.rs` checks them.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct PlacementChanges {
    pub world_id: Option<ItemId>,
    pub container_id: Option<Option<ItemId>>,
    pub other_worlds: Option<Vec<ItemId>>,
    /// If this is set on a new entity, people with a role on its world inherit none on it.
    pub is_restricted: bool,
}

/// The owner's switches are not part of the text, and need no review.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct AccessChanges {
    pub closed: Option<bool>,
    pub allow_forks: Option<bool>,
    pub public: Option<bool>,
    /// This goes with `public`, as a note to the editors or the reason for unpublishing.
    pub reason: Option<String>,
}

/// Lets a function that takes `impl Into<ItemChanges>` be given one part alone.
macro_rules! from_part {
    ($($field:ident: $part:ty),+) => {$(
        impl From<$part> for ItemChanges {
            fn from($field: $part) -> Self {
                Self { $field, ..Self::default() }
            }
        }
    )+};
}
from_part!(basics: BasicsChanges, chapters: Vec<ChapterEdit>, timeline: TimelineChanges, details: DetailsChanges);
from_part!(pictures: PictureChanges, atlas: AtlasChanges, placement: PlacementChanges, access: AccessChanges);

impl ItemChanges {
    /// Wraps one part, which the writer edited starting from `revision`.
    pub(crate) fn since(revision: Option<i64>, part: impl Into<Self>) -> Self {
        Self { revision, ..part.into() }
    }

    /// Returns the least that a new item needs. `world_id` is `None` for a world.
    pub(crate) fn titled(title: impl Into<String>, world_id: Option<ItemId>) -> Self {
        Self {
            basics: BasicsChanges { title: Some(title.into()), ..Default::default() },
            placement: PlacementChanges { world_id, ..Default::default() },
            ..Self::default()
        }
    }

    /// Copies all of an outline but its text, its cast and its placement.
    pub(super) fn copying(outline: Outline) -> Self {
        Self {
            basics: BasicsChanges::copying(&outline),
            timeline: TimelineChanges::copying(&outline),
            details: DetailsChanges {
                cast: None,
                fields: Some(outline.fields),
                templates: Some(outline.templates),
                template: Some(outline.template),
            },
            pictures: PictureChanges { cover: Some(outline.cover), pictures: Some(outline.pictures) },
            atlas: outline.atlas.into(),
            ..Self::default()
        }
    }

    /// Returns whether these changes may affect who has access, or what is public.
    pub(super) fn may_change_access(&self) -> bool {
        let AccessChanges { public, closed, allow_forks, .. } = self.access;
        public.or(closed).or(allow_forks).is_some() || self.moves_item()
    }

    pub fn touches_text(&self) -> bool {
        self.basics != BasicsChanges::default()
            || !self.chapters.is_empty()
            || self.timeline != TimelineChanges::default()
            || self.details != DetailsChanges::default()
            || self.pictures != PictureChanges::default()
            || self.atlas != AtlasChanges::default()
            || self.moves_item()
    }

    fn moves_item(&self) -> bool {
        let PlacementChanges { world_id, container_id, other_worlds, .. } = &self.placement;
        world_id.is_some() || container_id.is_some() || other_worlds.is_some()
    }

    /// Applies everything but the cast, further worlds and the atlas, which depend on what the writer can see.
    pub(super) fn applied_to(&self, base: &Outline, kind: Kind) -> Result<Draft> {
        let mut draft = Draft::of(base.clone());
        let outline = &mut draft.outline;
        self.basics.apply(kind, outline)?;
        self.timeline.apply(base, outline)?;
        self.details.apply(base, outline)?;
        self.pictures.apply(kind, outline)?;
        outline.world_id = self.placement.world_id.clone().or(outline.world_id.take());
        outline.container_id = self.placement.container_id.clone().unwrap_or(outline.container_id.take());
        for edit in &self.chapters {
            draft.edit_chapters(edit)?;
        }
        text::at_most("chapters", draft.outline.chapters.len(), Outline::MAX_CHAPTERS)?;
        Ok(draft)
    }
}
