//! A published Twine file that is kept as it is, and the listing that reviewers read in its place.

use std::collections::BTreeSet;

use super::markup::{Format, Part, parts};
use super::stories_in;
use crate::content::exchange::Outcome;
use crate::content::exchange::archive::extension;
use crate::content::{secret, words};
use crate::domain::FileProblemKind;

pub const MOST_BYTES: usize = 16 << 20;
const MOST_LISTED_BYTES: usize = 4 << 20;
/// A longer run of Base64 is a picture, a font or a sound.
const LONGEST_DATA: usize = 200;

#[derive(Clone, Debug)]
pub struct Kept {
    pub file: String,
    pub title: String,
    /// The format looks like `Harlowe 3.3.9`.
    pub format: String,
    /// The listing is Twee with every passage, script and stylesheet, and a digest of the rest, so any change shows.
    pub listing: String,
    pub words: usize,
}

impl Kept {
    pub fn of(file: String) -> Outcome<Self> {
        if file.len() > MOST_BYTES {
            return Err(FileProblemKind::TooLarge.at("", MOST_BYTES >> 20));
        }
        let file = file.replace('\0', "\u{fffd}");
        let unpublished = || FileProblemKind::NotPublishedTwine.at("", "");
        let [story] = <[_; 1]>::try_from(stories_in("", &file).map_err(|_| unpublished())?)
            .map_err(|_| unpublished())?;
        let last = file.rfind("</tw-passagedata>").ok_or_else(unpublished)?;
        let first = file[..last].rfind("<tw-storydata").ok_or_else(unpublished)?;
        let around = [&file[..first], &file[last..]].concat();
        if !around.contains("<script") {
            return Err(unpublished());
        }
        let name = story.format.as_deref().unwrap_or_default();
        let format: String = format!("{name} {}", story.version).trim().chars().take(40).collect();
        let mut listing = format!(
            ":: StoryData\nformat: {format}\nstart: {}\nengine and page: {} bytes, SHA-256 {}\n",
            story.start.as_deref().unwrap_or_default(),
            around.len(),
            secret::digest(&around)
        );
        let (mut words, mut passages) = (0, Vec::from_iter(&story.passages));
        passages.sort_by_key(|passage| passage.is_code());
        for passage in passages.into_iter().filter(|passage| !passage.text.trim().is_empty()) {
            let tags =
                if passage.tags.trim().is_empty() { String::new() } else { format!(" [{}]", passage.tags) };
            listing += &format!("\n:: {}{tags}\n{}\n", passage.name, without_data(passage.text.trim()));
            for part in parts(&passage.text, Format::named(name)).iter().filter(|_| !passage.is_code()) {
                words += match part {
                    Part::Text(text) => words::count(text),
                    Part::Link { words: label, .. } => words::count(label),
                    _ => 0,
                };
            }
        }
        if listing.len() > MOST_LISTED_BYTES {
            return Err(FileProblemKind::TooLarge.at(&story.title, MOST_LISTED_BYTES >> 20));
        }
        Ok(Self { title: story.title, format, listing, words: words.max(1), file })
    }

    /// Returns the pictures, sounds and fonts that the passages name, and that the sandbox will not load.
    pub fn outside_files(&self) -> BTreeSet<&str> {
        let is_media = |name: &&str| {
            ["png", "jpg", "jpeg", "gif", "webp", "svg", "mp3", "ogg", "wav", "mp4", "woff", "woff2", "ttf"]
                .contains(&&*extension(name))
        };
        self.listing
            .split(['"', '\'', '(', ')', '[', ']', '|', '\n'])
            .filter(is_media)
            .map(str::trim)
            .collect()
    }
}

/// Puts a digest in place of each long run of Base64.
fn without_data(text: &str) -> String {
    let mut pieces = text.split(";base64,");
    let mut shown = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let (data, rest) = piece.split_at(
            piece
                .find(|next: char| !next.is_ascii_alphanumeric() && !"+/=".contains(next))
                .unwrap_or(piece.len()),
        );
        let data = if data.len() > LONGEST_DATA {
            &format!("…{} bytes, {}…", data.len(), &secret::digest(data)[..12])
        } else {
            data
        };
        shown.extend([";base64,", data, rest]);
    }
    shown
}
