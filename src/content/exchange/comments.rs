//! A writer's notes to themselves, `%%so%%` and `<!-- so -->`, become secret passages.

use std::ops::Range;

use pulldown_cmark::{Event, Parser, Tag};

use super::Bundle;
use super::chapters::{overlaps, secret_ranges};
use crate::content::markdown;
use crate::domain::{FileProblemKind, Outline, secrets};

const MARKS: [(&str, &str); 2] = [("%%", "%%"), ("<!--", "-->")];

pub fn as_secret(text: &str) -> String {
    let harmless = text.split_inclusive('\n').map(|line| {
        if line.trim_start().starts_with(":::") { line.replacen(':', "\\:", 1) } else { line.to_owned() }
    });
    format!(":::secret\n\n{}\n\n:::", harmless.collect::<String>().trim())
}

pub fn has_comment(text: &str) -> bool {
    MARKS.iter().any(|(opener, _)| text.contains(opener))
}

/// A secret is a block, so it follows the block that its comment was in. An unclosed comment runs to the end.
pub fn made_secret(text: &str, place: &str, bundle: &mut Bundle) -> String {
    if !has_comment(text) {
        return text.to_owned();
    }
    let (mut open, mut notes, unclosed) = parted(text, text.len());
    if let Some(last) = unclosed {
        let stray = first_in_doubt(text, last);
        (open, notes, _) = parted(text, stray);
        bundle.warn(
            FileProblemKind::UnclosedNote
                .at(place, format!("{:.60}", text[stray..].lines().next().unwrap_or_default())),
        );
    }
    let (mut ends, mut depth, already) = (Vec::new(), 0, secret_ranges(&open));
    for (event, at) in Parser::new_ext(&open, markdown::OPTIONS).into_offset_iter() {
        depth += usize::from(matches!(event, Event::Start(_)));
        depth -= usize::from(matches!(event, Event::End(_)));
        ends.extend((depth == 0).then_some(at));
    }
    let (mut whole, mut done) = (String::new(), 0);
    for (at, note) in notes {
        let block = ends.get(ends.partition_point(|block| block.end < at)).filter(|block| block.start <= at);
        let mut end = block.map_or(at, |block| block.end).max(done);
        // A block may run on into a secret that the writer marked.
        if let Some(secret) = already
            .get(already.partition_point(|secret| secret.end <= end))
            .filter(|secret| secret.start < end)
        {
            end = secret.end;
        }
        bundle.tally(FileProblemKind::MadeSecret, || {
            if place.is_empty() { format!("“{:.40}”", note.trim()) } else { place.to_owned() }
        });
        whole.push_str(&open[done..end]);
        whole.truncate(whole.trim_end().len());
        whole.extend([if whole.is_empty() { "" } else { "\n\n" }, &as_secret(note), "\n\n"]);
        done = open.len() - open[end..].trim_start_matches('\n').len();
    }
    whole + &open[done..]
}

/// One `%%` too few turns every later note inside out. The fault may be on any line that has an odd number of them.
fn first_in_doubt(text: &str, unclosed: usize) -> usize {
    let mut start = 0;
    for line in text.split_inclusive('\n').filter(|_| text[unclosed..].starts_with("%%")) {
        if let Some(first) = line.find("%%").filter(|_| line.matches("%%").count() % 2 == 1) {
            return unclosed.min(start + first);
        }
        start += line.len();
    }
    unclosed
}

/// Returns the text without its comments, each comment with its offset in that text, and where an unclosed one began. A
/// comment that begins at `endless` or later is treated as unclosed.
fn parted(text: &str, endless: usize) -> (String, Vec<(usize, &str)>, Option<usize>) {
    // An indented line may be prose, so only what is plainly code is passed over.
    let is_code = |event: &Event| {
        matches!(
            event,
            Event::Code(_) | Event::Start(Tag::CodeBlock(pulldown_cmark::CodeBlockKind::Fenced(_)))
        )
    };
    let mut code: Vec<Range<usize>> = Parser::new_ext(text, markdown::OPTIONS)
        .into_offset_iter()
        .filter(|(event, _)| is_code(event))
        .map(|(_, at)| at)
        .collect();
    let (mut open, mut notes, mut done, mut unclosed) = (String::new(), Vec::new(), 0, None);
    for (at, _) in text.match_indices(['%', '<']) {
        let Some((opener, closer)) =
            MARKS.iter().find(|(opener, _)| at >= done && text[at..].starts_with(opener))
        else {
            continue;
        };
        if overlaps(&code, &(at..at + 1)) {
            continue;
        }
        let rest = &text[at + opener.len()..];
        let (note, after) = rest.split_once(closer).filter(|_| at < endless).unwrap_or_else(|| {
            unclosed = Some(at);
            (rest, "")
        });
        open.push_str(&text[done..at]);
        done = text.len() - after.len();
        // Code that begins inside a comment is no code, and nothing after it can be trusted to be.
        if overlaps(&code, &(done - 1..done)) {
            code.clear();
        }
        if open.is_empty() || open.ends_with('\n') {
            done += after.len() - after.trim_start_matches(' ').len();
            done += usize::from(text[done..].starts_with('\n'));
        } else if after.is_empty() || after.starts_with([' ', '\n']) {
            open.truncate(open.trim_end_matches(' ').len().max(notes.last().map_or(0, |(at, _)| *at)));
        }
        notes.extend((!note.trim().is_empty()).then_some((open.len(), note)));
    }
    (open + &text[done..], notes, unclosed)
}

/// Secrets beyond the limit of a chapter are gathered into one at its end.
pub fn within_limit(text: String) -> String {
    let marked = secrets::marked(&text).0;
    if marked.len() <= Outline::MAX_SECRETS {
        return text;
    }
    let rest: Vec<_> = marked[Outline::MAX_SECRETS - 1..].iter().map(|secret| secret.body).collect();
    format!(
        "{}\n\n{}",
        secrets::keeping(&text, |index| index + 1 < Outline::MAX_SECRETS),
        as_secret(&rest.join("\n\n"))
    )
}
