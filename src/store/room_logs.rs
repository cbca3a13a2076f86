//! The order of the changes in a room. Only editors read an entry's steps.

use serde::{Deserialize, Serialize};

use super::sql::{Sql, columns, json};
use super::{Conn, Tx};
use crate::domain::{ItemId, Millis, Result};

/// An editor that is further behind than this sends its whole text, to be merged.
const ENTRIES_KEPT: i64 = 5_000;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Log {
    /// A log that is begun again gets a new id, so that no editor takes it for the old one.
    pub id: String,
    /// The log has the entries after `oldest`, up to and including `version`.
    pub oldest: i64,
    pub version: i64,
    /// The entries lead to the text with this hash.
    pub text_hash: String,
    /// This is roughly how much work a newcomer has with the entries since the start.
    pub backlog: i64,
    /// Until this time, only this seat may add an entry.
    pub reserved: Option<(String, Millis)>,
}

/// Names a room's log, by its item and the room's name.
#[derive(Clone, Copy)]
pub struct LogOf<'a>(pub &'a ItemId, pub &'a str);

impl LogOf<'_> {
    fn sql(self, statement: &'static str) -> Sql {
        Sql::new(statement).push("WHERE item_id = ? AND name = ?").bind(self.0).bind(self.1)
    }

    pub async fn find(self, conn: &mut Conn) -> Result<Option<Log>> {
        self.sql("SELECT state FROM room_logs").first(conn, |row| row.json()).await
    }

    pub async fn put(self, tx: &mut Tx, log: &Log) -> Result<()> {
        let row = columns!["item_id" => self.0, "name" => self.1, "state" => json(log)?];
        Sql::upsert("room_logs", 2, row).run(tx).await.map(drop)
    }

    /// Removes all entries, and makes `start` the document at the log's version.
    pub async fn begin(self, tx: &mut Tx, log: &mut Log, start: &str) -> Result<()> {
        log.oldest = log.version;
        self.sql("DELETE FROM room_entries").run(tx).await?;
        self.start_from(tx, log, log.version, start).await
    }

    /// Lets newcomers begin from this document, which the log had at `version`.
    pub async fn start_from(self, tx: &mut Tx, log: &mut Log, version: i64, start: &str) -> Result<()> {
        log.backlog = log.version - version;
        log.oldest = log.oldest.max(version - ENTRIES_KEPT);
        self.sql("DELETE FROM room_entries").push("AND version <= ?").bind(log.oldest).run(tx).await?;
        let row = columns!["item_id" => self.0, "name" => self.1, "version" => version, "entry" => start];
        Sql::upsert("room_starts", 2, row).run(tx).await.map(drop)
    }

    /// Returns the document that a newcomer begins from, and its version.
    pub async fn start(self, conn: &mut Conn) -> Result<Option<(i64, String)>> {
        self.sql("SELECT version, entry FROM room_starts")
            .first(conn, |row| Ok((row.take()?, row.take()?)))
            .await
    }

    pub async fn append(self, tx: &mut Tx, log: &mut Log, entry: &str) -> Result<()> {
        log.version += 1;
        log.backlog += 1;
        let row = columns!["item_id" => self.0, "name" => self.1, "version" => log.version, "entry" => entry];
        Sql::insert("room_entries", row).run(tx).await.map(drop)
    }

    pub async fn entries_after(self, conn: &mut Conn, log: &Log, version: i64) -> Result<Vec<String>> {
        if version == log.version {
            return Ok(Vec::new());
        }
        self.sql("SELECT entry FROM room_entries")
            .push("AND version > ? AND version <= ? ORDER BY version")
            .bind(version)
            .bind(log.version)
            .values(conn)
            .await
    }
}
