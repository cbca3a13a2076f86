//! Pairing the entries of two texts, and finding what differs in each pair.

use std::time::{Duration, Instant};

use super::entries::Entry;
use crate::content::diff::TextDiff;

const TIME_ALLOWED: Duration = Duration::from_secs(2);

#[derive(Clone, Debug)]
pub struct FieldDiff {
    /// The field is named as in the API.
    pub field: &'static str,
    /// These are the positions of a chapter or event, counted from 1, in each text that has it.
    pub old_position: Option<usize>,
    pub new_position: Option<usize>,
    pub is_moved: bool,
    pub text: TextDiff,
    /// This is the id of a chapter or event.
    pub part: String,
    /// This field and the next hold the old text, then the new.
    pub headings: [String; 2],
    pub bodies: [String; 2],
}

pub(super) fn differences(old: &[Entry], new: &[Entry]) -> Vec<FieldDiff> {
    let deadline = Instant::now() + TIME_ALLOWED;
    let twin = |entry: &Entry, among: &[Entry]| {
        among.iter().position(|other| (other.field, &other.id) == (entry.field, &entry.id))
    };
    // Among the entries that both texts have, one has moved if its rank differs.
    let mut kept: Vec<_> = new.iter().filter_map(|entry| twin(entry, old)).collect();
    let in_new_order = kept.clone();
    kept.sort_unstable();
    let has_moved = |index: usize| kept.binary_search(&index).is_ok_and(|rank| in_new_order[rank] != index);

    let present = new.iter().map(|entry| (twin(entry, old), Some(entry)));
    let removed =
        (0..old.len()).filter(|index| kept.binary_search(index).is_err()).map(|index| (Some(index), None));
    let difference = |(index, after): (Option<usize>, Option<&Entry>)| {
        let before = index.map(|index| &old[index]);
        let [was, is] = [before, after].map(|entry| entry.map(Entry::text));
        let is_moved = index.is_some_and(has_moved);
        (was != is || is_moved).then_some(())?;
        Some(FieldDiff {
            field: after.or(before)?.field,
            old_position: before.and_then(|entry| entry.position),
            new_position: after.and_then(|entry| entry.position),
            is_moved,
            text: TextDiff::between(&was.unwrap_or_default(), &is.unwrap_or_default(), deadline),
            part: after.or(before)?.id.clone(),
            headings: [before, after]
                .map(|entry| entry.map(|entry| entry.heading.clone()).unwrap_or_default()),
            bodies: [before, after].map(|entry| entry.map(|entry| entry.body.clone()).unwrap_or_default()),
        })
    };
    present.chain(removed).filter_map(difference).collect()
}
