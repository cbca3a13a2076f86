//! Counters for rate limits, kept in the database so that all nodes share them.

use super::sql::{Sql, columns};
use super::{Conn, Tx};
use crate::domain::{Millis, Result};

#[derive(Clone, Copy, Debug)]
pub struct Window {
    pub count: i64,
    pub resets_at: Millis,
}

pub async fn current(conn: &mut Conn, bucket: &str, now: Millis) -> Result<Option<Window>> {
    Sql::new("SELECT count, resets_at FROM attempts WHERE bucket = ? AND resets_at > ?")
        .bind(bucket)
        .bind(now)
        .first(conn, |row| Ok(Window { count: row.take()?, resets_at: row.take()? }))
        .await
}

pub async fn set(tx: &mut Tx, bucket: &str, window: Window) -> Result<()> {
    let row = columns!["bucket" => bucket, "count" => window.count, "resets_at" => window.resets_at];
    Sql::upsert("attempts", 1, row).run(tx).await.map(drop)
}

pub async fn refund(tx: &mut Tx, bucket: &str) -> Result<()> {
    Sql::new("UPDATE attempts SET count = count - 1 WHERE bucket = ? AND count > 0")
        .bind(bucket)
        .run(tx)
        .await
        .map(drop)
}
