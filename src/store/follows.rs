//! Who follows a story, a world or an author, and telling them of what is new.

use super::notifications::{self, Notice, NoticeKind};
use super::sql::{Sql, columns};
use super::{Conn, Tx};
use crate::content::secret;
use crate::domain::{Edition, Item, ItemId, Millis, Result, UserId};

/// One transaction notifies this many followers.
const BATCH: usize = 250;

/// An announcement tells of a newly published item, or of the first chapter of a release.
pub struct Announcement {
    id: String,
    pub item_id: ItemId,
    chapter_id: Option<String>,
    told_up_to: String,
    at: Millis,
}

/// `chapter` is the one that a story's follower has reached.
pub async fn add(tx: &mut Tx, user: &UserId, target: &str, chapter: Option<&str>) -> Result<()> {
    let row = columns!["user_id" => user, "target_id" => target, "chapter_id" => chapter];
    Sql::insert("follows", row).push("ON CONFLICT DO NOTHING").run(tx).await.map(drop)
}

pub async fn remove(tx: &mut Tx, user: &UserId, target: &str) -> Result<()> {
    Sql::new("DELETE FROM follows WHERE user_id = ? AND target_id = ?")
        .bind(user)
        .bind(target)
        .run(tx)
        .await
        .map(drop)
}

pub async fn targets_of(conn: &mut Conn, user: &UserId) -> Result<Vec<String>> {
    Sql::new("SELECT target_id FROM follows WHERE user_id = ?").bind(user).values(conn).await
}

/// Notifies the followers of the item, its world and its owner, once each. [`announce_next_batch`] handles the later batches.
pub async fn announce(tx: &mut Tx, item: &Item, chapter_id: Option<String>, at: Millis) -> Result<()> {
    let news = Announcement {
        id: secret::id(),
        item_id: item.id.clone(),
        chapter_id,
        told_up_to: String::new(),
        at,
    };
    announce_next_batch(tx, item, news).await
}

pub async fn next_announcement(conn: &mut Conn) -> Result<Option<Announcement>> {
    next_announcement_except(conn, &[]).await
}

pub(crate) async fn next_announcement_except(
    conn: &mut Conn,
    items: &[String],
) -> Result<Option<Announcement>> {
    Sql::new("SELECT id, item_id, chapter_id, told_up_to, created_at FROM announcements WHERE 1 = 1")
        .except("item_id", items)
        .push("ORDER BY created_at LIMIT 1")
        .first(conn, |row| {
            Ok(Announcement {
                id: row.get("id")?,
                item_id: row.get("item_id")?,
                chapter_id: row.get("chapter_id")?,
                told_up_to: row.get("told_up_to")?,
                at: row.get("created_at")?,
            })
        })
        .await
}

pub async fn announce_next_batch(tx: &mut Tx, item: &Item, news: Announcement) -> Result<()> {
    let world = item.text_of(Edition::Live).2.map(|world| &world.0);
    let mut sql = Sql::new("");
    for (union, target) in [("", Some(&item.id.0)), ("UNION", Some(&item.owner.id.0)), ("UNION", world)] {
        sql = sql
            .push(union)
            .push("SELECT user_id FROM (SELECT user_id FROM follows WHERE target_id = ? AND user_id > ? ORDER BY user_id LIMIT ?) part")
            .bind(target)
            .bind(&news.told_up_to)
            .bind(BATCH as i64);
    }
    let mut followers: Vec<UserId> = sql.push("ORDER BY 1 LIMIT ?").bind(BATCH as i64).values(tx).await?;
    match followers.get(BATCH - 1) {
        None => end(tx, &news).await?,
        Some(last) => {
            let row = columns![
                "id" => news.id, "item_id" => item.id, "chapter_id" => news.chapter_id, "told_up_to" => last, "created_at" => news.at,
            ];
            Sql::upsert("announcements", 1, row).run(tx).await?;
        }
    }
    followers.retain(|follower| *follower != item.owner.id);
    let notice = Notice {
        kind: if news.chapter_id.is_some() { NoticeKind::NewChapter } else { NoticeKind::NewWork },
        item_id: Some(item.id.clone()),
        actor_id: Some(item.owner.id.clone()),
        reason: None,
        at: news.at,
    };
    notifications::add_for_chapter(tx, &followers, &notice, news.chapter_id.as_deref()).await
}

pub async fn end(tx: &mut Tx, news: &Announcement) -> Result<()> {
    Sql::new("DELETE FROM announcements WHERE id = ?").bind(&news.id).run(tx).await.map(drop)
}

crate::old_name!(use go_on = announce_next_batch);
