//! An outline as a list of texts to compare, one for each field, chapter and event.

use super::fields::VersionField;
use crate::domain::{Actor, Chapter, Event, ItemId, Outline, Result};
use crate::i18n::{Locale, say};
use crate::service::{ItemView, concealed};
use crate::store::Conn;

pub(super) fn mentioned(outline: &Outline) -> Vec<&ItemId> {
    outline
        .cast
        .iter()
        .chain(outline.worlds())
        .chain(&outline.container_id)
        .chain(outline.atlas.targets())
        .collect()
}

/// An entry is one versioned field, chapter or event, as text.
pub(super) struct Entry {
    pub field: &'static str,
    pub id: String,
    pub position: Option<usize>,
    pub heading: String,
    pub body: String,
}

impl Entry {
    pub fn text(&self) -> String {
        [&*self.heading, &self.body]
            .into_iter()
            .filter(|part| !part.is_empty())
            .collect::<Vec<_>>()
            .join("\n\n")
    }
}

pub(super) struct EntryReader<'a> {
    pub actor: &'a Actor,
    pub view: &'a ItemView,
    /// These are the mentioned items that this person can see.
    pub names: &'a [ItemView],
    pub locale: Locale,
}

impl EntryReader<'_> {
    /// A chapter's text is not loaded if it is identical in `other`.
    pub async fn entries(&self, conn: &mut Conn, outline: &Outline, other: &Outline) -> Result<Vec<Entry>> {
        let Outline { chapters, ink, events, .. } = outline;
        let of_field = |field: VersionField| Entry {
            field: field.name,
            id: String::new(),
            position: None,
            heading: String::new(),
            body: field.as_text(),
        };
        let mut entries: Vec<_> = self.fields(outline).into_iter().map(of_field).collect();
        let is_same = |chapter: &Chapter| {
            other
                .chapters
                .iter()
                .any(|twin| twin.id == chapter.id && twin.written_hash() == chapter.written_hash())
        };
        let changed: Vec<_> = chapters.iter().filter(|chapter| !is_same(chapter)).cloned().collect();
        let mut texts = concealed::texts(conn, Some(self.actor), self.view, &changed).await?.into_iter();
        entries.extend(chapters.iter().enumerate().map(|(index, chapter)| {
            let body = if is_same(chapter) { None } else { texts.next() };
            Entry {
                field: if ink.is_some() { "script" } else { "chapters" },
                id: chapter.id.clone(),
                position: Some(index + 1),
                heading: if chapter.held {
                    say!(self.locale, "held-title", title = &chapter.title)
                } else {
                    chapter.title.clone()
                },
                body: body.unwrap_or_default(),
            }
        }));
        for (index, chapter) in chapters.iter().enumerate() {
            let notes = [("note_before", &chapter.note_before), ("note_after", &chapter.note_after)];
            entries.extend(notes.into_iter().filter(|(_, note)| !note.is_empty()).map(|(field, note)| {
                Entry {
                    field,
                    id: chapter.id.clone(),
                    position: Some(index + 1),
                    heading: String::new(),
                    body: note.clone(),
                }
            }));
        }
        entries.extend(events.iter().enumerate().map(|(index, event)| Entry {
            field: "events",
            id: event.id.clone(),
            position: Some(index + 1),
            heading: self.event_heading(event),
            body: event.text.clone(),
        }));
        Ok(entries)
    }

    fn event_heading(&self, event: &Event) -> String {
        let year = event.time_index.map(|year| self.locale.date_in_world(&event.when, year));
        let secret = event.secret.then(|| say!(self.locale, "event-secret"));
        let heading: Vec<_> = [Some(event.title.clone()), year, secret].into_iter().flatten().collect();
        heading.join(" · ")
    }
}
