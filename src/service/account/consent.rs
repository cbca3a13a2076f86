//! A guardian's consent, without which a learner cannot publish.

use super::User;
use crate::domain::{Actor, Email, Error, ItemType, Mark, NotAllowed, Problem, Result, SiteRole, WrongState};
use crate::service::change::Change;
use crate::service::throttle::{self, Limit};
use crate::service::{App, DAY, link, mail, now};
use crate::store::audit::{self, AuditAction};
use crate::store::links::{self, Link, Purpose};
use crate::store::notifications::{self, Notice, NoticeKind};
use crate::store::{Conn, Tx, guilds, items, last_changes, retraction, users};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum GuardianLink {
    Give,
    Withdraw,
}

impl GuardianLink {
    fn purpose(self) -> Purpose {
        if self == Self::Give { Purpose::GiveConsent } else { Purpose::WithdrawConsent }
    }
}

/// Emails the guardian a link that lasts a week. Once consent has been given, the learner cannot name another guardian,
/// even after it is withdrawn.
pub async fn name_guardian(app: &App, actor: &Actor, email: &str) -> Result<()> {
    let email = Email::parse(email)?;
    throttle::spend(app, &[Limit::new(&format!("guardian {}", actor.id), 5, DAY)]).await?;
    let mut tx = app.db.write_private().await?;
    let learner = users::find(&mut tx, &actor.id).await?.ok_or(Error::NotAuthenticated)?;
    ask_guardian(app, &mut tx, actor, learner, &email).await?;
    tx.commit().await
}

/// Emails the guardian a request for consent. `by` is the learner or their teacher.
pub(in crate::service) async fn ask_guardian(
    app: &App,
    tx: &mut Tx,
    by: &Actor,
    mut learner: User,
    email: &Email,
) -> Result<()> {
    if learner.role != SiteRole::Learner {
        return Err(WrongState::NotALearner.into());
    }
    if learner.consent_at.is_some() {
        return Err(WrongState::ConsentGiven.into());
    }
    if learner.email == email.as_str() {
        return Err(Error::invalid("email", Problem::OwnAddress));
    }
    if learner.is_consent_withdrawn && learner.guardian_email.as_deref() != Some(email.as_str()) {
        return Err(WrongState::ConsentTakenBack.into());
    }
    if learner.guardian_email.as_deref() != Some(email.as_str()) {
        last_changes::note(tx, &[&learner.id.0], "guardian", Some(&by.id)).await?;
    }
    learner.guardian_email = Some(email.as_str().to_owned());
    users::update(tx, &learner).await?;
    let token = link::issue(tx, Purpose::GiveConsent, Some(&learner.id), None, Some(7 * DAY)).await?;
    let address = format!("{}/consent/{token}", app.public_url);
    mail::post(
        tx,
        email.as_str(),
        learner.locale(),
        if by.id == learner.id { "ask-consent" } else { "ask-consent-for" },
        &[("name", &learner.name), ("teacher", &by.name), ("link", &address)],
    )
    .await?;
    audit::add(tx, audit::Entry::now(AuditAction::UserNameGuardian, Some(&by.id)).on_user(&learner.id)).await
}

/// Returns the pen name of the learner whom a link is about.
pub async fn learner_behind(app: &App, which: GuardianLink, token: &str) -> Result<String> {
    let mut conn = app.db.read().await?;
    let found = link::peek(&mut conn, which.purpose(), token).await?;
    Ok(holder_of(&mut conn, &found).await?.name)
}

pub async fn follow_guardian_link(app: &App, which: GuardianLink, token: &str) -> Result<()> {
    let mut tx = app.db.write_private().await?;
    let found = link::redeem(&mut tx, which.purpose(), token).await?;
    let mut learner = holder_of(&mut tx, &found).await?;
    set_consent(app, &mut tx, &mut learner, which == GuardianLink::Give, None).await?;
    tx.commit().await
}

pub(super) async fn holder_of(conn: &mut Conn, link: &Link) -> Result<User> {
    let id = link.user_id.as_ref().ok_or(WrongState::LinkExpired)?;
    Ok(users::find(conn, id).await?.ok_or(WrongState::LinkExpired)?)
}

/// Gives or withdraws consent, as the guardian or as `recorder` on their behalf. A named guardian is emailed a link to
/// withdraw it. Withdrawing it also withdraws the learner's submissions and unpublishes their items, and only that
/// guardian or an `ADMIN` can then give it again.
pub(in crate::service) async fn set_consent(
    app: &App,
    tx: &mut Tx,
    user: &mut User,
    given: bool,
    recorder: Option<&Actor>,
) -> Result<()> {
    if user.consent_at.is_some() == given {
        return Ok(());
    }
    if user.is_consent_withdrawn && recorder.is_some_and(|recorder| !recorder.is_admin()) {
        return Err(NotAllowed::ConsentWithdrawn.into());
    }
    (user.consent_at, user.is_consent_withdrawn) = (given.then(now), !given);
    users::update(tx, user).await?;
    for purpose in [Purpose::GiveConsent, Purpose::WithdrawConsent] {
        links::revoke(tx, purpose, Some(&user.id)).await?;
    }
    if let (true, Some(guardian)) = (given, &user.guardian_email) {
        let token = link::issue(tx, Purpose::WithdrawConsent, Some(&user.id), None, None).await?;
        let address = format!("{}/consent/withdraw/{token}", app.public_url);
        mail::post(tx, guardian, user.locale(), "consent-given", &[("name", &user.name), ("link", &address)])
            .await?;
    }
    if !given && user.role == SiteRole::Learner {
        retract_everything(tx, user, recorder).await?;
        let notice = Notice {
            kind: NoticeKind::LearnerConsentWithdrawn,
            item_id: None,
            actor_id: Some(user.id.clone()),
            reason: None,
            at: now(),
        };
        for teacher in guilds::teachers_of(tx, &user.id).await? {
            notifications::add(tx, &teacher, &notice).await?;
        }
    }
    let (audit_action, kind) = if given {
        (AuditAction::ConsentGive, NoticeKind::ConsentGiven)
    } else {
        (AuditAction::ConsentWithdraw, NoticeKind::ConsentWithdrawn)
    };
    let actor_id = recorder.map(|recorder| &recorder.id);
    audit::add(tx, audit::Entry::now(audit_action, actor_id).on_user(&user.id)).await?;
    notifications::add(
        tx,
        &user.id,
        &Notice { kind, item_id: None, actor_id: actor_id.cloned(), reason: None, at: now() },
    )
    .await
}

async fn retract_everything(tx: &mut Tx, learner: &User, recorder: Option<&Actor>) -> Result<()> {
    let as_learner = learner.actor();
    let actor = recorder.unwrap_or(&as_learner);
    let (worlds, others): (Vec<_>, Vec<_>) = items::put_forward_by(tx, &learner.id)
        .await?
        .into_iter()
        .partition(|(_, of_type)| *of_type == ItemType::World);
    let others = Vec::from_iter(others.into_iter().map(|(id, _)| id));
    let mark = Mark { at: now(), by: actor.id.clone(), reason: None };
    retraction::without_consent(tx, &learner.id, &others, &mark, recorder.map(|recorder| &recorder.id))
        .await?;
    for (id, _) in worlds {
        let mut change = Change::load(tx, actor, &id).await?;
        change.is_signed = recorder.is_some();
        change.item.withdraw(change.now);
        if change.item.live.is_some() {
            let mark = change.mark(None);
            change.item.unpublish(mark);
        }
        change.audit(AuditAction::ConsentWithdraw, None).await?;
        change.save().await?;
    }
    Ok(())
}
