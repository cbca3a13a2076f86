//! A writer's own work, and the room they have for more.

#[cfg(feature = "ssr")]
mod bulk;
mod commands;
#[cfg(feature = "ssr")]
mod confirm;
#[cfg(feature = "ssr")]
mod create;
#[cfg(feature = "ssr")]
mod dashboard;
#[cfg(feature = "ssr")]
mod import;
#[cfg(feature = "ssr")]
mod routes;
#[cfg(feature = "ssr")]
mod rows;
#[cfg(feature = "ssr")]
mod shelves;

#[cfg(feature = "ssr")]
pub use routes::routes;
