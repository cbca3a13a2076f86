use super::chapters::Draft;
use super::{ChapterEdit, ItemChanges, placement};
use crate::content::secret;
use crate::domain::{
    Actor, Error, Item, ItemId, ItemType, Kind, Meter, NotAllowed, Outline, Problem, Quota, Result,
};
use crate::service::{App, Changed, images, index, now, publishing};
use crate::store::audit::{self, AuditAction};
use crate::store::revisions::{self, Revision};
use crate::store::{Tx, items, parents, quota, users};

/// An item starts private and takes a private slot, unless this same call makes it public.
pub async fn create(
    app: &App,
    actor: &Actor,
    item_type: ItemType,
    changes: impl Into<ItemChanges>,
) -> Result<Changed> {
    create_as(app, actor, ItemId(secret::id()), item_type, changes).await
}

/// `id` must be fresh from [`secret::id`].
pub async fn create_as(
    app: &App,
    actor: &Actor,
    id: ItemId,
    item_type: ItemType,
    changes: impl Into<ItemChanges>,
) -> Result<Changed> {
    let changes = changes.into();
    let outcome = async {
        let mut tx = app.db.write_private().await?;
        let (item, quota) = blank(&mut tx, actor, id.clone(), item_type).await?;
        let space = check_may_create(actor, &quota, item_type);
        if changes.access.public != Some(true) || !actor.role.creates() {
            space.clone()?;
        }

        let changes = from_template(&mut tx, actor, item_type, changes).await?;
        let created = insert(&mut tx, actor, item, &changes).await?;
        let outline = revisions::outline(&mut tx, &id, 1).await?;
        images::require_uploaded(&mut tx, &id, &Outline::default(), &outline).await?;
        if changes.access.public == Some(true) {
            publishing::make_public(&mut tx, actor, &id, changes.access.reason.as_deref()).await?;
            if !items::find(&mut tx, &id).await?.is_some_and(|item| item.is_public()) {
                space?;
            }
        }
        tx.commit().await?;
        Ok(created)
    };
    publishing::noting_gate_refusal(app, &id, Some(item_type), outcome.await).await
}

/// Creates an item for an assignment, without requiring a private slot.
pub(in crate::service) async fn create_unmetered(
    tx: &mut Tx,
    actor: &Actor,
    item_type: ItemType,
    changes: ItemChanges,
) -> Result<ItemId> {
    check_may_create(actor, &Quota::default(), item_type)?;
    let (item, _) = blank(tx, actor, ItemId(secret::id()), item_type).await?;
    Ok(insert(tx, actor, item, &changes).await?.0)
}

async fn from_template(
    tx: &mut Tx,
    actor: &Actor,
    item_type: ItemType,
    mut changes: ItemChanges,
) -> Result<ItemChanges> {
    let Some(Some(id)) = &changes.details.template else { return Ok(changes) };
    let mut templates =
        placement::home_outline(tx, actor, changes.placement.world_id.as_ref()).await?.templates;
    templates.retain(|template| template.id == *id && template.item_type == item_type);
    let template = templates.pop().ok_or(Error::invalid("template_id", Problem::Contradicts("world_id")))?;
    if changes.chapters.is_empty() {
        changes.chapters.push(ChapterEdit::Body(template.content));
    }
    Ok(changes)
}

pub fn check_may_create(actor: &Actor, quota: &Quota, item_type: ItemType) -> Result<()> {
    if !actor.role.creates() {
        return Err(NotAllowed::Create.into());
    }
    quota.require_slot(Meter::private(item_type))
}

/// Returns an item that is not stored yet, and its owner's quota.
pub(super) async fn blank(
    tx: &mut Tx,
    actor: &Actor,
    id: ItemId,
    item_type: ItemType,
) -> Result<(Item, Quota)> {
    let owner = users::find(tx, &actor.id).await?.ok_or(Error::NotAuthenticated)?.owner();
    let quota = quota::of_owner(tx, &owner).await?;
    Ok((Item::new(id, item_type, owner, None, now()), quota))
}

pub(super) async fn insert(
    tx: &mut Tx,
    actor: &Actor,
    mut item: Item,
    changes: &ItemChanges,
) -> Result<Changed> {
    let kind = item.kind();
    let mut draft = changes.applied_to(&Outline::default(), kind)?;
    if draft.outline.title.is_empty() {
        return Err(Error::invalid(kind.title_field(), Problem::Required));
    }
    if kind != Kind::World && changes.placement.world_id.is_none() {
        return Err(Error::invalid("world_id", Problem::Required));
    }
    placement::refer(tx, actor, item.item_type, changes, &Outline::default(), &mut draft.outline).await?;
    placement::place(tx, actor, &mut item, &Outline::default(), &draft.outline).await?;
    item.working.world_id = draft.outline.world_id.clone();
    item.allow_forks = changes.access.allow_forks.unwrap_or(false);
    item.closed = changes.access.closed.unwrap_or(false);
    item.restricted |= changes.placement.is_restricted && kind == Kind::Entity;

    items::save(tx, &item).await?;
    parents::set_working(tx, &item.id, &draft.outline).await?;
    store_text(tx, actor, &item, draft).await?;
    index::refresh(tx, &item).await?;
    audit::add(tx, audit::Entry::now(AuditAction::ItemCreate, Some(&actor.id)).on_item(&item.id)).await?;
    Ok(Changed(item.id))
}

/// Stores the first revision of an item whose row has just been saved.
pub(super) async fn store_text(tx: &mut Tx, actor: &Actor, item: &Item, draft: Draft) -> Result<()> {
    revisions::add_texts(tx, &item.id, &draft.texts_by_hash).await?;
    let first = Revision {
        number: 1,
        version: 1,
        author_id: actor.id.clone(),
        created_at: item.created_at,
        outline: draft.outline,
    };
    revisions::add(tx, &item.id, &first).await
}
