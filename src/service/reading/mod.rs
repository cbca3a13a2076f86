//! Finding and opening items.

mod catalog;
mod events;
mod history;
mod library;
mod lists;
mod open;
mod queue;

pub use catalog::{CatalogCounts, WorldCounts, catalog, catalog_counts, world_counts};
pub use events::{StoryEvent, world_events};
pub use history::{Snapshot, VersionEntry, conflicts, revision, revisions, versions};
pub use library::{LibraryCounts, LibraryFilter, Shelf, library, library_counts, quota};
pub use lists::{in_world, own_worlds, visible, world_contents, worlds_to_write_in};
pub use open::{Reading, chapter, open, outcome, summary};
pub use queue::{queue, queue_length, require_staff};

pub use crate::store::listing::Standing;
pub use crate::store::queue::{Assignee, QueueFilter};
