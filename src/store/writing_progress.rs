//! Where each writer left off, what they aim for, and how much they have written.

use super::rooms::Caret;
use super::sql::{Sql, json};
use super::{Conn, Tx};
use crate::domain::{ItemId, Millis, Result, UserId};

crate::old_name!(type DeskPlace = EditorPosition);

const QUARTER_HOUR: Millis = 15 * 60_000;

#[derive(Clone, Debug, Default)]
pub struct EditorPosition {
    pub chapter: String,
    pub caret: Option<Caret>,
    /// The goal is in words, and 0 means none.
    pub goal: i64,
}

pub async fn place(conn: &mut Conn, user: &UserId, item: &ItemId) -> Result<EditorPosition> {
    let found = Sql::new("SELECT chapter, caret, goal FROM desk_places WHERE user_id = ? AND item_id = ?")
        .bind(user)
        .bind(item)
        .first(conn, |row| Ok(EditorPosition { chapter: row.take()?, caret: row.json()?, goal: row.take()? }))
        .await?;
    Ok(found.unwrap_or_default())
}

pub async fn set_place(
    tx: &mut Tx,
    user: &UserId,
    item: &ItemId,
    chapter: &str,
    caret: Option<Caret>,
) -> Result<()> {
    Sql::new(
        "INSERT INTO desk_places (user_id, item_id, chapter, caret) VALUES (?, ?, ?, ?)
         ON CONFLICT (user_id, item_id) DO UPDATE SET chapter = excluded.chapter, caret = excluded.caret",
    )
    .bind(user)
    .bind(item)
    .bind(chapter)
    .bind(json(&caret)?)
    .run(tx)
    .await
    .map(drop)
}

pub async fn set_goals(tx: &mut Tx, user: &UserId, item: &ItemId, in_all: i64, daily: i64) -> Result<()> {
    Sql::new(
        "INSERT INTO desk_places (user_id, item_id, goal) VALUES (?, ?, ?)
         ON CONFLICT (user_id, item_id) DO UPDATE SET goal = excluded.goal",
    )
    .bind(user)
    .bind(item)
    .bind(in_all)
    .run(tx)
    .await?;
    Sql::new(
        "INSERT INTO daily_goals (user_id, words) VALUES (?, ?)
         ON CONFLICT (user_id) DO UPDATE SET words = excluded.words",
    )
    .bind(user)
    .bind(daily)
    .run(tx)
    .await
    .map(drop)
}

pub async fn daily_goal(conn: &mut Conn, user: &UserId) -> Result<i64> {
    let goal = Sql::new("SELECT words FROM daily_goals WHERE user_id = ?").bind(user);
    Ok(goal.first(conn, |row| row.take()).await?.unwrap_or(0))
}

/// `words` is negative when text was cut.
pub async fn add_written(tx: &mut Tx, user: &UserId, at: Millis, words: i64) -> Result<()> {
    Sql::new(
        "INSERT INTO words_written (user_id, began_at, words) VALUES (?, ?, ?)
         ON CONFLICT (user_id, began_at) DO UPDATE SET words = words_written.words + excluded.words",
    )
    .bind(user)
    .bind(at - at % QUARTER_HOUR)
    .bind(words)
    .run(tx)
    .await
    .map(drop)
}

pub async fn written(conn: &mut Conn, user: &UserId) -> Result<Vec<(Millis, i64)>> {
    Sql::new("SELECT began_at, words FROM words_written WHERE user_id = ? ORDER BY began_at")
        .bind(user)
        .all(conn, |row| Ok((row.take()?, row.take()?)))
        .await
}

pub async fn forget_written(tx: &mut Tx, before: Millis) -> Result<()> {
    Sql::new("DELETE FROM words_written WHERE began_at < ?").bind(before).run(tx).await.map(drop)
}
