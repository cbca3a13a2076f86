//! Turning the marks that a rule found into chapters.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use super::blocks::{Block, Shape, text_between};
use super::definitions;
use super::marks::{Mark, Standing, shortened};
use crate::content::exchange::Section;
use crate::content::markdown;

/// A part's own text opens its first chapter if it has at most this many bytes.
const LONGEST_EPIGRAPH: usize = 1_000;

#[derive(Clone)]
pub struct Cut {
    pub start: usize,
    pub mark: Mark,
    /// These parts begin with this chapter. Their titles stay in its text, as headings.
    parts: Vec<Mark>,
}

impl Cut {
    fn of(mark: Mark) -> Self {
        Self { start: mark.block, mark, parts: Vec::new() }
    }
}

/// The first cut always begins at the first block.
pub fn from_marks(marks: Vec<Mark>, blocks: &[Block]) -> Vec<Cut> {
    let (mut cuts, mut parts, mut part_names) = (Vec::<Cut>::new(), Vec::<Mark>::new(), Vec::new());
    let (mut marks, mut part_name) = (marks.into_iter().peekable(), String::new());
    while let Some(mark) = marks.next() {
        if cuts.last().is_some_and(|last| mark.block < last.mark.block + last.mark.taken.max(1)) {
            continue;
        }
        let opens_next =
            marks.peek().is_some_and(|next| text_between(blocks, mark.block, next.block) <= LONGEST_EPIGRAPH);
        if mark.standing == Standing::Part {
            part_name.clone_from(&mark.title);
        }
        if mark.standing == Standing::Part && opens_next {
            parts.push(mark);
            continue;
        }
        part_names.push(if mark.standing == Standing::Chapter { part_name.clone() } else { String::new() });
        cuts.push(Cut {
            start: parts.first().unwrap_or(&mark).block,
            mark,
            parts: std::mem::take(&mut parts),
        });
    }
    // Where each part counts from one, a title alone would not say which chapter it is.
    let titles: HashSet<_> = cuts.iter().map(|cut| &cut.mark.title).collect();
    if titles.len() * 4 <= cuts.len() * 3 {
        for (cut, part) in cuts.iter_mut().zip(part_names).filter(|(_, part)| !part.is_empty()) {
            let number =
                part.split(['.', ':', '—']).flat_map(|head| head.split("--")).next().unwrap_or_default();
            cut.mark.title = shortened(&format!("{number}, {}", cut.mark.title));
        }
    }
    from_the_beginning(cuts, blocks)
}

/// Makes the cuts that the writer chose, each a first block and a title. A cut that the rule also found keeps its mark.
pub fn chosen(wanted: &[(usize, Option<String>)], found: Vec<Cut>, blocks: &[Block]) -> Vec<Cut> {
    let mut found: HashMap<_, _> = found.into_iter().map(|cut| (cut.start, cut)).collect();
    let mut wanted: Vec<_> = wanted
        .iter()
        .filter(|(start, _)| {
            *start == 0 || blocks.get(*start).is_some_and(|block| block.shape != Shape::Secret)
        })
        .collect();
    wanted.sort_by_key(|(start, _)| *start);
    wanted.dedup_by_key(|(start, _)| *start);
    let cut = |(index, (start, title)): (usize, &&(usize, Option<String>))| {
        let end = wanted.get(index + 1).map_or(blocks.len(), |(next, _)| *next);
        let known = found.remove(start).filter(|cut| cut.mark.block + cut.mark.taken <= end);
        let mut cut = known.unwrap_or_else(|| {
            Cut::of(if *start < blocks.len() {
                Mark::titled_if_short(*start, blocks)
            } else {
                Mark::untitled(0)
            })
        });
        if let Some(title) = title {
            cut.mark.title = shortened(title.trim());
        }
        cut
    };
    from_the_beginning(wanted.iter().enumerate().map(cut).collect(), blocks)
}

/// Makes the cuts begin at the first block. Secrets above the first chapter join it, and get no chapter of their own.
fn from_the_beginning(mut cuts: Vec<Cut>, blocks: &[Block]) -> Vec<Cut> {
    match cuts.first_mut() {
        Some(first) if blocks[..first.start].iter().all(|block| block.shape == Shape::Secret) => {
            first.start = 0
        }
        _ => cuts.insert(0, Cut::of(Mark::untitled(0))),
    }
    cuts
}

pub struct Cutter<'a> {
    pub text: &'a str,
    /// The text begins at this offset, after its title.
    pub begins_at: usize,
    pub blocks: &'a [Block],
    /// No chapter gets these blocks.
    pub left_out: &'a [Range<usize>],
    /// In a verbatim text, a scene break at either end of a chapter is the writer's own, and stays.
    pub is_verbatim: bool,
}

impl Cutter<'_> {
    pub fn sections(&self, cuts: &[Cut]) -> Vec<Section> {
        let starts: Vec<_> = cuts
            .iter()
            .map(|cut| if cut.start == 0 { self.begins_at } else { self.blocks[cut.start].at.start })
            .collect();
        let moves = definitions::moves(self.text, &starts);
        let section = |(index, (leaving, gained)): (usize, (Vec<Range<usize>>, String))| {
            let (cut, end) = (&cuts[index], cuts.get(index + 1).map_or(self.blocks.len(), |next| next.start));
            let mut edits = self.edits(cut, end);
            edits.extend(leaving.into_iter().map(|at| (at, String::new())));
            edits.sort_by_key(|(at, _)| at.start);
            let (mut text, mut done, end) =
                (String::new(), starts[index], starts.get(index + 1).copied().unwrap_or(self.text.len()));
            for (at, replacement) in edits {
                text.extend([&self.text[done..at.start.clamp(done, end)], &replacement]);
                done = at.end.clamp(done, end);
            }
            text.push_str(&self.text[done..end]);
            Section::new(&cut.mark.title, &(text.trim_end().to_owned() + &gained))
        };
        moves.into_iter().enumerate().map(section).collect()
    }

    /// Returns the blocks that make up a chapter's text.
    pub fn body(&self, cut: &Cut, end: usize) -> impl DoubleEndedIterator<Item = usize> {
        let title = cut.mark.block..cut.mark.block + cut.mark.taken;
        (cut.start..end).filter(move |index| {
            !title.contains(index) && !self.left_out.iter().any(|list| list.contains(index))
        })
    }

    fn edits(&self, cut: &Cut, end: usize) -> Vec<(Range<usize>, String)> {
        // A block's whole range includes the blank lines after it.
        let whole = |index: usize| {
            let at = &self.blocks[index].at;
            at.start..self.text.len() - self.text[at.end..].trim_start_matches('\n').len()
        };
        let is_stray = |index: &usize| !self.is_verbatim && self.blocks[*index].shape == Shape::SceneBreak;
        let mut kept: HashSet<_> =
            self.body(cut, end).skip_while(|index| *index > 0 && is_stray(index)).collect();
        for index in self.body(cut, end).rev().take_while(is_stray) {
            kept.remove(&index);
        }
        let mut edits = Vec::new();
        for part in
            cut.parts.iter().filter(|part| part.taken > 0 && part.block + part.taken <= cut.mark.block)
        {
            let at = whole(part.block).start..whole(part.block + part.taken - 1).end;
            edits.push((at, format!("## {}\n\n", markdown::escaped(&part.title))));
        }
        edits.extend(
            (cut.start..end).filter(|index| !kept.contains(index)).map(|index| (whole(index), String::new())),
        );
        edits
    }
}
