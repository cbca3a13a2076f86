use super::page::SortKey;
use super::sql::{Row, Sql, columns};
use super::{Conn, Page, PageRequest, Tx};
use crate::domain::{ItemId, Millis, Named, Result, Status, UserId, named_enum};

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
        OverrideReviewed = "override_reviewed",
        OverrideDiscarded = "override_discarded",
        AccountChanged = "account_changed",
        Commented = "commented",
        Granted = "granted",
        Revoked = "revoked",
        Revealed = "revealed",
        Concealed = "concealed",
        GuildInvited = "guild_invited",
        GuildLost = "guild_lost",
        TransferOffered = "transfer_offered",
        TransferAccepted = "transfer_accepted",
        TransferDeclined = "transfer_declined",
        ConsentGiven = "consent_given",
        ConsentWithdrawn = "consent_withdrawn",
        ReportAnswered = "report_answered",
        NewWork = "new_work",
        NewChapter = "new_chapter",
        ChapterOut = "chapter_out",
        ResponseWaiting = "response_waiting",
        ResponseApproved = "response_approved",
        ResponseRemoved = "response_removed",
        Responded = "responded",
        Replied = "replied",
        AssignmentSet = "assignment_set",
        HandedIn = "handed_in",
        Returned = "returned",
        WorkSeenBy = "work_seen_by",
        PasswordReset = "password_reset",
        Submitted = "submitted",
        Resubmitted = "resubmitted",
        HandedOn = "handed_on",
        Assigned = "assigned",
        Reported = "reported",
        LeftInTrash = "left_in_trash",
        CoWrittenDeleted = "co_written_deleted",
        Inherited = "inherited",
        LearnerConsentWithdrawn = "learner_consent_withdrawn",
        GuildOverseen = "guild_overseen",
        PenNameChanged = "pen_name_changed",
        PenNameAccepted = "pen_name_accepted",
        PenNameReset = "pen_name_reset",
        ChapterMissed = "chapter_missed",
        WorkTakenBack = "work_taken_back",
        WorkTrashed = "work_trashed",
        PupilLeft = "pupil_left",
        PupilErased = "pupil_erased",
        ClassPassed = "class_passed",
        NoLongerManager = "no_longer_manager",
        ConsentUndone = "consent_undone",
        CreatorLacksConsent = "creator_lacks_consent",
    }
}

/// A notice contains no title. The title is looked up, under the access rules, each time the notice is shown.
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
    /// This is the stage that the item had reached in review.
    pub stage: Option<Status>,
    /// This counts the other notices from the same operation that this one stands for.
    pub others: i64,
    pub chapter_id: Option<String>,
}

pub async fn add(tx: &mut Tx, recipient: &UserId, notice: &Notice) -> Result<()> {
    add_at_stage(tx, recipient, notice, None).await
}

pub async fn add_at_stage(
    tx: &mut Tx,
    recipient: &UserId,
    notice: &Notice,
    stage: Option<Status>,
) -> Result<()> {
    tx.concerns.user(recipient);
    let row = columns![
        "stage" => stage.map(Named::name),
        "user_id" => recipient,
        "kind" => notice.kind.name(),
        "item_id" => notice.item_id,
        "actor_id" => notice.actor_id,
        "reason" => notice.reason,
        "created_at" => notice.at,
    ];
    Sql::insert("notifications", row).run(tx).await.map(drop)
}

/// Adds a notice about a story, or about one of its chapters.
pub async fn add_for_chapter(
    tx: &mut Tx,
    recipients: &[UserId],
    notice: &Notice,
    chapter: Option<&str>,
) -> Result<()> {
    let insert = Sql::new(
        "INSERT INTO notifications (created_at, kind, item_id, actor_id, reason, chapter_id, user_id)
         SELECT ?, ?, ?, ?, ?, ?, id FROM users WHERE id IN",
    )
    .bind(notice.at)
    .bind(notice.kind.name())
    .bind(&notice.item_id)
    .bind(&notice.actor_id)
    .bind(&notice.reason)
    .bind(chapter);
    add_many(tx, insert.list(recipients)).await
}

/// Returns those of `people` who have no unread notice of this kind about the item.
pub async fn not_yet_told(
    conn: &mut Conn,
    people: &[UserId],
    kind: NoticeKind,
    item: &ItemId,
) -> Result<Vec<UserId>> {
    Sql::new(
        "SELECT u.id FROM users u WHERE NOT EXISTS (SELECT 1 FROM notifications n
           WHERE n.user_id = u.id AND n.kind = ? AND n.read_at IS NULL AND n.item_id = ?) AND u.id IN",
    )
    .bind(kind.name())
    .bind(item)
    .list(people)
    .values(conn)
    .await
}

/// Runs an `INSERT INTO notifications … SELECT`.
pub(super) async fn add_many(tx: &mut Tx, insert: Sql) -> Result<()> {
    for recipient in insert.push("RETURNING user_id").values::<UserId>(tx).await? {
        tx.concerns.user(&recipient);
    }
    Ok(())
}

pub async fn latest_id(conn: &mut Conn) -> Result<i64> {
    Sql::new("SELECT COALESCE(MAX(id), 0) FROM notifications").value(conn).await
}

/// Folds each person's notices after `id` into their first one, which counts the rest.
pub async fn fold_after(tx: &mut Tx, id: i64) -> Result<()> {
    let fold = "UPDATE notifications SET folded = 1, mailed = 1
        WHERE id > ? AND id NOT IN (SELECT MIN(id) FROM notifications WHERE id > ? GROUP BY user_id || '')";
    // If it grouped by the bare `user_id`, SQLite would walk that index over every notice there is.
    Sql::new(fold).bind(id).bind(id).run(tx).await?;
    Sql::new(
        "UPDATE notifications SET others = (SELECT COUNT(DISTINCT later.item_id) FROM notifications later
         WHERE later.user_id = notifications.user_id AND later.id > notifications.id AND later.item_id <> notifications.item_id)
         WHERE id > ? AND folded = 0",
    )
    .bind(id).run(tx).await.map(drop)
}

pub async fn page(
    conn: &mut Conn,
    user: &UserId,
    hidden: &[NoticeKind],
    page: &PageRequest,
) -> Result<Page<Delivered>> {
    let sort = SortKey::newest_first("n.id");
    except(Sql::new("").select_sorted(sort).push(DELIVERED).bind(user), hidden)
        .page(conn, sort, page, read)
        .await
}

pub async fn count_unread(conn: &mut Conn, user: &UserId, hidden: &[NoticeKind]) -> Result<i64> {
    let sql = Sql::new(
        "SELECT COUNT(*) FROM notifications n WHERE n.user_id = ? AND n.read_at IS NULL AND n.folded = 0",
    )
    .bind(user);
    except(sql, hidden).value(conn).await
}

pub async fn someone_to_mail(conn: &mut Conn) -> Result<Option<UserId>> {
    someone_to_mail_except(conn, &[]).await
}

pub(crate) async fn someone_to_mail_except(conn: &mut Conn, people: &[String]) -> Result<Option<UserId>> {
    Sql::new("SELECT user_id FROM notifications WHERE mailed = 0")
        .except("user_id", people)
        .push("LIMIT 1")
        .first(conn, Row::take)
        .await
}

/// Returns the newest `limit` notices that await mailing, and marks all that await it as mailed.
pub async fn take_for_mail(
    tx: &mut Tx,
    user: &UserId,
    hidden: &[NoticeKind],
    limit: i64,
) -> Result<Vec<Delivered>> {
    let sql = except(Sql::new("SELECT").push(DELIVERED).bind(user), hidden);
    let taken = sql.push("AND n.mailed = 0 ORDER BY n.id DESC LIMIT ?").bind(limit).all(tx, read).await?;
    Sql::new("UPDATE notifications SET mailed = 1 WHERE user_id = ? AND mailed = 0")
        .bind(user)
        .run(tx)
        .await?;
    Ok(taken)
}

const DELIVERED: &str = "n.id, n.kind, n.item_id, n.actor_id, n.reason, n.created_at,
    CASE WHEN n.kind IN ('new_work', 'new_chapter', 'responded', 'replied')
      THEN COALESCE(u.approved_name, u.username)
      WHEN n.kind IN ('handed_in', 'work_taken_back', 'work_trashed', 'pupil_left', 'learner_consent_withdrawn')
      THEN COALESCE((SELECT MIN(p.roster_name) FROM pupils p JOIN guild_members m ON m.guild_id = p.guild_id
                     WHERE p.user_id = n.actor_id AND m.user_id = n.user_id AND m.manages = 1), u.name)
      ELSE u.name END AS actor_name,
    n.read_at, n.stage, n.others, n.chapter_id
    FROM notifications n LEFT JOIN users u ON u.id = n.actor_id WHERE n.user_id = ? AND n.folded = 0";

fn except(sql: Sql, hidden: &[NoticeKind]) -> Sql {
    if hidden.is_empty() {
        sql
    } else {
        sql.push("AND n.kind NOT IN").list(hidden.iter().map(|kind| kind.name()))
    }
}

fn read(row: &mut Row) -> Result<Delivered> {
    Ok(Delivered {
        id: row.get("id")?,
        notice: Notice {
            kind: row.get("kind")?,
            item_id: row.get("item_id")?,
            actor_id: row.get("actor_id")?,
            reason: row.get("reason")?,
            at: row.get("created_at")?,
        },
        actor_name: row.get("actor_name")?,
        is_read: row.get::<Option<i64>>("read_at")?.is_some(),
        stage: row.get("stage")?,
        others: row.get("others")?,
        chapter_id: row.get("chapter_id")?,
    })
}

pub async fn mark_read(tx: &mut Tx, user: &UserId, kind: Option<NoticeKind>, at: Millis) -> Result<()> {
    tx.concerns.user(user);
    let sql = Sql::new("UPDATE notifications SET read_at = ? WHERE user_id = ? AND read_at IS NULL")
        .bind(at)
        .bind(user);
    sql.when("AND kind = ?", kind.map(Named::name)).run(tx).await.map(drop)
}

/// Returns drafts whose world has become public since the owner last dismissed that notice, and still is. A request to
/// publish uses the notice up, so a draft that is sent back or revised is not listed again.
pub async fn drafts_no_longer_waiting(conn: &mut Conn, user: &UserId) -> Result<Vec<ItemId>> {
    Sql::new(
        "SELECT i.id FROM notifications n
         JOIN items i ON i.id = n.item_id AND i.owner_id = n.user_id
         JOIN items world ON world.id = i.world_id
         WHERE n.user_id = ? AND n.kind = 'world_public' AND n.read_at IS NULL
           AND i.status IN ('DRAFT', 'NEEDS_REVISION') AND i.trashed_at IS NULL AND world.is_public = 1
           AND i.is_public = 0
           AND NOT EXISTS (SELECT 1 FROM audit a WHERE a.item_id = i.id AND a.created_at >= n.created_at
                           AND a.action IN ('item.request_publish', 'item.resubmit'))
         GROUP BY i.id, i.updated_at ORDER BY i.updated_at DESC",
    )
    .bind(user)
    .values(conn)
    .await
}
