//! The school's record of each pupil of a class. Only the class's managers and an `ADMIN` may be shown it.

use super::guardians::{self, Guardianship};
use super::sql::{Sql, columns};
use super::{Conn, Tx};
use crate::domain::{Millis, Result, SiteRole, UserId};

#[derive(Clone, Debug)]
pub struct PupilRecord {
    pub id: UserId,
    pub roster_name: String,
    /// This is the name as the roster had it, before any correction.
    pub listed_name: String,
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
            ", u.id, p.roster_name, p.listed_name, u.name, u.username, u.role, m.joined_at, u.made_in, u.must_change_password,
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
                listed_name: row.get("listed_name")?, pen_name: row.get("name")?,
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

pub async fn add(
    tx: &mut Tx,
    class: &str,
    pupil: &UserId,
    [roster_name, listed_name]: [&str; 2],
    at: Millis,
) -> Result<()> {
    let row = columns!["guild_id" => class, "user_id" => pupil, "roster_name" => roster_name, "listed_name" => listed_name, "entered_at" => at];
    Sql::insert("pupils", row).run(tx).await.map(drop)
}

pub async fn set_name(tx: &mut Tx, class: &str, pupil: &UserId, roster_name: &str) -> Result<()> {
    Sql::new("UPDATE pupils SET roster_name = ? WHERE guild_id = ? AND user_id = ?")
        .bind(roster_name)
        .bind(class)
        .bind(pupil)
        .run(tx)
        .await
        .map(drop)
}

/// Returns the full names that an upgrade has taken out of pen names.
pub async fn names_to_shorten(conn: &mut Conn) -> Result<Vec<(UserId, String)>> {
    Sql::new("SELECT id, name_to_shorten FROM users WHERE name_to_shorten IS NOT NULL")
        .all(conn, |row| Ok((row.take()?, row.take()?)))
        .await
}

/// A pen name that the pupil has chosen meanwhile stays.
pub async fn give_first_name(tx: &mut Tx, pupil: &UserId, first_name: &str) -> Result<()> {
    Sql::new(
        "UPDATE users SET name_to_shorten = NULL, name = CASE WHEN name = username THEN ? ELSE name END,
           approved_name = CASE WHEN approved_name = username THEN ? ELSE approved_name END
         WHERE id = ? AND name_to_shorten IS NOT NULL",
    )
    .bind(first_name)
    .bind(first_name)
    .bind(pupil)
    .run(tx)
    .await
    .map(drop)
}

/// Records members under their present pen names, unless they have a record. Without `only`, it leaves out those who
/// could manage the class, since they may be colleagues.
pub async fn enter(tx: &mut Tx, class: &str, only: Option<&UserId>) -> Result<()> {
    let sql = Sql::new(
        "INSERT INTO pupils (guild_id, user_id, roster_name, listed_name, entered_at)
         SELECT m.guild_id, u.id, u.name, u.name, m.joined_at FROM guild_members m JOIN users u ON u.id = m.user_id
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
