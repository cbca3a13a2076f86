//! Two edits of one text, merged block by block. This is the fallback for a text that arrives whole, where an editor
//! would have sent its steps. It opens no secret, and reports a clash wherever it cannot be sure.

mod blocks;
#[cfg(test)]
mod tests;

use std::collections::{HashMap, HashSet};
use std::ops::Range;
use std::time::{Duration, Instant};

use blocks::Block;
pub(crate) use blocks::Form;
use serde::{Deserialize, Serialize};
use similar::{Algorithm, DiffTag, capture_diff_slices_deadline};

use super::secret_words::SecretWords;
use super::word_diff;

const TIME_ALLOWED: Duration = Duration::from_millis(250);

#[derive(Debug, PartialEq)]
pub struct Merged {
    /// Where both changed the same paragraph, the text has the one from `mine`.
    pub text: String,
    pub has_conflict: bool,
}

/// A clash is a passage that both sides changed.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Clash {
    pub mine: String,
    pub theirs: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Keep {
    Mine,
    Theirs,
    Both,
}

/// A stretch is a range of the base's blocks, with the blocks that stand for it in my text and in theirs.
type Stretch = [Range<usize>; 3];

pub fn merge(base: &str, mine: &str, theirs: &str) -> Merged {
    let (text, clashes) = merge_keeping([base, mine, theirs], Keep::Mine, Form::Markdown);
    Merged { text, has_conflict: !clashes.is_empty() }
}

/// Where the edits clash, the text has what `keep` chooses.
pub(crate) fn merge_keeping([base, mine, theirs]: [&str; 3], keep: Keep, form: Form) -> (String, Vec<Clash>) {
    if mine == base || mine == theirs {
        return (theirs.to_owned(), Vec::new());
    } else if theirs == base {
        return (mine.to_owned(), Vec::new());
    }
    let mine = blocks::with_own_labels([base, mine, theirs]);
    let (base, theirs) = (form.blocks(base, 0), form.blocks(theirs, 0));
    let mine = numbered_as(form.blocks(&mine, usize::MAX / 2), &theirs);
    let secrecy = Secrecy::of(&base, &mine, &theirs);
    let (mut merged, mut clashes) = (Vec::<(String, Option<usize>)>::new(), Vec::new());
    for [at, own, other] in stretches(&base, &mine, &theirs) {
        let their_secret = secret_around(&theirs, &other);
        let (old, own, other) = (&base[at], &mine[own], &theirs[other]);
        let my_new_secret = first_secret(own).filter(|_| old.iter().any(|block| block.secret.is_none()));
        let from_mine = own.iter().map(|block| secrecy.of_mine(block, their_secret));
        let from_theirs = other.iter().map(|block| secrecy.of_theirs(block, my_new_secret));
        if texts(own) == texts(old) || texts(own) == texts(other) {
            merged.extend(from_theirs);
        } else if texts(other) == texts(old) {
            merged.extend(from_mine);
        } else if let ([old], [own], [other]) = (old, own, other)
            && let Some(text) = joined_if_apart(old.text, own.text, other.text)
        {
            merged.push((text, other.secret.or(own.secret)));
        } else {
            clashes.push(Clash { mine: texts(own).join("\n\n"), theirs: texts(other).join("\n\n") });
            merged.extend(from_theirs.filter(|_| keep != Keep::Mine));
            merged.extend(from_mine.filter(|_| keep != Keep::Theirs));
        }
    }
    let mut merged = Vec::from_iter(merged.iter().map(|(text, secret)| Block { text, secret: *secret }));
    blocks::add_cited_footnotes(&mut merged, theirs.iter().chain(&mine));
    (blocks::with_single_labels(&form.text(&merged)), clashes)
}

/// Puts each open paragraph of `typed` that has the words of one of the secrets in `whole` into a secret of its own.
pub(crate) fn keeping_secret(typed: &str, whole: &str) -> String {
    let whole = Form::Markdown.blocks(whole, 0);
    let words = SecretWords::new(those(&whole, true), those(&whole, false));
    let mut blocks = Form::Markdown.blocks(typed, 0);
    let mut has_any = false;
    for block in blocks.iter_mut().filter(|block| block.secret.is_none() && words.may_be_in(block.text)) {
        (block.secret, has_any) = (Some(Secrecy::APART), true);
    }
    if has_any { Form::Markdown.text(&blocks) } else { typed.to_owned() }
}

/// If the end of `base` has been split off to become `next`, returns the two halves of `base` and of `mine`.
pub(crate) fn halves([base, mine, theirs]: [&str; 3], next: &str) -> Option<[[String; 2]; 2]> {
    let [base, mine, theirs, next] = [base, mine, theirs, next].map(|text| Form::Markdown.blocks(text, 0));
    let [stayed, went] = [&theirs, &next].map(|blocks| HashSet::<_>::from_iter(texts(blocks)));
    let cut = base.iter().position(|block| went.contains(block.text) && !stayed.contains(block.text))?;
    let [_, own, _] = stretches(&base, &mine, &base).into_iter().find(|[at, ..]| at.end > cut)?;
    let (old, own) = (base.split_at(cut), mine.split_at(own.start));
    Some([[old.0, own.0], [old.1, own.1]].map(|half| half.map(|blocks| Form::Markdown.text(blocks))))
}

/// Recognises the words that one side has in a secret, wherever the other side has moved them.
struct Secrecy {
    their_words: SecretWords,
    my_new_words: SecretWords,
}

impl Secrecy {
    /// Words that are recognised go in a secret apart from all others, which has been revealed to nobody.
    const APART: usize = usize::MAX;

    fn of(base: &[Block], mine: &[Block], theirs: &[Block]) -> Self {
        let old: HashSet<_> = those(base, true).collect();
        Self {
            their_words: SecretWords::new(those(theirs, true), those(theirs, false)),
            my_new_words: SecretWords::new(
                those(mine, true).filter(|text| !old.contains(text)),
                those(mine, false),
            ),
        }
    }

    /// `replaced` is the secret that the block's place is in, on their side.
    fn of_mine(&self, block: &Block, replaced: Option<usize>) -> (String, Option<usize>) {
        let recognised = || self.their_words.may_be_in(block.text).then_some(Self::APART);
        (block.text.to_owned(), block.secret.or(replaced).or_else(recognised))
    }

    fn of_theirs(&self, block: &Block, replaced: Option<usize>) -> (String, Option<usize>) {
        let recognised = || self.my_new_words.may_be_in(block.text).then_some(Self::APART);
        (block.text.to_owned(), block.secret.or(replaced).or_else(recognised))
    }
}

fn those<'a>(blocks: &[Block<'a>], are_secret: bool) -> impl Iterator<Item = &'a str> {
    blocks.iter().filter(move |block| block.secret.is_some() == are_secret).map(|block| block.text)
}

fn texts<'a>(blocks: &[Block<'a>]) -> Vec<&'a str> {
    blocks.iter().map(|block| block.text).collect()
}

fn first_secret(blocks: &[Block]) -> Option<usize> {
    blocks.iter().find_map(|block| block.secret)
}

/// Returns a secret that the range reaches into or, if the range is empty, lies within.
fn secret_around(blocks: &[Block], range: &Range<usize>) -> Option<usize> {
    first_secret(&blocks[range.clone()]).or_else(|| {
        let before = blocks.get(range.start.checked_sub(1)?)?.secret;
        before.filter(|_| range.is_empty() && before == blocks.get(range.end).and_then(|after| after.secret))
    })
}

/// A secret of mine takes the number of one of theirs that it shares a block with, so that the two stay one.
fn numbered_as<'a>(mut mine: Vec<Block<'a>>, theirs: &[Block]) -> Vec<Block<'a>> {
    let by_text: HashMap<_, _> =
        theirs.iter().filter_map(|block| Some((block.text, block.secret?))).collect();
    let same: HashMap<_, _> =
        mine.iter().filter_map(|block| Some((block.secret?, *by_text.get(block.text)?))).collect();
    for number in mine.iter_mut().filter_map(|block| block.secret.as_mut()) {
        *number = same.get(number).copied().unwrap_or(*number);
    }
    mine
}

/// Covers all three texts, in order. An unchanged block is a stretch by itself, and changes that overlap share one.
fn stretches(base: &[Block], mine: &[Block], theirs: &[Block]) -> Vec<Stretch> {
    let of_side =
        |side: usize, edited| changes(base, edited).into_iter().map(move |(at, count)| (at, count, side));
    let mut changes: Vec<_> = of_side(1, mine).chain(of_side(2, theirs)).collect();
    changes.sort_by_key(|(at, ..)| (at.start, at.end));
    let (mut changes, mut stretches, mut done) = (changes.into_iter().peekable(), Vec::new(), [0; 3]);
    while done[0] < base.len() || changes.peek().is_some() {
        let (mut at, mut growth) = (done[0]..done[0], [0; 3]);
        let mut is_changed = false;
        let mut follows_their_deletion = false;
        while let Some((range, count, side)) = changes.next_if(|(next, _, side)| {
            // What I added after a passage that they removed may belong with it, wherever that has gone.
            let continues_it = follows_their_deletion && *side == 1 && *next == (at.end..at.end);
            if is_changed {
                *next == at || next.start < at.end || continues_it
            } else {
                next.start == at.start
            }
        }) {
            is_changed = true;
            follows_their_deletion = side == 2 && count == 0;
            at.end = at.end.max(range.end);
            growth[side] += count as isize - range.len() as isize;
        }
        let length = if is_changed { at.len() } else { 1 };
        let stretch =
            [0, 1, 2].map(|side| done[side]..(done[side] + length).saturating_add_signed(growth[side]));
        done = stretch.clone().map(|range| range.end);
        stretches.push(stretch);
    }
    stretches
}

/// Returns each changed range of the base, and how many blocks replace it.
fn changes(base: &[Block], edited: &[Block]) -> Vec<(Range<usize>, usize)> {
    let deadline = Some(Instant::now() + TIME_ALLOWED);
    let (mut changes, mut done) = (Vec::new(), 0);
    for step in capture_diff_slices_deadline(Algorithm::Patience, &texts(base), &texts(edited), deadline) {
        let (replaced, count) = (done..done + step.old_range().len(), step.new_range().len());
        done = replaced.end;
        match step.tag() {
            DiffTag::Equal => {}
            _ if replaced.len() == count => changes.extend(replaced.map(|index| (index..index + 1, 1))),
            _ => changes.push((replaced, count)),
        }
    }
    changes
}

/// Two edits of one block are joined only if an untouched word stands between each change and the next.
fn joined_if_apart(base: &str, mine: &str, theirs: &str) -> Option<String> {
    let of_side =
        |edited, side: u8| word_diff::by_word(base, edited).into_iter().map(move |splice| (splice, side));
    let mut splices: Vec<_> = of_side(mine, 1).chain(of_side(theirs, 2)).collect();
    splices.sort_by_key(|(splice, _)| (splice.at.start, splice.at.end));
    splices.dedup_by(|(one, _), (other, _)| one == other);
    let (mut text, mut done, mut last_side) = (String::new(), 0, None);
    for (splice, side) in splices {
        let untouched = base.get(done..splice.at.start)?;
        if last_side.is_some_and(|last| last != side) && !untouched.contains(char::is_alphanumeric) {
            return None;
        }
        text.extend([untouched, &splice.text]);
        (done, last_side) = (splice.at.end, Some(side));
    }
    Some(text + &base[done..])
}
