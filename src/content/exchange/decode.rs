//! The one place where a file's bytes become text.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use unicode_normalization::UnicodeNormalization;

use super::{Bundle, Outcome};
use crate::domain::FileProblemKind;

/// Holds the encoding to assume for a file that is not Unicode. Without one it is guessed, with a warning.
#[derive(Clone, Copy, Debug, Default)]
pub struct Decoder(Option<&'static Encoding>);

impl Decoder {
    pub const USUAL: [&str; 9] = [
        "windows-1252",
        "windows-1250",
        "windows-1251",
        "windows-1258",
        "macintosh",
        "shift_jis",
        "gbk",
        "big5",
        "euc-kr",
    ];

    pub fn assuming(label: &str) -> Option<Self> {
        Encoding::for_label_no_replacement(label.as_bytes()).map(|encoding| Self(Some(encoding)))
    }

    /// Line ends become `\n`.
    pub(super) fn decode(self, place: &str, bytes: &[u8], bundle: &mut Bundle) -> Outcome<String> {
        let encoding = unicode_form(bytes).or(self.0).unwrap_or_else(|| {
            let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
            let first = bytes.iter().position(|byte| !byte.is_ascii()).unwrap_or(0).saturating_sub(100);
            detector.feed(&bytes[first..bytes.len().min(first + 200_000)], false);
            let guess = detector.guess(None, Utf8Detection::Deny);
            bundle.warn(FileProblemKind::GuessedEncoding.at(place, guess.name()));
            guess
        });
        let (text, has_errors) = encoding.decode_with_bom_removal(bytes);
        if text.contains('\0') {
            return Err(FileProblemKind::NotText.at(place, ""));
        }
        if has_errors {
            let before = text.split('\u{fffd}').next().unwrap_or_default();
            return Err(FileProblemKind::BadBytes.at(place, before.matches('\n').count() + 1));
        }
        let text = text
            .trim_start_matches('\u{feff}')
            .trim_end_matches('\u{1a}')
            .replace("\r\r\n", "\n")
            .replace("\r\n", "\n")
            .replace('\r', "\n");
        // The Vietnamese code page writes tones as separate marks.
        Ok(if encoding == encoding_rs::WINDOWS_1258 { text.nfc().collect() } else { text })
    }
}

fn unicode_form(bytes: &[u8]) -> Option<&'static Encoding> {
    if let Some((marked, _)) = Encoding::for_bom(bytes) {
        return Some(marked);
    }
    let zeros = |offset| bytes.iter().take(10_000).skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
    match (zeros(0), zeros(1)) {
        (even, odd) if odd > 4 * even + 1 => return Some(UTF_16LE),
        (even, odd) if even > 4 * odd + 1 => return Some(UTF_16BE),
        _ => {}
    }
    // UTF-8 with a few bad bytes is damaged. Read as a code page, it would be garbled throughout.
    let (sound, unsound) = bytes.utf8_chunks().fold((0, 0), |(sound, unsound), chunk| {
        (sound + chunk.valid().bytes().filter(|&byte| byte >= 0xc0).count(), unsound + chunk.invalid().len())
    });
    (sound >= 3 * unsound).then_some(UTF_8)
}
