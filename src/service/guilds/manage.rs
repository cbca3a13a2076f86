use super::{Guild, Member};
use super::{MOST_MEMBERS, known, managed, record, record_changes};
use crate::content::secret;
use crate::domain::{Actor, Error, NotAllowed, Result, SiteRole, UserId, WrongState, text};
use crate::service::sharing::{self, People};
use crate::service::throttle::{self, Limit};
use crate::service::{App, HOUR, classes, now};
use crate::store::audit::{Altered, AuditAction};
use crate::store::notifications::{self, Notice, NoticeKind};
use crate::store::{Conn, Tx, guilds, last_changes, pupils};

/// Returns the guild's id. Its founder is its first manager.
pub async fn create(app: &App, actor: &Actor, name: &str) -> Result<String> {
    let mut tx = app.db.write_private().await?;
    let guild = found(app, &mut tx, actor, name).await?;
    tx.commit().await.map(|()| guild.id)
}

pub(in crate::service) async fn found(app: &App, tx: &mut Tx, actor: &Actor, name: &str) -> Result<Guild> {
    let (id, name) = (secret::id(), text::required_line("name", name, text::MAX_LABEL)?);
    throttle::spend_in(app, tx, &[Limit::new(&format!("guild {}", actor.id), 60, HOUR)]).await?;
    guilds::save(tx, &id, &name, now()).await?;
    guilds::invite(tx, &id, &actor.id).await?;
    guilds::admit(tx, &id, &actor.id, true, now()).await?;
    classes::settle(tx, &id).await?;
    let guild = known(tx, actor, &id).await?;
    record(tx, AuditAction::GuildCreate, actor, &guild, None).await.map(|()| guild)
}

pub async fn rename(app: &App, actor: &Actor, id: &str, name: &str) -> Result<()> {
    let mut tx = app.db.write_private().await?;
    let mut guild = managed(&mut tx, actor, id).await?;
    let name = text::required_line("name", name, text::MAX_LABEL)?;
    if name == guild.name {
        return Ok(());
    }
    last_changes::note(&mut tx, &[id], "name", Some(&actor.id)).await?;
    guild.name = name;
    guilds::save(&mut tx, id, &guild.name, now()).await?;
    record(&mut tx, AuditAction::GuildUpdate, actor, &guild, None).await?;
    tx.commit().await
}

/// The members lose whatever was granted to the guild. No item is changed.
pub async fn delete(app: &App, actor: &Actor, id: &str) -> Result<()> {
    let mut tx = app.db.write_private().await?;
    let guild = managed(&mut tx, actor, id).await?;
    for member in guilds::members(&mut tx, id).await?.iter().filter(|member| member.has_joined) {
        tell(&mut tx, actor, &member.id, NoticeKind::GuildLost, &guild.name).await?;
    }
    guilds::remove(&mut tx, id).await?;
    record(&mut tx, AuditAction::GuildDelete, actor, &guild, None).await?;
    tx.commit().await
}

/// An invitation gives nothing until it is accepted.
pub async fn invite(app: &App, actor: &Actor, id: &str, people: &People) -> Result<()> {
    let mut tx = app.db.write_private().await?;
    let guild = managed(&mut tx, actor, id).await?;
    for user in sharing::resolve(&mut tx, people).await? {
        if guilds::invite(&mut tx, id, &user.id).await? {
            tell(&mut tx, actor, &user.id, NoticeKind::GuildInvited, &guild.name).await?;
            record(&mut tx, AuditAction::GuildInvite, actor, &guild, Some(&user.id)).await?;
        }
    }
    text::at_most("usernames", guilds::members(&mut tx, id).await?.len(), MOST_MEMBERS)?;
    tx.commit().await
}

/// Removes a member with the class's record of them, or the record of one who left, or takes back an invitation.
pub async fn remove_member(app: &App, actor: &Actor, id: &str, user: &UserId) -> Result<()> {
    let mut tx = app.db.write_private().await?;
    let guild = managed(&mut tx, actor, id).await?;
    let has_left =
        pupils::remove(&mut tx, id, user).await? && guilds::find(&mut tx, id, user).await?.is_none();
    if !has_left && as_seen_by_member(&mut tx, id, user).await?.has_joined {
        tell(&mut tx, actor, user, NoticeKind::GuildLost, &guild.name).await?;
    }
    guilds::remove_member(&mut tx, id, user).await?;
    require_a_manager(&mut tx, id).await?;
    classes::settle(&mut tx, id).await?;
    record(&mut tx, AuditAction::GuildLeave, actor, &guild, Some(user)).await?;
    tx.commit().await
}

/// Only a teacher, an institution or an `ADMIN` can manage a class. Promoting either of the first two makes a guild one.
pub async fn set_manager(app: &App, actor: &Actor, id: &str, user: &UserId, manages: bool) -> Result<()> {
    let mut tx = app.db.write_private().await?;
    let guild = managed(&mut tx, actor, id).await?;
    match as_seen_by_member(&mut tx, id, user).await? {
        theirs if !theirs.has_joined => return Err(Error::NotFound),
        theirs if theirs.manages == manages => return Ok(()),
        _ => {}
    }
    let members = guilds::members(&mut tx, id).await?;
    let could_teach = members.iter().any(|member| member.id == *user && member.role.teaches());
    if manages && !could_teach && crate::store::classes::is_marked(&mut tx, id).await? {
        return Err(NotAllowed::ClassManager.into());
    }
    let now_oversees = |member: &&Member| {
        manages && member.id == *user && !member.manages && member.role == SiteRole::Institution
    };
    if let Some(institution) = members.iter().find(now_oversees) {
        let (actor_id, reason) = (Some(institution.id.clone()), Some(guild.name.clone()));
        let notice = Notice { kind: NoticeKind::GuildOverseen, item_id: None, actor_id, reason, at: now() };
        for member in members.iter().filter(|member| member.has_joined && member.id != *user) {
            notifications::add(&mut tx, &member.id, &notice).await?;
        }
    }
    guilds::admit(&mut tx, id, user, manages, now()).await?;
    require_a_manager(&mut tx, id).await?;
    let changes =
        vec![Altered { field: "manages".to_owned(), from: (!manages).to_string(), to: manages.to_string() }];
    record_changes(&mut tx, AuditAction::GuildUpdate, actor, &guild, Some(user), changes).await?;
    classes::settle(&mut tx, id).await?;
    tx.commit().await
}

/// If the member has been removed since the page was drawn, the refusal says by whom.
async fn as_seen_by_member(tx: &mut Tx, id: &str, user: &UserId) -> Result<Guild> {
    let found = guilds::find(tx, id, user).await?;
    if found.is_none() {
        last_changes::require_unchanged(tx, &[id, &user.0], &["membership"]).await?;
    }
    found.ok_or(Error::NotFound)
}

pub(super) async fn require_a_manager(conn: &mut Conn, id: &str) -> Result<()> {
    if guilds::members(conn, id).await?.iter().any(|member| member.manages) {
        Ok(())
    } else {
        Err(WrongState::LastManager.into())
    }
}

async fn tell(tx: &mut Tx, actor: &Actor, user: &UserId, kind: NoticeKind, guild_name: &str) -> Result<()> {
    let notice = Notice {
        kind,
        item_id: None,
        actor_id: Some(actor.id.clone()),
        reason: Some(guild_name.to_owned()),
        at: now(),
    };
    if *user == actor.id { Ok(()) } else { notifications::add(tx, user, &notice).await }
}
