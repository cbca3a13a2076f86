//! Two edits of one text, joined paragraph by paragraph.

use std::ops::Range;
use std::time::{Duration, Instant};

use similar::{Algorithm, DiffTag, capture_diff_slices_deadline};

const TIME_ALLOWED: Duration = Duration::from_millis(250);

#[derive(Debug, PartialEq)]
pub struct Merged {
    /// Where both changed the same paragraph, the text has the one from `mine`.
    pub text: String,
    pub has_conflict: bool,
}

/// A change is a range of the base's paragraphs, and what stands in their place.
type Change<'a> = (Range<usize>, &'a [&'a str]);

pub fn merge(base: &str, mine: &str, theirs: &str) -> Merged {
    let [base, mine, theirs] = [base, mine, theirs].map(paragraphs);
    let mut kept = changes(&base, &mine);
    let mut others = changes(&base, &theirs);
    others.retain(|change| !kept.contains(change));
    let made = others.len();
    others.retain(|(other, _)| {
        kept.iter().all(|(own, _)| own != other && (own.end <= other.start || other.end <= own.start))
    });
    let has_conflict = others.len() < made;

    kept.extend(others);
    kept.sort_by_key(|(at, _)| (at.start, at.end));
    let (mut merged, mut done) = (Vec::<&str>::new(), 0);
    for (at, replacement) in kept {
        merged.extend(base[done..at.start].iter().chain(replacement));
        done = at.end;
    }
    merged.extend(&base[done..]);
    Merged { text: merged.join("\n\n"), has_conflict }
}

fn paragraphs(text: &str) -> Vec<&str> {
    let text = text.trim_matches('\n');
    if text.is_empty() { Vec::new() } else { text.split("\n\n").collect() }
}

fn changes<'a>(base: &[&'a str], edited: &'a [&'a str]) -> Vec<Change<'a>> {
    let steps =
        capture_diff_slices_deadline(Algorithm::Patience, base, edited, Some(Instant::now() + TIME_ALLOWED));
    let (mut changes, mut done) = (Vec::new(), 0);
    for step in steps {
        let replaced = done..done + step.old_range().len();
        done = replaced.end;
        if step.tag() != DiffTag::Equal {
            changes.push((replaced, &edited[step.new_range()]));
        }
    }
    changes
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A letter stands for a paragraph, and `!` marks a conflict.
    fn merged(base: &str, mine: &str, theirs: &str) -> String {
        let [base, mine, theirs] = [base, mine, theirs]
            .map(|letters| letters.chars().map(String::from).collect::<Vec<_>>().join("\n\n"));
        let Merged { text, has_conflict } = merge(&base, &mine, &theirs);
        text.replace('\n', "") + if has_conflict { "!" } else { "" }
    }

    #[test]
    fn changes_to_different_paragraphs_join() {
        assert_eq!(merged("abc", "Abc", "aBc"), "ABc");
        assert_eq!(merged("abc", "axbc", "aBcd"), "axBcd");
        assert_eq!(merged("abc", "aBc", "aBcd"), "aBcd");
        assert_eq!(merged("abc", "bc", "ab"), "b");
    }

    #[test]
    fn changes_to_the_same_place_conflict_and_spare_the_rest() {
        assert_eq!(merged("abcd", "axcd", "aycD"), "axcD!");
        assert_eq!(merged("abc", "ac", "aBc"), "ac!");
        assert_eq!(merged("abc", "c", "axbc"), "c!");
        assert_eq!(merged("", "x", "y"), "x!");
    }
}
