//! What each step's form holds. A field that is absent leaves what is saved as it is.

use serde::{Deserialize, Serialize};

use crate::domain::{CustomField, Error, ItemId, Outline, Problem, Rating, Result, Secrecy, Series, Tie};
use crate::ui::fields::Fields;
use crate::ui::writing::step::Intent;

pub const CAST: &str = "selected_characters";
pub const FIELD: [&str; 4] = ["fields.label", "fields.value", "fields.secret", "fields.templated"];
pub const RELATION: [&str; 5] = [
    "relations.label",
    "relations.target_id",
    "relations.reverse_label",
    "relations.secret",
    "relations.templated",
];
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
    #[serde(default)]
    pub date: Option<String>,
    #[serde(default)]
    pub end_date: Option<String>,
    #[serde(default)]
    pub template: Option<String>,
    pub tags: Option<String>,
    pub language: Option<String>,
    pub rating: Option<Set<Rating>>,
    pub content_notes: Option<String>,
    #[serde(default)]
    pub complete: Option<bool>,
    #[serde(default)]
    pub series: Option<Set<Series>>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct TypedEvent {
    pub id: Option<String>,
    pub title: String,
    pub text: String,
    pub year: Option<i64>,
    #[serde(default)]
    pub date: Option<String>,
    #[serde(default)]
    pub end_date: Option<String>,
    pub is_secret: bool,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Details {
    pub fields: Vec<CustomField>,
    pub relations: Vec<Tie>,
    #[serde(default)]
    pub template: Option<Set<String>>,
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
        let position = form.number("series.position")?.unwrap_or(1);
        let series = form.filled("series.name").map(|name| Series { name: name.to_owned(), position });
        Ok(Self {
            title: form.owned("title").or(form.owned("name")),
            summary: form.owned("description"),
            genre: form.owned("genre").or(form.owned("world_type")),
            world: form.filled("world_id").map(ItemId::from),
            year: form.get("time_index").map(|_| form.number("time_index")).transpose()?.map(|to| Set { to }),
            date: form.owned("date"),
            end_date: form.owned("end_date"),
            template: form.filled("template_id").map(str::to_owned),
            tags: form.owned("tags"),
            language: form.owned("language"),
            rating: form.get("rating").map(|_| form.choice("rating")).transpose()?.map(|to| Set { to }),
            content_notes: form.owned("content_notes"),
            complete: form.get("complete").map(|complete| complete == "true"),
            series: form.get("series.name").map(|_| Set { to: series }),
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
    ["title", "description", "time_index", "date", "end_date"]
        .iter()
        .all(|part| form.filled(&event_field(index, part)).is_none())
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
                date: form.owned(&event_field(index, "date")),
                end_date: form.owned(&event_field(index, "end_date")),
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
        // A template's row that is left empty is no field.
        let field = |[label, value, secret, templated]: [&str; 4]| {
            (templated.is_empty() || !value.trim().is_empty()).then(|| CustomField {
                label: label.to_owned(),
                value: value.to_owned(),
                secrecy: Secrecy::of(!secret.is_empty()),
            })
        };
        let relation = |[label, target, reverse, secret, templated]: [&str; 5]| {
            (templated.is_empty() || !target.is_empty()).then(|| Tie {
                label: label.to_owned(),
                target_id: target.into(),
                reverse_label: reverse.to_owned(),
                secrecy: Secrecy::of(!secret.is_empty()),
            })
        };
        let container = form.get("container_id");
        Ok(Self {
            fields: form.rows(FIELD).filter_map(field).collect(),
            relations: form.rows(RELATION).filter_map(relation).collect(),
            template: form.get("template_id").map(|id| Set { to: (!id.is_empty()).then(|| id.to_owned()) }),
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
