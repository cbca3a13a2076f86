//! What is left to set up, and how mail and backups are faring.

use serde::{Deserialize, Serialize};

use super::require_admin;
use crate::domain::{Actor, BackupSchedule, Chore, Error, Named, Problem, Result, SiteRole};
use crate::service::{App, mail, now};
use crate::store::outbox::{self, Stuck};
use crate::store::upkeep::{self, Trial, Upkeep};
use crate::store::{Db, settings, users};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Overview {
    pub people: i64,
    pub unsent_mail: i64,
    pub stuck_mail: Vec<Stuck>,
    pub has_mail_server: bool,
    pub chores: Vec<Chore>,
    /// The site's review tracks need these desks, and nobody holds their roles.
    pub empty_desks: Vec<SiteRole>,
    pub schedule: BackupSchedule,
    pub backups_kept: i64,
    pub is_backing_up: bool,
    pub upkeep: Upkeep,
}

pub async fn overview(app: &App, actor: &Actor) -> Result<Overview> {
    require_admin(actor)?;
    let mut conn = app.db.read().await?;
    let (site, mut upkeep) = (settings::load(&mut conn).await?, upkeep::load(&mut conn).await?);
    upkeep.mail_test.take_if(|_| upkeep.mail_server != app.mailer.server);
    let held = users::roles_held(&mut conn, site.tracks.desks()).await?;
    let empty_desks = Vec::from_iter(site.tracks.desks().iter().copied().filter(|desk| !held.contains(desk)));
    let (has_policy, has_mail_server) =
        (!settings::policy(&mut conn).await?.is_empty(), app.mailer.has_server());
    let is_done = |chore: &Chore| match chore {
        Chore::Purpose => site.purpose.is_some(),
        Chore::Mail => {
            has_mail_server && upkeep.mail_test.as_ref().is_some_and(|test| test.failure.is_none())
        }
        Chore::Policy => has_policy,
        Chore::Staff => empty_desks.is_empty(),
        Chore::Backup => upkeep.last_backup.is_some(),
    };
    Ok(Overview {
        people: users::count(&mut conn).await?,
        unsent_mail: outbox::count(&mut conn).await?,
        stuck_mail: outbox::stuck(&mut conn).await?,
        has_mail_server,
        chores: Chore::ALL
            .iter()
            .copied()
            .filter(|chore| !is_done(chore) && !site.skipped_chores.contains(chore))
            .collect(),
        empty_desks,
        schedule: site.backups,
        backups_kept: site.backups_to_keep(),
        is_backing_up: upkeep.is_backup_wanted || upkeep.backing_up_until > now(),
        upkeep,
    })
}

/// Emails the caller at once, and stores the outcome. If it succeeds, emails that had failed are tried again.
pub async fn test_mail(app: &App, actor: &Actor) -> Result<()> {
    require_admin(actor)?;
    let user = users::find(&mut app.db.read().await?, &actor.id).await?.ok_or(Error::NotAuthenticated)?;
    if user.email.is_empty() {
        return Err(Error::invalid("email", Problem::Required));
    }
    // An email cannot be recalled, so a repeat of the form must wait for this one.
    crate::store::command::go_in_steps().await?;
    let failure = mail::send_test(app, &user.email, user.locale()).await?;
    if failure.is_none() {
        let mut tx = app.db.write_private().await?;
        outbox::retry_stuck(&mut tx, now()).await?;
        tx.commit().await?;
    }
    amend(&app.db, |upkeep| {
        (upkeep.mail_test, upkeep.mail_server) =
            (Some(Trial { at: now(), failure }), app.mailer.server.clone())
    })
    .await
}

pub(super) async fn amend<T>(db: &Db, change: impl FnOnce(&mut Upkeep) -> T) -> Result<T> {
    let mut tx = db.write_private().await?;
    let mut upkeep = upkeep::load(&mut tx).await?;
    let answer = change(&mut upkeep);
    upkeep::save(&mut tx, &upkeep).await?;
    tx.concerns.staff();
    tx.commit().await.map(|()| answer)
}
