//! Writing an item, step by step. A step is one form, and every way out of it saves.

mod commands;
mod step;

#[cfg(feature = "ssr")]
mod atlas;
#[cfg(feature = "ssr")]
mod basics;
#[cfg(feature = "ssr")]
mod calendar;
#[cfg(feature = "ssr")]
mod cast;
#[cfg(feature = "ssr")]
mod checklist;
#[cfg(feature = "ssr")]
mod conflict;
#[cfg(feature = "ssr")]
mod details;
#[cfg(feature = "ssr")]
mod draft;
#[cfg(feature = "ssr")]
mod finish;
#[cfg(feature = "ssr")]
mod frame;
#[cfg(feature = "ssr")]
mod history;
#[cfg(feature = "ssr")]
mod new_event;
#[cfg(feature = "ssr")]
mod picture;
#[cfg(feature = "ssr")]
mod releases;
#[cfg(feature = "ssr")]
mod routes;
#[cfg(feature = "ssr")]
mod script;
#[cfg(feature = "ssr")]
mod templates;
#[cfg(feature = "ssr")]
mod wizard;
#[cfg(feature = "ssr")]
mod write;

#[cfg(feature = "ssr")]
pub use routes::routes;
