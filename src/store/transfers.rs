//! Offers of an item's ownership. An item has one at most.

use super::sql::{Row, Sql, columns};
use super::{Conn, Tx};
use crate::domain::{ItemId, Millis, Result, UserId};

pub async fn offer(tx: &mut Tx, item: &ItemId, recipient: &UserId, at: Millis) -> Result<()> {
    Sql::upsert("transfers", 1, columns!["item_id" => item, "recipient_id" => recipient, "created_at" => at])
        .run(tx)
        .await
        .map(drop)
}

pub async fn recipient(conn: &mut Conn, item: &ItemId) -> Result<Option<UserId>> {
    Sql::new("SELECT recipient_id FROM transfers WHERE item_id = ?").bind(item).first(conn, Row::take).await
}

/// Returns the oldest hundred offers.
pub async fn offered_to(conn: &mut Conn, user: &UserId) -> Result<Vec<ItemId>> {
    Sql::new("SELECT item_id FROM transfers WHERE recipient_id = ? ORDER BY created_at LIMIT 100")
        .bind(user)
        .values(conn)
        .await
}

pub async fn remove(tx: &mut Tx, item: &ItemId) -> Result<()> {
    Sql::new("DELETE FROM transfers WHERE item_id = ?").bind(item).run(tx).await.map(drop)
}
