//! Obsidian's own marks.

use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, LinkType, Options, Parser, Tag};

use crate::content::exchange::Bundle;
use crate::content::exchange::archive::extension;
use crate::content::exchange::chapters::overlaps;
use crate::content::{links, markdown};
use crate::domain::FileProblemKind;

/// A link with this title stands for a note's whole text, or for one section of it.
pub const EMBED: &str = "embed";
const PICTURES: [&str; 8] = ["png", "jpg", "jpeg", "gif", "webp", "svg", "bmp", "avif"];
const PLUGINS: [&str; 10] = [
    "dataview",
    "dataviewjs",
    "query",
    "base",
    "tasks",
    "leaflet",
    "statblock",
    "encounter",
    "mermaid",
    "button",
];

pub fn is_picture(name: &str) -> bool {
    PICTURES.contains(&&*extension(name))
}

/// Splits the inside of `[[Note#Part|words]]` into the target and the words that show.
pub fn wiki_link(inside: &str) -> (&str, String) {
    // In a table the bar is escaped.
    let (target, words) = inside
        .split_once('|')
        .map_or((inside, None), |(target, words)| (target.trim_end_matches('\\'), Some(words)));
    let shown = || {
        let parts = target
            .split('#')
            .enumerate()
            .map(|(index, part)| if index == 0 { part.rsplit('/').next().unwrap_or(part) } else { part });
        parts.filter(|part| !part.is_empty() && !part.starts_with('^')).collect::<Vec<_>>().join(" › ")
    };
    (target.trim(), words.map_or_else(shown, str::to_owned).trim().to_owned())
}

pub fn without_marks(text: &str, place: &str, bundle: &mut Bundle) -> String {
    let (mut edits, mut untouched) = (Vec::new(), Vec::<Range<usize>>::new());
    for (event, at) in Parser::new_ext(text, markdown::OPTIONS | Options::ENABLE_WIKILINKS).into_offset_iter()
    {
        match &event {
            Event::Start(
                Tag::Link { link_type: LinkType::WikiLink { .. }, .. }
                | Tag::Image { link_type: LinkType::WikiLink { .. }, .. },
            ) => {
                edits.extend(ordinary_link(&text[at.clone()]).map(|link| (at.clone(), link)));
            }
            Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(language)))
                if PLUGINS.contains(&language.trim()) =>
            {
                bundle.tally(FileProblemKind::Plugin, || format!("{place} ({})", language.trim()));
            }
            Event::Start(Tag::Link { .. } | Tag::Image { .. } | Tag::CodeBlock(_) | Tag::HtmlBlock)
            | Event::Code(_)
            | Event::InlineHtml(_) => {}
            _ => continue,
        }
        if untouched.last().is_none_or(|last| last.end <= at.start) {
            untouched.push(at);
        }
    }
    let mut start = 0;
    for line in text.split_inclusive('\n') {
        let found = marks_in(line.trim_end(), place, bundle)
            .into_iter()
            .map(|(at, new)| (start + at.start..start + at.end, new));
        edits.extend(found.filter(|(at, _)| !overlaps(&untouched, &(at.start..at.end.max(at.start + 1)))));
        start += line.len();
    }
    edits.sort_by_key(|(at, _)| at.start);
    links::splice(text, edits.into_iter())
}

fn ordinary_link(source: &str) -> Option<String> {
    let inside = source.trim_start_matches('!').strip_prefix("[[")?.strip_suffix("]]")?;
    let (target, words) = wiki_link(inside);
    let address = target
        .replace('%', "%25")
        .replace('<', "%3C")
        .replace('>', "%3E")
        .replace('@', "%40")
        .replace('|', "%7C")
        .replace('\n', " ");
    let file = target.split('#').next().unwrap_or_default();
    Some(match source.starts_with('!') {
        true if is_picture(file) => {
            // Themes take a side or a size where the description would be.
            let is_layout = |part: &&str| {
                part.split(['x', ' ']).all(|word| {
                    word.parse::<u16>().is_ok()
                        || ["left", "right", "center", "cover", "small", ""].contains(&word)
                })
            };
            let description: Vec<_> = inside
                .split('|')
                .skip(1)
                .map(|part| part.trim_end_matches('\\'))
                .filter(|part| !is_layout(part))
                .collect();
            format!(
                "![{}](<{}>)",
                markdown::escaped(&description.join(" ")),
                address.split('#').next().unwrap_or_default()
            )
        }
        true => format!("[{}](<{address}> \"{EMBED}\")", markdown::escaped(&words)),
        false => format!("[{}](<{address}>)", markdown::escaped(&words)),
    })
}

/// Returns the edits for a line's callouts, checkboxes, highlights and block ids.
fn marks_in(line: &str, place: &str, bundle: &mut Bundle) -> Vec<(Range<usize>, String)> {
    let mut edits = Vec::new();
    let content = line.trim_start_matches(['>', ' ', '\t']);
    let margin = &line[..line.len() - content.len()];
    if let Some((kind, rest)) =
        content.strip_prefix("[!").and_then(|rest| rest.split_once(']')).filter(|_| margin.contains('>'))
    {
        let (title, mut kind) = (
            rest.trim_start_matches(['+', '-']).trim_start(),
            kind.split('|').next().unwrap_or_default().chars(),
        );
        let (named, bold): (String, _) = (
            kind.next().into_iter().flat_map(char::to_uppercase).chain(kind).collect(),
            if title.contains(['*', '#']) { "" } else { "**" },
        );
        edits.push((
            margin.len()..line.len() - title.len(),
            format!("{bold}{}", if title.is_empty() { markdown::escaped(&named) } else { String::new() }),
        ));
        edits.push((line.len()..line.len(), format!("{bold}\n{}", margin.trim_end())));
    }
    let tick = content
        .strip_prefix(['-', '*', '+'])
        .and_then(|rest| rest.strip_prefix(" ["))
        .filter(|rest| rest.get(1..3) == Some("] "));
    edits.extend(tick.map(|rest| {
        (margin.len() + 2..margin.len() + 5, if rest.starts_with(' ') { "☐" } else { "☑" }.to_owned())
    }));
    let pairs: Vec<_> = line.match_indices("==").map(|(at, _)| at).collect();
    for pair in pairs
        .chunks_exact(2)
        .filter(|pair| pair[1] > pair[0] + 2 && !line[pair[0] + 2..].starts_with([' ', '=']))
    {
        edits.extend(pair.iter().map(|&at| (at..at + 2, String::new())));
        bundle.tally(FileProblemKind::Highlight, || place.to_owned());
    }
    let id = line.rsplit_once('^').filter(|(before, id)| {
        (before.is_empty() || before.ends_with(' '))
            && !id.is_empty()
            && id.chars().all(|part| part.is_ascii_alphanumeric() || part == '-')
    });
    edits.extend(id.map(|(before, _)| (before.trim_end().len()..line.len(), String::new())));
    edits
}
