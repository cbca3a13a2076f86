//! What a node keeps in memory. None of it is state: a node that loses it only works harder.

use std::any::Any;
use std::sync::Arc;

use quick_cache::Weighter;
use quick_cache::sync::Cache;

use super::{App, now};
use crate::domain::{Millis, Result};

const CAPACITY: u64 = 16 << 20;
/// Pages say how long ago things happened.
const FRESH_FOR: Millis = 30_000;

pub struct Memory {
    public: Cache<String, Kept, BySize>,
    /// How many requests each person has made, and in which minute.
    pub(super) paces: Cache<String, (Millis, u32)>,
}

#[derive(Clone)]
struct Kept {
    generation: i64,
    at: Millis,
    bytes: usize,
    value: Arc<dyn Any + Send + Sync>,
}

#[derive(Clone)]
struct BySize;

impl Weighter<String, Kept> for BySize {
    fn weight(&self, key: &String, kept: &Kept) -> u64 {
        (key.len() + kept.bytes + 500) as u64
    }
}

impl Default for Memory {
    fn default() -> Self {
        Self { public: Cache::with_weighter(100, CAPACITY, BySize), paces: Cache::new(10_000) }
    }
}

/// The site as visitors have it at one moment. What is kept under it is recalled only until the next change that they
/// could notice, on any node. So keep nothing here that a visitor may not see, and nothing read before [`App::public`].
#[derive(Clone)]
pub struct Public {
    /// None when caches are off.
    memory: Option<Arc<Memory>>,
    generation: i64,
}

impl App {
    pub async fn public(&self) -> Result<Public> {
        let generation = if self.uses_caches { self.db.generation().await? } else { 0 };
        Ok(Public { memory: self.uses_caches.then(|| Arc::clone(&self.memory)), generation })
    }
}

impl Public {
    pub fn recall<T: Clone + 'static>(&self, key: &str) -> Option<T> {
        let kept = self
            .memory
            .as_ref()?
            .public
            .get(key)
            .filter(|kept| kept.generation == self.generation && now() - kept.at < FRESH_FOR)?;
        kept.value.downcast_ref().cloned()
    }

    /// `bytes` is about how much room it takes.
    pub fn keep<T: Send + Sync + 'static>(&self, key: String, value: T, bytes: usize) {
        if let Some(memory) = &self.memory {
            memory
                .public
                .insert(key, Kept { generation: self.generation, at: now(), bytes, value: Arc::new(value) });
        }
    }

    pub async fn recall_or<T: Clone + Send + Sync + 'static>(
        &self,
        key: String,
        bytes: usize,
        load: impl Future<Output = Result<T>>,
    ) -> Result<T> {
        match self.recall(&key) {
            Some(value) => Ok(value),
            None => load.await.inspect(|value| self.keep(key, value.clone(), bytes)),
        }
    }
}
