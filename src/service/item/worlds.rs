//! Adding one world to an entity, or taking one away. Each is an edit like any other.

use super::{ItemChanges, save};
use crate::domain::{Actor, Error, ItemId, ItemRole, Kind, Prefer, Problem, Result};
use crate::service::item::PlacementChanges;
use crate::service::{App, Changed, reading};

/// On a change of home, the old home stays as a further world, if the writer could have added it as one.
pub async fn add_world(
    app: &App,
    actor: &Actor,
    id: &ItemId,
    world: ItemId,
    is_home: bool,
) -> Result<Changed> {
    let (revision, home, mut others) = worlds_of(app, actor, id).await?;
    if !is_home {
        others.push(world.clone());
    } else if let Some(home) = home {
        let old_home = reading::linked(app, Some(actor), &[&home]).await?;
        others.extend(
            old_home
                .into_iter()
                .filter(|old| old.my_role >= Some(ItemRole::Editor) && old.trashed().is_none())
                .map(|old| old.id),
        );
    }
    let changes = ItemChanges::since(
        revision,
        PlacementChanges {
            world_id: is_home.then_some(world),
            other_worlds: Some(others),
            ..Default::default()
        },
    );
    save(app, actor, id, changes).await
}

pub async fn remove_world(app: &App, actor: &Actor, id: &ItemId, world: &ItemId) -> Result<Changed> {
    let (revision, home, mut others) = worlds_of(app, actor, id).await?;
    if home.as_ref() == Some(world) {
        return Err(Error::invalid("world_id", Problem::IsHome));
    }
    others.retain(|other| other != world);
    save(
        app,
        actor,
        id,
        ItemChanges::since(revision, PlacementChanges { other_worlds: Some(others), ..Default::default() }),
    )
    .await
}

async fn worlds_of(
    app: &App,
    actor: &Actor,
    id: &ItemId,
) -> Result<(Option<i64>, Option<ItemId>, Vec<ItemId>)> {
    let entity = reading::open(app, Some(actor), id, Prefer::Working).await?;
    entity.view.require_kind(Kind::Entity)?;
    let others = entity.other_worlds.into_iter().map(|world| world.id).collect();
    Ok((Some(entity.view.revision), entity.view.world.and_then(|world| world.id), others))
}
