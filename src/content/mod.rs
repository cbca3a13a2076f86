//! Text in, text out.

pub mod cover;
pub mod markdown;
pub mod secret;
pub mod words;
