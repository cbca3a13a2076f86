//! Reviewing: the desks, the queue, the feedback on a text, and moderation.

mod charts;
mod dashboard;
mod feedback;
mod moderation;
mod play_test;
mod queue;
mod routes;

pub use charts::DeskFigures;
pub use dashboard::{OpenReports, Waiting, WaitingRows};
pub use feedback::{Composer, Difference, Differences, MarginThread, PASSAGE_FORM, PassageForm, ThreadView};
pub use play_test::{KnotMap, PlayTestReport};
pub use routes::routes;
