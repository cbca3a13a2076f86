//! Spelling, grammar and near-miss names, with harper-core. It takes a second and 160 MB to load,
//! so it runs in a child process: see `lorehall proofread`.

use std::ops::Range;
use std::sync::Arc;

use harper_core::linting::{Lint, LintGroup, LintKind, Linter, Suggestion};
use harper_core::spell::{Dictionary, FstDictionary, MergedDictionary, MutableDictionary};
use harper_core::{Dialect, DictWordMetadata, Document, NounData};
use serde::{Deserialize, Serialize};
use unicode_segmentation::UnicodeSegmentation;

/// A text counts as English if this many of every ten words are in the dictionary.
const ENGLISH_IN_TEN: usize = 6;

#[derive(Debug, Serialize, Deserialize)]
pub struct Job {
    /// These are titles from the world. Their words count as correctly spelled.
    pub names: Vec<String>,
    pub characters: Vec<String>,
    /// The pieces are plain text.
    pub pieces: Vec<String>,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Checked {
    pub is_english: bool,
    pub faults: Vec<Fault>,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Fault {
    /// The range is in bytes of the piece.
    pub range: Range<usize>,
    pub what: What,
    pub suggestion: Option<String>,
}

#[derive(Debug, Serialize, Deserialize)]
pub enum What {
    Spelling(String),
    Grammar(String),
    /// The number is an index into [`Job::characters`].
    NearName(usize),
}

pub fn engine() -> String {
    format!("harper-core {}", harper_core::core_version())
}

/// Yields one result for each piece, checking the piece only when it is reached.
pub fn check(job: &Job) -> impl Iterator<Item = Checked> {
    let dictionary = Arc::new(dictionary_with(&job.names));
    let sample: String =
        job.pieces.iter().flat_map(|piece| piece.chars().chain(['\n'])).take(10_000).collect();
    let dialect = Dialect::try_guess_from_document(&Document::new_plain_english(&sample, &*dictionary));
    let mut linter = LintGroup::new_curated(Arc::clone(&dictionary), dialect.unwrap_or(Dialect::American));
    job.pieces.iter().map(move |piece| {
        let mut faults = near_names(piece, &job.characters, &dictionary);
        let is_english = is_english(piece, &dictionary);
        if is_english {
            let mut lints = linter.lint(&Document::new_plain_english(piece, &*dictionary));
            harper_core::remove_overlaps(&mut lints);
            let offsets: Vec<_> = piece.char_indices().map(|(at, _)| at).chain([piece.len()]).collect();
            let mut found: Vec<_> =
                lints.into_iter().filter_map(|lint| fault(lint, piece, &offsets)).collect();
            found.retain(|fault| faults.iter().all(|name| name.range.start != fault.range.start));
            faults.extend(found);
        }
        faults.sort_by_key(|fault| fault.range.start);
        Checked { is_english, faults }
    })
}

fn dictionary_with(names: &[String]) -> MergedDictionary {
    let curated = FstDictionary::curated();
    let noun = Some(NounData { is_proper: Some(true), ..NounData::default() });
    let mut invented = MutableDictionary::new();
    for word in
        names.iter().flat_map(|name| name.unicode_words()).filter(|word| !curated.contains_word_str(word))
    {
        for form in [word.to_owned(), format!("{word}'s"), format!("{word}s")] {
            invented.append_word_str(&form, DictWordMetadata { noun, ..DictWordMetadata::default() });
        }
    }
    let mut merged = MergedDictionary::new();
    merged.add_dictionary(curated);
    merged.add_dictionary(Arc::new(invented));
    merged
}

fn is_english(piece: &str, dictionary: &MergedDictionary) -> bool {
    let words: Vec<_> = piece.unicode_words().filter(|word| word.starts_with(char::is_alphabetic)).collect();
    words.iter().filter(|word| dictionary.contains_word_str(word)).count() * 10
        >= words.len() * ENGLISH_IN_TEN
}

/// Matters of taste are left to the writer: this is fiction.
fn fault(lint: Lint, piece: &str, offsets: &[usize]) -> Option<Fault> {
    let range = *offsets.get(lint.span.start)?..*offsets.get(lint.span.end)?;
    let what = match lint.lint_kind {
        LintKind::Enhancement
        | LintKind::Formatting
        | LintKind::Readability
        | LintKind::Regionalism
        | LintKind::Style => return None,
        LintKind::Spelling | LintKind::Typo => What::Spelling(lint.message),
        _ => What::Grammar(lint.message),
    };
    let suggestion = lint.suggestions.first().map(|suggestion| match suggestion {
        Suggestion::ReplaceWith(letters) => letters.iter().collect(),
        Suggestion::InsertAfter(letters) => {
            piece[range.clone()].chars().chain(letters.iter().copied()).collect()
        }
        Suggestion::Remove => String::new(),
    });
    Some(Fault { range, what, suggestion })
}

/// Finds capitalised words that are a slip or two from a character's name, and are neither ordinary words nor the name
/// of something else in the world.
fn near_names(piece: &str, characters: &[String], dictionary: &MergedDictionary) -> Vec<Fault> {
    let names = characters
        .iter()
        .enumerate()
        .flat_map(|(index, name)| name.unicode_words().map(move |word| (index, word)));
    let names: Vec<_> =
        names.filter(|(_, word)| word.chars().count() >= 4 && word.starts_with(char::is_uppercase)).collect();
    let near = |(at, word): (usize, &str)| {
        let word = word.split(['\'', '’']).next().filter(|word| word.starts_with(char::is_uppercase))?;
        let distances = names.iter().map(|&(index, name)| {
            (strsim::osa_distance(&word.to_lowercase(), &name.to_lowercase()), index, name)
        });
        let (distance, index, name) = distances.min()?;
        let is_near = (1..=if name.chars().count() >= 8 { 2 } else { 1 }).contains(&distance);
        (is_near && !dictionary.contains_word_str(word)).then(|| Fault {
            range: at..at + word.len(),
            what: What::NearName(index),
            suggestion: Some(name.to_owned()),
        })
    };
    piece.unicode_word_indices().filter_map(near).collect()
}
