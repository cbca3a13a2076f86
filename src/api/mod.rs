//! The REST API. Each handler finds the actor, calls a service, and shapes the answer.

pub(crate) mod actions;
mod admin;
mod auth;
mod batch;
mod classes;
pub(crate) mod comments;
pub(crate) mod discovery;
mod events;
mod exchange;
pub(crate) mod feedback;
mod following;
mod guilds;
mod history;
mod images;
mod item_json;
pub(crate) mod items;
pub(crate) mod json;
pub(crate) mod levels;
mod moderation;
mod openapi;
mod plays;
mod progress;
pub(crate) mod request;
mod responses;
mod secrets;
mod serials;
mod sharing;
mod table;
mod tokens;

use std::sync::LazyLock;

pub use json::error_response;
pub use request::identify;
use serde_json::Value;

use crate::http::Routes;

pub static OPENAPI: LazyLock<Value> = LazyLock::new(|| table::api().document());

pub fn routes() -> Routes {
    table::api().routes
}
