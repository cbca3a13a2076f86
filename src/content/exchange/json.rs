//! Lorehall's own JSON, and that of older tools. This is a stored format: every version of it must keep opening.

use std::collections::HashMap;

use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::{Value, json};

use super::record::{Ids, Record, fields_of};
use super::{Bundle, Outcome, Section, Work};
use crate::content::links;
use crate::domain::{FlawKind, ItemType, Kind, Named};

const VERSION: u64 = 1;
/// Each takes far more room in memory than in the file.
const MOST_VALUES: usize = 1_000_000;

pub fn write(bundle: &Bundle) -> Vec<u8> {
    let record = |work: &Work| {
        let mut fields = fields_of(work);
        let chapter = |section: &Section| json!({ "title": section.title, "content": section.text });
        fields.extend(match (&work.script, work.item_type) {
            (Some(script), _) => Some(("script".to_owned(), json!(script))),
            (None, ItemType::Story) => {
                Some(("chapters".to_owned(), work.sections.iter().map(chapter).collect()))
            }
            (None, _) => work.sections.first().map(|only| ("content".to_owned(), json!(only.text))),
        });
        Value::from(fields)
    };
    let mut file = json!({ "format": "lorehall", "format_version": VERSION });
    for &kind in Kind::ALL {
        file[plural(kind)] =
            bundle.works.iter().filter(|work| work.item_type.kind() == kind).map(record).collect();
    }
    file["images"] = bundle
        .images
        .iter()
        .map(|(id, bytes)| json!({ "id": id, "data": BASE64_STANDARD.encode(bytes) }))
        .collect();
    format!("{file:#}\n").into_bytes()
}

pub(super) fn read(_name: &str, text: &str, bundle: &mut Bundle) -> Outcome<()> {
    let mut file = Record::of(String::new(), parse(text)?)?;
    if file.take::<u64>("format_version")? > VERSION {
        return Err(FlawKind::NewerFormat.at("", VERSION));
    }
    let (mut ids, mut records) = (Ids::default(), Vec::new());
    for &kind in Kind::ALL {
        for mut record in file.children(plural(kind))? {
            let item_type = record.item_type().filter(|named| named.kind() == kind).unwrap_or(match kind {
                Kind::World => ItemType::World,
                Kind::Story => ItemType::Story,
                Kind::Entity => ItemType::Lore,
            });
            let work = Work::new(item_type, &record.place);
            ids.assign(kind, record.text(&["id", &format!("{}_id", kind.name())]), &work.id)?;
            records.push((work, record));
        }
    }
    for (mut work, mut record) in records {
        record.fill(&mut work, &ids, bundle)?;
        read_text(&mut record, &mut work, bundle)?;
        work.sections.iter_mut().for_each(|section| section.text = ids.relinked(&section.text));
        record.finish(Some(&mut work), bundle);
        bundle.add(work)?;
    }
    read_events(&mut file, &ids, bundle)?;
    for mut image in file.children("images")? {
        let id = image
            .text(&["id"])
            .filter(|id| links::images_in(&format!("{}{id}", links::IMAGE_SCHEME)) == [id.clone()]);
        let data = BASE64_STANDARD.decode(image.text(&["data"]).unwrap_or_default()).ok();
        let (id, data) = id.zip(data).ok_or(
            FlawKind::Damaged.at(&image.place, "expected an id of 32 hex digits, and data in Base64"),
        )?;
        bundle.images.insert(id, data);
    }
    file.finish(None, bundle);
    Ok(())
}

fn parse(text: &str) -> Outcome<Value> {
    let (mut values, mut in_string, mut is_escaped) = (0, false, false);
    for byte in text.bytes() {
        in_string ^= byte == b'"' && !is_escaped;
        is_escaped = byte == b'\\' && !is_escaped;
        values += usize::from(!in_string && matches!(byte, b',' | b'[' | b'{'));
    }
    if values > MOST_VALUES {
        return Err(FlawKind::TooManyParts.at("", MOST_VALUES));
    }
    serde_json::from_str(text).map_err(|error| FlawKind::Damaged.at("", error))
}

fn read_text(record: &mut Record, work: &mut Work, bundle: &mut Bundle) -> Outcome<()> {
    if work.item_type == ItemType::Story {
        work.script = record.known("script");
        if work.script.is_some() {
            return Ok(());
        }
        work.sections =
            record.children("chapters")?.into_iter().map(|chapter| chapter.into_section(bundle)).collect();
    }
    // The API gives a story of one chapter both ways.
    let content = record
        .text(&["content"])
        .filter(|content| work.sections.iter().all(|section| section.text != *content));
    work.sections.splice(..0, content.map(|text| Section { title: String::new(), text }));
    Ok(())
}

fn read_events(file: &mut Record, ids: &Ids, bundle: &mut Bundle) -> Outcome<()> {
    let positions: HashMap<_, _> =
        bundle.works.iter().enumerate().map(|(index, work)| (work.id.clone(), index)).collect();
    for mut record in file.children("events")? {
        let story = record.text(&["story_id"]).and_then(|old| positions.get(ids.0.get(&(Kind::Story, old))?));
        let place = record.place.clone();
        let event = record.into_event(bundle)?;
        match story {
            Some(&index) => bundle.works[index].outline.events.push(event),
            None => bundle.warn(FlawKind::PartLeftOut.at(&place, format!("{}: {}", event.title, event.text))),
        }
    }
    Ok(())
}

fn plural(kind: Kind) -> &'static str {
    match kind {
        Kind::World => "worlds",
        Kind::Story => "stories",
        Kind::Entity => "entities",
    }
}
