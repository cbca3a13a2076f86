//! Pupils' work for assignments. Work counts only while its item belongs to the pupil and is outside the trash.

use super::sql::{Row, Sql, columns};
use super::{Conn, Tx};
use crate::domain::{ItemId, PupilWork, Result, UserId};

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
    Sql::upsert("pieces", 2, row).run(tx).await.map(drop)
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
