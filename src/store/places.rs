//! Where readers are in prose stories, and what they mean to read.

use super::sql::{Sql, columns};
use super::{Conn, Tx};
use crate::domain::{ItemId, Millis, Result, UserId};

#[derive(Clone, Debug, PartialEq)]
pub struct Place {
    pub story_id: ItemId,
    pub chapter_id: String,
    pub paragraph: i64,
}

pub async fn set(tx: &mut Tx, user: &UserId, place: &Place, at: Millis) -> Result<()> {
    let row = columns![
        "user_id" => user,
        "story_id" => place.story_id,
        "chapter_id" => place.chapter_id,
        "paragraph" => place.paragraph,
        "updated_at" => at,
    ];
    Sql::upsert("places", 2, row).run(tx).await.map(drop)
}

/// Returns the most recently read first.
pub async fn of_user(conn: &mut Conn, user: &UserId, story: Option<&ItemId>) -> Result<Vec<Place>> {
    Sql::new("SELECT story_id, chapter_id, paragraph FROM places WHERE user_id = ?")
        .bind(user)
        .when("AND story_id = ?", story)
        .push("ORDER BY updated_at DESC LIMIT 100")
        .all(conn, |row| Ok(Place { story_id: row.take()?, chapter_id: row.take()?, paragraph: row.take()? }))
        .await
}

pub async fn set_listed(tx: &mut Tx, user: &UserId, story: &ItemId, since: Option<Millis>) -> Result<()> {
    let sql = match since {
        Some(at) => Sql::upsert(
            "reading_list",
            2,
            columns!["user_id" => user, "story_id" => story, "created_at" => at],
        ),
        None => {
            Sql::new("DELETE FROM reading_list WHERE user_id = ? AND story_id = ?").bind(user).bind(story)
        }
    };
    sql.run(tx).await.map(drop)
}

/// Returns the most recently added first.
pub async fn listed(conn: &mut Conn, user: &UserId) -> Result<Vec<ItemId>> {
    Sql::new("SELECT story_id FROM reading_list WHERE user_id = ? ORDER BY created_at DESC")
        .bind(user)
        .values(conn)
        .await
}
