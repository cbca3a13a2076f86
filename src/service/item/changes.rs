//! What a save asks for, and the outline that it leads to.

use std::collections::HashSet;

use super::chapters::{ChapterEdit, Draft};
use super::{AtlasChanges, DateInput, secrets, templates};
use crate::content::secret;
use crate::domain::text::{self, MAX_LABEL, MAX_NOTE, MAX_SUMMARY, MAX_TITLE};
use crate::domain::{
    CustomField, Error, Event, ItemId, Kind, NamedPicture, Outline, Picture, Problem, Rating, Result, Series,
    Template, When,
};

/// What is `None` or empty stays as it is.
#[derive(Clone, Debug, Default)]
pub struct Changes {
    /// The revision that the writer began from.
    pub revision: Option<i64>,
    /// When the copy that the writer began from was last changed.
    pub updated_at: Option<crate::domain::Millis>,
    /// For a new entity: its world's people get no role on it.
    pub is_restricted: bool,
    pub title: Option<String>,
    pub summary: Option<String>,
    pub genre: Option<String>,
    pub world_id: Option<ItemId>,
    pub time_index: Option<Option<i64>>,
    pub date: DateInput,
    pub tags: Option<Vec<String>>,
    pub chapters: Vec<ChapterEdit>,
    pub cast: Option<Vec<ItemId>>,
    pub events: Option<Vec<EventInput>>,
    pub new_event: Option<EventInput>,
    pub fields: Option<Vec<CustomField>>,
    pub templates: Option<Vec<Template>>,
    /// The id of one of its world's templates. A new entity with no text of its own begins with that template's.
    pub template: Option<Option<String>>,
    pub container_id: Option<Option<ItemId>>,
    pub other_worlds: Option<Vec<ItemId>>,
    pub cover: Option<Option<Picture>>,
    pub pictures: Option<Vec<NamedPicture>>,
    pub language: Option<String>,
    pub rating: Option<Option<Rating>>,
    pub content_notes: Option<String>,
    pub ongoing: Option<bool>,
    pub series: Option<Option<Series>>,
    pub atlas: AtlasChanges,
    pub closed: Option<bool>,
    pub allow_forks: Option<bool>,
    pub public: Option<bool>,
    /// Goes with `public`: a note to the editors, or why the item is unpublished.
    pub reason: Option<String>,
}

#[derive(Clone, Debug, Default)]
pub struct EventInput {
    pub id: Option<String>,
    pub title: String,
    pub text: String,
    pub time_index: Option<i64>,
    pub date: DateInput,
    pub secret: bool,
}

impl Changes {
    /// All of an outline but its text, its cast and where it is.
    pub(super) fn copying(outline: Outline) -> Self {
        let event = |event: Event| EventInput {
            id: None,
            title: event.title,
            text: event.text,
            time_index: event.time_index,
            date: DateInput::copying(event.when),
            secret: event.secret,
        };
        Self {
            title: Some(outline.title),
            summary: Some(outline.summary),
            genre: Some(outline.genre),
            time_index: Some(outline.time_index),
            date: DateInput::copying(outline.when),
            templates: Some(outline.templates),
            template: Some(outline.template),
            tags: Some(outline.tags),
            cover: Some(outline.cover),
            pictures: Some(outline.pictures),
            language: Some(outline.language),
            rating: Some(outline.rating),
            content_notes: Some(outline.content_notes),
            ongoing: Some(outline.ongoing),
            series: Some(outline.series),
            atlas: outline.atlas.into(),
            fields: Some(outline.fields),
            events: Some(outline.events.into_iter().map(event).collect()),
            ..Self::default()
        }
    }

    /// They may change who has access, or what is public.
    pub(super) fn reach_beyond_the_text(&self) -> bool {
        let switches = [self.public, self.closed, self.allow_forks];
        switches.iter().any(Option::is_some)
            || self.world_id.is_some()
            || self.container_id.is_some()
            || self.other_worlds.is_some()
    }

    pub fn touches_text(&self) -> bool {
        let lines = [&self.title, &self.summary, &self.genre, &self.language, &self.content_notes];
        lines.iter().any(|line| line.is_some())
            || self.world_id.is_some()
            || self.touches_dates()
            || self.templates.is_some()
            || self.template.is_some()
            || self.tags.is_some()
            || !self.chapters.is_empty()
            || self.cast.is_some()
            || self.fields.is_some()
            || self.container_id.is_some()
            || self.other_worlds.is_some()
            || self.cover.is_some()
            || self.pictures.is_some()
            || self.rating.is_some()
            || self.ongoing.is_some()
            || self.series.is_some()
            || self.atlas != AtlasChanges::default()
    }

    /// Everything but the cast, further worlds and the atlas, which depend on what the writer can see.
    pub(super) fn applied_to(&self, base: &Outline, kind: Kind) -> Result<Draft> {
        let mut draft = Draft::of(base.clone());
        let outline = &mut draft.outline;
        if let Some(title) = &self.title {
            outline.title = text::line(kind.title_field(), title, MAX_TITLE)?;
        }
        if let Some(summary) = &self.summary {
            outline.summary = text::block("description", summary, MAX_SUMMARY)?;
        }
        if let Some(genre) = &self.genre {
            outline.genre = text::line(kind.genre_field(), genre, MAX_LABEL)?;
        }
        if let Some(tags) = &self.tags {
            outline.tags = clean_tags(tags)?;
        }
        if let Some(events) = &self.events {
            let old_ids: Vec<_> = base.events.iter().map(|event| event.id.as_str()).collect();
            let ids = stable_ids(&old_ids, events.iter().map(|event| event.id.as_deref()));
            outline.events =
                events.iter().zip(ids).map(|(event, id)| event.clean(id, base)).collect::<Result<_>>()?;
        }
        if let Some(event) = &self.new_event {
            outline.events.push(event.clean(event.id.clone().unwrap_or_else(secret::id), base)?);
        }
        outline.world_id = self.world_id.clone().or(outline.world_id.take());
        outline.container_id = self.container_id.clone().unwrap_or(outline.container_id.take());
        if let Some(fields) = &self.fields {
            text::at_most("fields", fields.len(), Outline::MAX_FIELDS)?;
            outline.fields = fields.iter().map(clean_field).collect::<Result<_>>()?;
            secrets::identify(&base.fields, &mut outline.fields);
        }
        if let Some(asked) = &self.templates {
            outline.templates = templates::cleaned(asked)?;
        }
        if let Some(template) = &self.template {
            outline.template = template.clone().filter(|id| secret::is_id(id));
        }
        outline.when = self.date.over(base.when.clone())?;
        if let Some(cover) = &self.cover {
            outline.cover = cover.as_ref().map(clean_picture).transpose()?;
        }
        if let Some(pictures) = &self.pictures {
            text::at_most(
                "pictures",
                pictures.len(),
                if kind == Kind::Story { Outline::MAX_PICTURES } else { 0 },
            )?;
            outline.pictures = pictures.iter().map(clean_named_picture).collect::<Result<_>>()?;
        }
        if let Some(language) = &self.language {
            outline.language = clean_language(language)?;
        }
        if let Some(notes) = &self.content_notes {
            outline.content_notes = text::line("content_notes", notes, MAX_SUMMARY)?;
        }
        if kind == Kind::Story {
            outline.ongoing = self.ongoing.unwrap_or(outline.ongoing);
            if let Some(series) = &self.series {
                outline.series = series.as_ref().map(clean_series).transpose()?;
            }
        }
        outline.rating = self.rating.unwrap_or(outline.rating);
        outline.time_index = self.time_index.unwrap_or(outline.time_index);
        for edit in &self.chapters {
            draft.edit_chapters(edit)?;
        }
        text::at_most("events", draft.outline.events.len(), Outline::MAX_EVENTS)?;
        text::at_most("chapters", draft.outline.chapters.len(), Outline::MAX_CHAPTERS)?;
        Ok(draft)
    }
}

impl EventInput {
    fn clean(&self, id: String, base: &Outline) -> Result<Event> {
        let old: Option<When> = base.events.iter().find(|was| was.id == id).map(|was| was.when.clone());
        Ok(Event {
            id,
            when: self.date.over(old.unwrap_or_default())?,
            title: text::required_line("events.title", &self.title, MAX_TITLE)?,
            text: text::block("events.description", &self.text, MAX_NOTE)?,
            time_index: self.time_index,
            secret: self.secret,
        })
    }
}

/// An entry keeps the id it names, or else the one at its position if no other entry names that.
/// So sending the same list again changes nothing, with or without ids.
pub(super) fn stable_ids<'a>(old: &[&'a str], given: impl Iterator<Item = Option<&'a str>>) -> Vec<String> {
    let mut free: HashSet<&str> = old.iter().copied().collect();
    let named: Vec<_> = given.map(|id| id.filter(|id| free.remove(id))).collect();
    let at = |index: usize| old.get(index).copied().filter(|id| free.contains(id));
    named
        .iter()
        .enumerate()
        .map(|(index, id)| id.or(at(index)).map_or_else(secret::id, str::to_owned))
        .collect()
}

pub(super) fn clean_picture(picture: &Picture) -> Result<Picture> {
    Ok(Picture { image: picture.image.clone(), alt: text::line("alt", &picture.alt, MAX_SUMMARY)? })
}

fn clean_named_picture(picture: &NamedPicture) -> Result<NamedPicture> {
    Ok(NamedPicture {
        name: text::required_line("name", &picture.name, MAX_TITLE)?,
        image: picture.image.clone(),
        alt: text::line("alt", &picture.alt, MAX_SUMMARY)?,
    })
}

fn clean_series(series: &Series) -> Result<Series> {
    if !(0..=999).contains(&series.position) {
        return Err(Error::invalid("series.position", Problem::OutOfRange(0, 999)));
    }
    Ok(Series {
        name: text::required_line("series.name", &series.name, MAX_LABEL)?,
        position: series.position,
    })
}

fn clean_language(tag: &str) -> Result<String> {
    let tag = tag.trim().to_lowercase();
    let is_tag = tag.len() <= 20
        && tag.split('-').all(|part| {
            (2..=8).contains(&part.len()) && part.bytes().all(|byte| byte.is_ascii_alphanumeric())
        });
    if tag.is_empty() || is_tag { Ok(tag) } else { Err(Error::invalid("language", Problem::BadLanguage)) }
}

fn clean_field(field: &CustomField) -> Result<CustomField> {
    Ok(CustomField {
        label: text::required_line("fields.label", &field.label, MAX_LABEL)?,
        value: text::block("fields.value", &field.value, MAX_SUMMARY)?,
        secrecy: field.secrecy.clone(),
    })
}
/// A comma parts tags, as it does where they are typed.
fn clean_tags(tags: &[String]) -> Result<Vec<String>> {
    let mut seen = HashSet::new();
    let mut clean = tags
        .iter()
        .flat_map(|tag| tag.split(','))
        .map(|tag| text::line("tags", tag, MAX_LABEL))
        .collect::<Result<Vec<_>>>()?;
    clean.retain(|tag| !tag.is_empty() && seen.insert(tag.to_lowercase()));
    text::at_most("tags", clean.len(), Outline::MAX_TAGS)?;
    Ok(clean)
}
