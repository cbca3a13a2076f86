//! Correcting pupils' records, resetting their passwords, and asking their guardians.

use super::{pupils_of, taught_by, teach};
use crate::domain::{Actor, Email, Error, NotAllowed, Problem, Result, SiteRole, UserId, WrongState, text};
use crate::service::account::issued::Issued;
use crate::service::account::{self, Card};
use crate::service::throttle::{self, Limit};
use crate::service::{App, DAY, HOUR, guilds};
use crate::store::audit::AuditAction;
use crate::store::pupils::{self, PupilRecord};
use crate::store::{Tx, last_changes, users};

/// `None` leaves a field as it is. An empty address removes the guardian.
#[derive(Clone, Debug, Default)]
pub struct PupilChanges {
    pub name: Option<String>,
    pub guardian: Option<String>,
}

/// Changes a pupil's roster name, or their guardian's address. It asks the new guardian nothing.
pub async fn update_pupil(
    app: &App,
    actor: &Actor,
    class: &str,
    pupil: &UserId,
    changes: PupilChanges,
) -> Result<()> {
    let mut tx = app.db.write_private().await?;
    let class = teach(&mut tx, actor, class).await?;
    let record = pupils_of(&mut tx, &class.id)
        .await?
        .into_iter()
        .find(|one| one.id == *pupil)
        .ok_or(Error::NotFound)?;
    let name = changes.name.map(|name| text::required_line("name", &name, text::MAX_LABEL)).transpose()?;
    if let Some(name) = name.filter(|name| *name != record.roster_name) {
        last_changes::note(&mut tx, &[&class.id, &pupil.0], "name", Some(&actor.id)).await?;
        pupils::set_name(&mut tx, &class.id, pupil, &name).await?;
        guilds::record(&mut tx, AuditAction::GuildRenamePupil, actor, &class, Some(pupil)).await?;
    }
    if let Some(address) = changes.guardian {
        set_guardian(app, &mut tx, actor, &class.id, &record, &address).await?;
    }
    tx.commit().await
}

/// A class cannot see or replace a guardian whom another class named, or a learner who brought their own account.
pub(super) fn keeps_guardian(class: &str, pupil: &PupilRecord) -> bool {
    pupil.role == SiteRole::Learner
        && (pupil.is_made_here
            || pupil.guardian.is_none()
            || pupil.guardianship.named_in.as_deref() == Some(class))
}

async fn set_guardian(
    app: &App,
    tx: &mut Tx,
    actor: &Actor,
    class: &str,
    pupil: &PupilRecord,
    address: &str,
) -> Result<()> {
    if !keeps_guardian(class, pupil) {
        return Err(NotAllowed::OthersGuardian.into());
    }
    let own_address = users::find(tx, &actor.id).await?.ok_or(Error::NotAuthenticated)?.email;
    let email = Some(address)
        .filter(|address| !address.trim().is_empty())
        .map(|address| guardian(address, &own_address))
        .transpose()?;
    let mut learner = users::find(tx, &pupil.id).await?.ok_or(Error::NotFound)?;
    account::set_guardian(app, tx, actor, &mut learner, email.as_ref(), Some(class)).await
}

/// A teacher cannot consent for a pupil, so they cannot be named as the guardian.
pub(super) fn guardian(address: &str, own_address: &str) -> Result<Email> {
    match Email::parse(address) {
        Ok(email) if email.as_str() == own_address => {
            Err(Error::invalid("guardian", Problem::TeachersAddress))
        }
        parsed => parsed.map_err(|_| Error::invalid("guardian", Problem::BadEmail)),
    }
}

/// A teacher can reset only a `LEARNER` account that was made for this class and is still in it.
pub async fn reset_password(app: &App, actor: &Actor, class: &str, pupil: &UserId) -> Result<Card> {
    let limit = Limit::new(&format!("reset by {}", actor.id), 300, HOUR);
    let mut cards = new_cards(app, actor, class, limit, |one| one.id == *pupil).await?;
    Ok(cards.pop().ok_or(NotAllowed::NotMadeHere)?)
}

/// Resets the password of every account made for the class or, if `only_unused`, of those that still have their card's.
pub async fn reprint_cards(app: &App, actor: &Actor, class: &str, only_unused: bool) -> Result<Vec<Card>> {
    let limit = Limit::new(&format!("cards by {}", actor.id), 20, HOUR);
    let cards = new_cards(app, actor, class, limit, |one| one.has_unused_card || !only_unused).await?;
    if cards.is_empty() { Err(WrongState::NoCards.into()) } else { Ok(cards) }
}

async fn new_cards(
    app: &App,
    actor: &Actor,
    class: &str,
    limit: Limit,
    is_wanted: impl Fn(&PupilRecord) -> bool,
) -> Result<Vec<Card>> {
    let is_wanted = |pupil: &PupilRecord| pupil.is_made_here && is_wanted(pupil);
    let mut conn = app.db.read().await?;
    taught_by(&mut conn, actor, class).await?;
    let count = pupils_of(&mut conn, class).await?.iter().filter(|pupil| is_wanted(pupil)).count();
    drop(conn);
    throttle::spend(app, &[limit]).await?;
    let mut passwords = Vec::new();
    for _ in 0..count {
        passwords.push(Issued::new().await?);
    }
    let mut tx = app.db.write_private().await?;
    taught_by(&mut tx, actor, class).await?;
    let mut cards = Vec::new();
    for pupil in pupils_of(&mut tx, class).await?.into_iter().filter(is_wanted) {
        let user = users::find(&mut tx, &pupil.id).await?.ok_or(Error::NotFound)?;
        let password = match passwords.pop() {
            Some(password) => password,
            None => Issued::new().await?,
        };
        cards
            .push(Card { name: pupil.roster_name, ..password.in_place_of_old(&mut tx, &user, actor).await? });
    }
    tx.commit().await.map(|()| cards)
}

/// Emails the guardian of each learner who lacks consent, unless it was withdrawn, and returns how many were asked.
/// Nobody is asked more than five times a day. `addresses` names guardians, where the class may.
pub async fn ask_guardians(
    app: &App,
    actor: &Actor,
    class: &str,
    addresses: &[(UserId, String)],
) -> Result<usize> {
    let mut tx = app.db.write_private().await?;
    teach(&mut tx, actor, class).await?;
    let (mut asked, mut spared) = (0, 0);
    let is_waiting = |pupil: &PupilRecord| {
        pupil.role == SiteRole::Learner && !pupil.has_consent && !pupil.is_consent_withdrawn
    };
    for pupil in pupils_of(&mut tx, class).await?.into_iter().filter(is_waiting) {
        if let Some((_, address)) =
            addresses.iter().find(|(id, address)| *id == pupil.id && !address.trim().is_empty())
        {
            last_changes::require_unchanged(&mut tx, &[&pupil.id.0], &["guardian"]).await?;
            match set_guardian(app, &mut tx, actor, class, &pupil, address).await {
                Err(Error::Invalid { problem, .. }) => {
                    return Err(Error::Invalid { field: format!("“{}”", pupil.roster_name), problem });
                }
                Err(Error::NotAllowed(NotAllowed::OthersGuardian)) => {}
                other => other?,
            }
        }
        let learner = users::find(&mut tx, &pupil.id).await?.ok_or(Error::NotFound)?;
        let Some(address) = &learner.guardian_email else { continue };
        let limit = Limit::new(&format!("guardian for {} {address}", pupil.id), 5, DAY);
        match throttle::spend_in(app, &mut tx, &[limit]).await {
            Err(Error::RateLimited { .. }) => spared += 1,
            outcome => {
                outcome?;
                account::ask_guardian(app, &mut tx, actor, &learner).await?;
                asked += 1;
            }
        }
    }
    if asked == 0 && spared > 0 {
        return Err(WrongState::GuardiansAskedToday.into());
    }
    tx.commit().await.map(|()| asked)
}
