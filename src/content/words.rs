//! Counting words as a writer would.

use super::markdown;

const WORDS_A_MINUTE: usize = 240;

pub fn in_markdown(text: &str) -> usize {
    count(&markdown::to_plain(text))
}

/// Spaces and dashes part words; hyphens and apostrophes do not. Chinese and Japanese are written
/// without spaces and counted by the character. Korean has spaces, and is counted by them.
pub fn count(text: &str) -> usize {
    let mut words = 0;
    let mut in_word = false;
    let mut previous = ' ';
    for character in text.chars() {
        if is_counted_alone(character) {
            words += 1;
            in_word = false;
        } else if character.is_whitespace() || matches!((previous, character), (_, '—' | '–') | ('-', '-'))
        {
            in_word = false;
        } else if character.is_alphanumeric() && !in_word {
            words += 1;
            in_word = true;
        }
        previous = character;
    }
    words
}

pub fn reading_minutes(words: usize) -> usize {
    words.div_ceil(WORDS_A_MINUTE).max(1)
}

pub(super) fn is_counted_alone(character: char) -> bool {
    let in_range = matches!(character,
        '\u{3005}' | '\u{3040}'..='\u{30FF}' | '\u{3400}'..='\u{4DBF}' | '\u{4E00}'..='\u{9FFF}'
        | '\u{F900}'..='\u{FAFF}' | '\u{FF66}'..='\u{FF9D}' | '\u{20000}'..='\u{323AF}');
    in_range && character.is_alphabetic()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_script_is_counted_by_its_own_custom() {
        assert_eq!(count("灯台の夜"), 4);
        assert_eq!(count("등대의 밤"), 2);
        assert_eq!(count("don't over-think--just row"), 4);
        assert_eq!(count("Đường về nhà"), 3);
    }

    #[test]
    fn markup_and_punctuation_are_not_words() {
        assert_eq!(in_markdown("## The *weir*\n\n---\n\n- [row out](https://example.org/a/b) …"), 4);
    }
}
