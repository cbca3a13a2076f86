//! What changed between two texts, shown as readers would see them. A word differs if its formatting or its link does.

mod html;
mod paragraphs;
#[cfg(test)]
mod tests;

use std::collections::HashSet;
use std::time::Instant;

use paragraphs::{Paragraph, Word};
use serde::{Deserialize, Serialize};
use similar::{Algorithm, DiffTag, capture_diff_slices_deadline};

use super::diff::Edit;
use super::markdown::Highlight;
use super::words;
use crate::domain::ItemId;

/// The search for the paragraph that an old one became looks this many paragraphs ahead.
const PAIRING_REACH: usize = 12;

pub struct Context<'a> {
    /// This item owns the images.
    pub item: &'a ItemId,
    /// The highlights' ranges are in the new text.
    pub highlights: &'a [Highlight],
    /// Returns what to call the item with this id.
    pub name_of: &'a dyn Fn(&str) -> String,
    /// Past the deadline the redline is still correct, but coarser.
    pub deadline: Instant,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Redline {
    pub paragraphs: Vec<Compared>,
    pub words_added: usize,
    pub words_removed: usize,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Compared {
    pub html: String,
    pub is_changed: bool,
    /// These are the ids of the highlights that begin in this paragraph.
    pub highlights: Vec<String>,
}

impl Redline {
    pub fn of_markdown(old: &str, new: &str, context: &Context) -> Self {
        Self::between(&paragraphs::of_markdown(old), &paragraphs::of_markdown(new), context)
    }

    pub fn of_plain(old: &str, new: &str, context: &Context) -> Self {
        Self::between(&paragraphs::of_plain(old), &paragraphs::of_plain(new), context)
    }

    fn between(old: &[Paragraph], new: &[Paragraph], context: &Context) -> Self {
        let [was, is] = [old, new].map(|text| text.iter().map(Paragraph::identity).collect::<Vec<_>>());
        let mut redline = Self::default();
        for step in capture_diff_slices_deadline(Algorithm::Patience, &was, &is, Some(context.deadline)) {
            match step.as_tag_tuple() {
                (DiffTag::Equal, _, kept) => {
                    new[kept].iter().for_each(|same| redline.add_whole(Edit::Same, same, context))
                }
                (_, from, to) => redline.add_replaced(&old[from], &new[to], context),
            }
        }
        redline
    }

    fn add_replaced(&mut self, old: &[Paragraph], mut new: &[Paragraph], context: &Context) {
        let is_one_for_one = old.len() == 1 && new.len() == 1;
        for before in old {
            let became = |after: &Paragraph| {
                before.frame == after.frame && (is_one_for_one || are_alike(before, after))
            };
            match new.iter().take(PAIRING_REACH).position(became) {
                Some(at) => {
                    new[..at].iter().for_each(|added| self.add_whole(Edit::Added, added, context));
                    self.add(&new[at], by_word(before, &new[at], context.deadline), context);
                    new = &new[at + 1..];
                }
                None => self.add_whole(Edit::Removed, before, context),
            }
        }
        new.iter().for_each(|added| self.add_whole(Edit::Added, added, context));
    }

    fn add_whole(&mut self, edit: Edit, paragraph: &Paragraph, context: &Context) {
        self.add(paragraph, paragraph.words.iter().map(|word| (edit, word)).collect(), context);
    }

    fn add(&mut self, paragraph: &Paragraph, compared: Vec<(Edit, &Word)>, context: &Context) {
        for run in compared.chunk_by(|one, other| one.0 == other.0).filter(|run| run[0].0 != Edit::Same) {
            let count = words::count(&run.iter().map(|(_, word)| word.text.as_str()).collect::<String>());
            *if run[0].0 == Edit::Added { &mut self.words_added } else { &mut self.words_removed } += count;
        }
        let present = compared.iter().filter(|(edit, _)| *edit != Edit::Removed);
        let mut highlights: Vec<String> = Vec::new();
        for Highlight { id, .. } in present.flat_map(|(_, word)| context.highlights_on(word)) {
            if !highlights.contains(id)
                && self.paragraphs.iter().all(|earlier| !earlier.highlights.contains(id))
            {
                highlights.push(id.clone());
            }
        }
        let is_changed = compared.iter().any(|(edit, _)| *edit != Edit::Same);
        self.paragraphs.push(Compared {
            html: html::paragraph(paragraph, &compared, context),
            is_changed,
            highlights,
        });
    }
}

impl Context<'_> {
    fn highlights_on(&self, word: &Word) -> impl Iterator<Item = &Highlight> {
        let (start, end) = (word.at, word.at + word.text.len());
        self.highlights
            .iter()
            .filter(move |highlight| highlight.range.start < end && start < highlight.range.end)
    }
}

/// Two paragraphs are alike if at least half of the shorter one's words are in the other.
fn are_alike(one: &Paragraph, other: &Paragraph) -> bool {
    let [one, other] = [one, other].map(|paragraph| {
        let words = paragraph.words.iter().map(|word| word.text.as_str());
        words.filter(|text| text.contains(char::is_alphanumeric)).collect::<HashSet<_>>()
    });
    2 * one.intersection(&other).count() >= one.len().min(other.len()).max(1)
}

/// Changes parted only by a space are joined, so that a rewritten phrase reads as one.
fn by_word<'a>(old: &'a Paragraph, new: &'a Paragraph, deadline: Instant) -> Vec<(Edit, &'a Word)> {
    let steps =
        capture_diff_slices_deadline(Algorithm::Myers, &old.identity().1, &new.identity().1, Some(deadline));
    let (mut compared, mut added) = (Vec::new(), Vec::new());
    for (index, step) in steps.iter().enumerate() {
        let (tag, from, to) = step.as_tag_tuple();
        let is_gap = matches!(&new.words[to.clone()], [space] if space.text == " ")
            && index > 0
            && index + 1 < steps.len();
        if tag == DiffTag::Equal && !is_gap {
            compared.append(&mut added);
            compared.extend(new.words[to].iter().map(|word| (Edit::Same, word)));
        } else {
            compared.extend(old.words[from].iter().map(|word| (Edit::Removed, word)));
            added.extend(new.words[to].iter().map(|word| (Edit::Added, word)));
        }
    }
    compared.append(&mut added);
    compared
}
