//! Writing: making items, saving them, and the trash.

mod arrange;
mod atlas;
mod autosave;
mod calendar;
mod changes;
mod chapters;
mod create;
mod dates;
mod delete;
mod discard;
mod fork;
mod import;
mod kept_back;
mod overtaken;
mod pairing;
mod placement;
mod purge;
mod recover;
mod removed;
mod revert;
mod rewrite;
pub mod room;
mod save;
mod secrets;
mod templates;
mod unquote;
mod worlds;

pub(crate) use arrange::{Arrangement, ChapterIntent, hold_chapter, next_chapter, save_and_arrange};
pub use atlas::AtlasChanges;
pub use autosave::{ChapterSave, CurrentChapter, SavedChapter, current_chapter, save_chapter};
#[allow(deprecated)]
pub use changes::Changes;
pub use changes::{
    AccessChanges, BasicsChanges, DetailsChanges, EventInput, ItemChanges, PictureChanges, PlacementChanges,
    TimelineChanges,
};
pub use chapters::{ChapterDetails, ChapterEdit, ChapterInput};
pub(super) use create::create_unmetered;
pub use create::{check_may_create, create, create_as};
pub use dates::DateInput;
pub(super) use delete::delete_in;
pub use delete::{delete, would_take_along};
pub use discard::discard;
pub use fork::fork;
pub use import::{Imported, KeptUpload, LargeExport, Upload, import};
pub(in crate::service) use purge::remove_hidden;
pub use purge::{purge_trash, remove_abandoned};
pub use recover::recover;
pub use revert::revert;
pub(crate) use revert::revert_part;
pub(in crate::service) use revert::reverted;
pub(crate) use rewrite::rewrite_with_titles;
pub use rewrite::{BookChapter, Rewritten, book, rewrite};
pub use save::{save, save_part};
pub(crate) use templates::{OpenValue, open_values};
pub use worlds::{add_world, remove_world};

crate::old_name!(type Held = KeptUpload);
crate::old_name!(type Rival = CurrentChapter);
crate::old_name!(use rival = current_chapter);
