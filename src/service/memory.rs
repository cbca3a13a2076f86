//! What a node keeps in memory. None of it is essential: a node that loses it only works harder, and misses a few
//! seconds of reads.

use std::any::Any;
use std::collections::HashMap;
use std::sync::{Arc, Mutex};

use quick_cache::Weighter;
use quick_cache::sync::Cache;

use super::{App, now};
use crate::domain::{Millis, Result};
use crate::store::command;
use crate::store::subjects::{self, ChangeLog, Subjects};

const CAPACITY: u64 = 16 << 20;
/// Entries expire because pages say how long ago things happened.
const FRESH_FOR: Millis = 30_000;

pub struct Memory {
    public: Cache<String, Kept, BySize>,
    /// This holds the minute of each person's last request, and how many they made in it.
    pub(super) paces: Cache<String, (Millis, u32)>,
    /// This holds the text that each open editor was last given, and the id of that answer.
    pub(super) seats: Cache<String, (String, Arc<str>), BySize>,
    /// These reads are not stored yet.
    pub(super) reads: Mutex<HashMap<super::readership::Read, i64>>,
    pub(super) jobs: super::jobs::Board,
}

#[derive(Clone)]
struct Kept {
    generation: i64,
    relied_on: Arc<Subjects>,
    at: Millis,
    bytes: usize,
    value: Arc<dyn Any + Send + Sync>,
}

#[derive(Clone)]
pub(super) struct BySize;

impl Weighter<String, (String, Arc<str>)> for BySize {
    fn weight(&self, _: &String, (_, text): &(String, Arc<str>)) -> u64 {
        text.len() as u64 + 500
    }
}

impl Weighter<String, Kept> for BySize {
    fn weight(&self, key: &String, kept: &Kept) -> u64 {
        (key.len() + kept.bytes + kept.relied_on.bytes() + 500) as u64
    }
}

impl Default for Memory {
    fn default() -> Self {
        Self {
            public: Cache::with_weighter(100, CAPACITY, BySize),
            paces: Cache::new(10_000),
            seats: Cache::with_weighter(100, CAPACITY, BySize),
            reads: Mutex::default(),
            jobs: Default::default(),
        }
    }
}

/// This is a cache of the site as visitors see it at one moment. An entry is valid until something that it relied on
/// changes, on any node. Keep nothing here that a visitor may not see, and nothing read before [`App::public`].
#[derive(Clone)]
pub struct Public {
    /// This is `None` when caches are off.
    memory: Option<Arc<Memory>>,
    changes: Arc<ChangeLog>,
}

impl App {
    pub async fn public(&self) -> Result<Public> {
        let changes = if self.uses_caches { self.db.changes().await? } else { Arc::default() };
        Ok(Public { memory: self.uses_caches.then(|| Arc::clone(&self.memory)), changes })
    }
}

impl Public {
    pub fn recall<T: Clone + 'static>(&self, key: &str) -> Option<T> {
        let kept = self.memory.as_ref()?.public.get(key).filter(|kept| {
            now() - kept.at < FRESH_FOR && self.changes.left_unchanged(&kept.relied_on, kept.generation)
        })?;
        subjects::rely_on(|| &*kept.relied_on);
        kept.value.downcast_ref().cloned()
    }

    /// Keeps a value until any change that visitors could notice. `bytes` is its approximate size.
    pub fn keep<T: Send + Sync + 'static>(&self, key: String, value: T, bytes: usize) {
        self.keep_until_changed(Subjects::Anything, key, value, bytes);
    }

    pub fn keep_until_changed<T: Send + Sync + 'static>(
        &self,
        relied_on: Subjects,
        key: String,
        value: T,
        bytes: usize,
    ) {
        // What a command reads may yet be rolled back.
        if let Some(memory) = self.memory.as_ref().filter(|_| !command::is_running()) {
            let (generation, relied_on) = (self.changes.generation, Arc::new(relied_on));
            memory
                .public
                .insert(key, Kept { generation, relied_on, at: now(), bytes, value: Arc::new(value) });
        }
    }

    pub async fn recall_or<T: Clone + Send + Sync + 'static>(
        &self,
        key: String,
        bytes: usize,
        load: impl Future<Output = Result<T>>,
    ) -> Result<T> {
        if let Some(value) = self.recall(&key) {
            return Ok(value);
        }
        let (value, relied_on) = subjects::watch(load).await;
        value.inspect(|value| self.keep_until_changed(relied_on, key, value.clone(), bytes))
    }

    /// Use this only for HTML that depends on nothing but its key.
    pub fn recall_or_draw(&self, key: String, draw: impl FnOnce() -> String) -> String {
        self.recall(&key).unwrap_or_else(|| {
            let html = draw();
            self.keep_until_changed(Subjects::NONE, key, html.clone(), html.len());
            html
        })
    }
}
