//! An outline as a list of texts, one for each field, chapter and event. A new field of `Outline` does not compile
//! until it is listed here, which is how it reaches the reviewer.

use crate::content::markdown;
use crate::domain::{Actor, Chapter, Event, ItemId, Named, Outline, Picture, Result, Secrecy, When};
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
        let Outline {
            title,
            summary,
            genre,
            world_id,
            time_index,
            when,
            templates,
            template: _,
            tags,
            chapters,
            ink,
            twine: _,
            pictures,
            cast,
            events,
            fields,
            container_id,
            other_worlds,
            cover,
            language,
            rating,
            content_notes,
            ongoing,
            series,
            atlas,
        } = outline;
        let name = |id: &ItemId| {
            self.names.iter().find(|named| named.id == *id).map(|named| named.title(self.locale))
        };
        let world =
            world_id.as_ref().map(|id| name(id).unwrap_or_else(|| say!(self.locale, "diff-unseen-world")));
        // A reviewer must approve a label even if its target is hidden from them.
        let target =
            |id: &ItemId| name(id).or(self.actor.role.reviews().then(|| say!(self.locale, "bulk-unseen")));
        let kind = self.view.kind();
        let secret = |secrecy: &Secrecy| {
            if secrecy.secret { format!(" · {}", say!(self.locale, "secret")) } else { String::new() }
        };
        let simple = [
            (kind.title_field(), title.clone()),
            ("description", summary.clone()),
            (kind.genre_field(), genre.clone()),
            ("world_id", world.unwrap_or_default()),
            ("time_index", span(when, *time_index)),
            (
                "calendar",
                atlas.calendar.as_ref().map(|calendar| self.locale.calendar(calendar)).unwrap_or_default(),
            ),
            ("templates", lines(templates.iter().map(|template| Some(self.locale.template(template))))),
            ("cover", cover.as_ref().map(picture_text).unwrap_or_default()),
            (
                "pictures",
                lines(pictures.iter().map(|picture| {
                    Some(format!(
                        "{} {}",
                        markdown::escaped(&picture.name),
                        picture_text(&Picture { image: picture.image.clone(), alt: picture.alt.clone() })
                    ))
                })),
            ),
            ("language", language.clone()),
            (
                "rating",
                rating
                    .map(|rating| say!(self.locale, &format!("rating-{}", rating.name())))
                    .unwrap_or_default(),
            ),
            ("content_notes", content_notes.clone()),
            ("complete", say!(self.locale, if *ongoing { "ongoing" } else { "complete" })),
            (
                "series",
                series
                    .as_ref()
                    .map(|series| {
                        say!(self.locale, "series-part", name = &series.name, position = series.position)
                    })
                    .unwrap_or_default(),
            ),
            ("eras", lines(atlas.eras.iter().map(|era| Some(format!("{}: {}", era.time_index, era.name))))),
            ("map", atlas.map.as_ref().map(picture_text).unwrap_or_default()),
            (
                "pins",
                lines(atlas.pins.iter().map(|pin| {
                    Some(format!(
                        "{} ({}, {}) {}{}",
                        pin.label,
                        pin.x,
                        pin.y,
                        pin.target_id.as_ref().map_or(Some(String::new()), target)?,
                        secret(&pin.secrecy)
                    ))
                })),
            ),
            (
                "relations",
                lines(atlas.relations.iter().map(|relation| {
                    let reverse = if relation.reverse_label.is_empty() {
                        String::new()
                    } else {
                        format!(" ({})", relation.reverse_label)
                    };
                    Some(format!(
                        "{} {}{reverse}{}",
                        relation.label,
                        target(&relation.target_id)?,
                        secret(&relation.secrecy)
                    ))
                })),
            ),
            ("tags", tags.join(", ")),
            ("selected_characters", cast.iter().filter_map(name).collect::<Vec<_>>().join(", ")),
            ("other_world_ids", other_worlds.iter().filter_map(name).collect::<Vec<_>>().join(", ")),
            ("container_id", container_id.as_ref().and_then(name).unwrap_or_default()),
            (
                "fields",
                fields
                    .iter()
                    .map(|field| format!("{}: {}{}", field.label, field.value, secret(&field.secrecy)))
                    .collect::<Vec<_>>()
                    .join("\n\n"),
            ),
        ];
        let mut entries: Vec<_> = simple
            .map(|(field, body)| Entry {
                field,
                id: String::new(),
                position: None,
                heading: String::new(),
                body,
            })
            .into();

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

fn lines(lines: impl Iterator<Item = Option<String>>) -> String {
    lines.flatten().collect::<Vec<_>>().join("\n\n")
}

fn span(when: &When, year: Option<i64>) -> String {
    when.typed(year).join(" – ").trim_end_matches(" – ").to_owned()
}

fn picture_text(picture: &Picture) -> String {
    format!("![{}](image:{})", picture.alt, picture.image)
}
