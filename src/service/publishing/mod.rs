//! How things become public, and stop being so.

mod answer_reports;
mod archive;
mod batch;
mod decide;
mod hand_on;
mod overrides;
mod readiness;
mod release;
mod request_publish;
mod restore;
mod schedule;
mod series;
mod unpublish;
mod withdraw;

pub(super) use answer_reports::{answer_report, uphold_reports};
pub use archive::archive;
pub(crate) use batch::selected;
pub use batch::{BatchResult, decide_many, request_many};
pub(super) use batch::{results, worlds_first};
pub use decide::{Decision, decide};
pub use hand_on::{Colleague, assign, colleagues_for};
pub use overrides::{reopen, resubmit};
pub use readiness::{Check, CheckKind, Readiness, readiness};
pub use release::{release_due, tell_followers};
pub use request_publish::request_publish;
pub(super) use request_publish::{make_public, noting_gate_refusal};
pub use restore::restore;
pub(super) use restore::restore_in;
pub(crate) use restore::{restore_with_works, works_to_restore};
pub use schedule::{Appointment, ChapterChange, Planned, plan_of, schedule};
pub(crate) use series::{later_than, series_from};
pub(super) use unpublish::make_private;
pub use unpublish::{unpublish, works_going_with};
pub use withdraw::withdraw;

crate::old_name!(use Fate = ChapterChange);
