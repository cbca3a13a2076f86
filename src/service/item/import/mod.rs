//! An import makes private drafts, all or none. The slow work is done before the write lock is taken.

mod held;
mod prepare;
mod settle;

use std::collections::BTreeMap;

pub use held::Held;
use prepare::Arrival;
use tokio::sync::Semaphore;

use super::create::store_text;
use crate::content::exchange::{self, Bundle, Choice, Decoder, Division, Work};
use crate::domain::{Actor, Error, Flaw, Item, ItemId, ItemType, NotAllowed, Outline, Problem, Result};
use crate::service::throttle::{self, Limit};
use crate::service::{App, HOUR, images, now, scripts};
use crate::store::{items, quota, users};

/// One at a time, since each holds its whole file in memory.
static IMPORTS: Semaphore = Semaphore::const_new(1);

#[derive(Default)]
pub struct Upload {
    pub name: String,
    pub bytes: Vec<u8>,
    /// In place of `bytes`.
    pub large: Option<LargeExport>,
    /// Assumed for text that is not Unicode.
    pub encoding: Option<String>,
    /// The home of whatever has none in the file.
    pub world: Option<ItemId>,
    /// Without `world`, makes that home.
    pub new_world: bool,
    /// Checks everything, and keeps nothing.
    pub preview: bool,
    /// The file is a published Twine game, and is not to be converted.
    pub twine_as_is: bool,
    /// For a file that is one manuscript.
    pub choice: Choice,
}

pub struct LargeExport {
    pub kind: exchange::large::Export,
    pub file: std::fs::File,
    /// Few may be on the disk at once.
    pub turn: tokio::sync::SemaphorePermit<'static>,
}

pub struct Imported {
    pub items: Vec<(ItemId, ItemType, Outline)>,
    pub warnings: Vec<Flaw>,
    /// Of each Twine story that was converted: its title, how many passages can be reached, and how many it has.
    pub reach: Vec<(String, usize, usize)>,
    /// If the file is one manuscript.
    pub division: Option<Division>,
    pub guessed_language: Option<&'static str>,
}

pub async fn import(app: &App, actor: &Actor, mut upload: Upload) -> Result<Imported> {
    if !actor.role.creates() {
        return Err(NotAllowed::Create.into());
    }
    let unknown = Error::invalid("encoding", Problem::OneOf(format!("{}, …", Decoder::USUAL.join(", "))));
    let decoder = upload
        .encoding
        .as_deref()
        .map_or(Ok(Decoder::default()), |label| Decoder::assuming(label).ok_or(unknown))?;
    throttle::spend(app, &[Limit::new(&format!("import {}", actor.id), 300, HOUR)]).await?;
    let _turn = IMPORTS.acquire().await.map_err(|_| Error::Internal)?;
    let (name, bytes) = (upload.name.clone(), std::mem::take(&mut upload.bytes));
    let (large, twine_as_is, choice) =
        (upload.large.take(), upload.twine_as_is, std::mem::take(&mut upload.choice));
    if twine_as_is {
        scripts::require_twine_allowed(app).await?;
    }
    let read = move || match large {
        Some(large) => large.kind.read(&name, std::io::BufReader::new(&large.file)),
        None if twine_as_is => exchange::read_twine_as_is(&name, &bytes, decoder),
        None => exchange::read_as_chosen(&name, &bytes, decoder, choice),
    };
    let mut bundle = tokio::task::spawn_blocking(read).await.map_err(|_| Error::Internal)??;
    choose_homes(&mut bundle, &upload)?;
    let pictures = prepare::pictures(app, actor, &mut bundle).await?;
    let mut arrivals = prepare::arrivals(app, actor, &mut bundle).await?;

    let mut tx = app.db.write().await?;
    let owner = users::find(&mut tx, &actor.id).await?.ok_or(Error::NotAuthenticated)?.owner();
    let mut quota = quota::of_owner(&mut tx, &owner).await?;
    for arrival in &arrivals {
        super::check_may_create(actor, &quota, arrival.item_type)?;
        quota.count(arrival.item_type, false, false, 1);
    }
    let homes = settle::references(&mut tx, actor, &mut arrivals, &mut bundle).await?;
    let listed =
        arrivals.iter().map(|arrival| (arrival.id.clone(), arrival.item_type, arrival.draft.outline.clone()));
    let imported = Imported {
        items: listed.collect(),
        warnings: bundle.warnings,
        reach: bundle.reach,
        division: bundle.division,
        guessed_language: bundle.guessed_language,
    };
    if upload.preview {
        return Ok(imported);
    }
    let mut saved = Vec::new();
    for Arrival { id, item_type, draft, allow_forks, closed } in arrivals {
        let mut item = Item::new(id, item_type, owner.clone(), draft.outline.world_id.clone(), now());
        if let Some(home) = draft.outline.world_id.as_ref().and_then(|world| homes.get(world)) {
            item.restricted |= home.is_someone_elses;
            item.world_title_seen = Some(home.title.clone());
        }
        (item.allow_forks, item.closed) = (allow_forks, closed);
        items::save(&mut tx, &item).await?;
        saved.push((item, draft));
    }
    for (item, draft) in saved {
        let shown: BTreeMap<_, _> =
            draft.outline.images().filter_map(|id| pictures.get_key_value(id)).collect();
        for (id, picture) in shown {
            images::store(app, &mut tx, actor, &item.id, id, picture).await?;
        }
        store_text(&mut tx, actor, &item, draft).await?;
    }
    tx.commit().await.map(|()| imported)
}

/// Also puts worlds first, since the rest refer to them.
fn choose_homes(bundle: &mut Bundle, upload: &Upload) -> Result<()> {
    bundle.works.sort_by_key(|work| work.item_type != ItemType::World);
    let count = bundle.works.partition_point(|work| work.item_type == ItemType::World);
    let (worlds, others) = bundle.works.split_at_mut(count);
    let in_file: std::collections::HashSet<_> = worlds.iter().map(|world| &world.id).collect();
    let mut made: Option<Work> = None;
    for work in others {
        let (title, named) = (&work.outline.title, work.outline.world_id.take());
        work.outline.world_id = Some(match (named, &upload.world, &*worlds) {
            (Some(named), ..) if in_file.contains(&named) => named,
            (None, _, [only]) | (_, None, [only]) => only.id.clone(),
            (_, Some(chosen), _) => chosen.clone(),
            _ if upload.new_world => made.get_or_insert_with(|| Work::new(ItemType::World, title)).id.clone(),
            (named, ..) => named.ok_or(Error::invalid("world_id", Problem::Required))?,
        });
    }
    bundle.works.splice(..0, made);
    Ok(())
}
