//! Named groups, joined by invitation, to which roles can be granted.

mod institution;
mod manage;
mod membership;

pub use institution::{record_consent, submissions};
pub(super) use manage::found;
pub use manage::{create, delete, invite, remove_member, rename, set_manager};
pub use membership::{guild, join, leave, mine};

use crate::domain::{Actor, Error, NotAllowed, Result, UserId};
use crate::store::audit::{self, AuditAction};
pub use crate::store::guilds::{Guild, Member, Progress};
use crate::store::{Conn, Tx, guilds, last_changes};

pub(super) const MOST_MEMBERS: usize = 2_000;

/// Returns the guild only to its members and to those invited.
pub(super) async fn known(conn: &mut Conn, actor: &Actor, id: &str) -> Result<Guild> {
    match guilds::find(conn, id, &actor.id).await? {
        Some(guild) => Ok(guild),
        None if guilds::names(conn, &[&id.to_owned()]).await?.is_empty() => Err(Error::NotFound),
        None => Err(Error::HIDDEN),
    }
}

async fn managed(conn: &mut Conn, actor: &Actor, id: &str) -> Result<Guild> {
    Ok(Some(known(conn, actor, id).await?).filter(|guild| guild.manages).ok_or(NotAllowed::GuildManager)?)
}

/// Writes the audit entry. A stale page cannot change a membership, or delete a guild, that has changed since.
pub(super) async fn record(
    tx: &mut Tx,
    audit_action: AuditAction,
    actor: &Actor,
    guild: &Guild,
    about: Option<&UserId>,
) -> Result<()> {
    record_changes(tx, audit_action, actor, guild, about, Vec::new()).await
}

async fn record_changes(
    tx: &mut Tx,
    audit_action: AuditAction,
    actor: &Actor,
    guild: &Guild,
    about: Option<&UserId>,
    changes: Vec<audit::Altered>,
) -> Result<()> {
    if let Some(member) = about.filter(|_| audit_action != AuditAction::GuildRenamePupil) {
        last_changes::note(tx, &[&guild.id, &member.0], "membership", Some(&actor.id)).await?;
    }
    if audit_action == AuditAction::GuildDelete {
        last_changes::require_unchanged(tx, &[&guild.id], &["guild"]).await?;
    }
    last_changes::record(tx, &[&guild.id], "guild", Some(&actor.id)).await?;
    audit::add(
        tx,
        audit::Entry {
            user_id: about.cloned(),
            changes,
            ..audit::Entry::now(audit_action, Some(&actor.id)).saying(&guild.name)
        },
    )
    .await
}
