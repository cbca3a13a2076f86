//! What each step's form holds. A field that is absent leaves what is saved as it is.

use serde::{Deserialize, Serialize};

use crate::domain::{CustomField, Error, ItemId, Outline, Problem, Rating, Result, Tie};
use crate::ui::fields::Fields;
use crate::ui::writing::step::Intent;

pub const CAST: &str = "selected_characters";
pub const OTHER_WORLDS: &str = "other_world_ids";
/// The choice that leaves an entity in a container that its editor cannot see.
pub const UNSEEN: &str = "unseen";

/// The draft that a form is about, and which of its buttons sent it.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Sent {
    pub item: ItemId,
    pub revision: Option<i64>,
    pub intent: Intent,
}

/// A value that can also be taken away. JSON cannot tell `Some(None)` from `None`.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Set<T> {
    pub to: Option<T>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Basics {
    pub title: Option<String>,
    pub summary: Option<String>,
    pub genre: Option<String>,
    pub world: Option<ItemId>,
    pub year: Option<Set<i64>>,
    pub tags: Option<String>,
    pub language: Option<String>,
    pub rating: Option<Set<Rating>>,
    pub content_notes: Option<String>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct TypedEvent {
    pub id: Option<String>,
    pub title: String,
    pub text: String,
    pub year: Option<i64>,
    pub is_secret: bool,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Details {
    pub fields: Vec<CustomField>,
    pub relations: Vec<Tie>,
    /// These two come only from someone who may move the entity.
    pub container: Option<Set<ItemId>>,
    pub other_worlds: Option<Vec<ItemId>>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct TypedChapter {
    pub id: String,
    pub title: String,
    pub text: String,
    /// The hash of the text that the writer began from, and its title.
    pub base: String,
    pub base_title: String,
    /// The hash of a conflicting text that the writer has been shown.
    pub over: Option<String>,
    /// The text before the cursor and after it, for a split.
    pub halves: Option<(String, String)>,
}

impl Sent {
    pub fn read(form: &Fields) -> Result<Self> {
        let intent = Some(Intent::parse(&form.text("intent")))
            .filter(Intent::saves)
            .ok_or(Error::invalid("intent", Problem::Unsupported))?;
        Ok(Self { item: form.required("item")?, revision: form.number("revision")?, intent })
    }
}

impl Basics {
    /// A title and a genre go by other names for some kinds.
    pub fn read(form: &Fields) -> Result<Self> {
        Ok(Self {
            title: form.owned("title").or(form.owned("name")),
            summary: form.owned("description"),
            genre: form.owned("genre").or(form.owned("world_type")),
            world: form.filled("world_id").map(ItemId::from),
            year: form.get("time_index").map(|_| form.number("time_index")).transpose()?.map(|to| Set { to }),
            tags: form.owned("tags"),
            language: form.owned("language"),
            rating: form.get("rating").map(|_| form.choice("rating")).transpose()?.map(|to| Set { to }),
            content_notes: form.owned("content_notes"),
        })
    }
}

pub fn event_field(index: usize, part: &str) -> String {
    format!("events.{index}.{part}")
}

/// Every row has a title field, filled or not.
pub fn event_rows(form: &Fields) -> usize {
    (0..=Outline::MAX_EVENTS).take_while(|&index| form.get(&event_field(index, "title")).is_some()).count()
}

pub fn is_blank_event(form: &Fields, index: usize) -> bool {
    ["title", "description", "time_index"].iter().all(|part| form.filled(&event_field(index, part)).is_none())
}

impl TypedEvent {
    pub fn read_all(form: &Fields) -> Result<Vec<Self>> {
        let intent = Intent::parse(&form.text("intent"));
        let event = |index| {
            Ok(Self {
                id: form.owned(&event_field(index, "id")),
                title: form.text(&event_field(index, "title")),
                text: form.text(&event_field(index, "description")),
                year: form
                    .number(&event_field(index, "time_index"))
                    .map_err(|_| Error::invalid("time_index", Problem::NotANumber))?,
                is_secret: form.get(&event_field(index, "secret")) == Some("true"),
            })
        };
        (0..event_rows(form))
            .filter(|&index| !is_blank_event(form, index) && intent != Intent::RemoveEvent(index))
            .map(event)
            .collect()
    }
}

impl Details {
    pub fn read(form: &Fields) -> Result<Self> {
        let field =
            |[label, value]: [&str; 2]| CustomField { label: label.to_owned(), value: value.to_owned() };
        let relation = |[label, target]: [&str; 2]| Tie { label: label.to_owned(), target_id: target.into() };
        let container = form.get("container_id");
        Ok(Self {
            fields: form.rows(["fields.label", "fields.value"]).map(field).collect(),
            relations: form.rows(["relations.label", "relations.target_id"]).map(relation).collect(),
            container: container
                .filter(|&id| id != UNSEEN)
                .map(|id| Set { to: (!id.is_empty()).then(|| id.into()) }),
            other_worlds: container.map(|_| form.all(OTHER_WORLDS).map(ItemId::from).collect()),
        })
    }
}

impl TypedChapter {
    pub fn read(form: &Fields) -> Self {
        Self {
            id: form.text("chapter"),
            title: form.owned("chapters.title").unwrap_or(form.text("base_title")),
            text: form.text("content"),
            base: form.text("base"),
            base_title: form.text("base_title"),
            over: form.owned("over"),
            halves: form.owned("first").zip(form.owned("rest")),
        }
    }
}
