//! Finding and opening items.

mod activity;
mod catalog;
mod compare;
mod events;
mod figures;
mod history;
mod library;
mod lists;
mod mentionable;
mod open;
mod overview;
mod queue;
mod redlines;
mod search;
mod timeline;

pub use activity::activity;
pub use catalog::{
    CatalogCounts, Filter, Sorting, WorldCounts, author, catalog, catalog_counts, catalog_entries, series_of,
    world_counts,
};
pub use compare::{Against, Baseline, Comparison, FieldDiff, compare, compare_saves};
pub(crate) use compare::{VersionField, compare_restoring, version_fields};
pub use events::{StoryEvent, world_events};
pub use figures::{FIGURES_DAYS, Figures, figures};
pub use history::{Sitting, Snapshot, VersionEntry, conflicts, revision, revisions, sittings, versions};
pub use library::{
    LibraryCounts, LibraryFilter, LibraryOrder, Shelf, library, library_counts, library_in_order, quota,
};
pub(super) use lists::list;
pub use lists::{backlinks, in_world, own_worlds, visible, world_contents, worlds_to_write_in};
pub use mentionable::mentionable;
pub(super) use open::record_override;
pub use open::{Reading, chapter, linked, open, outcome, summary};
pub use overview::{
    Cell, Column, EntityTable, MOST_INCOMING, RelationGraph, TableQuery, entity_table, relations,
    relations_to,
};
pub use queue::{
    Neighbours, has_judged_before, neighbours, next_to_review, queue, queue_length, require_staff, workload,
};
pub use redlines::redlines;
pub use search::{Hit, search};
pub use timeline::{Moment, MonthOfMoments, moments_in, month, timeline};

pub use crate::store::listing::{Entry, Standing};
pub use crate::store::queue::{Assignee, QueueFilter, Workload};

crate::old_name!(type Web = RelationGraph);
