use super::{Changes, home};
use crate::content::secret;
use crate::domain::{
    Actor, Error, Item, ItemId, ItemRole, ItemType, Kind, Meter, NotAllowed, Outline, Problem, Quota,
    Relation, Result,
};
use crate::service::change::Change;
use crate::service::{App, Changed, now, publishing};
use crate::store::audit::Deed;
use crate::store::revisions::{self, Revision};
use crate::store::{Tx, access, items, quota, users};

/// An item starts private and takes a private slot, unless this same call makes it public.
pub async fn create(app: &App, actor: &Actor, item_type: ItemType, changes: Changes) -> Result<Changed> {
    create_as(app, actor, ItemId(secret::id()), item_type, changes).await
}

/// `id` must be fresh from [`secret::id`].
pub async fn create_as(
    app: &App,
    actor: &Actor,
    id: ItemId,
    item_type: ItemType,
    changes: Changes,
) -> Result<Changed> {
    let outcome = async {
        let mut tx = app.db.write().await?;
        let owner = users::find(&mut tx, &actor.id).await?.ok_or(Error::NotAuthenticated)?.owner();
        let quota = quota::of_owner(&mut tx, &owner).await?;
        let room = check_may_create(actor, &quota, item_type);
        if changes.public != Some(true) || !actor.role.creates() {
            room.clone()?;
        }
        let item = Item::new(id.clone(), item_type, owner, None, now());
        let created = insert(&mut tx, actor, item, &changes).await?;
        if changes.public == Some(true) {
            publishing::make_public(&mut tx, actor, &id, changes.reason.as_deref()).await?;
            if !items::find(&mut tx, &id).await?.is_some_and(|item| item.is_public()) {
                room?;
            }
        }
        tx.commit().await?;
        Ok(created)
    };
    publishing::noting_gate_refusal(app, &id, Some(item_type), outcome.await).await
}

pub fn check_may_create(actor: &Actor, quota: &Quota, item_type: ItemType) -> Result<()> {
    if !actor.role.creates() {
        return Err(NotAllowed::Create.into());
    }
    quota.require_slot(Meter::private(item_type))
}

async fn insert(tx: &mut Tx, actor: &Actor, mut item: Item, changes: &Changes) -> Result<Changed> {
    let kind = item.kind();
    let mut draft = changes.applied_to(&Outline::default(), kind)?;
    if draft.outline.title.is_empty() {
        return Err(Error::invalid(kind.title_field(), Problem::Required));
    }
    if kind != Kind::World {
        let world_id = changes.world_id.as_ref().ok_or(Error::invalid("world_id", Problem::Required))?;
        let home = home::enter(tx, actor, world_id).await?;
        // Writing in someone's world does not hand them the draft.
        item.restricted = kind == Kind::Story || home.role < Some(ItemRole::Member);
        item.world_title_seen = Some(home.title);
        item.working.world_id = Some(world_id.clone());
    }
    if let Some(cast) = &changes.cast {
        draft.outline.cast = home::recast(tx, actor, &[], cast).await?;
    }
    item.allow_forks = changes.allow_forks.unwrap_or(false);

    items::save(tx, &item).await?;
    let parents: Vec<_> = item.working.world_id.iter().map(|world| (world, Relation::Home)).collect();
    access::set_parents(tx, &item.id, &parents).await?;
    revisions::add_texts(tx, &item.id, &draft.texts_by_hash).await?;
    let first = Revision {
        number: 1,
        version: 1,
        author_id: actor.id.clone(),
        created_at: item.created_at,
        outline: draft.outline,
    };
    revisions::add(tx, &item.id, &first).await?;

    let mut change = Change::load(tx, actor, &item.id).await?;
    change.audit(Deed::ItemCreate, None).await?;
    Ok(change.unchanged())
}
