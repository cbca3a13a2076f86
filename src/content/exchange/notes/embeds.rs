//! `![[Note]]` on a line of its own shows that note's text, or one section of it. Elsewhere it is a link.

use std::collections::{HashMap, HashSet};

use super::Note;
use crate::content::exchange::archive::unescaped;
use crate::content::exchange::comments::as_secret;
use crate::content::exchange::dialect::obsidian::EMBED;
use crate::content::links;
use crate::domain::secrets;

/// Embeds may copy only this many bytes more than the vault's own size, so that they cannot multiply it.
const SPARE: usize = 1 << 20;

pub fn fill_in(notes: &mut [Note]) {
    let mark = format!("> \"{EMBED}\")");
    let texts: HashMap<_, _> = notes.iter().map(|note| (&*note.work.id.0, &*note.text)).collect();
    let mut space = texts.values().map(|text| text.len()).sum::<usize>() + SPARE;
    let private: HashSet<_> =
        notes.iter().filter(|note| note.is_private).map(|note| &*note.work.id.0).collect();
    let mut shown = |line: &str, own: &str, so_far: &str| {
        let (words, address) = line
            .trim_end()
            .trim_end_matches('\\')
            .strip_suffix(&mark)?
            .strip_prefix('[')?
            .split_once("](</items/")?;
        let (id, heading) = address
            .split_once('#')
            .filter(|(id, heading)| *id != own && !words.contains("](") && !heading.contains("]("))?;
        space = space.checked_sub(texts.get(id)?.len())?;
        let open = secrets::without_secrets(texts.get(id)?);
        let embedded = format!("[{words}](/items/{id})\n\n{}", section(&open, &unescaped(heading))?.trim());
        let needs_mark = private.contains(id) && !secrets::is_unclosed(so_far);
        Some(format!("\n{}\n\n", if needs_mark { as_secret(&embedded) } else { embedded }))
    };
    let mut filled = Vec::new();
    for (index, note) in
        notes.iter().enumerate().filter(|(_, note)| note.is_foreign() && note.text.contains(&mark))
    {
        let mut text = String::new();
        for line in note.text.split_inclusive('\n') {
            let embedded = shown(line, &note.work.id.0, &text);
            if embedded.is_some() && text.ends_with("\\\n") {
                text.remove(text.len() - 2);
            }
            text.push_str(embedded.as_deref().unwrap_or(line));
        }
        filled.push((index, text));
    }
    for (index, text) in filled {
        notes[index].text = links::rewrite_titled(&text, |address, words, title| {
            links::item_at(address).filter(|_| title == EMBED).map(|id| format!("[{words}](/items/{id})"))
        });
    }
}

/// Returns the text under `heading`, up to the next heading of the same or a higher level.
fn section<'a>(text: &'a str, heading: &str) -> Option<&'a str> {
    let level = |line: &str| {
        Some(line.len() - line.trim_start_matches('#').len())
            .filter(|&level| level > 0 && line[level..].starts_with(' '))
    };
    let letters = |words: &str| words.to_lowercase().replace(|mark: char| !mark.is_alphanumeric(), "");
    let wanted = letters(heading.rsplit('#').next()?);
    let (mut found, mut at) = (None, 0);
    for line in text.split_inclusive('\n').filter(|_| !heading.is_empty()) {
        match (found, level(line)) {
            (None, Some(level)) if letters(line) == wanted => found = Some((at + line.len(), level)),
            (Some((start, own)), Some(level)) if level <= own => return Some(&text[start..at]),
            _ => {}
        }
        at += line.len();
    }
    if heading.is_empty() { Some(text) } else { found.map(|(start, _)| &text[start..]) }
}
