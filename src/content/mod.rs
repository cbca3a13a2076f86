//! Text processing and file formats: Markdown, diffs, merges, ink, proofreading, covers, imports and exports.

pub mod anchor;
pub(crate) mod collation;
pub mod cover;
pub mod diff;
pub mod exchange;
mod footnotes;
pub mod image;
pub mod ink;
pub mod links;
pub mod markdown;
pub mod merge;
pub mod pending;
pub mod proofread;
pub mod readability;
pub mod redline;
pub mod search;
pub mod secret;
pub(crate) mod secret_marks;
pub(crate) mod secret_words;
#[doc(hidden)]
#[deprecated(since = "0.3.0", note = "use `merge` and `word_diff`")]
pub mod weave;
pub mod word_diff;
pub mod words;
pub mod xml;
