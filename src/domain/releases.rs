//! When a story's approved chapters come out. The owner sets the times, and they are no part of the text under review.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use super::{Chapter, Edition, Item, Millis, Outline};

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
    /// These waiting chapters were held or removed in the working text. They do not come out, and nothing waits for them.
    #[serde(skip_serializing_if = "BTreeSet::is_empty")]
    pub stopped: BTreeSet<String>,
    /// These stopped chapters had these times when the draft was discarded. They get them back at their next approval.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub set_aside: BTreeMap<String, Millis>,
}

impl Releases {
    /// Puts the approved chapters that are not out in line, and stops those that `working` holds or lacks. A stopped one
    /// goes back in line if its time is still to come, or `is_approval` says that it has just been approved again.
    /// Whatever has changed, no chapter comes out sooner than it would have.
    pub fn line_up(&mut self, approved: &[&String], working: &Outline, is_approval: bool, now: Millis) {
        self.set_aside.retain(|id, at| *at > now && self.stopped.contains(id) && !self.due.contains_key(id));
        if is_approval {
            self.due.append(&mut self.set_aside);
        }
        let promised = self.times();
        self.keep_only(approved);
        let included = BTreeSet::from_iter(
            working.chapters.iter().filter(|chapter| !chapter.held).map(|chapter| &chapter.id),
        );
        let may_resume = |id: &String| is_approval || self.due.get(id).is_some_and(|&due| due > now);
        let is_stopped =
            |id: &&String| !included.contains(id) || (self.stopped.contains(*id) && !may_resume(id));
        self.stopped = self.waiting.iter().filter(is_stopped).cloned().collect();

        let mut earliest = now;
        for id in Vec::from_iter(self.in_line().cloned()) {
            earliest = earliest.max(self.due.get(&id).copied().unwrap_or(0));
            if let Some(&at) = promised.get(&id).filter(|&&at| at > earliest) {
                self.due.insert(id, at);
                earliest = at;
            }
        }
        let in_line = self.times();
        self.due.extend(promised.into_iter().filter(|(id, at)| *at > now && !in_line.contains_key(id)));
    }

    /// Does for chapters that are not approved yet what [`Self::line_up`] does for the rest: one that stood behind a timed
    /// chapter in `old` keeps that time in `new`.
    pub fn keep_draft_times(&mut self, old: &Outline, new: &Outline, now: Millis) {
        let is_coming = |chapter: &&Chapter| !chapter.held && !self.dates.contains_key(&chapter.id);
        let (mut promised, mut latest) = (BTreeMap::new(), now);
        for chapter in old.chapters.iter().filter(is_coming) {
            latest = latest.max(self.due.get(&chapter.id).copied().unwrap_or(0));
            promised.insert(&chapter.id, latest);
        }
        let mut earliest = now;
        for chapter in new.chapters.iter().filter(|chapter| !self.dates.contains_key(&chapter.id)) {
            let own = self.due.get(&chapter.id).copied().unwrap_or(0).max(if chapter.held {
                now
            } else {
                earliest
            });
            let at = promised
                .get(&chapter.id)
                .copied()
                .filter(|&at| at > own && !self.waiting.contains(&chapter.id));
            self.due.extend(at.map(|at| (chapter.id.clone(), at)));
            if !chapter.held {
                earliest = at.unwrap_or(own);
            }
        }
    }

    /// Releases each approved chapter whose time has come, and returns the first of them. A chapter also waits for any
    /// in line before it.
    pub fn settle(&mut self, approved: &[&String], now: Millis, may_release: bool) -> Option<String> {
        self.keep_only(approved);
        let is_due = |id: &&String| may_release && self.due.get(*id).is_none_or(|&due| due <= now);
        let released = Vec::from_iter(self.in_line().take_while(is_due).cloned());
        for id in &released {
            self.due.remove(id);
            self.dates.insert(id.clone(), now);
        }
        self.keep_only(approved);
        released.into_iter().next()
    }

    /// Returns when each chapter in line comes out, at its own time or that of one before it. With neither, it is 0.
    pub fn times(&self) -> BTreeMap<String, Millis> {
        let timed = self.in_line().scan(0, |latest: &mut Millis, id| {
            *latest = self.due.get(id).map_or(*latest, |&due| due.max(*latest));
            Some((id.clone(), *latest))
        });
        timed.collect()
    }

    /// Forgets each time that has passed without its chapter's coming out, and returns those chapters.
    pub fn take_missed(&mut self, now: Millis) -> Vec<String> {
        self.due.extract_if(.., |_, due| *due <= now).map(|(id, _)| id).collect()
    }

    /// Returns when the next chapter may come out, or miss its time.
    pub fn next_at(&self) -> Option<Millis> {
        let first = self.in_line().next().map(|id| self.due.get(id).copied().unwrap_or(0));
        first.into_iter().chain(self.due.values().copied()).min()
    }

    pub fn awaits_first_chapter(&self) -> bool {
        self.dates.is_empty() && !self.waiting.is_empty()
    }

    pub(crate) fn in_line(&self) -> impl Iterator<Item = &String> {
        self.waiting.iter().filter(|id| !self.stopped.contains(*id))
    }

    fn keep_only(&mut self, approved: &[&String]) {
        let known = BTreeSet::from_iter(approved.iter().copied());
        self.dates.retain(|id, _| known.contains(id));
        self.waiting = approved.iter().copied().filter(|id| !self.dates.contains_key(*id)).cloned().collect();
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
    /// A release needs a public story in a public world, and consent if the owner or creator is a learner.
    pub fn may_release(&self) -> bool {
        self.is_in_catalog() && !self.needs_consent()
    }

    /// Readers can open a story whose first chapter is still to come, but it is in no list and nobody is told of it.
    pub fn is_listed(&self) -> bool {
        self.is_in_catalog() && !self.releases.awaits_first_chapter()
    }

    /// Returns when the live version was approved, or when its first chapter came out if that was later.
    pub fn published_at(&self) -> Option<Millis> {
        let approved_at = self.live.as_ref()?.published_at?;
        Some(self.releases.dates.values().min().map_or(approved_at, |&first| first.max(approved_at)))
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
