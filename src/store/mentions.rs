use std::collections::HashSet;

use super::Tx;
use super::sql::{Sql, columns};
use crate::domain::{ItemId, Result};

/// Each is a target, and whether it is the live text that points at it.
pub async fn set(tx: &mut Tx, item: &ItemId, wanted: HashSet<(ItemId, bool)>) -> Result<()> {
    let sql = Sql::new("SELECT target_id, live FROM mentions WHERE item_id = ?").bind(item);
    let stored: HashSet<(ItemId, bool)> =
        sql.all(tx, |row| Ok((row.take()?, row.take()?))).await?.into_iter().collect();
    for (target, live) in stored.difference(&wanted) {
        Sql::new("DELETE FROM mentions WHERE item_id = ? AND live = ? AND target_id = ?")
            .bind(item)
            .bind(live)
            .bind(target)
            .run(tx)
            .await?;
    }
    for (target, live) in wanted.difference(&stored) {
        Sql::insert("mentions", columns!["item_id" => item, "live" => live, "target_id" => target])
            .run(tx)
            .await?;
    }
    Ok(())
}
