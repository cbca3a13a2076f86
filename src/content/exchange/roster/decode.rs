//! A list of names is too short for a detector alone, and Excel writes two code pages that no detector tries.

use encoding_rs::{MACINTOSH, WINDOWS_1252};

use super::super::{Bundle, Decoder, Outcome};
use crate::domain::FileProblemKind;

/// This is the upper half of code page 850, which is Excel's "CSV (MS-DOS)".
const DOS: &str = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u{ad}±‗¾¶§÷¸°¨·¹³²■\u{a0}";

/// Also returns the name of the encoding, if that was a guess.
pub(super) fn decode(bytes: &[u8], decoder: Decoder) -> Outcome<(String, Option<String>)> {
    let mut notes = Bundle::default();
    let detected = decoder.decode("", bytes, &mut notes);
    let Some(guess) =
        notes.warnings.into_iter().find(|problem| problem.kind == FileProblemKind::GuessedEncoding)
    else {
        return detected.map(|text| (text, None));
    };
    if bytes.contains(&0) {
        return Err(FileProblemKind::NotText.at("", ""));
    }
    let western = |encoding: &'static encoding_rs::Encoding| {
        (encoding.decode(bytes).0.into_owned(), encoding.name().to_owned())
    };
    let dos = |&byte: &u8| {
        byte.checked_sub(128).and_then(|high| DOS.chars().nth(high.into())).unwrap_or(char::from(byte))
    };
    let is_from_a_mac = bytes.contains(&b'\r') && !bytes.contains(&b'\n');
    let readings = (is_from_a_mac.then(|| western(MACINTOSH)).into_iter())
        .chain(detected.ok().map(|text| (text, guess.detail)))
        .chain([
            western(WINDOWS_1252),
            western(MACINTOSH),
            (bytes.iter().map(dos).collect(), "IBM850".to_owned()),
        ]);
    let (text, name) = readings.min_by_key(|(text, _)| oddities(text)).unwrap_or_default();
    Ok((text.replace("\r\n", "\n").replace('\r', "\n"), Some(name)))
}

/// Counts what a name would not have: a symbol, a capital inside a word, or two alphabets in one word.
fn oddities(text: &str) -> usize {
    let is_latin = |letter: char| letter < '\u{370}' || ('\u{1e00}'..'\u{1f00}').contains(&letter);
    let characters: Vec<_> = [' '].into_iter().chain(text.chars()).chain([' ']).collect();
    let is_odd = |&[before, this, after]: &[char; 3]| match this {
        '’' => !(before.is_alphabetic() && after.is_alphabetic()),
        _ if this.is_ascii() => false,
        _ if !this.is_alphabetic() => [before, after].iter().any(char::is_ascii_alphabetic),
        _ => {
            let is_foreign = |other: char| other.is_alphabetic() && is_latin(other) != is_latin(this);
            (this.is_uppercase() && before.is_lowercase()) || is_foreign(before) || is_foreign(after)
        }
    };
    characters.array_windows().filter(|three| is_odd(three)).count()
}
