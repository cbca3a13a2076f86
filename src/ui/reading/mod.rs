//! What anyone can read or play. None of it loads the browser bundle.

mod author;
mod catalog;
mod entity;
mod export;
mod feeds;
mod filters;
pub mod item_page;
mod linking;
pub mod play;
mod progress;
mod reader;
mod reader_bar;
mod readers;
mod responses;
mod routes;
mod search;
pub mod story;
mod text_settings;
pub mod world;

pub use routes::routes;
