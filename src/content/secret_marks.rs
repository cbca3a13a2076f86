//! Writers mark secrets in more ways than the one that is stored. These are rewritten on saving, so that one parser
//! reads every stored text, and what earlier releases stored reads as it did.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use pulldown_cmark::{Event, Parser, Tag};

use super::markdown::OPTIONS;
use crate::domain::secrets::{self, Marked};

/// Vaults use these names for a callout or a property that players must not see.
const PRIVATE_NAMES: [&str; 6] = ["secret", "secrets", "private", "hidden", "gm", "dm"];

pub fn normalized(text: &str) -> String {
    with_own_definitions(with_plain_marks(text))
}

/// Returns whether a name such as `secret` or `GM notes` says that what it names is not for players.
pub fn is_private_name(name: &str) -> bool {
    name.split(|mark: char| !mark.is_alphabetic()).any(|word| PRIVATE_NAMES.contains(&&*word.to_lowercase()))
}

/// A secret that began in a quote or a list has its margin taken off each line.
struct Margin {
    quotes: usize,
    spaces: usize,
    /// A callout has no closing mark, and ends with its quote.
    is_callout: bool,
}

impl Margin {
    fn of(margin: &str, is_callout: bool) -> Self {
        Self {
            quotes: margin.matches('>').count(),
            spaces: margin.rsplit('>').next().map_or(0, str::len),
            is_callout,
        }
    }

    fn taken_from<'a>(&self, mut line: &'a str) -> &'a str {
        for _ in 0..self.quotes {
            line = line.trim_start_matches([' ', '\t']).strip_prefix('>').unwrap_or(line);
        }
        &line[self.spaces.min(line.len() - line.trim_start_matches(' ').len())..]
    }
}

/// Puts each opening mark on a line of its own, without a title or a margin.
pub fn with_plain_marks(text: &str) -> String {
    if !text.contains(":::") && !text.contains("[!") {
        return text.to_owned();
    }
    let (mut lines, mut depth, mut margin) = (Vec::<String>::new(), 0, None::<Margin>);
    for line in text.split('\n') {
        let (before, content) = split_margin(line);
        let is_past = |callout: &mut Margin| {
            callout.is_callout && content.trim().is_empty() && before.matches('>').count() < callout.quotes
        };
        if margin.take_if(is_past).is_some() {
            lines.push(":::".to_owned());
            depth = 0;
        }
        if depth > 0 {
            let inner = margin.as_ref().map_or(line, |margin| margin.taken_from(line));
            // The closing mark of a block in a list counts, so its opening mark must too.
            let opens_in_list =
                !before.contains('>') && secrets::mark(content).is_some_and(|word| !word.is_empty());
            let bare =
                if margin.is_some() || (opens_in_list && !before.trim().is_empty()) { content } else { line };
            let mark = secrets::mark(bare);
            lines.push(match (mark, &margin) {
                (Some(_), Some(Margin { is_callout: true, .. })) => inner.replacen(':', "\\:", 1),
                (Some(word), _) => {
                    depth += if word.is_empty() { -1 } else { 1 };
                    bare.to_owned()
                }
                (None, _) => inner.to_owned(),
            });
            margin.take_if(|_| depth == 0);
        } else if secrets::opens(line) {
            lines.push(line.to_owned());
            depth = 1;
        } else if let Some((title, is_callout)) = opening(before, content) {
            let is_closed = !is_callout && title.ends_with(":::");
            let title = title.trim_start_matches([' ', ':', '-', '+']).trim_end_matches([' ', ':']);
            lines.push(":::secret".to_owned());
            lines.extend((!title.is_empty()).then(|| format!("{title}\n")));
            lines.extend(is_closed.then(|| ":::".to_owned()));
            depth = i32::from(!is_closed);
            margin = Some(Margin::of(before, is_callout)).filter(|_| !is_closed && !before.trim().is_empty());
        } else {
            lines.push(line.to_owned());
        }
    }
    lines.extend(margin.filter(|margin| margin.is_callout).map(|_| ":::".to_owned()));
    lines.join("\n")
}

/// Splits a line after the marks of its quotes and lists.
fn split_margin(line: &str) -> (&str, &str) {
    let mut rest = line;
    loop {
        rest = rest.trim_start_matches([' ', '\t', '>']);
        let unnumbered = rest.trim_start_matches(|digit: char| digit.is_ascii_digit());
        let markers: &[char] = if unnumbered.len() < rest.len() { &['.', ')'] } else { &['-', '*', '+'] };
        match unnumbered.strip_prefix(markers).filter(|after| after.starts_with([' ', '\t'])) {
            Some(after) => {
                let after = after.trim_start();
                rest = ["[ ] ", "[x] ", "[X] "]
                    .iter()
                    .find_map(|task| after.strip_prefix(task))
                    .unwrap_or(after);
            }
            None => return line.split_at(line.len() - rest.len()),
        }
    }
}

/// If the line opens a secret, returns the words after the mark, and whether the mark is a callout's.
fn opening<'a>(margin: &str, content: &'a str) -> Option<(&'a str, bool)> {
    if let Some((kind, title)) = content.strip_prefix("[!").and_then(|rest| rest.split_once(']')) {
        return (margin.contains('>') && is_private_name(kind)).then_some((title, true));
    }
    let word = secrets::mark(content)?.trim_start_matches(['{', '.']);
    let rest = word.get(..6).filter(|start| start.eq_ignore_ascii_case("secret")).map(|_| &word[6..])?;
    let title = rest.trim_start_matches(['[', '{']).trim_end_matches([']', '}']);
    (!rest.starts_with(char::is_alphanumeric)).then_some((title, false))
}

/// This is a footnote, or the address of a link, in one of the open stretches of a text.
struct Definition {
    label: String,
    stretch: usize,
    at: Range<usize>,
}

/// Moves each definition that only secrets cite into the first of them.
fn with_own_definitions(text: String) -> String {
    let (marked, rest) = secrets::marked(&text);
    if marked.is_empty() || !text.contains("]:") {
        return text;
    }
    let stretches = Vec::from_iter(marked.iter().map(|secret| secret.before).chain([rest]));
    let definitions =
        Vec::from_iter(stretches.iter().enumerate().flat_map(|(index, open)| definitions_in(index, open)));
    let source = |definition: &Definition| &stretches[definition.stretch][definition.at.clone()];
    let without = |index: usize, is_gone: &dyn Fn(&Definition) -> bool| {
        let gone = definitions.iter().filter(|definition| definition.stretch == index && is_gone(definition));
        super::links::splice(stretches[index], gone.map(|definition| (definition.at.clone(), String::new())))
    };
    let by_label: HashMap<_, _> =
        definitions.iter().rev().map(|definition| (&*definition.label, source(definition))).collect();
    let mut placed = HashSet::new();
    let mut newly_cited = |text: &str| {
        let (mut found, mut next) = (HashSet::new(), labels_in(text));
        while let Some(label) = next.pop() {
            if let Some(source) = by_label.get(&*label).filter(|_| placed.insert(label.clone())) {
                next.extend(labels_in(source));
                found.insert(label);
            }
        }
        found
    };
    newly_cited(&String::from_iter((0..stretches.len()).map(|index| without(index, &|_| true))));
    let own = Vec::from_iter(marked.iter().map(|secret| newly_cited(secret.body)));
    if own.iter().all(HashSet::is_empty) {
        return text;
    }
    let is_moved = |definition: &Definition| own.iter().any(|labels| labels.contains(&definition.label));
    let with_own = |(index, (secret, labels)): (usize, (&Marked, &HashSet<String>))| {
        let moved = definitions.iter().filter(|definition| labels.contains(&definition.label));
        let moved = String::from_iter(
            moved.map(|definition| format!("\n{}\n", source(definition).trim().replace(":::", "\\:::"))),
        );
        let closing = if secret.is_closed {
            secret.source.rfind('\n').map_or(0, |at| at + 1)
        } else {
            secret.source.len()
        };
        let (inside, mark) = secret.source.split_at(closing);
        let gap = if moved.is_empty() { "" } else { "\n" };
        [&without(index, &is_moved), inside, gap, &moved, gap, mark].concat()
    };
    String::from_iter(marked.iter().zip(&own).enumerate().map(with_own)) + &without(marked.len(), &is_moved)
}

/// Returns them in order. One that stands inside another goes with that.
fn definitions_in(stretch: usize, text: &str) -> Vec<Definition> {
    let mut parser = Parser::new_ext(text, OPTIONS).into_offset_iter();
    let links =
        parser.reference_definitions().iter().map(|(label, link)| (label.to_lowercase(), link.span.clone()));
    let mut found = Vec::from_iter(links);
    for (event, at) in &mut parser {
        if let Event::Start(Tag::FootnoteDefinition(label)) = event {
            found.push((format!("^{}", label.to_lowercase()), at));
        }
    }
    found.sort_by_key(|(_, at)| at.start);
    found.dedup_by(|next, last| next.1.start < last.1.end);
    found.into_iter().map(|(label, at)| Definition { label, stretch, at }).collect()
}

fn labels_in(text: &str) -> Vec<String> {
    text.split('[').skip(1).filter_map(|after| Some(after.split_once(']')?.0.to_lowercase())).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_way_of_marking_a_secret_hides_it_and_nothing_else() {
        for typed in [
            "A\n\n:::secret For zq\nzq\n:::\n\nB",
            "A\n\n::: Secret[zq]\nzq\n:::\n\nB",
            "A\n\n::: {.secret}\nzq\n:::\n\nB",
            "A\n\n:::secret zq :::\n\nB",
            "A\n\n:::secret\nzq\n\n- :::secret\n  zq\n  :::\n\nzq\n:::\n\nB",
            "A\n\n- [ ] :::secret\n  zq\n  :::\n\nB",
            "A\n\n> :::secret\n> zq\n> :::note\n> zq\n> :::\n> zq\n> :::\n\nB",
            "A\n\n1. :::secret zq\n   zq\n   :::\n\nB",
            "A\n\n- > :::secret\n  > zq\n  > :::\n\nB",
            "A\n\n> [!secret]- For zq\n> zq\n> :::\n>\n> zq\nlazy zq\n\nB",
            "A\n\nB\n\n> [!GM-only]\n> zq",
            "A\n\n:::secret\nzq[^1] [zq][map]\n:::\n\nB\n\n[^1]: zq[^Two]\n\n    zq\n\n[^two]: zq\n\n[map]: /zq \"zq\"",
            "A\n\nB\n\n[^1]: zq\n\n:::secret\nzq[^1]",
        ] {
            let whole = normalized(typed);
            let open = secrets::without_secrets(&whole);
            assert_eq!(Vec::from_iter(open.split_whitespace()), ["A", "B"], "{whole}");
            assert_eq!(whole.matches("zq").count(), typed.matches("zq").count(), "{whole}");
            assert_eq!(normalized(&whole), whole);
        }
    }

    #[test]
    fn what_is_open_or_already_plain_stays_as_typed() {
        for typed in [
            ":::secretary\nA\n:::",
            "\\:::secret A\n\n> [!note] A\n\n[!secret] A",
            " ::: Secret \n> :::\nzq\n:::\n\nA[^1]\n\n:::secret\nzq[^1]\n:::\n\n[^1]: B\n\n[^2]: C\n",
        ] {
            assert_eq!(normalized(typed), typed);
        }
    }
}
