//! Twine stories, as Twee 3 or as HTML.

mod convert;
mod kept;
mod macros;
mod markup;
mod scene;
mod styling;

use html5gum::{DefaultEmitter, StartTag, Token, Tokenizer};
pub use kept::Kept;
use serde_json::Value;

use super::{Archive, Bundle, Outcome, notes};
use crate::domain::FileProblemKind;

const TWEE: &[&str] = &["twee", "tw", "twee2", "tw2"];
const MOST_PASSAGES: usize = 20_000;

#[derive(Default)]
struct Story {
    title: String,
    format: Option<String>,
    version: String,
    start: Option<String>,
    passages: Vec<Passage>,
}

#[derive(Default)]
struct Passage {
    name: String,
    tags: String,
    text: String,
}

impl Passage {
    fn has_tag(&self, tags: &[&str]) -> bool {
        self.tags.split_whitespace().any(|tag| tags.contains(&tag))
    }

    fn is_code(&self) -> bool {
        self.has_tag(&[
            "script",
            "stylesheet",
            "widget",
            "startup",
            "init",
            "Twine.image",
            "Twine.audio",
            "Twine.video",
            "Twine.private",
        ]) || self.name == "StoryInit"
    }

    fn is_shared(&self) -> bool {
        self.has_tag(&["header", "footer"]) || ["PassageHeader", "PassageFooter"].contains(&&*self.name)
    }

    /// A story format uses a special passage by itself, so no link need lead to it.
    fn is_special(&self) -> bool {
        let names = "PassageDone PassageReady StoryAuthor StoryBanner StoryCaption StoryDisplayTitle StoryInterface StoryMenu StorySettings StoryShare StorySubtitle";
        self.is_code() || self.is_shared() || names.split(' ').any(|name| name == self.name)
    }
}

impl Story {
    fn add(&mut self, name: String, tags: String) -> Outcome<()> {
        self.passages.push(Passage { name, tags, text: String::new() });
        if self.passages.len() > MOST_PASSAGES {
            Err(FileProblemKind::TooManyParts.at("", MOST_PASSAGES))
        } else {
            Ok(())
        }
    }

    fn take(&mut self, name: &str) -> Option<String> {
        let index = self.passages.iter().position(|passage| passage.name == name)?;
        Some(self.passages.remove(index).text.trim().to_owned())
    }
}

pub(super) fn read_twee(name: &str, text: &str, bundle: &mut Bundle) -> Outcome<()> {
    let (mut story, mut preamble) = (Story::default(), String::new());
    for line in text.trim_start().lines() {
        if let Some(header) = line.strip_prefix("::") {
            let (name, tags) = header_parts(header);
            story.add(name, tags)?;
        } else {
            let line = line.strip_prefix('\\').filter(|rest| rest.starts_with("::")).unwrap_or(line);
            story.passages.last_mut().map_or(&mut preamble, |passage| &mut passage.text).extend([line, "\n"]);
        }
    }
    if !preamble.trim().is_empty() {
        bundle.warn(FileProblemKind::PartLeftOut.at(name, preamble.trim()));
    }
    story.title = story.take("StoryTitle").filter(|title| !title.is_empty()).unwrap_or(name.to_owned());
    match story.take("StoryData").map(|data| serde_json::from_str::<Value>(&data)) {
        Some(Ok(data)) => {
            [story.start, story.format] =
                [data["start"].as_str().map(str::to_owned), data["format"].as_str().map(str::to_owned)]
        }
        Some(Err(error)) => bundle.warn(
            FileProblemKind::StoryData
                .at("StoryData", format!("there is a mistake in its line {}", error.line())),
        ),
        None => {}
    }
    convert::to_ink(story, bundle)
}

/// A project has a few notes, such as a README. A vault of notes may have a stray story.
pub(super) fn is_in(archive: &mut Archive) -> bool {
    const MOST_NOTES: usize = 5;
    let (sources, notes) =
        (archive.with_extension(TWEE).len(), archive.with_extension(notes::EXTENSIONS).len());
    archive.with_extension(&["ink"]).is_empty()
        && notes <= sources + MOST_NOTES
        && (sources > 0 || !pages_in(archive).is_empty())
}

/// Returns the pages that hold a story. They still count as unread.
pub(super) fn pages_in(archive: &mut Archive) -> Vec<String> {
    let mut pages = archive.with_extension(&["html", "htm"]);
    pages.retain(|page| {
        archive.peek(page).is_ok_and(|bytes| String::from_utf8_lossy(&bytes).contains("<tw-passagedata"))
    });
    pages
}

/// The Twee files of a project are one story. Without any, each page is read.
pub(super) fn read_many(name: &str, archive: &mut Archive, bundle: &mut Bundle) -> Outcome<()> {
    let mut joined = String::new();
    for path in archive.with_extension(TWEE) {
        joined.extend([&archive.text(&path, bundle)?, "\n"]);
    }
    if joined.is_empty() {
        for page in pages_in(archive) {
            read_html(name, &archive.text(&page, bundle)?, bundle)?;
        }
    } else {
        read_twee(name, &joined, bundle)?;
    }
    archive.report_unread(bundle, &[]);
    Ok(())
}

/// Returns the name and the tags in `Name [tags] {metadata}`. A backslash escapes the next character.
fn header_parts(header: &str) -> (String, String) {
    let (mut name, mut rest) = (String::new(), header.chars());
    while let Some(character) = rest.next() {
        match character {
            '\\' => name.extend(rest.next()),
            '[' => return (name.trim().to_owned(), rest.take_while(|&inside| inside != ']').collect()),
            '{' => break,
            other => name.push(other),
        }
    }
    (name.trim().to_owned(), String::new())
}

/// Reads a published story, or an archive of several.
pub(super) fn read_html(name: &str, html: &str, bundle: &mut Bundle) -> Outcome<()> {
    stories_in(name, html)?.into_iter().try_for_each(|story| convert::to_ink(story, bundle))
}

fn stories_in(name: &str, html: &str) -> Outcome<Vec<Story>> {
    let mut stories = Vec::new();
    let mut emitter = DefaultEmitter::default();
    emitter.naively_switch_states(true);
    let (mut open, mut start_id, mut is_inside) = (None::<Story>, String::new(), false);
    for token in Tokenizer::new_with_emitter(html, emitter).flatten() {
        match (token, &mut open) {
            (Token::StartTag(tag), None) if tag.name.as_slice() == b"tw-storydata" => {
                let title = Some(attribute(&tag, "name"))
                    .filter(|title| !title.trim().is_empty())
                    .unwrap_or(name.to_owned());
                open = Some(Story {
                    title,
                    // Some build tools leave the format unnamed.
                    format: Some(attribute(&tag, "format")).filter(|format| !format.is_empty()).or_else(
                        || {
                            ["Chapbook", "SugarCube", "Harlowe"]
                                .into_iter()
                                .find(|name| html.contains(name))
                                .map(str::to_owned)
                        },
                    ),
                    version: attribute(&tag, "format-version"),
                    ..Story::default()
                });
                start_id = attribute(&tag, "startnode");
            }
            (Token::StartTag(tag), Some(story)) if !is_inside => {
                let (name, tags) = match tag.name.as_slice() {
                    b"tw-passagedata" => (attribute(&tag, "name").trim().to_owned(), attribute(&tag, "tags")),
                    b"script" => ("Story JavaScript".to_owned(), "script".to_owned()),
                    b"style" => ("Story Stylesheet".to_owned(), "stylesheet".to_owned()),
                    _ => continue,
                };
                story.start = story
                    .start
                    .take()
                    .or((!start_id.is_empty() && attribute(&tag, "pid") == start_id).then(|| name.clone()));
                story.add(name, tags)?;
                is_inside = true;
            }
            (Token::String(text), Some(story)) if is_inside => {
                story
                    .passages
                    .last_mut()
                    .into_iter()
                    .for_each(|passage| passage.text.push_str(&String::from_utf8_lossy(&text)));
            }
            (Token::EndTag(tag), Some(_)) => match tag.name.as_slice() {
                b"tw-passagedata" | b"script" | b"style" => is_inside = false,
                b"tw-storydata" => stories.extend(open.take()),
                _ => {}
            },
            _ => {}
        }
    }
    match open {
        Some(story) => Err(FileProblemKind::Damaged.at(&story.title, "the file ends before the story does")),
        None if stories.is_empty() => Err(FileProblemKind::NoPassages.at("", "")),
        None => Ok(stories),
    }
}

fn attribute(tag: &StartTag<()>, name: &str) -> String {
    tag.attributes
        .get(name.as_bytes())
        .map(|value| String::from_utf8_lossy(value).into_owned())
        .unwrap_or_default()
}
