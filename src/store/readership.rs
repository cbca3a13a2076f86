//! A story's reads, kudos and followers, by chapter.

use super::sql::{Sql, columns};
use super::subjects::Subjects;
use super::{Conn, Tx};
use crate::domain::{ItemId, Result, UserId, named_enum};

crate::old_name!(type Regard = ReaderState);
crate::old_name!(use regard = reader_state);

named_enum! {
    pub enum Measure { Reads = "reads", Follows = "follows", Kudos = "kudos" }
}

/// This says how one person relates to a story, and how many responses some of its chapters have.
#[derive(Clone, Copy, Debug, Default)]
pub struct ReaderState {
    pub responses: i64,
    pub has_given_kudos: bool,
    pub follows: bool,
    pub is_blocked: bool,
}

/// Does nothing if the story has since been erased.
pub async fn add_reads(tx: &mut Tx, story: &ItemId, chapter: &str, count: i64) -> Result<()> {
    Sql::new(
        "INSERT INTO chapter_reads (item_id, chapter_id, total) SELECT id, ?, ? FROM items WHERE id = ?
         ON CONFLICT (item_id, chapter_id) DO UPDATE SET total = chapter_reads.total + excluded.total",
    )
    .bind(chapter)
    .bind(count)
    .bind(story)
    .run(tx)
    .await
    .map(drop)
}

pub async fn give_kudos(tx: &mut Tx, story: &ItemId, user: &UserId, chapter: Option<&str>) -> Result<()> {
    let row = columns!["item_id" => story, "user_id" => user, "chapter_id" => chapter];
    let added = Sql::insert("kudos", row).push("ON CONFLICT DO NOTHING").run(tx).await?;
    shift_kudos(tx, story, added as i64).await
}

pub async fn take_back_kudos(tx: &mut Tx, story: &ItemId, user: &UserId) -> Result<()> {
    let removed = Sql::new("DELETE FROM kudos WHERE item_id = ? AND user_id = ?")
        .bind(story)
        .bind(user)
        .run(tx)
        .await?;
    shift_kudos(tx, story, -(removed as i64)).await
}

async fn shift_kudos(tx: &mut Tx, story: &ItemId, by: i64) -> Result<()> {
    Sql::new("UPDATE items SET kudos = kudos + ? WHERE id = ?").bind(by).bind(story).run(tx).await.map(drop)
}

/// Counts the approved responses to these chapters, and with `is_whole` those to the story itself.
pub async fn reader_state(
    conn: &mut Conn,
    (story, owner): (&ItemId, &UserId),
    user: Option<&UserId>,
    chapters: &[&String],
    is_whole: bool,
) -> Result<ReaderState> {
    let found = Sql::new(
        "SELECT (SELECT COUNT(*) FROM kudos WHERE item_id = ? AND user_id = ?) AS has_given_kudos,
           (SELECT COUNT(*) FROM follows WHERE target_id = ? AND user_id = ?) AS follows,
           (SELECT COUNT(*) FROM blocks WHERE owner_id = ? AND user_id = ?) AS is_blocked,
           (SELECT COUNT(*) FROM responses WHERE item_id = ? AND state = 'approved' AND (",
    )
    .about(|| Subjects::items([story]))
    .bind(story)
    .bind(user)
    .bind(story)
    .bind(user)
    .bind(owner)
    .bind(user)
    .bind(story)
    .push(if is_whole { "chapter_id IS NULL OR chapter_id IN" } else { "chapter_id IN" })
    .list(chapters)
    .push(")) AS responses")
    .first(conn, |row| {
        Ok(ReaderState {
            has_given_kudos: row.get("has_given_kudos")?,
            follows: row.get("follows")?,
            is_blocked: row.get("is_blocked")?,
            responses: row.get("responses")?,
        })
    });
    Ok(found.await?.unwrap_or_default())
}

pub async fn by_chapter(conn: &mut Conn, story: &ItemId) -> Result<Vec<(Measure, Option<String>, i64)>> {
    Sql::new(
        "SELECT CAST('reads' AS TEXT), chapter_id, total FROM chapter_reads WHERE item_id = ?
         UNION ALL SELECT 'follows', chapter_id, COUNT(*) FROM follows WHERE target_id = ? GROUP BY chapter_id
         UNION ALL SELECT 'kudos', chapter_id, COUNT(*) FROM kudos WHERE item_id = ? GROUP BY chapter_id",
    )
    .bind(story)
    .bind(story)
    .bind(story)
    .all(conn, |row| Ok((row.take()?, row.take()?, row.take()?)))
    .await
}
