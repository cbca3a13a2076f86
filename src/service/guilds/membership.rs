use super::manage::require_a_manager;
use super::{Guild, Member, known, record};
use crate::domain::{Actor, Result, SiteRole};
use crate::service::{App, Page, PageRequest, now};
use crate::store::audit::AuditAction;
use crate::store::{classes, guilds};

/// Lists the guilds that the actor has joined or is invited to, newest first.
pub async fn mine(app: &App, actor: &Actor, page: &PageRequest) -> Result<Page<Guild>> {
    guilds::of_user(&mut app.db.read().await?, &actor.id, page).await
}

/// Someone only invited sees who runs it, and only managers see who else is invited.
/// Only an institution that runs it sees who has a guardian's consent.
pub async fn guild(app: &App, actor: &Actor, id: &str) -> Result<(Guild, Vec<Member>)> {
    let mut conn = app.db.read().await?;
    let guild = known(&mut conn, actor, id).await?;
    let mut members = guilds::members(&mut conn, id).await?;
    members.retain(|member| guild.manages || member.manages || (guild.has_joined && member.has_joined));
    let oversees = guild.manages && matches!(actor.role, SiteRole::Institution | SiteRole::Admin);
    for member in members.iter_mut().filter(|member| !(oversees && member.has_joined)) {
        (member.role, member.has_consent, member.is_consent_withdrawn) = (SiteRole::Writer, false, false);
        (member.has_guardian, member.is_made_here) = (false, false);
    }
    Ok((guild, members))
}

/// Accepts an invitation.
pub async fn join(app: &App, actor: &Actor, id: &str) -> Result<()> {
    let mut tx = app.db.write_private().await?;
    let guild = known(&mut tx, actor, id).await?;
    if !guild.has_joined {
        guilds::admit(&mut tx, id, &actor.id, false, now()).await?;
        record(&mut tx, AuditAction::GuildJoin, actor, &guild, Some(&actor.id)).await?;
    }
    tx.commit().await
}

/// Leaves a guild, or declines an invitation. When the last member leaves, the guild and its grants are deleted.
pub async fn leave(app: &App, actor: &Actor, id: &str) -> Result<()> {
    let mut tx = app.db.write_private().await?;
    let guild = known(&mut tx, actor, id).await?;
    if guild.has_joined && guild.members == 1 {
        guilds::remove(&mut tx, id).await?;
    } else {
        guilds::remove_member(&mut tx, id, &actor.id).await?;
        classes::revoke_lapsed_grants(&mut tx, id).await?;
        require_a_manager(&mut tx, id).await?;
    }
    record(&mut tx, AuditAction::GuildLeave, actor, &guild, Some(&actor.id)).await?;
    tx.commit().await
}
