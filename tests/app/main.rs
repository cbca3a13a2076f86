//! Each test gets a real server and a fresh database: SQLite, or PostgreSQL when
//! `LOREHALL_TEST_POSTGRES` holds the URL of a server on which it may create databases.
#![allow(clippy::unwrap_used)]

mod access_model;
mod accounts;
mod administration;
mod automated;
mod autosave;
mod backups;
mod caches;
mod command_line;
mod comments;
mod consent;
mod desks;
mod diffs;
mod exploring;
mod exporting;
mod failure;
mod forks_and_transfers;
mod gate;
mod guilds;
mod harness;
mod images;
mod importing;
mod inheritance;
mod leaving;
mod links;
mod lists;
mod mail;
mod matrix;
mod pages;
mod playing;
mod privacy;
mod promises;
mod quotas;
mod races;
mod review;
mod scripts;
mod search;
mod security;
mod sharing;
mod tools;
mod trash;
mod unpublishing;
mod writing;
