use super::{Guild, Member};
use super::{MOST_MEMBERS, known, managed, record};
use crate::content::secret;
use crate::domain::{Actor, Error, Result, SiteRole, UserId, WrongState, text};
use crate::service::sharing::{self, People};
use crate::service::throttle::{self, Limit};
use crate::service::{App, HOUR, now};
use crate::store::audit::AuditAction;
use crate::store::notifications::{self, Notice, NoticeKind};
use crate::store::{Conn, Tx, classes, guilds, items, last_changes};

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

/// Removes a member, or takes back an invitation.
pub async fn remove_member(app: &App, actor: &Actor, id: &str, user: &UserId) -> Result<()> {
    let mut tx = app.db.write_private().await?;
    let guild = managed(&mut tx, actor, id).await?;
    if as_seen_by_member(&mut tx, id, user).await?.has_joined {
        tell(&mut tx, actor, user, NoticeKind::GuildLost, &guild.name).await?;
    }
    guilds::remove_member(&mut tx, id, user).await?;
    classes::revoke_lapsed_grants(&mut tx, id).await?;
    require_a_manager(&mut tx, id).await?;
    record(&mut tx, AuditAction::GuildLeave, actor, &guild, Some(user)).await?;
    tx.commit().await
}

pub async fn set_manager(app: &App, actor: &Actor, id: &str, user: &UserId, manages: bool) -> Result<()> {
    let mut tx = app.db.write_private().await?;
    let guild = managed(&mut tx, actor, id).await?;
    match as_seen_by_member(&mut tx, id, user).await? {
        theirs if !theirs.has_joined => return Err(Error::NotFound),
        theirs if theirs.manages == manages => return Ok(()),
        _ => {}
    }
    let members = guilds::members(&mut tx, id).await?;
    let can_now_read = |member: &&Member| {
        manages && member.id == *user && !member.manages && member.role == SiteRole::Institution
    };
    if let Some(institution) = members.iter().find(can_now_read) {
        let (actor_id, reason) = (Some(institution.id.clone()), Some(guild.name.clone()));
        let notice = Notice { kind: NoticeKind::GuildOverseen, item_id: None, actor_id, reason, at: now() };
        for member in members.iter().filter(|member| member.has_joined && member.id != *user) {
            notifications::add(&mut tx, &member.id, &notice).await?;
        }
    }
    guilds::admit(&mut tx, id, user, manages, now()).await?;
    classes::revoke_lapsed_grants(&mut tx, id).await?;
    if members
        .iter()
        .any(|member| manages && member.id == *user && !member.manages && member.role != SiteRole::Learner)
    {
        show_handed_in_work(&mut tx, &guild, user).await?;
    }
    require_a_manager(&mut tx, id).await?;
    record(&mut tx, AuditAction::GuildUpdate, actor, &guild, Some(user)).await?;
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

/// Lets a new manager read the class's handed-in work. Each pupil concerned gets one notice.
async fn show_handed_in_work(tx: &mut Tx, class: &Guild, manager: &UserId) -> Result<()> {
    let shown = classes::let_teacher_read(tx, &class.id, manager, None, now()).await?;
    let mut pupils = std::collections::BTreeSet::new();
    for batch in Vec::from_iter(&shown).chunks(1_000) {
        pupils.extend(items::find_many(tx, batch).await?.into_iter().map(|item| item.owner.id));
    }
    let (actor_id, reason) = (Some(manager.clone()), Some(class.name.clone()));
    let notice = Notice { kind: NoticeKind::WorkSeenBy, item_id: None, actor_id, reason, at: now() };
    notifications::add_for_chapter(tx, &Vec::from_iter(pupils), &notice, None).await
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
