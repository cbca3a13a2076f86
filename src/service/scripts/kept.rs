//! What a node remembers of the scripts that it has compiled and play-tested, by the hash of their text.

use std::sync::Arc;

use quick_cache::Weighter;
use quick_cache::sync::Cache;

use crate::content::ink::{Compiled, Exploration};

const CAPACITY: u64 = 32 << 20;

pub(super) struct Kept {
    pub compiled: Cache<String, Arc<Compiled>, BySize>,
    pub explored: Cache<String, Exploration>,
}

#[derive(Clone)]
pub(super) struct BySize;

impl Weighter<String, Arc<Compiled>> for BySize {
    fn weight(&self, _: &String, compiled: &Arc<Compiled>) -> u64 {
        (compiled.program.as_ref().map_or(0, String::len) + 400 * (compiled.remarks.len() + 1)) as u64
    }
}

impl Default for Kept {
    fn default() -> Self {
        Self { compiled: Cache::with_weighter(30, CAPACITY, BySize), explored: Cache::new(30) }
    }
}
