//! The people who review.

use super::Conn;
use super::sql::{Row, Sql};
use crate::domain::{ItemId, Named, Result, SiteRole, Submission, UserId};

#[derive(Clone, Debug, PartialEq)]
pub struct Colleague {
    pub id: UserId,
    pub name: String,
    pub role: SiteRole,
}

/// Returns everyone who can work at this desk, sorted by name: its own staff, and every `ADMIN`.
pub async fn able_at(conn: &mut Conn, desk: SiteRole) -> Result<Vec<Colleague>> {
    Sql::new("SELECT id, name, role FROM users WHERE role IN (?, 'ADMIN') AND suspended = 0 AND erased = 0 ORDER BY name, id")
        .bind(desk.name())
        .all(conn, |row| Ok(Colleague { id: row.take()?, name: row.take()?, role: row.take()? }))
        .await
}

/// Returns whom to notify of a desk's work: its own staff or, if it has none, every `ADMIN`.
pub async fn on_duty_at(conn: &mut Conn, desk: SiteRole) -> Result<Vec<UserId>> {
    let able = able_at(conn, desk).await?;
    let has_staff = able.iter().any(|colleague| colleague.role == desk);
    Ok(able
        .into_iter()
        .filter(|colleague| colleague.role == desk || !has_staff)
        .map(|colleague| colleague.id)
        .collect())
}

/// Returns who last judged an earlier round of this version at this desk, if they can still work there.
pub async fn earlier_reviewer(
    conn: &mut Conn,
    item: &ItemId,
    submission: &Submission,
    desk: SiteRole,
) -> Result<Option<UserId>> {
    Sql::new(
        "SELECT u.id FROM submissions s CROSS JOIN decisions d CROSS JOIN users u
         WHERE s.item_id = ? AND s.version = ? AND s.id <> ? AND d.submission_id = s.id AND u.id = d.actor_id
         AND d.step NOT IN ('claim', 'release', 'take_over') AND u.role IN (?, 'ADMIN') AND u.suspended = 0 AND u.erased = 0",
    )
    .bind(item)
    .bind(submission.version)
    .bind(&submission.id)
    .bind(desk.name())
    .at_desk("d.from_status", Some(desk))
    .push("ORDER BY d.id DESC LIMIT 1")
    .first(conn, Row::take)
    .await
}

/// Returns everyone who has judged the item, each with the submission that they judged.
pub async fn judges_of(conn: &mut Conn, item: &ItemId) -> Result<Vec<(UserId, String)>> {
    Sql::new(
        "SELECT DISTINCT d.actor_id, s.id FROM submissions s CROSS JOIN decisions d
         WHERE s.item_id = ? AND d.submission_id = s.id AND d.step NOT IN ('claim', 'release', 'take_over')",
    )
    .bind(item)
    .all(conn, |row| Ok((row.take()?, row.take()?)))
    .await
}
