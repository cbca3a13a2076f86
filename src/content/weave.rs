//! Merging under the names that an earlier release gave it.

pub use super::merge::{Clash, Keep};
use super::merge::{Form, merge_keeping};
pub use super::word_diff::{Splice, splices};

pub fn join(base: &str, mine: &str, theirs: &str) -> String {
    join_apart(base, mine, theirs, Keep::Both).0
}

pub fn join_apart(base: &str, mine: &str, theirs: &str, keep: Keep) -> (String, Vec<Clash>) {
    merge_keeping([base, mine, theirs], keep, Form::Markdown)
}
