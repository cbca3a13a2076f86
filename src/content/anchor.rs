//! Anchors, which let a comment find its passage again after the text has changed.

use std::ops::Range;

use serde::{Deserialize, Serialize};

const CONTEXT_CHARS: usize = 32;
/// A place counts as the passage only if it fits this many characters better than any repeat of the quote did.
const TELLING_CHARS: usize = 8;
const MOST_CANDIDATES: usize = 5_000;

/// A part is one field or chapter, as plain text in which no two white spaces are adjacent.
#[derive(Clone, Debug)]
pub struct Part {
    pub id: String,
    text: String,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Place {
    pub part: String,
    /// The range is in bytes of the part's plain text.
    pub range: Range<usize>,
}

/// Anchors are stored, so this format must stay readable.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Anchor {
    pub part: String,
    pub quote: String,
    pub before: String,
    pub after: String,
    /// This is how well the best other repeat of the quote fitted these surroundings. The passage must fit better.
    #[serde(rename = "rival_fit")]
    next_best_fit: Option<usize>,
}

impl Part {
    pub fn new(id: &str, plain: &str) -> Self {
        Self { id: id.to_owned(), text: squeeze(plain) }
    }
}

impl Anchor {
    /// `before` is the text that leads up to the quote, and picks between repeats of it.
    pub fn to(quote: &str, before: &str, parts: &[Part]) -> Option<Self> {
        let (quote, before) = (squeeze(quote), squeeze(before));
        let found = occurrences(&quote, parts);
        let fit = |(part, range): &&(&Part, Range<usize>)| {
            shared(part.text[..range.start].trim_end().chars().rev(), before.chars().rev())
        };
        let (part, range) = found.iter().rev().max_by_key(fit)?;
        let lead = &part.text[..range.start];
        let mut anchor = Self {
            part: part.id.clone(),
            before: lead[lead.char_indices().rev().nth(CONTEXT_CHARS - 1).map_or(0, |(at, _)| at)..]
                .to_owned(),
            after: part.text[range.end..].chars().take(CONTEXT_CHARS).collect(),
            next_best_fit: None,
            quote,
        };
        let others = found.iter().filter(|(other, at)| other.id != part.id || at != range);
        anchor.next_best_fit = others.map(|(other, at)| anchor.fit(other, at)).max();
        Some(anchor)
    }

    /// Returns `None` if the passage has gone, even when the same words stand somewhere else.
    pub fn follow(&self, parts: &[Part]) -> Option<Place> {
        let scored = occurrences(&self.quote, parts).into_iter().filter_map(|(part, range)| {
            let fit = self.fit(part, &range);
            let is_as_it_was =
                part.id == self.part && fit == self.before.chars().count() + self.after.chars().count();
            let is_the_one =
                is_as_it_was || self.next_best_fit.is_none_or(|next_best| fit >= next_best + TELLING_CHARS);
            is_the_one.then(|| ((fit, part.id == self.part), Place { part: part.id.clone(), range }))
        });
        let unchanged = scored.rev().max_by_key(|(score, _)| *score).map(|(_, place)| place);
        unchanged.or_else(|| self.reworded(parts.iter().find(|part| part.id == self.part)?))
    }

    /// Counts the characters on either side of a place that match the anchor's surroundings.
    fn fit(&self, part: &Part, range: &Range<usize>) -> usize {
        shared(part.text[..range.start].chars().rev(), self.before.chars().rev())
            + shared(part.text[range.end..].chars(), self.after.chars())
    }
    /// Finds the text between the same surroundings, if that text is still much like the quote.
    fn reworded(&self, part: &Part) -> Option<Place> {
        let start = part.text.find(&self.before)? + self.before.len();
        let rest = &part.text[start..];
        let length = if self.after.is_empty() { rest.len() } else { rest.find(&self.after)? };
        let is_alike = length <= 2 * self.quote.len()
            && strsim::normalized_levenshtein(&rest[..length], &self.quote) >= 0.5;
        is_alike.then(|| Place { part: part.id.clone(), range: start..start + length })
    }
}

fn squeeze(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

fn occurrences<'a>(quote: &str, parts: &'a [Part]) -> Vec<(&'a Part, Range<usize>)> {
    let within =
        |part: &'a Part| part.text.match_indices(quote).map(move |(at, _)| (part, at..at + quote.len()));
    parts.iter().filter(|_| !quote.is_empty()).flat_map(within).take(MOST_CANDIDATES).collect()
}

fn shared(one: impl Iterator<Item = char>, other: impl Iterator<Item = char>) -> usize {
    one.zip(other).take_while(|(a, b)| a == b).count()
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str =
        "The eels came back in autumn. She rowed out. The weir was dark and loud. She rowed out. Nobody saw.";

    /// Returns the revised text from the anchor's place onward.
    fn followed(quote: &str, before: &str, revised: &str) -> Option<String> {
        let anchor = Anchor::to(quote, before, &[Part::new("one", TEXT)]).unwrap();
        let revised = Part::new("one", revised);
        anchor
            .follow(std::slice::from_ref(&revised))
            .map(|place| revised.text[place.range.start..].to_owned())
    }

    #[test]
    fn it_stays_on_its_own_repeat_when_text_is_added_above() {
        let revised = format!("灯台. She rowed out.\n\n{TEXT}");
        assert_eq!(
            followed("She rowed\nout.", "dark and loud.", &revised).as_deref(),
            Some("She rowed out. Nobody saw.")
        );
    }

    #[test]
    fn it_is_outdated_when_its_passage_is_deleted_though_a_twin_remains() {
        assert_eq!(
            followed("She rowed out.", "and loud.", &TEXT.replace("loud. She rowed out.", "loud.")),
            None
        );
        assert_eq!(followed("dark and loud", "", &TEXT.replace("dark and loud", "quiet")), None);
    }

    #[test]
    fn it_does_not_jump_to_a_twin_in_a_like_phrase() {
        let twin = "Much later, in the barn, he lifted the lantern and wept.";
        let anchor = Anchor::to(
            "lantern",
            "",
            &[Part::new("one", &format!("At dusk she lifted the lantern over the weir. {twin}"))],
        );
        assert_eq!(anchor.unwrap().follow(&[Part::new("one", twin)]), None);
    }
    #[test]
    fn it_survives_a_small_rewording() {
        let place = followed("The weir was dark and loud.", "", &TEXT.replace("dark", "black"));
        assert!(place.unwrap().starts_with("The weir was black and loud."));
    }

    #[test]
    fn it_follows_its_passage_into_another_chapter() {
        let anchor = Anchor::to("dark and loud", "", &[Part::new("one", TEXT)]).unwrap();
        let place = anchor.follow(&[Part::new("one", "Gone."), Part::new("two", "All dark and loud")]);
        assert_eq!(place, Some(Place { part: "two".to_owned(), range: 4..17 }));
    }
}
