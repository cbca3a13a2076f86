use super::lists::list;
use crate::domain::{Actor, Error, ItemType, Quota, Result, named_enum};
use crate::service::{App, ItemView, Page, PageRequest};
use crate::store::listing::{Listing, Order, Scope, Standing};
use crate::store::{self, users};

named_enum! {
    pub enum Shelf {
        Mine = "mine",
        Shared = "shared",
        Trash = "trash",
    }
}

named_enum! {
    #[derive(Default)]
    pub enum LibraryOrder {
        #[default]
        Updated = "updated",
        Created = "created",
        Title = "title",
    }
}

#[derive(Clone, Debug)]
pub struct LibraryFilter {
    pub shelf: Shelf,
    /// An empty list means all types.
    pub types: Vec<ItemType>,
    pub standing: Option<Standing>,
}

/// Lists one shelf of a writer's library, the last changed first.
pub async fn library(
    app: &App,
    actor: &Actor,
    filter: &LibraryFilter,
    page: &PageRequest,
) -> Result<Page<ItemView>> {
    library_in_order(app, actor, filter, LibraryOrder::Updated, page).await
}

pub async fn library_in_order(
    app: &App,
    actor: &Actor,
    filter: &LibraryFilter,
    order: LibraryOrder,
    page: &PageRequest,
) -> Result<Page<ItemView>> {
    let order = match order {
        LibraryOrder::Updated => Order::Updated,
        LibraryOrder::Created => Order::Created,
        LibraryOrder::Title => Order::WorkingTitle,
    };
    let listing = Listing {
        types: filter.types.clone(),
        standing: filter.standing,
        order,
        ..shelf(actor, filter.shelf)
    };
    list(app, Some(actor), listing, page).await
}

#[derive(Clone, Copy, Debug, serde::Serialize, serde::Deserialize)]
pub struct LibraryCounts {
    pub mine: i64,
    pub shared: i64,
    pub trash: i64,
}

pub async fn library_counts(app: &App, actor: &Actor) -> Result<LibraryCounts> {
    let mut conn = app.db.read().await?;
    let total = |counts: Vec<(ItemType, i64)>| counts.iter().map(|(_, count)| count).sum();
    Ok(LibraryCounts {
        mine: total(shelf(actor, Shelf::Mine).count_by_type(&mut conn).await?),
        shared: total(shelf(actor, Shelf::Shared).count_by_type(&mut conn).await?),
        trash: total(shelf(actor, Shelf::Trash).count_by_type(&mut conn).await?),
    })
}

pub async fn quota(app: &App, actor: &Actor) -> Result<Quota> {
    let mut conn = app.db.read().await?;
    let owner = users::find(&mut conn, &actor.id).await?.ok_or(Error::NotAuthenticated)?.owner();
    store::quota::of_owner(&mut conn, &owner).await
}

fn shelf(actor: &Actor, shelf: Shelf) -> Listing<'_> {
    let scope = match shelf {
        Shelf::Mine => Scope::OwnedBy(&actor.id),
        Shelf::Shared => Scope::SharedWith(actor),
        Shelf::Trash => Scope::TrashOf(&actor.id),
    };
    Listing::of(scope, Order::Updated)
}
