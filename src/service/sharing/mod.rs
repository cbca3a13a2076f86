//! Who has a role on an item, and why.

mod explain;
mod grant;
mod links;
mod people;
mod transfer;
mod view_as;

pub use explain::{Access, Holder, Reason, access_of, count_others_with_role, note_opening, who_has_access};
pub(crate) use grant::grant_at_least;
pub(crate) use grant::require_known;
pub(super) use grant::set_role;
pub use grant::{grant, grant_many, grant_many_with_guild, revoke, set_restricted, share, unshare};
pub use links::{LinkOffer, create_link, follow_link, links, peek_link, revoke_link};
pub(super) use people::resolve;
pub use people::{People, Person, find_people, identify};
pub use transfer::{Offer, accept_transfer, cancel_transfer, offer_transfer, offers, pending_transfer};
pub use view_as::{guise, guise_of};

use super::{App, ItemView, reading};
use crate::domain::{Action, Actor, ItemId, NotAllowed, Prefer, Result};
pub use crate::store::grants::{Accessor, Grant, ShareLink};

/// Returns the item, provided that the actor may grant roles on it.
pub async fn managed(app: &App, actor: &Actor, id: &ItemId) -> Result<ItemView> {
    let item = reading::summary(app, Some(actor), id, Prefer::Latest).await?;
    if item.can(Action::Grant) { Ok(item) } else { Err(NotAllowed::ItemRole.into()) }
}
