use serde::{Deserialize, Serialize};

use super::{
    Atlas, ItemId, Kind, Known, NotReady, ParentKind, Secrecy, SecretPassage, Template, When, named_enum,
};

/// An outline is the content of one revision. Long texts are named by hash and stored once, so a save writes only the
/// chapters it changed. This is a stored format: fields may be added, with defaults, but never renamed.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Outline {
    pub title: String,
    pub summary: String,
    /// For a world, the API calls this `world_type`.
    pub genre: String,
    pub world_id: Option<ItemId>,
    pub time_index: Option<i64>,
    #[serde(skip_serializing_if = "When::is_blank")]
    pub when: When,
    pub tags: Vec<String>,
    /// Worlds and entities keep their text as a single untitled chapter, and an interactive story its script.
    pub chapters: Vec<Chapter>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ink: Option<Ink>,
    /// A Twine game kept as it is has `ink` too, and its one chapter lists its passages for reviewers.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub twine: Option<TwineFile>,
    /// A script's `# IMAGE:` tags name these pictures.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub pictures: Vec<NamedPicture>,
    pub cast: Vec<ItemId>,
    pub events: Vec<Event>,
    pub fields: Vec<CustomField>,
    /// Only a world has templates. Like secrets, neither they nor an entity's `template` id is ever published.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub templates: Vec<Template>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub template: Option<String>,
    pub container_id: Option<ItemId>,
    /// An entity appears in these worlds besides its home.
    pub other_worlds: Vec<ItemId>,
    /// For an entity, the cover is its portrait.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cover: Option<Picture>,
    /// The language is a tag such as `vi`, or empty if not given.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub language: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rating: Option<Rating>,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub content_notes: String,
    /// An ongoing story has more chapters to come.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub ongoing: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub series: Option<Series>,
    #[serde(flatten)]
    pub atlas: Atlas,
}

named_enum! {
    pub enum Rating { Everyone = "everyone", Teen = "teen", Mature = "mature" }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "ssr", derive(schemars::JsonSchema))]
pub struct Picture {
    /// The id of one of the item's own images.
    pub image: String,
    #[serde(default)]
    pub alt: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "ssr", derive(schemars::JsonSchema))]
pub struct NamedPicture {
    pub name: String,
    /// The id of one of the story's own images.
    pub image: String,
    #[serde(default)]
    pub alt: String,
}

/// One owner's stories that give the same name, in any case, are a series.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "ssr", derive(schemars::JsonSchema))]
pub struct Series {
    pub name: String,
    pub position: i64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TwineFile {
    pub text_hash: String,
    /// The format is a name such as `Harlowe 3.3.9`.
    pub format: String,
}

impl NamedPicture {
    /// Finds a tag's picture by full name, then by file name with or without the extension. Letter case is ignored.
    pub fn find<'a>(pictures: &'a [Self], name: &str) -> Option<&'a Self> {
        let forms: [fn(&str) -> &str; 3] =
            [|path| path, Self::file_name, |path| Self::file_name(path).split('.').next().unwrap_or(path)];
        forms.iter().find_map(|form| {
            pictures.iter().find(|picture| form(&picture.name).to_lowercase() == form(name).to_lowercase())
        })
    }

    pub fn file_name(path: &str) -> &str {
        path.rsplit(['/', '\\']).next().unwrap_or(path)
    }
}

/// Marks a story as interactive.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Ink {
    pub compiles: bool,
    pub words: usize,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Chapter {
    pub id: String,
    pub title: String,
    /// The hash covers the text without its secrets, as do `words`, `links` and `images`.
    pub text_hash: String,
    pub words: usize,
    /// These two list the items and images that the text names.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub links: Vec<ItemId>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub images: Vec<String>,
    /// This is the hash of the text with its secrets, if it has any.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub whole_hash: Option<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub secrets: Vec<SecretPassage>,
    /// A held chapter is left out of every request to publish and every live version.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub held: bool,
    /// These two are the writer's notes to readers, in plain text.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub note_before: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub note_after: String,
}

impl Chapter {
    /// Returns the hash of the text that contains the secrets which this chapter lists.
    pub fn written_hash(&self) -> &String {
        self.whole_hash.as_ref().unwrap_or(&self.text_hash)
    }

    /// Escapes secret marks in a text stored before they had a meaning, so that saving it does not create secrets.
    pub fn for_editing(&self, text: String) -> String {
        if self.whole_hash.is_some() { text } else { super::secrets::escaped(&text) }
    }

    pub fn all_links(&self) -> impl Iterator<Item = &ItemId> {
        self.links.iter().chain(self.secrets.iter().flat_map(|secret| &secret.links))
    }

    #[must_use]
    pub fn knowing(mut self, known: &Known) -> Self {
        self.secrets.retain(|secret| known.includes(&secret.id));
        Self { whole_hash: self.whole_hash.filter(|_| !self.secrets.is_empty()), ..self }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Event {
    pub id: String,
    pub title: String,
    pub text: String,
    pub time_index: Option<i64>,
    #[serde(default, skip_serializing_if = "When::is_blank")]
    pub when: When,
    pub secret: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "ssr", derive(schemars::JsonSchema))]
pub struct CustomField {
    pub label: String,
    pub value: String,
    #[serde(flatten)]
    pub secrecy: Secrecy,
}
impl Outline {
    pub const MAX_TAGS: usize = 20;
    pub const MAX_CHAPTERS: usize = 1_000;
    pub const MAX_CHAPTER_NOTE: usize = 2_000;
    pub const MAX_CAST: usize = 200;
    /// This limit and `MAX_SECRETS` apply to each chapter.
    pub const MAX_LINKS: usize = 1_000;
    pub const MAX_SECRETS: usize = 200;
    pub const MAX_EVENTS: usize = 500;
    pub const MAX_FIELDS: usize = 100;
    pub const MAX_PICTURES: usize = 500;
    pub const MAX_WORLDS: usize = 50;
    /// This limits how deeply containers nest, counting the innermost item.
    pub const MAX_LEVELS: usize = 32;
    pub const MAX_ENTITIES_A_WORLD: i64 = 10_000;

    pub fn worlds(&self) -> impl Iterator<Item = &ItemId> {
        self.world_id.iter().chain(&self.other_worlds)
    }

    /// Returns the items from which this one inherits roles.
    pub fn parents(&self) -> Vec<(&ItemId, ParentKind)> {
        let home = self.world_id.iter().map(|world| (world, ParentKind::Home));
        let others = self.other_worlds.iter().map(|world| (world, ParentKind::World));
        home.chain(others)
            .chain(self.container_id.iter().map(|container| (container, ParentKind::Container)))
            .collect()
    }

    /// Removes the ids of other items, which the reader may not be allowed to know.
    #[must_use]
    pub fn without_references(mut self) -> Self {
        for chapter in &mut self.chapters {
            chapter.links.clear();
            chapter.secrets.iter_mut().for_each(|secret| secret.links.clear());
        }
        self.atlas = self.atlas.showing(|_| false);
        Self { world_id: None, cast: Vec::new(), container_id: None, other_worlds: Vec::new(), ..self }
    }

    /// Removes the secrets that are not `known`. This is the one place where secrets are taken out.
    #[must_use]
    pub fn knowing(mut self, known: &Known) -> Self {
        self.chapters = self.chapters.into_iter().map(|chapter| chapter.knowing(known)).collect();
        self.fields.retain(|field| field.secrecy.is_among(known));
        self.atlas.pins.retain(|pin| pin.secrecy.is_among(known));
        self.atlas.relations.retain(|relation| relation.secrecy.is_among(known));
        match known {
            Known::Nothing => Self { templates: Vec::new(), template: None, ..self },
            Known::Revealed(_) => Self {
                templates: self.templates.into_iter().map(Template::without_secrets).collect(),
                ..self
            },
            Known::All => self,
        }
    }

    /// Returns the outline as a request to publish has it. This is the one place where held chapters are taken out.
    #[must_use]
    pub fn as_sent(mut self) -> Self {
        self.chapters.retain(|chapter| !chapter.held);
        self
    }

    pub fn chapter(&self, id: &str) -> Option<&Chapter> {
        self.chapters.iter().find(|chapter| chapter.id == id)
    }

    pub fn position_of(&self, chapter: &str) -> Option<usize> {
        self.chapters.iter().position(|candidate| candidate.id == chapter)
    }

    pub fn secret_ids(&self) -> impl Iterator<Item = &str> {
        let (pins, relations) = (
            self.atlas.pins.iter().map(|pin| &pin.secrecy),
            self.atlas.relations.iter().map(|relation| &relation.secrecy),
        );
        let entries = self
            .fields
            .iter()
            .map(|field| &field.secrecy)
            .chain(pins)
            .chain(relations)
            .filter_map(Secrecy::id);
        self.chapters.iter().flat_map(|chapter| &chapter.secrets).map(|secret| &*secret.id).chain(entries)
    }

    /// Returns the item's own `When`, then each event's.
    pub fn whens_mut(&mut self) -> impl Iterator<Item = &mut When> {
        [&mut self.when].into_iter().chain(self.events.iter_mut().map(|event| &mut event.when))
    }

    /// Returns the items that the text links to, the cast, and the targets of pins and relations.
    pub fn mentions(&self) -> impl Iterator<Item = &ItemId> {
        self.chapters.iter().flat_map(Chapter::all_links).chain(&self.cast).chain(self.atlas.targets())
    }

    pub fn images(&self) -> impl Iterator<Item = &String> {
        self.chapters
            .iter()
            .flat_map(|chapter| {
                chapter.images.iter().chain(chapter.secrets.iter().flat_map(|secret| &secret.images))
            })
            .chain(self.cover.iter().chain(&self.atlas.map).map(|picture| &picture.image))
            .chain(self.pictures.iter().map(|picture| &picture.image))
    }

    pub fn text_hashes(&self) -> impl Iterator<Item = &String> {
        self.chapters
            .iter()
            .flat_map(|chapter| [&chapter.text_hash].into_iter().chain(&chapter.whole_hash))
            .chain(self.twine.iter().map(|file| &file.text_hash))
    }

    pub fn words(&self) -> usize {
        self.ink.map_or_else(|| self.chapters.iter().map(|chapter| chapter.words).sum(), |ink| ink.words)
    }

    /// A story needs words in a chapter that is not held. For anything else, a summary is enough.
    pub fn has_text(&self, kind: Kind) -> bool {
        let held: usize =
            self.chapters.iter().filter(|chapter| chapter.held).map(|chapter| chapter.words).sum();
        self.words() > held || (kind != Kind::Story && !self.summary.trim().is_empty())
    }

    pub fn readiness(&self, kind: Kind) -> Result<(), NotReady> {
        if self.title.is_empty() {
            Err(NotReady::NoTitle)
        } else if self.ink.is_some_and(|ink| !ink.compiles) {
            Err(NotReady::BadScript)
        } else if !self.has_text(kind) {
            Err(NotReady::NoText)
        } else {
            Ok(())
        }
    }

    /// Returns what outsiders can still see of an item whose world is not public.
    pub fn title_and_summary(self) -> Self {
        Self { title: self.title, summary: self.summary, ..Self::default() }
    }
}
