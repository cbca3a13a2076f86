//! Writing an item, step by step. A step is one form, and every way out of it saves.

mod atlas;
mod basics;
mod calendar;
mod cast;
mod checklist;
mod commands;
mod details;
mod draft;
mod finish;
mod form_rows;
mod frame;
mod history;
mod intent;
mod new_event;
mod notices;
mod picture;
mod releases;
mod restore;
mod routes;
mod script;
mod state;
mod step;
mod stepper;
mod templates;
mod wizard;
mod write;

pub use commands::CreateItem;
pub use routes::routes;
