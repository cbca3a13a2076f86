//! An import makes private drafts, all or none. They are written hidden, in short steps, and then appear at once.

mod kept_upload;
mod prepare;
mod settle;
mod stage;

use std::collections::BTreeMap;
use std::sync::{Arc, PoisonError, Weak};

pub use kept_upload::KeptUpload;
use prepare::PreparedItem;
use stage::Stage;
use tokio::sync::{Mutex, Semaphore, watch};

use crate::content::exchange::{self, Bundle, Choice, Decoder, Division, Work};
use crate::content::secret;
use crate::domain::{
    Actor, Error, FileProblem, FileProblemKind, ItemId, ItemType, NotAllowed, Outline, Owner, Problem,
    Result, UserId,
};
use crate::service::throttle::{self, Limit};
use crate::service::{App, HOUR, now, scripts};
use crate::store::{Conn, hidden_items, quota, users};

/// Few imports run at once, since each has its whole file in memory. `TURNS` allows each person one, so that nobody
/// takes every permit.
static IMPORTS: Semaphore = Semaphore::const_new(2);
static TURNS: std::sync::Mutex<BTreeMap<UserId, Weak<Mutex<()>>>> = std::sync::Mutex::new(BTreeMap::new());

#[derive(Default)]
pub struct Upload {
    pub name: String,
    pub bytes: Vec<u8>,
    /// This is used in place of `bytes`.
    pub large: Option<LargeExport>,
    /// This encoding is assumed for text that is not Unicode.
    pub encoding: Option<String>,
    /// This world becomes the home of items that have none in the file.
    pub world: Option<ItemId>,
    /// If there is no `world`, this creates one for those items.
    pub new_world: bool,
    /// A preview checks everything, and stores nothing.
    pub preview: bool,
    /// The file is a published Twine game, and is not to be converted.
    pub twine_as_is: bool,
    /// This applies only to a file that is one manuscript.
    pub choice: Choice,
    /// This receives the number of items written so far, and the total.
    pub progress: Option<watch::Sender<(usize, usize)>>,
}

pub struct LargeExport {
    pub kind: exchange::large::Export,
    pub file: std::fs::File,
    /// This permit limits how many large files are on disk at once.
    pub turn: tokio::sync::SemaphorePermit<'static>,
}

pub struct Imported {
    pub items: Vec<(ItemId, ItemType, Outline)>,
    pub warnings: Vec<FileProblem>,
    /// Each converted Twine story has its title here, its number of reachable passages, and its total.
    pub reach: Vec<(String, usize, usize)>,
    /// This is set if the file is one manuscript.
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
    let _own_lock = lock_of(&actor.id).lock_owned().await;
    let _permit = IMPORTS.acquire().await.map_err(|_| Error::Internal)?;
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
    let mut prepared_items = prepare::prepared_items(app, actor, &mut bundle).await?;

    let mut conn = app.db.read().await?;
    let owner = require_space(&mut conn, actor, &prepared_items).await?;
    settle::references(&mut conn, actor, &mut prepared_items, &mut bundle).await?;
    let homes = settle::homes(&mut conn, actor, &prepared_items).await?;
    drop(conn);
    let listed = prepared_items
        .iter()
        .map(|prepared| (prepared.id.clone(), prepared.item_type, prepared.draft.outline.clone()));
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
    crate::store::command::go_in_steps().await?;
    let work = secret::id();
    let outcome = async {
        let stage = Stage {
            app,
            actor,
            owner,
            work: &work,
            homes: &homes,
            pictures: &pictures,
            progress: upload.progress.as_ref(),
        };
        stage.write(&mut prepared_items).await?;
        // The checks run again, since anything may have changed meanwhile.
        let mut tx = app.db.write_private().await?;
        require_space(&mut tx, actor, &prepared_items).await?;
        if settle::homes(&mut tx, actor, &prepared_items).await? != homes {
            return Err(FileProblemKind::WorldChanged.at("", "").into());
        }
        if hidden_items::bring_in(&mut tx, &actor.id, &work, now()).await? != prepared_items.len() as u64 {
            return Err(Error::Internal);
        }
        homes.keys().for_each(|world| tx.concerns.item(world));
        tx.commit().await
    };
    let outcome = outcome.await;
    if outcome.is_err() {
        // If this fails too, housekeeping removes the hidden items.
        let _ = super::remove_hidden(app, &actor.id, &work).await;
    }
    outcome.map(|()| imported)
}

fn lock_of(person: &UserId) -> Arc<Mutex<()>> {
    let mut locks = TURNS.lock().unwrap_or_else(PoisonError::into_inner);
    locks.retain(|_, lock| lock.strong_count() > 0);
    let lock = locks.get(person).and_then(Weak::upgrade).unwrap_or_default();
    locks.insert(person.clone(), Arc::downgrade(&lock));
    lock
}

async fn require_space(conn: &mut Conn, actor: &Actor, prepared_items: &[PreparedItem]) -> Result<Owner> {
    let user =
        users::find(conn, &actor.id).await?.filter(|user| !user.suspended).ok_or(Error::NotAuthenticated)?;
    let mut quota = quota::of_owner(conn, &user.owner()).await?;
    for prepared in prepared_items {
        super::check_may_create(actor, &quota, prepared.item_type)?;
        quota.count(prepared.item_type, false, false, 1);
    }
    Ok(user.owner())
}

/// Also sorts worlds first, since the other items refer to them.
fn choose_homes(bundle: &mut Bundle, upload: &Upload) -> Result<()> {
    bundle.works.sort_by_key(|work| work.item_type != ItemType::World);
    let count = bundle.works.partition_point(|work| work.item_type == ItemType::World);
    let (worlds, others) = bundle.works.split_at_mut(count);
    let in_file: std::collections::HashSet<_> = worlds.iter().map(|world| &world.id).collect();
    let (mut made, mut moved) = (None::<Work>, Vec::new());
    for work in others {
        let (title, named) = (&work.outline.title, work.outline.world_id.take());
        if !worlds.is_empty() && named.as_ref().is_some_and(|named| !in_file.contains(named)) {
            moved.push(FileProblemKind::Rehomed.at(title, ""));
        }
        work.outline.world_id = Some(match (named, &upload.world, &*worlds) {
            (Some(named), ..) if in_file.contains(&named) => named,
            (None, _, [only]) | (_, None, [only]) => only.id.clone(),
            (_, Some(chosen), _) => chosen.clone(),
            _ if upload.new_world => made.get_or_insert_with(|| Work::new(ItemType::World, title)).id.clone(),
            (named, ..) => named.ok_or(Error::invalid("world_id", Problem::Required))?,
        });
    }
    bundle.works.splice(..0, made);
    moved.into_iter().for_each(|problem| bundle.warn(problem));
    Ok(())
}
