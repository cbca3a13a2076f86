//! All SQL. One set of queries serves SQLite and PostgreSQL.

pub mod access;
pub mod ai_reviews;
pub mod attempts;
pub mod audit;
pub mod comments;
mod db;
pub mod decisions;
pub mod dependents;
pub mod games;
pub mod grants;
pub mod guilds;
pub mod items;
pub mod links;
pub mod listing;
pub mod logins;
mod migrations;
pub mod muted;
pub mod notifications;
pub mod outbox;
mod page;
pub mod parents;
pub mod places;
pub mod queue;
pub mod quota;
pub mod reports;
pub mod revisions;
pub mod search;
pub mod sessions;
pub mod settings;
mod sql;
pub mod telemetry;
pub mod transfers;
pub mod trash;
pub mod users;

pub use db::{Conn, Db, Tx};
pub use page::{Cursor, Page, PageRequest};
