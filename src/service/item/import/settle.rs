//! What imported items point at: each other, and what the importer can see on this site.

use std::collections::{HashMap, HashSet};

use super::prepare::PreparedItem;
use crate::content::exchange::Bundle;
use crate::domain::{
    Actor, Error, FileProblemKind, ItemId, ItemRole, Kind, NotAllowed, Outline, Prefer, Problem, Result,
};
use crate::service::item::placement;
use crate::service::perspective::present_ids;
use crate::store::{Conn, parents};

#[derive(PartialEq)]
pub struct Home {
    pub title: String,
    /// Writing in someone's world does not give them access to the draft.
    pub is_someone_elses: bool,
}

/// Drops references to unknown items. A container or a further world must be in the file, since placing an item in one
/// needs separate rights.
pub async fn references(
    conn: &mut Conn,
    actor: &Actor,
    prepared_items: &mut [PreparedItem],
    bundle: &mut Bundle,
) -> Result<()> {
    let in_file: HashMap<_, _> =
        prepared_items.iter().map(|prepared| (prepared.id.clone(), prepared.item_type.kind())).collect();
    let outlines = || prepared_items.iter().map(|prepared| &prepared.draft.outline);
    let outside: HashSet<_> = outlines()
        .flat_map(|outline| outline.cast.iter().chain(outline.atlas.targets()))
        .filter(|id| !in_file.contains_key(id))
        .collect();
    let mut known = in_file.clone();
    for batch in Vec::from_iter(outside).chunks(1_000) {
        known.extend(
            present_ids(conn, Some(actor), batch, Prefer::Listed)
                .await?
                .iter()
                .map(|seen| (seen.id.clone(), seen.kind())),
        );
    }
    for outline in prepared_items.iter_mut().map(|prepared| &mut prepared.draft.outline) {
        let (title, home) = (outline.title.clone(), outline.world_id.clone());
        let mut keeps = |id: &ItemId, label: &str, is_known: bool| {
            if !is_known {
                bundle.warn(FileProblemKind::ReferenceLeftOut.at(&title, format!("{label} → {id}")));
            }
            is_known
        };
        let mut seen: HashSet<_> = home.into_iter().collect();
        outline.cast.retain(|id| {
            seen.insert(id.clone()) && keeps(id, "selected_characters", known.get(id) == Some(&Kind::Entity))
        });
        outline.other_worlds.retain(|id| {
            seen.insert(id.clone()) && keeps(id, "other_world_ids", in_file.get(id) == Some(&Kind::World))
        });
        outline.container_id.take_if(|id| !keeps(id, "container_id", in_file.get(id) == Some(&Kind::Entity)));
        outline.atlas.pins.retain(|pin| {
            pin.target_id.as_ref().is_none_or(|id| keeps(id, &pin.label, known.contains_key(id)))
        });
        outline.atlas.relations.retain(|relation| {
            keeps(&relation.target_id, &relation.label, known.contains_key(&relation.target_id))
        });
    }
    require_shallow(prepared_items)
}

/// A cycle counts as too deep.
fn require_shallow(prepared_items: &[PreparedItem]) -> Result<()> {
    let containers: HashMap<_, _> = prepared_items
        .iter()
        .filter_map(|prepared| Some((&prepared.id, prepared.draft.outline.container_id.as_ref()?)))
        .collect();
    let is_too_deep = |&id: &&ItemId| {
        std::iter::successors(Some(id), |id| containers.get(id).copied()).nth(Outline::MAX_LEVELS).is_some()
    };
    if containers.keys().any(is_too_deep) {
        Err(Error::invalid("container_id", Problem::TooDeep(Outline::MAX_LEVELS)))
    } else {
        Ok(())
    }
}

/// Each home world must be open to the importer, and have space for the entities.
pub async fn homes(
    conn: &mut Conn,
    actor: &Actor,
    prepared_items: &[PreparedItem],
) -> Result<HashMap<ItemId, Home>> {
    let (mut homes, mut entities) = (HashMap::new(), HashMap::<_, i64>::new());
    for prepared in prepared_items {
        if prepared.item_type.kind() == Kind::World {
            homes.insert(
                prepared.id.clone(),
                Home { title: prepared.draft.outline.title.clone(), is_someone_elses: false },
            );
        }
        prepared.draft.outline.worlds().for_each(|world| {
            *entities.entry(world).or_default() += i64::from(prepared.item_type.kind() == Kind::Entity)
        });
    }
    for (world, arriving) in entities {
        if !homes.contains_key(world) {
            let home = placement::target(conn, actor, "world_id", world, Kind::World).await?;
            if !home.welcomes_writers {
                return Err(NotAllowed::WorldClosed.into());
            }
            homes.insert(
                world.clone(),
                Home { is_someone_elses: home.my_role < Some(ItemRole::Member), title: home.outline.title },
            );
        }
        if arriving > 0 && parents::entities_in(conn, world).await? + arriving > Outline::MAX_ENTITIES_A_WORLD
        {
            return Err(Error::WorldFull);
        }
    }
    Ok(homes)
}
