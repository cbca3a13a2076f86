use super::require_moderator;
use crate::domain::{Actor, ItemType, Prefer, Result};
use crate::service::perspective::present_page;
use crate::service::{App, ItemView, Page, PageRequest};
use crate::store::listing::{Listing, Order, Scope, Standing};

/// Lists the approved version of every item that has one, public or not, newest first.
pub async fn published(
    app: &App,
    actor: &Actor,
    types: Vec<ItemType>,
    standing: Option<Standing>,
    page: &PageRequest,
) -> Result<Page<ItemView>> {
    require_moderator(actor)?;
    // Any other filter would reveal something about the items' drafts.
    let standing = standing.filter(|standing| {
        matches!(standing, Standing::Public | Standing::Unpublished | Standing::TakenDown)
    });
    let listing = Listing {
        types,
        standing,
        ..Listing::of(Scope::EverPublished { archived_too: actor.is_admin() }, Order::Published)
    };
    let mut conn = app.db.read().await?;
    let found = listing.page(&mut conn, page).await?;
    present_page(&mut conn, Some(actor), found, Prefer::Live).await
}
