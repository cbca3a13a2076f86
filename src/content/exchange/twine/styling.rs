//! Ink has no emphasis, so a story format's marks for it are taken out.

use html5gum::{Token, Tokenizer};

use super::markup::Format;

/// Returns one line's words as a reader of the game would see them.
pub fn plain(line: &str, format: Format) -> String {
    let (doubled, heading): (&[&str], _) = match format {
        Format::Unknown => return line.trim().to_owned(),
        Format::SugarCube => (&["//", "''", "__", "==", "^^", "~~", "\"\"\""], '!'),
        Format::Harlowe => (&["//", "''", "**", "^^", "~~", "`"], '#'),
        Format::Chapbook | Format::Snowman => (&["**", "__", "~~", "`"], '#'),
    };
    let mut line = line.trim().trim_start_matches(heading).replace("://", "\0");
    let is_rule = |marks: &str| line.len() >= 3 && line.chars().all(|mark| marks.contains(mark));
    if is_rule("-") || (format == Format::Harlowe && is_rule("=<>|")) {
        return String::new();
    }
    for mark in doubled {
        line = line.replace(mark, "");
    }
    if format != Format::SugarCube {
        line = ['*', '_']
            .into_iter()
            .filter(|&mark| mark == '*' || format != Format::Harlowe)
            .fold(line, without_pairs);
    }
    decoded(&line.replace('\0', "://")).trim().to_owned()
}

/// A pair begins before a word, and ends after one.
fn without_pairs(line: String, mark: char) -> String {
    let (mut plain, mut open) = (String::new(), None);
    for (at, character) in line.char_indices() {
        let (before, after) =
            (line[..at].chars().next_back(), line[at + character.len_utf8()..].chars().next());
        let is_solid = |side: Option<char>| side.is_some_and(|next| !next.is_whitespace());
        match open {
            None if character == mark && is_solid(after) && !before.is_some_and(char::is_alphanumeric) => {
                open = Some(plain.len())
            }
            Some(_) if character == mark && is_solid(before) => open = None,
            _ => plain.push(character),
        }
    }
    open.into_iter().for_each(|unclosed| plain.insert(unclosed, mark));
    plain
}

/// Turns `&mdash;` and its like into characters.
fn decoded(text: &str) -> String {
    let escaped = text.replace('<', "&lt;");
    let pieces = Tokenizer::new(&escaped).flatten().filter_map(|token| match token {
        Token::String(piece) => Some(String::from_utf8_lossy(&piece).into_owned()),
        _ => None,
    });
    pieces.collect()
}
