//! Handing an item's `owner_id` to someone who accepts it. Its creator keeps `owner` access.

use super::{People, Person, resolve};
use crate::domain::{
    Action, Actor, Edition, Error, Item, ItemId, ItemType, Meter, NotAllowed, Problem, Result, WrongState,
};
use crate::service::change::Change;
use crate::service::{App, Changed, classes};
use crate::store::audit::AuditAction;
use crate::store::notifications::{self, Notice, NoticeKind};
use crate::store::{items, quota, revisions, transfers, users};

/// An offer shows its recipient the title, and nothing more until they accept.
#[derive(Clone, Debug)]
pub struct Offer {
    pub item_id: ItemId,
    pub item_type: ItemType,
    pub title: String,
    pub from: String,
    pub is_public: bool,
}

/// An offer replaces any earlier one.
pub async fn offer_transfer(app: &App, actor: &Actor, id: &ItemId, to: &People) -> Result<Changed> {
    let mut tx = app.db.write_private().await?;
    let mut change = Change::authorized(&mut tx, actor, id, Action::Transfer).await?;
    let recipients = resolve(change.tx, to).await?;
    let [recipient] = recipients.as_slice() else {
        return Err(Error::invalid("usernames", Problem::TooMany(1)));
    };
    if recipient.id == actor.id || !recipient.role.creates() {
        return Err(Error::invalid("usernames", Problem::CannotOwn));
    }
    transfers::offer(change.tx, id, &recipient.id, change.now).await?;
    change.audit(AuditAction::TransferOffer, Some(recipient.username.clone())).await?;
    let notice = Notice {
        kind: NoticeKind::TransferOffered,
        item_id: None,
        actor_id: Some(actor.id.clone()),
        reason: None,
        at: change.now,
    };
    notifications::add(change.tx, &recipient.id, &notice).await?;
    let changed = change.unchanged();
    tx.commit().await?;
    Ok(changed)
}

/// The owner takes the offer back, or its recipient declines it.
pub async fn cancel_transfer(app: &App, actor: &Actor, id: &ItemId) -> Result<()> {
    let mut tx = app.db.write_private().await?;
    let mut change = Change::load(&mut tx, actor, id).await?;
    match transfers::recipient(change.tx, id).await? {
        Some(recipient) if recipient == actor.id || change.is_by_owner() => {
            transfers::remove(change.tx, id).await?
        }
        None if change.is_by_owner() => return Err(WrongState::NoOffer.into()),
        _ => return Err(Error::NotAuthor),
    }
    change.audit(AuditAction::TransferCancel, None).await?;
    change.tell_owner(NoticeKind::TransferDeclined, None).await?;
    tx.commit().await
}

/// The recipient needs a free slot and, to accept a public item as a learner, consent. An open submission was the old
/// owner's request, so it is withdrawn, and work that was handed in is taken back. A takedown stays.
pub async fn accept_transfer(app: &App, actor: &Actor, id: &ItemId) -> Result<Changed> {
    let mut tx = app.db.write_private().await?;
    let mut change = Change::load(&mut tx, actor, id).await?;
    if transfers::recipient(change.tx, id).await?.as_ref() != Some(&actor.id) {
        return Err(WrongState::NoOffer.into());
    }
    let owner = users::find(change.tx, &actor.id).await?.ok_or(Error::NotAuthenticated)?.owner();
    if !owner.role.creates() {
        return Err(NotAllowed::Create.into());
    }
    let (is_public, item_type) = (change.item.is_public(), change.item.item_type);
    if is_public && owner.needs_consent() {
        return Err(Error::ConsentRequired);
    }
    let meter = if is_public { Meter::public(item_type) } else { Meter::private(item_type) };
    quota::of_owner(change.tx, &owner).await?.require_slot(meter)?;

    transfers::remove(change.tx, id).await?;
    change.tell_owner(NoticeKind::TransferAccepted, None).await?;
    change.audit(AuditAction::TransferAccept, None).await?;
    classes::take_back_item(change.tx, id, &actor.id).await?;
    change.item.hand_to(owner, change.now);
    let changed = change.save().await?;
    tx.commit().await?;
    Ok(changed)
}

/// Returns the person to whom the owner has offered the item.
pub async fn pending_transfer(app: &App, actor: &Actor, id: &ItemId) -> Result<Option<Person>> {
    let mut conn = app.db.read().await?;
    items::find(&mut conn, id).await?.filter(|item| item.owner.id == actor.id).ok_or(Error::NotAuthor)?;
    let Some(recipient) = transfers::recipient(&mut conn, id).await? else { return Ok(None) };
    Ok(users::find(&mut conn, &recipient).await?.map(Person::from))
}

pub async fn offers(app: &App, actor: &Actor) -> Result<Vec<Offer>> {
    let mut conn = app.db.read().await?;
    let ids = transfers::offered_to(&mut conn, &actor.id).await?;
    let offered = items::find_many(&mut conn, &ids.iter().collect::<Vec<_>>()).await?;
    let key = |item: &Item| (item.id.clone(), item.text_of(Edition::Working).1);
    let mut outlines = revisions::outlines(&mut conn, &offered.iter().map(key).collect()).await?;
    let offer = |item: Item| Offer {
        title: outlines.remove(&key(&item)).unwrap_or_default().title,
        is_public: item.is_public(),
        item_id: item.id,
        item_type: item.item_type,
        from: item.owner.name,
    };
    Ok(offered.into_iter().map(offer).collect())
}
