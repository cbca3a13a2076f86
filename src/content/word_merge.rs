//! Two edits of one text, merged word by word.

use std::ops::Range;
use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};
use similar::{Algorithm, DiffTag, capture_diff_slices_deadline};

const TIME_ALLOWED: Duration = Duration::from_millis(100);
/// Scripts from this character on put no spaces between words.
const FIRST_IDEOGRAPH: char = '\u{2E80}';

/// A splice is a range of a text's bytes, and what stands in their place.
#[derive(Clone, Debug, PartialEq)]
pub struct Splice {
    pub at: Range<usize>,
    pub text: String,
}

/// A clash is a passage in which both sides changed the same words.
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

/// Returns the splices that turn `old` into `new`, in order. Adding or removing letters keeps the rest of a word.
pub fn splices(old: &str, new: &str) -> Vec<Splice> {
    by_word(old, new).into_iter().map(|splice| narrowed(old, splice)).collect()
}

/// All that either side added stays, and all that either side removed goes.
pub fn join(base: &str, mine: &str, theirs: &str) -> String {
    match (mine == base, theirs == base) {
        (true, _) => theirs.to_owned(),
        (_, true) => mine.to_owned(),
        _ => merged(base, by_word(base, mine), by_word(base, theirs)),
    }
}

/// Works like [`join`], for edits made without seeing each other. Where they clash, the text has what `keep` chooses.
pub fn join_apart(base: &str, mine: &str, theirs: &str, keep: Keep) -> (String, Vec<Clash>) {
    let [mut mine, mut theirs] = [mine, theirs].map(|edited| by_word(base, edited));
    let (mut settled, mut clashes) = (Vec::new(), Vec::new());
    while let Some(at) = first_clash(base, &mine, &theirs) {
        let at = passage_around(base, at, &[mine.as_slice(), theirs.as_slice()].concat());
        let [mine, theirs] = [&mut mine, &mut theirs].map(|side| {
            let within: Vec<_> = side.extract_if(.., |splice| touches(&splice.at, &at)).collect();
            applied(&base[..at.end], at.start, &within)
        });
        let text = match keep {
            Keep::Mine => mine.clone(),
            Keep::Theirs => theirs.clone(),
            Keep::Both => format!("{}\n\n{}", theirs.trim_end(), mine.trim_start_matches('\n')),
        };
        settled.push(Splice { at, text });
        clashes.push(Clash { mine: mine.trim().to_owned(), theirs: theirs.trim().to_owned() });
    }
    (merged(base, [mine, settled].concat(), theirs), clashes)
}

fn merged(base: &str, mine: Vec<Splice>, mut theirs: Vec<Splice>) -> String {
    let (mut added, mut shared) = (Vec::new(), Vec::new());
    for splice in mine {
        // The same words can arrive twice, the second time with more after them.
        let twin = theirs
            .binary_search_by_key(&(splice.at.start, splice.at.end), |other| (other.at.start, other.at.end))
            .ok()
            .map(|index| &mut theirs[index]);
        match twin {
            Some(twin) if repeats(&twin.text, &splice.text) => {}
            Some(twin) if repeats(&splice.text, &twin.text) => twin.text = splice.text,
            Some(twin) => {
                // If both sides typed in one word, the word takes both changes. Otherwise each side keeps whole words.
                let [own, other] = [&splice, &*twin].map(|whole| narrowed(base, whole.clone()));
                let is_shared = own != splice && other != *twin;
                if is_shared {
                    shared.push((twin.at.clone(), other));
                }
                added.push(if is_shared { own } else { splice });
            }
            None => added.push(splice),
        }
    }
    theirs.retain(|splice| shared.iter().all(|(at, _)| *at != splice.at));
    theirs.extend(shared.into_iter().map(|(_, narrow)| narrow).chain(added));
    // At one spot, words stay in the paragraph that they were typed in.
    let rank = |text: &str| if text.starts_with('\n') { 2 } else { u8::from(!text.ends_with('\n')) };
    theirs.sort_by_key(|splice| (splice.at.start, !splice.at.is_empty(), rank(&splice.text)));
    applied(base, 0, &theirs)
}

fn repeats(longer: &str, shorter: &str) -> bool {
    longer.strip_prefix(shorter).is_some_and(|more| {
        more.is_empty() || (shorter.chars().any(is_in_word) && !more.starts_with(is_in_word))
    })
}

fn applied(base: &str, from: usize, splices: &[Splice]) -> String {
    let (mut text, mut done) = (String::with_capacity(base.len() - from), from);
    for splice in splices {
        text.push_str(&base[done..splice.at.start.max(done)]);
        text.push_str(&splice.text);
        done = done.max(splice.at.end);
    }
    text + &base[done..]
}

fn first_clash(base: &str, mine: &[Splice], theirs: &[Splice]) -> Option<Range<usize>> {
    mine.iter().find_map(|own| {
        let near = theirs.partition_point(|other| other.at.end + 1 < own.at.start);
        let clashes = |other: &&Splice| {
            let (end, start) = (own.at.end.min(other.at.end), own.at.start.max(other.at.start));
            match own.at.is_empty() || other.at.is_empty() {
                _ if own.at == other.at && own.text == other.text => false,
                true => own.at.start < other.at.end && other.at.start < own.at.end,
                false => start <= end || &base[end..start] == " ",
            }
        };
        let other =
            theirs[near..].iter().take_while(|other| other.at.start <= own.at.end + 1).find(clashes)?;
        Some(own.at.start.min(other.at.start)..own.at.end.max(other.at.end))
    })
}

/// Widens `at` to whole lines, and to the whole of every change that reaches into them.
fn passage_around(base: &str, mut at: Range<usize>, splices: &[Splice]) -> Range<usize> {
    loop {
        let start = base[..at.start].rfind('\n').map_or(0, |end| end + 1);
        let end = match base[at.clone()].ends_with('\n') {
            true => at.end,
            false => base[at.end..].find('\n').map_or(base.len(), |length| at.end + length),
        };
        let wider = splices
            .iter()
            .filter(|splice| touches(&splice.at, &(start..end)))
            .fold(start..end, |all, splice| all.start.min(splice.at.start)..all.end.max(splice.at.end));
        if wider == at {
            return at;
        }
        at = wider;
    }
}

fn touches(one: &Range<usize>, other: &Range<usize>) -> bool {
    one.start <= other.end && other.start <= one.end
}

fn by_word(old: &str, new: &str) -> Vec<Splice> {
    let deadline = Instant::now() + TIME_ALLOWED;
    let [old_paragraphs, new_paragraphs] =
        [old, new].map(|text| text.split_inclusive("\n\n").collect::<Vec<_>>());
    let mut found = Vec::new();
    for (was, is) in differences(&old_paragraphs, &new_paragraphs, deadline) {
        let edited = &new[is];
        for (at, put) in differences(&words(&old[was.clone()]), &words(edited), deadline) {
            found.push(Splice { at: was.start + at.start..was.start + at.end, text: edited[put].to_owned() });
        }
    }
    found
}

/// Returns the byte ranges that differ, in each of two texts that have been cut into pieces.
fn differences(old: &[&str], new: &[&str], deadline: Instant) -> Vec<(Range<usize>, Range<usize>)> {
    let mut found: Vec<(Range<usize>, Range<usize>)> = Vec::new();
    let (mut old_done, mut new_done, mut old_at, mut new_at) = (0, 0, 0, 0);
    let bytes = |pieces: &[&str]| pieces.iter().map(|piece| piece.len()).sum::<usize>();
    for step in capture_diff_slices_deadline(Algorithm::Myers, old, new, Some(deadline)) {
        let (old_next, new_next) = (old_done + step.old_range().len(), new_done + step.new_range().len());
        let was = old_at..old_at + bytes(&old[old_done..old_next]);
        let is = new_at..new_at + bytes(&new[new_done..new_next]);
        (old_done, new_done, old_at, new_at) = (old_next, new_next, was.end, is.end);
        match found.last_mut() {
            _ if step.tag() == DiffTag::Equal => {}
            Some(last) if last.0.end == was.start => (last.0.end, last.1.end) = (was.end, is.end),
            _ => found.push((was, is)),
        }
    }
    found
}

fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() && character < FIRST_IDEOGRAPH
}

/// Splits a text into its words, and each other character by itself.
fn words(text: &str) -> Vec<&str> {
    let (mut found, mut rest) = (Vec::new(), text);
    while let Some(first) = rest.chars().next() {
        let length = rest.find(|character| !is_in_word(character)).unwrap_or(rest.len());
        let (word, after) = rest.split_at(length.max(first.len_utf8()));
        found.push(word);
        rest = after;
    }
    found
}

fn narrowed(old: &str, splice: Splice) -> Splice {
    let shared = |pairs: &mut dyn Iterator<Item = (char, char)>| -> usize {
        pairs.take_while(|(one, other)| one == other).map(|(one, _)| one.len_utf8()).sum()
    };
    let (was, is) = (&old[splice.at.clone()], splice.text.as_str());
    let head = shared(&mut was.chars().zip(is.chars()));
    let tail = shared(&mut was[head..].chars().rev().zip(is[head..].chars().rev()));
    if head + tail < was.len().min(is.len()) {
        return splice;
    }
    Splice { at: splice.at.start + head..splice.at.end - tail, text: is[head..is.len() - tail].to_owned() }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn typing_in_one_word_sentence_or_spot_keeps_everything() {
        assert_eq!(join("ab", "abc", "xab"), "xabc");
        assert_eq!(join("A cat.", "A .", "A cart."), "A cart.");
        assert_eq!(join("a ab", "a abc d", "a xab"), "a xabc d");
        assert_eq!(join("The eel swam.", "The old eel swam.", "The eel swam off."), "The old eel swam off.");
        assert_eq!(join("One.", "One. More", "One.\n\nTwo"), "One. More\n\nTwo");
        assert_eq!(join("One.", "One.\n\nTwo", "One. More"), "One. More\n\nTwo");
        assert_eq!(join("雨が降る。", "雨がまた降る。", "冷たい雨が降る夜。"), "冷たい雨がまた降る夜。");
        assert_eq!(
            join("a b c d", "a b new c d", "a d").split(' ').filter(|word| word.contains("new")).count(),
            1
        );
    }

    #[test]
    fn a_change_that_arrives_twice_counts_once() {
        assert_eq!(join("_a_ b", "*a* b c", "*a* b"), "*a* b c");
        assert_eq!(join("One.", "One. Two three", "One. Two"), "One. Two three");
        assert_eq!(join("One.", "One. Two", "One. Two three"), "One. Two three");
    }

    #[test]
    fn only_the_passage_where_the_same_words_changed_clashes() {
        let base = "First.\n\nThe boat was red.\n\nLast.";
        let (mine, theirs) =
            ("First!\n\nThe boat was blue.\n\nLast.", "First.\n\nThe boat was green.\n\nThe last.");
        let kept = |keep| join_apart(base, mine, theirs, keep);
        let clash = Clash { mine: "The boat was blue.".into(), theirs: "The boat was green.".into() };
        assert_eq!(kept(Keep::Mine), ("First!\n\nThe boat was blue.\n\nThe last.".into(), vec![clash]));
        assert_eq!(kept(Keep::Theirs).0, "First!\n\nThe boat was green.\n\nThe last.");
        assert_eq!(kept(Keep::Both).0, "First!\n\nThe boat was green.\n\nThe boat was blue.\n\nThe last.");
        let apart = join_apart("The boat was red.", "A boat was red.", "The boat was green.", Keep::Mine);
        assert_eq!(apart, ("A boat was green.".into(), Vec::new()));
    }

    #[test]
    fn writing_in_a_paragraph_that_the_other_removed_clashes() {
        let (text, clashes) = join_apart("A.\n\nB.\n\nC.", "A.\n\nB. More.\n\nC.", "A.\n\nC.", Keep::Mine);
        assert_eq!((text.as_str(), clashes.len()), ("A.\n\nB. More.\n\nC.", 1));
    }
}
