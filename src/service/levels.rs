//! Items as their author's tools see them. All of this is for the owner alone, staff included.

use super::change::Change;
use super::perspective::present_page;
use super::{App, Changed, ItemView, Page, PageRequest, item, publishing, reading};
use crate::domain::{Actor, Error, ItemId, Prefer, Result, WrongState, named_enum};
use crate::store::listing::{Listing, Order, Scope, Standing};
use crate::store::{Tx, trash};

named_enum! {
    pub enum LevelFilter { Active = "active", Unpublished = "unpublished", All = "all" }
}

/// Lists the approved version of each item that was ever published and is not in the trash, newest first.
pub async fn list(
    app: &App,
    actor: &Actor,
    filter: LevelFilter,
    page: &PageRequest,
) -> Result<Page<ItemView>> {
    let standing = match filter {
        LevelFilter::Active => Some(Standing::Public),
        LevelFilter::Unpublished => Some(Standing::Unpublished),
        LevelFilter::All => None,
    };
    let mut conn = app.db.read().await?;
    let found =
        Listing { standing, ever_published: true, ..Listing::of(Scope::OwnedBy(&actor.id), Order::Created) }
            .page(&mut conn, page)
            .await?;
    present_page(&mut conn, Some(actor), found, Prefer::Live).await
}

pub async fn level(app: &App, actor: &Actor, changed: &Changed) -> Result<ItemView> {
    reading::summary(app, Some(actor), changed.id(), Prefer::Live).await
}

pub async fn unpublish(app: &App, actor: &Actor, id: &ItemId, reason: Option<&str>) -> Result<Changed> {
    let mut tx = as_author(app, actor, id).await?;
    let changed = publishing::make_private(&mut tx, actor, id, reason).await?;
    tx.commit().await.map(|()| changed)
}

pub async fn restore(app: &App, actor: &Actor, id: &ItemId) -> Result<Changed> {
    let outcome = async {
        let mut tx = as_author(app, actor, id).await?;
        let changed = publishing::restore_in(&mut tx, actor, id).await?;
        tx.commit().await.map(|()| changed)
    };
    publishing::noting_gate_refusal(app, id, None, outcome.await).await
}

/// Moves an item to the trash, unless it or anything that it would take along was ever published.
pub async fn delete_draft(app: &App, actor: &Actor, id: &ItemId) -> Result<Changed> {
    let mut tx = as_author(app, actor, id).await?;
    let draft = Change::load(&mut tx, actor, id).await?.item;
    if trash::living_only_in(&mut tx, &draft).await?.iter().chain([&draft]).any(|item| item.live.is_some()) {
        return Err(WrongState::WasPublished.into());
    }
    let changed = item::delete_in(&mut tx, actor, id).await?;
    tx.commit().await.map(|()| changed)
}

async fn as_author(app: &App, actor: &Actor, id: &ItemId) -> Result<Tx> {
    let mut tx = app.db.write_private().await?;
    if Change::load(&mut tx, actor, id).await?.is_by_owner() { Ok(tx) } else { Err(Error::NotAuthor) }
}
