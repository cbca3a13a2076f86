//! Reviewing: the desks, the queue, the feedback on a text, and moderation.

#[cfg(feature = "ssr")]
mod charts;
mod commands;
#[cfg(feature = "ssr")]
mod dashboard;
#[cfg(feature = "ssr")]
mod feedback;
#[cfg(feature = "ssr")]
mod moderation;
#[cfg(feature = "ssr")]
mod play_test;
#[cfg(feature = "ssr")]
mod queue;
#[cfg(feature = "ssr")]
mod routes;

#[cfg(feature = "ssr")]
pub use {
    charts::DeskFigures,
    dashboard::{OpenReports, Waiting, waiting_rows},
    feedback::{Composer, Difference, Differences, MarginThread, PASSAGE_FORM, PassageForm, ThreadView},
    play_test::{KnotMap, PlayTestReport},
    routes::routes,
};

#[cfg(feature = "ssr")]
pub use commands::CommentCommands;
