//! What each step's form holds. A field that is absent leaves what is saved as it is.

use crate::ui::prelude::*;
use crate::ui::writing::intent::{BY_ENTER, Intent};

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
/// This choice leaves an entity in a container that its editor cannot see.
pub const UNSEEN: &str = "unseen";

#[serializable]
pub struct Sent {
    pub item: ItemId,
    pub revision: Option<i64>,
    pub intent: Intent,
    /// A step whose fields are disabled sends none, not even its revision, and its buttons only navigate.
    #[serde(skip)]
    pub has_no_fields: bool,
}

/// This wraps a value that can be cleared, since JSON cannot tell `Some(None)` from `None`.
#[serializable]
pub struct Set<T> {
    pub to: Option<T>,
}

/// This is true if a field's second choice was taken.
#[serializable]
#[derive(Default)]
pub struct IsSecondOption(pub bool);

#[serializable]
pub struct Basics {
    pub title: Option<String>,
    pub summary: Option<String>,
    pub genre: Option<String>,
    pub world: Option<ItemId>,
    pub year: Option<Set<i64>>,
    pub date: Option<String>,
    pub end_date: Option<String>,
    pub template: Option<String>,
    pub tags: Option<String>,
    pub language: Option<String>,
    pub rating: Option<Set<Rating>>,
    pub content_notes: Option<String>,
    pub complete: Option<bool>,
    pub series: Option<Set<Series>>,
}

#[serializable]
pub struct TypedEvent {
    pub id: Option<String>,
    pub title: String,
    pub text: String,
    pub year: Option<i64>,
    pub date: Option<String>,
    pub end_date: Option<String>,
    pub is_secret: bool,
}

#[serializable]
pub struct Details {
    pub fields: Vec<CustomField>,
    pub relations: Vec<EntityRelation>,
    pub template: Option<Set<String>>,
    /// These two come only from someone who may move the entity.
    pub container: Option<Set<ItemId>>,
    pub other_worlds: Option<Vec<ItemId>>,
}

#[serializable]
pub struct TypedChapter {
    pub id: String,
    pub title: String,
    pub text: String,
    /// The writer began from the text with this hash, and from this title.
    pub base: String,
    pub base_title: String,
    /// The writer has been shown the conflicting text with this hash.
    pub over: Option<String>,
    /// A split sends the text before and after the cursor.
    pub halves: Option<(String, String)>,
    /// The page listed this revision's chapters.
    pub listed: Option<i64>,
    /// The editor has saved the text through its room.
    #[serde(default)]
    pub is_saved: bool,
}

impl FromForm for Sent {
    fn read(form: &Fields, _: &str) -> Result<Self> {
        match Intent::parse(&form.text("intent")) {
            Intent::Compare => Err(Error::EditConflict { current_revision: 0 }),
            intent => {
                // After a conflict, only Save draft may replace a colleague's work.
                let revision =
                    form.number("stale")?.filter(|_| intent != Intent::Stay).or(form.read("revision")?);
                Ok(Self { item: form.read("item")?, revision, intent, has_no_fields: revision.is_none() })
            }
        }
    }
}

impl<T: FromForm> FromForm for Option<Set<T>> {
    fn read(form: &Fields, name: &str) -> Result<Self> {
        let to = form.filled(name).map(|_| form.read(name)).transpose()?;
        Ok(form.get(name).map(|_| Set { to }))
    }
}

impl FromForm for IsSecondOption {
    fn read(form: &Fields, name: &str) -> Result<Self> {
        Ok(Self(matches!(form.get(name), Some("interactive" | "restricted"))))
    }
}

impl FromForm for Basics {
    /// A title and a genre go by other names for some kinds.
    fn read(form: &Fields, _: &str) -> Result<Self> {
        let position = form.number("series.position")?;
        let series = form
            .filled("series.name")
            .map(|name| Series { name: name.to_owned(), position: position.unwrap_or(1) });
        // The number that was saved goes with its series. One that was typed needs a series.
        if series.is_none() && position.is_some() && position != form.number("series.base")? {
            return Err(Error::invalid("series.name", Problem::Required));
        }
        Ok(Self {
            title: form.owned("title").or(form.owned("name")),
            summary: form.owned("description"),
            genre: form.owned("genre").or(form.owned("world_type")),
            world: form.read("world_id")?,
            year: form.read("time_index")?,
            date: form.owned("date"),
            end_date: form.owned("end_date"),
            template: form.filled("template_id").map(str::to_owned),
            tags: form.owned("tags"),
            language: form.owned("language"),
            rating: form.read("rating")?,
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
        && form.get(&event_field(index, "secret")) != Some("true")
}

impl FromForm for Vec<TypedEvent> {
    fn read(form: &Fields, _: &str) -> Result<Self> {
        let intent = Intent::parse(&form.text("intent"));
        let event = |index| {
            let name = |part| event_field(index, part);
            Ok(TypedEvent {
                id: form.owned(&name("id")),
                title: form.text(&name("title")),
                text: form.text(&name("description")),
                year: form
                    .number(&name("time_index"))
                    .map_err(|_| Error::invalid("time_index", Problem::NotANumber))?,
                date: form.owned(&name("date")),
                end_date: form.owned(&name("end_date")),
                is_secret: form.read(&name("secret"))?,
            })
        };
        (0..event_rows(form))
            .filter(|&index| !is_blank_event(form, index) && intent != Intent::RemoveEvent(index))
            .map(event)
            .collect()
    }
}

/// A row ends with its secrecy and whether it is a template's. A template's row with only its label is left out.
pub fn typed_rows<'a, const N: usize>(form: &'a Fields, names: [&str; N]) -> Vec<[&'a str; N]> {
    let is_typed =
        |row: &[&str; N]| row[N - 1].is_empty() || row[1..N - 2].iter().any(|value| !value.trim().is_empty());
    form.all_rows(names).filter(is_typed).collect()
}

/// A row that has been emptied is removed, whatever its secrecy.
pub fn has_words<const N: usize>(row: &[&str; N]) -> bool {
    row[..N - 2].iter().any(|value| !value.trim().is_empty())
}

impl FromForm for Details {
    fn read(form: &Fields, _: &str) -> Result<Self> {
        let is_pressed =
            Intent::parse(&form.text("intent")) != Intent::Autosave && form.get("intent") != Some(BY_ENTER);
        let secrecy =
            |chosen: &str| Secrecy::of(!(chosen.is_empty() || (chosen == OPEN_ON_SAVE && is_pressed)));
        let field = |[label, value, secret, _]: [&str; 4]| CustomField {
            label: label.to_owned(),
            value: value.to_owned(),
            secrecy: secrecy(secret),
        };
        let relation = |[label, target, reverse, secret, _]: [&str; 5]| EntityRelation {
            label: label.to_owned(),
            target_id: target.into(),
            reverse_label: reverse.to_owned(),
            secrecy: secrecy(secret),
        };
        let container = form.get("container_id");
        Ok(Self {
            fields: typed_rows(form, FIELD).into_iter().filter(has_words).map(field).collect(),
            relations: typed_rows(form, RELATION).into_iter().filter(has_words).map(relation).collect(),
            template: form.read("template_id")?,
            container: if container == Some(UNSEEN) { None } else { form.read("container_id")? },
            other_worlds: container.map(|_| form.all(OTHER_WORLDS).map(ItemId::from).collect()),
        })
    }
}

impl FromForm for TypedChapter {
    fn read(form: &Fields, _: &str) -> Result<Self> {
        Ok(Self {
            id: form.text("chapter"),
            title: form.owned("chapters.title").unwrap_or(form.text("base_title")),
            text: form.text("content"),
            base: form.text("base"),
            base_title: form.text("base_title"),
            over: form.owned("over").filter(|_| Intent::parse(&form.text("intent")) == Intent::Stay),
            halves: form.owned("first").zip(form.owned("rest")),
            listed: form.number("listed")?.or(form.number("revision")?),
            is_saved: form.get("is_saved").is_some(),
        })
    }
}
