//! When each person with a role last opened an item.

use super::sql::{Sql, columns};
use super::{Conn, Tx};
use crate::domain::{ItemId, Millis, Result, UserId};

pub async fn of(conn: &mut Conn, item: &ItemId, only: Option<&UserId>) -> Result<Vec<(UserId, Millis)>> {
    let sql = Sql::new("SELECT user_id, opened_at FROM openings WHERE item_id = ?")
        .bind(item)
        .when("AND user_id = ?", only);
    sql.all(conn, |row| Ok((row.take()?, row.take()?))).await
}

pub async fn set(tx: &mut Tx, item: &ItemId, user: &UserId, at: Millis) -> Result<()> {
    Sql::upsert("openings", 2, columns!["item_id" => item, "user_id" => user, "opened_at" => at])
        .run(tx)
        .await
        .map(drop)
}
