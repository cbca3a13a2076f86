//! Finding which entry of a saved list each entry of a sent list continues, so that it keeps its id.

use std::collections::BTreeMap;

/// For each new entry, this has the index of its old one. No old entry is paired twice.
pub(super) struct Pairing {
    pub olds: Vec<Option<usize>>,
    is_taken: Vec<bool>,
}

impl Pairing {
    pub fn of(old_count: usize, new_count: usize) -> Self {
        Self { olds: vec![None; new_count], is_taken: vec![false; old_count] }
    }

    /// Pairs what is left where `is_same(old, new)`, preferring an entry's own position.
    pub fn by(mut self, is_same: impl Fn(usize, usize) -> bool) -> Self {
        for is_anywhere in [false, true] {
            for new in 0..self.olds.len() {
                let is_free =
                    |old: &usize| self.olds[new].is_none() && self.is_taken.get(*old) == Some(&false);
                let candidates = if is_anywhere { 0..self.is_taken.len() } else { new..new + 1 };
                if let Some(old) = candidates.filter(is_free).find(|&old| is_same(old, new)) {
                    self.pair(old, new);
                }
            }
        }
        self
    }

    /// Pairs, in order, what is left after the same neighbour. With `must_fit`, both lists must have as many there.
    pub fn by_place(mut self, must_fit: bool) -> Self {
        let mut gaps = BTreeMap::<Option<usize>, [Vec<usize>; 2]>::new();
        let mut neighbour = None;
        for (old, &is_taken) in self.is_taken.iter().enumerate() {
            if is_taken { neighbour = Some(old) } else { gaps.entry(neighbour).or_default()[0].push(old) }
        }
        let mut neighbour = None;
        for (new, &old) in self.olds.iter().enumerate() {
            if old.is_some() { neighbour = old } else { gaps.entry(neighbour).or_default()[1].push(new) }
        }
        for [olds, news] in gaps.into_values().filter(|[olds, news]| !must_fit || olds.len() == news.len()) {
            olds.into_iter().zip(news).for_each(|(old, new)| self.pair(old, new));
        }
        self
    }

    /// Returns each new entry's id, which is fresh if it continues none.
    pub fn ids(self, old_id: impl Fn(usize) -> String) -> Vec<String> {
        self.olds.into_iter().map(|old| old.map_or_else(crate::content::secret::id, &old_id)).collect()
    }

    fn pair(&mut self, old: usize, new: usize) {
        (self.olds[new], self.is_taken[old]) = (Some(old), true);
    }
}
