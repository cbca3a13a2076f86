use super::page::SortKey;
use super::sql::{Sql, columns};
use super::{Conn, Page, PageRequest, Tx};
use crate::domain::{ItemId, Millis, Result, UserId};

/// It holds no title and no text, so reading the log opens no draft.
#[derive(Clone, Debug, Default)]
pub struct Entry {
    pub at: Millis,
    /// None for the command line and for background jobs.
    pub actor_id: Option<UserId>,
    pub action: String,
    pub item_id: Option<ItemId>,
    pub user_id: Option<UserId>,
    pub is_override: bool,
    pub detail: Option<String>,
}

#[derive(Clone, Debug)]
pub struct AuditRow {
    pub id: i64,
    pub entry: Entry,
    pub actor_name: Option<String>,
    pub user_name: Option<String>,
}

#[derive(Clone, Debug, Default)]
pub struct AuditFilter {
    pub actor_id: Option<UserId>,
    pub item_id: Option<ItemId>,
    pub action: Option<String>,
    pub overrides_only: bool,
}

pub async fn add(tx: &mut Tx, entry: Entry) -> Result<()> {
    let row = columns![
        "created_at" => entry.at,
        "actor_id" => entry.actor_id,
        "action" => entry.action,
        "item_id" => entry.item_id,
        "user_id" => entry.user_id,
        "is_override" => entry.is_override,
        "detail" => entry.detail,
    ];
    Sql::insert("audit", row).run(tx).await.map(drop)
}

pub async fn happened_since(
    conn: &mut Conn,
    actor: &UserId,
    action: &str,
    item: &ItemId,
    since: Millis,
) -> Result<bool> {
    Sql::new(
        "SELECT COUNT(*) FROM audit WHERE item_id = ? AND actor_id = ? AND action = ? AND created_at >= ?",
    )
    .bind(item)
    .bind(actor)
    .bind(action)
    .bind(since)
    .value(conn)
    .await
}

pub async fn page(conn: &mut Conn, filter: &AuditFilter, page: &PageRequest) -> Result<Page<AuditRow>> {
    let sort = SortKey::newest_first("a.id");
    Sql::new("")
        .select_sorted(sort)
        .push(
            "a.id, a.created_at, a.actor_id, a.action, a.item_id, a.user_id, a.is_override, a.detail, actor.name, u.name
             FROM audit a LEFT JOIN users actor ON actor.id = a.actor_id LEFT JOIN users u ON u.id = a.user_id
             WHERE 1 = 1",
        )
        .when("AND a.actor_id = ?", filter.actor_id.as_ref())
        .when("AND a.item_id = ?", filter.item_id.as_ref())
        .when("AND a.action = ?", filter.action.as_ref())
        .when("AND a.is_override = ?", filter.overrides_only.then_some(true))
        .page(conn, sort, page, |row| {
            let id = row.take()?;
            let entry = Entry {
                at: row.take()?,
                actor_id: row.take()?,
                action: row.take()?,
                item_id: row.take()?,
                user_id: row.take()?,
                is_override: row.take()?,
                detail: row.take()?,
            };
            Ok(AuditRow { id, entry, actor_name: row.take()?, user_name: row.take()? })
        })
        .await
}
