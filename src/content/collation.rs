//! Sorting as people count and spell: Room 2 before Room 10, ½ before 15 gp, and Écluse before Zinn.

use std::cmp::Ordering;

use icu_collator::preferences::CollationNumericOrdering;
use icu_collator::{Collator, CollatorBorrowed, CollatorPreferences};
use unicode_normalization::UnicodeNormalization;

pub struct Collation(Option<CollatorBorrowed<'static>>);

impl Collation {
    /// An unknown or empty `language` gets the order that most languages share.
    pub fn of(language: &str) -> Self {
        let mut preferences =
            language.parse::<icu_locale_core::Locale>().map(CollatorPreferences::from).unwrap_or_default();
        preferences.numeric_ordering = Some(CollationNumericOrdering::True);
        Self(Collator::try_new(preferences, Default::default()).ok())
    }

    pub fn names(&self, one: &str, other: &str) -> Ordering {
        self.0.as_ref().map_or_else(|| one.cmp(other), |collator| collator.compare(one, other))
    }

    /// Each value comes with its [`amount`]. Amounts come first, by size, and then words.
    pub fn values(&self, one: (Option<f64>, &str), other: (Option<f64>, &str)) -> Ordering {
        let size = |amount: Option<f64>| amount.unwrap_or(f64::INFINITY);
        size(one.0).total_cmp(&size(other.0)).then_with(|| self.names(one.1, other.1))
    }
}

/// Reads the number that a value begins with, after any currency's sign: `1,200 gp`, `-3.5`, `1 1/2` or `£2½`.
pub fn amount(value: &str) -> Option<f64> {
    let spelled = |mark: char| match mark {
        '¼'..='¾' | '⅐'..='⅞' => {
            format!(" {}", String::from_iter([mark].into_iter().nfkc()).replace('⁄', "/"))
        }
        '−' => "-".to_owned(),
        _ => mark.to_string(),
    };
    let text = String::from_iter(value.chars().take(40).map(spelled));
    let text = text.trim_start_matches(|mark: char| mark.is_whitespace() || "$€£¥₫~≈+".contains(mark));
    let (sign, text) = text.strip_prefix('-').map_or((1.0, text), |rest| (-1.0, rest));
    let figures = &text
        [..text.find(|mark: char| !mark.is_ascii_digit() && !" .,/".contains(mark)).unwrap_or(text.len())];
    let fraction = |word: &str| {
        let (above, below) = word.split_once('/')?;
        Some(decimal(above)? / decimal(below)?).filter(|share| share.is_finite())
    };
    let mut words = figures.split_whitespace();
    let first = words.next()?;
    let whole = || Some(decimal(first)? + words.next().and_then(fraction).unwrap_or(0.0));
    Some(sign * fraction(first).or_else(whole)?)
}

/// A comma parts thousands where three digits follow it, and otherwise begins the decimals.
fn decimal(figures: &str) -> Option<f64> {
    let figures = figures.trim_end_matches(['.', ',', '/']);
    let parts_thousands = figures.split('.').next()?.split(',').skip(1).all(|group| group.len() == 3);
    figures.replace(',', if parts_thousands { "" } else { "." }).parse().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_sort_as_people_count_and_spell() {
        let sorted = [
            "-3", "1/8", "¼", "0,5", "1", "1 1/2", "£2½", "3 gp", "15 gp", "1,200 gp", "abbey", "Écluse",
            "Room 2", "room 10", "Zinn",
        ];
        let (mut values, collation) = (sorted, Collation::of(""));
        values.reverse();
        values.sort_by(|one, other| collation.values((amount(one), one), (amount(other), other)));
        assert_eq!(values, sorted);
        assert!(
            Collation::of("sv").names("Ängen", "Zinn").is_gt() && collation.names("Ängen", "Zinn").is_lt()
        );
    }
}
