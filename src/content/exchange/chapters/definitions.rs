//! Footnotes and link addresses, often gathered at the end, go to the chapters that cite them.

use std::collections::{BTreeMap, HashMap};
use std::ops::Range;

use pulldown_cmark::{Event, Parser, Tag};

use super::blocks::{overlaps, secret_ranges};
use crate::content::exchange::comments;
use crate::content::markdown;

/// Returns, for the chapter at each offset in `starts`, the ranges that leave it and the text to add to its end. A
/// footnote that only a secret cites becomes a secret too.
pub fn moves(text: &str, starts: &[usize]) -> Vec<(Vec<Range<usize>>, String)> {
    let chapter_at = |position: usize| starts.partition_point(|&start| start <= position).saturating_sub(1);
    let (parser, secrets) = (Parser::new_ext(text, markdown::OPTIONS), secret_ranges(text));
    let addresses = parser
        .reference_definitions()
        .iter()
        .map(|(label, definition)| (label.to_lowercase(), vec![definition.span.clone()]));
    // `cited` says, by chapter and label, whether open text cites the definition.
    let (mut defined, mut cited) = (addresses.collect::<HashMap<_, _>>(), BTreeMap::<_, bool>::new());
    for (event, at) in parser.into_offset_iter() {
        let label = match event {
            Event::Start(Tag::FootnoteDefinition(label)) => {
                defined.entry(format!("^{}", label.to_lowercase())).or_default().push(at);
                continue;
            }
            Event::FootnoteReference(label) => format!("^{}", label.to_lowercase()),
            Event::Start(Tag::Link { id, .. }) if !id.is_empty() => id.to_lowercase(),
            _ => continue,
        };
        *cited.entry((chapter_at(at.start), label)).or_default() |= !overlaps(&secrets, &at);
    }
    let mut moves = vec![(Vec::new(), String::new()); starts.len()];
    // Copies may at most double the text.
    let mut space = text.len();
    for ((chapter, label), &is_open) in &cited {
        let Some([only]) = defined.get(label).map(Vec::as_slice) else { continue };
        let home = chapter_at(only.start);
        if (home != *chapter || !is_open) && only.len() <= space && !overlaps(&secrets, only) {
            space -= only.len();
            let source = text[only.clone()].trim_end();
            moves[*chapter]
                .1
                .extend(["\n\n", &if is_open { source.to_owned() } else { comments::as_secret(source) }]);
            if cited.get(&(home, label.clone())) != Some(&true) {
                moves[home].0.push(only.clone());
            }
        }
    }
    moves
}
