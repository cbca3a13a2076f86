use super::{Altered, facts, require_admin};
use crate::domain::{Actor, Email, Error, LimitChanges, Named, Quota, Result, SiteRole, UserId, WrongState};
use crate::service::account::issued::Issued;
use crate::service::account::{self, Card, User};
use crate::service::{App, Page, PageRequest, classes, now};
use crate::store::audit::{self, AuditAction};
use crate::store::notifications::{self, Notice, NoticeKind};
use crate::store::{guardians, quota, users};

#[derive(Clone, Debug, Default)]
pub struct UserChanges {
    pub role: Option<SiteRole>,
    pub suspended: Option<bool>,
    pub consent: Option<bool>,
    pub quota: LimitChanges,
}

pub async fn people(
    app: &App,
    actor: &Actor,
    text: &str,
    role: Option<SiteRole>,
    page: &PageRequest,
) -> Result<Page<(User, Quota)>> {
    require_admin(actor)?;
    let mut conn = app.db.read().await?;
    let found = users::search(&mut conn, text, role, page).await?;
    let owners: Vec<_> = found.items.iter().map(User::owner).collect();
    let mut quotas = quota::of_owners(&mut conn, &owners.iter().collect::<Vec<_>>()).await?;
    Ok(found.map(|user| {
        let quota = quotas.remove(&user.id).unwrap_or_default();
        (user, quota)
    }))
}

pub async fn person(app: &App, actor: &Actor, id: &UserId) -> Result<(User, Quota)> {
    require_admin(actor)?;
    let mut conn = app.db.read().await?;
    let user = users::find(&mut conn, id).await?.ok_or(Error::NotFound)?;
    let quota = quota::of_owner(&mut conn, &user.owner()).await?;
    Ok((user, quota))
}

/// The changes apply from that person's next request. The last `ADMIN` cannot be demoted or suspended.
pub async fn update_user(
    app: &App,
    actor: &Actor,
    id: &UserId,
    changes: UserChanges,
) -> Result<(User, Quota)> {
    require_admin(actor)?;
    let mut tx = app.db.write_private().await?;
    let mut user = users::find(&mut tx, id).await?.ok_or(Error::NotFound)?;
    let facts_of = |user: &User| {
        facts(
            &user.limits,
            [("role", user.role.name().to_owned()), ("suspended", user.suspended.to_string())],
        )
    };
    let before = facts_of(&user);
    user.limits.apply(&changes.quota)?;
    let former_role = user.role;
    user.role = changes.role.unwrap_or(user.role);
    if let Some(suspended) = changes.suspended.filter(|&suspended| suspended != user.suspended) {
        user.suspended = suspended;
        crate::store::logins::remove_all_of(&mut tx, id).await?;
    }
    let changed = Altered::between(before, facts_of(&user));
    if !changed.is_empty() {
        users::update(&mut tx, &user).await?;
        if users::count_active_admins(&mut tx).await? == 0 {
            return Err(WrongState::LastAdmin.into());
        }
        let notice = Notice {
            kind: NoticeKind::AccountChanged,
            item_id: None,
            actor_id: Some(actor.id.clone()),
            reason: None,
            at: now(),
        };
        notifications::add(&mut tx, id, &notice).await?;
        audit::add(
            &mut tx,
            audit::Entry::now(AuditAction::UserUpdate, Some(&actor.id)).on_user(id).altering(changed),
        )
        .await?;
    }
    if let Some(given) = changes.consent {
        account::set_consent(app, &mut tx, &mut user, given, Some(actor)).await?;
    }
    if user.role != former_role {
        classes::follow_role(&mut tx, &user.id, user.role).await?;
        account::hide_unless_consented(&mut tx, &user, Some(actor)).await?;
        if former_role == SiteRole::Learner {
            tx.affects_visitors();
        }
    }
    let quota = quota::of_owner(&mut tx, &user.owner()).await?;
    tx.commit().await?;
    Ok((user, quota))
}

/// Names a learner's guardian, whom the learner then cannot replace. An empty address removes the guardian.
pub async fn set_guardian(app: &App, actor: &Actor, id: &UserId, address: &str) -> Result<()> {
    require_admin(actor)?;
    let email = Some(address).filter(|address| !address.trim().is_empty()).map(Email::parse).transpose()?;
    let mut tx = app.db.write_private().await?;
    let mut learner = users::find(&mut tx, id).await?.ok_or(Error::NotFound)?;
    account::set_guardian(app, &mut tx, actor, &mut learner, email.as_ref(), Some(guardians::BY_THE_SITE))
        .await?;
    tx.commit().await
}

/// Returns a password that the user must change when they next sign in on the pages.
pub async fn reset_password(app: &App, actor: &Actor, id: &UserId) -> Result<Card> {
    require_admin(actor)?;
    let (issued, mut tx) = (Issued::new().await?, app.db.write_private().await?);
    let user = users::find(&mut tx, id).await?.ok_or(Error::NotFound)?;
    let card = issued.in_place_of_old(&mut tx, &user, actor).await?;
    tx.commit().await.map(|()| card)
}

pub async fn has_accounts(app: &App) -> Result<bool> {
    Ok(users::count(&mut app.db.read().await?).await? > 0)
}
