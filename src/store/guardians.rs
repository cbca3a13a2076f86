//! Who named a learner's guardian, and who recorded their consent.

use super::sql::{Row, Sql};
use super::{Conn, Tx};
use crate::domain::{Millis, Result, UserId};

/// This stands for the class when an `ADMIN` names a guardian.
pub const BY_THE_SITE: &str = "site";

#[derive(Clone, Debug, Default)]
pub struct Guardianship {
    /// This is the class whose manager named the guardian. It is `None` if the learner did.
    pub named_in: Option<String>,
    /// The guardian has a link that still works.
    pub is_asked: bool,
    /// This person recorded the present consent from paper.
    pub recorded_by: Option<UserId>,
    /// That record ended a withdrawal.
    pub was_withdrawn: bool,
}

/// These are columns of `users u`. They take the present time.
pub(super) const COLUMNS: &str = "u.guardian_named_in, u.consent_recorded_by, u.consent_was_withdrawn,
    (SELECT COUNT(*) FROM single_use_links l
     WHERE l.user_id = u.id AND l.purpose = 'give_consent' AND l.expires_at > ?) AS is_asked";

pub async fn of(conn: &mut Conn, learner: &UserId, now: Millis) -> Result<Guardianship> {
    let sql = Sql::new("SELECT").push(COLUMNS).push("FROM users u WHERE u.id = ?").bind(now).bind(learner);
    Ok(sql.first(conn, |row| read(row)).await?.unwrap_or_default())
}

pub async fn note_naming(tx: &mut Tx, learner: &UserId, class: Option<&str>) -> Result<()> {
    Sql::new("UPDATE users SET guardian_named_in = ? WHERE id = ?")
        .bind(class)
        .bind(learner)
        .run(tx)
        .await
        .map(drop)
}

pub async fn note_record(
    tx: &mut Tx,
    learner: &UserId,
    by: Option<&UserId>,
    was_withdrawn: bool,
) -> Result<()> {
    let sql = Sql::new("UPDATE users SET consent_recorded_by = ?, consent_was_withdrawn = ? WHERE id = ?");
    sql.bind(by).bind(was_withdrawn).bind(learner).run(tx).await.map(drop)
}

/// Returns the learners who lack consent, and yet have work or a response that is public or in review.
pub async fn shown_without_consent(conn: &mut Conn) -> Result<Vec<UserId>> {
    Sql::new(
        "SELECT u.id FROM users u WHERE u.role = 'LEARNER' AND u.consent_at IS NULL AND (
           EXISTS (SELECT 1 FROM responses r WHERE r.author_id = u.id AND r.state = 'approved')
           OR EXISTS (SELECT 1 FROM items i LEFT JOIN submissions s ON s.id = i.submission_id AND s.closed_at IS NULL
             WHERE (i.owner_id = u.id OR i.creator_id = u.id) AND (s.id IS NOT NULL OR i.is_public = 1)))",
    )
    .values(conn)
    .await
}

pub(super) fn read(row: &Row) -> Result<Guardianship> {
    Ok(Guardianship {
        named_in: row.get("guardian_named_in")?,
        is_asked: row.get("is_asked")?,
        recorded_by: row.get("consent_recorded_by")?,
        was_withdrawn: row.get("consent_was_withdrawn")?,
    })
}
