//! Comment threads on an item, each of which may be anchored to a passage.

mod read;
mod write;

pub(crate) use read::pointers;
pub use read::{Thread, threads};
pub(in crate::service) use write::accept_all_or_none;
pub(crate) use write::comment_in;
pub use write::{NewComment, comment, decide, delete, edit, resolve};

use super::FullItem;
use crate::content::anchor::Part;
use crate::content::markdown;
use crate::domain::Outline;
pub use crate::store::comments::Comment;

/// Returns everything that can be quoted, which excludes secrets. Chapters come first, as the likeliest source.
fn parts_of(item: &FullItem) -> Vec<Part> {
    let item = &item.clone().without_secrets();
    let outline = &item.view.outline;
    let chapters =
        outline.chapters.iter().zip(&item.texts).map(|(chapter, text)| part_of(outline, &chapter.id, text));
    let headings = outline.chapters.iter().map(|chapter| Part::new("chapters", &chapter.title));
    let events =
        outline.events.iter().map(|event| Part::new(&event.id, &format!("{} {}", event.title, event.text)));
    chapters
        .chain([Part::new("summary", &outline.summary), Part::new("title", &outline.title)])
        .chain(headings)
        .chain(events)
        .chain(outline.fields.iter().map(|field| Part::new("fields", &field.value)))
        .collect()
}

fn part_of(outline: &Outline, chapter: &str, text: &str) -> Part {
    if outline.ink.is_some() {
        Part::new(chapter, text)
    } else {
        Part::new(chapter, &markdown::to_plain(text))
    }
}
