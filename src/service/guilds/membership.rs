use super::manage::require_a_manager;
use super::{Guild, Member, known, record};
use crate::domain::{Actor, NotAllowed, Result, SiteRole};
use crate::service::{App, Page, PageRequest, classes, now};
use crate::store::audit::AuditAction;
use crate::store::notifications::NoticeKind;
use crate::store::{guilds, pupils};

/// Lists the guilds that the actor has joined or is invited to, newest first.
pub async fn mine(app: &App, actor: &Actor, page: &PageRequest) -> Result<Page<Guild>> {
    guilds::of_user(&mut app.db.read().await?, &actor.id, page).await
}

/// Someone only invited sees who runs it, and only managers see who else is invited.
/// Only an institution that runs it sees who has a guardian's consent, and only a class's managers get roster names.
pub async fn guild(app: &App, actor: &Actor, id: &str) -> Result<(Guild, Vec<Member>)> {
    let mut conn = app.db.read().await?;
    let guild = known(&mut conn, actor, id).await?;
    let mut members = guilds::members(&mut conn, id).await?;
    members.retain(|member| guild.manages || member.manages || (guild.has_joined && member.has_joined));
    let oversees = guild.manages && matches!(actor.role, SiteRole::Institution | SiteRole::Admin);
    let is_teaching = classes::is_teaching(&guild, actor);
    let records = if is_teaching { pupils::of_class(&mut conn, id, now()).await? } else { Vec::new() };
    for member in &mut members {
        if let Some(record) = records.iter().find(|record| record.id == member.id) {
            member.name = record.roster_name.clone();
        }
        member.is_made_here &= member.role == SiteRole::Learner && (is_teaching || member.id == actor.id);
        if !(oversees && member.has_joined) {
            // A manager must know who could teach.
            let could_teach = guild.manages && member.has_joined && member.role.teaches();
            member.role = if could_teach { member.role } else { SiteRole::Writer };
            (member.has_consent, member.is_consent_withdrawn, member.has_guardian) = (false, false, false);
        }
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
        classes::settle(&mut tx, id).await?;
    }
    tx.commit().await
}

/// Leaves a guild, or declines an invitation. When the last member leaves, the guild and its grants are deleted.
/// A class keeps its record of a pupil who leaves, and one whose account it made cannot leave.
pub async fn leave(app: &App, actor: &Actor, id: &str) -> Result<()> {
    let mut tx = app.db.write_private().await?;
    let guild = known(&mut tx, actor, id).await?;
    let records = pupils::of_class(&mut tx, id, now()).await?;
    let as_pupil = records.iter().find(|pupil| pupil.id == actor.id && guild.has_joined);
    if as_pupil.is_some_and(|pupil| pupil.is_made_here) {
        return Err(NotAllowed::MadeByClass.into());
    }
    if guild.has_joined && guild.members == 1 {
        guilds::remove(&mut tx, id).await?;
    } else {
        guilds::remove_member(&mut tx, id, &actor.id).await?;
        require_a_manager(&mut tx, id).await?;
        classes::settle(&mut tx, id).await?;
        if as_pupil.is_some() && guild.is_class {
            classes::tell_managers(&mut tx, id, NoticeKind::PupilLeft, Some(&actor.id), &guild.name).await?;
        }
    }
    record(&mut tx, AuditAction::GuildLeave, actor, &guild, Some(&actor.id)).await?;
    tx.commit().await
}
