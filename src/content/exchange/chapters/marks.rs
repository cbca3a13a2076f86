//! Where each rule says that a chapter or a part begins.

use std::collections::BTreeSet;

use super::blocks::{Block, Shape, text_between};
use super::numbering::{self, Rank};
use super::{Rule, series};
use crate::domain::text::MAX_TITLE;

/// Lines that only stand out are not taken for titles where fewer bytes than this usually follow them.
const SHORT_CHAPTER: usize = 1_500;

#[derive(Clone, Debug)]
pub struct Mark {
    pub block: usize,
    pub title: String,
    /// The title takes this many blocks out of the text.
    pub taken: usize,
    pub standing: Standing,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Standing {
    Chapter,
    Part,
    /// The chapter is in no part, as an epilogue is.
    Apart,
}

impl Mark {
    /// A title must be plain and short, so a rich or long line stays in the text as well.
    pub fn at(block: usize, blocks: &[Block]) -> Self {
        let line = &blocks[block];
        let title = shortened(&line.words);
        Self {
            block,
            taken: usize::from(!line.is_rich && title == line.words),
            title,
            standing: Standing::Chapter,
        }
    }

    pub fn untitled(block: usize) -> Self {
        Self { block, title: String::new(), taken: 0, standing: Standing::Chapter }
    }

    pub fn titled_if_short(block: usize, blocks: &[Block]) -> Self {
        let line = &blocks[block];
        let is_title = line.is_like_a_title() || (line.is_line && numbering::numbered(&line.words).is_some());
        if is_title { Self::at(block, blocks) } else { Self::untitled(block) }
    }

    pub fn with_subtitle(self, line: &Block) -> Self {
        let title = format!(
            "{}{} {}",
            self.title,
            if self.title.ends_with(char::is_alphanumeric) { ":" } else { "" },
            line.words
        );
        if self.taken == 1 && title.chars().count() <= MAX_TITLE {
            Self { title, taken: 2, ..self }
        } else {
            self
        }
    }
}

pub fn shortened(title: &str) -> String {
    if title.chars().count() <= MAX_TITLE {
        title.to_owned()
    } else {
        title.chars().take(MAX_TITLE - 1).chain(['…']).collect()
    }
}

pub fn median(lengths: impl Iterator<Item = usize>) -> Option<usize> {
    let mut lengths: Vec<_> = lengths.collect();
    lengths.sort_unstable();
    lengths.get(lengths.len().saturating_sub(1) / 2).copied()
}

pub struct Finder<'a> {
    blocks: &'a [Block],
    pub series: series::Found,
    /// Each heading is paired with its level.
    headings: Vec<(usize, Mark)>,
    levels: Vec<usize>,
}

impl<'a> Finder<'a> {
    pub fn new(blocks: &'a [Block]) -> Self {
        let heading = |(index, block): (usize, &Block)| match block.shape {
            Shape::Heading(level) if block.is_line => Some((level, Mark::at(index, blocks))),
            _ => None,
        };
        let headings: Vec<_> = blocks.iter().enumerate().filter_map(heading).collect();
        Self { blocks, series: series::find(blocks), levels: levels_of(&headings), headings }
    }

    pub fn best_rule(&self) -> Rule {
        let count = |rule| self.marks(rule).iter().filter(|mark| mark.standing != Standing::Part).count();
        let by_headings = [Rule::Headings1, Rule::Headings2, Rule::Headings3]
            [chapter_depth(&self.headings, self.blocks).min(2)];
        let (headings, lines, listed) = (count(by_headings), count(Rule::Numbered), count(Rule::Contents));
        let outnumbers = |others: usize| self.series.is_certain && lines > 2 * others;
        let are_long = |rule| {
            let marks = self.marks(rule);
            median(marks.windows(2).map(|pair| text_between(self.blocks, pair[0].block, pair[1].block)))
                > Some(SHORT_CHAPTER)
        };
        let pages = self.marks(Rule::Pages);
        let titled_pages =
            pages.iter().filter(|mark| mark.taken > 0 && self.blocks[mark.block].stands_out).count();
        let is_patterned = self.series.marks.iter().any(|mark| mark.standing == Standing::Chapter);
        match () {
            () if listed > 1 && !outnumbers(listed) && listed * 2 > headings => Rule::Contents,
            () if headings > 1 && !outnumbers(headings) => by_headings,
            () if lines > 1 && is_patterned => Rule::Numbered,
            () if titled_pages > 1 && titled_pages * 2 > pages.len() => Rule::Pages,
            () if count(Rule::Prominent) > 2.max(lines) && are_long(Rule::Prominent) => Rule::Prominent,
            () if headings > 0 => by_headings,
            () if lines > 0 => Rule::Numbered,
            () if pages.len() > 2 && are_long(Rule::Pages) => Rule::Pages,
            () => Rule::Whole,
        }
    }

    pub fn marks(&self, rule: Rule) -> Vec<Mark> {
        let blocks = self.blocks;
        let cuttable = || blocks.iter().enumerate().filter(|(_, block)| block.shape != Shape::Secret);
        let headings = |depth: usize| {
            self.levels.get(depth).map(|&level| down_to(level, &self.headings)).unwrap_or_default()
        };
        match rule {
            Rule::Headings1 => headings(0),
            Rule::Headings2 => headings(1),
            Rule::Headings3 => headings(2),
            Rule::Numbered => self.series.marks.clone(),
            Rule::Contents => {
                let listed = self.listed();
                levels_of(&listed)
                    .get(chapter_depth(&listed, blocks))
                    .map(|&level| down_to(level, &listed))
                    .unwrap_or_default()
            }
            Rule::Pages => cuttable()
                .filter(|(_, block)| block.begins_page)
                .map(|(index, _)| Mark::titled_if_short(index, blocks))
                .collect(),
            Rule::Prominent => {
                let is_prominent = |block: &Block| block.stands_out && block.is_like_a_title();
                let has_text = |index: usize| blocks.get(index + 1).is_some_and(|next| !is_prominent(next));
                cuttable()
                    .filter(|(index, block)| is_prominent(block) && has_text(*index))
                    .map(|(index, _)| Mark::at(index, blocks))
                    .collect()
            }
            Rule::Scenes => cuttable()
                .filter(|(_, block)| block.shape == Shape::SceneBreak)
                .map(|(index, _)| Mark::untitled(index))
                .collect(),
            Rule::Whole => Vec::new(),
        }
    }

    /// The title in the contents replaces the opening lines that repeat it.
    fn listed(&self) -> Vec<(usize, Mark)> {
        let letters = |text: &str| text.to_lowercase().replace(|mark: char| !mark.is_alphanumeric(), "");
        let mut listed = Vec::new();
        for (index, block) in self.blocks.iter().enumerate().filter(|(_, block)| block.shape != Shape::Secret)
        {
            for (depth, title) in &block.listed {
                let (title, mut unsaid) = (shortened(title), letters(title));
                let repeats = |(offset, line): &(usize, &Block)| {
                    let said = unsaid.find(&letters(&line.words)).filter(|_| {
                        line.is_line && !line.is_rich && (*offset == 0 || line.listed.is_empty())
                    });
                    said.inspect(|&at| drop(unsaid.drain(..at + letters(&line.words).len()))).is_some()
                };
                let taken = self.blocks[index..].iter().enumerate().take(3).take_while(repeats).count();
                listed.push((*depth, Mark { block: index, title, taken, standing: Standing::Chapter }));
            }
        }
        listed
    }
}

fn levels_of(marks: &[(usize, Mark)]) -> Vec<usize> {
    marks.iter().map(|(level, _)| *level).collect::<BTreeSet<_>>().into_iter().collect()
}

/// Keeps the marks down to `level`. A higher mark that has others below it is a part.
fn down_to(level: usize, marks: &[(usize, Mark)]) -> Vec<Mark> {
    let kept: Vec<_> = marks.iter().filter(|(own, _)| *own <= level).collect();
    let standing = |index: usize| match kept.get(index + 1) {
        Some((next, _)) if *next > kept[index].0 => Standing::Part,
        _ if kept[index].0 < level => Standing::Apart,
        _ => Standing::Chapter,
    };
    kept.iter()
        .enumerate()
        .map(|(index, (_, mark))| Mark { standing: standing(index), ..mark.clone() })
        .collect()
}

/// Counts the levels of parts that stand above the chapters.
fn chapter_depth(marks: &[(usize, Mark)], blocks: &[Block]) -> usize {
    let ranked = |marks: &[&Mark], rank| {
        marks
            .iter()
            .filter(|mark| numbering::numbered(&mark.title).is_some_and(|found| found.rank == rank))
            .count()
    };
    let are_parts = |pair: &&[usize]| {
        let at = |level: usize| {
            marks.iter().filter(|(own, _)| *own == level).map(|(_, mark)| mark).collect::<Vec<_>>()
        };
        let (upper, lower) = (at(pair[0]), at(pair[1]));
        let parents: Vec<_> = marks
            .windows(2)
            .filter(|two| two[0].0 == pair[0] && two[1].0 > pair[0])
            .map(|two| (&two[0].1, &two[1].1))
            .collect();
        let only_group =
            parents.iter().all(|(parent, child)| text_between(blocks, parent.block, child.block) < 200)
                && lower.len() >= 2 * upper.len();
        let are_named_so = ranked(&upper, Rank::Part) * 2 >= parents.len().max(1)
            || (ranked(&lower, Rank::Chapter) + ranked(&lower, Rank::Part)) * 2 > lower.len();
        ranked(&upper, Rank::Chapter) == 0
            && (are_named_so || only_group || (upper.len() == 1 && lower.len() > 1))
    };
    levels_of(marks).windows(2).take_while(are_parts).count()
}
