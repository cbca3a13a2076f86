//! Fits text without font metrics, by counting columns: two for a wide character, otherwise one.

const LINE_COLUMNS: usize = 13;
/// An unbreakable word may overrun its line this far, because the type shrinks to suit.
const WORD_COLUMNS: usize = 18;
const MAX_LINES: usize = 4;
const ZERO_WIDTH_JOINER: char = '\u{200d}';

pub fn columns(text: &str) -> usize {
    text.chars().map(character_columns).sum()
}

/// Shortens `text` to `max_columns`, ellipsis included.
pub fn clip(text: &str, max_columns: usize) -> String {
    if columns(text) <= max_columns {
        return text.to_owned();
    }
    let mut used = 0;
    let kept = text.chars().take_while(|&character| {
        used += character_columns(character);
        used < max_columns
    });
    kept.chain(['…']).collect()
}

/// Wraps greedily, ending in an ellipsis when the lines run out.
pub fn wrap(title: &str) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for (gap, piece) in title.split_whitespace().flat_map(pieces) {
        let is_full = lines.len() == MAX_LINES;
        match lines.last_mut() {
            Some(line) if columns(line) + gap.len() + columns(piece) <= LINE_COLUMNS => {
                line.extend([gap, piece]);
            }
            Some(line) if is_full => {
                line.push('…');
                break;
            }
            _ => lines.push(clip(piece, WORD_COLUMNS)),
        }
    }
    lines
}

/// The unbreakable pieces of a word, each with the gap before it. A word that fits on a line stays
/// whole, as Korean expects.
fn pieces(word: &str) -> Vec<(&'static str, &str)> {
    let mut pieces = Vec::new();
    let (mut gap, mut start) = (" ", 0);
    if columns(word) > LINE_COLUMNS {
        for (before, (offset, after)) in word.chars().zip(word.char_indices().skip(1)) {
            if can_break_between(before, after) {
                pieces.push((gap, &word[start..offset]));
                (gap, start) = ("", offset);
            }
        }
    }
    pieces.push((gap, &word[start..]));
    pieces
}

fn can_break_between(before: char, after: char) -> bool {
    (is_wide(before) || is_wide(after)) && can_end_line(before) && can_start_line(after)
}

fn can_end_line(character: char) -> bool {
    character != ZERO_WIDTH_JOINER && !"「『（《〈【(".contains(character)
}

fn can_start_line(character: char) -> bool {
    // Kana voicing marks, variation selectors and skin tones belong to the character before.
    let is_modifier = matches!(
        character,
        ZERO_WIDTH_JOINER | '\u{3099}' | '\u{309a}' | '\u{fe00}'..='\u{fe0f}' | '\u{1f3fb}'..='\u{1f3ff}'
    );
    !is_modifier && !"、。，：；！？ー々」』）》〉】),.:;!?".contains(character)
}

fn character_columns(character: char) -> usize {
    if is_wide(character) { 2 } else { 1 }
}

fn is_wide(character: char) -> bool {
    matches!(
        character,
        '\u{1100}'..='\u{115f}' // Hangul initials
        | '\u{2e80}'..='\u{a4cf}' // CJK punctuation, kana, ideographs, Yi
        | '\u{ac00}'..='\u{d7a3}' // Hangul syllables
        | '\u{f900}'..='\u{faff}' // compatibility ideographs
        | '\u{fe30}'..='\u{fe6f}' // compatibility forms
        | '\u{ff01}'..='\u{ff60}' // fullwidth forms
        | '\u{ffe0}'..='\u{ffe6}' // fullwidth signs
        | '\u{1f300}'..='\u{1faff}' // emoji
        | '\u{20000}'..='\u{3fffd}' // rare ideographs
    )
}

#[cfg(test)]
mod tests {
    use super::{clip, wrap};

    #[test]
    fn wraps_at_spaces() {
        assert_eq!(wrap(" The Salt  Road Home "), ["The Salt Road", "Home"]);
        assert_eq!(wrap("바람의 나라와 별빛바다"), ["바람의 나라와", "별빛바다"]);
    }

    #[test]
    fn breaks_wide_text_without_spaces() {
        assert_eq!(wrap("銀河鉄道の夜と風の又三郎の物語"), ["銀河鉄道の夜", "と風の又三郎", "の物語"]);
        assert_eq!(wrap("銀河鉄道のExpress物語"), ["銀河鉄道の", "Express物語"]);
    }

    #[test]
    fn punctuation_stays_with_its_character() {
        assert_eq!(wrap("銀河鉄道の夜、風"), ["銀河鉄道の", "夜、風"]);
        assert_eq!(wrap("銀河鉄道の「夜」"), ["銀河鉄道の", "「夜」"]);
    }

    #[test]
    fn overflow_ends_in_an_ellipsis() {
        assert_eq!(wrap("Antidisestablishmentarianism"), ["Antidisestablishm…"]);
        assert_eq!(wrap(&"龍".repeat(99))[3..], ["龍龍龍龍龍龍…"]);
        assert_eq!(clip("宮沢賢治", 8), "宮沢賢治");
        assert_eq!(clip("宮沢賢治", 6), "宮沢…");
    }
}
