//! Automated review. It advises, never decides, and always names the engine behind a finding.

mod built_in;
mod critic;
mod critique;
mod material;
mod requests;
mod worker;

pub use critic::Critic;
pub(crate) use requests::may_delete;
pub use requests::{delete, request, reviews, reviews_at_a_glance};
pub use worker::run_next;

pub use crate::store::ai_reviews::{AiReview, JobState};
