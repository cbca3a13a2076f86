//! Files in and out. Every format is read into a [`Bundle`], and written from a [`Source`]. Nothing here opens a
//! file or a connection, so no file can make the server do so.

mod archive;
mod chapters;
mod comments;
mod compose;
mod decode;
mod dialect;
pub mod docx;
pub mod epub;
mod front_matter;
mod html;
mod ink_files;
pub mod json;
mod language;
pub mod large;
mod lines;
pub mod manuscript;
pub mod notes;
mod odt;
mod pictures;
mod plain;
mod record;
pub mod roster;
mod source;
mod spans;
#[cfg(test)]
mod tests;
pub mod twine;
mod xml;

use std::collections::{BTreeMap, HashSet};

pub use archive::Packer;
use archive::{Archive, extension, stem};
pub use chapters::{Chapter, Choice, Division, Rule};
pub use decode::Decoder;
pub use source::{Listed, Source};

use super::{links, secret};
use crate::domain::{FileProblem, FileProblemKind, ItemId, ItemType, Outline, text};

pub const MOST_BYTES: usize = 64 << 20;
/// This allows for a full world's entities and its stories.
const MOST_WORKS: usize = 12_000;
/// This limits the line ends and punctuation in an upload's Markdown. The parser keeps some fifty bytes for each.
const MOST_MARKS: usize = 3_000_000;
const MOST_WARNINGS: usize = 5_000;
/// A file stores a link's address once, but the Markdown repeats it at each use.
const MOST_LINK_BYTES: usize = 20 << 20;

type Outcome<T> = Result<T, FileProblem>;

#[derive(Debug, Default)]
pub struct Bundle {
    pub works: Vec<Work>,
    /// The keys are the ids that texts, covers and maps name.
    pub images: BTreeMap<String, Vec<u8>>,
    pub warnings: Vec<FileProblem>,
    /// Each converted Twine story has its title here, how many passages can be reached, and how many it has.
    pub reach: Vec<(String, usize, usize)>,
    /// This is set if the file is one manuscript.
    pub division: Option<Division>,
    pub guessed_language: Option<&'static str>,
    /// These are the notes of a vault. A note that cannot be stored as it is does not stop the rest.
    pub lenient: HashSet<ItemId>,
    choice: Choice,
    /// A problem that happens too often to list is kept as its first place and a count.
    tallies: BTreeMap<FileProblemKind, (String, usize)>,
    marks: usize,
    link_bytes: usize,
}

/// A work is an item's content. The outline's own `chapters` and `ink` are not used.
#[derive(Clone, Debug, PartialEq)]
pub struct Work {
    pub id: ItemId,
    pub item_type: ItemType,
    pub outline: Outline,
    pub sections: Vec<Section>,
    pub script: Option<String>,
    /// This is a published Twine file, kept as it is.
    pub twine: Option<String>,
    pub allow_forks: bool,
    pub closed: bool,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Section {
    pub title: String,
    pub text: String,
    pub held: bool,
    /// The first note comes before the chapter, and the second after it.
    pub notes: [String; 2],
}

pub fn read(name: &str, bytes: &[u8], decoder: Decoder) -> Outcome<Bundle> {
    read_as_chosen(name, bytes, decoder, Choice::default())
}

/// A zip-based format is recognised by its content, and any other by the file's name. Each work gets a fresh id.
pub fn read_as_chosen(name: &str, bytes: &[u8], decoder: Decoder, choice: Choice) -> Outcome<Bundle> {
    if bytes.len() > MOST_BYTES {
        return Err(FileProblemKind::TooLarge.at("", MOST_BYTES >> 20));
    }
    // An account's export is read as a stream, since its history may unpack to any size.
    if let Some(account @ large::Export::Account) = large::Export::beginning_with(name, bytes)
        && let Ok(bundle) = account.read(name, std::io::Cursor::new(bytes))
    {
        return Ok(bundle);
    }
    let mut bundle = Bundle { choice, ..Bundle::default() };
    let (title, kind) = (stem(name), extension(name));
    if bytes.starts_with(b"\xd0\xcf\x11\xe0") {
        return Err(FileProblemKind::OldWord.at("", ""));
    } else if bytes.starts_with(b"PK\x03\x04")
        || (matches!(&*kind, "zip" | "docx" | "odt" | "epub") && !bytes.is_empty())
    {
        let mut archive = Archive::open(bytes, decoder)?;
        // Notion's export is a zip in a zip.
        match &archive.with_extension(&["zip"])[..] {
            [only] if archive.count() == 1 => {
                read_archive(title, &kind, &mut Archive::open(&archive.bytes(only)?, decoder)?, &mut bundle)?
            }
            _ => read_archive(title, &kind, &mut archive, &mut bundle)?,
        }
    } else {
        let reader = match &*kind {
            "md" | "markdown" | "mdown" => manuscript::read,
            "txt" | "text" => plain::read,
            "ink" => ink_files::read_one,
            "twee" | "tw" => twine::read_twee,
            "html" | "htm" => twine::read_html,
            "json" => json::read,
            _ if bytes.is_empty() => return Err(FileProblemKind::Empty.at("", "")),
            _ => return Err(FileProblemKind::UnknownKind.at("", name)),
        };
        let text = decoder.decode("", bytes, &mut bundle)?;
        if !text.trim().is_empty() {
            reader(title, &text, &mut bundle)?;
        }
    }
    bundle.finish()
}

/// Reads a published Twine file, alone or in a zip, to be kept as it is.
pub fn read_twine_as_is(name: &str, bytes: &[u8], decoder: Decoder) -> Outcome<Bundle> {
    let mut bundle = Bundle::default();
    let file = if bytes.starts_with(b"PK\x03\x04") {
        let mut archive = Archive::open(bytes, decoder)?;
        let page =
            twine::pages_in(&mut archive).pop().ok_or(FileProblemKind::NotPublishedTwine.at("", ""))?;
        archive.text(&page, &mut bundle).inspect(|_| archive.report_unread(&mut bundle, &[]))?
    } else {
        decoder.decode("", bytes, &mut bundle)?
    };
    let kept = twine::Kept::of(file)?;
    kept.outside_files().into_iter().for_each(|name| bundle.warn(FileProblemKind::OutsideFile.at("", name)));
    let title = Some(&*kept.title).filter(|title| !title.is_empty()).unwrap_or(stem(name)).to_owned();
    bundle.add(Work { twine: Some(kept.file), ..Work::new(ItemType::Story, &title) })?;
    Ok(bundle)
}

fn read_archive(title: &str, kind: &str, archive: &mut Archive, bundle: &mut Bundle) -> Outcome<()> {
    let is_odt = archive.has("mimetype") && archive.peek("mimetype")?.starts_with(odt::MEDIA_TYPE.as_bytes());
    if let Some(main) = docx::main_part(archive, bundle) {
        docx::read(title, &main, archive, bundle)
    } else if is_odt || kind == "odt" {
        odt::read(title, archive, bundle)
    } else if archive.has(epub::CONTAINER) || kind == "epub" {
        epub::read(title, archive, bundle)
    } else if kind == "docx" {
        Err(FileProblemKind::Damaged.at("", "word/document.xml is missing"))
    } else if archive.has("works.json") {
        json::read(title, &archive.text("works.json", bundle)?, bundle)?;
        archive.report_unread(bundle, &["account.json", "history/"]);
        Ok(())
    } else if twine::is_in(archive) {
        twine::read_many(title, archive, bundle)
    } else if !archive.with_extension(notes::EXTENSIONS).is_empty()
        && archive.with_extension(&["ink"]).is_empty()
    {
        notes::read(title, archive, bundle)
    } else if !archive.with_extension(&["ink"]).is_empty() {
        ink_files::read_many(archive, bundle)
    } else if !archive.with_extension(&["zip", "docx", "odt", "epub", "txt"]).is_empty() {
        Err(FileProblemKind::Unpack.at("", ""))
    } else {
        Err(FileProblemKind::UnknownKind.at("", format!("{title}.{kind}")))
    }
}

impl Bundle {
    pub fn warn(&mut self, problem: FileProblem) {
        match self.warnings.len() {
            ..MOST_WARNINGS => self.warnings.push(problem),
            MOST_WARNINGS => self.warnings.push(FileProblemKind::More.at("", MOST_WARNINGS)),
            _ => {}
        }
    }

    fn tally(&mut self, kind: FileProblemKind, place: impl FnOnce() -> String) {
        self.tallies.entry(kind).or_insert_with(|| (spans::collapsed(&place()), 0)).1 += 1;
    }

    fn count_link_bytes(&mut self, address: Option<&str>) -> Outcome<()> {
        self.link_bytes += address.map_or(0, str::len);
        if self.link_bytes > MOST_LINK_BYTES {
            Err(FileProblemKind::UnpacksTooLarge.at("", MOST_LINK_BYTES >> 20))
        } else {
            Ok(())
        }
    }

    fn add(&mut self, work: Work) -> Outcome<()> {
        if self.works.len() == MOST_WORKS {
            return Err(FileProblemKind::TooManyParts.at("", MOST_WORKS));
        }
        self.works.push(work);
        Ok(())
    }

    /// Counts a text towards [`MOST_MARKS`]. Call this before the text is parsed as Markdown or YAML.
    fn count_marks(&mut self, text: &str) -> Outcome<()> {
        self.marks += text.bytes().filter(|byte| b"\n*_`~[]<>|&!#\\-,:{".contains(byte)).count();
        if self.marks > MOST_MARKS { Err(FileProblemKind::TooManyParts.at("", MOST_MARKS)) } else { Ok(()) }
    }

    /// Returns the image's id. Whether the bytes are a picture at all is found out when they are decoded.
    fn add_image(&mut self, bytes: Vec<u8>) -> String {
        let id = secret::digest(&bytes)[..links::IMAGE_ID_LENGTH].to_owned();
        self.images.insert(id.clone(), bytes);
        id
    }

    fn finish(mut self) -> Outcome<Self> {
        let mut works = std::mem::take(&mut self.works);
        if works.is_empty() {
            return Err(FileProblemKind::Empty.at("", ""));
        }
        let tallies = std::mem::take(&mut self.tallies)
            .into_iter()
            .map(|(kind, (place, count))| kind.at(&place, count));
        self.warnings.splice(..0, tallies);
        for section in works.iter_mut().flat_map(|work| &mut work.sections) {
            section.text = comments::within_limit(std::mem::take(&mut section.text));
        }
        for work in works.iter_mut().filter(|work| work.item_type == ItemType::Story) {
            for section in std::mem::take(&mut work.sections) {
                if section.text.chars().count() <= text::MAX_CHAPTER {
                    work.sections.push(section);
                    continue;
                }
                self.warn(FileProblemKind::ChapterCut.at(&work.outline.title, &section.title));
                work.sections.extend(section.cut());
            }
        }
        Ok(Self { works, ..self })
    }
}

impl Work {
    pub fn new(item_type: ItemType, title: &str) -> Self {
        Self {
            id: ItemId(secret::id()),
            item_type,
            outline: Outline { title: title.trim().to_owned(), ..Outline::default() },
            sections: Vec::new(),
            script: None,
            twine: None,
            allow_forks: false,
            closed: false,
        }
    }

    /// Yields the ids of the images that the work shows, some perhaps twice.
    pub fn images(&self) -> impl Iterator<Item = String> {
        self.sections.iter().flat_map(|section| links::images_in(&section.text)).chain(self.pictures())
    }

    /// Yields the ids of the images that are not in the work's prose.
    fn pictures(&self) -> impl Iterator<Item = String> {
        self.outline
            .cover
            .iter()
            .chain(&self.outline.atlas.map)
            .map(|picture| picture.image.clone())
            .chain(self.outline.pictures.iter().map(|picture| picture.image.clone()))
    }
}

impl Section {
    fn new(title: &str, text: &str) -> Self {
        let start = text.len() - text.trim_start().len();
        let first_line = text[..start].rfind('\n').map_or(0, |end| end + 1);
        Self {
            title: title.trim().to_owned(),
            text: text[first_line..].trim_end().to_owned(),
            ..Self::default()
        }
    }

    /// Cuts the section into parts that the editor opens quickly, between paragraphs where possible.
    fn cut(&self) -> Vec<Self> {
        let (mut parts, mut rest) = (Vec::new(), self.text.as_str());
        while !rest.is_empty() {
            let window = &rest[..rest.floor_char_boundary(200_000)];
            let seam =
                window.rfind("\n\n").or(window.rfind([' ', '\n'])).filter(|_| window.len() < rest.len());
            let (part, after) = rest.split_at(seam.map_or(window.len(), |seam| seam + 1));
            parts.push(Self::new(if parts.is_empty() { &self.title } else { "" }, part));
            rest = after;
        }
        parts
    }
}
