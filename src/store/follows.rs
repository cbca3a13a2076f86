use super::notifications::{self, NoticeKind};
use super::sql::{Sql, columns};
use super::{Conn, Tx};
use crate::domain::{Edition, Item, Millis, Named, Result, UserId};

pub async fn set(tx: &mut Tx, user: &UserId, target: &str, follows: bool) -> Result<()> {
    let sql = match follows {
        true => Sql::insert("follows", columns!["user_id" => user, "target_id" => target])
            .push("ON CONFLICT DO NOTHING"),
        false => Sql::new("DELETE FROM follows WHERE user_id = ? AND target_id = ?").bind(user).bind(target),
    };
    sql.run(tx).await.map(drop)
}

pub async fn targets_of(conn: &mut Conn, user: &UserId) -> Result<Vec<String>> {
    Sql::new("SELECT target_id FROM follows WHERE user_id = ?").bind(user).values(conn).await
}

/// Tells those who follow its world or its owner, once each, of something newly published.
pub async fn tell(tx: &mut Tx, item: &Item, at: Millis) -> Result<()> {
    let insert = Sql::new(
        "INSERT INTO notifications (created_at, kind, item_id, actor_id, user_id)
         SELECT ?, ?, ?, ?, user_id FROM follows WHERE target_id IN (?, ?) AND user_id <> ? GROUP BY user_id",
    )
    .bind(at)
    .bind(NoticeKind::NewWork.name())
    .bind(&item.id)
    .bind(&item.owner.id)
    .bind(&item.owner.id)
    .bind(item.text_of(Edition::Live).2)
    .bind(&item.owner.id);
    notifications::add_many(tx, insert).await
}
