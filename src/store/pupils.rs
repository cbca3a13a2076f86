//! The school's record of each pupil of a class. Only the class's managers and an `ADMIN` may be shown it.

use super::guardians::{self, Guardianship};
use super::sql::{Sql, columns};
use super::{Conn, Tx};
use crate::domain::{Millis, Result, SiteRole, UserId};

#[derive(Clone, Debug)]
pub struct PupilRecord {
    pub id: UserId,
    pub roster_name: String,
    pub pen_name: String,
    pub username: String,
    pub role: SiteRole,
    pub has_left: bool,
    /// The pupil's learner account was made for this class.
    pub is_made_here: bool,
    /// The pupil has not yet chosen a password in place of their card's.
    pub has_unused_card: bool,
    pub has_consent: bool,
    pub is_consent_withdrawn: bool,
    pub guardian: Option<String>,
    pub guardianship: Guardianship,
}

/// Includes those who have left, but nobody who now manages the class.
pub async fn of_class(conn: &mut Conn, class: &str, now: Millis) -> Result<Vec<PupilRecord>> {
    Sql::new("SELECT")
        .push(guardians::COLUMNS)
        .push(
            ", u.id, p.roster_name, u.name, u.username, u.role, m.joined_at, u.made_in, u.must_change_password,
               u.consent_at, u.consent_withdrawn, u.guardian_email
             FROM pupils p JOIN users u ON u.id = p.user_id
             LEFT JOIN guild_members m ON m.guild_id = p.guild_id AND m.user_id = p.user_id
             WHERE p.guild_id = ? AND COALESCE(m.manages, 0) = 0",
        )
        .bind(now)
        .bind(class)
        .all(conn, |row| {
            let role = row.get("role")?;
            Ok(PupilRecord {
                id: row.get("id")?,
                roster_name: row.get("roster_name")?,
                pen_name: row.get("name")?,
                username: row.get("username")?,
                role,
                has_left: row.get::<Option<i64>>("joined_at")?.is_none(),
                is_made_here: role == SiteRole::Learner && row.get::<Option<String>>("made_in")?.as_deref() == Some(class),
                has_unused_card: row.get("must_change_password")?,
                has_consent: row.get::<Option<i64>>("consent_at")?.is_some(),
                is_consent_withdrawn: row.get("consent_withdrawn")?,
                guardian: row.get("guardian_email")?,
                guardianship: guardians::read(row)?,
            })
        })
        .await
}

pub async fn set_name(tx: &mut Tx, class: &str, pupil: &UserId, roster_name: &str) -> Result<()> {
    let row = columns!["guild_id" => class, "user_id" => pupil, "roster_name" => roster_name];
    Sql::upsert("pupils", 2, row).run(tx).await.map(drop)
}

/// Records members under their present pen names, unless they have a record. Without `only`, it leaves out those who
/// could manage the class, since they may be colleagues.
pub async fn enter(tx: &mut Tx, class: &str, only: Option<&UserId>) -> Result<()> {
    let sql = Sql::new(
        "INSERT INTO pupils (guild_id, user_id, roster_name)
         SELECT m.guild_id, u.id, u.name FROM guild_members m JOIN users u ON u.id = m.user_id
         WHERE m.guild_id = ? AND m.manages = 0 AND m.joined_at IS NOT NULL",
    )
    .bind(class);
    let sql = match only {
        Some(pupil) => sql.push("AND u.id = ?").bind(pupil),
        None => sql.push("AND u.role NOT IN ('TEACHER', 'INSTITUTION', 'ADMIN')"),
    };
    sql.push("ON CONFLICT DO NOTHING").run(tx).await.map(drop)
}

/// Returns whether there was a record.
pub async fn remove(tx: &mut Tx, class: &str, pupil: &UserId) -> Result<bool> {
    Ok(Sql::new("DELETE FROM pupils WHERE guild_id = ? AND user_id = ?")
        .bind(class)
        .bind(pupil)
        .run(tx)
        .await?
        > 0)
}
