//! A story as one Markdown file: front matter, and a heading for each chapter.

use std::collections::{BTreeSet, HashMap};
use std::io::Write;
use std::ops::Range;

use base64::display::Base64Display;
use base64::prelude::{BASE64_STANDARD, Engine};
use pulldown_cmark::{Event, HeadingLevel, Parser, Tag};

use super::record::{Ids, Record, fields_of};
use super::{Bundle, Outcome, Section, Source, Work, front_matter, plain};
use crate::content::{image, links, markdown};
use crate::domain::{FlawKind, ItemType, Outline, text};

pub fn write(work: &Work, mut bundle: &Bundle, site: &str) -> String {
    let mut file = Vec::new();
    write_to(work, &mut bundle, site, &mut file)
        .ok()
        .and_then(|()| String::from_utf8(file).ok())
        .unwrap_or_default()
}

/// Its pictures are inside it, and its links lead to `site`.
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

/// A chapter under its heading, or the script in its fence.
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

/// Chapters number their footnotes apart, but one file has one set of labels.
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
    let (fields, text) = front_matter::split("", text, bundle)?;
    let mut record = Record { place: String::new(), fields };
    let mut work = Work::new(record.item_type().unwrap_or(ItemType::Story), "");
    record.fill(&mut work, &Ids::default(), bundle)?;
    let text = with_pictures(&text, name, bundle, |_, _| Ok(None))?;
    divide(&mut work, name, &text)?;
    record.finish(Some(&mut work), bundle);
    bundle.add(work)
}

/// Takes in the pictures that are inside the text, and those that `find` has. One on another host stays a link.
pub(super) fn with_pictures(
    text: &str,
    place: &str,
    bundle: &mut Bundle,
    mut find: impl FnMut(&str, &mut Bundle) -> Outcome<Option<String>>,
) -> Outcome<String> {
    let mut edits = Vec::new();
    let mut events = Parser::new_ext(text, markdown::OPTIONS).into_offset_iter();
    while let Some((event, at)) = events.next() {
        let Event::Start(Tag::Image { dest_url, .. }) = event else { continue };
        let inside = events.by_ref().take_while(|(_, inner)| *inner != at);
        let alt = markdown::escaped(&words_of(inside.map(|(event, _)| event)));
        let inline = dest_url
            .strip_prefix("data:")
            .and_then(|rest| BASE64_STANDARD.decode(rest.split_once(";base64,")?.1).ok());
        let id = match inline {
            Some(bytes) => Some(bundle.add_image(bytes)),
            None => find(&dest_url, bundle)?,
        };
        match id {
            Some(id) => edits.push((at, format!("![{alt}]({}{id})", links::IMAGE_SCHEME))),
            None => bundle.warn(FlawKind::PictureLeftOut.at(place, &dest_url)),
        }
    }
    Ok(links::splice(text, edits.into_iter()))
}

struct Heading {
    level: HeadingLevel,
    title: String,
    at: Range<usize>,
}

/// Gives the work its text. An opening heading that stands above all others is the title, and a story is cut at
/// the highest headings that remain.
pub(super) fn divide(work: &mut Work, name: &str, text: &str) -> Outcome<()> {
    let mut headings = headings_in(text);
    let is_title = |first: &Heading| {
        let names_it = if work.outline.title.is_empty() {
            !plain::is_heading(&first.title)
        } else {
            first.title == work.outline.title
        };
        names_it
            && text[..first.at.start].trim().is_empty()
            && headings[1..].iter().all(|other| other.level > first.level)
    };
    let mut start = 0;
    if headings.first().is_some_and(is_title) {
        let first = headings.remove(0);
        (work.outline.title, start) = (first.title, first.at.end);
    }
    if work.outline.title.is_empty() {
        name.clone_into(&mut work.outline.title);
    }
    if work.item_type == ItemType::Story {
        [work.script, work.twine] = ["ink", "twine"].map(|language| only_script(&text[start..], language));
        if work.script.is_some() || work.twine.is_some() {
            return Ok(());
        }
    }
    let highest = headings.iter().map(|heading| heading.level).min();
    headings.retain(|heading| Some(heading.level) == highest && work.item_type == ItemType::Story);
    if headings.len() > Outline::MAX_CHAPTERS {
        return Err(FlawKind::TooManyParts.at(name, Outline::MAX_CHAPTERS));
    }
    headings.insert(0, Heading { level: HeadingLevel::H1, title: String::new(), at: start..start });
    let ends = headings.iter().skip(1).map(|heading| heading.at.start).chain([text.len()]);
    let chapters: Vec<_> = headings.iter().zip(ends).map(|(heading, end)| heading.at.end..end).collect();
    let texts = with_definitions(text, &chapters);
    work.sections =
        headings.iter().zip(texts).map(|(heading, text)| Section::new(&heading.title, &text)).collect();
    if work.sections.first() == Some(&Section::default()) {
        work.sections.remove(0);
    }
    Ok(())
}

fn only_script(text: &str, language: &str) -> Option<String> {
    let (opening, rest) = text.trim().split_once('\n')?;
    let fence = opening.strip_suffix(language).filter(|fence| fence.starts_with("```"))?;
    Some(rest.strip_suffix(fence)?.strip_suffix('\n').filter(|script| !script.contains(fence))?.to_owned())
}

/// Not those inside a quote or a list.
fn headings_in(text: &str) -> Vec<Heading> {
    let mut events = Parser::new_ext(text, markdown::OPTIONS).into_offset_iter();
    let mut headings = Vec::new();
    while let Some((event, at)) = events.next() {
        let Event::Start(tag) = event else { continue };
        let inside = events
            .by_ref()
            .take_while(|(inner, inner_at)| *inner != Event::End(tag.to_end()) || *inner_at != at);
        let mut is_rich = false;
        let title = words_of(inside.map(|(event, _)| event).inspect(|event| {
            is_rich |= matches!(
                event,
                Event::FootnoteReference(_) | Event::Start(Tag::Link { .. } | Tag::Image { .. })
            );
        }));
        if let Tag::Heading { level, .. } = tag
            && title.chars().count() <= text::MAX_TITLE
        {
            // A title is plain text, so a heading with more in it stays in the text as well.
            headings.push(Heading { level, title, at: if is_rich { at.start..at.start } else { at } });
        }
    }
    headings
}

fn words_of<'a>(events: impl Iterator<Item = Event<'a>>) -> String {
    let words = events.filter_map(|event| match event {
        Event::Text(words) | Event::Code(words) | Event::InlineHtml(words) => Some(words.into_string()),
        Event::SoftBreak | Event::HardBreak => Some(" ".to_owned()),
        _ => None,
    });
    words.collect()
}

/// The text of each chapter. Footnotes and link addresses, often gathered at the end, go to the chapters that cite them.
fn with_definitions(text: &str, chapters: &[Range<usize>]) -> Vec<String> {
    let chapter_at =
        |position: usize| chapters.partition_point(|chapter| chapter.start <= position).saturating_sub(1);
    let parser = Parser::new_ext(text, markdown::OPTIONS);
    let addresses = parser
        .reference_definitions()
        .iter()
        .map(|(label, definition)| (label.to_lowercase(), vec![definition.span.clone()]));
    let (mut defined, mut cited) = (addresses.collect::<HashMap<_, _>>(), BTreeSet::new());
    for (event, at) in parser.into_offset_iter() {
        match event {
            Event::Start(Tag::FootnoteDefinition(label)) => {
                defined.entry(format!("^{}", label.to_lowercase())).or_default().push(at)
            }
            Event::FootnoteReference(label) => {
                cited.insert((chapter_at(at.start), format!("^{}", label.to_lowercase())));
            }
            Event::Start(Tag::Link { id, .. }) if !id.is_empty() => {
                cited.insert((chapter_at(at.start), id.to_lowercase()));
            }
            _ => {}
        }
    }
    let (mut moved, mut gained) =
        (vec![BTreeSet::new(); chapters.len()], vec![String::new(); chapters.len()]);
    // Copies may at most double the text.
    let mut room = text.len();
    for (chapter, label) in &cited {
        let Some([only]) = defined.get(label).map(Vec::as_slice) else { continue };
        let home = chapter_at(only.start);
        if home != *chapter && only.len() <= room {
            room -= only.len();
            gained[*chapter].extend(["\n\n", text[only.clone()].trim_end()]);
            let is_inside = chapters[home].start <= only.start && only.end <= chapters[home].end;
            moved[home].extend(
                (is_inside && !cited.contains(&(home, label.clone()))).then_some((only.start, only.end)),
            );
        }
    }
    let rewritten = |(index, chapter): (usize, &Range<usize>)| {
        let cuts = moved[index]
            .iter()
            .map(|&(start, end)| (start - chapter.start..end - chapter.start, String::new()));
        links::splice(&text[chapter.clone()], cuts).trim_end().to_owned() + &gained[index]
    };
    chapters.iter().enumerate().map(rewritten).collect()
}
