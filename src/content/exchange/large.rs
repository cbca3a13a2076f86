//! Lorehall's own exports may be larger than any other file, since what was taken out must go back in.

use std::io::{Read, Seek};

use zip::read::read_zipfile_from_stream;

use super::archive::{Archive, extension, stem};
use super::{Bundle, Decoder, Outcome, json, manuscript, notes};
use crate::domain::{Damage, FileProblemKind};

/// This limits works and their pictures. An account's history comes after those, and is not counted or read.
pub const MOST_BYTES: u64 = 512 << 20;
const MOST_VALUES: usize = 2_000_000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Export {
    Account,
    Json,
    Notes,
    Manuscript,
}

impl Export {
    pub fn beginning_with(name: &str, head: &[u8]) -> Option<Self> {
        let first_entry =
            head.strip_prefix(b"PK\x03\x04").and_then(|header| header.get(26..)).unwrap_or_default();
        // The first release wrote its keys in alphabetical order.
        let openings = [json::OPENING, "{\n  \"entities\": ["];
        let signs = [
            (first_entry.starts_with(b"account.json"), Self::Account),
            (first_entry.starts_with(b"world/"), Self::Notes),
            (openings.iter().any(|opening| head.starts_with(opening.as_bytes())), Self::Json),
            (extension(name) == "md" && head.starts_with(b"---\n"), Self::Manuscript),
        ];
        signs.into_iter().find_map(|(is_so, export)| is_so.then_some(export))
    }

    pub fn read(self, name: &str, mut file: impl Read + Seek) -> Outcome<Bundle> {
        let mut bundle = Bundle::default();
        match self {
            Self::Json => json::read_from(file, MOST_VALUES, &mut bundle)?,
            Self::Notes => notes::read(
                stem(name),
                &mut Archive::open_within(file, MOST_BYTES, Decoder::default())?,
                &mut bundle,
            )?,
            Self::Manuscript => {
                let text = std::io::read_to_string(file).map_err(|_| Damage::Unreadable.at(""))?;
                manuscript::read(stem(name), &text, &mut bundle)?;
            }
            Self::Account => {
                drop(read_zipfile_from_stream(&mut file).map_err(|_| Damage::Incomplete.at(""))?);
                let second = read_zipfile_from_stream(&mut file).map_err(|_| Damage::Incomplete.at(""))?;
                let works = second
                    .filter(|entry| entry.name() == "works.json")
                    .ok_or_else(|| FileProblemKind::Damaged.at("", "works.json is missing"))?;
                if works.size() > MOST_BYTES {
                    return Err(FileProblemKind::UnpacksTooLarge.at("", MOST_BYTES >> 20));
                }
                json::read_from(works.take(MOST_BYTES), MOST_VALUES, &mut bundle)?;
            }
        }
        bundle.finish()
    }
}
