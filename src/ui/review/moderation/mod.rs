//! The content policy, what is published, and readers' reports of it.

pub mod pen_names;
pub mod policy;
pub mod published;
pub mod reports;
