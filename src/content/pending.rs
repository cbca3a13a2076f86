//! What has been typed into a saved text, and by whom.

use serde::{Deserialize, Serialize};

use super::merge::{Form, Keep, merge_keeping};
use super::word_diff;
use crate::domain::UserId;

/// The runs cover the saved text from end to end. There are none while nothing is changed.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Pending(Vec<Run>);

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
enum Run {
    Kept(usize),
    Cut(usize, UserId),
    Put(String, UserId),
}

impl Pending {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn authors(&self) -> Vec<&UserId> {
        let mut authors = Vec::new();
        for run in &self.0 {
            if let Run::Cut(_, author) | Run::Put(_, author) = run
                && !authors.contains(&author)
            {
                authors.push(author);
            }
        }
        authors
    }

    pub fn text(&self, saved: &str) -> String {
        self.text_by(saved, &self.authors())
    }

    /// Returns the text after each author's changes are added to those of the authors before.
    pub fn stages(&self, saved: &str) -> Vec<(UserId, String)> {
        let authors = self.authors();
        (0..authors.len())
            .map(|last| (authors[last].clone(), self.text_by(saved, &authors[..=last])))
            .collect()
    }

    /// Changes the text to `wanted`, and credits `author` with the difference.
    pub fn change(&mut self, saved: &str, wanted: &str, author: &UserId) {
        let splices = word_diff::splices(&self.text(saved), wanted);
        if self.0.is_empty() {
            self.0.push(Run::Kept(saved.len()));
        }
        for splice in splices.into_iter().rev() {
            let (from, to) = (self.split(splice.at.start), self.split(splice.at.end));
            let cut: Vec<_> = self.0[from..to]
                .iter()
                .filter_map(|run| match run {
                    Run::Kept(length) => Some(Run::Cut(*length, author.clone())),
                    Run::Cut(..) => Some(run.clone()),
                    Run::Put(..) => None,
                })
                .collect();
            self.0.splice(from..to, [Run::Put(splice.text, author.clone())].into_iter().chain(cut));
        }
        self.tidy();
        if wanted == saved {
            self.0.clear();
        }
    }

    /// Returns the same changes, made to the text `new` that has since been saved over `old`.
    #[must_use]
    pub fn moved(&self, old: &str, new: &str) -> Self {
        self.moved_as(old, new, Form::Markdown)
    }

    pub(crate) fn moved_as(&self, old: &str, new: &str, form: Form) -> Self {
        let mut moved = Self::default();
        for (author, text) in self.stages(old) {
            moved.change(new, &merge_keeping([old, &text, new], Keep::Both, form).0, &author);
        }
        moved
    }

    /// Returns the changed text as if it had all been typed into an empty one.
    #[must_use]
    pub fn made_whole(&self, old: &str) -> Self {
        let mut whole = Self::default();
        for (author, text) in self.stages(old) {
            whole.change("", &text, &author);
        }
        whole
    }

    fn text_by(&self, saved: &str, authors: &[&UserId]) -> String {
        let (mut text, mut rest) = (String::with_capacity(saved.len()), saved);
        for run in &self.0 {
            match run {
                Run::Put(put, author) if authors.contains(&author) => text.push_str(put),
                Run::Put(..) => {}
                Run::Cut(length, author) if authors.contains(&author) => rest = &rest[*length..],
                Run::Kept(length) | Run::Cut(length, _) => {
                    text.push_str(&rest[..*length]);
                    rest = &rest[*length..];
                }
            }
        }
        text + rest
    }

    /// Makes a run begin at this byte of the changed text, and returns that run's index.
    fn split(&mut self, mut at: usize) -> usize {
        for index in 0..self.0.len() {
            let second = match &mut self.0[index] {
                _ if at == 0 => return index,
                Run::Cut(..) => continue,
                Run::Kept(length) if at < *length => Run::Kept(std::mem::replace(length, at) - at),
                Run::Put(text, author) if at < text.len() => Run::Put(text.split_off(at), author.clone()),
                Run::Kept(length) => {
                    at -= *length;
                    continue;
                }
                Run::Put(text, _) => {
                    at -= text.len();
                    continue;
                }
            };
            self.0.insert(index + 1, second);
            return index + 1;
        }
        self.0.len()
    }

    fn tidy(&mut self) {
        self.0.retain(|run| !matches!(run, Run::Put(text, _) if text.is_empty()));
        self.0.dedup_by(|next, last| {
            match (last, next) {
                (Run::Kept(length), Run::Kept(more)) => *length += *more,
                (Run::Cut(length, one), Run::Cut(more, other)) if one == other => *length += *more,
                (Run::Put(text, one), Run::Put(more, other)) if one == other => text.push_str(more),
                _ => return false,
            }
            true
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_change_stays_its_authors_through_later_ones_and_a_save_from_outside() {
        let (saved, [ana, ben]) = ("One two three.", ["ana", "ben"].map(|name| UserId(name.to_owned())));
        let mut pending = Pending::default();
        pending.change(saved, "One élan wrong two three.", &ana);
        pending.change(saved, "One élan two. Four.", &ben);
        let stages = |pending: &Pending, saved| {
            pending.stages(saved).into_iter().map(|(_, text)| text).collect::<Vec<_>>()
        };
        assert_eq!(pending.authors(), [&ana, &ben]);
        assert_eq!(stages(&pending, saved), ["One élan two three.", "One élan two. Four."]);
        let later = "Zero.\n\nOne two three.";
        assert_eq!(
            stages(&pending.moved(saved, later), later),
            ["Zero.\n\nOne élan two three.", "Zero.\n\nOne élan two. Four."]
        );
        pending.change(saved, saved, &ana);
        assert!(pending.is_empty());
    }
}
