//! Edits to an outline's chapters.

use std::collections::{BTreeSet, HashMap};

use super::pairing::Pairing;
use crate::content::exchange::twine;
use crate::content::{ink, links, secret, secret_marks, words};
use crate::domain::text::{self, MAX_CHAPTER, MAX_TITLE};
use crate::domain::{
    Chapter, Error, Ink, ItemId, Outline, Problem, Result, SecretPassage, TwineFile, WrongState, secrets,
};

#[derive(Clone, Debug)]
pub enum ChapterEdit {
    /// Sets the whole text, as one chapter.
    Body(String),
    ReplaceAll(Vec<ChapterInput>),
    /// Holds both forms of the text, as when a fetched story is sent back. The one that was changed is used.
    Either {
        body: String,
        chapters: Vec<ChapterInput>,
    },
    /// Replaces the chapter with this id, or adds it at the end. One that follows a held chapter is held too.
    Put(ChapterInput),
    /// Adds a chapter after the one with this id.
    InsertAfter(String, ChapterInput),
    Remove(String),
    /// Changes the details of the chapter with this id.
    Describe(String, ChapterDetails),
    /// Makes the story interactive. Any other edit makes it prose.
    Script {
        source: String,
        compiles: bool,
    },
    Move {
        id: String,
        later: bool,
    },
    /// Makes the story a Twine game that is kept unconverted.
    Twine(twine::Kept),
}

#[derive(Clone, Debug, Default)]
pub struct ChapterInput {
    pub id: Option<String>,
    pub title: String,
    pub text: String,
    pub details: ChapterDetails,
}

/// A field that is `None` is left unchanged.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct ChapterDetails {
    pub held: Option<bool>,
    pub note_before: Option<String>,
    pub note_after: Option<String>,
}

impl ChapterDetails {
    pub fn holding(held: bool) -> Self {
        Self { held: Some(held), ..Self::default() }
    }

    pub fn of(chapter: &Chapter) -> Self {
        Self {
            held: Some(chapter.held),
            note_before: Some(chapter.note_before.clone()),
            note_after: Some(chapter.note_after.clone()),
        }
    }

    fn over(&self, chapter: Chapter) -> Result<Chapter> {
        let note = |field, given: &Option<String>, was| match given {
            Some(note) => text::block(field, note.trim(), Outline::MAX_CHAPTER_NOTE),
            None => Ok(was),
        };
        Ok(Chapter {
            held: self.held.unwrap_or(chapter.held),
            note_before: note("note_before", &self.note_before, chapter.note_before)?,
            note_after: note("note_after", &self.note_after, chapter.note_after)?,
            ..chapter
        })
    }
}

/// A draft is an outline, with those of its texts that may not be stored yet.
pub(super) struct Draft {
    pub outline: Outline,
    pub texts_by_hash: HashMap<String, String>,
    /// The outline named these items before any edit. One edit may remove a masked link, and the next put it back.
    maskable: Vec<ItemId>,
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
            let mut draft = Draft::of(fetched.clone());
            draft.edit_chapters(edit).map(|()| draft.outline.chapters)
        };
        let (by_body, by_list) = (outcome(&as_body)?, outcome(&as_list)?);
        let same_words = |one: &[Chapter], other: &[Chapter]| {
            one.iter().map(Chapter::written_hash).eq(other.iter().map(Chapter::written_hash))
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
    pub(super) fn of(outline: Outline) -> Self {
        Self { maskable: outline.mentions().cloned().collect(), outline, texts_by_hash: HashMap::new() }
    }

    pub(super) fn edit_chapters(&mut self, edit: &ChapterEdit) -> Result<()> {
        if let (Some(_), ChapterEdit::Script { source, .. }) = (&self.outline.twine, edit) {
            // A fetched game that is sent back holds its listing, which is not what is played.
            let is_listing = self.outline.text_hashes().next() == Some(&secret::digest(source));
            return if is_listing { Ok(()) } else { Err(WrongState::TwineOnly.into()) };
        }
        let was = self.outline.ink.take();
        self.outline.twine = None;
        if was.is_some() != matches!(edit, ChapterEdit::Script { .. } | ChapterEdit::Twine(_)) {
            self.outline.chapters.clear();
        }
        let mut chapters = self.outline.chapters.clone();
        let position = |id: &str| self.outline.position_of(id);
        match edit {
            ChapterEdit::Body(body) => chapters = self.as_one_chapter(body)?,
            ChapterEdit::ReplaceAll(inputs) => chapters = self.as_chapters(inputs)?,
            ChapterEdit::Either { body, chapters: inputs } => {
                return self.edit_chapters(&ChapterEdit::one_of(body, inputs, &self.outline, None)?);
            }
            ChapterEdit::Put(input) => match input.id.as_deref().and_then(position) {
                Some(index) => chapters[index] = self.given(chapters[index].id.clone(), input)?,
                None => {
                    // The editor chooses a new chapter's id, so that a save sent twice adds the chapter once.
                    let id = input.id.clone().filter(|id| secret::is_id(id)).unwrap_or_else(secret::id);
                    let follows_held = chapters.last().is_some_and(|last| last.held);
                    chapters.push(Chapter {
                        held: input.details.held.unwrap_or(follows_held),
                        ..self.given(id, input)?
                    });
                }
            },
            ChapterEdit::InsertAfter(id, input) => {
                let index = position(id).map_or(chapters.len(), |index| index + 1);
                chapters.insert(index, self.given(secret::id(), input)?);
            }
            ChapterEdit::Script { source, compiles } => {
                let (words, text_hash) = (words::count(&ink::source::prose(source)), secret::digest(source));
                // A busy machine can fail to compile in time what it has compiled before.
                let compiled_before = was.is_some_and(|was| was.compiles)
                    && chapters.iter().any(|old| old.text_hash == text_hash);
                self.outline.ink = Some(Ink { compiles: *compiles || compiled_before, words });
                chapters = self.as_script(source, words);
            }
            ChapterEdit::Twine(kept) => {
                let text_hash = secret::digest(&kept.file);
                self.texts_by_hash.insert(text_hash.clone(), kept.file.clone());
                self.outline.twine = Some(TwineFile { text_hash, format: kept.format.clone() });
                self.outline.ink = Some(Ink { compiles: true, words: kept.words });
                chapters = self.as_script(&kept.listing, kept.words);
            }
            ChapterEdit::Describe(id, details) => {
                let index = position(id).filter(|_| was.is_none()).ok_or(WrongState::ChapterGone)?;
                chapters[index] = details.over(chapters[index].clone())?;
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

    fn as_script(&mut self, source: &str, words: usize) -> Vec<Chapter> {
        let text_hash = secret::digest(source);
        self.texts_by_hash.insert(text_hash.clone(), source.to_owned());
        vec![Chapter { id: "script".to_owned(), text_hash, words, ..Chapter::default() }]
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
        let old = &self.outline.chapters;
        let hashes = Vec::from_iter(inputs.iter().map(|input| secret::digest(&input.text)));
        // Holds and release times go with the id, so a chapter that names none is known by its words or its title.
        let ids = Pairing::of(old.len(), inputs.len())
            .by(|was, is| Some(&old[was].id) == inputs[is].id.as_ref())
            .by(|was, is| *old[was].written_hash() == hashes[is] && old[was].title == inputs[is].title)
            .by(|was, is| *old[was].written_hash() == hashes[is] && old[was].words > 0)
            .by(|was, is| old[was].title == inputs[is].title && !old[was].title.is_empty())
            .by_place(false)
            .ids(|was| old[was].id.clone());
        inputs.iter().zip(ids).map(|(input, id)| self.given(id, input)).collect()
    }

    fn given(&mut self, id: String, input: &ChapterInput) -> Result<Chapter> {
        input.details.over(self.chapter(id, &input.title, &input.text)?)
    }

    /// Replacing a chapter's text leaves its details unchanged.
    fn with_details_kept(&self, chapter: Chapter) -> Result<Chapter> {
        ChapterDetails::of(self.outline.chapter(&chapter.id).unwrap_or(&Chapter::default())).over(chapter)
    }

    fn chapter(&mut self, id: String, title: &str, body: &str) -> Result<Chapter> {
        let title = text::line("chapters.title", title, MAX_TITLE)?;
        let body = links::unmask(&text::block("content", body, MAX_CHAPTER)?, &self.maskable);
        let whole = secret_marks::normalized(&body);
        let hashes = [secret::digest(&body), secret::digest(&whole)];
        // The editor is given a text without secrets with any lines that look like secret marks escaped.
        let unescaped = body.contains("\\:").then(|| secret::digest(&secrets::unescaped(&body)));
        let is_stored = |stored: &&Chapter| {
            hashes.contains(stored.written_hash())
                || Some(&stored.text_hash) == unescaped.as_ref().filter(|_| stored.whole_hash.is_none())
        };
        // A copy of a chapter with secrets is built afresh, so that its secrets get their own ids.
        match self
            .outline
            .chapters
            .iter()
            .filter(is_stored)
            .find(|stored| stored.id == id || stored.whole_hash.is_none())
        {
            Some(stored) => self.with_details_kept(Chapter { id, title, ..stored.clone() }),
            None => self.new_chapter(id, title, whole),
        }
    }

    /// A text with secrets is stored twice: whole, and without them.
    pub(super) fn new_chapter(&mut self, id: String, title: String, whole: String) -> Result<Chapter> {
        let linked = |text: &str| {
            Vec::from_iter(BTreeSet::from_iter(
                [links::items_in(text), links::items_spelled_out(text)].concat(),
            ))
        };
        let marked = secrets::marked(&whole).0;
        text::at_most("secrets", marked.len(), Outline::MAX_SECRETS)?;
        let passage = |(index, marked): (usize, &secrets::Marked)| SecretPassage {
            id: secret::id(),
            index,
            links: linked(marked.body),
            images: links::images_in(marked.body),
        };
        let open = secrets::without_secrets(&whole);
        let chapter = Chapter {
            id,
            title,
            text_hash: secret::digest(&open),
            words: words::in_markdown(&open),
            links: linked(&open),
            images: links::images_in(&open),
            whole_hash: (!marked.is_empty()).then(|| secret::digest(&whole)),
            secrets: marked.iter().enumerate().map(passage).collect(),
            ..Chapter::default()
        };
        text::at_most("links", chapter.all_links().count(), Outline::MAX_LINKS)?;
        self.texts_by_hash.insert(chapter.text_hash.clone(), open);
        self.texts_by_hash.extend(chapter.whole_hash.clone().map(|hash| (hash, whole)));
        self.with_details_kept(chapter)
    }
}
