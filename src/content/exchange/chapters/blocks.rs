//! A manuscript as a row of blocks, between any two of which it can be cut.

use std::ops::Range;

use pulldown_cmark::{Event, Parser, Tag};

use super::{Manuscript, Sign};
use crate::content::exchange::lines;
use crate::content::markdown;
use crate::domain::secrets;

/// A block of more bytes than this is not a title.
const LONGEST_LINE: usize = 400;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shape {
    Heading(usize),
    Paragraph,
    SceneBreak,
    /// A secret is never cut, since the rest of it would become open text.
    Secret,
    Other,
}

pub struct Block {
    pub at: Range<usize>,
    pub shape: Shape,
    /// This holds all of the block's words if `is_line`, or else only the first ones.
    pub words: String,
    /// The block is a heading, or a paragraph that is short enough to be one.
    pub is_line: bool,
    /// The block holds a link, a picture or a footnote's mark, which a title cannot.
    pub is_rich: bool,
    /// The block stands out by its formatting, its capitals, or the space above it.
    pub stands_out: bool,
    pub begins_page: bool,
    /// An e-book's contents list the block with these depths and titles.
    pub listed: Vec<(usize, String)>,
    /// This counts the bytes of text in all earlier blocks.
    text_before: usize,
}

impl Block {
    pub fn is_like_a_title(&self) -> bool {
        let is_speech = self.words.starts_with(['"', '“', '«', '„', '‘', '\'', '—', '–', '-', '「', '『']);
        matches!(self.shape, Shape::Heading(_))
            || (self.is_line
                && !is_speech
                && self.words.chars().count() <= 120
                && (self.stands_out || !lines::ends_clause(&self.words)))
    }

    fn text_length(&self) -> usize {
        if self.shape == Shape::SceneBreak { 0 } else { self.at.len() }
    }
}

/// Counts the bytes of text between two blocks, not including either. `end` may be past the last block.
pub fn text_between(blocks: &[Block], start: usize, end: usize) -> usize {
    let before = |index: usize| match blocks.get(index) {
        Some(block) => block.text_before,
        None => blocks.last().map_or(0, |last| last.text_before + last.text_length()),
    };
    before(end).saturating_sub(before(start + 1))
}

pub fn of(manuscript: &Manuscript) -> Vec<Block> {
    let text = &*manuscript.text;
    let (mut blocks, secrets) = (Vec::<Block>::new(), secret_ranges(text));
    let mut signs = manuscript.signs.iter().peekable();
    let mut events = Parser::new_ext(text, markdown::OPTIONS).into_offset_iter();
    while let Some((event, at)) = events.next() {
        let (mut words, mut is_rich, mut is_bold) = (String::new(), false, true);
        let shape = match &event {
            _ if overlaps(&secrets, &at) => Shape::Secret,
            Event::Rule => Shape::SceneBreak,
            Event::Start(Tag::Heading { level, .. }) => Shape::Heading(*level as usize),
            Event::Start(Tag::Paragraph) => Shape::Paragraph,
            Event::Start(Tag::List(Some(number))) if !text[at.clone()].trim_end().contains('\n') => {
                words = format!("{number}. ");
                Shape::Paragraph
            }
            _ => Shape::Other,
        };
        let (mut depth, mut strong) = (usize::from(matches!(event, Event::Start(_))), 0);
        while depth > 0
            && let Some((inner, _)) = events.next()
        {
            is_rich |= matches!(
                inner,
                Event::FootnoteReference(_) | Event::Start(Tag::Link { .. } | Tag::Image { .. })
            );
            match inner {
                Event::Start(tag) => (depth, strong) = (depth + 1, strong + usize::from(tag == Tag::Strong)),
                Event::End(tag) => {
                    (depth, strong) = (depth - 1, strong - usize::from(tag == Tag::Strong.to_end()))
                }
                _ if words.len() > LONGEST_LINE => {}
                Event::Text(more) | Event::Code(more) | Event::InlineHtml(more) => {
                    is_bold &= strong > 0 || more.trim().is_empty();
                    words.push_str(&more[..more.floor_char_boundary(LONGEST_LINE + 4)]);
                }
                Event::SoftBreak | Event::HardBreak => words.push(' '),
                _ => {}
            }
        }
        let is_in_capitals = words.chars().filter(|letter| letter.is_uppercase()).count() > 1
            && !words.contains(char::is_lowercase);
        let mut block = Block {
            is_line: words.len() <= LONGEST_LINE
                && (matches!(shape, Shape::Heading(_))
                    || (shape == Shape::Paragraph && words.contains(char::is_alphanumeric))),
            stands_out: is_bold || is_in_capitals,
            words: words.trim().to_owned(),
            at: text[..at.start].trim_end_matches([' ', '\t']).len()..at.end,
            text_before: blocks.last().map_or(0, |last| last.text_before + last.text_length()),
            shape,
            is_rich,
            begins_page: blocks.is_empty(),
            listed: Vec::new(),
        };
        while let Some((_, sign)) = signs.next_if(|(offset, _)| *offset < at.end) {
            match sign {
                Sign::NewPage => block.begins_page = true,
                Sign::StandsOut => block.stands_out = true,
                Sign::Listed { depth, title } => block.listed.push((*depth, title.clone())),
            }
        }
        blocks.push(block);
    }
    blocks
}

pub fn secret_ranges(text: &str) -> Vec<Range<usize>> {
    let mut end = 0;
    let range = |secret: &secrets::Marked| {
        let start = end + secret.before.len();
        end = start + secret.source.len();
        start..end
    };
    secrets::marked(text).0.iter().map(range).collect()
}

/// `ranges` must be in order.
pub fn overlaps(ranges: &[Range<usize>], at: &Range<usize>) -> bool {
    ranges
        .get(ranges.partition_point(|range| range.end <= at.start))
        .is_some_and(|range| range.start < at.end)
}
