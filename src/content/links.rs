//! What a text points at: other items, as `[Maren](/items/ID)`, and its own item's images, as `![alt](image:ID)`.

use std::ops::Range;

use pulldown_cmark::{Event, Parser, Tag, TagEnd};

use super::{markdown, secret};
use crate::domain::ItemId;

const SECTIONS: [&str; 4] = ["/items/", "/entities/", "/stories/", "/worlds/"];
const ID_LENGTH: usize = 20;
pub const IMAGE_SCHEME: &str = "image:";
pub const IMAGE_ID_LENGTH: usize = 32;

/// The item that an address on this site names.
pub fn item_at(address: &str) -> Option<&str> {
    let rest = SECTIONS.iter().find_map(|section| address.strip_prefix(section))?;
    rest.get(..ID_LENGTH).filter(|id| id.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_'))
}

/// Stands in for an id that an editor may not learn, so that their save keeps the link.
pub fn mask(id: &ItemId) -> String {
    format!("_{}", &secret::digest(&id.0)[1..ID_LENGTH])
}

pub fn is_mask(id: &str) -> bool {
    id.starts_with('_')
}

/// Each once, in order of id.
pub fn items_in(text: &str) -> Vec<ItemId> {
    let ids: std::collections::BTreeSet<_> =
        ids_in(text).map(|at| &text[at]).filter(|id| !is_mask(id)).collect();
    ids.into_iter().map(ItemId::from).collect()
}

pub fn images_in(text: &str) -> Vec<String> {
    let named = text
        .match_indices(IMAGE_SCHEME)
        .filter_map(|(at, _)| text[at + IMAGE_SCHEME.len()..].get(..IMAGE_ID_LENGTH));
    let ids: std::collections::BTreeSet<_> =
        named.filter(|id| id.bytes().all(|byte| byte.is_ascii_hexdigit())).collect();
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

/// Replaces each linked id for which `new_id` has another.
pub fn relink(text: &str, new_id: impl Fn(&str) -> Option<String>) -> String {
    splice(text, ids_in(text).filter_map(|at| Some((at.clone(), new_id(&text[at])?))))
}

/// Leaves only the words of each link whose target is hidden, and no id anywhere else.
pub fn unlink(text: &str, is_hidden: impl Fn(&str) -> bool) -> String {
    let plain =
        rewrite(text, |address, words| item_at(address).filter(|id| is_hidden(id)).map(|_| words.to_owned()));
    relink(&plain, |id| is_hidden(id).then(String::new))
}

/// Replaces each link for which `new_source`, given its address and the source of its words, has something.
pub fn rewrite(text: &str, mut new_source: impl FnMut(&str, &str) -> Option<String>) -> String {
    let (mut edits, mut open) = (Vec::new(), None::<(_, Option<Range<usize>>)>);
    for (event, at) in Parser::new_ext(text, markdown::OPTIONS).into_offset_iter() {
        match (event, &mut open) {
            (Event::Start(Tag::Link { dest_url, .. }), _) => open = Some((dest_url, None)),
            (Event::End(TagEnd::Link), _) => {
                let Some((address, words)) = open.take() else { continue };
                edits.extend(
                    new_source(&address, words.map_or("", |words| &text[words])).map(|source| (at, source)),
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
        let begins_address = text[..at]
            .chars()
            .next_back()
            .is_none_or(|before| before.is_whitespace() || matches!(before, '(' | '<' | ':'));
        item_at(&text[at..]).filter(|_| begins_address)?;
        let start = at + 1 + text[at + 1..].find('/')? + 1;
        Some(start..start + ID_LENGTH)
    })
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
            format!("\\*the *old* one, b, <https://example.org/stories/{id}x>\n\n[r]: /entities/-maren")
        );
        assert_eq!(unlink(&text, |_| false), text);
    }
}
