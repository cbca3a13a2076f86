//! What a note's links and pictures lead to.

use std::collections::HashMap;

use super::Note;
use crate::content::exchange::archive::{Archive, unescaped};
use crate::content::exchange::dialect::obsidian::EMBED;
use crate::content::exchange::pictures::Album;
use crate::content::exchange::{Bundle, Outcome};
use crate::content::links;
use crate::domain::{FileProblemKind, ItemId};

pub struct Shelf<'a, 'b> {
    pub archive: &'a mut Archive<'b>,
    by_path: HashMap<String, ItemId>,
    by_alias: HashMap<String, ItemId>,
    album: Album,
}

impl<'a, 'b> Shelf<'a, 'b> {
    pub fn of(archive: &'a mut Archive<'b>) -> Self {
        Self { archive, by_path: HashMap::new(), by_alias: HashMap::new(), album: Album::default() }
    }

    pub fn list(&mut self, note: &Note) {
        let given =
            ["aliases", "alias", "title", "name"].into_iter().filter_map(|name| note.record.fields.get(name));
        let names = given
            .flat_map(|value| value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice))
            .filter_map(|name| name.as_str());
        self.by_alias.extend(names.map(|name| (name.trim().to_lowercase(), note.work.id.clone())));
        self.by_path.insert(note.path.clone(), note.work.id.clone());
    }

    /// `name` may end with a heading.
    pub fn note(&self, from: &str, name: &str) -> Option<&ItemId> {
        let name = name.split('#').next().unwrap_or_default().trim();
        let by_path = [format!("{name}.md"), name.to_owned()]
            .into_iter()
            .find_map(|name| self.by_path.get(&self.archive.find_from(from, &name)?));
        by_path.or(self.by_alias.get(&name.to_lowercase())).filter(|_| !name.is_empty())
    }

    /// An embed keeps its title, and the heading that it names, for `embeds`.
    pub fn linked(&self, from: &str, text: &str, bundle: &mut Bundle) -> String {
        links::rewrite_titled(text, |address, words, title| {
            let is_elsewhere = address.contains("://")
                || address.starts_with("mailto:")
                || address.contains('@')
                || links::item_at(address).is_some();
            if is_elsewhere {
                return None;
            }
            let (name, heading) = address.split_once('#').unwrap_or((address, ""));
            let (name, target) = (unescaped(name), self.note(from, &unescaped(name)));
            if target.is_none() && !name.is_empty() {
                bundle.warn(FileProblemKind::BrokenLink.at(from, &name));
            }
            Some(match target {
                Some(id) if title == EMBED => format!("[{words}](</items/{id}#{heading}> \"{EMBED}\")"),
                Some(id) => format!("[{words}](/items/{id})"),
                None => words.to_owned(),
            })
        })
    }

    pub fn picture(&mut self, from: &str, address: &str, bundle: &mut Bundle) -> Outcome<Option<String>> {
        self.album.find(self.archive, from, address, bundle)
    }
}
