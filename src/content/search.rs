//! Words as the search index holds them. They are cut and folded here, not by a database, so that
//! both databases find the same things.

use std::collections::BTreeSet;
use std::ops::Range;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

const LONGEST_WORD: usize = 64;
const MOST_TERMS: usize = 24;
const BEFORE_MATCH: usize = 50;
const SNIPPET_CHARS: usize = 190;

/// Returns the distinct words of a text, separated by spaces.
pub fn index_words(text: &str) -> String {
    let words: BTreeSet<_> =
        words(&text.nfc().collect::<String>()).into_iter().map(|word| word.folded).collect();
    Vec::from_iter(words).join(" ")
}

/// Terms hold only letters, marks and digits, so none can be taken for an operator.
#[derive(Clone, Debug, Default)]
pub struct Query {
    pub terms: Vec<Term>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Term {
    pub text: String,
    pub is_prefix: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Marked {
    pub text: String,
    /// The ranges are in bytes and in order, and never touch.
    pub matches: Vec<Range<usize>>,
    /// This counts how many of the query's terms occur.
    pub terms_found: usize,
}

impl Query {
    pub fn parse(typed: &str) -> Self {
        let typed: String = typed.nfc().take(1_000).collect();
        let words = words(&typed);
        let is_part_of_another = |word: &Word| {
            words.iter().any(|other| {
                other.at != word.at && other.at.start <= word.at.start && word.at.end <= other.at.end
            })
        };
        let term = |word: &Word| Term {
            is_prefix: word.at.end == typed.len()
                && word.folded.chars().count() > 1
                && !word.folded.starts_with(is_unspaced),
            text: word.folded.clone(),
        };
        Self {
            terms: words.iter().filter(|word| !is_part_of_another(word)).take(MOST_TERMS).map(term).collect(),
        }
    }

    pub fn mark(&self, text: &str) -> Marked {
        let text: String = text.nfc().collect();
        let (mut matches, mut found) = (Vec::<Range<usize>>::new(), BTreeSet::new());
        for word in words(&text) {
            let Some(term) = self.terms.iter().position(|term| {
                word.folded == term.text || (term.is_prefix && word.folded.starts_with(&term.text))
            }) else {
                continue;
            };
            found.insert(term);
            match matches.last_mut() {
                Some(last) if word.at.start <= last.end => *last = last.start.min(word.at.start)..word.at.end,
                _ => matches.push(word.at),
            }
        }
        Marked { text, matches, terms_found: found.len() }
    }
}

impl Marked {
    /// Keeps a few lines around the first match.
    #[must_use]
    pub fn snippet(self) -> Self {
        let Self { text, matches, terms_found } = self;
        let first = matches.first().map_or(0, |range| range.start);
        let start = match text[..first].char_indices().rev().nth(BEFORE_MATCH) {
            Some((at, _)) => text[at..first].find([' ', '\n']).map_or(at, |space| at + space + 1),
            None => 0,
        };
        let end = text[start..].char_indices().nth(SNIPPET_CHARS).map_or(text.len(), |(at, _)| start + at);
        let [lead, trail] = [start > 0, end < text.len()].map(|is_cut| if is_cut { "…" } else { "" });
        let shift = |at: usize| at.min(end) - start + lead.len();
        Self {
            matches: matches
                .iter()
                .filter(|range| range.start < end)
                .map(|range| shift(range.start)..shift(range.end))
                .collect(),
            text: format!("{lead}{}{trail}", text[start..end].replace('\n', " ")),
            terms_found,
        }
    }
}

/// Returns the text in lower case, without diacritics or punctuation.
pub fn fold(text: &str) -> String {
    let mut folded = String::new();
    text.nfc().for_each(|character| fold_into(&mut folded, character));
    folded
}

/// Returns the title's first few words, for an address or for sorting.
pub fn slug(title: &str) -> String {
    let words = title
        .split(|character: char| !is_in_word(character) && !matches!(character, '\'' | '’'))
        .map(fold)
        .filter(|word| !word.is_empty());
    words.take(8).collect::<Vec<_>>().join("-")
}

struct Word {
    folded: String,
    at: Range<usize>,
}

/// Where a script does not part its words by spaces, each character is a word, and so is each pair.
fn words(text: &str) -> Vec<Word> {
    let (mut words, mut previous) = (Vec::<Word>::new(), ' ');
    for (start, character) in text.char_indices() {
        let end = start + character.len_utf8();
        if is_unspaced(character) {
            let pair = is_unspaced(previous).then(|| start - previous.len_utf8()..end);
            words.extend(
                pair.into_iter()
                    .chain(Some(start..end))
                    .map(|at| Word { folded: fold(&text[at.clone()]), at }),
            );
        } else if is_in_word(character) {
            if !is_in_word(previous) || is_unspaced(previous) {
                words.push(Word { folded: String::new(), at: start..end });
            }
            if let Some(word) = words.last_mut() {
                word.at.end = end;
                if word.folded.len() < LONGEST_WORD {
                    fold_into(&mut word.folded, character);
                }
            }
        }
        previous = character;
    }
    words.retain(|word| !word.folded.is_empty());
    words
}

fn fold_into(folded: &mut String, character: char) {
    if character.is_ascii() {
        return folded.extend(character.is_ascii_alphanumeric().then(|| character.to_ascii_lowercase()));
    } else if is_unspaced(character) {
        return folded.extend([character].into_iter().nfkc().filter(|&part| is_in_word(part)));
    }
    for part in [character].into_iter().nfkd().flat_map(char::to_lowercase) {
        match part {
            '\u{300}'..='\u{36f}'
            | '\u{591}'..='\u{5c7}'
            | '\u{64b}'..='\u{65f}'
            | '\u{fe00}'..='\u{fe0f}' => {}
            'đ' | 'ð' => folded.push('d'),
            'ł' => folded.push('l'),
            'ø' => folded.push('o'),
            'ı' => folded.push('i'),
            'ς' => folded.push('σ'),
            'ß' => folded.push_str("ss"),
            'æ' => folded.push_str("ae"),
            'œ' => folded.push_str("oe"),
            _ => folded.extend(is_in_word(part).then_some(part)),
        }
    }
}

fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || (!character.is_ascii() && is_combining_mark(character))
}

/// Matches Chinese, Japanese, Thai and Lao, and also Korean, whose words carry their particles.
fn is_unspaced(character: char) -> bool {
    super::words::is_counted_alone(character)
        || (matches!(character, '\u{e01}'..='\u{eff}' | '\u{ac00}'..='\u{d7a3}') && is_in_word(character))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn found(query: &str, text: &str) -> Vec<String> {
        let marked = Query::parse(query).mark(text).snippet();
        marked.matches.iter().map(|range| marked.text[range.clone()].to_owned()).collect()
    }

    #[test]
    fn a_match_is_marked_as_it_was_written() {
        assert_eq!(found("duong", "Con Đường cũ"), ["Đường"]);
        assert_eq!(found("CAFE\u{301}", "Cafe\u{301} or café"), ["Café", "café"]);
        assert_eq!(found("灯台の", "台風と灯台の夜"), ["灯台の"]);
        assert_eq!(found("등대", "등대의 밤"), ["등대"]);
    }

    #[test]
    fn only_the_last_word_may_be_unfinished() {
        assert_eq!(
            found("eel lan", &format!("{} eels, an eel, lanterns {}", "灯 ".repeat(90), "and ".repeat(90))),
            ["eel", "lanterns"]
        );
    }
}
