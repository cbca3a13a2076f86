use super::page::SortKey;
use super::sql::{Sql, columns};
use super::{Conn, Page, PageRequest, Tx};
use crate::domain::{ItemId, Millis, Named, Result, UserId, named_enum};

named_enum! {
    pub enum NoticeKind {
        Published = "published",
        Advanced = "advanced",
        ChangesRequested = "changes_requested",
        Rejected = "rejected",
        Withdrawn = "withdrawn",
        TakenOver = "taken_over",
        TakenDown = "taken_down",
        Archived = "archived",
        TakedownLifted = "takedown_lifted",
        Deleted = "deleted",
        WorldPublic = "world_public",
        WorldDeleted = "world_deleted",
        DependencyLost = "dependency_lost",
        DependencyBack = "dependency_back",
        OverrideOpened = "override_opened",
        OverrideEdited = "override_edited",
        OverrideResubmitted = "override_resubmitted",
        OverrideReopened = "override_reopened",
        AccountChanged = "account_changed",
    }
}

/// It holds no title: that is looked up, by the access rules, each time it is shown.
#[derive(Clone, Debug)]
pub struct Notice {
    pub kind: NoticeKind,
    pub item_id: Option<ItemId>,
    pub actor_id: Option<UserId>,
    pub reason: Option<String>,
    pub at: Millis,
}

#[derive(Clone, Debug)]
pub struct Delivered {
    pub id: i64,
    pub notice: Notice,
    pub actor_name: Option<String>,
    pub is_read: bool,
}

pub async fn add(tx: &mut Tx, recipient: &UserId, notice: &Notice) -> Result<()> {
    let row = columns![
        "user_id" => recipient,
        "kind" => notice.kind.name(),
        "item_id" => notice.item_id,
        "actor_id" => notice.actor_id,
        "reason" => notice.reason,
        "created_at" => notice.at,
    ];
    Sql::insert("notifications", row).run(tx).await.map(drop)
}

pub async fn page(conn: &mut Conn, user: &UserId, page: &PageRequest) -> Result<Page<Delivered>> {
    let sort = SortKey::newest_first("n.id");
    Sql::new("")
        .select_sorted(sort)
        .push(
            "n.id, n.kind, n.item_id, n.actor_id, n.reason, n.created_at, u.name, n.read_at
             FROM notifications n LEFT JOIN users u ON u.id = n.actor_id WHERE n.user_id = ?",
        )
        .bind(user)
        .page(conn, sort, page, |row| {
            Ok(Delivered {
                id: row.take()?,
                notice: Notice {
                    kind: row.take()?,
                    item_id: row.take()?,
                    actor_id: row.take()?,
                    reason: row.take()?,
                    at: row.take()?,
                },
                actor_name: row.take()?,
                is_read: row.take::<Option<i64>>()?.is_some(),
            })
        })
        .await
}

pub async fn count_unread(conn: &mut Conn, user: &UserId) -> Result<i64> {
    Sql::new("SELECT COUNT(*) FROM notifications WHERE user_id = ? AND read_at IS NULL")
        .bind(user)
        .value(conn)
        .await
}

pub async fn mark_read(tx: &mut Tx, user: &UserId, kind: Option<NoticeKind>, at: Millis) -> Result<()> {
    let sql = Sql::new("UPDATE notifications SET read_at = ? WHERE user_id = ? AND read_at IS NULL")
        .bind(at)
        .bind(user);
    sql.when("AND kind = ?", kind.map(Named::name)).run(tx).await.map(drop)
}

/// Drafts whose world has become public since the owner last dismissed that news, and still is.
pub async fn drafts_no_longer_waiting(conn: &mut Conn, user: &UserId) -> Result<Vec<ItemId>> {
    Sql::new(
        "SELECT i.id FROM notifications n
         JOIN items i ON i.id = n.item_id AND i.owner_id = n.user_id
         JOIN items world ON world.id = i.world_id
         WHERE n.user_id = ? AND n.kind = 'world_public' AND n.read_at IS NULL
           AND i.status IN ('DRAFT', 'NEEDS_REVISION') AND i.trashed_at IS NULL AND world.is_public = 1
         GROUP BY i.id, i.updated_at ORDER BY i.updated_at DESC",
    )
    .bind(user)
    .values(conn)
    .await
}
