//! Readers' responses. A thread is its first response, which the replies name.

use super::page::SortKey;
use super::sql::{Row, Sql, columns};
use super::subjects::Subjects;
use super::{Conn, Page, PageRequest, Tx};
use crate::domain::{Actor, ItemId, Millis, Named, Response, Result, UserId};

/// The joins are `CROSS` so that no planner begins with one of the joined tables.
const COLUMNS: &str = "r.id, r.item_id, i.owner_id, r.chapter_id, r.thread_id, r.author_id,
    COALESCE(a.approved_name, a.username) AS author_name, r.body, r.state, r.revision, r.created_at, r.removed_by_moderator,
    CAST(CASE WHEN 'LEARNER' IN (a.role, o.role) THEN 1 ELSE 0 END AS BIGINT) AS involves_learner
    FROM responses r CROSS JOIN items i CROSS JOIN users a CROSS JOIN users o
    WHERE i.id = r.item_id AND a.id = r.author_id AND o.id = i.owner_id";
const OLDEST_FIRST: SortKey = SortKey { key: "r.created_at", id: "r.id", descending: false };

/// This selects the responses to some of a story's chapters that one person can see.
pub struct Among<'a> {
    pub story: &'a ItemId,
    pub chapters: Vec<&'a String>,
    /// This also selects the responses to the story itself.
    pub is_whole: bool,
    pub viewer: Option<&'a Actor>,
}

pub async fn save(tx: &mut Tx, response: &Response) -> Result<()> {
    let row = columns![
        "id" => response.id,
        "item_id" => response.story_id,
        "chapter_id" => response.chapter_id,
        "thread_id" => response.thread_id,
        "author_id" => response.author_id,
        "body" => response.body,
        "state" => response.state.name(),
        "revision" => response.revision,
        "created_at" => response.created_at,
        "removed_by_moderator" => response.removed_by_moderator,
    ];
    Sql::upsert("responses", 1, row).run(tx).await.map(drop)
}

/// This does not check who may see the response.
pub async fn find(conn: &mut Conn, id: &str) -> Result<Option<Response>> {
    Sql::new("SELECT").push(COLUMNS).push("AND r.id = ?").bind(id).first(conn, read).await
}

/// Finds a response with the same text, by the same person in the same place.
pub async fn twin_since(conn: &mut Conn, of: &Response, since: Millis) -> Result<Option<Response>> {
    let sql =
        Sql::new("SELECT").push(COLUMNS).push("AND r.author_id = ? AND r.created_at > ? AND r.body = ?");
    let alike = sql.bind(&of.author_id).bind(since).bind(&of.body).all(conn, read).await?;
    let place = |one: &Response| (one.story_id.clone(), one.chapter_id.clone(), one.thread_id.clone());
    Ok(alike.into_iter().find(|other| place(other) == place(of)))
}

/// Returns the oldest first, without checking who may see them.
pub async fn replies_to(conn: &mut Conn, story: &ItemId, threads: &[&String]) -> Result<Vec<Response>> {
    let sql = Sql::new("SELECT").about(|| Subjects::items([story])).push(COLUMNS).push("AND r.thread_id IN");
    sql.list(threads).push("ORDER BY r.created_at, r.id").all(conn, read).await
}

impl Among<'_> {
    /// Returns the oldest first, with replies mixed among the rest.
    pub async fn page(&self, conn: &mut Conn, page: &PageRequest) -> Result<Page<Response>> {
        let sql = self.filter(Sql::new("").select_sorted(OLDEST_FIRST).push(COLUMNS));
        sql.page(conn, OLDEST_FIRST, page, read).await
    }

    /// Returns the first response of each thread in which the viewer can see something, newest first. That first
    /// response may itself be hidden from the viewer.
    pub async fn threads(&self, conn: &mut Conn, page: &PageRequest) -> Result<Page<Response>> {
        let sort = SortKey { descending: true, ..OLDEST_FIRST };
        let sql = Sql::new("").select_sorted(sort).push(COLUMNS).push(
            "AND r.id IN (SELECT COALESCE(r.thread_id, r.id) FROM responses r CROSS JOIN items i CROSS JOIN users a CROSS JOIN users o
             WHERE i.id = r.item_id AND a.id = r.author_id AND o.id = i.owner_id",
        );
        self.filter(sql).push(")").page(conn, sort, page, read).await
    }

    /// This mirrors `Response::is_seen_by`.
    fn filter(&self, sql: Sql) -> Sql {
        let sql = sql
            .about(|| Subjects::items([self.story]))
            .push("AND r.item_id = ? AND (")
            .bind(self.story)
            .push(if self.is_whole { "r.chapter_id IS NULL OR r.chapter_id IN" } else { "r.chapter_id IN" })
            .list(&self.chapters)
            .push(") AND (r.state = 'approved'");
        match self.viewer {
            None => sql.push(")"),
            Some(viewer) => awaiting(
                sql.push("OR (r.author_id = ? AND r.state <> 'deleted') OR").bind(&viewer.id),
                viewer,
            )
            .push(")"),
        }
    }
}

/// This mirrors `Response::may_be_approved_by`.
fn awaiting(sql: Sql, approver: &Actor) -> Sql {
    sql.push("(r.state = 'pending'
        AND CASE WHEN 'LEARNER' IN (a.role, o.role) OR r.removed_by_moderator = 1 THEN ? = 1 ELSE i.owner_id = ? END)")
        .bind(approver.role.moderates())
        .bind(&approver.id)
}

/// Returns the oldest first, and only those that could be public now.
pub async fn waiting_for(conn: &mut Conn, approver: &Actor, page: &PageRequest) -> Result<Page<Response>> {
    let sql = Sql::new("")
        .select_sorted(OLDEST_FIRST)
        .push(COLUMNS)
        .push("AND i.is_public - i.dependency_invalid = 1 AND (a.role <> 'LEARNER' OR a.consent_at IS NOT NULL) AND");
    awaiting(sql, approver).page(conn, OLDEST_FIRST, page, read).await
}

/// Removes every pending response by `author` on `owner`'s stories.
pub async fn remove_pending(tx: &mut Tx, owner: &UserId, author: &UserId) -> Result<()> {
    Sql::new(
        "UPDATE responses SET state = 'removed'
         WHERE author_id = ? AND state = 'pending' AND item_id IN (SELECT id FROM items WHERE owner_id = ?)",
    )
    .bind(author)
    .bind(owner)
    .run(tx)
    .await
    .map(drop)
}

/// Makes everything of this author's that is approved wait for approval again.
pub(crate) async fn unapprove_all(tx: &mut Tx, author: &UserId) -> Result<()> {
    Sql::new("UPDATE responses SET state = 'pending' WHERE author_id = ? AND state = 'approved'")
        .bind(author)
        .run(tx)
        .await
        .map(drop)
}

fn read(row: &mut Row) -> Result<Response> {
    Ok(Response {
        id: row.get("id")?,
        story_id: row.get("item_id")?,
        story_owner_id: row.get("owner_id")?,
        chapter_id: row.get("chapter_id")?,
        thread_id: row.get("thread_id")?,
        author_id: row.get("author_id")?,
        author_name: row.get("author_name")?,
        body: row.get("body")?,
        state: row.get("state")?,
        revision: row.get("revision")?,
        created_at: row.get("created_at")?,
        involves_learner: row.get("involves_learner")?,
        removed_by_moderator: row.get("removed_by_moderator")?,
    })
}
