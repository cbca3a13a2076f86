//! Lists of what is public together with what the viewer has a role on.

use crate::domain::{Actor, ItemId, ItemType, Prefer, Result};
use crate::service::perspective::{present, present_page};
use crate::service::{App, ItemView, Page, PageRequest};
use crate::store::listing::{Listing, Order, Scope};

/// Lists the visible items, newest first. `within` is a world or a container.
pub async fn visible(
    app: &App,
    actor: Option<&Actor>,
    types: Vec<ItemType>,
    within: Option<&ItemId>,
    page: &PageRequest,
) -> Result<Page<ItemView>> {
    list(app, actor, Listing { types, ..narrowed(app, actor, within, Order::Created).await? }, page).await
}

pub(super) async fn narrowed<'a>(
    app: &App,
    actor: Option<&'a Actor>,
    within: Option<&'a ItemId>,
    order: Order<'a>,
) -> Result<Listing<'a>> {
    let at_home_only = match within {
        Some(parent) => super::linked(app, actor, &[parent]).await?.is_empty(),
        None => false,
    };
    Ok(Listing { within, at_home_only, ..Listing::of(scope(actor), order) })
}

/// Lists a world's items in the order of its timeline.
pub async fn in_world(
    app: &App,
    actor: Option<&Actor>,
    world: &ItemId,
    types: Vec<ItemType>,
    page: &PageRequest,
) -> Result<Page<ItemView>> {
    list(
        app,
        actor,
        Listing { types, within: Some(world), ..Listing::of(scope(actor), Order::Timeline) },
        page,
    )
    .await
}

pub async fn world_contents(
    app: &App,
    actor: Option<&Actor>,
    world: &ItemId,
) -> Result<Vec<(ItemType, i64)>> {
    let listing = Listing { within: Some(world), ..Listing::of(scope(actor), Order::Created) };
    listing.count_by_type(&mut app.db.read().await?).await
}

pub async fn own_worlds(app: &App, actor: &Actor, limit: i64) -> Result<Vec<ItemView>> {
    let listing =
        Listing { types: vec![ItemType::World], ..Listing::of(Scope::OwnedBy(&actor.id), Order::Created) };
    Ok(list(app, Some(actor), listing, &PageRequest::first(limit)).await?.items)
}

/// Returns the writer's own worlds, those shared with them, then the newest public ones. To write in any other world,
/// they start from its page.
pub async fn worlds_to_write_in(app: &App, actor: &Actor) -> Result<Vec<ItemView>> {
    let mut worlds = own_worlds(app, actor, PageRequest::MAX_LIMIT).await?;
    let page = PageRequest::first(PageRequest::MAX_LIMIT);
    for scope in [Scope::SharedWith(actor), Scope::Catalog] {
        let listing = Listing { types: vec![ItemType::World], ..Listing::of(scope, Order::Created) };
        for world in list(app, Some(actor), listing, &page).await?.items {
            if world.welcomes_writers && worlds.iter().all(|known| known.id != world.id) {
                worlds.push(world);
            }
        }
    }
    Ok(worlds)
}

pub(super) fn scope(actor: Option<&Actor>) -> Scope<'_> {
    Scope::VisibleTo(actor)
}

pub(in crate::service) async fn list(
    app: &App,
    actor: Option<&Actor>,
    listing: Listing<'_>,
    page: &PageRequest,
) -> Result<Page<ItemView>> {
    let mut conn = app.db.read().await?;
    let found = listing.page(&mut conn, page).await?;
    present_page(&mut conn, actor, found, Prefer::Listed).await
}

/// Lists the items that point at `target`, each in the version that this person is shown.
pub async fn backlinks(
    app: &App,
    actor: Option<&Actor>,
    target: &ItemView,
    page: &PageRequest,
) -> Result<Page<ItemView>> {
    list(
        app,
        actor,
        Listing { mentioning: Some(&target.id), ..Listing::of(scope(actor), Order::Created) },
        page,
    )
    .await
}

pub(super) async fn list_all(
    app: &App,
    actor: Option<&Actor>,
    listing: Listing<'_>,
) -> Result<Vec<ItemView>> {
    let (mut all, mut page) = (Vec::new(), PageRequest::first(500));
    loop {
        let mut conn = app.db.read().await?;
        let found = listing.page(&mut conn, &page).await?;
        all.extend(present(&mut conn, actor, &found.items, Prefer::Listed).await?);
        page.after = found.next;
        if page.after.is_none() {
            return Ok(all);
        }
    }
}
