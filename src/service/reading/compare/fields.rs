//! Every field of a version, for the reviewer's page and for comparisons. The patterns here name each field of each
//! type, so a new one does not compile until it is shown.

use super::entries::EntryReader;
use crate::content::markdown;
use crate::domain::{
    Atlas, CustomField, Edition, EntityRelation, Era, ItemId, Named, NamedPicture, Outline, Picture, Pin,
    Secrecy, Series,
};
use crate::i18n::say;

pub(crate) struct VersionField {
    /// The field is named as in the API.
    pub name: &'static str,
    pub lines: Vec<String>,
    /// Each comes with its own name, if it has one.
    pub pictures: Vec<(String, Picture)>,
}

impl VersionField {
    fn of(name: &'static str, lines: impl IntoIterator<Item = String>) -> Self {
        Self {
            name,
            lines: lines.into_iter().filter(|line| !line.is_empty()).collect(),
            pictures: Vec::new(),
        }
    }

    fn showing(name: &'static str, pictures: impl IntoIterator<Item = (String, Picture)>) -> Self {
        Self { name, lines: Vec::new(), pictures: pictures.into_iter().collect() }
    }

    pub(super) fn as_text(&self) -> String {
        let picture = |(name, Picture { image, alt }): &(String, Picture)| {
            format!("{} ![{alt}](image:{image})", markdown::escaped(name)).trim_start().to_owned()
        };
        Vec::from_iter(self.lines.iter().cloned().chain(self.pictures.iter().map(picture))).join("\n\n")
    }
}

impl EntryReader<'_> {
    pub fn fields(&self, outline: &Outline) -> Vec<VersionField> {
        // Chapters and events are shown apart. A script or a Twine game is a chapter, and `template` is only an id.
        let Outline {
            chapters: _,
            events: _,
            ink: _,
            twine: _,
            template: _,
            title,
            summary,
            genre,
            world_id,
            time_index,
            when,
            templates,
            tags,
            pictures,
            cast,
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
        let Atlas { eras, calendar, map, pins, relations } = atlas;
        let (kind, locale) = (self.view.kind(), self.locale);
        let names = |ids: &[ItemId]| [Vec::from_iter(ids.iter().filter_map(|id| self.name(id))).join(", ")];
        let world = |id: &ItemId| self.name(id).unwrap_or_else(|| say!(locale, "diff-unseen-world"));
        let unnamed = |picture: &Picture| (String::new(), picture.clone());
        let named = |NamedPicture { name, image, alt }: &NamedPicture| {
            (name.clone(), Picture { image: image.clone(), alt: alt.clone() })
        };
        let part = |Series { name, position }: &Series| {
            say!(locale, "series-part", name = name, position = *position)
        };
        let field = |CustomField { label, value, secrecy }: &CustomField| {
            format!("{label}: {value}{}", self.mark(secrecy))
        };
        vec![
            VersionField::of(kind.title_field(), [title.clone()]),
            VersionField::of("description", [summary.clone()]),
            VersionField::of(kind.genre_field(), [genre.clone()]),
            VersionField::of("world_id", world_id.as_ref().map(world)),
            VersionField::of(
                "time_index",
                [when.typed(*time_index).join(" – ").trim_end_matches(" – ").to_owned()],
            ),
            VersionField::of("calendar", calendar.as_ref().map(|calendar| locale.calendar(calendar))),
            VersionField::of("templates", templates.iter().map(|template| locale.template(template))),
            VersionField::showing("cover", cover.as_ref().map(unnamed)),
            VersionField::showing("pictures", pictures.iter().map(named)),
            VersionField::of("language", [language.clone()]),
            VersionField::of(
                "rating",
                rating.map(|rating| say!(locale, &format!("rating-{}", rating.name()))),
            ),
            VersionField::of("content_notes", [content_notes.clone()]),
            VersionField::of("complete", [say!(locale, if *ongoing { "ongoing" } else { "complete" })]),
            VersionField::of("series", series.as_ref().map(part)),
            VersionField::of(
                "eras",
                eras.iter().map(|Era { name, time_index }| format!("{time_index}: {name}")),
            ),
            VersionField::showing("map", map.as_ref().map(unnamed)),
            VersionField::of("pins", pins.iter().filter_map(|pin| self.pin(pin))),
            VersionField::of("relations", relations.iter().filter_map(|relation| self.relation(relation))),
            VersionField::of("tags", [tags.join(", ")]),
            VersionField::of("selected_characters", names(cast)),
            VersionField::of("other_world_ids", names(other_worlds)),
            VersionField::of("container_id", names(container_id.as_slice())),
            VersionField::of("fields", fields.iter().map(field)),
        ]
    }

    fn pin(&self, Pin { x, y, label, target_id, secrecy }: &Pin) -> Option<String> {
        let target = target_id.as_ref().map_or(Some(String::new()), |id| self.target(id))?;
        Some(format!("{label} ({x}, {y}) {target}{}", self.mark(secrecy)))
    }

    fn relation(
        &self,
        EntityRelation { label, target_id, reverse_label, secrecy }: &EntityRelation,
    ) -> Option<String> {
        let reverse = if reverse_label.is_empty() { String::new() } else { format!(" ({reverse_label})") };
        Some(format!("{label} {}{reverse}{}", self.target(target_id)?, self.mark(secrecy)))
    }

    fn name(&self, id: &ItemId) -> Option<String> {
        self.names.iter().find(|named| named.id == *id).map(|named| named.title(self.locale))
    }

    /// A reviewer must approve a label even if its target is hidden from them.
    fn target(&self, id: &ItemId) -> Option<String> {
        let is_reviewing = self.actor.role.reviews() && self.view.edition != Edition::Live;
        self.name(id).or(is_reviewing.then(|| say!(self.locale, "bulk-unseen")))
    }

    fn mark(&self, secrecy: &Secrecy) -> String {
        if secrecy.secret { format!(" · {}", say!(self.locale, "secret")) } else { String::new() }
    }
}
