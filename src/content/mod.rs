//! Text processing and file formats: Markdown, diffs, merges, ink, proofreading, covers, imports and exports.

pub mod anchor;
pub mod cover;
pub mod diff;
pub mod exchange;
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
pub mod word_merge;
pub mod words;
pub mod xml;

crate::old_name!(use weave = word_merge);
