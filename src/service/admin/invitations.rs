use serde::{Deserialize, Serialize};

use super::require_admin;
use crate::domain::{Actor, Email, Error, Millis, Named, Result, SiteRole, WrongState};
use crate::service::{App, DAY, Page, PageRequest, link, mail, now};
use crate::store::audit::{self, Deed};
use crate::store::links::{self, Link, Purpose};
use crate::store::users;

/// What an invitation link stores.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Invitee {
    pub email: Option<String>,
    pub role: SiteRole,
}

impl Invitee {
    pub(in crate::service) fn of(link: &Link) -> Result<Self> {
        Ok(link
            .detail
            .as_deref()
            .and_then(|detail| serde_json::from_str(detail).ok())
            .ok_or(WrongState::LinkExpired)?)
    }
}

#[derive(Clone, Debug)]
pub struct Invitation {
    pub id: String,
    pub invitee: Invitee,
    pub expires_at: Millis,
}

/// Answers a link that creates one account with this role, within two weeks. Given an address, also mails it.
pub async fn invite(app: &App, actor: &Actor, email: Option<&str>, role: SiteRole) -> Result<String> {
    require_admin(actor)?;
    let email = email.map(Email::parse).transpose()?.map(|email| email.as_str().to_owned());
    let detail =
        serde_json::to_string(&Invitee { email: email.clone(), role }).map_err(|_| Error::Internal)?;
    let mut tx = app.db.write_unseen().await?;
    let token = link::issue(&mut tx, Purpose::Invitation, None, Some(detail), Some(14 * DAY)).await?;
    let address = format!("{}/register?invitation={token}", app.public_url);
    if let Some(email) = &email {
        let locale = users::find(&mut tx, &actor.id).await?.ok_or(Error::NotAuthenticated)?.locale();
        mail::post(&mut tx, email, locale, "invitation", &[("name", &actor.name), ("link", &address)])
            .await?;
    }
    audit::add(&mut tx, audit::Entry::now(Deed::InvitationCreate, Some(&actor.id)).saying(role.name()))
        .await?;
    tx.commit().await?;
    Ok(address)
}

pub async fn invitations(app: &App, actor: &Actor, page: &PageRequest) -> Result<Page<Invitation>> {
    require_admin(actor)?;
    let found = links::page(&mut app.db.read().await?, Purpose::Invitation, now(), page).await?;
    let invitation = |(id, link): (String, Link)| {
        Ok(Invitation { id, invitee: Invitee::of(&link)?, expires_at: link.expires_at.unwrap_or_default() })
    };
    Ok(Page { items: found.items.into_iter().map(invitation).collect::<Result<_>>()?, next: found.next })
}

pub async fn revoke_invitation(app: &App, actor: &Actor, id: &str) -> Result<()> {
    require_admin(actor)?;
    let mut tx = app.db.write_unseen().await?;
    if !links::remove(&mut tx, id, Purpose::Invitation).await? {
        return Err(WrongState::LinkExpired.into());
    }
    audit::add(&mut tx, audit::Entry::now(Deed::InvitationRevoke, Some(&actor.id))).await?;
    tx.commit().await
}
