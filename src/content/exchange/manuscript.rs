//! A story as one Markdown file: front matter, and a heading for each chapter.

use std::io::Write;

use base64::display::Base64Display;
use base64::prelude::BASE64_STANDARD;
use pulldown_cmark::{Event, Parser, Tag};

use super::chapters::{self, Manuscript};
use super::dialect::{self, Dialect};
use super::record::{Ids, Record, fields_of};
use super::{Bundle, Outcome, Section, Source, Work, comments, front_matter, notes, pictures};
use crate::content::{image, links, markdown};
use crate::domain::ItemType;

pub fn write(work: &Work, mut bundle: &Bundle, site: &str) -> String {
    let mut file = Vec::new();
    write_to(work, &mut bundle, site, &mut file)
        .ok()
        .and_then(|()| String::from_utf8(file).ok())
        .unwrap_or_default()
}

/// The file holds its pictures inline, and its links lead to `site`.
pub fn write_to(
    work: &Work,
    source: &mut impl Source,
    site: &str,
    out: &mut impl Write,
) -> anyhow::Result<()> {
    let mut fields = fields_of(work);
    fields.retain(|name, _| {
        !["id", "cover", "pictures", "map", "pins", "relations", "selected_characters"].contains(&&**name)
            && !name.contains("_id")
    });
    out.write_all(front_matter::write(&fields).as_bytes())?;
    for index in 0..parts_in(work) {
        let text = links::rewrite(&part(work, source, index)?, |address, words| {
            links::item_at(address).map(|_| format!("[{words}]({site}{address})"))
        });
        // No stored text holds this character, so it can mark where each picture goes.
        for (at, piece) in
            links::readdress_images(&text, |id| Some(format!("\0{id}\0"))).split('\0').enumerate()
        {
            match if at % 2 == 1 { source.image(&work.id, piece)? } else { None } {
                Some(bytes) => write!(
                    out,
                    "data:{};base64,{}",
                    image::media_type(&bytes),
                    Base64Display::new(&bytes, &BASE64_STANDARD)
                )?,
                None => out.write_all(piece.as_bytes())?,
            }
        }
    }
    Ok(out.flush()?)
}

pub(super) fn parts_in(work: &Work) -> usize {
    if work.script.is_some() || work.twine.is_some() { 1 } else { work.sections.len() }
}

/// Returns a chapter under its heading, or the script in its fence.
pub(super) fn part(work: &Work, source: &mut impl Source, index: usize) -> anyhow::Result<String> {
    if let Some((language, script)) =
        work.script.as_ref().map(|script| ("ink", script)).or(work.twine.as_ref().map(|file| ("twine", file)))
    {
        let fence = "`".repeat(script.split(|mark| mark != '`').map(str::len).max().unwrap_or(0).max(2) + 1);
        return Ok(format!("{fence}{language}\n{script}\n{fence}\n"));
    }
    let (text, gap) = (source.text(work, index)?, if index == 0 { "" } else { "\n" });
    Ok(match &*work.sections[index].title {
        "" if work.sections.len() == 1 => format!("{text}\n"),
        title => format!("{gap}# {}\n\n{}\n", markdown::escaped(title), with_own_footnotes(&text, index)),
    })
}

/// Each chapter numbers its own footnotes, but one file has one set of labels.
fn with_own_footnotes(text: &str, index: usize) -> String {
    let labels = Parser::new_ext(text, markdown::OPTIONS).into_offset_iter().filter_map(|(event, at)| {
        let is_label = index > 0
            && matches!(event, Event::FootnoteReference(_) | Event::Start(Tag::FootnoteDefinition(_)));
        let start = at.start + text[at.start..].find("[^").filter(|_| is_label)? + 2;
        Some((start..start, format!("{}-", index + 1)))
    });
    links::splice(text, labels)
}

pub(super) fn read(name: &str, text: &str, bundle: &mut Bundle) -> Outcome<()> {
    let (fields, body) = front_matter::split("", text, bundle)?;
    let is_verbatim = front_matter::is_our_own(text, &fields);
    let is_all_secret = !is_verbatim && notes::is_all_secret(&fields);
    let mut record = Record { place: String::new(), fields, is_lenient: false };
    let mut work = Work::new(record.item_type().unwrap_or(ItemType::Story), "");
    record.fill(&mut work, &Ids::default(), bundle)?;
    let is_prose = !take_script(&mut work, &body);
    let text = if is_verbatim || !is_prose {
        body.into_owned()
    } else {
        dialect::translated(&body, Dialect::Manuscript, "", bundle)?
    };
    let manuscript = Manuscript {
        text: pictures::taken_in(&text, name, bundle, |_, _| Ok(None))?,
        signs: Vec::new(),
        is_verbatim,
    };
    if is_prose && work.item_type == ItemType::Story {
        chapters::add_story(work, name, &manuscript, bundle)?;
    } else {
        let (heading, rest) = opening_heading(&manuscript.text)
            .filter(|_| work.outline.title.is_empty())
            .unwrap_or((name.to_owned(), &manuscript.text));
        work.outline.title = Some(work.outline.title).filter(|title| !title.is_empty()).unwrap_or(heading);
        work.sections
            .extend(is_prose.then(|| Section::new("", rest)).filter(|section| !section.text.is_empty()));
        bundle.add(work)?;
    }
    let mut work = bundle.works.pop();
    record.finish(work.as_mut(), bundle);
    for section in work.iter_mut().filter(|_| is_all_secret).flat_map(|work| &mut work.sections) {
        section.text = comments::as_secret(&section.text);
    }
    bundle.works.extend(work);
    Ok(())
}

/// A story whose whole text is one block of ink or of Twine is a game.
pub(super) fn take_script(work: &mut Work, text: &str) -> bool {
    let text = opening_heading(text).map_or(text, |(_, rest)| rest);
    let only_script = |language: &str| {
        let (opening, rest) = text.trim().split_once('\n')?;
        let fence = opening.strip_suffix(language).filter(|fence| fence.starts_with("```"))?;
        Some(
            rest.strip_suffix(fence)?.strip_suffix('\n').filter(|script| !script.contains(fence))?.to_owned(),
        )
    };
    if work.item_type == ItemType::Story {
        [work.script, work.twine] = ["ink", "twine"].map(only_script);
    }
    work.script.is_some() || work.twine.is_some()
}

/// Returns the heading's words, and the text after it.
pub(super) fn opening_heading(text: &str) -> Option<(String, &str)> {
    let text = text.trim_start();
    let (line, rest) = text.split_once('\n').unwrap_or((text, ""));
    let words = markdown::to_plain(line);
    (line.starts_with('#') && line.trim_start_matches('#').starts_with(' ') && !line.contains('['))
        .then(|| (chapters::shortened(words.trim()), rest))
}
