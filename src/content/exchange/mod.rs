//! Files in and out. Every format is read into a [`Bundle`], and written from a [`Source`]. Nothing here opens a
//! file or a connection, so no file can make the server do so.

mod archive;
mod decode;
mod docx;
pub mod epub;
mod front_matter;
mod ink_files;
pub mod json;
pub mod large;
pub mod manuscript;
pub mod notes;
mod plain;
mod record;
mod source;
#[cfg(test)]
mod tests;
pub mod twine;

use std::collections::BTreeMap;

pub use archive::Packer;
use archive::{Archive, extension, stem};
pub use decode::Decoder;
pub use source::{Listed, Source};

use super::{links, secret};
use crate::domain::{Flaw, FlawKind, ItemId, ItemType, Outline, text};

pub const MOST_BYTES: usize = 64 << 20;
/// A full world's entities, and its stories.
const MOST_WORKS: usize = 12_000;
/// Line ends and punctuation, in all of an upload's Markdown. The parser keeps some fifty bytes for each.
const MOST_MARKS: usize = 3_000_000;
const MOST_WARNINGS: usize = 5_000;

type Outcome<T> = Result<T, Flaw>;

#[derive(Debug, Default)]
pub struct Bundle {
    pub works: Vec<Work>,
    /// By the id that texts, covers and maps name.
    pub images: BTreeMap<String, Vec<u8>>,
    pub warnings: Vec<Flaw>,
    /// Of each Twine story that was converted: its title, how many passages can be reached, and how many it has.
    pub reach: Vec<(String, usize, usize)>,
    marks: usize,
}

/// An item's content. The outline's own `chapters` and `ink` are not used.
#[derive(Clone, Debug, PartialEq)]
pub struct Work {
    pub id: ItemId,
    pub item_type: ItemType,
    pub outline: Outline,
    pub sections: Vec<Section>,
    pub script: Option<String>,
    /// A published Twine file that is kept as it is.
    pub twine: Option<String>,
    pub allow_forks: bool,
    pub closed: bool,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Section {
    pub title: String,
    pub text: String,
}

/// A zip and a Word file are told by their content, and the rest by their name. Each work gets a fresh id.
pub fn read(name: &str, bytes: &[u8], decoder: Decoder) -> Outcome<Bundle> {
    if bytes.len() > MOST_BYTES {
        return Err(FlawKind::TooLarge.at("", MOST_BYTES >> 20));
    }
    // Its history may unpack to any size.
    if let Some(account @ large::Export::Account) = large::Export::beginning_with(name, bytes)
        && let Ok(bundle) = account.read(name, std::io::Cursor::new(bytes))
    {
        return Ok(bundle);
    }
    let mut bundle = Bundle::default();
    let (title, kind) = (stem(name), extension(name));
    if bytes.starts_with(b"\xd0\xcf\x11\xe0") {
        return Err(FlawKind::OldWord.at("", ""));
    } else if bytes.starts_with(b"PK\x03\x04") || (matches!(&*kind, "zip" | "docx") && !bytes.is_empty()) {
        read_archive(title, &kind, &mut Archive::open(bytes, decoder)?, &mut bundle)?;
    } else {
        let reader = match &*kind {
            "md" | "markdown" | "mdown" => manuscript::read,
            "txt" | "text" => plain::read,
            "ink" => ink_files::read_one,
            "twee" | "tw" => twine::read_twee,
            "html" | "htm" => twine::read_html,
            "json" => json::read,
            _ if bytes.is_empty() => return Err(FlawKind::Empty.at("", "")),
            _ => return Err(FlawKind::UnknownKind.at("", name)),
        };
        let text = decoder.decode("", bytes, &mut bundle)?;
        if !text.trim().is_empty() {
            reader(title, &text, &mut bundle)?;
        }
    }
    bundle.finish()
}

/// A published Twine file, alone or in a zip, to be kept as it is.
pub fn read_twine_as_is(name: &str, bytes: &[u8], decoder: Decoder) -> Outcome<Bundle> {
    let mut bundle = Bundle::default();
    let file = if bytes.starts_with(b"PK\x03\x04") {
        let mut archive = Archive::open(bytes, decoder)?;
        let page = twine::pages_in(&mut archive).pop().ok_or(FlawKind::NotPublishedTwine.at("", ""))?;
        archive.text(&page, &mut bundle).inspect(|_| archive.report_unread(&mut bundle, &[]))?
    } else {
        decoder.decode("", bytes, &mut bundle)?
    };
    let kept = twine::Kept::of(file)?;
    let title = Some(&*kept.title).filter(|title| !title.is_empty()).unwrap_or(stem(name)).to_owned();
    bundle.add(Work { twine: Some(kept.file), ..Work::new(ItemType::Story, &title) })?;
    Ok(bundle)
}

fn read_archive(title: &str, kind: &str, archive: &mut Archive, bundle: &mut Bundle) -> Outcome<()> {
    if docx::is_in(archive) {
        docx::read(title, archive, bundle)
    } else if kind == "docx" {
        Err(FlawKind::Damaged.at("", "word/document.xml is missing"))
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
    } else {
        Err(FlawKind::UnknownKind.at("", format!("{title}.{kind}")))
    }
}

impl Bundle {
    pub fn warn(&mut self, flaw: Flaw) {
        match self.warnings.len() {
            ..MOST_WARNINGS => self.warnings.push(flaw),
            MOST_WARNINGS => self.warnings.push(FlawKind::More.at("", MOST_WARNINGS)),
            _ => {}
        }
    }

    fn add(&mut self, work: Work) -> Outcome<()> {
        if self.works.len() == MOST_WORKS {
            return Err(FlawKind::TooManyParts.at("", MOST_WORKS));
        }
        self.works.push(work);
        Ok(())
    }

    /// Before any text is parsed as Markdown or YAML.
    fn weigh(&mut self, text: &str) -> Outcome<()> {
        self.marks += text.bytes().filter(|byte| b"\n*_`~[]<>|&!#\\-,:{".contains(byte)).count();
        if self.marks > MOST_MARKS { Err(FlawKind::TooManyParts.at("", MOST_MARKS)) } else { Ok(()) }
    }

    /// Answers its id. Whether it is a picture at all is found out when it is decoded.
    fn add_image(&mut self, bytes: Vec<u8>) -> String {
        let id = secret::digest(&bytes)[..links::IMAGE_ID_LENGTH].to_owned();
        self.images.insert(id.clone(), bytes);
        id
    }

    fn finish(mut self) -> Outcome<Self> {
        let mut works = std::mem::take(&mut self.works);
        if works.is_empty() {
            return Err(FlawKind::Empty.at("", ""));
        }
        for work in works.iter_mut().filter(|work| work.item_type == ItemType::Story) {
            for section in std::mem::take(&mut work.sections) {
                if section.text.chars().count() <= text::MAX_CHAPTER {
                    work.sections.push(section);
                    continue;
                }
                self.warn(FlawKind::ChapterCut.at(&work.outline.title, &section.title));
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

    /// The ids of the images that it shows, some perhaps twice.
    pub fn images(&self) -> impl Iterator<Item = String> {
        self.sections.iter().flat_map(|section| links::images_in(&section.text)).chain(self.pictures())
    }

    /// Those that are not in its prose.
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
        Self { title: title.trim().to_owned(), text: text[first_line..].trim_end().to_owned() }
    }

    /// Into parts that the editor opens quickly, between paragraphs where it can be.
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
