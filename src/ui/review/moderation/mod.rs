//! The content policy, what is published, and readers' reports of it.

pub mod policy;
pub mod published;
pub mod reports;
