//! The stored answers to submitted forms. Backups leave them out.

use super::sql::{Row, Sql, columns};
use super::{Conn, Tx};
use crate::domain::{Millis, Result};

pub(crate) enum Answer {
    /// The command has committed some of its steps, but has not finished.
    UnderWay,
    Sealed(Vec<u8>),
}

pub(crate) async fn find(conn: &mut Conn, id: &str) -> Result<Option<Answer>> {
    let found = Sql::new("SELECT answer FROM answers WHERE id = ?").bind(id).first(conn, Row::take).await?;
    Ok(found.map(|answer: Option<Vec<u8>>| answer.map_or(Answer::UnderWay, Answer::Sealed)))
}

pub(super) async fn set(tx: &mut Tx, id: &str, answer: Answer) -> Result<()> {
    let mut row = columns!["id" => id, "created_at" => jiff::Timestamp::now().as_millisecond()];
    if let Answer::Sealed(bytes) = answer {
        row.extend(columns!["answer" => bytes]);
    }
    Sql::upsert("answers", 1, row).run(tx).await.map(drop)
}

pub(super) async fn remove(tx: &mut Tx, id: &str) -> Result<()> {
    Sql::new("DELETE FROM answers WHERE id = ?").bind(id).run(tx).await.map(drop)
}

pub(crate) async fn remove_older(tx: &mut Tx, than: Millis) -> Result<()> {
    Sql::new("DELETE FROM answers WHERE created_at < ?").bind(than).run(tx).await.map(drop)
}
