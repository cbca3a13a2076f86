//! Joining a class by its code.

use super::{managers_of, settle, teach};
use crate::content::secret;
use crate::domain::{Actor, Error, Millis, Problem, Result, SiteRole, text};
use crate::service::throttle::{self, Limit};
use crate::service::{App, DAY, HOUR, guilds, now};
use crate::store::audit::AuditAction;
use crate::store::{self, classes, last_changes};

const CODE_LASTS: Millis = 7 * DAY;
const CODE_LENGTH: usize = 8;

/// Someone with a code is shown this before they join.
#[derive(Clone, Debug)]
pub struct Invitation {
    pub class_id: String,
    pub class_name: String,
    pub teachers: Vec<String>,
    pub is_run_by_institution: bool,
}

/// Replaces or removes the class's code. Returns the code and its expiry time.
pub async fn set_code(app: &App, actor: &Actor, id: &str, is_open: bool) -> Result<Option<(String, Millis)>> {
    let mut tx = app.db.write_private().await?;
    let class = teach(&mut tx, actor, id).await?;
    let code = is_open.then(|| (secret::id()[..CODE_LENGTH].to_uppercase(), now() + CODE_LASTS));
    if is_open || classes::code_of(&mut tx, id, now()).await?.is_some() {
        last_changes::note(&mut tx, &[id], "join_code", Some(&actor.id)).await?;
    }
    classes::set_code(&mut tx, id, code.as_ref()).await?;
    guilds::record(&mut tx, AuditAction::GuildJoinCode, actor, &class, None).await?;
    tx.commit().await.map(|()| code)
}

/// Looks up a code, ignoring case, spaces and hyphens, and reading O as 0, and I and L as 1.
pub async fn invitation(app: &App, actor: &Actor, code: &str) -> Result<Invitation> {
    throttle::spend(app, &[Limit::new(&format!("join code {}", actor.id), 30, HOUR)]).await?;
    let code = code.to_uppercase().replace([' ', '-'], "").replace('O', "0").replace(['I', 'L'], "1");
    let (mut conn, unknown) = (app.db.read().await?, Error::invalid("join_code", Problem::NoSuchCode));
    let id = classes::with_code(&mut conn, &code, now()).await?.ok_or(unknown.clone())?;
    let (class_id, class_name) = store::guilds::names(&mut conn, &[&id]).await?.pop().ok_or(unknown)?;
    let teachers = managers_of(&mut conn, &id).await?;
    let is_run_by_institution = teachers.iter().any(|teacher| teacher.role == SiteRole::Institution);
    Ok(Invitation {
        class_id,
        class_name,
        is_run_by_institution,
        teachers: teachers.into_iter().map(|teacher| teacher.name).collect(),
    })
}

/// Returns the class's id. Joining again changes nothing.
pub async fn join(app: &App, actor: &Actor, code: &str) -> Result<String> {
    let id = invitation(app, actor, code).await?.class_id;
    let mut tx = app.db.write_private().await?;
    store::guilds::invite(&mut tx, &id, &actor.id).await?;
    let class = guilds::known(&mut tx, actor, &id).await?;
    if !class.has_joined {
        store::guilds::admit(&mut tx, &id, &actor.id, false, now()).await?;
        text::at_most("pupils", class.members as usize + 1, guilds::MOST_MEMBERS)?;
        guilds::record(&mut tx, AuditAction::GuildJoin, actor, &class, Some(&actor.id)).await?;
        // Whoever uses the code comes as a pupil, even if they teach elsewhere.
        store::pupils::enter(&mut tx, &id, Some(&actor.id)).await?;
        settle(&mut tx, &id).await?;
    }
    tx.commit().await.map(|()| id)
}
