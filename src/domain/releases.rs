//! When a story's approved chapters come out. The owner sets the times, and they are no part of the text under review.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{Edition, Item, Millis, Outline};

/// Chapters are named by id. This is a stored format: fields may be added, with defaults, but never renamed.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Releases {
    /// These are the release times of chapters that are not out, whether approved or not.
    pub due: BTreeMap<String, Millis>,
    /// This is the time zone in which the owner last set a release time.
    pub zone: String,
    /// These chapters are approved but not yet out. They are in reading order.
    pub waiting: Vec<String>,
    /// This records when each chapter came out.
    pub dates: BTreeMap<String, Millis>,
}

impl Releases {
    /// Releases each approved chapter whose time has come, and returns the first of them. A chapter also waits for any
    /// before it, so readers never meet a gap.
    pub fn settle(&mut self, approved: &[&String], now: Millis, may_release: bool) -> Option<String> {
        self.dates.retain(|id, _| approved.contains(&id));
        self.waiting.clear();
        let (mut first, mut waits) = (None, !may_release);
        for &id in approved {
            if self.dates.contains_key(id) {
                continue;
            }
            waits |= self.due.get(id).is_some_and(|&due| due > now);
            if waits {
                self.waiting.push(id.clone());
            } else {
                self.due.remove(id);
                self.dates.insert(id.clone(), now);
                first.get_or_insert_with(|| id.clone());
            }
        }
        first
    }

    /// Returns when the first waiting chapter may come out.
    pub fn next_at(&self) -> Option<Millis> {
        self.waiting.first().map(|id| self.due.get(id).copied().unwrap_or(0))
    }

    pub fn latest_at(&self) -> Option<Millis> {
        self.dates.values().copied().max()
    }

    /// A story that was published before chapters had dates has none.
    pub fn is_undated(&self) -> bool {
        self.dates.is_empty() && self.waiting.is_empty()
    }

    /// Keeps only past dates, so that nothing shows what is to come.
    #[must_use]
    pub fn past(&self) -> Self {
        Self { dates: self.dates.clone(), ..Self::default() }
    }
}

impl Item {
    /// A release needs a public story in a public world, and consent if the owner is a learner.
    pub fn may_release(&self) -> bool {
        self.is_in_catalog() && !self.owner.needs_consent()
    }

    /// Cuts a revision's outline down to an edition. This is the one place where waiting chapters are taken out.
    pub fn as_in(&self, edition: Edition, outline: Outline) -> Outline {
        match edition {
            Edition::Working | Edition::Override => outline,
            Edition::Submitted => outline.as_sent(),
            Edition::Live => {
                let (mut live, waiting) = (outline.as_sent(), &self.releases.waiting);
                live.chapters.retain(|chapter| !waiting.contains(&chapter.id));
                Outline { ongoing: live.ongoing || !waiting.is_empty(), ..live }
            }
        }
    }
}
