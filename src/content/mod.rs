//! Text in, text out.

pub mod anchor;
pub mod cover;
pub mod diff;
pub mod ink;
pub mod markdown;
pub mod proofread;
pub mod readability;
pub mod search;
pub mod secret;
pub mod words;
