//! Compiled scripts, by the hash of their text.

use super::sql::{Sql, columns};
use super::{Conn, Tx};
use crate::domain::{ItemId, Result};

/// The program is an empty string if the script failed to compile.
pub async fn find(conn: &mut Conn, item: &ItemId, hash: &str) -> Result<Option<String>> {
    let sql = Sql::new("SELECT program FROM programs WHERE item_id = ? AND hash = ? AND program IS NOT NULL");
    Ok(sql.bind(item).bind(hash).values(conn).await?.pop())
}

/// Queues these scripts for compiling, each with whether it is live, and drops the programs of earlier drafts.
pub async fn want_only(tx: &mut Tx, item: &ItemId, wanted: &[(&String, bool)]) -> Result<()> {
    let earlier =
        Sql::new("DELETE FROM programs WHERE item_id = ? AND was_live = 0 AND hash NOT IN").bind(item);
    earlier.list(wanted.iter().map(|(hash, _)| *hash)).run(tx).await?;
    for (hash, is_live) in wanted {
        let row = columns!["item_id" => item, "hash" => *hash, "was_live" => *is_live];
        let on_conflict = if *is_live {
            "ON CONFLICT (item_id, hash) DO UPDATE SET was_live = 1"
        } else {
            "ON CONFLICT DO NOTHING"
        };
        Sql::insert("programs", row).push(on_conflict).run(tx).await?;
    }
    Ok(())
}

/// What readers are waiting for comes first.
pub async fn next_awaited(conn: &mut Conn) -> Result<Option<(ItemId, String)>> {
    next_awaited_except(conn, &[]).await
}

pub(crate) async fn next_awaited_except(
    conn: &mut Conn,
    items: &[String],
) -> Result<Option<(ItemId, String)>> {
    let sql = Sql::new("SELECT item_id, hash FROM programs WHERE program IS NULL").except("item_id", items);
    sql.push("ORDER BY was_live DESC LIMIT 1").first(conn, |row| Ok((row.take()?, row.take()?))).await
}

/// Without a `program`, the script leaves the queue, and is compiled when it is next played.
pub async fn settle(tx: &mut Tx, item: &ItemId, hash: &str, program: Option<&str>) -> Result<()> {
    let sql = match program {
        Some(program) => Sql::new(
            "INSERT INTO programs (item_id, hash, program) SELECT item_id, hash, ? FROM texts WHERE item_id = ? AND hash = ?
             ON CONFLICT (item_id, hash) DO UPDATE SET program = excluded.program",
        )
        .bind(program),
        None => Sql::new("DELETE FROM programs WHERE item_id = ? AND hash = ? AND program IS NULL"),
    };
    sql.bind(item).bind(hash).run(tx).await.map(drop)
}
