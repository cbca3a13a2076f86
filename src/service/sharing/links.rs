//! Invitation links. Anyone signed in who holds one gets its role, until it expires or is revoked.

use super::grant::set_role;
use super::{Accessor, ShareLink, managed};
use crate::content::secret;
use crate::domain::{
    Action, Actor, Error, ItemId, ItemRole, ItemType, Named, Problem, Result, WrongState, text,
};
use crate::service::change::Change;
use crate::service::{App, Changed, DAY, now};
use crate::store::audit::AuditAction;
use crate::store::{Conn, access, grants, items, users};

const LONGEST_DAYS: i64 = 30;
const MOST_AT_ONCE: usize = 20;

/// Someone with a link is shown this before they accept it.
#[derive(Clone, Debug)]
pub struct LinkOffer {
    pub inviter: String,
    pub item_type: ItemType,
    pub role: ItemRole,
}

/// Returns the link and its URL, which is never shown again. A link gives `editor` at most, since it can be passed on.
pub async fn create_link(
    app: &App,
    actor: &Actor,
    id: &ItemId,
    role: ItemRole,
    days: i64,
) -> Result<(ShareLink, String)> {
    let mut tx = app.db.write_private().await?;
    let mut change = Change::authorized(&mut tx, actor, id, Action::Grant).await?;
    if role > ItemRole::Editor {
        return Err(Error::invalid("role", Problem::OneOf("viewer, member, editor".to_owned())));
    }
    if !(1..=LONGEST_DAYS).contains(&days) {
        return Err(Error::invalid("days", Problem::OutOfRange(1, LONGEST_DAYS)));
    }
    text::at_most("links", grants::links_on(change.tx, id, change.now).await?.len() + 1, MOST_AT_ONCE)?;
    let link = ShareLink {
        id: secret::id(),
        item_id: id.clone(),
        role,
        created_by: actor.id.clone(),
        expires_at: change.now + days * DAY,
    };
    let token = secret::token();
    grants::add_link(change.tx, &link, &secret::digest(&token)).await?;
    change.audit(AuditAction::AccessCreateLink, Some(role.name().to_owned())).await?;
    tx.commit().await?;
    Ok((link, format!("{}/invite/{token}", app.public_url)))
}

pub async fn links(app: &App, actor: &Actor, id: &ItemId) -> Result<Vec<ShareLink>> {
    managed(app, actor, id).await?;
    grants::links_on(&mut app.db.read().await?, id, now()).await
}

/// People who have already followed the link keep their role.
pub async fn revoke_link(app: &App, actor: &Actor, id: &ItemId, link: &str) -> Result<()> {
    let mut tx = app.db.write_private().await?;
    let mut change = Change::authorized(&mut tx, actor, id, Action::Grant).await?;
    if !grants::remove_link(change.tx, id, link).await? {
        return Err(Error::NotFound);
    }
    change.audit(AuditAction::AccessRevokeLink, None).await?;
    tx.commit().await
}

pub async fn peek_link(app: &App, token: &str) -> Result<LinkOffer> {
    let mut conn = app.db.read().await?;
    let (link, inviter) = usable(&mut conn, token).await?;
    let item_type = items::find(&mut conn, &link.item_id).await?.ok_or(Error::NotFound)?.item_type;
    Ok(LinkOffer { inviter: inviter.name, item_type, role: link.role })
}

/// Grants the link's role in the inviter's name. It never lowers a role and never restricts the item.
pub async fn follow_link(app: &App, actor: &Actor, token: &str) -> Result<Changed> {
    let mut tx = app.db.write_private().await?;
    let (link, inviter) = usable(&mut tx, token).await?;
    let mut change = Change::authorized(&mut tx, &inviter, &link.item_id, Action::Grant).await?;
    if actor.id != change.item.owner.id {
        set_role(&mut change, &Accessor::User(actor.id.clone()), |given| given.max(Some(link.role))).await?;
    }
    let changed = change.unchanged();
    tx.commit().await?;
    Ok(changed)
}

/// A link stops working when its maker loses the right to grant.
async fn usable(conn: &mut Conn, token: &str) -> Result<(ShareLink, Actor)> {
    let link =
        grants::find_link(conn, &secret::digest(token), now()).await?.ok_or(WrongState::LinkExpired)?;
    let inviter = users::find(conn, &link.created_by)
        .await?
        .filter(|user| !user.suspended)
        .ok_or(WrongState::LinkExpired)?
        .actor();
    let graph = access::graph(conn, &inviter, &[&link.item_id]).await?;
    let is_trashed = graph.0.get(&link.item_id).is_none_or(|node| node.trashed);
    if is_trashed || graph.role(&link.item_id) < Some(ItemRole::Admin) {
        return Err(WrongState::LinkExpired.into());
    }
    Ok((link, inviter))
}
