//! A script's knots in rows, each below those that lead to it.

use std::collections::{BTreeSet, HashMap};

use super::source::{self, Knot};

pub const MOST_KNOTS: usize = 200;

pub struct Map {
    pub places: Vec<Place>,
    /// This counts the knots beyond [`MOST_KNOTS`].
    pub left_out: usize,
}

#[derive(Debug)]
pub struct Place {
    pub knot: Knot,
    /// Each exit is an index into the map's places.
    pub exits: BTreeSet<usize>,
    pub is_ending: bool,
    /// No chain of diverts leads here from the start.
    pub is_cut_off: bool,
    pub row: usize,
    /// The column is counted in places from the middle of the row.
    pub column: f32,
}

impl Map {
    pub fn of(script: &str) -> Self {
        let mut knots = source::knots(script);
        let left_out = knots.split_off(knots.len().min(MOST_KNOTS)).len();
        let index: HashMap<_, _> =
            knots.iter().enumerate().map(|(index, knot)| (knot.name.clone(), index)).collect();
        let place = |(own, knot): (usize, Knot)| Place {
            exits: knot
                .leads_to
                .iter()
                .filter_map(|name| index.get(name).copied())
                .filter(|&exit| exit != own)
                .collect(),
            is_ending: knot.leads_to.iter().any(|name| name == "END"),
            is_cut_off: true,
            row: 0,
            column: 0.0,
            knot,
        };
        let mut map = Self { places: knots.into_iter().enumerate().map(place).collect(), left_out };
        map.choose_rows();
        map.choose_columns();
        map
    }

    pub fn rows(&self) -> usize {
        self.places.iter().map(|place| place.row + 1).max().unwrap_or(0)
    }

    fn choose_rows(&mut self) {
        let (mut seen, mut finished) = (vec![false; self.places.len()], Vec::new());
        self.walk(0, &mut seen, &mut finished);
        finished.iter().for_each(|&reached| self.places[reached].is_cut_off = false);
        (0..self.places.len()).for_each(|start| self.walk(start, &mut seen, &mut finished));
        // An exit to a place that finished later is a way back, and pushes nothing down.
        while let Some(from) = finished.pop() {
            for to in self.places[from].exits.clone().into_iter().filter(|to| finished.contains(to)) {
                self.places[to].row = self.places[to].row.max(self.places[from].row + 1);
            }
        }
    }

    fn walk(&self, from: usize, seen: &mut [bool], finished: &mut Vec<usize>) {
        if !std::mem::replace(&mut seen[from], true) {
            self.places[from].exits.iter().for_each(|&to| self.walk(to, seen, finished));
            finished.push(from);
        }
    }

    /// Puts each place near the middle of the places above that lead to it.
    fn choose_columns(&mut self) {
        for row in 0..self.rows() {
            let pull = |index: usize| {
                let above: Vec<_> =
                    self.places.iter().filter(|from| from.row < row && from.exits.contains(&index)).collect();
                (above.iter().map(|from| from.column).sum::<f32>() / above.len().max(1) as f32, index)
            };
            let mut in_row: Vec<_> =
                (0..self.places.len()).filter(|&index| self.places[index].row == row).map(pull).collect();
            in_row.sort_by(|one, other| one.0.total_cmp(&other.0));
            for (rank, (_, index)) in in_row.iter().enumerate() {
                self.places[*index].column = rank as f32 - (in_row.len() - 1) as f32 / 2.0;
            }
        }
    }
}
