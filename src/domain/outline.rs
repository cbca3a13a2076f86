use serde::{Deserialize, Serialize};

use super::{ItemId, Kind, NotReady};

/// Everything a reader would see of one revision. Long texts are named by hash and stored once,
/// so a save writes only the chapters it changed. This is a stored format: fields may be added,
/// with defaults, but never renamed.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Outline {
    pub title: String,
    pub summary: String,
    /// A world's `world_type`.
    pub genre: String,
    pub world_id: Option<ItemId>,
    pub time_index: Option<i64>,
    pub tags: Vec<String>,
    /// Worlds and entities keep their text as a single untitled chapter.
    pub chapters: Vec<Chapter>,
    pub cast: Vec<ItemId>,
    pub events: Vec<Event>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Chapter {
    pub id: String,
    pub title: String,
    pub text_hash: String,
    pub words: usize,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Event {
    pub id: String,
    pub title: String,
    pub text: String,
    pub time_index: Option<i64>,
    pub secret: bool,
}

impl Outline {
    pub const MAX_TAGS: usize = 20;
    pub const MAX_CHAPTERS: usize = 1_000;
    pub const MAX_CAST: usize = 200;
    pub const MAX_EVENTS: usize = 500;

    pub fn words(&self) -> usize {
        self.chapters.iter().map(|chapter| chapter.words).sum()
    }

    /// A story needs a manuscript; a summary is text enough for anything else.
    pub fn has_text(&self, kind: Kind) -> bool {
        self.words() > 0 || (kind != Kind::Story && !self.summary.trim().is_empty())
    }

    pub fn readiness(&self, kind: Kind) -> Result<(), NotReady> {
        if self.title.is_empty() {
            Err(NotReady::NoTitle)
        } else if !self.has_text(kind) {
            Err(NotReady::NoText)
        } else {
            Ok(())
        }
    }

    /// What outsiders keep of an item whose world is not public.
    pub fn title_and_summary(self) -> Self {
        Self { title: self.title, summary: self.summary, ..Self::default() }
    }
}
