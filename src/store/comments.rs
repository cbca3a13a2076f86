use super::sql::{Row, Sql, columns, json};
use super::{Conn, Tx};
use crate::content::anchor::Anchor;
use crate::domain::{Audience, ItemId, Millis, Named, Result, UserId};

#[derive(Clone, Debug)]
pub struct Comment {
    pub id: String,
    pub item_id: ItemId,
    /// This is `None` for a thread's first comment.
    pub thread_id: Option<String>,
    pub author_id: UserId,
    pub author_name: String,
    pub audience: Audience,
    /// A deleted comment stays, with an empty body, if it began a thread that others have replied in.
    pub body: String,
    pub anchor: Option<Anchor>,
    pub version: i64,
    pub created_at: Millis,
    pub resolved_at: Option<Millis>,
    pub edited_at: Option<Millis>,
    /// This text would replace the quoted passage. It is dropped when the passage or the comment is removed.
    pub suggestion: Option<String>,
    pub is_accepted: bool,
}

const SELECT: &str = "
    SELECT c.id, c.item_id, c.thread_id, c.author_id, u.name AS author_name, c.audience, c.body, c.anchor,
      c.version, c.created_at, c.resolved_at, c.edited_at,
      CASE WHEN c.body <> '' AND c.anchor <> 'null' THEN c.suggestion END AS suggestion, c.is_accepted
    FROM comments c JOIN users u ON u.id = c.author_id";

pub async fn add(tx: &mut Tx, comment: &Comment) -> Result<()> {
    let row = columns![
        "id" => comment.id,
        "item_id" => comment.item_id,
        "thread_id" => comment.thread_id,
        "author_id" => comment.author_id,
        "audience" => comment.audience.name(),
        "body" => comment.body,
        "anchor" => json(&comment.anchor)?,
        "version" => comment.version,
        "created_at" => comment.created_at,
        "suggestion" => comment.suggestion,
    ];
    Sql::insert("comments", row).run(tx).await.map(drop)
}

pub async fn find(conn: &mut Conn, id: &str) -> Result<Option<Comment>> {
    Sql::new(SELECT).push("WHERE c.id = ?").bind(id).first(conn, read).await
}

/// Returns the oldest first.
pub async fn of_item(conn: &mut Conn, item: &ItemId) -> Result<Vec<Comment>> {
    Sql::new(SELECT).push("WHERE c.item_id = ? ORDER BY c.created_at, c.id").bind(item).all(conn, read).await
}

pub async fn authors_in(conn: &mut Conn, thread: &str) -> Result<Vec<UserId>> {
    Sql::new("SELECT DISTINCT author_id FROM comments WHERE id = ? OR thread_id = ?")
        .bind(thread)
        .bind(thread)
        .values(conn)
        .await
}

pub async fn set_resolved(tx: &mut Tx, thread: &str, at: Option<Millis>) -> Result<()> {
    Sql::new("UPDATE comments SET resolved_at = ?, is_accepted = 0 WHERE id = ?")
        .bind(at)
        .bind(thread)
        .run(tx)
        .await
        .map(drop)
}

pub async fn accept(tx: &mut Tx, thread: &str) -> Result<()> {
    Sql::new("UPDATE comments SET is_accepted = 1 WHERE id = ?").bind(thread).run(tx).await.map(drop)
}

pub(crate) async fn has_accepted_since(conn: &mut Conn, item: &ItemId, since: Millis) -> Result<bool> {
    let sql = Sql::new(
        "SELECT id FROM comments WHERE item_id = ? AND is_accepted = 1 AND resolved_at >= ? LIMIT 1",
    );
    Ok(!sql.bind(item).bind(since).values::<String>(conn).await?.is_empty())
}

pub async fn set_body(tx: &mut Tx, id: &str, body: &str, at: Millis) -> Result<()> {
    Sql::new("UPDATE comments SET body = ?, edited_at = ? WHERE id = ?")
        .bind(body)
        .bind(at)
        .bind(id)
        .run(tx)
        .await
        .map(drop)
}

/// Removes a thread's deleted replies, and then the thread if nothing is left of it.
pub async fn sweep(tx: &mut Tx, thread: &str) -> Result<()> {
    for statement in [
        "DELETE FROM comments WHERE thread_id = ? AND body = ''",
        "DELETE FROM comments WHERE id = ? AND body = '' AND NOT EXISTS (SELECT 1 FROM comments reply WHERE reply.thread_id = comments.id)",
    ] {
        Sql::new(statement).bind(thread).run(tx).await?;
    }
    Ok(())
}

fn read(row: &mut Row) -> Result<Comment> {
    Ok(Comment {
        id: row.get("id")?,
        item_id: row.get("item_id")?,
        thread_id: row.get("thread_id")?,
        author_id: row.get("author_id")?,
        author_name: row.get("author_name")?,
        audience: row.get("audience")?,
        body: row.get("body")?,
        anchor: row.get_json("anchor")?,
        version: row.get("version")?,
        created_at: row.get("created_at")?,
        resolved_at: row.get("resolved_at")?,
        edited_at: row.get("edited_at")?,
        suggestion: row.get("suggestion")?,
        is_accepted: row.get("is_accepted")?,
    })
}

pub async fn set_anchor(tx: &mut Tx, id: &str, anchor: &Option<Anchor>) -> Result<()> {
    Sql::new("UPDATE comments SET anchor = ? WHERE id = ?")
        .bind(json(anchor)?)
        .bind(id)
        .run(tx)
        .await
        .map(drop)
}
