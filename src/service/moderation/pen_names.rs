//! A pen name appears on public pages, so it needs approval just as their text does.

use super::require_moderator;
use crate::domain::{Actor, Aspect, Error, NotAllowed, Result, SiteRole, UserId, named_enum};
use crate::service::{App, Page, PageRequest, now};
use crate::store::audit::{self, AuditAction};
use crate::store::notifications::{self, Notice, NoticeKind};
use crate::store::users::{self, User};
use crate::store::{Tx, desks, last_changes};

named_enum! {
    pub enum NameRuling {
        Accept = "accept",
        Reset = "reset",
    }
}

#[derive(Clone, Debug)]
pub struct PenName {
    pub user_id: UserId,
    pub username: String,
    pub name: String,
    pub public_name: String,
}

/// Lists the pen names that wait for approval or, given `text`, those of all authors who match it.
pub async fn pen_names(app: &App, actor: &Actor, text: &str, page: &PageRequest) -> Result<Page<PenName>> {
    require_moderator(actor)?;
    Ok(users::authors(&mut app.db.read().await?, text, page).await?.map(|user| PenName {
        public_name: user.public_name().to_owned(),
        user_id: user.id,
        username: user.username,
        name: user.name,
    }))
}

/// A reset takes a waiting name back to the approved one, and an approved one back to the username.
/// `name` is the one that the moderator read.
pub async fn rule_on_pen_name(
    app: &App,
    actor: &Actor,
    id: &UserId,
    name: &str,
    ruling: NameRuling,
) -> Result<()> {
    require_moderator(actor)?;
    let mut tx = app.db.write().await?;
    let mut user = users::find(&mut tx, id).await?.ok_or(Error::NotFound)?;
    if user.id == actor.id && !actor.is_admin() {
        return Err(NotAllowed::OwnWork.into());
    }
    last_changes::note(&mut tx, &["ruling", &id.0], "pen-name", Some(&actor.id)).await?;
    if user.name != name {
        return Err(Error::Stale { what: Aspect::PenName, by: Some(user.name) });
    }
    let (audit_action, kind) = match ruling {
        NameRuling::Accept => (AuditAction::PenNameAccept, NoticeKind::PenNameAccepted),
        NameRuling::Reset => {
            user.name =
                if user.name == user.public_name() { &user.username } else { user.public_name() }.to_owned();
            (AuditAction::PenNameReset, NoticeKind::PenNameReset)
        }
    };
    users::update(&mut tx, &user).await?;
    users::approve_name(&mut tx, id).await?;
    audit::add(&mut tx, audit::Entry::now(audit_action, Some(&actor.id)).on_user(id).saying(name)).await?;
    notifications::add(&mut tx, id, &notice(kind, &actor.id)).await?;
    tx.concerns.staff();
    tx.commit().await
}

/// Someone who has published nothing has no readers, and their name is approved with their first work.
pub(in crate::service) async fn note_new_pen_name(tx: &mut Tx, user: &User) -> Result<()> {
    if user.name == user.public_name() || !users::has_published(tx, &user.id).await? {
        return Ok(());
    }
    for moderator in desks::on_duty_at(tx, SiteRole::ContentAdmin).await? {
        if moderator != user.id {
            notifications::add(tx, &moderator, &notice(NoticeKind::PenNameChanged, &user.id)).await?;
        }
    }
    Ok(())
}

fn notice(kind: NoticeKind, by: &UserId) -> Notice {
    Notice { kind, item_id: None, actor_id: Some(by.clone()), reason: None, at: now() }
}
