use super::Member;
use super::{MOST_MEMBERS, known, managed, record};
use crate::content::secret;
use crate::domain::{Actor, Error, Result, SiteRole, UserId, WrongState, text};
use crate::service::sharing::{self, People};
use crate::service::throttle::{self, Limit};
use crate::service::{App, HOUR, now};
use crate::store::audit::Deed;
use crate::store::notifications::{self, Notice, NoticeKind};
use crate::store::{Conn, Tx, guilds};

/// Answers its id. Whoever founds a guild is its first manager.
pub async fn create(app: &App, actor: &Actor, name: &str) -> Result<String> {
    let (id, name) = (secret::id(), text::required_line("name", name, text::MAX_LABEL)?);
    let mut tx = app.db.write_unseen().await?;
    throttle::spend_in(app, &mut tx, &[Limit::new(&format!("guild {}", actor.id), 60, HOUR)]).await?;
    guilds::save(&mut tx, &id, &name, now()).await?;
    guilds::invite(&mut tx, &id, &actor.id).await?;
    guilds::admit(&mut tx, &id, &actor.id, true, now()).await?;
    let guild = known(&mut tx, actor, &id).await?;
    record(&mut tx, Deed::GuildCreate, actor, &guild, None).await?;
    tx.commit().await?;
    Ok(id)
}

pub async fn rename(app: &App, actor: &Actor, id: &str, name: &str) -> Result<()> {
    let mut tx = app.db.write_unseen().await?;
    let mut guild = managed(&mut tx, actor, id).await?;
    guild.name = text::required_line("name", name, text::MAX_LABEL)?;
    guilds::save(&mut tx, id, &guild.name, now()).await?;
    record(&mut tx, Deed::GuildUpdate, actor, &guild, None).await?;
    tx.commit().await
}

/// Its members lose what it was granted. No item is touched.
pub async fn delete(app: &App, actor: &Actor, id: &str) -> Result<()> {
    let mut tx = app.db.write_unseen().await?;
    let guild = managed(&mut tx, actor, id).await?;
    for member in guilds::members(&mut tx, id).await?.iter().filter(|member| member.has_joined) {
        tell(&mut tx, actor, &member.id, NoticeKind::GuildLost, &guild.name).await?;
    }
    guilds::remove(&mut tx, id).await?;
    record(&mut tx, Deed::GuildDelete, actor, &guild, None).await?;
    tx.commit().await
}

/// An invitation gives nothing until it is accepted.
pub async fn invite(app: &App, actor: &Actor, id: &str, people: &People) -> Result<()> {
    let mut tx = app.db.write_unseen().await?;
    let guild = managed(&mut tx, actor, id).await?;
    for user in sharing::resolve(&mut tx, people).await? {
        if guilds::invite(&mut tx, id, &user.id).await? {
            tell(&mut tx, actor, &user.id, NoticeKind::GuildInvited, &guild.name).await?;
            record(&mut tx, Deed::GuildInvite, actor, &guild, Some(&user.id)).await?;
        }
    }
    text::at_most("usernames", guilds::members(&mut tx, id).await?.len(), MOST_MEMBERS)?;
    tx.commit().await
}

/// Or takes an invitation back.
pub async fn remove_member(app: &App, actor: &Actor, id: &str, user: &UserId) -> Result<()> {
    let mut tx = app.db.write_unseen().await?;
    let guild = managed(&mut tx, actor, id).await?;
    if guilds::find(&mut tx, id, user).await?.ok_or(Error::NotFound)?.has_joined {
        tell(&mut tx, actor, user, NoticeKind::GuildLost, &guild.name).await?;
    }
    guilds::remove_member(&mut tx, id, user).await?;
    require_a_manager(&mut tx, id).await?;
    record(&mut tx, Deed::GuildLeave, actor, &guild, Some(user)).await?;
    tx.commit().await
}

pub async fn set_manager(app: &App, actor: &Actor, id: &str, user: &UserId, manages: bool) -> Result<()> {
    let mut tx = app.db.write_unseen().await?;
    let guild = managed(&mut tx, actor, id).await?;
    guilds::find(&mut tx, id, user).await?.filter(|theirs| theirs.has_joined).ok_or(Error::NotFound)?;
    let members = guilds::members(&mut tx, id).await?;
    let gains_sight = |member: &&Member| {
        manages && member.id == *user && !member.manages && member.role == SiteRole::Institution
    };
    if let Some(institution) = members.iter().find(gains_sight) {
        let (actor_id, reason) = (Some(institution.id.clone()), Some(guild.name.clone()));
        let notice = Notice { kind: NoticeKind::GuildOverseen, item_id: None, actor_id, reason, at: now() };
        for member in members.iter().filter(|member| member.has_joined && member.id != *user) {
            notifications::add(&mut tx, &member.id, &notice).await?;
        }
    }
    guilds::admit(&mut tx, id, user, manages, now()).await?;
    require_a_manager(&mut tx, id).await?;
    record(&mut tx, Deed::GuildUpdate, actor, &guild, Some(user)).await?;
    tx.commit().await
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
