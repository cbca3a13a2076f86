//! HTML inside Markdown, which Lorehall would show as it is typed.

use std::ops::Range;

use pulldown_cmark::{Event, Parser, Tag, TagEnd};

use crate::content::exchange::spans::Span;
use crate::content::exchange::{Bundle, Outcome, html};
use crate::content::{links, markdown};
use crate::domain::FileProblemKind;

/// These tags are dropped and their words kept. Anything unknown between angle brackets is the writer's own text.
const ONLY_STYLE: &str = "span font u sup sub mark small big kbd code abbr div p center ruby rb rp wbr hr ul ol li details summary \
    h1 h2 h3 h4 h5 h6 table tr td th tbody thead blockquote iframe input";

struct Opened {
    name: String,
    edit: usize,
    marks: (&'static str, String),
}

pub fn converted(text: &str, place: &str, bundle: &mut Bundle) -> Outcome<String> {
    let (mut edits, mut opened, mut in_cell) =
        (Vec::<(Range<usize>, String)>::new(), Vec::<Opened>::new(), false);
    let mut events = Parser::new_ext(text, markdown::OPTIONS).into_offset_iter();
    while let Some((event, at)) = events.next() {
        match event {
            Event::Start(Tag::HtmlBlock) => {
                let lines = events.by_ref().map_while(|(event, _)| {
                    if let Event::Html(line) | Event::Text(line) = event {
                        Some(line.into_string())
                    } else {
                        None
                    }
                });
                let block = html::to_markdown(&lines.collect::<String>(), place, bundle)?;
                // Inside a quote or a list, each new line needs what stands before the first.
                let before = text[..at.start].rsplit('\n').next().unwrap_or_default();
                let margin: String =
                    before.chars().take(40).map(|mark| if mark == '>' { mark } else { ' ' }).collect();
                // Inside a quote or a list, the marks of a secret would not count.
                let is_unsafe = !before.trim().is_empty() && block.contains(":::secret");
                let block = if is_unsafe { crate::domain::secrets::without_secrets(&block) } else { block };
                edits.push((
                    at.start..at.start + text[at].trim_end().len(),
                    block.replace('\n', &format!("\n{margin}")),
                ));
            }
            Event::Start(Tag::TableCell | Tag::Heading { .. }) => in_cell = true,
            Event::End(TagEnd::Paragraph | TagEnd::TableCell | TagEnd::Item | TagEnd::Heading(_)) => {
                in_cell = false;
                opened.clear();
            }
            Event::InlineHtml(source) => {
                let closed =
                    source.strip_prefix("</").map(|rest| rest.trim_end_matches('>').trim().to_lowercase());
                let tag = html::parse(place, &source)?.children.pop().unwrap_or_default();
                let name = closed.clone().unwrap_or(tag.name.clone());
                let marks = match &*name {
                    "i" | "em" | "cite" => ("*", "*".to_owned()),
                    "b" | "strong" => ("**", "**".to_owned()),
                    "s" | "del" | "strike" => ("~~", "~~".to_owned()),
                    "rt" => ("（", "）".to_owned()),
                    "a" => tag.attribute("href").map_or(("", String::new()), |address| {
                        ("[", format!("](<{}>)", address.replace(['<', '>', '\n'], "")))
                    }),
                    "br" => {
                        let rest = text[at.end..].trim_start_matches(' ');
                        let is_last = rest.is_empty() || rest.starts_with('\n');
                        edits.push((
                            at.start..text.len() - rest.len(),
                            if in_cell {
                                " "
                            } else if is_last {
                                "  "
                            } else {
                                "\\\n"
                            }
                            .to_owned(),
                        ));
                        continue;
                    }
                    "img" => {
                        if let Span::Ready(picture) = Span::picture(
                            tag.attribute("alt").unwrap_or_default(),
                            tag.attribute("src").unwrap_or_default(),
                        ) {
                            edits.push((at, picture));
                        }
                        continue;
                    }
                    _ if ONLY_STYLE.split(' ').any(|known| known == name) => {
                        if closed.is_none() {
                            bundle.tally(FileProblemKind::HtmlTag, || {
                                format!("{place} <{name}>").trim().to_owned()
                            });
                        }
                        ("", String::new())
                    }
                    _ => continue,
                };
                match (closed, opened.iter().rposition(|open| open.name == name)) {
                    (None, _) if opened.len() < 50 => opened.push(Opened { name, edit: edits.len(), marks }),
                    (Some(_), Some(index)) => {
                        close(text, opened.remove(index), at, &mut edits);
                        continue;
                    }
                    _ => {}
                }
                edits.push((at, String::new()));
            }
            _ => {}
        }
    }
    Ok(links::splice(text, edits.into_iter()))
}

/// Markdown's marks must touch the words, so the spaces inside a tag move outside.
fn close(text: &str, opened: Opened, at: Range<usize>, edits: &mut Vec<(Range<usize>, String)>) {
    let (opener, inside) = (edits[opened.edit].0.clone(), &text[edits[opened.edit].0.end..at.start]);
    if inside.trim().is_empty() || opened.marks.0.is_empty() {
        return edits.push((at, String::new()));
    }
    let (before, after) = (
        inside.len() - inside.trim_start_matches(' ').len(),
        inside.len() - inside.trim_end_matches(' ').len(),
    );
    edits[opened.edit] = (opener.start..opener.end + before, " ".repeat(before) + opened.marks.0);
    let start = (at.start - after).max(edits.last().map_or(0, |(last, _)| last.end));
    edits.push((start..at.end, opened.marks.1 + &" ".repeat(after)));
}
