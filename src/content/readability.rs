//! How hard English prose is to read.

use unicode_segmentation::UnicodeSegmentation;

use super::words;

pub const LONG_SENTENCE_WORDS: usize = 45;

pub struct Ease {
    /// The score is the Flesch reading ease, clamped to 0–100. Higher is easier.
    pub score: f64,
    pub words_a_sentence: f64,
}

pub fn ease(plain: &str) -> Option<Ease> {
    let words = plain.unicode_words().count() as f64;
    let sentences = plain.unicode_sentences().count() as f64;
    let syllables = plain.unicode_words().map(syllables).sum::<usize>() as f64;
    (words > 0.0).then(|| Ease {
        score: (206.835 - 1.015 * words / sentences - 84.6 * syllables / words).clamp(0.0, 100.0),
        words_a_sentence: words / sentences,
    })
}

pub fn long_sentences(plain: &str) -> impl Iterator<Item = &str> {
    plain.unicode_sentences().map(str::trim).filter(|sentence| words::count(sentence) > LONG_SENTENCE_WORDS)
}

/// Estimates the syllables as runs of vowels, less a silent final `e`.
fn syllables(word: &str) -> usize {
    let word = word.to_lowercase();
    let runs = word.split(|letter| !"aeiouy".contains(letter)).filter(|run| !run.is_empty()).count();
    let is_silent = word.ends_with('e') && !word.ends_with("le") && !word.ends_with("ee");
    runs.saturating_sub(usize::from(is_silent)).max(1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_score_is_fleschs() {
        // The text has five words, one sentence and nine syllables.
        let ease = ease("Little lanterns shine over water.").unwrap();
        assert_eq!(format!("{:.2}", ease.score), "49.48");
        assert_eq!(
            super::ease("The cat sat. The dog ran.").map(|ease| (ease.score, ease.words_a_sentence)),
            Some((100.0, 3.0))
        );
    }
}
