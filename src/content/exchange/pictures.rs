//! The pictures that a text shows, from inside the upload.

use std::collections::HashMap;
use std::ops::Range;

use base64::prelude::{BASE64_STANDARD, Engine};
use pulldown_cmark::{Event, Parser, Tag};

use super::archive::{Archive, unescaped};
use super::chapters::Manuscript;
use super::{Bundle, Outcome};
use crate::content::{links, markdown};
use crate::domain::FileProblemKind;

/// An album maps the path of each picture that has been read to its id.
#[derive(Default)]
pub struct Album(HashMap<String, String>);

impl Album {
    pub fn find(
        &mut self,
        archive: &mut Archive,
        from: &str,
        address: &str,
        bundle: &mut Bundle,
    ) -> Outcome<Option<String>> {
        let Some(path) = archive.find_from(from, &unescaped(address.split('#').next().unwrap_or_default()))
        else {
            return Ok(None);
        };
        if !self.0.contains_key(&path) {
            self.0.insert(path.clone(), bundle.add_image(archive.bytes(&path)?));
        }
        Ok(self.0.get(&path).cloned())
    }
}

/// Takes in the pictures that are inside the text, and those that `find` has. A picture on another host stays a link.
pub fn taken_in(
    text: &str,
    place: &str,
    bundle: &mut Bundle,
    find: impl FnMut(&str, &mut Bundle) -> Outcome<Option<String>>,
) -> Outcome<String> {
    Ok(links::splice(text, edits(text, place, bundle, find)?.into_iter()))
}

/// Takes in the pictures of a document that names them by their paths in its archive.
pub fn take_from(archive: &mut Archive, manuscript: &mut Manuscript, bundle: &mut Bundle) -> Outcome<()> {
    let mut album = Album::default();
    let edits =
        edits(&manuscript.text, "", bundle, |address, bundle| album.find(archive, "", address, bundle))?;
    let (mut passed, mut gained, mut lost) = (edits.iter().peekable(), 0, 0);
    for (offset, _) in &mut manuscript.signs {
        while let Some((at, new)) = passed.next_if(|(at, _)| at.end <= *offset) {
            (gained, lost) = (gained + new.len(), lost + at.len());
        }
        *offset = *offset + gained - lost;
    }
    manuscript.text = links::splice(&manuscript.text, edits.into_iter());
    Ok(())
}

fn edits(
    text: &str,
    place: &str,
    bundle: &mut Bundle,
    mut find: impl FnMut(&str, &mut Bundle) -> Outcome<Option<String>>,
) -> Outcome<Vec<(Range<usize>, String)>> {
    let mut edits = Vec::new();
    let mut events = Parser::new_ext(text, markdown::OPTIONS).into_offset_iter();
    while let Some((event, at)) = events.next() {
        let Event::Start(Tag::Image { dest_url, .. }) = event else { continue };
        let words =
            events.by_ref().take_while(|(_, inner)| *inner != at).filter_map(|(event, _)| match event {
                Event::Text(words) | Event::Code(words) | Event::InlineHtml(words) => {
                    Some(words.into_string())
                }
                Event::SoftBreak | Event::HardBreak => Some(" ".to_owned()),
                _ => None,
            });
        let words: String = words.collect();
        // Obsidian takes a width, or a width and a height, after the description.
        let is_size =
            |part: &str| !part.is_empty() && part.trim().split('x').all(|side| side.parse::<u16>().is_ok());
        let alt = markdown::escaped(
            words.rsplit_once('|').filter(|(_, size)| is_size(size)).map_or(&words, |(alt, _)| alt),
        );
        let inline = dest_url
            .strip_prefix("data:")
            .and_then(|rest| BASE64_STANDARD.decode(rest.split_once(";base64,")?.1).ok());
        let is_elsewhere = dest_url.contains("://");
        let id = match inline {
            Some(bytes) => Some(bundle.add_image(bytes)),
            None if is_elsewhere => None,
            None => find(&dest_url, bundle)?,
        };
        match id {
            Some(id) => edits.push((at, format!("![{alt}]({}{id})", links::IMAGE_SCHEME))),
            None => {
                bundle.warn(FileProblemKind::PictureLeftOut.at(place, &dest_url));
                edits.extend((!is_elsewhere).then_some((at, alt)));
            }
        }
    }
    Ok(edits)
}
