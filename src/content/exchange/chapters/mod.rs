//! Cutting a manuscript into chapters, whatever format it came in.

mod blocks;
mod cuts;
mod definitions;
mod marks;
pub(super) mod numbering;
mod series;

use blocks::{Block, Shape};
pub(super) use blocks::{overlaps, secret_ranges};
use cuts::Cutter;
use marks::Finder;
pub(super) use marks::shortened;

use super::{Bundle, Outcome, Section, Work, language};
use crate::content::words;
use crate::domain::{FileProblemKind, Named, Outline, named_enum, secrets};

/// A story of more words than this gets a warning if it has no chapters.
const LONG: usize = 10_000;
const FIRST_LINE: usize = 110;

named_enum! {
    /// A rule says where a manuscript is cut. Headings count from the highest level in use.
    pub enum Rule {
        Contents = "contents",
        Headings1 = "headings-1",
        Headings2 = "headings-2",
        Headings3 = "headings-3",
        Numbered = "numbered",
        Pages = "pages",
        Prominent = "prominent",
        Scenes = "scenes",
        Whole = "whole",
    }
}

/// The writer makes these choices after seeing a preview.
#[derive(Clone, Debug, Default)]
pub struct Choice {
    pub rule: Option<Rule>,
    /// These replace the rule's cuts. Each is a chapter's first block and its title, or `None` to find one in the text.
    pub cuts: Vec<(usize, Option<String>)>,
    /// The preview lists the paragraphs of the chapter that begins at this block.
    pub opened: Option<usize>,
    /// The chapters that begin at these blocks are left out.
    pub left_out: Vec<usize>,
    pub title: Option<String>,
    pub language: Option<String>,
}

/// A division tells the preview how a manuscript was cut.
#[derive(Clone, Debug)]
pub struct Division {
    pub rule: Rule,
    /// These rules would cut the manuscript, each into the given number of chapters.
    pub rules: Vec<(Rule, usize)>,
    pub chapters: Vec<Chapter>,
}

#[derive(Clone, Debug)]
pub struct Chapter {
    pub start: usize,
    pub title: String,
    pub words: usize,
    pub first_line: String,
    pub is_left_out: bool,
    /// For the opened chapter, this lists each block that it can be split before, with that block's first words.
    pub paragraphs: Vec<(usize, String)>,
}

/// A manuscript is a document as Markdown, plus signs for the layout that Markdown cannot express.
#[derive(Default)]
pub(super) struct Manuscript {
    pub text: String,
    /// The signs are in the order of their offsets.
    pub signs: Vec<(usize, Sign)>,
    /// The text is one of Lorehall's own exports, in which nothing is to be guessed.
    pub is_verbatim: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Sign {
    NewPage,
    StandsOut,
    Listed { depth: usize, title: String },
}

/// Adds a file that is one story. `name` is the story's title if it has no other.
pub(super) fn add_story(
    mut work: Work,
    name: &str,
    manuscript: &Manuscript,
    bundle: &mut Bundle,
) -> Outcome<()> {
    if manuscript.text.trim().is_empty() && work.outline.title.is_empty() {
        return Err(FileProblemKind::Empty.at("", ""));
    }
    let choice = std::mem::take(&mut bundle.choice);
    let division = divide(&mut work, name, manuscript, &choice, bundle)?;
    if choice.rule.is_none()
        && matches!(&division.chapters[..], [only] if only.words > LONG)
        && !manuscript.is_verbatim
    {
        bundle.warn(FileProblemKind::NoChapters.at("", division.chapters[0].words));
    }
    work.outline.title = choice.title.unwrap_or(work.outline.title);
    match choice.language {
        Some(language) => work.outline.language = language,
        None if work.outline.language.is_empty() && !manuscript.is_verbatim => {
            bundle.guessed_language = language::guess(&manuscript.text);
            bundle.guessed_language.unwrap_or_default().clone_into(&mut work.outline.language);
        }
        None => {}
    }
    bundle.division = Some(division);
    bundle.add(work)
}

pub(super) fn divide(
    work: &mut Work,
    name: &str,
    manuscript: &Manuscript,
    choice: &Choice,
    bundle: &mut Bundle,
) -> Outcome<Division> {
    let mut blocks = blocks::of(manuscript);
    let mut begins_at = 0;
    if is_title(&blocks, &work.outline.title, manuscript) {
        let title = blocks.remove(0);
        (work.outline.title, begins_at) = (shortened(&title.words), title.at.end);
        blocks.first_mut().into_iter().for_each(|first| first.begins_page = true);
    }
    if work.outline.title.is_empty() {
        work.outline.title = shortened(name);
    }
    let finder = Finder::new(&blocks);
    let rule = choice
        .rule
        .unwrap_or_else(|| if manuscript.is_verbatim { Rule::Headings1 } else { finder.best_rule() });
    let found = |rule| cuts::from_marks(finder.marks(rule), &blocks);
    let cuts =
        if choice.cuts.is_empty() { found(rule) } else { cuts::chosen(&choice.cuts, found(rule), &blocks) };
    let left_out = if rule == Rule::Numbered { &finder.series.contents[..] } else { &[] };
    for list in left_out {
        bundle.warn(FileProblemKind::ContentsLeftOut.at(
            "",
            format!("{} … {}", first_words(&blocks[list.start]), first_words(&blocks[list.end - 1])),
        ));
    }
    let cutter = Cutter {
        text: &manuscript.text,
        begins_at,
        blocks: &blocks,
        left_out,
        is_verbatim: manuscript.is_verbatim,
    };
    let is_blank = |cut: &cuts::Cut, end| {
        cut.mark.title.is_empty()
            && cutter.body(cut, end).all(|index| blocks[index].shape == Shape::SceneBreak)
    };
    let ends = |cuts: &[cuts::Cut]| {
        cuts.iter().skip(1).map(|cut| cut.start).chain([blocks.len()]).collect::<Vec<_>>()
    };
    if cuts.len() > Outline::MAX_CHAPTERS + 1 {
        return Err(FileProblemKind::TooManyParts.at(name, Outline::MAX_CHAPTERS));
    }
    let mut chapters = Vec::new();
    for ((cut, end), section) in cuts.iter().zip(ends(&cuts)).zip(cutter.sections(&cuts)) {
        // An export's untitled, empty chapter is a heading with no words.
        if section == Section::default() && !(manuscript.is_verbatim && cut.mark.taken > 0) {
            continue;
        }
        // An empty chapter here is a half title, or a page whose footnotes have moved to their chapters.
        if section.text.is_empty() && rule == Rule::Contents && choice.cuts.is_empty() {
            continue;
        }
        let shown = || {
            cutter.body(cut, end).filter(|&index| {
                index >= cut.mark.block
                    && blocks[index].shape != Shape::Secret
                    && !blocks[index].words.is_empty()
            })
        };
        let paragraphs = shown().filter(|&index| choice.opened == Some(cut.start) && index > cut.start);
        let is_left_out = choice.left_out.contains(&cut.start);
        chapters.push(Chapter {
            is_left_out,
            start: cut.start,
            title: section.title.clone(),
            words: words::in_markdown(&secrets::without_secrets(&section.text)),
            first_line: shown().next().map(|index| first_words(&blocks[index])).unwrap_or_default(),
            paragraphs: paragraphs.map(|index| (index, first_words(&blocks[index]))).collect(),
        });
        work.sections.extend((!is_left_out).then_some(section));
    }
    if chapters.len() > Outline::MAX_CHAPTERS {
        return Err(FileProblemKind::TooManyParts.at(name, Outline::MAX_CHAPTERS));
    }
    let counted = Rule::ALL.iter().map(|&other| {
        if other == rule && choice.cuts.is_empty() {
            return (other, chapters.len());
        }
        let cuts = found(other);
        (other, cuts.iter().zip(ends(&cuts)).filter(|(cut, end)| !is_blank(cut, *end)).count())
    });
    let rules = counted.filter(|&(other, count)| {
        other == rule || other == Rule::Whole || (2..=Outline::MAX_CHAPTERS).contains(&count)
    });
    Ok(Division { rule, rules: rules.collect(), chapters })
}

/// The title is an opening heading above all others, or an opening line that stands out just before a heading.
fn is_title(blocks: &[Block], known: &str, manuscript: &Manuscript) -> bool {
    let Some((first, rest)) =
        blocks.split_first().filter(|(first, _)| first.is_line && !first.is_rich && first.listed.is_empty())
    else {
        return false;
    };
    let is_chapter = || {
        numbering::is_heading(&first.words)
            || numbering::numbered(&first.words).is_some_and(|found| found.number == Some(1))
    };
    let names_it =
        if known.is_empty() { !first.words.is_empty() && !is_chapter() } else { first.words == known };
    let is_highest = match first.shape {
        Shape::Heading(level) => {
            rest.iter().all(|other| !matches!(other.shape, Shape::Heading(own) if own <= level))
        }
        _ => {
            first.stands_out
                && first.is_like_a_title()
                && rest.first().is_some_and(|next| {
                    matches!(next.shape, Shape::Heading(_))
                        || (next.is_line && numbering::is_heading(&next.words))
                })
        }
    };
    names_it && is_highest && !manuscript.is_verbatim && manuscript.text[..first.at.start].trim().is_empty()
}

fn first_words(block: &Block) -> String {
    block
        .words
        .char_indices()
        .nth(FIRST_LINE)
        .map_or_else(|| block.words.clone(), |(end, _)| format!("{}…", &block.words[..end]))
}
