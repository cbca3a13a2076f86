//! Recognising a secret's words in another text, even after they have been reworded.

use std::collections::HashSet;

use super::word_diff::words;

/// This many pairs in a row are a quotation, however long the passage around them is.
const TELLING_RUN: usize = 5;

/// Holds the pairs of neighbouring words that stand in secrets and nowhere in the open.
pub(crate) struct SecretWords(HashSet<String>);

impl SecretWords {
    pub fn new<'a>(secret: impl Iterator<Item = &'a str>, open: impl Iterator<Item = &'a str>) -> Self {
        let mut only_secret: HashSet<_> = secret.flat_map(pairs).collect();
        if !only_secret.is_empty() {
            for pair in open.flat_map(pairs) {
                only_secret.remove(&pair);
            }
        }
        Self(only_secret)
    }

    /// Errs towards yes, for a caller that then only keeps the passage secret.
    pub fn may_be_in(&self, passage: &str) -> bool {
        self.are_found(passage, |count, all| count > 0 && 2 * count >= all)
    }

    /// A common pair or two is not enough for this, so a caller can refuse what it finds.
    pub fn are_in(&self, passage: &str) -> bool {
        self.are_found(passage, |count, all| count >= 3 && 3 * count >= 2 * all)
    }

    /// `is_enough` gets how many of the passage's pairs are a secret's, and how many it has.
    fn are_found(&self, passage: &str, is_enough: fn(usize, usize) -> bool) -> bool {
        if self.0.is_empty() {
            return false;
        }
        let found: Vec<_> = pairs(passage).iter().map(|pair| self.0.contains(pair)).collect();
        let count = found.iter().filter(|is_found| **is_found).count();
        is_enough(count, found.len()) || found.windows(TELLING_RUN).any(|run| !run.contains(&false))
    }
}

/// A passage of one word gives that word.
fn pairs(passage: &str) -> Vec<String> {
    let passage = passage.to_lowercase();
    let words: Vec<_> =
        words(&passage).into_iter().filter(|word| word.contains(char::is_alphanumeric)).collect();
    words.windows(words.len().clamp(1, 2)).map(|pair| pair.join(" ")).collect()
}

/// A short line has too few pairs to be known by them, so it is compared word by word.
pub(crate) fn words_if_short(line: &str) -> Option<HashSet<String>> {
    let words: HashSet<_> = words(line)
        .into_iter()
        .filter(|word| word.contains(char::is_alphanumeric))
        .map(str::to_lowercase)
        .collect();
    Some(words).filter(|words| words.len() <= 2 * TELLING_RUN)
}
