use std::ops::Range;

use super::{Part, TELLING_WORDS, sentences};
use crate::content::word_diff::{self, Splice};

/// This is how a part has been edited since an anchor was made in it.
pub(crate) struct Edits {
    pub(super) old: Part,
    splices: Vec<Splice>,
}

impl Edits {
    pub fn between(old: Part, new: &Part) -> Self {
        // The last sentence gets the space that ends each of the others.
        let [was, is] = [&old, new].map(|part| format!("{} ", part.text));
        Self { splices: word_diff::by_word_within(&was, &is, sentences), old }
    }

    /// Returns where the range is now, if no edit has reached into it.
    fn follow(&self, range: &Range<usize>) -> Option<Range<usize>> {
        let earlier = self.splices.iter().take_while(|splice| splice.at.start < range.end);
        let growth = earlier.map(|splice| {
            (splice.at.end <= range.start).then(|| splice.text.len() as isize - splice.at.len() as isize)
        });
        let start = range.start.checked_add_signed(growth.sum::<Option<isize>>()?)?;
        Some(start..start + range.len())
    }

    /// A comparison can pair a common word with a stranger, so half of the words near it in its sentence must stay too.
    pub(super) fn follow_with_neighbours(&self, range: &Range<usize>) -> Option<Range<usize>> {
        let sentence = self.old.sentence_around(range);
        let words_in = |range: Range<usize>| {
            let mut at = range.start;
            let words = word_diff::words(self.old.text.get(range).unwrap_or_default())
                .into_iter()
                .filter_map(move |word| {
                    at += word.len();
                    word.contains(char::is_alphanumeric).then(|| at - word.len()..at)
                });
            Vec::from_iter(words)
        };
        let (before, after) = (words_in(sentence.start..range.start), words_in(range.end..sentence.end));
        let near =
            Vec::from_iter(before.iter().rev().take(TELLING_WORDS).chain(after.iter().take(TELLING_WORDS)));
        let kept = near.iter().filter(|word| self.follow(word).is_some()).count();
        self.follow(range)
            .filter(|_| 2 * kept >= near.len() || words_in(range.clone()).len() >= TELLING_WORDS)
    }
}
