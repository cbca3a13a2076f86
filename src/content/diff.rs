//! What changed between two texts: paragraphs first, then the words inside those that differ.
//! It compares Markdown source, for the API. Pages show a [`Redline`](super::redline::Redline).

use std::time::Instant;

use similar::{Algorithm, DiffTag, capture_diff_slices_deadline};
use unicode_segmentation::UnicodeSegmentation;

use super::words;
use crate::domain::named_enum;

const PARAGRAPH_BREAK: &str = "\n\n";

named_enum! {
    pub enum Edit {
        Same = "same",
        Removed = "removed",
        Added = "added",
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Block {
    Unchanged(Vec<String>),
    Changed(Vec<(Edit, String)>),
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct TextDiff(pub Vec<Block>);

impl TextDiff {
    /// Past the deadline the diff is still correct, but coarser.
    pub fn between(old: &str, new: &str, deadline: Instant) -> Self {
        let paragraphs = |text| {
            if str::is_empty(text) {
                Vec::new()
            } else {
                str::split(text, PARAGRAPH_BREAK).collect::<Vec<_>>()
            }
        };
        let (old, new) = (paragraphs(old), paragraphs(new));
        let blocks = capture_diff_slices_deadline(Algorithm::Patience, &old, &new, Some(deadline))
            .into_iter()
            .map(|step| match step.as_tag_tuple() {
                (DiffTag::Equal, kept, _) => {
                    Block::Unchanged(old[kept].iter().map(|&text| text.to_owned()).collect())
                }
                (_, from, to) => Block::Changed(by_word(
                    &old[from].join(PARAGRAPH_BREAK),
                    &new[to].join(PARAGRAPH_BREAK),
                    deadline,
                )),
            });
        Self(blocks.collect())
    }

    pub fn words(&self, edit: Edit) -> usize {
        let changed = self
            .0
            .iter()
            .filter_map(|block| if let Block::Changed(pieces) = block { Some(pieces) } else { None });
        changed.flatten().filter(|(kind, _)| *kind == edit).map(|(_, text)| words::count(text)).sum()
    }
}

/// Changes parted only by a space are joined, so that a rewritten phrase reads as one.
fn by_word(old: &str, new: &str, deadline: Instant) -> Vec<(Edit, String)> {
    let (old, new): (Vec<_>, Vec<_>) = (old.split_word_bounds().collect(), new.split_word_bounds().collect());
    let steps = capture_diff_slices_deadline(Algorithm::Myers, &old, &new, Some(deadline));
    let mut pieces = Vec::new();
    let (mut removed, mut added) = (String::new(), String::new());
    for (index, step) in steps.iter().enumerate() {
        let (tag, from, to) = step.as_tag_tuple();
        let (from, to) = (old[from].concat(), new[to].concat());
        let is_gap = from == " " && index > 0 && index + 1 < steps.len();
        if tag == DiffTag::Equal && !is_gap {
            let pending =
                [(Edit::Removed, std::mem::take(&mut removed)), (Edit::Added, std::mem::take(&mut added))];
            pieces.extend(pending.into_iter().chain([(Edit::Same, from)]));
        } else {
            removed += &from;
            added += &to;
        }
    }
    pieces.extend([(Edit::Removed, removed), (Edit::Added, added)]);
    pieces.retain(|(_, text)| !text.is_empty());
    pieces
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use proptest::prelude::*;
    use proptest::test_runner::{Config, RngSeed};

    use super::*;

    fn diff(old: &str, new: &str) -> TextDiff {
        TextDiff::between(old, new, Instant::now() + Duration::from_secs(3600))
    }

    fn side(diff: &TextDiff, without: Edit) -> Vec<String> {
        let text = |block: &Block| match block {
            Block::Unchanged(paragraphs) => paragraphs.join(" "),
            Block::Changed(pieces) => {
                pieces.iter().filter(|(edit, _)| *edit != without).map(|(_, text)| text.as_str()).collect()
            }
        };
        diff.0.iter().map(text).collect::<Vec<_>>().join(" ").split_whitespace().map(str::to_owned).collect()
    }

    #[test]
    fn a_rewritten_phrase_is_one_change_in_its_own_paragraph() {
        let found = diff("Kept.\n\nShe was very still there.", "Kept.\n\nShe was knee deep there.");
        let pieces = [
            (Edit::Same, "She was "),
            (Edit::Removed, "very still"),
            (Edit::Added, "knee deep"),
            (Edit::Same, " there."),
        ];
        let pieces = pieces.map(|(edit, text)| (edit, text.to_owned())).to_vec();
        assert_eq!(found.0, [Block::Unchanged(vec!["Kept.".to_owned()]), Block::Changed(pieces)]);
        assert_eq!([found.words(Edit::Added), found.words(Edit::Removed)], [2, 2]);
    }

    proptest! {
        #![proptest_config(Config { rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..Config::default() })]
        #[test]
        fn both_texts_can_be_read_back_from_their_diff(old in "(a|bb|灯| |\n\n){0,30}", new in "(a|bb|灯| |\n\n){0,30}") {
            let found = diff(&old, &new);
            prop_assert_eq!(side(&found, Edit::Added), old.split_whitespace().collect::<Vec<_>>());
            prop_assert_eq!(side(&found, Edit::Removed), new.split_whitespace().collect::<Vec<_>>());
        }
    }
}
