//! Twine stories, as Twee 3 or as HTML.

mod convert;
mod markup;

use html5gum::{DefaultEmitter, StartTag, Token, Tokenizer};
use serde_json::Value;

use super::{Bundle, Outcome};
use crate::domain::FlawKind;

const MOST_PASSAGES: usize = 20_000;

#[derive(Default)]
struct Story {
    title: String,
    format: Option<String>,
    start: Option<String>,
    passages: Vec<Passage>,
}

#[derive(Default)]
struct Passage {
    name: String,
    tags: String,
    text: String,
}

impl Story {
    fn add(&mut self, name: String, tags: String) -> Outcome<()> {
        self.passages.push(Passage { name, tags, text: String::new() });
        if self.passages.len() > MOST_PASSAGES {
            Err(FlawKind::TooManyParts.at("", MOST_PASSAGES))
        } else {
            Ok(())
        }
    }

    fn take(&mut self, name: &str) -> Option<String> {
        let index = self.passages.iter().position(|passage| passage.name == name)?;
        Some(self.passages.remove(index).text.trim().to_owned())
    }
}

pub fn read_twee(name: &str, text: &str, bundle: &mut Bundle) -> Outcome<()> {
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
        bundle.warn(FlawKind::PartLeftOut.at(name, preamble.trim()));
    }
    story.title = story.take("StoryTitle").filter(|title| !title.is_empty()).unwrap_or(name.to_owned());
    match story.take("StoryData").map(|data| serde_json::from_str::<Value>(&data)) {
        Some(Ok(data)) => {
            [story.start, story.format] =
                [data["start"].as_str().map(str::to_owned), data["format"].as_str().map(str::to_owned)]
        }
        Some(Err(error)) => bundle.warn(FlawKind::StoryData.at("StoryData", error)),
        None => {}
    }
    convert::to_ink(story, bundle)
}

/// The name and the tags in `Name [tags] {metadata}`. A backslash escapes the next character.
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

/// A published story, or an archive of several.
pub fn read_html(name: &str, html: &str, bundle: &mut Bundle) -> Outcome<()> {
    let mut emitter = DefaultEmitter::default();
    emitter.naively_switch_states(true);
    let (mut open, mut start_id, mut is_inside) = (None::<Story>, String::new(), false);
    for token in Tokenizer::new_with_emitter(html, emitter).flatten() {
        match (token, &mut open) {
            (Token::StartTag(tag), None) if tag.name.as_slice() == b"tw-storydata" => {
                let title = Some(attribute(&tag, "name"))
                    .filter(|title| !title.trim().is_empty())
                    .unwrap_or(name.to_owned());
                open = Some(Story { title, format: Some(attribute(&tag, "format")), ..Story::default() });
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
                b"tw-storydata" => convert::to_ink(open.take().unwrap_or_default(), bundle)?,
                _ => {}
            },
            _ => {}
        }
    }
    match open {
        Some(story) => Err(FlawKind::Damaged.at(&story.title, "the file ends before the story does")),
        None if bundle.works.is_empty() => Err(FlawKind::NoPassages.at("", "")),
        None => Ok(()),
    }
}

fn attribute(tag: &StartTag<()>, name: &str) -> String {
    tag.attributes
        .get(name.as_bytes())
        .map(|value| String::from_utf8_lossy(value).into_owned())
        .unwrap_or_default()
}
