//! Automated reviews, which are their own job queue.

use super::sql::{Row, Sql, columns, json};
use super::{Conn, Tx};
use crate::domain::{ItemId, Millis, Named, Report, Result, UserId, named_enum};

named_enum! {
    pub enum JobState {
        Queued = "queued",
        Done = "done",
        Failed = "failed",
    }
}

#[derive(Clone, Debug)]
pub struct AiReview {
    pub id: String,
    pub item_id: ItemId,
    pub revision: i64,
    pub version: i64,
    pub requested_by: UserId,
    pub with_model: bool,
    pub state: JobState,
    pub percent: i64,
    /// Each claim adds one attempt, and only the latest claim may write.
    pub attempts: i64,
    pub report: Report,
    pub created_at: Millis,
}

const SELECT: &str = "
    SELECT id, item_id, revision, version, requested_by, with_model, state, percent, attempts, report, created_at FROM ai_reviews";

pub async fn add(tx: &mut Tx, review: &AiReview) -> Result<()> {
    let row = columns![
        "id" => review.id,
        "item_id" => review.item_id,
        "revision" => review.revision,
        "version" => review.version,
        "requested_by" => review.requested_by,
        "with_model" => review.with_model,
        "state" => review.state.name(),
        "report" => json(&review.report)?,
        "created_at" => review.created_at,
    ];
    Sql::insert("ai_reviews", row).run(tx).await.map(drop)
}

pub async fn find(conn: &mut Conn, id: &str) -> Result<Option<AiReview>> {
    Sql::new(SELECT).push("WHERE id = ?").bind(id).first(conn, read).await
}

/// Returns the newest first.
pub async fn of_item(conn: &mut Conn, item: &ItemId) -> Result<Vec<AiReview>> {
    Sql::new(SELECT)
        .push("WHERE item_id = ? ORDER BY created_at DESC, id DESC")
        .bind(item)
        .all(conn, read)
        .await
}

pub async fn next_unclaimed(conn: &mut Conn, now: Millis) -> Result<Option<AiReview>> {
    next_unclaimed_except(conn, now, &[]).await
}

pub(crate) async fn next_unclaimed_except(
    conn: &mut Conn,
    now: Millis,
    set_aside: &[String],
) -> Result<Option<AiReview>> {
    Sql::new(SELECT)
        .push("WHERE state = 'queued' AND lease_until <= ?")
        .bind(now)
        .except("id", set_aside)
        .push("ORDER BY created_at LIMIT 1")
        .first(conn, read)
        .await
}

pub async fn claim(tx: &mut Tx, id: &str, until: Millis) -> Result<()> {
    let sql =
        Sql::new("UPDATE ai_reviews SET attempts = attempts + 1, percent = 0, lease_until = ? WHERE id = ?");
    sql.bind(until).bind(id).run(tx).await.map(drop)
}

/// Returns false if the job has been deleted, or claimed by another node.
pub async fn renew(tx: &mut Tx, review: &AiReview, percent: i64, until: Millis) -> Result<bool> {
    tx.concerns.item(&review.item_id);
    tx.concerns.user(&review.requested_by);
    let sql = Sql::new("UPDATE ai_reviews SET percent = ?, lease_until = ? WHERE id = ? AND attempts = ?");
    Ok(sql.bind(percent).bind(until).bind(&review.id).bind(review.attempts).run(tx).await? > 0)
}

pub async fn finish(tx: &mut Tx, review: &AiReview, state: JobState, report: &Report) -> Result<()> {
    tx.concerns.item(&review.item_id);
    tx.concerns.user(&review.requested_by);
    let sql =
        Sql::new("UPDATE ai_reviews SET state = ?, percent = 100, report = ? WHERE id = ? AND attempts = ?");
    sql.bind(state.name()).bind(json(report)?).bind(&review.id).bind(review.attempts).run(tx).await.map(drop)
}

pub async fn remove(tx: &mut Tx, id: &str) -> Result<()> {
    Sql::new("DELETE FROM ai_reviews WHERE id = ?").bind(id).run(tx).await.map(drop)
}

fn read(row: &mut Row) -> Result<AiReview> {
    Ok(AiReview {
        id: row.get("id")?,
        item_id: row.get("item_id")?,
        revision: row.get("revision")?,
        version: row.get("version")?,
        requested_by: row.get("requested_by")?,
        with_model: row.get("with_model")?,
        state: row.get("state")?,
        percent: row.get("percent")?,
        attempts: row.get("attempts")?,
        report: row.get_json("report")?,
        created_at: row.get("created_at")?,
    })
}
