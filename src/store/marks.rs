//! What lists find an item by, for its working and its live text.

use std::collections::HashSet;

use super::Tx;
use super::sql::Sql;
use crate::domain::{ItemId, Result};

/// Each value is paired with true if the live text has it, or false if the working text does.
pub type Marks = HashSet<(String, bool)>;

pub async fn set_mentions(tx: &mut Tx, item: &ItemId, wanted: &Marks) -> Result<()> {
    set(tx, "mentions", "target_id", item, wanted).await
}

pub async fn set_facets(tx: &mut Tx, item: &ItemId, wanted: &Marks) -> Result<()> {
    set(tx, "facets", "facet", item, wanted).await
}

pub async fn set_working_name(tx: &mut Tx, item: &ItemId, slug: &str) -> Result<()> {
    Sql::new("UPDATE items SET working_name = ? WHERE id = ?")
        .bind(format!("{slug} {item}"))
        .bind(item)
        .run(tx)
        .await
        .map(drop)
}

pub async fn set_sort_keys(tx: &mut Tx, item: &ItemId, slug: &str, words: usize) -> Result<()> {
    Sql::new("UPDATE items SET live_name = ?, live_words = ? WHERE id = ?")
        .bind(format!("{slug} {item}"))
        .bind(words as i64)
        .bind(item)
        .run(tx)
        .await
        .map(drop)
}

async fn set(
    tx: &mut Tx,
    table: &'static str,
    column: &'static str,
    item: &ItemId,
    wanted: &Marks,
) -> Result<()> {
    let sql =
        Sql::new("SELECT").push(column).push(", live FROM").push(table).push("WHERE item_id = ?").bind(item);
    let stored: Marks = sql.all(tx, |row| Ok((row.take()?, row.take()?))).await?.into_iter().collect();
    for (value, live) in stored.difference(wanted) {
        let sql = Sql::new("DELETE FROM")
            .push(table)
            .push("WHERE item_id = ? AND live = ? AND")
            .push(column)
            .push("= ?");
        sql.bind(item).bind(live).bind(value).run(tx).await?;
    }
    for (value, live) in wanted.difference(&stored) {
        let sql = Sql::new("INSERT INTO")
            .push(table)
            .push("(item_id, live,")
            .push(column)
            .push(") VALUES (?, ?, ?)");
        sql.bind(item).bind(live).bind(value).run(tx).await?;
    }
    Ok(())
}
