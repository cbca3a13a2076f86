use super::page::SortKey;
use super::sql::{Row, Sql, columns};
use super::{Conn, Page, PageRequest, Tx};
use crate::domain::{ItemId, ItemType, Millis, Result, SiteRole, Status, UserId};

/// This describes a guild from one person's point of view.
#[derive(Clone, Debug)]
pub struct Guild {
    pub id: String,
    pub name: String,
    pub manages: bool,
    /// This is false while the person is only invited.
    pub has_joined: bool,
    pub members: i64,
    pub is_run_by_institution: bool,
    /// A guild is a class if `SiteRole::teaches` is true of one of its managers, as it always is of a marked class.
    pub is_class: bool,
}

#[derive(Clone, Debug)]
pub struct Member {
    pub id: UserId,
    pub username: String,
    pub name: String,
    pub role: SiteRole,
    pub has_consent: bool,
    pub is_consent_withdrawn: bool,
    pub has_guardian: bool,
    /// The member's account was made for this class.
    pub is_made_here: bool,
    pub manages: bool,
    pub has_joined: bool,
}

const GUILD: &str = "
    g.id, g.name, m.manages, m.joined_at,
    (SELECT COUNT(*) FROM guild_members WHERE guild_id = g.id AND joined_at IS NOT NULL) AS members,
    (SELECT COUNT(*) FROM guild_members o JOIN users u ON u.id = o.user_id
     WHERE o.guild_id = g.id AND o.manages = 1 AND u.role = 'INSTITUTION') AS institutions,
    (SELECT COUNT(*) FROM guild_members o JOIN users u ON u.id = o.user_id
     WHERE o.guild_id = g.id AND o.manages = 1 AND u.role IN ('TEACHER', 'INSTITUTION', 'ADMIN')) AS teachers
    FROM guilds g JOIN guild_members m ON m.guild_id = g.id WHERE m.user_id = ?";

pub async fn save(tx: &mut Tx, id: &str, name: &str, at: Millis) -> Result<()> {
    let sql = Sql::insert("guilds", columns!["id" => id, "name" => name, "created_at" => at]);
    sql.push("ON CONFLICT (id) DO UPDATE SET name = excluded.name").run(tx).await.map(drop)
}

pub async fn remove(tx: &mut Tx, id: &str) -> Result<()> {
    Sql::new("DELETE FROM guilds WHERE id = ?").bind(id).run(tx).await.map(drop)
}

pub async fn names(conn: &mut Conn, ids: &[&String]) -> Result<Vec<(String, String)>> {
    Sql::new("SELECT id, name FROM guilds WHERE id IN")
        .list(ids)
        .all(conn, |row| Ok((row.take()?, row.take()?)))
        .await
}

/// Returns `None` unless the person is a member or is invited.
pub async fn find(conn: &mut Conn, id: &str, user: &UserId) -> Result<Option<Guild>> {
    Sql::new("SELECT").push(GUILD).bind(user).push("AND g.id = ?").bind(id).first(conn, read).await
}

pub async fn of_user(conn: &mut Conn, user: &UserId, page: &PageRequest) -> Result<Page<Guild>> {
    let sort = SortKey { key: "g.created_at", id: "g.id", descending: true };
    Sql::new("").select_sorted(sort).push(GUILD).bind(user).page(conn, sort, page, read).await
}

/// Includes invited people, and returns managers first.
pub async fn members(conn: &mut Conn, guild: &str) -> Result<Vec<Member>> {
    Sql::new(
        "SELECT u.id, u.username, u.name, u.role, u.consent_at, u.consent_withdrawn,
           u.guardian_email, u.made_in, m.manages, m.joined_at
         FROM guild_members m JOIN users u ON u.id = m.user_id WHERE m.guild_id = ? ORDER BY m.manages DESC, u.username_key",
    )
    .bind(guild)
    .all(conn, |row| {
        Ok(Member {
            id: row.get("id")?,
            username: row.get("username")?,
            name: row.get("name")?,
            role: row.get("role")?,
            has_consent: row.get::<Option<i64>>("consent_at")?.is_some(),
is_consent_withdrawn: row.get("consent_withdrawn")?,has_guardian: row.get::<Option<String>>("guardian_email")?.is_some(), is_made_here: row.get::<Option<String>>("made_in")?.as_deref() == Some(guild),
            manages: row.get("manages")?,
            has_joined: row.get::<Option<i64>>("joined_at")?.is_some(),
        })
    })
    .await
}

/// Returns false if the person is already a member or invited.
pub async fn invite(tx: &mut Tx, guild: &str, user: &UserId) -> Result<bool> {
    Ok(Sql::insert("guild_members", columns!["guild_id" => guild, "user_id" => user])
        .push("ON CONFLICT DO NOTHING")
        .run(tx)
        .await?
        > 0)
}

pub async fn admit(tx: &mut Tx, guild: &str, user: &UserId, manages: bool, at: Millis) -> Result<()> {
    let sql = Sql::new(
        "UPDATE guild_members SET manages = ?, joined_at = COALESCE(joined_at, ?) WHERE guild_id = ? AND user_id = ?",
    );
    sql.bind(manages).bind(at).bind(guild).bind(user).run(tx).await.map(drop)
}

pub async fn remove_member(tx: &mut Tx, guild: &str, user: &UserId) -> Result<()> {
    Sql::new("DELETE FROM guild_members WHERE guild_id = ? AND user_id = ?")
        .bind(guild)
        .bind(user)
        .run(tx)
        .await
        .map(drop)
}

pub async fn has_joined_one_managed_by(conn: &mut Conn, member: &UserId, manager: &UserId) -> Result<bool> {
    Sql::new(
        "SELECT COUNT(*) FROM guild_members m JOIN guild_members o ON o.guild_id = m.guild_id
         WHERE m.user_id = ? AND m.joined_at IS NOT NULL AND o.user_id = ? AND o.manages = 1",
    )
    .bind(member)
    .bind(manager)
    .value(conn)
    .await
}

/// This describes something that a member has sent to review. It contains none of their text.
#[derive(Clone, Debug)]
pub struct Progress {
    pub item_id: ItemId,
    pub item_type: ItemType,
    pub owner_name: String,
    pub status: Status,
    /// An approved work may have been unpublished since.
    pub is_public: bool,
    pub submitted_at: Millis,
}

/// Returns the latest submission of each item of a guild's teachers and learners, newest first. A withdrawn one is a
/// draft again, and is left out.
pub async fn submissions(conn: &mut Conn, guild: &str, page: &PageRequest) -> Result<Page<Progress>> {
    let sort = SortKey { key: "s.submitted_at", id: "s.id", descending: true };
    Sql::new("")
        .select_sorted(sort)
        .push(
            "i.id, i.type, COALESCE(p.roster_name, u.name) AS owner_name, i.is_public, v.status, s.submitted_at
             FROM guild_members m JOIN users u ON u.id = m.user_id LEFT JOIN pupils p ON p.guild_id = m.guild_id AND p.user_id = u.id
             JOIN items i ON i.owner_id = u.id
             JOIN submissions s ON s.id = i.submission_id JOIN versions v ON v.item_id = i.id AND v.number = s.version
             WHERE m.guild_id = ? AND m.joined_at IS NOT NULL AND u.role IN ('TEACHER', 'LEARNER')
               AND i.trashed_at IS NULL AND v.status <> 'DRAFT'",
        )
        .bind(guild)
        .page(conn, sort, page, |row| {
            Ok(Progress { item_id: row.get("id")?, item_type: row.get("type")?, owner_name: row.get("owner_name")?, status: row.get("status")?, is_public: row.get("is_public")?, submitted_at: row.get("submitted_at")? })
        })
        .await
}

fn read(row: &mut Row) -> Result<Guild> {
    Ok(Guild {
        id: row.get("id")?,
        name: row.get("name")?,
        manages: row.get("manages")?,
        has_joined: row.get::<Option<i64>>("joined_at")?.is_some(),
        members: row.get("members")?,
        is_run_by_institution: row.get("institutions")?,
        is_class: row.get("teachers")?,
    })
}

/// Returns the teachers and institutions who manage a guild that this person has joined.
pub async fn teachers_of(conn: &mut Conn, learner: &UserId) -> Result<Vec<UserId>> {
    Sql::new(
        "SELECT DISTINCT u.id FROM guild_members m CROSS JOIN guild_members manager CROSS JOIN users u
         WHERE m.user_id = ? AND m.joined_at IS NOT NULL AND manager.guild_id = m.guild_id AND manager.manages = 1
         AND u.id = manager.user_id AND u.role IN ('TEACHER', 'INSTITUTION')",
    )
    .bind(learner)
    .values(conn)
    .await
}

pub(crate) async fn joined_by(conn: &mut Conn, user: &UserId) -> Result<Vec<Guild>> {
    Sql::new("SELECT").push(GUILD).bind(user).push("AND m.joined_at IS NOT NULL").all(conn, read).await
}
