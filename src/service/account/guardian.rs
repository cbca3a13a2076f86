//! Naming a learner's guardian, and writing to them.

use super::User;
use crate::domain::{Actor, Email, Error, NotAllowed, Problem, Result, SiteRole, UserId, WrongState};
use crate::service::throttle::{self, Limit};
use crate::service::{App, DAY, link, mail, now};
use crate::store::audit::{self, AuditAction};
use crate::store::guardians::{self, Guardianship};
use crate::store::links::{self, Purpose};
use crate::store::{Tx, last_changes, users};

/// Emails the guardian a link that lasts a week. The learner cannot replace a guardian whom the school named, or one
/// who has given consent, even if it was withdrawn since.
pub async fn name_guardian(app: &App, actor: &Actor, email: &str) -> Result<()> {
    let email = Email::parse(email)?;
    throttle::spend(app, &[Limit::new(&format!("guardian {}", actor.id), 5, DAY)]).await?;
    let mut tx = app.db.write_private().await?;
    let mut learner = users::find(&mut tx, &actor.id).await?.ok_or(Error::NotAuthenticated)?;
    if learner.consent_at.is_some() && learner.role == SiteRole::Learner {
        return Err(WrongState::ConsentGiven.into());
    }
    if guardians::of(&mut tx, &actor.id, now()).await?.named_in.is_none() {
        set_guardian(app, &mut tx, actor, &mut learner, Some(&email), None).await?;
        links::revoke(&mut tx, Purpose::GiveConsent, Some(&actor.id)).await?;
    } else if learner.guardian_email.as_deref() != Some(email.as_str()) {
        return Err(NotAllowed::SchoolsGuardian.into());
    }
    ask_guardian(app, &mut tx, actor, &learner).await?;
    tx.commit().await
}

/// Only the learner and an `ADMIN` may ask.
pub(crate) async fn guardianship(app: &App, actor: &Actor, learner: &UserId) -> Result<Guardianship> {
    if actor.id != *learner && !actor.is_admin() {
        return Err(NotAllowed::SiteRole.into());
    }
    guardians::of(&mut app.db.read().await?, learner, now()).await
}

/// Changes the guardian's address, and tells the former guardian, whose links stop working. Consent from such a link
/// ends with them. Consent on paper stands, and the new guardian gets the link to take it back.
/// `named_in` is `None` if the learner names them.
pub(in crate::service) async fn set_guardian(
    app: &App,
    tx: &mut Tx,
    by: &Actor,
    learner: &mut User,
    email: Option<&Email>,
    named_in: Option<&str>,
) -> Result<()> {
    let address = email.map(Email::as_str);
    if learner.role != SiteRole::Learner {
        return Err(WrongState::NotALearner.into());
    }
    if learner.guardian_email.as_deref() == address {
        return Ok(());
    }
    let is_on_paper = guardians::of(tx, &learner.id, now()).await?.recorded_by.is_some();
    match address {
        Some(address) if address == learner.email => {
            return Err(Error::invalid("email", Problem::OwnAddress));
        }
        None if is_on_paper => return Err(Error::invalid("guardian", Problem::Required)),
        _ if learner.is_consent_withdrawn && !by.is_admin() => {
            return Err(WrongState::ConsentTakenBack.into());
        }
        _ => {}
    }
    last_changes::note(tx, &[&learner.id.0], "guardian", Some(&by.id)).await?;
    revoke_links(tx, learner).await?;
    write_to_guardian(tx, learner, "guardian-changed", &[("by", &by.name)]).await?;
    learner.guardian_email = address.map(str::to_owned);
    users::update(tx, learner).await?;
    guardians::note_naming(tx, &learner.id, address.and(named_in)).await?;
    if is_on_paper {
        send_way_back(app, tx, learner).await?;
    } else if learner.consent_at.is_some() {
        super::consent::end_consent(tx, learner, by).await?;
    }
    audit::add(tx, audit::Entry::now(AuditAction::UserNameGuardian, Some(&by.id)).on_user(&learner.id)).await
}

/// Emails the guardian a request for consent. `by` is the learner or their teacher. Earlier links go on working.
pub(in crate::service) async fn ask_guardian(
    app: &App,
    tx: &mut Tx,
    by: &Actor,
    learner: &User,
) -> Result<()> {
    let token = link::add(tx, Purpose::GiveConsent, Some(&learner.id), None, Some(7 * DAY)).await?;
    let address = format!("{}/consent/{token}", app.public_url);
    let message = if by.id == learner.id { "ask-consent" } else { "ask-consent-for" };
    tx.concerns.user(&learner.id);
    write_to_guardian(tx, learner, message, &[("teacher", &by.name), ("link", &address)]).await
}

/// Emails the guardian, if there is one, the link that takes consent back.
pub(super) async fn send_way_back(app: &App, tx: &mut Tx, learner: &User) -> Result<()> {
    if learner.guardian_email.is_none() {
        return Ok(());
    }
    let token = link::issue(tx, Purpose::WithdrawConsent, Some(&learner.id), None, None).await?;
    let address = format!("{}/consent/withdraw/{token}", app.public_url);
    write_to_guardian(tx, learner, "consent-given", &[("link", &address)]).await
}

pub(super) async fn revoke_links(tx: &mut Tx, learner: &User) -> Result<()> {
    for purpose in [Purpose::GiveConsent, Purpose::WithdrawConsent] {
        links::revoke(tx, purpose, Some(&learner.id)).await?;
    }
    Ok(())
}

pub(super) async fn write_to_guardian(
    tx: &mut Tx,
    learner: &User,
    message: &str,
    more: &[(&str, &str)],
) -> Result<()> {
    let Some(guardian) = &learner.guardian_email else { return Ok(()) };
    let name = known_as(learner);
    mail::post(tx, guardian, learner.locale(), message, &[&[("name", name.as_str())], more].concat()).await
}

/// A guardian may not know the pen name, and a mistyped address must not get the roster name.
pub(super) fn known_as(learner: &User) -> String {
    if learner.name == learner.username {
        learner.name.clone()
    } else {
        format!("{} ({})", learner.name, learner.username)
    }
}
