//! An item as fields with the API's names, in JSON or in front matter.

use std::collections::HashMap;

use serde::de::DeserializeOwned;
use serde_json::{Map, Value, json};

use super::{Bundle, Outcome, Section, Work, language};
use crate::content::{links, secret};
use crate::domain::{
    CustomField, EntityRelation, Event, FileProblemKind, ItemId, ItemType, Kind, Named, Pin, Secrecy,
};

/// An import sets these fields afresh, so leaving them out loses nothing.
const STATE: &str =
    "id owner_id creator_id visibility created_at updated_at word_count story_title release_at released_at";
/// An import also ignores these fields of an item fetched from the API. Elsewhere a `status` is the writer's own.
const API_STATE: &str = "owner_name status review_state version version_id parent_id live_version revision dependency \
    dependency_invalid blocked_reason my_role actions format interactive restricted published_at taken_down track submission_id kudos responses_closed";

/// Fields are taken out as they are read, so what remains is what would be lost.
pub struct Record {
    pub place: String,
    pub fields: Map<String, Value>,
    /// A lenient record treats a Lorehall field that has another form as the writer's own, and not as an error.
    pub is_lenient: bool,
}

/// This maps the id that each item has in a file to its fresh id. Older tools number each kind from 1.
#[derive(Default)]
pub struct Ids(pub HashMap<(Kind, String), ItemId>);

impl Ids {
    pub fn assign(&mut self, kind: Kind, old: Option<String>, fresh: &ItemId) -> Outcome<()> {
        match old {
            Some(old) if self.0.insert((kind, old.clone()), fresh.clone()).is_some() => {
                Err(FileProblemKind::DuplicateId.at("", old))
            }
            _ => Ok(()),
        }
    }

    /// An id that is not in the file stays: it may name something on this site.
    fn of(&self, kinds: &[Kind], old: String) -> ItemId {
        kinds.iter().find_map(|&kind| self.0.get(&(kind, old.clone())).cloned()).unwrap_or(ItemId(old))
    }

    pub fn relinked(&self, text: &str) -> String {
        links::relink(text, |id| Some(self.of(Kind::ALL, id.to_owned()).0))
    }
}

impl Record {
    pub fn of(place: String, value: Value) -> Outcome<Self> {
        match value {
            Value::Object(fields) => Ok(Self { place, fields, is_lenient: false }),
            _ => Err(FileProblemKind::Damaged.at(&place, "expected an object")),
        }
    }

    pub fn take<T: DeserializeOwned + Default>(&mut self, name: &str) -> Outcome<T> {
        if self.is_lenient {
            return Ok(self.known(name).unwrap_or_default());
        }
        let given = self.fields.remove(name).filter(|value| !is_blank(value));
        given.map_or(Ok(T::default()), serde_json::from_value).map_err(|_| {
            FileProblemKind::Damaged.at(&self.place, format!("“{name}” has a value that it cannot take"))
        })
    }

    /// Takes the first of these fields that is given as text or as a number.
    pub fn text(&mut self, names: &[&str]) -> Option<String> {
        let (name, text) = names.iter().find_map(|&name| Some((name, as_text(self.fields.get(name)?)?)))?;
        self.fields.remove(name);
        Some(text)
    }

    /// Other tools write a year as `"12"` or `13.0`.
    fn year(&mut self) -> Option<i64> {
        let given = as_text(self.fields.get("time_index")?)?;
        let year = given.trim().parse().ok().or_else(|| given.trim().strip_suffix(".0")?.parse().ok())?;
        self.fields.remove("time_index");
        Some(year)
    }

    pub fn children(&mut self, name: &str) -> Outcome<Vec<Self>> {
        let are_objects =
            |list: &Value| list.as_array().is_some_and(|list| list.iter().all(Value::is_object));
        if self.is_lenient && !self.fields.get(name).is_some_and(are_objects) {
            return Ok(Vec::new());
        }
        let list = self.take::<Vec<Value>>(name)?.into_iter().enumerate();
        list.map(|(index, value)| {
            Self::of(format!("{} {name}[{index}]", self.place).trim().to_owned(), value)
        })
        .collect()
    }

    pub fn item_type(&mut self) -> Option<ItemType> {
        let item_type = type_named(self.fields.get("type")?.as_str()?)?;
        self.fields.remove("type");
        Some(item_type)
    }

    /// Fills in everything but the work's prose.
    pub fn fill(&mut self, work: &mut Work, ids: &Ids, bundle: &mut Bundle) -> Outcome<()> {
        let (kind, outline) = (work.item_type.kind(), &mut work.outline);
        outline.title = self.text(&[kind.title_field(), "title", "name"]).unwrap_or(outline.title.clone());
        outline.summary = self.text(&["description", "summary"]).unwrap_or_default();
        outline.tags = self.list("tags");
        let is_tag = |name: &&str| {
            !self.is_lenient || self.fields.get(*name).and_then(Value::as_str).is_some_and(language::is_tag)
        };
        outline.language = self
            .text(&["language", "lang"].into_iter().filter(is_tag).collect::<Vec<_>>())
            .unwrap_or_default()
            .replace('_', "-");
        outline.content_notes = self.text(&["content_notes"]).unwrap_or_default();
        outline.rating = self.known("rating");
        outline.cover = self.known("cover");
        work.allow_forks = self.take("allow_forks")?;
        if kind != Kind::Entity {
            outline.genre = self.text(&[kind.genre_field(), "genre"]).unwrap_or_default();
        }
        if kind != Kind::World {
            outline.world_id = self.text(&["world_id"]).map(|id| ids.of(&[Kind::World], id));
        }
        if matches!(work.item_type, ItemType::World | ItemType::Location) {
            outline.atlas.map = self.known("map");
            let pin = |pin: Pin| Pin { target_id: pin.target_id.map(|id| ids.of(Kind::ALL, id.0)), ..pin };
            outline.atlas.pins = self.take::<Vec<_>>("pins")?.into_iter().map(pin).collect();
        }
        match kind {
            Kind::World => {
                (outline.atlas.eras, work.closed) = (self.take("eras")?, self.take("closed")?);
                (outline.atlas.calendar, outline.templates) =
                    (self.known("calendar"), self.known("templates").unwrap_or_default());
            }
            Kind::Story => {
                outline.time_index = self.year();
                outline.ongoing = self.known("complete") == Some(false);
                outline.series = self.known("series");
                outline.when = self.known("when").unwrap_or_default();
                outline.pictures = self.known("pictures").unwrap_or_default();
                outline.cast = self
                    .list("selected_characters")
                    .into_iter()
                    .map(|id| ids.of(&[Kind::Entity], id))
                    .collect();
                outline.events = self
                    .children("events")?
                    .into_iter()
                    .map(|event| event.into_event(bundle))
                    .collect::<Outcome<_>>()?;
            }
            Kind::Entity => {
                outline.fields = self.take("fields")?;
                outline.template = self.known("template_id");
                outline.container_id = self.text(&["container_id"]).map(|id| ids.of(&[Kind::Entity], id));
                outline.other_worlds =
                    self.list("other_world_ids").into_iter().map(|id| ids.of(&[Kind::World], id)).collect();
                let with_new_id = |relation: EntityRelation| EntityRelation {
                    target_id: ids.of(Kind::ALL, relation.target_id.0),
                    ..relation
                };
                outline.atlas.relations =
                    self.take::<Vec<_>>("relations")?.into_iter().map(with_new_id).collect();
            }
        }
        Ok(())
    }

    pub fn into_event(mut self, bundle: &mut Bundle) -> Outcome<Event> {
        let event = Event {
            id: secret::id(),
            title: self.text(&["title", "name"]).unwrap_or_else(|| self.place.clone()),
            text: self.text(&["description", "content"]).unwrap_or_default(),
            time_index: self.year(),
            when: self.known("when").unwrap_or_default(),
            secret: self.take("secret")?,
        };
        self.fields.retain(|name, _| !matches!(&**name, "world_id" | "event_id"));
        self.finish(None, bundle);
        Ok(event)
    }

    pub fn into_section(mut self, bundle: &mut Bundle) -> Section {
        let section = Section {
            title: self.text(&["title"]).unwrap_or_default(),
            text: self.text(&["content"]).unwrap_or_default(),
            held: self.known("held").unwrap_or_default(),
            notes: ["note_before", "note_after"].map(|name| self.text(&[name]).unwrap_or_default()),
        };
        self.finish(None, bundle);
        section
    }

    /// The remaining fields become an entity's custom fields where they are text, and are otherwise reported.
    pub fn finish(self, work: Option<&mut Work>, bundle: &mut Bundle) {
        let place = work.as_ref().map_or(self.place, |work| work.outline.title.clone());
        let mut entity = work.filter(|work| work.item_type.kind() == Kind::Entity);
        let state = [STATE, if self.fields.contains_key("review_state") { API_STATE } else { "" }].join(" ");
        for (name, value) in self.fields {
            match (as_text(&value), &mut entity) {
                _ if (is_blank(&value) && value != false)
                    || state.split_whitespace().any(|known| known == name) => {}
                (Some(value), Some(entity)) => entity.outline.fields.push(CustomField {
                    label: name,
                    value,
                    secrecy: Secrecy::default(),
                }),
                _ => bundle.warn(FileProblemKind::FieldLeftOut.at(&place, format!("{name}: {value}"))),
            }
        }
    }

    /// Takes a field only if it has Lorehall's form. A field that another tool uses otherwise stays to be reported.
    pub fn known<T: DeserializeOwned>(&mut self, name: &str) -> Option<T> {
        let value = T::deserialize(self.fields.get(name)?).ok()?;
        self.fields.remove(name);
        Some(value)
    }

    fn list(&mut self, name: &str) -> Vec<String> {
        let values = match self.fields.get(name) {
            Some(Value::Array(values)) => values.iter().map(as_text).collect(),
            other => other.and_then(as_text).map(|only| vec![only]),
        };
        values.inspect(|_| drop(self.fields.remove(name))).unwrap_or_default()
    }
}

/// Returns everything but the work's prose. Blank fields are left out.
pub fn fields_of(work: &Work) -> Map<String, Value> {
    let (kind, outline) = (work.item_type.kind(), &work.outline);
    let event = |event: &Event| {
        let mut fields = json!({ "title": event.title, "description": event.text, "time_index": event.time_index, "secret": event.secret });
        if !event.when.is_blank() {
            fields["when"] = json!(event.when);
        }
        fields
    };
    let (mut fields, mut atlas) = (outline.fields.clone(), outline.atlas.clone());
    let (pins, relations) = (
        atlas.pins.iter_mut().map(|pin| &mut pin.secrecy),
        atlas.relations.iter_mut().map(|relation| &mut relation.secrecy),
    );
    fields
        .iter_mut()
        .map(|field| &mut field.secrecy)
        .chain(pins)
        .chain(relations)
        .for_each(|secrecy| secrecy.secret_id.clear());
    let all = json!({
        "id": work.id, "type": work.item_type, kind.title_field(): outline.title, "description": outline.summary,
        kind.genre_field(): outline.genre, "tags": outline.tags, "language": outline.language, "rating": outline.rating,
        "content_notes": outline.content_notes, "series": outline.series, "cover": outline.cover, "pictures": outline.pictures, "world_id": outline.world_id,
        "time_index": outline.time_index, "selected_characters": outline.cast,
        "events": outline.events.iter().map(event).collect::<Value>(), "fields": fields, "when": outline.when, "calendar": atlas.calendar, "templates": outline.templates, "template_id": outline.template,
        "container_id": outline.container_id, "other_world_ids": outline.other_worlds, "eras": outline.atlas.eras,
        "map": outline.atlas.map, "pins": atlas.pins, "relations": atlas.relations,
        "allow_forks": work.allow_forks, "closed": work.closed,
    });
    all.as_object()
        .into_iter()
        .flatten()
        .filter(|(_, value)| !is_blank(value))
        .map(|(name, value)| (name.clone(), value.clone()))
        .chain(outline.ongoing.then(|| ("complete".to_owned(), json!(false))))
        .collect()
}

pub fn chapter_fields(section: &Section, text: &str) -> Value {
    let mut fields = json!({ "title": section.title, "content": text });
    let [before, after] = &section.notes;
    for (name, value) in
        [("held", json!(section.held)), ("note_before", json!(before)), ("note_after", json!(after))]
    {
        if !is_blank(&value) {
            fields[name] = value;
        }
    }
    fields
}

/// Also accepts the names that folders and other tools use.
pub fn type_named(name: &str) -> Option<ItemType> {
    match name.trim().to_lowercase().trim_end_matches('s') {
        "character" | "people" | "person" | "pc" => Some(ItemType::Npc),
        "place" | "settlement" | "region" => Some(ItemType::Location),
        "item" | "artefact" => Some(ItemType::Artifact),
        "organization" | "organisation" => Some(ItemType::Faction),
        "storie" => Some(ItemType::Story),
        other => ItemType::parse(other),
    }
}

pub fn as_text(value: &Value) -> Option<String> {
    match value {
        Value::String(text) => Some(text.clone()).filter(|text| !text.is_empty()),
        Value::Number(_) | Value::Bool(_) => Some(value.to_string()),
        _ => None,
    }
}

fn is_blank(value: &Value) -> bool {
    [Value::Null, json!(false), json!(""), json!([]), json!({})].contains(value)
}
