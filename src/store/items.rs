//! Loading and saving an item's state.

pub(super) use super::item_row::{COLUMNS, read};
use super::item_row::{read_required_version, read_submission};
use super::sql::{Row, Sql, columns, json};
use super::subjects::Subjects;
use super::{Conn, Tx};
use crate::domain::{Item, ItemId, ItemType, Millis, Named, Result, Submission, UserId, Version};

/// These join every table but the submission, `s`. They are outer joins so that no planner begins with one of them.
pub(super) const JOINS: &str = "
    LEFT JOIN users u ON u.id = i.owner_id
    LEFT JOIN versions w ON w.item_id = i.id AND w.number = i.working_version
    LEFT JOIN versions l ON l.item_id = i.id AND l.number = i.live_version";
pub(super) const FROM: &str = "FROM items i LEFT JOIN submissions s ON s.id = i.submission_id";

/// The caller must check who may see the item.
pub async fn find(conn: &mut Conn, id: &ItemId) -> Result<Option<Item>> {
    select()
        .about(|| Subjects::items([id]))
        .push("WHERE i.id = ? AND i.out_of_sight IS NULL")
        .bind(id)
        .first(conn, read)
        .await
}

/// The caller must check who may see the items, which come in no particular order.
pub async fn find_many(conn: &mut Conn, ids: &[&ItemId]) -> Result<Vec<Item>> {
    if ids.is_empty() {
        return Ok(Vec::new());
    }
    select()
        .about(|| Subjects::items(ids.iter().copied()))
        .push("WHERE i.out_of_sight IS NULL AND i.id IN")
        .list(ids)
        .all(conn, read)
        .await
}

pub async fn save(tx: &mut Tx, item: &Item) -> Result<()> {
    let (unpublished, takedown, trashed) =
        (item.unpublished.as_ref(), item.takedown.as_ref(), item.trashed.as_ref());
    let live = item.live.as_ref();
    let row = columns![
        "id" => item.id,
        "type" => item.item_type.name(),
        "owner_id" => item.owner.id,
        "creator_id" => item.creator_id,
        "forked_from_id" => item.credit.as_ref().and_then(|credit| credit.item_id.as_ref()),
        "forked_from_owner_id" => item.credit.as_ref().map(|credit| &credit.owner_id),
        "working_version" => item.working.number,
        "live_version" => live.map(|live| live.number),
        "submission_id" => item.submission.as_ref().map(|submission| &submission.id),
        "world_title_seen" => item.world_title_seen,
        "restricted" => item.restricted,
        "allow_forks" => item.allow_forks,
        "closed" => item.closed,
        "responses_closed" => item.responses_closed,
        "releases" => json(&item.releases)?,
        "next_release_at" => item.releases.next_at(),
        "latest_chapter_at" => item.releases.latest_at().or(live.and_then(|live| live.published_at)).unwrap_or(0),
        "review_required" => item.review_required,
        "dependency_invalid" => item.dependency_invalid,
        "unpublished_at" => unpublished.map(|mark| mark.at),
        "unpublished_by" => unpublished.map(|mark| &mark.by),
        "unpublished_reason" => unpublished.and_then(|mark| mark.reason.as_ref()),
        "takedown_at" => takedown.map(|mark| mark.at),
        "takedown_by" => takedown.map(|mark| &mark.by),
        "takedown_reason" => takedown.and_then(|mark| mark.reason.as_ref()),
        "trashed_at" => trashed.map(|trashed| trashed.at),
        "trashed_by" => trashed.map(|trashed| &trashed.by),
        "trashed_with" => trashed.and_then(|trashed| trashed.with.as_ref()),
        "purged" => trashed.is_some_and(|trashed| trashed.purged),
        "trash_kept" => trashed.is_some_and(|trashed| trashed.is_kept),
        "created_at" => item.created_at,
        "updated_at" => item.updated_at,
        "is_public" => item.is_public(),
        "status" => item.working.status.name(),
        "world_id" => item.working.world_id,
        "live_world_id" => live.and_then(|live| live.world_id.as_ref()),
        "published_at" => item.published_at(),
        "awaits_first_chapter" => item.releases.awaits_first_chapter(),
    ];
    Sql::upsert("items", 1, row).run(tx).await?;
    save_version(tx, item, &item.working).await?;
    if let Some(live) = live.filter(|live| live.number != item.working.number) {
        save_version(tx, item, live).await?;
    }
    if let Some(submission) = &item.submission {
        save_submission(tx, item, submission).await?;
    }
    Ok(())
}

async fn save_version(tx: &mut Tx, item: &Item, version: &Version) -> Result<()> {
    let review = version.review.as_ref();
    let mut row = columns![
        "item_id" => item.id,
        "number" => version.number,
        "id" => version.id,
        "parent_id" => version.parent_id,
        "status" => version.status.name(),
        "revision" => version.revision,
        "world_id" => version.world_id,
        "format" => version.format.map(Named::name),
        "review_at" => review.map(|mark| mark.at),
        "review_by" => review.map(|mark| &mark.by),
        "review_reason" => review.and_then(|mark| mark.reason.as_ref()),
        "published_at" => version.published_at,
    ];
    let is_live = item.live.as_ref().is_some_and(|live| live.number == version.number);
    row.extend(columns!["taken_down" => is_live && item.takedown.is_some()]);
    Sql::upsert("versions", 2, row).run(tx).await.map(drop)
}

async fn save_submission(tx: &mut Tx, item: &Item, submission: &Submission) -> Result<()> {
    let row = columns![
        "id" => submission.id,
        "item_id" => item.id,
    "stage" => submission.closed_at.is_none().then(|| item.working.status.name()),
        "version" => submission.version,
        "revision" => submission.revision,
        "world_id" => submission.world_id,
        "track" => submission.track.name(),
        "round" => submission.round,
        "note" => submission.note,
        "assignee_id" => submission.assignee,
        "submitted_at" => submission.submitted_at,
        "closed_at" => submission.closed_at,
        "outcome" => submission.outcome.map(Named::name),
    ];
    Sql::upsert("submissions", 1, row).run(tx).await.map(drop)
}

pub async fn remove_versions_from(tx: &mut Tx, id: &ItemId, number: i64) -> Result<()> {
    Sql::new("DELETE FROM versions WHERE item_id = ? AND number >= ?")
        .bind(id)
        .bind(number)
        .run(tx)
        .await
        .map(drop)
}

/// Returns every version, newest first, each with whether it was taken down.
pub async fn versions(conn: &mut Conn, id: &ItemId) -> Result<Vec<(Version, bool)>> {
    Sql::new(
        "SELECT id, number, parent_id, status, revision, world_id, format,
                review_at, review_by, review_reason, published_at, taken_down
         FROM versions WHERE item_id = ? ORDER BY number DESC",
    )
    .bind(id)
    .all(conn, |row| Ok((read_required_version(row, "")?, row.get("taken_down")?)))
    .await
}

/// Returns the oldest first.
pub async fn submissions(conn: &mut Conn, id: &ItemId) -> Result<Vec<Submission>> {
    let sql = Sql::new(
        "SELECT id, version, revision, world_id, track, round, note, assignee_id, submitted_at, closed_at, outcome
         FROM submissions WHERE item_id = ? ORDER BY version, round",
    );
    Ok(sql.bind(id).all(conn, |row| read_submission(row, "")).await?.into_iter().flatten().collect())
}

/// Returns a person's items that are in review, or are approved and have not been unpublished.
pub async fn put_forward_by(conn: &mut Conn, owner: &UserId) -> Result<Vec<(ItemId, ItemType)>> {
    let all = put_forward_of(conn, owner).await?.into_iter();
    Ok(all.filter(|(.., its_owner)| its_owner == owner).map(|(id, of_type, _)| (id, of_type)).collect())
}

/// Works as [`put_forward_by`], but includes what the person created and gave away. Each item comes with its owner.
pub(crate) async fn put_forward_of(
    conn: &mut Conn,
    person: &UserId,
) -> Result<Vec<(ItemId, ItemType, UserId)>> {
    Sql::new(
        "SELECT i.id, i.type, i.owner_id FROM items i LEFT JOIN submissions s ON s.id = i.submission_id AND s.closed_at IS NULL
         WHERE (i.owner_id = ? OR i.creator_id = ?)
           AND (s.id IS NOT NULL OR (i.live_version IS NOT NULL AND i.unpublished_at IS NULL))",
    )
    .bind(person)
    .bind(person)
    .all(conn, |row| Ok((row.take()?, row.take()?, row.take()?)))
    .await
}
/// Returns an item that has a chapter due. The filter mirrors `Item::may_release`.
pub async fn next_to_release(conn: &mut Conn, now: Millis) -> Result<Option<ItemId>> {
    next_to_release_except(conn, now, &[]).await
}

pub(crate) async fn next_to_release_except(
    conn: &mut Conn,
    now: Millis,
    set_aside: &[String],
) -> Result<Option<ItemId>> {
    Sql::new(
        "SELECT i.id FROM items i
         WHERE i.next_release_at <= ? AND i.is_public - i.dependency_invalid = 1 AND i.out_of_sight IS NULL
           AND NOT EXISTS (SELECT 1 FROM users u
             WHERE u.id IN (i.owner_id, i.creator_id) AND u.role = 'LEARNER' AND u.consent_at IS NULL)
         ",
    )
    .bind(now)
    .except("i.id", set_aside)
    .push("ORDER BY i.next_release_at LIMIT 1")
    .first(conn, Row::take)
    .await
}

/// Returns the items whose search index a migration has left incomplete.
pub(crate) async fn needing_indexing(conn: &mut Conn) -> Result<Vec<ItemId>> {
    Sql::new("SELECT id FROM items WHERE needs_indexing = 1").values(conn).await
}

pub(crate) async fn mark_indexed(tx: &mut Tx, id: &ItemId) -> Result<()> {
    Sql::new("UPDATE items SET needs_indexing = 0 WHERE id = ?").bind(id).run(tx).await.map(drop)
}

pub(super) fn select() -> Sql {
    Sql::new("SELECT").push(COLUMNS).push(FROM).push(JOINS)
}
