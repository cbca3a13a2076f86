//! Finding chapters by the document's own pattern: short lines, numbered alike, with text between them.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::ops::Range;

use super::blocks::{Block, Shape, text_between};
use super::marks::{Mark, Standing, median};
use super::numbering::{self, Rank};

/// A contents list may describe each chapter, so up to this many bytes may stand between two of its lines.
const LONGEST_SUMMARY: usize = 400;

#[derive(Default)]
pub struct Found {
    pub marks: Vec<Mark>,
    /// The series' lines say "chapter", in some language.
    pub is_certain: bool,
    /// These blocks are contents lists, which name the chapters again.
    pub contents: Vec<Range<usize>>,
}

#[derive(Clone, Copy)]
struct Entry {
    block: usize,
    number: Option<u32>,
    has_title: bool,
}

struct Series {
    rank: Rank,
    entries: Vec<Entry>,
    /// These blocks are lines of the series with little or no text between them, as in a contents list.
    listed: Vec<usize>,
}

pub fn find(blocks: &[Block]) -> Found {
    let mut alike = BTreeMap::new();
    for (block, line) in blocks.iter().enumerate().filter(|(_, block)| block.is_line) {
        if let Some(found) = numbering::numbered(&line.words) {
            let entry = Entry { block, number: found.number, has_title: found.has_title };
            alike.entry(found.series).or_insert((found.rank, Vec::new())).1.push(entry);
        }
    }
    let mut all: Vec<_> =
        alike.into_values().filter_map(|(rank, entries)| Series::of(rank, &entries, blocks)).collect();
    let best = (0..all.len())
        .filter(|&index| all[index].may_be_chapters(blocks))
        .max_by_key(|&index| all[index].weight(blocks));
    let Some(chapters) = best.map(|index| all.swap_remove(index)) else {
        return Found { marks: named_sections(blocks, blocks.len()).collect(), ..Found::default() };
    };
    let mut marks = chapters.titled(blocks);
    let span = chapters.span();
    for other in &all {
        if other.is_above(&chapters, blocks) {
            let opening = other.entries.partition_point(|entry| entry.block < span.start).saturating_sub(1);
            marks.extend(
                other
                    .titled(blocks)
                    .into_iter()
                    .skip(opening)
                    .map(|mark| Mark { standing: Standing::Part, ..mark }),
            );
        } else if other.is_beside(&chapters, blocks) {
            marks.extend(other.titled(blocks));
        }
    }
    marks.extend(named_sections(blocks, span.start));
    let contents = chapters.contents(blocks);
    marks.retain(|mark| !contents.iter().any(|list| list.contains(&mark.block)));
    marks.sort_by_key(|mark| mark.block);
    Found { marks, is_certain: chapters.rank == Rank::Chapter, contents }
}

/// A named section that comes before the first chapter and again later is a line of the contents.
fn named_sections(blocks: &[Block], first_chapter: usize) -> impl Iterator<Item = Mark> {
    let named = || {
        blocks
            .iter()
            .enumerate()
            .filter(|(_, block)| block.is_line && numbering::is_named_section(&block.words))
    };
    let last: HashMap<_, _> = named().map(|(index, block)| (gist(block), index)).collect();
    named()
        .filter(move |(index, block)| {
            *index + 1 < blocks.len() && (*index > first_chapter || last[&gist(block)] == *index)
        })
        .map(|(index, _)| Mark { standing: Standing::Apart, ..Mark::at(index, blocks) })
}

fn gist(block: &Block) -> String {
    block.words.to_lowercase().replace(|mark: char| !mark.is_alphanumeric(), "")
}

impl Series {
    fn of(rank: Rank, all: &[Entry], blocks: &[Block]) -> Option<Self> {
        let all = without_sentences(all);
        let runs = ascending_runs(&all, blocks);
        let lengths: Vec<_> = runs
            .iter()
            .map(|run| median(run.windows(2).map(|pair| text_between(blocks, pair[0].block, pair[1].block))))
            .collect();
        let longest = lengths.iter().flatten().copied().max().unwrap_or(0);
        let (mut entries, mut listed) = (Vec::new(), Vec::new());
        for (run, length) in runs.into_iter().zip(lengths) {
            if length.is_some_and(|length| length == 0 || (length < LONGEST_SUMMARY && length * 10 < longest))
            {
                listed.extend(run.iter().map(|entry| entry.block));
            } else {
                entries.extend(run);
            }
        }
        let entries = if rank == Rank::Unknown { in_sequence(&entries) } else { entries };
        (entries.len() > usize::from(rank == Rank::Unknown)).then_some(Self { rank, entries, listed })
    }

    fn span(&self) -> Range<usize> {
        self.entries[0].block..self.entries[self.entries.len() - 1].block + 1
    }

    fn usual_length(&self, blocks: &[Block]) -> usize {
        let ends = self.entries.iter().skip(1).map(|entry| entry.block).chain([blocks.len()]);
        let mut lengths: Vec<_> = self
            .entries
            .iter()
            .zip(ends)
            .map(|(entry, end)| text_between(blocks, entry.block, end))
            .collect();
        // The last entry runs on to the end of the document, wherever the series ends, so its length is ignored.
        lengths.truncate(lengths.len().saturating_sub(1).max(1));
        median(lengths.into_iter()).unwrap_or(0)
    }

    /// Returns the percentage of the document that the series divides.
    fn reach(&self, blocks: &[Block]) -> usize {
        let span = self.span();
        let divided = text_between(blocks, span.start, span.end - 1) + self.usual_length(blocks);
        (100 * divided / text_between(blocks, 0, blocks.len()).max(1)).min(100)
    }

    fn may_be_chapters(&self, blocks: &[Block]) -> bool {
        self.rank == Rank::Chapter || self.reach(blocks) >= 40
    }

    fn weight(&self, blocks: &[Block]) -> (bool, usize) {
        let reach = self.reach(blocks);
        let is_credible = self.entries.len() > 1 && reach >= 40;
        (
            self.rank == Rank::Chapter && is_credible,
            if is_credible { self.entries.len() * reach * reach } else { 0 },
        )
    }

    /// Says whether this series' lines stand just before chapters, as those of parts do.
    fn is_above(&self, chapters: &Self, blocks: &[Block]) -> bool {
        let opens_a_chapter = |entry: &&Entry| {
            let next =
                chapters.entries.get(chapters.entries.partition_point(|chapter| chapter.block < entry.block));
            next.is_some_and(|next| text_between(blocks, entry.block, next.block) < LONGEST_SUMMARY)
        };
        let counts_up =
            self.entries.windows(2).all(|pair| pair[0].number.is_some() && pair[0].number < pair[1].number);
        let is_plainly_parts = self.rank == Rank::Part && counts_up && self.reach(blocks) >= 40;
        self.entries.len() <= chapters.entries.len()
            && self.rank != Rank::Chapter
            && (is_plainly_parts
                || self.entries.iter().filter(opens_a_chapter).count() * 2 >= self.entries.len())
    }

    /// Says whether this series lies before or after the chapters, like the letters that open an epistolary novel.
    fn is_beside(&self, chapters: &Self, blocks: &[Block]) -> bool {
        let is_outside = self.span().end <= chapters.span().start
            || (self.rank == Rank::Chapter && self.span().start >= chapters.span().end);
        is_outside
            && self.entries.len() > 1
            && (self.rank == Rank::Chapter || self.usual_length(blocks) > 5 * LONGEST_SUMMARY)
    }

    /// Where a bare number is nearly always followed by a short line, that line is its title.
    fn titled(&self, blocks: &[Block]) -> Vec<Mark> {
        let are_long = self.usual_length(blocks) > 5 * LONGEST_SUMMARY;
        let subtitle = |entry: &Entry| {
            let next = blocks
                .get(entry.block + 1)
                .filter(|next| !entry.has_title && next.is_line && !next.is_rich)?;
            let has_more = blocks
                .get(entry.block + 2)
                .is_some_and(|more| !matches!(more.shape, Shape::Heading(_)) || self.rank == Rank::Part);
            let may_end_in_a_stop =
                are_long && next.words.starts_with(char::is_alphanumeric) && next.words.len() < 200;
            (has_more
                && (next.is_like_a_title() || may_end_in_a_stop)
                && numbering::numbered(&next.words).is_none_or(|found| {
                    found.number.is_none() || (found.rank == Rank::Unknown && found.has_title)
                }))
            .then_some(next)
        };
        let is_the_pattern = self.entries.iter().filter_map(subtitle).count() * 5 >= self.entries.len() * 4;
        let mark = |entry: &Entry| match subtitle(entry).filter(|_| is_the_pattern) {
            Some(line) => Mark::at(entry.block, blocks).with_subtitle(line),
            None => Mark::at(entry.block, blocks),
        };
        self.entries.iter().map(mark).collect()
    }

    /// Finds the contents lists. A list must lie outside the chapters, and have at least half as many lines as they do.
    fn contents(&self, blocks: &[Block]) -> Vec<Range<usize>> {
        let span = self.span();
        let last: HashMap<_, _> = blocks
            .iter()
            .enumerate()
            .filter(|(_, block)| block.is_line)
            .map(|(index, block)| (gist(block), index))
            .collect();
        let comes_again =
            |index: usize| blocks[index].is_line && last[&gist(&blocks[index])] > index.max(span.start);
        let is_heading =
            |index: usize| blocks[index].is_line && numbering::is_contents_heading(&blocks[index].words);
        let lists = self.listed.chunk_by(|&one, &next| {
            text_between(blocks, one, next) < LONGEST_SUMMARY
                && (one..next).all(|index| blocks[index].shape != Shape::Secret)
        });
        let whole = |list: &[usize]| {
            let (mut start, mut end) = (list[0], list[list.len() - 1] + 1);
            while start > 1
                && !is_heading(start)
                && numbering::is_heading(&blocks[start - 1].words)
                && blocks[start - 1].is_line
            {
                start -= 1;
            }
            start -= usize::from(start > 0 && is_heading(start - 1));
            while end < span.start && comes_again(end) {
                end += 1;
            }
            start..end
        };
        lists
            .filter(|list| list.len() * 2 >= self.entries.len())
            .map(whole)
            .filter(|list| list.end <= span.start || list.start >= span.end)
            .collect()
    }
}

fn ascending_runs<'a>(entries: &'a [Entry], blocks: &[Block]) -> Vec<&'a [Entry]> {
    let (mut runs, mut start, mut highest, mut seen) = (Vec::new(), 0, None, HashSet::new());
    for (index, entry) in entries.iter().enumerate() {
        let head: String = blocks[entry.block].words.to_lowercase().split(['.', ':']).take(1).collect();
        let begins_again = match entry.number {
            Some(_) => entry.number <= highest,
            None => seen.contains(&head),
        };
        if begins_again {
            runs.push(&entries[start..index]);
            (start, highest) = (index, None);
            seen.clear();
        }
        highest = entry.number.or(highest);
        seen.insert(head);
    }
    runs.push(&entries[start..]);
    runs
}

/// Keeps the entries that count up from the beginning. The count may begin again, or skip a number or two.
fn in_sequence(entries: &[Entry]) -> Vec<Entry> {
    let mut kept = Vec::<Entry>::new();
    for (index, entry) in entries.iter().enumerate() {
        let is_next = |after: &Entry, before: &Entry, most: u32| {
            after
                .number
                .zip(before.number)
                .is_some_and(|(after, before)| after > before && after - before <= most)
        };
        let ahead = &entries[index + 1..entries.len().min(index + 3)];
        let begins = entry.number <= Some(2) && ahead.first().is_some_and(|next| is_next(next, entry, 1));
        let resumes = ahead.len() == 2
            && is_next(&ahead[0], entry, 1)
            && is_next(&ahead[1], &ahead[0], 1)
            && entry.number < Some(1_000);
        if begins || resumes || kept.last().is_some_and(|last| is_next(entry, last, 3)) {
            kept.push(*entry);
        }
    }
    kept
}

/// `Chapter and verse.` has the form of `Chapitre premier.`, but stands where no number is missing.
fn without_sentences(entries: &[Entry]) -> Vec<Entry> {
    let spelled = entries.iter().filter(|entry| entry.number.is_none()).count();
    let fills_a_gap = |index: usize| {
        let before = index.checked_sub(1).and_then(|index| entries[index].number);
        match entries.get(index + 1).map(|next| next.number) {
            Some(Some(next)) => next > before.filter(|&before| before < next).unwrap_or(0) + 1,
            _ => entries.len() >= 5,
        }
    };
    let is_kept = |&(index, entry): &(usize, &Entry)| {
        entry.number.is_some() || (spelled > 1 && spelled * 2 > entries.len()) || fills_a_gap(index)
    };
    entries.iter().enumerate().filter(is_kept).map(|(_, entry)| *entry).collect()
}
