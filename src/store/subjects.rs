//! What a read relied on, and what a write changed for visitors. A cached page is stale once the two overlap. A query
//! relies on everything unless it calls `Sql::about`, so forgetting that call costs speed, not privacy.

use std::cell::RefCell;
use std::collections::{BTreeSet, VecDeque};
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::sql::{Sql, json};
use super::{Conn, Tx};
use crate::domain::{ItemId, Result};

crate::old_name!(type Changes = ChangeLog);

/// A cached page that is more than this many changes old is drawn again.
const REMEMBERED: i64 = 256;
/// A larger set of subjects is not worth comparing one by one, and becomes `Anything`.
const MOST: usize = 2_000;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Subject {
    Item(ItemId),
    /// This covers whatever lives in the item, appears in it, or mentions it.
    Around(ItemId),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Subjects {
    Only(BTreeSet<Subject>),
    Anything,
}

impl Subjects {
    /// A read uses this for what only a change to [`Self::Anything`] affects, such as settings and names.
    pub const NONE: Self = Self::Only(BTreeSet::new());

    pub fn items<'a>(ids: impl IntoIterator<Item = &'a ItemId>) -> Self {
        Self::Only(ids.into_iter().cloned().map(Subject::Item).collect())
    }

    pub fn around<'a>(ids: impl IntoIterator<Item = &'a ItemId>) -> Self {
        Self::Only(ids.into_iter().cloned().map(Subject::Around).collect())
    }

    pub fn add(&mut self, more: &Self) {
        match (&mut *self, more) {
            (Self::Only(own), Self::Only(more)) if own.len() + more.len() <= MOST => {
                own.extend(more.iter().cloned());
            }
            _ => *self = Self::Anything,
        }
    }

    /// Estimates how much memory the subjects take.
    pub fn bytes(&self) -> usize {
        if let Self::Only(subjects) = self { 80 * subjects.len() } else { 0 }
    }

    fn meet(&self, others: &Self) -> bool {
        !matches!((self, others), (Self::Only(own), Self::Only(others)) if own.is_disjoint(others))
    }
}

tokio::task_local! {
    static RELIED_ON: RefCell<Subjects>;
}

/// Runs `work`, and returns what its queries relied on. Queries in a task that `work` spawns are missed.
pub async fn watch<T>(work: impl Future<Output = T>) -> (T, Subjects) {
    let watched = async { (work.await, RELIED_ON.with(|relied_on| relied_on.replace(Subjects::NONE))) };
    let (value, subjects) = RELIED_ON.scope(RefCell::new(Subjects::NONE), watched).await;
    rely_on(|| &subjects);
    (value, subjects)
}

/// `subjects` is only called under [`watch`].
pub fn rely_on<S: std::borrow::Borrow<Subjects>>(subjects: impl FnOnce() -> S) {
    let _ = RELIED_ON.try_with(|relied_on| relied_on.borrow_mut().add(subjects().borrow()));
}

/// The log lists the latest changes that visitors could notice, on any node.
#[derive(Clone, Default)]
pub struct ChangeLog {
    pub generation: i64,
    /// These changes are consecutive, and end with that of `generation`.
    latest: VecDeque<Arc<Subjects>>,
}

impl ChangeLog {
    pub fn left_unchanged(&self, relied_on: &Subjects, since: i64) -> bool {
        usize::try_from(self.generation - since).is_ok_and(|count| {
            count <= self.latest.len()
                && !self.latest.iter().rev().take(count).any(|changed| changed.meet(relied_on))
        })
    }

    pub(super) async fn catch_up(self: Arc<Self>, conn: &mut Conn) -> Result<Arc<Self>> {
        let current = Sql::new("SELECT number FROM generation").about(|| Subjects::NONE);
        let generation = current.value(conn).await?;
        if generation == self.generation {
            return Ok(self);
        }
        let new: Vec<_> = Sql::new(
            "SELECT subjects FROM changes WHERE generation > ? AND generation <= ? ORDER BY generation",
        )
        .bind(self.generation)
        .bind(generation)
        .about(|| Subjects::NONE)
        .all(conn, |row| row.json().map(Arc::new))
        .await?;
        let follows_on = new.len() as i64 == generation - self.generation;
        let mut latest = VecDeque::new();
        if follows_on {
            latest.extend(self.latest.iter().cloned().chain(new));
            latest.drain(..latest.len().saturating_sub(REMEMBERED as usize));
        }
        Ok(Arc::new(Self { generation, latest }))
    }
}

pub(super) async fn record(tx: &mut Tx, changed: &Subjects) -> Result<()> {
    let generation: i64 =
        Sql::new("UPDATE generation SET number = number + 1 RETURNING number").value(tx).await?;
    Sql::new("INSERT INTO changes VALUES (?, ?)").bind(generation).bind(json(changed)?).run(tx).await?;
    Sql::new("DELETE FROM changes WHERE generation <= ?")
        .bind(generation - REMEMBERED)
        .run(tx)
        .await
        .map(drop)
}

/// Returns the subjects for an item, and for whatever lists it by its currently stored live version.
pub async fn of_live(conn: &mut Conn, item: &ItemId) -> Result<Subjects> {
    let listing_it: Vec<ItemId> = Sql::new(
        "SELECT parent_id FROM live_parents WHERE item_id = ?
         UNION SELECT target_id FROM mentions WHERE item_id = ? AND live = 1",
    )
    .bind(item)
    .bind(item)
    .values(conn)
    .await?;
    let mut subjects = Subjects::items([item]);
    subjects.add(&Subjects::around(&listing_it));
    Ok(subjects)
}
