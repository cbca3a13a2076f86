use super::page::SortKey;
use super::sql::{Row, Sql, columns, json};
use super::{Conn, Page, PageRequest, Tx};
use crate::domain::{Actor, Limits, Millis, Named, Owner, Result, SiteRole, UserId};
use crate::i18n::Locale;

/// A user has everything about an account except its password.
#[derive(Clone, Debug, PartialEq)]
pub struct User {
    pub id: UserId,
    pub username: String,
    pub name: String,
    /// This is empty for an account without an address.
    pub email: String,
    pub role: SiteRole,
    pub suspended: bool,
    pub consent_at: Option<Millis>,
    /// Consent was taken back, and has not been given since.
    pub is_consent_withdrawn: bool,
    /// Readers see this pen name, once one has been approved.
    pub approved_name: Option<String>,
    pub guardian_email: Option<String>,
    pub limits: Limits,
    pub created_at: Millis,
    pub chosen_language: Option<String>,
    /// This is the browser's language at the last sign-in.
    pub browser_language: Option<String>,
}

impl User {
    /// Makes an account that is not stored yet, and has no email address.
    pub fn new(username: String, name: String, role: SiteRole, at: Millis) -> Self {
        Self {
            id: UserId(crate::content::secret::id()),
            name: if name.is_empty() { username.clone() } else { name },
            username,
            email: String::new(),
            role,
            suspended: false,
            consent_at: None,
            is_consent_withdrawn: false,
            approved_name: None,
            guardian_email: None,
            limits: Limits::default(),
            chosen_language: None,
            browser_language: None,
            created_at: at,
        }
    }

    /// The column is unique, so an account without an address has its id there.
    fn stored_email(&self) -> &str {
        if self.email.is_empty() { &self.id.0 } else { &self.email }
    }

    pub fn actor(&self) -> Actor {
        Actor {
            id: self.id.clone(),
            username: self.username.clone(),
            name: self.name.clone(),
            role: self.role,
            guise: None,
        }
    }

    /// Returns the language for mail, and for anything else written outside the person's own requests.
    pub fn locale(&self) -> Locale {
        Locale::negotiate(self.chosen_language.as_deref().or(self.browser_language.as_deref()))
    }

    pub fn public_name(&self) -> &str {
        self.approved_name.as_deref().unwrap_or(&self.username)
    }

    pub fn owner(&self) -> Owner {
        Owner {
            public_name: self.public_name().to_owned(),
            id: self.id.clone(),
            name: self.name.clone(),
            role: self.role,
            has_consent: self.consent_at.is_some(),
            limits: self.limits.clone(),
        }
    }
}

const COLUMNS: &str =
    "id, username, name, email, role, suspended, consent_at, guardian_email, limits, created_at,
    chosen_language, browser_language, consent_withdrawn, approved_name FROM users";

pub async fn add(tx: &mut Tx, user: &User, password_hash: &str) -> Result<()> {
    let row = columns![
        "id" => user.id,
        "username" => user.username,
        "username_key" => user.username.to_lowercase(),
        "name" => user.name,
        "email" => user.stored_email(),
        "guardian_email" => user.guardian_email,
        "browser_language" => user.browser_language,
        "password_hash" => password_hash,
        "role" => user.role.name(),
        "created_at" => user.created_at,
    ];
    Sql::insert("users", row).run(tx).await.map(drop)
}

pub async fn update(tx: &mut Tx, user: &User) -> Result<()> {
    Sql::new(
        "UPDATE users SET name = ?, email = ?, role = ?, suspended = ?, consent_at = ?,
         guardian_email = ?, limits = ?,
         chosen_language = ?, browser_language = ?, consent_withdrawn = ? WHERE id = ?",
    )
    .bind(&user.name)
    .bind(user.stored_email())
    .bind(user.role.name())
    .bind(user.suspended)
    .bind(user.consent_at)
    .bind(&user.guardian_email)
    .bind(json(&user.limits)?)
    .bind(&user.chosen_language)
    .bind(&user.browser_language)
    .bind(user.is_consent_withdrawn)
    .bind(&user.id)
    .run(tx)
    .await
    .map(drop)
}

pub async fn find(conn: &mut Conn, id: &UserId) -> Result<Option<User>> {
    Sql::new("SELECT").push(COLUMNS).push("WHERE id = ? AND erased = 0").bind(id).first(conn, read).await
}

/// Matches a username or an email address, ignoring case. A username cannot contain `@`, so the two never collide.
pub async fn find_by_login(conn: &mut Conn, login: &str) -> Result<Option<User>> {
    let key = login.trim().to_lowercase();
    Sql::new("SELECT")
        .push(COLUMNS)
        .push("WHERE (username_key = ? OR email = ?) AND erased = 0")
        .bind(&key)
        .bind(&key)
        .first(conn, read)
        .await
}

/// Looks for `text` in usernames, pen names and addresses, and returns the newest first.
pub async fn search(
    conn: &mut Conn,
    text: &str,
    role: Option<SiteRole>,
    page: &PageRequest,
) -> Result<Page<User>> {
    let sort = SortKey { key: "created_at", id: "id", descending: true };
    let pattern = format!("%{}%", literal(text));
    Sql::new("")
        .select_sorted(sort)
        .push(COLUMNS)
        .push("WHERE erased = 0 AND LOWER(username || ' ' || name || ' ' || email) LIKE LOWER(?) ESCAPE '!'")
        .bind(pattern)
        .when("AND role = ?", role.map(Named::name))
        .page(conn, sort, page, read)
        .await
}

pub async fn beginning_with(conn: &mut Conn, text: &str, limit: i64) -> Result<Vec<User>> {
    let sql = Sql::new("SELECT")
        .push(COLUMNS)
        .push("WHERE username_key LIKE ? ESCAPE '!' AND suspended = 0 ORDER BY username_key LIMIT ?");
    sql.bind(format!("{}%", literal(&text.to_lowercase()))).bind(limit).all(conn, read).await
}

pub async fn find_many(conn: &mut Conn, ids: &[&UserId]) -> Result<Vec<User>> {
    if ids.is_empty() {
        return Ok(Vec::new());
    }
    Sql::new("SELECT").push(COLUMNS).push("WHERE id IN").list(ids).all(conn, read).await
}

/// Escapes the text so that it matches only itself in a `LIKE` pattern.
fn literal(text: &str) -> String {
    text.trim().replace('!', "!!").replace('%', "!%").replace('_', "!_")
}

pub async fn password_hash(conn: &mut Conn, id: &UserId) -> Result<String> {
    Sql::new("SELECT password_hash FROM users WHERE id = ?").bind(id).value(conn).await
}

pub async fn set_password_hash(tx: &mut Tx, id: &UserId, hash: &str) -> Result<()> {
    Sql::new("UPDATE users SET password_hash = ?, must_change_password = 0 WHERE id = ?")
        .bind(hash)
        .bind(id)
        .run(tx)
        .await
        .map(drop)
}

pub async fn require_new_password(tx: &mut Tx, id: &UserId) -> Result<()> {
    Sql::new("UPDATE users SET must_change_password = 1 WHERE id = ?").bind(id).run(tx).await.map(drop)
}

pub async fn count(conn: &mut Conn) -> Result<i64> {
    Sql::new("SELECT COUNT(*) FROM users WHERE erased = 0").value(conn).await
}

pub async fn count_active_admins(conn: &mut Conn) -> Result<i64> {
    Sql::new("SELECT COUNT(*) FROM users WHERE role = 'ADMIN' AND suspended = 0").value(conn).await
}

pub async fn names(conn: &mut Conn, ids: &[&UserId]) -> Result<Vec<(UserId, String)>> {
    if ids.is_empty() {
        return Ok(Vec::new());
    }
    Sql::new("SELECT id, name FROM users WHERE id IN")
        .list(ids)
        .all(conn, |row| Ok((row.take()?, row.take()?)))
        .await
}

/// Returns the names that readers see. They see none of a learner who lacks consent.
pub async fn public_names(conn: &mut Conn, ids: &[&UserId]) -> Result<Vec<(UserId, String)>> {
    Ok(find_many(conn, ids)
        .await?
        .iter()
        .filter(|user| !user.owner().needs_consent())
        .map(|user| (user.id.clone(), user.public_name().to_owned()))
        .collect())
}

pub async fn approve_name(tx: &mut Tx, id: &UserId) -> Result<()> {
    let was_waiting =
        Sql::new("SELECT COUNT(*) FROM users WHERE id = ? AND name <> COALESCE(approved_name, username)");
    if was_waiting.bind(id).value(tx).await? {
        tx.affects_visitors();
    }
    Sql::new("UPDATE users SET approved_name = name WHERE id = ?").bind(id).run(tx).await.map(drop)
}

/// Returns people with published work whose pen name awaits approval or, given `text`, any who match it.
pub async fn authors(conn: &mut Conn, text: &str, page: &PageRequest) -> Result<Page<User>> {
    let sort = SortKey { key: "created_at", id: "id", descending: true };
    let sql = Sql::new("").select_sorted(sort).push(COLUMNS)
        .push("WHERE erased = 0 AND EXISTS (SELECT 1 FROM items i WHERE i.owner_id = users.id AND i.live_version IS NOT NULL) AND");
    let sql = match text.trim() {
        "" => sql.push("name <> COALESCE(approved_name, username)"),
        text => sql.push("LOWER(username || ' ' || name || ' ' || COALESCE(approved_name, '')) LIKE LOWER(?) ESCAPE '!'").bind(format!("%{}%", literal(text))),
    };
    sql.page(conn, sort, page, read).await
}

pub async fn has_published(conn: &mut Conn, id: &UserId) -> Result<bool> {
    Sql::new("SELECT COUNT(*) FROM items WHERE owner_id = ? AND live_version IS NOT NULL")
        .bind(id)
        .value(conn)
        .await
}

fn read(row: &mut Row) -> Result<User> {
    Ok(User {
        id: row.get("id")?,
        username: row.get("username")?,
        name: row.get("name")?,
        email: Some(row.get::<String>("email")?).filter(|email| email.contains('@')).unwrap_or_default(),
        role: row.get("role")?,
        suspended: row.get("suspended")?,
        consent_at: row.get("consent_at")?,
        guardian_email: row.get("guardian_email")?,
        limits: row.get_json("limits")?,
        created_at: row.get("created_at")?,
        chosen_language: row.get("chosen_language")?,
        browser_language: row.get("browser_language")?,
        is_consent_withdrawn: row.get("consent_withdrawn")?,
        approved_name: row.get("approved_name")?,
    })
}

/// Returns those of `roles` that at least one unsuspended account has.
pub async fn roles_held(conn: &mut Conn, roles: &[SiteRole]) -> Result<Vec<SiteRole>> {
    Sql::new("SELECT DISTINCT role FROM users WHERE suspended = 0 AND role IN")
        .list(roles.iter().map(|role| role.name()))
        .values(conn)
        .await
}

pub(crate) async fn active_admins(conn: &mut Conn) -> Result<Vec<UserId>> {
    Sql::new("SELECT id FROM users WHERE role = 'ADMIN' AND suspended = 0").values(conn).await
}
