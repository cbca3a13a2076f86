//! What a guild has as a class: accounts made for it, a code to join by, and teachers' access to handed-in work.

use serde::{Deserialize, Serialize};

use super::sql::{Row, Sql};
use super::{Conn, Tx};
use crate::domain::{ItemId, Millis, Result, UserId};

crate::old_name!(use give_sight = let_teacher_read);
crate::old_name!(use end_lapsed_sight = revoke_lapsed_grants);

/// The last three fields count only the pupils who are learners.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Summary {
    pub id: String,
    pub name: String,
    pub pupils: i64,
    pub learners: i64,
    pub with_consent: i64,
    pub withdrawn: i64,
}

/// Returns the newest first.
pub async fn managed_by(conn: &mut Conn, user: &UserId) -> Result<Vec<Summary>> {
    Sql::new(
        "SELECT g.id, g.name, COUNT(u.id) AS pupils, COUNT(CASE WHEN u.role = 'LEARNER' THEN 1 END) AS learners,
           COUNT(CASE WHEN u.role = 'LEARNER' THEN u.consent_at END) AS with_consent,
           COUNT(CASE WHEN u.role = 'LEARNER' AND u.consent_withdrawn = 1 THEN 1 END) AS withdrawn
         FROM guild_members own JOIN guilds g ON g.id = own.guild_id
         LEFT JOIN guild_members m ON m.guild_id = g.id AND m.manages = 0 AND m.joined_at IS NOT NULL
         LEFT JOIN pupils p ON p.guild_id = g.id AND p.user_id = m.user_id
         LEFT JOIN users u ON u.id = p.user_id
         WHERE own.user_id = ? AND own.manages = 1 AND EXISTS (SELECT 1 FROM users teacher
           WHERE teacher.id = own.user_id AND teacher.role IN ('TEACHER', 'INSTITUTION', 'ADMIN'))
         GROUP BY g.id, g.name, g.created_at ORDER BY g.created_at DESC, g.id",
    )
    .bind(user)
    .all(conn, |row| {
        Ok(Summary { id: row.get("id")?, name: row.get("name")?, pupils: row.get("pupils")?, learners: row.get("learners")?, with_consent: row.get("with_consent")?, withdrawn: row.get("withdrawn")? })
    })
    .await
}

pub async fn note_maker(tx: &mut Tx, pupil: &UserId, maker: &UserId, class: &str) -> Result<()> {
    Sql::new("UPDATE users SET made_by = ?, made_in = ? WHERE id = ?")
        .bind(maker)
        .bind(class)
        .bind(pupil)
        .run(tx)
        .await
        .map(drop)
}

pub async fn count_made_by(conn: &mut Conn, maker: &UserId) -> Result<i64> {
    Sql::new("SELECT COUNT(*) FROM users WHERE made_by = ?").bind(maker).value(conn).await
}

/// `code` pairs the code with its expiry time.
pub async fn set_code(tx: &mut Tx, class: &str, code: Option<&(String, Millis)>) -> Result<()> {
    let sql = Sql::new("UPDATE guilds SET join_code = ?, join_code_expires_at = ? WHERE id = ?");
    sql.bind(code.map(|code| &code.0)).bind(code.map(|code| code.1)).bind(class).run(tx).await.map(drop)
}

pub async fn code_of(conn: &mut Conn, class: &str, now: Millis) -> Result<Option<(String, Millis)>> {
    let sql = Sql::new(
        "SELECT join_code, join_code_expires_at FROM guilds WHERE id = ? AND join_code_expires_at > ?",
    );
    sql.bind(class).bind(now).first(conn, |row| Ok((row.take()?, row.take()?))).await
}

pub async fn with_code(conn: &mut Conn, code: &str, now: Millis) -> Result<Option<String>> {
    Sql::new("SELECT id FROM guilds WHERE join_code = ? AND join_code_expires_at > ?")
        .bind(code)
        .bind(now)
        .first(conn, Row::take)
        .await
}

/// Gives a manager `member` on what the class's pupils have handed in, or on `only` one such item. It lowers no role.
/// Returns the items on which the manager gained the role.
pub async fn let_teacher_read(
    tx: &mut Tx,
    class: &str,
    manager: &UserId,
    only: Option<&ItemId>,
    at: Millis,
) -> Result<Vec<ItemId>> {
    let sql = Sql::new(
        "INSERT INTO grants (item_id, user_id, role, created_at, class_id)
         SELECT p.item_id, ?, 'member', ?, a.guild_id FROM assignments a CROSS JOIN pieces p CROSS JOIN guild_members m CROSS JOIN items i
         WHERE a.guild_id = ? AND p.assignment_id = a.id AND p.handed_in_revision IS NOT NULL AND m.guild_id = a.guild_id
           AND m.user_id = p.user_id AND m.joined_at IS NOT NULL AND i.id = p.item_id AND i.owner_id = p.user_id AND p.user_id <> ?",
    );
    let sql = sql.bind(manager).bind(at).bind(class).bind(manager).when("AND p.item_id = ?", only).push(
        "ON CONFLICT (item_id, user_id) DO UPDATE SET role = 'member', class_id = excluded.class_id WHERE grants.role = 'viewer' RETURNING item_id",
    );
    tx.concerns.user(manager);
    sql.values(tx).await
}

/// Revokes the class's grants to anyone who has stopped teaching it, and on work that was taken back or whose writer
/// has left.
pub async fn revoke_lapsed_grants(tx: &mut Tx, class: &str) -> Result<()> {
    let sql = Sql::new(
        "DELETE FROM grants WHERE class_id = ? AND NOT EXISTS (
           SELECT 1 FROM pieces p CROSS JOIN guild_members pupil CROSS JOIN guild_members manager CROSS JOIN users u
           WHERE u.id = grants.user_id AND u.role IN ('TEACHER', 'ADMIN') AND p.handed_in_revision IS NOT NULL
             AND p.item_id = grants.item_id AND pupil.guild_id = grants.class_id AND pupil.user_id = p.user_id
             AND manager.guild_id = grants.class_id AND manager.user_id = grants.user_id AND manager.manages = 1)
         RETURNING user_id",
    );
    for manager in sql.bind(class).values::<UserId>(tx).await? {
        tx.concerns.user(&manager);
    }
    Ok(())
}

/// Returns the revision of this item that was handed in to a class that this person teaches.
pub(crate) async fn handed_in_to(conn: &mut Conn, item: &ItemId, teacher: &UserId) -> Result<Option<i64>> {
    Sql::new(
        "SELECT p.handed_in_revision FROM pieces p CROSS JOIN assignments a CROSS JOIN guild_members pupil
           CROSS JOIN guild_members manager CROSS JOIN users u
         WHERE p.item_id = ? AND p.handed_in_revision IS NOT NULL AND a.id = p.assignment_id
           AND pupil.guild_id = a.guild_id AND pupil.user_id = p.user_id AND pupil.joined_at IS NOT NULL
           AND manager.guild_id = a.guild_id AND manager.user_id = ? AND manager.manages = 1
           AND u.id = manager.user_id AND u.id <> p.user_id AND u.role IN ('TEACHER', 'ADMIN')",
    )
    .bind(item)
    .bind(teacher)
    .first(conn, Row::take)
    .await
}

/// A guild that is marked stays a class, whoever manages it.
pub(crate) async fn mark(tx: &mut Tx, guild: &str) -> Result<()> {
    Sql::new("UPDATE guilds SET is_class = 1 WHERE id = ? AND is_class = 0")
        .bind(guild)
        .run(tx)
        .await
        .map(drop)
}

pub(crate) async fn is_marked(conn: &mut Conn, guild: &str) -> Result<bool> {
    Sql::new("SELECT COUNT(*) FROM guilds WHERE id = ? AND is_class = 1").bind(guild).value(conn).await
}

/// Returns the classes in which a teacher cannot read something that was handed in.
pub(crate) async fn with_unseen_work(conn: &mut Conn) -> Result<Vec<String>> {
    Sql::new(
        "SELECT DISTINCT m.guild_id FROM users u CROSS JOIN guild_members m CROSS JOIN assignments a CROSS JOIN pieces p
           CROSS JOIN guild_members pupil
         WHERE u.role IN ('TEACHER', 'ADMIN') AND m.user_id = u.id AND m.manages = 1 AND a.guild_id = m.guild_id
           AND p.assignment_id = a.id AND p.handed_in_revision IS NOT NULL AND p.user_id <> u.id
           AND pupil.guild_id = m.guild_id AND pupil.user_id = p.user_id AND pupil.joined_at IS NOT NULL
           AND NOT EXISTS (SELECT 1 FROM grants g WHERE g.item_id = p.item_id AND g.user_id = u.id AND g.role <> 'viewer')",
    )
    .values(conn)
    .await
}
