//! What a text points at: other items, as `[Maren](/items/ID)`, and its own item's images, as `![alt](image:ID)`.

use std::collections::{BTreeSet, HashMap};
use std::ops::Range;

use pulldown_cmark::{Event, Parser, Tag, TagEnd};

use super::{markdown, secret};
use crate::domain::ItemId;

const SECTIONS: [&str; 4] = ["/items/", "/entities/", "/stories/", "/worlds/"];
const ID_LENGTH: usize = 20;
const LONGEST_HOST: usize = 300;
pub const IMAGE_SCHEME: &str = "image:";
pub const IMAGE_ID_LENGTH: usize = 32;

/// Returns the id of the item that an address on this site names.
pub fn item_at(address: &str) -> Option<&str> {
    let rest = SECTIONS.iter().find_map(|section| address.strip_prefix(section))?;
    rest.get(..ID_LENGTH).filter(|id| id.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_'))
}

/// A mask stands in for an id that an editor may not learn, so that their save keeps the link.
pub fn mask(id: &ItemId) -> String {
    format!("_{}", &secret::digest(&id.0)[1..ID_LENGTH])
}

pub fn is_mask(id: &str) -> bool {
    id.starts_with('_')
}

/// Returns each linked item once, in order of id.
pub fn items_in(text: &str) -> Vec<ItemId> {
    let ids: BTreeSet<_> = ids_in(text).map(|at| &text[at]).filter(|id| !is_mask(id)).collect();
    ids.into_iter().map(ItemId::from).collect()
}

pub fn images_in(text: &str) -> Vec<String> {
    let named = text
        .match_indices(IMAGE_SCHEME)
        .filter_map(|(at, _)| text[at + IMAGE_SCHEME.len()..].get(..IMAGE_ID_LENGTH));
    let ids: BTreeSet<_> = named.filter(|id| id.bytes().all(|byte| byte.is_ascii_hexdigit())).collect();
    ids.into_iter().map(str::to_owned).collect()
}

/// Replaces each `image:ID` for which `new_address` has something.
pub fn readdress_images(text: &str, new_address: impl Fn(&str) -> Option<String>) -> String {
    let edits = text.match_indices(IMAGE_SCHEME).filter_map(|(start, _)| {
        let end = start + IMAGE_SCHEME.len() + IMAGE_ID_LENGTH;
        Some((start..end, new_address(text.get(start + IMAGE_SCHEME.len()..end)?)?))
    });
    splice(text, edits)
}

/// Replaces each linked id for which `new_id` has another. The name that may follow an id goes with it.
pub fn relink(text: &str, new_id: impl Fn(&str) -> Option<String>) -> String {
    let is_in_name = |character: char| character.is_alphanumeric() || matches!(character, '-' | '%');
    let edit = |id: Range<usize>| {
        let rest = &text[id.end..];
        let name =
            if rest.starts_with('-') { rest.find(|next| !is_in_name(next)).unwrap_or(rest.len()) } else { 0 };
        Some((id.start..id.end + name, new_id(&text[id])?))
    };
    splice(text, ids_in(text).filter_map(edit))
}

/// Turns the masks of these targets back into their ids.
pub fn unmask<'a>(text: &str, targets: impl IntoIterator<Item = &'a ItemId>) -> String {
    if !text.contains("/_") {
        return text.to_owned();
    }
    let ids: HashMap<_, _> = targets.into_iter().map(|target| (mask(target), &target.0)).collect();
    relink(text, |mask| ids.get(mask).map(|&id| id.clone()))
}

/// Replaces ids and masks wherever they follow a section's name, even in JSON. Unlike [`relink`] it leaves the rest of
/// an address alone, so a position in the text stays where it was.
pub(crate) fn swap_ids(text: &str, swapped: &HashMap<String, String>) -> String {
    let mut found: Vec<_> = SECTIONS
        .iter()
        .flat_map(|section| text.match_indices(&section[1..]))
        .filter_map(|(at, section)| {
            let start = at + section.len();
            // An editor escapes the first character of a mask that stands in plain text.
            let id = start + usize::from(text[start..].starts_with("\\_"));
            Some((start..id + ID_LENGTH, swapped.get(text.get(id..id + ID_LENGTH)?)?.clone()))
        })
        .collect();
    found.sort_by_key(|(at, _)| at.start);
    splice(text, found.into_iter())
}

/// Returns the ids in addresses that have something before their path, such as a host. They may be another site's.
pub fn items_spelled_out(text: &str) -> Vec<ItemId> {
    let ids: BTreeSet<_> = spelled_out(text).map(|(_, id)| id).collect();
    ids.into_iter().map(ItemId::from).collect()
}

/// Cuts each address that [`items_spelled_out`] finds down to its path, if `is_chosen` accepts its id.
pub fn shortened(text: &str, is_chosen: impl Fn(&str) -> bool) -> String {
    splice(
        text,
        spelled_out(text).filter(|(_, id)| is_chosen(id)).map(|(before, _)| (before, "/".to_owned())),
    )
}

/// Yields each id, with the range of its address that comes before the section's name.
fn spelled_out(text: &str) -> impl Iterator<Item = (Range<usize>, &str)> {
    let mut found: Vec<_> = SECTIONS
        .iter()
        .flat_map(|section| text.match_indices(&section[1..]))
        .filter_map(|(at, section)| {
            let id = text[at + section.len()..].get(..ID_LENGTH).filter(|id| secret::is_id(id))?;
            let is_in_address =
                |character: &char| character.is_ascii_alphanumeric() || "/:.-_@%\\".contains(*character);
            let start = at - text[..at].chars().rev().take(LONGEST_HOST).take_while(is_in_address).count();
            // A leading colon belongs to a reference's definition, not to the address.
            let start = start + usize::from(text[start..].starts_with(':'));
            (&text[start..at] != "/" || !begins_address(text, start)).then_some((start..at, id))
        })
        .collect();
    found.sort_by_key(|(before, _)| before.start);
    found.into_iter()
}

/// Leaves only the words of each link whose target is hidden, and no id anywhere else.
pub fn unlink(text: &str, is_hidden: impl Fn(&str) -> bool) -> String {
    unlink_as(text, is_hidden, |words, _| words.to_owned())
}

/// Works like [`unlink`], but a link's title stays visible, since readers will get it once the target is public.
pub fn unlink_for_review(text: &str, is_hidden: impl Fn(&str) -> bool) -> String {
    unlink_as(text, is_hidden, |words, title| {
        let escaped = title
            .chars()
            .flat_map(|next| next.is_ascii_punctuation().then_some('\\').into_iter().chain([next]));
        if title.is_empty() {
            words.to_owned()
        } else {
            format!("{words} (“{}”)", String::from_iter(escaped))
        }
    })
}

fn unlink_as(text: &str, is_hidden: impl Fn(&str) -> bool, left: impl Fn(&str, &str) -> String) -> String {
    let plain = rewrite_titled(text, |address, words, title| {
        item_at(address).filter(|id| is_hidden(id)).map(|_| left(words, title))
    });
    relink(&plain, |id| is_hidden(id).then(String::new))
}

/// Replaces each link for which `new_source`, given its address and the source of its words, has something.
pub fn rewrite(text: &str, mut new_source: impl FnMut(&str, &str) -> Option<String>) -> String {
    rewrite_titled(text, |address, words, _| new_source(address, words))
}

pub(super) fn rewrite_titled(
    text: &str,
    mut new_source: impl FnMut(&str, &str, &str) -> Option<String>,
) -> String {
    let (mut edits, mut open) = (Vec::new(), None::<(_, Option<Range<usize>>)>);
    for (event, at) in Parser::new_ext(text, markdown::OPTIONS).into_offset_iter() {
        match (event, &mut open) {
            (Event::Start(Tag::Link { dest_url, title, .. }), _) => open = Some(((dest_url, title), None)),
            (Event::End(TagEnd::Link), _) => {
                let Some(((address, title), words)) = open.take() else { continue };
                edits.extend(
                    new_source(&address, words.map_or("", |words| &text[words]), &title)
                        .map(|source| (at, source)),
                );
            }
            // An escape's backslash lies just outside the text that it escapes.
            (_, Some((_, words @ None))) => {
                *words = Some(at.start - usize::from(text[..at.start].ends_with('\\'))..at.end)
            }
            (_, Some((_, Some(words)))) => words.end = words.end.max(at.end),
            _ => {}
        }
    }
    splice(text, edits.into_iter())
}

fn ids_in(text: &str) -> impl Iterator<Item = Range<usize>> {
    text.match_indices('/').filter_map(|(at, _)| {
        item_at(&text[at..]).filter(|_| begins_address(text, at))?;
        let start = at + 1 + text[at + 1..].find('/')? + 1;
        Some(start..start + ID_LENGTH)
    })
}

/// An address begins at `at` unless the text there continues a host or a path.
fn begins_address(text: &str, at: usize) -> bool {
    text[..at]
        .chars()
        .next_back()
        .is_none_or(|before| !before.is_ascii_alphanumeric() && !"/.-_@%\\".contains(before))
}

pub(super) fn splice(text: &str, edits: impl Iterator<Item = (Range<usize>, String)>) -> String {
    let (mut spliced, mut done) = (String::with_capacity(text.len()), 0);
    for (at, replacement) in edits {
        if at.start >= done {
            spliced.extend([&text[done..at.start], &replacement]);
            done = at.end;
        }
    }
    spliced + &text[done..]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_hidden_link_leaves_its_words_and_no_id_in_any_form() {
        let id = "a".repeat(20);
        let text = format!(
            "[\\*the *old* one](/items/{id}), [b][r], <https://example.org/stories/{id}x>\n\n[r]: /entities/{id}-maren"
        );
        assert_eq!(items_in(&text), [id.as_str().into()]);
        assert_eq!(
            unlink(&text, |_| true),
            format!("\\*the *old* one, b, <https://example.org/stories/{id}x>\n\n[r]: /entities/")
        );
        assert_eq!(unlink(&text, |_| false), text);
    }

    #[test]
    fn every_spelling_of_an_address_is_cut_to_its_path() {
        let id = "a".repeat(20);
        for before in [
            "https://hall.example:8080/",
            "HTTP://Hall.Example/",
            "//hall.example/",
            "hall.example/",
            "../../",
            "",
        ] {
            let text = format!("[her]({before}entities/{id}-maren?tab=map) and\n\n[r]:{before}items/{id}");
            assert_eq!(items_spelled_out(&text), [id.as_str().into()], "{before}");
            assert_eq!(unlink(&shortened(&text, |_| true), |_| true), "her and\n\n[r]:/items/", "{before}");
            assert_eq!(shortened(&text, |_| false), text);
        }
    }
}
