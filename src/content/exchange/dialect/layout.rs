//! Where Markdown's rules and a novelist's habits differ.

use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, Parser, Tag, TagEnd};

use super::Dialect;
use crate::content::exchange::Bundle;
use crate::content::exchange::lines::{self, Joint};
use crate::content::{links, markdown};
use crate::domain::FileProblemKind;

/// An indented paragraph is not code, a lone `#` is no heading, and speech after dashes is no list.
pub fn as_prose(text: &str) -> String {
    let is_speech = |line: &str| {
        line.starts_with(['—', '–']) || (line.starts_with("- ") && line.trim_end().ends_with(['?', '!']))
    };
    let (mut edits, mut depth, has_dialogue) = (Vec::new(), 0, text.lines().any(is_speech));
    for (event, at) in Parser::new_ext(text, markdown::OPTIONS).into_offset_iter() {
        let source = text[at.clone()].trim_end();
        let whole = text[..at.start].trim_end_matches([' ', '\t']).len()..at.start + source.len();
        match &event {
            _ if depth > 0 => {}
            Event::Start(Tag::CodeBlock(CodeBlockKind::Indented)) => {
                edits.push((whole, source.lines().map(str::trim_start).collect::<Vec<_>>().join("\n")))
            }
            Event::Start(Tag::List(None) | Tag::Heading { .. } | Tag::Paragraph | Tag::CodeBlock(_))
                if lines::is_scene_break(source) && !source.contains('\n') =>
            {
                edits.push((whole, "\n***\n".to_owned()))
            }
            Event::Start(Tag::List(None)) if has_dialogue && may_be_dialogue(source) => {
                edits.push((
                    whole,
                    source
                        .lines()
                        .filter(|line| !line.trim().is_empty())
                        .map(|line| format!("\\{line}"))
                        .collect::<Vec<_>>()
                        .join("\n\n"),
                ));
            }
            _ => {}
        }
        depth += i32::from(matches!(event, Event::Start(_))) - i32::from(matches!(event, Event::End(_)));
    }
    links::splice(text, edits.into_iter())
}

fn may_be_dialogue(list: &str) -> bool {
    let mut said = list.lines().filter(|line| !line.trim().is_empty());
    said.all(|line| line.starts_with("- ") && !line.starts_with("- [") && lines::ends_sentence(line))
}

/// A line end that Markdown would pass over is kept, unless the text was only wrapped there.
pub fn with_line_ends(text: &str, dialect: Dialect, place: &str, bundle: &mut Bundle) -> String {
    let margin = lines::margin_of(text);
    let (mut edits, mut open, mut joints) =
        (Vec::<(Range<usize>, String)>::new(), Vec::new(), Vec::new().into_iter());
    for (event, at) in Parser::new_ext(text, markdown::OPTIONS).into_offset_iter() {
        match event {
            Event::Start(tag) => {
                if tag == Tag::Paragraph && dialect == Dialect::Manuscript {
                    let start = text[..at.start].trim_end_matches([' ', '\t']).len();
                    let mut found = lines::joints(&text[start..at.end].lines().collect::<Vec<_>>(), margin);
                    // A writer who marks some breaks in Markdown's way has marked all that they want.
                    if text[at].contains("\\\n")
                        || text[start..].lines().next().is_some_and(|first| first.ends_with("  "))
                    {
                        found.clear();
                    }
                    joints = found.into_iter();
                }
                open.push(tag.to_end());
            }
            Event::End(tag) => {
                open.pop();
                joints = if tag == TagEnd::Paragraph { Vec::new().into_iter() } else { joints };
            }
            Event::HardBreak => drop(joints.next()),
            Event::SoftBreak => {
                let joint = if dialect == Dialect::Obsidian {
                    Joint::Verse
                } else {
                    joints.next().unwrap_or(Joint::Wrap)
                };
                let (line, next) = (
                    text[..at.start].rsplit('\n').next().unwrap_or_default(),
                    text[at.end..].trim_start_matches([' ', '\t']),
                );
                let end = at.start + text[at.start..].find('\n').unwrap_or(0);
                match joint {
                    // The marks of a secret must stand alone on their lines.
                    _ if line.trim_start().starts_with(":::") || next.starts_with(":::") => continue,
                    _ if open.iter().any(|tag| matches!(tag, TagEnd::Heading(_) | TagEnd::Image)) => continue,
                    Joint::Wrap => continue,
                    Joint::Paragraph if open.len() == 1 => {
                        edits.push((end..text.len() - next.len(), "\n\n".to_owned()))
                    }
                    _ => edits.push((end..end, "\\".to_owned())),
                }
                if dialect == Dialect::Manuscript {
                    bundle.tally(FileProblemKind::LinesKept, || {
                        if place.is_empty() { format!("“{:.40}”", line.trim()) } else { place.to_owned() }
                    });
                }
            }
            _ => {}
        }
    }
    links::splice(text, edits.into_iter())
}
