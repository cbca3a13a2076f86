//! One file per use case. A command loads, authorizes, writes, audits, notifies and commits. A read takes the viewer,
//! and returns views that hold only what that viewer may see.

pub mod account;
pub mod admin;
mod app;
pub mod automated;
mod change;
pub mod classes;
pub mod comments;
mod concealed;
pub mod export;
pub mod following;
pub mod guilds;
pub mod images;
mod index;
pub mod item;
pub(crate) mod jobs;
pub mod levels;
mod link;
pub mod live;
pub mod mail;
pub mod memory;
pub mod moderation;
pub mod notifications;
pub(crate) mod once;
mod perspective;
pub mod playing;
pub mod publishing;
pub mod readership;
pub mod reading;
pub mod responses;
pub mod scripts;
pub mod secrets;
pub mod sharing;
mod stale;
mod throttle;
mod view;
pub mod writing_progress;

pub use app::{App, DAY, HOUR, MINUTE, http_client, now};
pub use change::Changed;
pub(crate) use index::complete_index;
pub use throttle::pace;
pub use view::{ForkedFrom, FullItem, Inside, ItemView, SignedMark, WorldRef};

pub use crate::store::{Cursor, Page, PageRequest};
pub use stale::as_shown;
pub(crate) use stale::last_writer;

crate::old_name!(use habits = writing_progress);
