//! A text as the blocks that a merge takes or leaves whole, each with the secret that it is in.

use std::collections::HashSet;

use crate::domain::secrets;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Form {
    /// The blocks are paragraphs.
    Markdown,
    /// The blocks are lines, and none is secret.
    Script,
}

#[derive(Clone, Copy)]
pub(super) struct Block<'a> {
    pub text: &'a str,
    /// Blocks with the same number are in one secret.
    pub secret: Option<usize>,
}

impl Form {
    /// The text's secrets are numbered from `first_number`.
    pub(super) fn blocks(self, text: &str, first_number: usize) -> Vec<Block<'_>> {
        let open = |text| Block { text, secret: None };
        if self == Self::Script {
            return text.split('\n').map(open).collect();
        }
        let (marked, rest) = secrets::marked(text);
        let mut blocks = Vec::new();
        for (number, secret) in (first_number..).zip(marked) {
            blocks.extend(paragraphs(secret.before).into_iter().map(open));
            // Marks inside a secret must stay paired, or one would close it early.
            let inside =
                if secret.body.contains(":::") { vec![secret.body] } else { paragraphs(secret.body) };
            blocks.extend(inside.into_iter().map(|text| Block { text, secret: Some(number) }));
        }
        blocks.extend(paragraphs(rest).into_iter().map(open));
        blocks
    }

    pub(super) fn text(self, blocks: &[Block]) -> String {
        let gap = if self == Self::Script { "\n" } else { "\n\n" };
        let stretch = |blocks: &[Block]| {
            let text = Vec::from_iter(blocks.iter().map(|block| block.text)).join(gap);
            if blocks[0].secret.is_some() { as_secret(&text) } else { text }
        };
        Vec::from_iter(blocks.chunk_by(|one, next| one.secret == next.secret).map(stretch)).join(gap)
    }
}

/// Escapes the body's own marks if they would not leave it one whole secret.
fn as_secret(body: &str) -> String {
    let marked = |body: &str| format!(":::secret\n\n{body}\n\n:::");
    let whole = marked(body);
    let is_whole =
        secrets::marked(&whole).0.first().is_some_and(|first| first.is_closed && first.source == whole);
    if is_whole { whole } else { marked(&body.replace(":::", "\\:::")) }
}

/// An empty line in a fenced block of code ends no paragraph.
fn paragraphs(text: &str) -> Vec<&str> {
    let (mut found, mut start, mut at, mut is_fenced) = (Vec::new(), 0, 0, false);
    for line in text.split_inclusive('\n') {
        is_fenced ^= line.starts_with("```") || line.starts_with("~~~");
        at += line.len();
        if at == text.len() || (line == "\n" && !is_fenced) {
            found.push(text[start..at].trim_matches('\n'));
            start = at;
        }
    }
    found.retain(|paragraph| !paragraph.is_empty());
    found
}

/// Gives my new footnotes other labels where their new ones have the same.
pub(super) fn with_own_labels([base, mine, theirs]: [&str; 3]) -> String {
    let [old, own, others] = [base, mine, theirs].map(footnotes);
    let taken: HashSet<_> = own.iter().chain(&others).map(|(label, _)| label.to_string()).collect();
    let free = (1..).map(|number: usize| number.to_string()).filter(|label| !taken.contains(label));
    let shared = own.iter().filter(|(label, note)| {
        old.iter().all(|(known, _)| known != label)
            && others.iter().any(|(other, other_note)| other == label && other_note != note)
    });
    shared.zip(free).fold(mine.to_owned(), |text, ((label, _), free)| {
        text.replace(&format!("[^{label}]"), &format!("[^{free}]"))
    })
}

/// Returns the label and the first line of each footnote.
fn footnotes(text: &str) -> Vec<(&str, &str)> {
    text.lines().filter_map(|line| line.strip_prefix("[^")?.split_once("]:")).collect()
}

/// Keeping both sides of a clash can define a footnote twice. The second gets a free label, so that no export drops it.
pub(super) fn with_single_labels(text: &str) -> String {
    let taken: HashSet<_> = footnotes(text).into_iter().map(|(label, _)| label).collect();
    let mut free =
        (1..).map(|number: usize| number.to_string()).filter(|label| !taken.contains(label.as_str()));
    let mut seen = HashSet::new();
    let relabelled = |line| match footnotes(line).pop().filter(|(label, _)| !seen.insert(*label)) {
        Some((label, _)) => line.replacen(label, &free.next().unwrap_or_default(), 1),
        None => line.to_owned(),
    };
    text.split_inclusive('\n').map(relabelled).collect()
}

/// A paragraph that one side kept may cite a footnote that the other removed along with it.
pub(super) fn add_cited_footnotes<'a>(
    merged: &mut Vec<Block<'a>>,
    known: impl Iterator<Item = &'a Block<'a>>,
) {
    for note in known {
        let Some((label, _)) = footnotes(note.text).pop().filter(|_| note.text.starts_with("[^")) else {
            continue;
        };
        let is_anywhere = |words: String| merged.iter().any(|block| block.text.contains(&words));
        if is_anywhere(format!("[^{label}]")) && !is_anywhere(format!("[^{label}]:")) {
            merged.push(*note);
        }
    }
}
