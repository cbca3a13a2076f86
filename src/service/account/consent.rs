//! A guardian's consent, without which nothing of a learner's is public.

use std::collections::BTreeMap;

use super::User;
use super::guardian::{known_as, revoke_links, send_way_back, write_to_guardian};
use crate::domain::{Actor, Error, ItemType, Mark, NotAllowed, Result, SiteRole, UserId, WrongState};
use crate::service::change::Change;
use crate::service::jobs::{self, Job};
use crate::service::{App, link, now};
use crate::store::audit::{self, AuditAction};
use crate::store::links::{Link, Purpose};
use crate::store::notifications::{self, Notice, NoticeKind};
use crate::store::{Conn, Tx, guardians, guilds, items, responses, retraction, users};

/// An audit entry has this detail if the guardian acted, since they have no account.
pub(crate) const BY_THE_GUARDIAN: &str = "guardian";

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

/// Returns the name of the learner whom a link is about.
pub async fn learner_behind(app: &App, which: GuardianLink, token: &str) -> Result<String> {
    let mut conn = app.db.read().await?;
    let found = link::peek(&mut conn, which.purpose(), token).await?;
    Ok(known_as(&holder_of(&mut conn, &found).await?))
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

/// Gives or withdraws consent, as the guardian or as `recorder` on their behalf. Once it is withdrawn, only that
/// guardian or an `ADMIN` can give it again.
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
    let recorded_by = recorder.filter(|_| given).map(|recorder| &recorder.id);
    guardians::note_record(tx, &user.id, recorded_by, user.is_consent_withdrawn).await?;
    (user.consent_at, user.is_consent_withdrawn) = (given.then(now), !given);
    if given {
        save(tx, user, recorder, AuditAction::ConsentGive, NoticeKind::ConsentGiven).await?;
        return send_way_back(app, tx, user).await;
    }
    save(tx, user, recorder, AuditAction::ConsentWithdraw, NoticeKind::ConsentWithdrawn).await?;
    if user.role == SiteRole::Learner {
        let notice = notice(NoticeKind::LearnerConsentWithdrawn, Some(&user.id));
        for teacher in guilds::teachers_of(tx, &user.id).await? {
            notifications::add(tx, &teacher, &notice).await?;
        }
    }
    Ok(())
}

/// Undoes the actor's own record of consent on paper. The learner then stands as they did before it.
pub async fn undo_consent_record(app: &App, actor: &Actor, learner: &UserId) -> Result<()> {
    let mut tx = app.db.write_private().await?;
    let record = guardians::of(&mut tx, learner, now()).await?;
    if record.recorded_by.as_ref() != Some(&actor.id) {
        return Err(NotAllowed::NotYourRecord.into());
    }
    let mut user = users::find(&mut tx, learner).await?.ok_or(Error::NotFound)?;
    (user.consent_at, user.is_consent_withdrawn) = (None, record.was_withdrawn);
    guardians::note_record(&mut tx, learner, None, false).await?;
    save(&mut tx, &user, Some(actor), AuditAction::ConsentUndo, NoticeKind::ConsentUndone).await?;
    write_to_guardian(&mut tx, &user, "consent-undone", &[]).await?;
    tx.commit().await
}

/// Ends the consent of a guardian who has been replaced. It is not withdrawn, so the new one can give it.
pub(super) async fn end_consent(tx: &mut Tx, learner: &mut User, by: &Actor) -> Result<()> {
    learner.consent_at = None;
    save(tx, learner, Some(by), AuditAction::ConsentLapse, NoticeKind::ConsentUndone).await
}

async fn save(
    tx: &mut Tx,
    user: &User,
    recorder: Option<&Actor>,
    action: AuditAction,
    kind: NoticeKind,
) -> Result<()> {
    users::update(tx, user).await?;
    revoke_links(tx, user).await?;
    // Forks credit the learner only while there is consent.
    tx.affects_visitors();
    hide_unless_consented(tx, user, recorder).await?;
    let actor_id = recorder.map(|recorder| &recorder.id);
    let detail = recorder.is_none().then(|| BY_THE_GUARDIAN.to_owned());
    audit::add(tx, audit::Entry { detail, ..audit::Entry::now(action, actor_id).on_user(&user.id) }).await?;
    for teacher in guilds::teachers_of(tx, &user.id).await? {
        tx.concerns.user(&teacher);
    }
    notifications::add(tx, &user.id, &notice(kind, actor_id)).await
}

/// Takes what a learner without consent owns, created or answered out of public view and out of review.
pub(in crate::service) async fn hide_unless_consented(
    tx: &mut Tx,
    learner: &User,
    by: Option<&Actor>,
) -> Result<()> {
    if !learner.owner().needs_consent() {
        return Ok(());
    }
    tx.affects_visitors();
    responses::unapprove_all(tx, &learner.id).await?;
    let as_learner = learner.actor();
    let actor = by.unwrap_or(&as_learner);
    let (mut worlds, mut others) = (Vec::new(), BTreeMap::<_, Vec<_>>::new());
    for (id, of_type, owner) in items::put_forward_of(tx, &learner.id).await? {
        if owner != learner.id {
            let notice =
                Notice { item_id: Some(id.clone()), ..notice(NoticeKind::CreatorLacksConsent, None) };
            notifications::add(tx, &owner, &notice).await?;
        }
        if of_type == ItemType::World { worlds.push(id) } else { others.entry(owner).or_default().push(id) }
    }
    let mark = Mark { at: now(), by: actor.id.clone(), reason: None };
    for (owner, ids) in others {
        retraction::without_consent(tx, &owner, &ids, &mark, by.map(|by| &by.id)).await?;
    }
    for id in worlds {
        let mut change = Change::load(tx, actor, &id).await?;
        change.is_signed = by.is_some();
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

/// Hides what earlier releases left public without consent.
pub async fn hide_all_without_consent(app: &App) -> Result<()> {
    let learners = guardians::shown_without_consent(&mut app.db.read().await?).await?;
    for id in learners {
        let hide = async {
            let mut tx = app.db.write_private().await?;
            if let Some(learner) = users::find(&mut tx, &id).await? {
                hide_unless_consented(&mut tx, &learner, None).await?;
            }
            tx.commit().await
        };
        jobs::attempt(app, Job::Pupils, &id.0, now(), hide).await?;
    }
    Ok(())
}

fn notice(kind: NoticeKind, actor: Option<&UserId>) -> Notice {
    Notice { kind, item_id: None, actor_id: actor.cloned(), reason: None, at: now() }
}
