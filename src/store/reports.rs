//! Readers' reports of published items, and of responses to them.

use super::page::SortKey;
use super::sql::{Row, Sql, columns};
use super::{Conn, Page, PageRequest, Tx};
use crate::domain::{ItemId, Millis, Named, Result, UserId, named_enum};

crate::old_name!(type Complaint = AbuseReport);

named_enum! {
    pub enum Ruling {
        Upheld = "upheld",
        Dismissed = "dismissed",
    }
}

#[derive(Clone, Debug)]
pub struct AbuseReport {
    pub id: String,
    pub item_id: ItemId,
    pub reporter_id: UserId,
    pub reporter_name: String,
    pub reason: String,
    pub created_at: Millis,
    pub ruling: Option<Ruling>,
    /// A report about a response keeps the response's id, and the text that it had.
    pub response: Option<(String, String)>,
}

const COLUMNS: &str = "r.id, r.item_id, r.reporter_id, u.name AS reporter_name, r.reason, r.created_at,
    r.outcome, r.response_id, r.response_body
    FROM reports r JOIN users u ON u.id = r.reporter_id";

/// Returns false if this reader already has an open report on the same thing.
pub async fn add(tx: &mut Tx, complaint: &AbuseReport) -> Result<bool> {
    let row = columns![
        "id" => complaint.id,
        "item_id" => complaint.item_id,
        "reporter_id" => complaint.reporter_id,
        "reason" => complaint.reason,
        "created_at" => complaint.created_at,
        "response_id" => complaint.response.as_ref().map(|(id, _)| id),
        "response_body" => complaint.response.as_ref().map(|(_, body)| body),
    ];
    Ok(Sql::insert("reports", row).push("ON CONFLICT DO NOTHING").run(tx).await? > 0)
}

pub async fn find(conn: &mut Conn, id: &str) -> Result<Option<AbuseReport>> {
    Sql::new("SELECT").push(COLUMNS).push("WHERE r.id = ?").bind(id).first(conn, read).await
}

/// Returns open reports oldest first, or closed ones newest first.
pub async fn page(conn: &mut Conn, closed: bool, page: &PageRequest) -> Result<Page<AbuseReport>> {
    let sort = SortKey { key: "r.created_at", id: "r.id", descending: closed };
    let condition = if closed { "WHERE r.outcome IS NOT NULL" } else { "WHERE r.outcome IS NULL" };
    Sql::new("").select_sorted(sort).push(COLUMNS).push(condition).page(conn, sort, page, read).await
}

pub async fn open_on(conn: &mut Conn, item: &ItemId) -> Result<Vec<AbuseReport>> {
    Sql::new("SELECT")
        .push(COLUMNS)
        .push("WHERE r.item_id = ? AND r.outcome IS NULL")
        .bind(item)
        .all(conn, read)
        .await
}

pub async fn count_open(conn: &mut Conn) -> Result<i64> {
    Sql::new("SELECT COUNT(*) FROM reports WHERE outcome IS NULL").value(conn).await
}

pub async fn close(tx: &mut Tx, id: &str, ruling: Ruling) -> Result<()> {
    Sql::new("UPDATE reports SET outcome = ? WHERE id = ?")
        .bind(ruling.name())
        .bind(id)
        .run(tx)
        .await
        .map(drop)
}

fn read(row: &mut Row) -> Result<AbuseReport> {
    Ok(AbuseReport {
        id: row.get("id")?,
        item_id: row.get("item_id")?,
        reporter_id: row.get("reporter_id")?,
        reporter_name: row.get("reporter_name")?,
        reason: row.get("reason")?,
        created_at: row.get("created_at")?,
        ruling: row.get("outcome")?,
        response: row.get::<Option<String>>("response_id")?.zip(row.get::<Option<String>>("response_body")?),
    })
}
