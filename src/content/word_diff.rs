//! What differs between two texts, word by word.

use std::ops::Range;
use std::time::{Duration, Instant};

use similar::{Algorithm, DiffTag, capture_diff_slices_deadline};

const TIME_ALLOWED: Duration = Duration::from_millis(100);
/// Scripts from this character on put no spaces between words.
const FIRST_IDEOGRAPH: char = '\u{2E80}';

/// A splice is a range of a text's bytes, and what stands in their place.
#[derive(Clone, Debug, PartialEq)]
pub struct Splice {
    pub at: Range<usize>,
    pub text: String,
}

/// Returns the splices that turn `old` into `new`, in order. Adding or removing letters keeps the rest of a word.
pub fn splices(old: &str, new: &str) -> Vec<Splice> {
    by_word(old, new).into_iter().map(|splice| narrowed(old, splice)).collect()
}

/// Works like [`splices`], but each splice takes whole words.
pub(super) fn by_word(old: &str, new: &str) -> Vec<Splice> {
    by_word_within(old, new, |text| text.split_inclusive("\n\n").collect())
}

/// Compares the passages that `passages` cuts a text into, and then the words of those that differ.
pub(super) fn by_word_within(old: &str, new: &str, passages: fn(&str) -> Vec<&str>) -> Vec<Splice> {
    let deadline = Instant::now() + TIME_ALLOWED;
    let mut found = Vec::new();
    for (was, is) in differences(&passages(old), &passages(new), deadline) {
        let edited = &new[is];
        for (at, put) in differences(&words(&old[was.clone()]), &words(edited), deadline) {
            found.push(Splice { at: was.start + at.start..was.start + at.end, text: edited[put].to_owned() });
        }
    }
    found
}

/// Returns the byte ranges that differ, in each of two texts that have been cut into pieces.
fn differences(old: &[&str], new: &[&str], deadline: Instant) -> Vec<(Range<usize>, Range<usize>)> {
    let mut found: Vec<(Range<usize>, Range<usize>)> = Vec::new();
    let (mut old_done, mut new_done, mut old_at, mut new_at) = (0, 0, 0, 0);
    let bytes = |pieces: &[&str]| pieces.iter().map(|piece| piece.len()).sum::<usize>();
    for step in capture_diff_slices_deadline(Algorithm::Myers, old, new, Some(deadline)) {
        let (old_next, new_next) = (old_done + step.old_range().len(), new_done + step.new_range().len());
        let was = old_at..old_at + bytes(&old[old_done..old_next]);
        let is = new_at..new_at + bytes(&new[new_done..new_next]);
        (old_done, new_done, old_at, new_at) = (old_next, new_next, was.end, is.end);
        match found.last_mut() {
            _ if step.tag() == DiffTag::Equal => {}
            Some(last) if last.0.end == was.start => (last.0.end, last.1.end) = (was.end, is.end),
            _ => found.push((was, is)),
        }
    }
    found
}

fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() && character < FIRST_IDEOGRAPH
}

/// Splits a text into its words, and each other character by itself.
pub(crate) fn words(text: &str) -> Vec<&str> {
    let (mut found, mut rest) = (Vec::new(), text);
    while let Some(first) = rest.chars().next() {
        let length = rest.find(|character| !is_in_word(character)).unwrap_or(rest.len());
        let (word, after) = rest.split_at(length.max(first.len_utf8()));
        found.push(word);
        rest = after;
    }
    found
}

fn narrowed(old: &str, splice: Splice) -> Splice {
    let shared = |pairs: &mut dyn Iterator<Item = (char, char)>| -> usize {
        pairs.take_while(|(one, other)| one == other).map(|(one, _)| one.len_utf8()).sum()
    };
    let (was, is) = (&old[splice.at.clone()], splice.text.as_str());
    let head = shared(&mut was.chars().zip(is.chars()));
    let tail = shared(&mut was[head..].chars().rev().zip(is[head..].chars().rev()));
    if head + tail < was.len().min(is.len()) {
        return splice;
    }
    Splice { at: splice.at.start + head..splice.at.end - tail, text: is[head..is.len() - tail].to_owned() }
}
