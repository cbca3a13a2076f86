//! Pupils' work for assignments. Work counts only while its item belongs to the pupil and is outside the trash.

use std::collections::HashMap;

use super::sql::{Row, Sql, columns};
use super::{Conn, Tx, notifications};
use crate::domain::{ItemId, Millis, PupilWork, Result, UserId, WorkState};

const SELECT: &str = "SELECT p.assignment_id, p.user_id, p.item_id, p.own_world_id, p.first_handed_in_at, p.handed_in_revision,
    p.returned_revision, p.is_returned, p.note FROM pieces p CROSS JOIN items i
    WHERE i.id = p.item_id AND i.owner_id = p.user_id AND i.trashed_at IS NULL AND";

/// Replaces the pupil's earlier work for this assignment, and detaches the item from any other assignment.
pub async fn save(tx: &mut Tx, piece: &PupilWork) -> Result<()> {
    Sql::new("DELETE FROM pieces WHERE item_id = ?").bind(&piece.item_id).run(tx).await?;
    let row = columns![
        "assignment_id" => piece.assignment_id,
        "user_id" => piece.pupil_id,
        "item_id" => piece.item_id,
        "own_world_id" => piece.own_world_id,
        "first_handed_in_at" => piece.first_handed_in_at,
        "handed_in_revision" => piece.handed_in_revision,
        "returned_revision" => piece.returned_revision,
        "is_returned" => piece.is_returned,
        "note" => piece.note,
    ];
    Sql::upsert("pieces", 2, row).run(tx).await?;
    if piece.handed_in_revision.is_some() {
        let row = columns!["assignment_id" => piece.assignment_id, "user_id" => piece.pupil_id, "was_trashed" => false];
        Sql::upsert("hand_ins", 2, row).run(tx).await?;
    }
    Ok(())
}

pub async fn with_item(conn: &mut Conn, item: &ItemId) -> Result<Option<PupilWork>> {
    Sql::new(SELECT).push("p.item_id = ?").bind(item).first(conn, read).await
}

pub async fn of_pupil(conn: &mut Conn, pupil: &UserId) -> Result<Vec<PupilWork>> {
    Sql::new(SELECT).push("p.user_id = ?").bind(pupil).all(conn, read).await
}

pub async fn of_class(conn: &mut Conn, class: &str) -> Result<Vec<PupilWork>> {
    Sql::new(SELECT)
        .push("p.assignment_id IN (SELECT id FROM assignments WHERE guild_id = ?)")
        .bind(class)
        .all(conn, read)
        .await
}

/// Says, by assignment and pupil, what became of work that was once handed in and is not now.
pub(crate) type Lapses = HashMap<(String, UserId), WorkState>;

pub(crate) async fn lapses(conn: &mut Conn, class: Option<&str>, pupil: Option<&UserId>) -> Result<Lapses> {
    let sql = Sql::new(
        "SELECT h.assignment_id, h.user_id,
           CASE WHEN h.was_trashed = 1 OR i.id IS NULL OR i.trashed_at IS NOT NULL THEN 'trashed' ELSE 'taken_back' END AS state
         FROM hand_ins h LEFT JOIN pieces p ON p.assignment_id = h.assignment_id AND p.user_id = h.user_id
         LEFT JOIN items i ON i.id = p.item_id
         WHERE (p.handed_in_revision IS NULL OR i.trashed_at IS NOT NULL)",
    )
    .when("AND h.assignment_id IN (SELECT id FROM assignments WHERE guild_id = ?)", class)
    .when("AND h.user_id = ?", pupil);
    Ok(sql.all(conn, |row| Ok(((row.take()?, row.take()?), row.take()?))).await?.into_iter().collect())
}

/// Notes the handed-in work that is this item, or went to the trash with it, and tells its classes' managers.
pub(crate) async fn note_trashing(tx: &mut Tx, item: &ItemId, at: Millis) -> Result<()> {
    Sql::new(
        "UPDATE hand_ins SET was_trashed = 1 WHERE (assignment_id, user_id) IN (
           SELECT p.assignment_id, p.user_id FROM items i CROSS JOIN pieces p
           WHERE (i.id = ? OR i.trashed_with = ?) AND p.item_id = i.id AND p.handed_in_revision IS NOT NULL)",
    )
    .bind(item)
    .bind(item)
    .run(tx)
    .await?;
    let insert = Sql::new(
        "INSERT INTO notifications (created_at, kind, actor_id, reason, user_id)
         SELECT ?, 'work_trashed', p.user_id, a.title, m.user_id
         FROM items i CROSS JOIN pieces p CROSS JOIN assignments a CROSS JOIN guild_members pupil CROSS JOIN guild_members m
         WHERE (i.id = ? OR i.trashed_with = ?) AND p.item_id = i.id AND p.handed_in_revision IS NOT NULL
           AND a.id = p.assignment_id AND pupil.guild_id = a.guild_id AND pupil.user_id = p.user_id
           AND m.guild_id = a.guild_id AND m.manages = 1",
    );
    notifications::add_many(tx, insert.bind(at).bind(item).bind(item)).await
}

fn read(row: &mut Row) -> Result<PupilWork> {
    Ok(PupilWork {
        assignment_id: row.get("assignment_id")?,
        pupil_id: row.get("user_id")?,
        item_id: row.get("item_id")?,
        own_world_id: row.get("own_world_id")?,
        first_handed_in_at: row.get("first_handed_in_at")?,
        handed_in_revision: row.get("handed_in_revision")?,
        returned_revision: row.get("returned_revision")?,
        is_returned: row.get("is_returned")?,
        note: row.get("note")?,
    })
}
