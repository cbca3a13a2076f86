//! Anchors, which let a comment find its passage again after the text has changed.

mod edits;
#[cfg(test)]
mod tests;

use std::ops::Range;

pub(crate) use edits::Edits;
use serde::{Deserialize, Serialize};
use unicode_segmentation::UnicodeSegmentation;

const CONTEXT_CHARS: usize = 32;
/// A place counts as the passage only if it fits this many characters better than any repeat of the quote did.
const TELLING_CHARS: usize = 8;
const MOST_CANDIDATES: usize = 5_000;
/// This many words are a passage by themselves. A shorter quote is known by this many words on either side.
const TELLING_WORDS: usize = 4;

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
    /// An anchor in a chapter has the hash of the text that it was made in, and the quote's place in that text.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    origin: Option<(String, usize)>,
}

/// An editor finds a place by this: the place is number `index` of the `count` at which `before` and `words` stand.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Pointer {
    pub before: String,
    pub words: String,
    pub index: usize,
    pub count: usize,
}

impl Part {
    pub fn new(id: &str, plain: &str) -> Self {
        Self { id: id.to_owned(), text: squeeze(plain) }
    }

    pub(crate) fn words_at(&self, place: &Place) -> Option<&str> {
        self.text.get(place.range.clone()).filter(|_| place.part == self.id)
    }

    pub(crate) fn pointer_to(&self, place: &Place) -> Option<Pointer> {
        let (words, before) = (self.words_at(place)?, self.lead_up_to(place.range.start));
        let passage = format!("{before}{words}");
        let starts =
            self.text.char_indices().map(|(at, _)| at).filter(|&at| self.text[at..].starts_with(&passage));
        let starts = Vec::from_iter(starts);
        let index = starts.iter().position(|start| start + before.len() == place.range.start)?;
        Some(Pointer { before: before.to_owned(), words: words.to_owned(), index, count: starts.len() })
    }

    fn lead_up_to(&self, end: usize) -> &str {
        let lead = &self.text[..end];
        &lead[lead.char_indices().rev().nth(CONTEXT_CHARS - 1).map_or(0, |(at, _)| at)..]
    }

    /// Widens a range to whole sentences.
    fn sentence_around(&self, range: &Range<usize>) -> Range<usize> {
        let (mut around, mut at) = (0..self.text.len(), 0);
        for sentence in sentences(&self.text) {
            at += sentence.len();
            if at <= range.start {
                around.start = at;
            } else if at >= range.end {
                around.end = at;
                break;
            }
        }
        around.start..around.start + self.text[around].trim_end().len()
    }
}

impl Anchor {
    /// `before` is the text that leads up to the quote, and picks between repeats of it.
    pub fn to(quote: &str, before: &str, parts: &[Part]) -> Option<Self> {
        Self::within(quote, before, parts, None, |_| None)
    }

    /// Looks only in the part `chosen`, if that is given. `hash_of` gives the hash of a chapter's text.
    pub(crate) fn within(
        quote: &str,
        before: &str,
        parts: &[Part],
        chosen: Option<&str>,
        hash_of: impl Fn(&str) -> Option<String>,
    ) -> Option<Self> {
        let quote = squeeze(quote);
        let is_chosen = |part: &Part| chosen.is_none_or(|chosen| chosen == part.id);
        let found = occurrences(
            &quote,
            parts.iter().filter(|part| is_chosen(part)).chain(parts.iter().filter(|part| !is_chosen(part))),
        );
        // A page does not space its paragraphs as the plain text does.
        fn backwards(text: &str) -> impl Iterator<Item = char> {
            text.chars().rev().filter(|character| !character.is_whitespace())
        }
        let fit = |(part, range): &&(&Part, Range<usize>)| {
            shared(backwards(&part.text[..range.start]), backwards(before))
        };
        let (part, range) = found.iter().filter(|(part, _)| is_chosen(part)).rev().max_by_key(fit)?;
        let mut anchor = Self {
            part: part.id.clone(),
            before: part.lead_up_to(range.start).to_owned(),
            after: part.text[range.end..].chars().take(CONTEXT_CHARS).collect(),
            next_best_fit: None,
            origin: hash_of(&part.id).map(|hash| (hash, range.start)),
            quote,
        };
        let others = found.iter().filter(|(other, at)| other.id != part.id || at != range);
        anchor.next_best_fit = others.map(|(other, at)| anchor.fit(other, at)).max();
        Some(anchor)
    }

    pub(crate) fn text_hash(&self) -> Option<&String> {
        self.origin.as_ref().map(|(hash, _)| hash)
    }

    /// Follows the passage through the edits of its part, or else to where its sentence has been moved.
    pub(crate) fn follow_through(&self, edits: &Edits, parts: &[Part]) -> Option<Place> {
        let start = self.origin.as_ref()?.1;
        let range = match edits.old.text.get(start..start + self.quote.len()) {
            Some(words) if words == self.quote => start..start + words.len(),
            // A reviewer's text can have words that the stored one has not, such as the title of a hidden link.
            _ => return self.follow(parts),
        };
        if let Some(range) = edits.follow_with_neighbours(&range) {
            return Some(Place { part: self.part.clone(), range });
        }
        let sentence = edits.old.sentence_around(&range);
        let (lead, rest) =
            (&edits.old.text[sentence.start..start], &edits.old.text[start..sentence.end.max(range.end)]);
        let moved = occurrences(&self.quote, parts).into_iter().filter_map(|(part, range)| {
            let fit = self.fit(part, &range);
            let is_its_sentence =
                part.text[..range.start].ends_with(lead) && part.text[range.start..].starts_with(rest);
            let is_the_one = match self.next_best_fit {
                Some(next_best) if is_its_sentence => fit > next_best,
                Some(next_best) => fit >= (next_best + TELLING_CHARS).max(CONTEXT_CHARS),
                None => {
                    is_its_sentence || fit >= CONTEXT_CHARS || self.quote.split(' ').count() >= TELLING_WORDS
                }
            };
            is_the_one.then(|| (fit, Place { part: part.id.clone(), range }))
        });
        let moved = moved.rev().max_by_key(|(fit, _)| *fit).map(|(_, place)| place);
        moved.or_else(|| self.reworded(parts.iter().find(|part| part.id == self.part)?))
    }

    /// Finds the passage by its surroundings alone. Returns `None` if it has gone, even when the same
    /// words stand somewhere else.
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

/// Each sentence has the space that follows it.
fn sentences(text: &str) -> Vec<&str> {
    text.split_sentence_bounds().collect()
}

fn occurrences<'a>(quote: &str, parts: impl IntoIterator<Item = &'a Part>) -> Vec<(&'a Part, Range<usize>)> {
    let within =
        |part: &'a Part| part.text.match_indices(quote).map(move |(at, _)| (part, at..at + quote.len()));
    parts.into_iter().filter(|_| !quote.is_empty()).flat_map(within).take(MOST_CANDIDATES).collect()
}

fn shared(one: impl Iterator<Item = char>, other: impl Iterator<Item = char>) -> usize {
    one.zip(other).take_while(|(a, b)| a == b).count()
}
