//! Lorehall's own JSON, and that of older tools. This is a stored format: every version of it must keep opening.

use std::collections::{BTreeMap, HashMap};
use std::io::{BufReader, Read, Write};

use base64::display::Base64Display;
use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::{Value, json};

use super::record::{Ids, Record, chapter_fields, fields_of};
use super::{Bundle, Outcome, Section, Source, Work};
use crate::content::links;
use crate::domain::{Damage, FileProblemKind, ItemType, Kind, Named, secrets};

const VERSION: u64 = 1;
/// In an export without this field, a line such as `:::secret` is only text.
const MARKS_SECRETS: &str = "marks_secrets";
/// A value takes far more space in memory than in the file.
const MOST_VALUES: usize = 1_000_000;

/// Every file that this module writes begins with this.
pub(super) const OPENING: &str = "{\n\"format\": \"lorehall\"";

pub fn write(mut bundle: &Bundle) -> Vec<u8> {
    let mut file = Vec::new();
    write_to(&mut bundle, &mut file).map(|()| file).unwrap_or_default()
}

/// Writes one item, chapter or picture to a line.
pub fn write_to(source: &mut impl Source, out: &mut impl Write) -> anyhow::Result<()> {
    let (list, mut images) = (source.list(), BTreeMap::new());
    let line = |index: usize| if index == 0 { "\n" } else { ",\n" };
    write!(out, "{OPENING},\n\"format_version\": {VERSION},\n\"{MARKS_SECRETS}\": true")?;
    for &kind in Kind::ALL {
        write!(out, ",\n\"{}\": [", plural(kind))?;
        for (index, listed) in list.iter().filter(|listed| listed.item_type.kind() == kind).enumerate() {
            let work = source.work(&listed.id)?;
            let mut fields = fields_of(&work);
            fields.extend(work.script.as_ref().map(|script| ("script".to_owned(), json!(script))));
            fields.extend(work.twine.as_ref().map(|file| ("twine".to_owned(), json!(file))));
            let (fields, has_chapters) = (
                Value::from(fields).to_string(),
                kind == Kind::Story && work.script.is_none() && work.twine.is_none(),
            );
            write!(
                out,
                "{}{}{}",
                line(index),
                &fields[..fields.len() - 1],
                if has_chapters { ",\"chapters\":[" } else { "" }
            )?;
            for (index, section) in
                work.sections.iter().enumerate().take(if has_chapters { usize::MAX } else { 1 })
            {
                let text = source.text(&work, index)?;
                images.extend(links::images_in(&text).into_iter().map(|image| (image, &listed.id)));
                match has_chapters {
                    true => write!(out, "{}{}", line(index), chapter_fields(section, &text))?,
                    false => write!(out, ",\"content\":{}", json!(text))?,
                }
            }
            images.extend(work.pictures().map(|image| (image, &listed.id)));
            write!(out, "{}}}", if has_chapters { "]" } else { "" })?;
        }
        write!(out, "\n]")?;
    }
    write!(out, ",\n\"images\": [")?;
    let mut written = 0;
    for (id, work) in images {
        let Some(bytes) = source.image(work, &id)? else { continue };
        write!(
            out,
            "{}{{\"id\":\"{id}\",\"data\":\"{}\"}}",
            line(written),
            Base64Display::new(&bytes, &BASE64_STANDARD)
        )?;
        written += 1;
    }
    Ok(writeln!(out, "\n]\n}}").and_then(|()| out.flush())?)
}

pub(super) fn read(_name: &str, text: &str, bundle: &mut Bundle) -> Outcome<()> {
    read_from(text.as_bytes(), MOST_VALUES, bundle)
}

pub(super) fn read_from(file: impl Read, most_values: usize, bundle: &mut Bundle) -> Outcome<()> {
    let mut file = Record::of(String::new(), parse(file, most_values)?)?;
    let (version, marks_secrets) = (file.take::<u64>("format_version")?, file.take::<bool>(MARKS_SECRETS)?);
    file.fields.retain(|name, value| name != "format" || value != "lorehall");
    if version > VERSION {
        return Err(FileProblemKind::NewerFormat.at("", VERSION));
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
        if version > 0 && !marks_secrets {
            work.sections.iter_mut().for_each(|section| section.text = secrets::escaped(&section.text));
        }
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
            FileProblemKind::Damaged.at(&image.place, "expected an id of 32 hex digits, and data in Base64"),
        )?;
        bundle.images.insert(id, data);
    }
    file.finish(None, bundle);
    Ok(())
}

fn parse(file: impl Read, most_values: usize) -> Outcome<Value> {
    let mut counted = Counted { file, space: most_values, in_string: false, is_escaped: false };
    serde_json::from_reader(BufReader::new(&mut counted)).map_err(|error| match counted.space {
        0 => FileProblemKind::TooManyParts.at("", most_values),
        _ if error.is_eof() || error.is_io() => Damage::Incomplete.at(&format!("line {}", error.line())),
        _ => FileProblemKind::Damaged
            .at("", format!("there is a mistake at line {}, column {}", error.line(), error.column())),
    })
}

/// This reader ends early if the file has more values than `space` allows.
struct Counted<File> {
    file: File,
    space: usize,
    in_string: bool,
    is_escaped: bool,
}

impl<File: Read> Read for Counted<File> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        let length = self.file.read(buffer)?;
        for &byte in &buffer[..length] {
            self.in_string ^= byte == b'"' && !self.is_escaped;
            self.is_escaped = byte == b'\\' && !self.is_escaped;
            self.space =
                self.space.saturating_sub(usize::from(!self.in_string && matches!(byte, b',' | b'[' | b'{')));
        }
        Ok(if self.space == 0 { 0 } else { length })
    }
}

fn read_text(record: &mut Record, work: &mut Work, bundle: &mut Bundle) -> Outcome<()> {
    if work.item_type == ItemType::Story {
        (work.script, work.twine) = (record.known("script"), record.known("twine"));
        if work.script.is_some() || work.twine.is_some() {
            return Ok(());
        }
        work.sections =
            record.children("chapters")?.into_iter().map(|chapter| chapter.into_section(bundle)).collect();
    }
    // The API gives a story of one chapter both ways.
    let content = record
        .text(&["content"])
        .filter(|content| work.sections.iter().all(|section| section.text != *content));
    work.sections.splice(..0, content.map(|text| Section { text, ..Section::default() }));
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
            None => bundle
                .warn(FileProblemKind::PartLeftOut.at(&place, format!("{}: {}", event.title, event.text))),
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
