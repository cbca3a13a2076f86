//! A world as a zip of Markdown notes that link to each other.

use std::collections::{HashMap, HashSet};
use std::io::{Cursor, Seek, Write};

use pulldown_cmark::{Event, Options, Parser, Tag};

use super::archive::{Archive, Packer, extension, stem};
use super::record::{Ids, Record, fields_of, type_named};
use super::source::Gallery;
use super::{Bundle, Listed, Outcome, Source, Work, front_matter, manuscript};
use crate::content::{links, markdown};
use crate::domain::{FlawKind, ItemId, ItemType, Kind, Named};

pub(super) const EXTENSIONS: &[&str] = &["md", "markdown"];
/// What a folder's own note is called.
const INDEXES: [&str; 2] = ["index", "readme"];

pub fn write(mut bundle: &Bundle, site: &str) -> std::io::Result<Vec<u8>> {
    let mut file = Cursor::new(Vec::new());
    write_to(&mut bundle, site, &mut file).map(|()| file.into_inner()).map_err(std::io::Error::other)
}

/// Each type has a folder, so every link begins with `../`.
pub fn write_to(source: &mut impl Source, site: &str, out: impl Write + Seek) -> anyhow::Result<()> {
    let (list, mut taken) = (source.list(), HashSet::new());
    let mut path_of = |work: &Listed| {
        let path = format!("{}/{}", work.item_type.name(), file_name(&work.title));
        if taken.insert(path.to_lowercase()) {
            format!("{path}.md")
        } else {
            format!("{path} {}.md", work.id)
        }
    };
    let paths: HashMap<_, _> = list.iter().map(|work| (&*work.id.0, path_of(work))).collect();
    let (mut zip, mut images) = (Packer::writing_to(out), Gallery::default());
    for listed in &list {
        let work = source.work(&listed.id)?;
        let mut note = zip.begin(&paths[&*work.id.0])?;
        note.write_all(front_matter::write(&fields_of(&work)).as_bytes())?;
        for index in 0..manuscript::parts_in(&work) {
            let text = links::rewrite(&manuscript::part(&work, source, index)?, |address, words| {
                Some(match paths.get(links::item_at(address)?) {
                    Some(path) => format!("[{words}](../{})", path.replace(' ', "%20")),
                    None => format!("[{words}]({site}{address})"),
                })
            });
            images.note(source, &work.id, links::images_in(&text))?;
            note.write_all(
                links::readdress_images(&text, |id| Some(format!("../images/{}", images.file_name(id)?)))
                    .as_bytes(),
            )?;
        }
        note.flush()?;
        images.note(source, &work.id, work.pictures())?;
    }
    for (id, (work, _)) in &images.0 {
        zip.add(
            &format!("images/{}", images.file_name(id).unwrap_or_default()),
            &source.image(work, id)?.unwrap_or_default(),
        )?;
    }
    Ok(zip.close()?.flush()?)
}

/// Safe on every system, and in a link.
pub fn file_name(title: &str) -> String {
    let kept: String = title
        .chars()
        .take(60)
        .map(
            |character| {
                if character.is_alphanumeric() || "-'’,&".contains(character) { character } else { ' ' }
            },
        )
        .collect();
    let name = kept.split_whitespace().collect::<Vec<_>>().join(" ");
    if name.is_empty() { "Untitled".to_owned() } else { name }
}

/// A note's type is in its front matter, or is its folder's, or else is lore.
pub(super) fn read(name: &str, archive: &mut Archive, bundle: &mut Bundle) -> Outcome<()> {
    let (mut ids, mut notes) = (Ids::default(), Vec::new());
    let mut shelf =
        Shelf { archive, by_path: HashMap::new(), by_alias: HashMap::new(), pictures: HashMap::new() };
    for path in shelf.archive.with_extension(EXTENSIONS) {
        let text = shelf.archive.text(&path, bundle)?;
        let (fields, body) = front_matter::split(&path, &text, bundle)?;
        let mut record = Record { place: path.clone(), fields };
        let item_type = record.item_type().or_else(|| {
            path.rsplit('/').skip(1).filter_map(type_named).find(|&named| named != ItemType::World)
        });
        let work = Work::new(item_type.unwrap_or(ItemType::Lore), "");
        ids.assign(work.item_type.kind(), record.text(&["id"]), &work.id)?;
        let aliases =
            record.fields.get("aliases").and_then(|aliases| aliases.as_array()).into_iter().flatten();
        for alias in aliases
            .chain(["title", "name"].iter().filter_map(|field| record.fields.get(*field)))
            .filter_map(|alias| alias.as_str())
        {
            shelf.by_alias.insert(alias.to_lowercase(), work.id.clone());
        }
        shelf.by_path.insert(path.clone(), work.id.clone());
        notes.push((path, work, record, body.into_owned()));
    }
    let home = home_among(name, &mut notes, bundle)?;
    let worlds: HashSet<_> = notes
        .iter()
        .filter(|(_, work, ..)| work.item_type == ItemType::World)
        .map(|(_, work, ..)| work.id.clone())
        .collect();
    for (path, mut work, mut record, body) in notes {
        record.fill(&mut work, &ids, bundle)?;
        if work.item_type != ItemType::World
            && work.outline.world_id.as_ref().is_none_or(|world| !worlds.contains(world))
        {
            work.outline.world_id = Some(home.clone());
        }
        for picture in work.outline.cover.iter_mut().chain(&mut work.outline.atlas.map) {
            picture.image = shelf.picture(&path, &picture.image, bundle)?.unwrap_or_default();
        }
        for picture in &mut work.outline.pictures {
            picture.image = shelf.picture(&path, &picture.image, bundle)?.unwrap_or_default();
        }
        let text = shelf.linked(&path, &without_wiki_links(&body), bundle);
        let text = manuscript::with_pictures(&text, &path, bundle, |address, bundle| {
            shelf.picture(&path, address, bundle)
        })?;
        let is_index = work.id == home && INDEXES.contains(&&*stem(&path).to_lowercase());
        manuscript::divide(&mut work, if is_index { name } else { stem(&path) }, &text)?;
        record.finish(Some(&mut work), bundle);
        bundle.add(work)?;
    }
    shelf.archive.report_unread(bundle, &[]);
    Ok(())
}

/// The note that is a world; or the outermost index; or else a world named after the zip.
fn home_among(
    name: &str,
    notes: &mut [(String, Work, Record, String)],
    bundle: &mut Bundle,
) -> Outcome<ItemId> {
    let outermost = notes.iter().map(|(path, ..)| path.matches('/').count()).min();
    let is_index = |path: &str| {
        Some(path.matches('/').count()) == outermost
            && INDEXES.iter().chain([&name]).any(|index| stem(path).eq_ignore_ascii_case(index))
    };
    let declared = notes.iter().position(|(_, work, ..)| work.item_type.kind() == Kind::World);
    if let Some(index) = declared.or_else(|| {
        notes.iter().position(|(path, work, ..)| work.item_type == ItemType::Lore && is_index(path))
    }) {
        notes[index].1.item_type = ItemType::World;
        return Ok(notes[index].1.id.clone());
    }
    let world = Work::new(ItemType::World, name);
    let id = world.id.clone();
    bundle.add(world).map(|()| id)
}

struct Shelf<'a, 'b> {
    archive: &'a mut Archive<'b>,
    by_path: HashMap<String, ItemId>,
    by_alias: HashMap<String, ItemId>,
    /// The id of each that has been read, by its path.
    pictures: HashMap<String, String>,
}

impl Shelf<'_, '_> {
    fn linked(&self, from: &str, text: &str, bundle: &mut Bundle) -> String {
        links::rewrite(text, |address, words| {
            let is_elsewhere = address.contains("://")
                || address.starts_with("mailto:")
                || address.contains('@')
                || links::item_at(address).is_some();
            if is_elsewhere {
                return None;
            }
            let name = unescaped(address.split('#').next().unwrap_or_default());
            let by_path = [format!("{name}.md"), name.clone()]
                .into_iter()
                .find_map(|name| self.by_path.get(&self.archive.find_from(from, &name)?));
            let target = by_path.or(self.by_alias.get(&name.to_lowercase()));
            if target.is_none() && !name.is_empty() {
                bundle.warn(FlawKind::BrokenLink.at(from, &name));
            }
            Some(target.map_or(words.to_owned(), |id| format!("[{words}](/items/{id})")))
        })
    }

    fn picture(&mut self, from: &str, address: &str, bundle: &mut Bundle) -> Outcome<Option<String>> {
        let Some(path) = self.archive.find_from(from, &unescaped(address)) else { return Ok(None) };
        if !self.pictures.contains_key(&path) {
            let id = bundle.add_image(self.archive.bytes(&path)?);
            self.pictures.insert(path.clone(), id);
        }
        Ok(self.pictures.get(&path).cloned())
    }
}

/// `[[Note|words]]` and `![[picture.png]]` in their ordinary form. An embedded note becomes a link.
fn without_wiki_links(text: &str) -> String {
    let events = Parser::new_ext(text, markdown::OPTIONS | Options::ENABLE_WIKILINKS).into_offset_iter();
    let edits = events
        .filter(|(event, _)| matches!(event, Event::Start(Tag::Link { .. } | Tag::Image { .. })))
        .filter_map(|(_, at)| {
            let source = &text[at.clone()];
            let inner = source.trim_start_matches('!').strip_prefix("[[")?.strip_suffix("]]")?;
            let (target, words) = inner.split_once('|').unwrap_or((inner, inner));
            // In a table the bar is escaped.
            let target = target.trim_end_matches('\\').trim();
            let is_picture = source.starts_with('!')
                && ["png", "jpg", "jpeg", "gif", "webp", "svg"].contains(&&*extension(target));
            let address = target
                .replace('%', "%25")
                .replace('<', "%3C")
                .replace('>', "%3E")
                .replace('@', "%40")
                .replace('\n', " ");
            Some((
                at,
                format!(
                    "{}[{}](<{address}>)",
                    if is_picture { "!" } else { "" },
                    markdown::escaped(words.trim())
                ),
            ))
        });
    links::splice(text, edits)
}

fn unescaped(address: &str) -> String {
    let safe = address.replace('+', "%2B").replace('&', "%26").replace('=', "%3D");
    form_urlencoded::parse(safe.as_bytes()).map(|(decoded, _)| decoded).collect()
}
