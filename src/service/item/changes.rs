//! What a save asks for, and the outline that it leads to.

use std::collections::{HashMap, HashSet};

use crate::content::{ink, secret, words};
use crate::domain::text::{self, MAX_CHAPTER, MAX_LABEL, MAX_NOTE, MAX_SUMMARY, MAX_TITLE};
use crate::domain::{Chapter, CustomField, Error, Event, Ink, ItemId, Kind, Outline, Problem, Result};

/// What is `None` or empty stays as it is.
#[derive(Clone, Debug, Default)]
pub struct Changes {
    /// The revision that the writer began from.
    pub revision: Option<i64>,
    pub title: Option<String>,
    pub summary: Option<String>,
    pub genre: Option<String>,
    pub world_id: Option<ItemId>,
    pub time_index: Option<Option<i64>>,
    pub tags: Option<Vec<String>>,
    pub chapters: Vec<ChapterEdit>,
    pub cast: Option<Vec<ItemId>>,
    pub events: Option<Vec<EventInput>>,
    pub new_event: Option<EventInput>,
    pub fields: Option<Vec<CustomField>>,
    pub container_id: Option<Option<ItemId>>,
    pub other_worlds: Option<Vec<ItemId>>,
    pub closed: Option<bool>,
    pub allow_forks: Option<bool>,
    pub public: Option<bool>,
    /// Goes with `public`: a note to the editors, or why the item is unpublished.
    pub reason: Option<String>,
}

#[derive(Clone, Debug)]
pub enum ChapterEdit {
    /// The whole text, as one chapter.
    Body(String),
    ReplaceAll(Vec<ChapterInput>),
    /// Both at once, as when a fetched story is sent back: whichever was changed counts.
    Either {
        body: String,
        chapters: Vec<ChapterInput>,
    },
    /// Replaces the chapter with this id, or adds it at the end.
    Put(ChapterInput),
    Remove(String),
    /// Makes the story interactive. Any other edit makes it prose.
    Script {
        source: String,
        compiles: bool,
    },
    Move {
        id: String,
        later: bool,
    },
}

#[derive(Clone, Debug, Default)]
pub struct ChapterInput {
    pub id: Option<String>,
    pub title: String,
    pub text: String,
}

#[derive(Clone, Debug, Default)]
pub struct EventInput {
    pub id: Option<String>,
    pub title: String,
    pub text: String,
    pub time_index: Option<i64>,
    pub secret: bool,
}

/// An outline, with the texts it names that may not be stored yet.
pub(super) struct Draft {
    pub outline: Outline,
    pub texts_by_hash: HashMap<String, String>,
}

impl Changes {
    pub fn touches_text(&self) -> bool {
        let lines = [&self.title, &self.summary, &self.genre];
        lines.iter().any(|line| line.is_some())
            || self.world_id.is_some()
            || self.time_index.is_some()
            || self.tags.is_some()
            || !self.chapters.is_empty()
            || self.cast.is_some()
            || self.events.is_some()
            || self.new_event.is_some()
            || self.fields.is_some()
            || self.container_id.is_some()
            || self.other_worlds.is_some()
    }

    /// Everything but the cast and further worlds, which depend on what the writer can see.
    pub(super) fn applied_to(&self, base: &Outline, kind: Kind) -> Result<Draft> {
        let mut draft = Draft { outline: base.clone(), texts_by_hash: HashMap::new() };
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
                events.iter().zip(ids).map(|(event, id)| event.clean(id)).collect::<Result<_>>()?;
        }
        if let Some(event) = &self.new_event {
            outline.events.push(event.clean(event.id.clone().unwrap_or_else(secret::id))?);
        }
        outline.world_id = self.world_id.clone().or(outline.world_id.take());
        outline.container_id = self.container_id.clone().unwrap_or(outline.container_id.take());
        if let Some(fields) = &self.fields {
            text::at_most("fields", fields.len(), Outline::MAX_FIELDS)?;
            outline.fields = fields.iter().map(clean_field).collect::<Result<_>>()?;
        }
        outline.time_index = self.time_index.unwrap_or(outline.time_index);
        for edit in &self.chapters {
            draft.edit_chapters(edit)?;
        }
        text::at_most("events", draft.outline.events.len(), Outline::MAX_EVENTS)?;
        text::at_most("chapters", draft.outline.chapters.len(), Outline::MAX_CHAPTERS)?;
        Ok(draft)
    }
}

impl ChapterEdit {
    pub(super) fn one_of(
        body: &str,
        chapters: &[ChapterInput],
        fetched: &Outline,
        previous: Option<&Outline>,
    ) -> Result<Self> {
        let (as_body, as_list) = (Self::Body(body.to_owned()), Self::ReplaceAll(chapters.to_vec()));
        let outcome = |edit: &Self| {
            let mut draft = Draft { outline: fetched.clone(), texts_by_hash: HashMap::new() };
            draft.edit_chapters(edit).map(|()| draft.outline.chapters)
        };
        let (by_body, by_list) = (outcome(&as_body)?, outcome(&as_list)?);
        let same_words = |one: &[Chapter], other: &[Chapter]| {
            one.iter().map(|chapter| &chapter.text_hash).eq(other.iter().map(|chapter| &chapter.text_hash))
        };
        let is_left_over = |edited: &[Chapter]| {
            previous.is_some_and(|previous| !edited.is_empty() && same_words(edited, &previous.chapters))
        };
        if same_words(&by_body, &by_list) || (by_body == fetched.chapters && !is_left_over(&by_list)) {
            Ok(as_list)
        } else if by_list == fetched.chapters && !is_left_over(&by_body) {
            Ok(as_body)
        } else {
            Err(Error::invalid("content", Problem::Contradicts("chapters")))
        }
    }
}
impl Draft {
    fn edit_chapters(&mut self, edit: &ChapterEdit) -> Result<()> {
        let was = self.outline.ink.take();
        if was.is_some() != matches!(edit, ChapterEdit::Script { .. }) {
            self.outline.chapters.clear();
        }
        let mut chapters = self.outline.chapters.clone();
        let position = |id: &str| self.outline.chapters.iter().position(|chapter| chapter.id == id);
        match edit {
            ChapterEdit::Body(body) => chapters = self.as_one_chapter(body)?,
            ChapterEdit::ReplaceAll(inputs) => chapters = self.as_chapters(inputs)?,
            ChapterEdit::Either { body, chapters: inputs } => {
                return self.edit_chapters(&ChapterEdit::one_of(body, inputs, &self.outline, None)?);
            }
            ChapterEdit::Put(input) => match input.id.as_deref().and_then(position) {
                Some(index) => {
                    chapters[index] = self.chapter(chapters[index].id.clone(), &input.title, &input.text)?
                }
                None => chapters.push(self.chapter(secret::id(), &input.title, &input.text)?),
            },
            ChapterEdit::Script { source, compiles } => {
                let (words, text_hash) = (words::count(&ink::source::prose(source)), secret::digest(source));
                // A busy machine can fail to compile in time what it has compiled before.
                let compiled_before = was.is_some_and(|was| was.compiles)
                    && chapters.iter().any(|old| old.text_hash == text_hash);
                self.outline.ink = Some(Ink { compiles: *compiles || compiled_before, words });
                self.texts_by_hash.insert(text_hash.clone(), source.clone());
                chapters = vec![Chapter { id: "script".to_owned(), title: String::new(), text_hash, words }];
            }
            ChapterEdit::Remove(id) => chapters.retain(|chapter| chapter.id != *id),
            ChapterEdit::Move { id, later } => {
                if let Some(from) = position(id) {
                    let to = if *later { (from + 1).min(chapters.len() - 1) } else { from.saturating_sub(1) };
                    chapters.swap(from, to);
                }
            }
        }
        self.outline.chapters = chapters;
        Ok(())
    }

    fn as_one_chapter(&mut self, body: &str) -> Result<Vec<Chapter>> {
        let (id, title) = match self.outline.chapters.as_slice() {
            [] if body.is_empty() => return Ok(Vec::new()),
            [only] => (only.id.clone(), only.title.clone()),
            _ => (secret::id(), String::new()),
        };
        Ok(vec![self.chapter(id, &title, body)?])
    }

    fn as_chapters(&mut self, inputs: &[ChapterInput]) -> Result<Vec<Chapter>> {
        text::at_most("chapters", inputs.len(), Outline::MAX_CHAPTERS)?;
        let old_ids: Vec<_> = self.outline.chapters.iter().map(|chapter| chapter.id.as_str()).collect();
        let ids = stable_ids(&old_ids, inputs.iter().map(|input| input.id.as_deref()));
        inputs.iter().zip(ids).map(|(input, id)| self.chapter(id, &input.title, &input.text)).collect()
    }

    fn chapter(&mut self, id: String, title: &str, body: &str) -> Result<Chapter> {
        let title = text::line("chapters.title", title, MAX_TITLE)?;
        let body = text::block("content", body, MAX_CHAPTER)?;
        let text_hash = secret::digest(&body);
        let words = match self.outline.chapters.iter().find(|stored| stored.text_hash == text_hash) {
            Some(stored) => stored.words,
            None => {
                let words = words::in_markdown(&body);
                self.texts_by_hash.insert(text_hash.clone(), body);
                words
            }
        };
        Ok(Chapter { id, title, text_hash, words })
    }
}

impl EventInput {
    fn clean(&self, id: String) -> Result<Event> {
        Ok(Event {
            id,
            title: text::required_line("events.title", &self.title, MAX_TITLE)?,
            text: text::block("events.description", &self.text, MAX_NOTE)?,
            time_index: self.time_index,
            secret: self.secret,
        })
    }
}

/// An entry keeps the id it names, or else the one at its position if no other entry names that.
/// So sending the same list again changes nothing, with or without ids.
fn stable_ids<'a>(old: &[&'a str], given: impl Iterator<Item = Option<&'a str>>) -> Vec<String> {
    let mut free: HashSet<&str> = old.iter().copied().collect();
    let named: Vec<_> = given.map(|id| id.filter(|id| free.remove(id))).collect();
    let at = |index: usize| old.get(index).copied().filter(|id| free.contains(id));
    named
        .iter()
        .enumerate()
        .map(|(index, id)| id.or(at(index)).map_or_else(secret::id, str::to_owned))
        .collect()
}

fn clean_field(field: &CustomField) -> Result<CustomField> {
    Ok(CustomField {
        label: text::required_line("fields.label", &field.label, MAX_LABEL)?,
        value: text::block("fields.value", &field.value, MAX_SUMMARY)?,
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
