use super::sql::{Row, Sql, columns};
use super::{Conn, Tx};
use crate::domain::{Assignment, Result, UserId};

const SELECT: &str = "SELECT a.id, a.guild_id, a.title, a.brief, a.due_at, a.zone, a.world_id, a.created_at FROM assignments a";

pub async fn save(tx: &mut Tx, assignment: &Assignment) -> Result<()> {
    let row = columns![
        "id" => assignment.id,
        "guild_id" => assignment.class_id,
        "title" => assignment.title,
        "brief" => assignment.brief,
        "due_at" => assignment.due_at,
        "zone" => assignment.zone,
        "world_id" => assignment.world_id,
        "created_at" => assignment.created_at,
    ];
    Sql::upsert("assignments", 1, row).run(tx).await.map(drop)
}

pub async fn remove(tx: &mut Tx, id: &str) -> Result<()> {
    Sql::new("DELETE FROM assignments WHERE id = ?").bind(id).run(tx).await.map(drop)
}

/// This does not check who may see the assignment.
pub async fn find(conn: &mut Conn, id: &str) -> Result<Option<Assignment>> {
    Sql::new(SELECT).push("WHERE a.id = ?").bind(id).first(conn, read).await
}

/// Returns the newest first.
pub async fn of_class(conn: &mut Conn, class: &str) -> Result<Vec<Assignment>> {
    Sql::new(SELECT)
        .push("WHERE a.guild_id = ? ORDER BY a.created_at DESC, a.id")
        .bind(class)
        .all(conn, read)
        .await
}

/// Returns the assignments of every class in which this person is a pupil, newest first.
pub async fn set_for(conn: &mut Conn, pupil: &UserId, limit: i64) -> Result<Vec<Assignment>> {
    Sql::new(SELECT)
        .push("WHERE a.guild_id IN (SELECT m.guild_id FROM guild_members m JOIN pupils p ON p.guild_id = m.guild_id AND p.user_id = m.user_id
               WHERE m.user_id = ? AND m.manages = 0 AND m.joined_at IS NOT NULL)")
        .push("ORDER BY a.created_at DESC, a.id LIMIT ?")
        .bind(pupil)
        .bind(limit)
        .all(conn, read)
        .await
}

fn read(row: &mut Row) -> Result<Assignment> {
    Ok(Assignment {
        id: row.get("id")?,
        class_id: row.get("guild_id")?,
        title: row.get("title")?,
        brief: row.get("brief")?,
        due_at: row.get("due_at")?,
        zone: row.get("zone")?,
        world_id: row.get("world_id")?,
        created_at: row.get("created_at")?,
    })
}
