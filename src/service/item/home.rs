//! The other items that a text may point at: its home world and its cast.

use crate::domain::{
    Actor, Error, ItemId, ItemRole, Kind, NotAllowed, Outline, Prefer, Problem, Result, text,
};
use crate::service::sight::{Sight, present_ids};
use crate::store::{Conn, items};

pub(super) struct Home {
    pub title: String,
    pub role: Option<ItemRole>,
}

/// Whoever can view a world can write in it, unless it is closed to people without a role.
pub(super) async fn enter(conn: &mut Conn, actor: &Actor, id: &ItemId) -> Result<Home> {
    let not_a_world = || Error::invalid("world_id", Problem::NotAWorld);
    let world = items::find(conn, id).await?.ok_or_else(not_a_world)?;
    let sight = Sight::gather(conn, Some(actor), std::slice::from_ref(&world), Prefer::Latest).await?;
    let view = sight.view(&world).ok_or(Error::HIDDEN)?;
    if world.kind() != Kind::World || world.trashed.is_some() {
        return Err(not_a_world());
    }
    if world.closed && view.my_role.is_none() {
        return Err(NotAllowed::WorldClosed.into());
    }
    Ok(Home { title: view.outline.title, role: view.my_role })
}

/// The cast as asked for, plus those already in it whom this writer cannot see, and so cannot have left out.
pub(super) async fn recast(
    conn: &mut Conn,
    actor: &Actor,
    current: &[ItemId],
    asked: &[ItemId],
) -> Result<Vec<ItemId>> {
    text::at_most("selected_characters", asked.len(), Outline::MAX_CAST)?;
    let mentioned: Vec<_> = asked.iter().chain(current).collect();
    let seen = present_ids(conn, Some(actor), &mentioned, Prefer::Latest).await?;
    let is_seen = |id: &&ItemId| seen.iter().any(|view| view.id == **id && view.kind() == Kind::Entity);
    if asked.iter().any(|id| !is_seen(&id) && !current.contains(id)) {
        return Err(Error::invalid("selected_characters", Problem::NotAnEntity));
    }
    if asked.iter().eq(current.iter().filter(is_seen)) {
        return Ok(current.to_vec());
    }
    let mut cast: Vec<ItemId> = Vec::new();
    for id in asked.iter().chain(current.iter().filter(|id| !is_seen(id))) {
        if !cast.contains(id) {
            cast.push(id.clone());
        }
    }
    Ok(cast)
}
