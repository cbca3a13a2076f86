//! A world as a zip of Markdown notes that link to each other, such as an Obsidian vault.

mod embeds;
mod properties;
pub(super) use properties::is_all_secret;
mod shelf;
mod write;

use std::collections::HashSet;

use shelf::Shelf;
pub use write::{file_name, write, write_to};

use super::archive::{Archive, stem};
use super::chapters::{self, Choice, Manuscript};
use super::dialect::{self, Dialect};
use super::record::{Ids, Record, type_named};
use super::{Bundle, Outcome, Section, Work, front_matter, language, manuscript, pictures};
use crate::domain::{FileProblemKind, ItemId, ItemType};

pub(super) const EXTENSIONS: &[&str] = &["md", "markdown"];
/// A folder's own note has one of these names.
const INDEXES: [&str; 2] = ["index", "readme"];

struct Note {
    path: String,
    work: Work,
    record: Record,
    text: String,
    /// Its properties keep it off the vault's public site, so it is a secret wherever another note embeds it.
    is_private: bool,
}

impl Note {
    /// A note is foreign if Lorehall did not write it.
    fn is_foreign(&self) -> bool {
        self.record.is_lenient
    }

    /// Notion ends each name with an id.
    fn name(&self) -> &str {
        let is_id = |id: &str| id.len() == 32 && id.bytes().all(|digit| digit.is_ascii_hexdigit());
        stem(&self.path)
            .rsplit_once(' ')
            .filter(|(_, id)| is_id(id))
            .map_or(stem(&self.path), |(name, _)| name)
    }
}

pub(super) fn read(name: &str, archive: &mut Archive, bundle: &mut Bundle) -> Outcome<()> {
    let (mut ids, mut notes, mut shelf) = (Ids::default(), Vec::new(), Shelf::of(archive));
    for path in shelf.archive.with_extension(EXTENSIONS) {
        match shelf.archive.text(&path, bundle) {
            Ok(text) => notes.push(opened(path, &text, &mut ids, bundle)?),
            Err(problem) if matches!(problem.kind, FileProblemKind::NotText | FileProblemKind::BadBytes) => {
                bundle.warn(problem)
            }
            Err(problem) => return Err(problem),
        }
    }
    notes.iter().for_each(|note| shelf.list(note));
    let home = home_among(name, &mut notes, bundle)?;
    let worlds: HashSet<_> = notes
        .iter()
        .filter(|note| note.work.item_type == ItemType::World)
        .map(|note| note.work.id.clone())
        .collect();
    for note in &mut notes {
        fill(note, &ids, &mut shelf, bundle)?;
        if note.work.item_type != ItemType::World
            && note.work.outline.world_id.as_ref().is_none_or(|world| !worlds.contains(world))
        {
            note.work.outline.world_id = Some(home.clone());
        }
    }
    embeds::fill_in(&mut notes);
    for note in notes {
        let is_index = note.work.id == home && INDEXES.contains(&&*note.name().to_lowercase());
        let work = finished(note, is_index.then_some(name), bundle)?;
        bundle.add(work)?;
    }
    shelf.archive.report_unread(bundle, &[]);
    Ok(())
}

/// A note's type is in its front matter, or is its folder's, or else is lore.
fn opened(path: String, text: &str, ids: &mut Ids, bundle: &mut Bundle) -> Outcome<Note> {
    let (fields, body) = front_matter::split(&path, text, bundle)?;
    let is_lenient = !(fields.contains_key("id") && front_matter::is_our_own(text, &fields));
    let mut record = Record { place: path.clone(), fields, is_lenient };
    // `02 - Minor Characters` holds characters, but `Story Hooks` no stories.
    let folders = path.rsplit('/').skip(1).filter_map(|folder| {
        type_named(folder.rsplit(|mark: char| !mark.is_alphabetic()).find(|word| !word.is_empty())?)
    });
    let item_type =
        record.item_type().or_else(|| folders.into_iter().find(|&named| named != ItemType::World));
    let work = Work::new(item_type.unwrap_or(ItemType::Lore), "");
    let assigned = ids.assign(work.item_type.kind(), record.text(&["id"]), &work.id);
    if is_lenient {
        bundle.lenient.insert(work.id.clone());
    } else {
        assigned?;
    }
    Ok(Note { text: body.into_owned(), path, work, record, is_private: false })
}

/// Chooses the vault's world: the note that is a world, or the outermost index, or else a world named after the zip.
fn home_among(name: &str, notes: &mut [Note], bundle: &mut Bundle) -> Outcome<ItemId> {
    let outermost = notes.iter().map(|note| note.path.matches('/').count()).min();
    let is_index = |note: &Note| {
        note.work.item_type == ItemType::Lore
            && Some(note.path.matches('/').count()) == outermost
            && INDEXES.iter().chain([&name]).any(|index| note.name().eq_ignore_ascii_case(index))
    };
    let declared = notes.iter().position(|note| note.work.item_type == ItemType::World);
    if let Some(index) = declared.or_else(|| notes.iter().position(is_index)) {
        notes[index].work.item_type = ItemType::World;
        return Ok(notes[index].work.id.clone());
    }
    let world = Work::new(ItemType::World, &chapters::shortened(name));
    let id = world.id.clone();
    bundle.add(world).map(|()| id)
}

fn fill(note: &mut Note, ids: &Ids, shelf: &mut Shelf, bundle: &mut Bundle) -> Outcome<()> {
    let set_aside = if note.is_foreign() { properties::set_aside(note) } else { Default::default() };
    note.record.fill(&mut note.work, ids, bundle)?;
    note.record.fields.extend(set_aside);
    let outline = &mut note.work.outline;
    let named = outline.cover.iter_mut().chain(&mut outline.atlas.map).map(|picture| &mut picture.image);
    for image in named.chain(outline.pictures.iter_mut().map(|picture| &mut picture.image)) {
        *image = shelf.picture(&note.path, image, bundle)?.unwrap_or_default();
    }
    if manuscript::take_script(&mut note.work, &note.text) {
        note.text.clear();
    }
    if note.is_foreign() {
        properties::take(note, shelf, bundle)?;
        note.text = dialect::translated(&note.text, Dialect::Obsidian, &note.path, bundle)?;
    }
    let text = shelf.linked(&note.path, &note.text, bundle);
    note.text = pictures::taken_in(&text, &note.path, bundle, |address, bundle| {
        shelf.picture(&note.path, address, bundle)
    })?;
    Ok(())
}

/// A note is named by its file. An index has no name of its own, so it takes its heading or else `vault`.
fn finished(note: Note, vault: Option<&str>, bundle: &mut Bundle) -> Outcome<Work> {
    let (is_foreign, name) = (note.is_foreign(), chapters::shortened(vault.unwrap_or(note.name())));
    let Note { mut work, record, text, .. } = note;
    let heading = manuscript::opening_heading(&text).filter(|_| is_foreign);
    if work.outline.title.is_empty() {
        work.outline.title =
            heading.as_ref().filter(|_| vault.is_some()).map_or(name.clone(), |(words, _)| words.clone());
    }
    let text = heading
        .filter(|(words, _)| words.to_lowercase() == work.outline.title.to_lowercase())
        .map_or(&*text, |(_, rest)| rest);
    if work.item_type == ItemType::Story && !text.is_empty() {
        let manuscript = Manuscript { text: text.to_owned(), signs: Vec::new(), is_verbatim: !is_foreign };
        chapters::divide(&mut work, &name, &manuscript, &Choice::default(), bundle)?;
        if is_foreign && work.outline.language.is_empty() {
            language::guess(text).unwrap_or_default().clone_into(&mut work.outline.language);
        }
    } else {
        work.sections.extend(Some(Section::new("", text)).filter(|section| !section.text.is_empty()));
    }
    record.finish(Some(&mut work), bundle);
    Ok(work)
}
