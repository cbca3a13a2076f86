use super::require_admin;
use crate::domain::{Actor, Error, LimitChanges, Named, Quota, Result, SiteRole, UserId, WrongState};
use crate::service::account::User;
use crate::service::{App, now};
use crate::store::notifications::{self, Notice, NoticeKind};
use crate::store::{audit, quota, users};

#[derive(Clone, Debug, Default)]
pub struct UserChanges {
    pub role: Option<SiteRole>,
    pub suspended: Option<bool>,
    pub consent: Option<bool>,
    pub quota: LimitChanges,
}

/// It applies to that person's very next request. The last `ADMIN` cannot be demoted or suspended.
pub async fn update_user(
    app: &App,
    actor: &Actor,
    id: &UserId,
    changes: UserChanges,
) -> Result<(User, Quota)> {
    require_admin(actor)?;
    let mut tx = app.db.write().await?;
    let mut user = users::find(&mut tx, id).await?.ok_or(Error::NotFound)?;
    let mut changed = user.limits.apply(&changes.quota)?;
    if let Some(role) = changes.role.filter(|&role| role != user.role) {
        user.role = role;
        changed.push(format!("role={}", role.name()));
    }
    if let Some(suspended) = changes.suspended.filter(|&suspended| suspended != user.suspended) {
        user.suspended = suspended;
        changed.push(format!("suspended={suspended}"));
    }
    if let Some(consent) = changes.consent.filter(|&consent| consent != user.consent_at.is_some()) {
        user.consent_at = consent.then(now);
        changed.push(format!("consent={consent}"));
    }
    if !changed.is_empty() {
        users::update(&mut tx, &user).await?;
        if users::count_active_admins(&mut tx).await? == 0 {
            return Err(WrongState::LastAdmin.into());
        }
        let (at, actor_id) = (now(), Some(actor.id.clone()));
        let notice = Notice {
            kind: NoticeKind::AccountChanged,
            item_id: None,
            actor_id: actor_id.clone(),
            reason: None,
            at,
        };
        notifications::add(&mut tx, id, &notice).await?;
        let (action, detail) = ("user.update".to_owned(), Some(changed.join(", ")));
        audit::add(
            &mut tx,
            audit::Entry { at, actor_id, action, user_id: Some(id.clone()), detail, ..Default::default() },
        )
        .await?;
    }
    let quota = quota::of_owner(&mut tx, &user.owner()).await?;
    tx.commit().await?;
    Ok((user, quota))
}

pub async fn has_accounts(app: &App) -> Result<bool> {
    Ok(users::count(&mut app.db.read().await?).await? > 0)
}
