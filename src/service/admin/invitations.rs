use serde::{Deserialize, Serialize};

use super::require_admin;
use crate::content::secret;
use crate::domain::{Actor, Email, Error, Millis, Named, Problem, Result, SiteRole, WrongState, text};
use crate::service::{App, DAY, Page, PageRequest, link, mail, now};
use crate::store::audit::{self, AuditAction};
use crate::store::links::{self, Link, Purpose};
use crate::store::{Tx, outbox, users};

const MOST_AT_ONCE: usize = 200;

/// An invitation link stores these details.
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

/// Returns a link that creates one account with this role, within two weeks. It is also sent to `email`, if given.
pub async fn invite(app: &App, actor: &Actor, email: Option<&str>, role: SiteRole) -> Result<String> {
    require_admin(actor)?;
    let email = email.map(Email::parse).transpose()?.map(|email| email.as_str().to_owned());
    let mut tx = app.db.write_private().await?;
    let inviter = users::find(&mut tx, &actor.id).await?.ok_or(Error::NotAuthenticated)?;
    let link = issue(app, &mut tx, &inviter, Invitee { email, role }).await?;
    record(&mut tx, actor, role, 1).await?;
    tx.commit().await.map(|()| link)
}

/// Invites everyone in a pasted list of addresses, or nobody if one is invalid. Returns each address with its link, or
/// with `None` if it already has an account.
pub async fn invite_many(
    app: &App,
    actor: &Actor,
    list: &str,
    role: SiteRole,
) -> Result<Vec<(String, Option<String>)>> {
    require_admin(actor)?;
    let addresses = addresses_in(list)?;
    let (mut tx, mut invited) = (app.db.write_private().await?, Vec::new());
    let inviter = users::find(&mut tx, &actor.id).await?.ok_or(Error::NotAuthenticated)?;
    for email in addresses {
        let link = match users::find_by_login(&mut tx, &email).await? {
            Some(_) => None,
            None => Some(issue(app, &mut tx, &inviter, Invitee { email: Some(email.clone()), role }).await?),
        };
        invited.push((email, link));
    }
    record(&mut tx, actor, role, invited.iter().filter(|(_, link)| link.is_some()).count()).await?;
    tx.commit().await.map(|()| invited)
}

/// Parses a list copied from a mail program or a spreadsheet. Names are ignored, but each line must hold an address.
fn addresses_in(list: &str) -> Result<Vec<String>> {
    let wrong = |text: &str| Error::invalid("email", Problem::NotAnAddress(format!("{:.80}", text.trim())));
    let mut addresses = Vec::new();
    for line in list.lines().filter(|line| line.contains(char::is_alphanumeric)) {
        if !line.contains('@') {
            return Err(wrong(line));
        }
        for word in line
            .split(|character: char| character.is_whitespace() || ",;<>\"".contains(character))
            .filter(|word| word.contains('@'))
        {
            let email = Email::parse(word).map_err(|_| wrong(word))?.as_str().to_owned();
            if !addresses.contains(&email) {
                addresses.push(email);
                text::at_most("email", addresses.len(), MOST_AT_ONCE)?;
            }
        }
    }
    if addresses.is_empty() { Err(wrong(list)) } else { Ok(addresses) }
}

async fn issue(app: &App, tx: &mut Tx, inviter: &users::User, invitee: Invitee) -> Result<String> {
    let detail = serde_json::to_string(&invitee).map_err(|_| Error::Internal)?;
    let token = link::issue(tx, Purpose::Invitation, None, Some(detail), Some(14 * DAY)).await?;
    let address = format!("{}/register?invitation={token}", app.public_url);
    if let Some(email) = &invitee.email {
        mail::post(tx, email, inviter.locale(), "invitation", &[("name", &inviter.name), ("link", &address)])
            .await?;
    }

    Ok(address)
}

/// The audit log never expires, so no email address is written to it.
async fn record(tx: &mut Tx, actor: &Actor, role: SiteRole, count: usize) -> Result<()> {
    let (audit_action, detail) = match count {
        0 => return Ok(()),
        1 => (AuditAction::InvitationCreate, role.name().to_owned()),
        _ => (AuditAction::InvitationCreateMany, format!("{count}: {}", role.name())),
    };
    audit::add(tx, audit::Entry::now(audit_action, Some(&actor.id)).saying(detail)).await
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
    let mut tx = app.db.write_private().await?;
    let link = links::find(&mut tx, id, Purpose::Invitation, 0).await?.ok_or(WrongState::LinkExpired)?;
    links::remove(&mut tx, id, Purpose::Invitation).await?;
    for (email, body) in outbox::waiting_for(&mut tx, &Invitee::of(&link)?.email.unwrap_or_default()).await? {
        if body
            .split(|character: char| character.is_whitespace() || character == '=')
            .any(|word| secret::digest(word) == id)
        {
            outbox::remove(&mut tx, &email).await?;
        }
    }
    audit::add(&mut tx, audit::Entry::now(AuditAction::InvitationRevoke, Some(&actor.id))).await?;
    tx.commit().await
}
