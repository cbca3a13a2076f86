//! The YAML at the head of a Markdown file.

use std::borrow::Cow;

use serde_json::{Map, Value};
use yaml_rust2::parser::{Event, Parser};
use yaml_rust2::scanner::TScalarStyle;

use super::{Bundle, Outcome};
use crate::domain::FileProblemKind;

const DEEPEST: usize = 16;
const MOST_BYTES: usize = 1 << 20;

/// Returns the front matter's fields and the text after it. What cannot be read as fields stays in the text.
pub fn split<'a>(
    place: &str,
    text: &'a str,
    bundle: &mut Bundle,
) -> Outcome<(Map<String, Value>, Cow<'a, str>)> {
    bundle.count_marks(text)?;
    let Some((yaml, body)) = fenced(text.trim_start()) else { return Ok((Map::new(), text.into())) };
    let mut parser = Parser::new_from_str(yaml);
    let mut events = std::iter::from_fn(|| {
        Some(
            parser
                .next_token()
                .map(|(event, _)| event)
                .map_err(|error| format!("there is a mistake in its line {}", error.marker().line())),
        )
    });
    let opening = events.find(|event| !matches!(event, Ok(Event::StreamStart | Event::DocumentStart)));
    Ok(match (opening.map(|first| value(first?, &mut events, 0)), by_lines(yaml)) {
        (Some(Ok(Value::Object(fields))), _) | (_, Some(fields)) => (fields, body.into()),
        (Some(Err(cause)), _) if yaml.contains(": ") => {
            bundle.warn(FileProblemKind::FrontMatter.at(place, cause));
            (Map::new(), format!("~~~~\n{yaml}~~~~\n{body}").into())
        }
        // The opening `---` was a scene break.
        _ => (Map::new(), text.into()),
    })
}

/// Reads one field from each line, since `title: Salt: A Tale` is not valid YAML but its meaning is clear.
fn by_lines(yaml: &str) -> Option<Map<String, Value>> {
    let mut fields = Map::new();
    for line in yaml.lines().filter(|line| !line.trim().is_empty()) {
        let (name, given) = line
            .split_once(": ")
            .filter(|(name, _)| name.chars().all(|part| part.is_alphanumeric() || part == '_'))?;
        fields.insert(name.to_owned(), given.trim().into()).is_none().then_some(())?;
    }
    Some(fields)
}

/// Writes each value as JSON, which is valid YAML too.
pub fn write(fields: &Map<String, Value>) -> String {
    let lines: String = fields.iter().map(|(name, value)| format!("{name}: {value}\n")).collect();
    format!("---\n{lines}---\n\n")
}

/// Says whether Lorehall wrote the file, in which case its Markdown needs no translating.
pub fn is_our_own(file: &str, fields: &Map<String, Value>) -> bool {
    fields.contains_key("type")
        && (fields.contains_key("title") || fields.contains_key("name"))
        && file.starts_with(write(fields).trim_end())
}

fn fenced(text: &str) -> Option<(&str, &str)> {
    let (_, rest) = text.split_once('\n').filter(|(first, _)| first.trim_end() == "---")?;
    let mut end = 0;
    for line in rest.split_inclusive('\n') {
        if matches!(line.trim_end(), "---" | "...") {
            return (end <= MOST_BYTES).then(|| (&rest[..end], &rest[end + line.len()..]));
        }
        end += line.len();
    }
    None
}

/// Aliases are refused: a few can stand for gigabytes.
fn value(
    first: Event,
    rest: &mut dyn Iterator<Item = Result<Event, String>>,
    depth: usize,
) -> Result<Value, String> {
    let is_mapping = match first {
        Event::Scalar(text, TScalarStyle::Plain, ..) if matches!(&*text, "" | "~") => return Ok(Value::Null),
        Event::Scalar(text, TScalarStyle::Plain, ..) => {
            let typed = serde_json::from_str::<Value>(&text).ok().filter(|typed| typed.to_string().eq(&text));
            return Ok(typed.unwrap_or(text.into()));
        }
        Event::Scalar(text, ..) => return Ok(text.into()),
        Event::MappingStart(..) | Event::SequenceStart(..) if depth < DEEPEST => {
            matches!(first, Event::MappingStart(..))
        }
        _ => return Err("it has an alias, or is nested too deeply".to_owned()),
    };
    let mut parts = Vec::new();
    while let Some(event) =
        rest.next().transpose()?.filter(|event| !matches!(event, Event::MappingEnd | Event::SequenceEnd))
    {
        parts.push(value(event, rest, depth + 1)?);
    }
    if !is_mapping {
        return Ok(parts.into());
    }
    let (mut fields, mut parts) = (Map::new(), parts.into_iter());
    while let Some((name, part)) = parts.next().zip(parts.next()) {
        let name = name.as_str().map_or_else(|| name.to_string(), str::to_owned);
        if fields.insert(name.clone(), part).is_some() {
            return Err(format!("{name} is given twice"));
        }
    }
    Ok(fields.into())
}
