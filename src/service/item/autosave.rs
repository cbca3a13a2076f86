//! Saving one chapter whole, as a form without JavaScript does. It names the text that it began from, not a revision,
//! so what others have done to other chapters or paragraphs is no conflict.

use std::collections::BTreeSet;

use super::chapters::Draft;
use super::removed::RemovedChapter;
use super::room::settle_item;
use super::save::{add_revision, keep_refused, working_outline};
use super::{ChapterEdit, ChapterInput, ItemChanges};
use crate::content::links;
use crate::content::merge::{self, Merged};
use crate::domain::{Action, Actor, Chapter, Error, ItemId, Kind, Outline, Prefer, Problem, Result};
use crate::service::PageRequest;
use crate::service::change::Change;
use crate::service::{App, concealed, reading};
use crate::store::{Conn, revisions};

#[derive(Clone, Debug)]
pub struct ChapterSave {
    pub chapter: String,
    pub title: String,
    pub text: String,
    /// This is the hash of the text that the writer began from. It is empty for a new chapter.
    pub base: String,
    pub base_title: String,
    /// This is the hash of a conflicting text that the writer has been shown, and may overwrite.
    pub over: Option<String>,
}

#[derive(Clone, Debug)]
pub struct SavedChapter {
    /// This is the hash of the text as it was sent, which can be the next save's `base`.
    pub sent: String,
    /// This differs from what was sent if someone else's changes were merged in.
    pub chapter: Chapter,
    pub revision: i64,
    pub words_in_all: usize,
}

pub async fn save_chapter(app: &App, actor: &Actor, id: &ItemId, save: &ChapterSave) -> Result<SavedChapter> {
    settle_item(app, id).await?;
    let mut tx = app.db.write_beside(&[&id.0]).await?;
    let mut change = Change::for_writing(&mut tx, actor, id).await?;
    let (kind, mut revision) = (change.item.kind(), change.item.working.revision);
    let outline = working_outline(change.tx, &change.item).await?.knowing(&change.known());
    if outline.ink.is_some() {
        return Err(Error::invalid("content", Problem::Contradicts("script")));
    }
    let current = chapter_in(&outline, kind, &save.chapter);
    let removed = RemovedChapter::find(change.tx, id, kind, &outline, &save.chapter).await?;
    require_writable(&change, current.or(removed.as_ref().map(|removed| &removed.chapter)))?;
    let put = |title: &str, text: &str| {
        let input = ChapterInput {
            id: Some(current.map_or(&save.chapter, |chapter| &chapter.id).clone()),
            title: title.to_owned(),
            text: text.to_owned(),
            ..ChapterInput::default()
        };
        let mut draft = ItemChanges::from(vec![ChapterEdit::Put(input)]).applied_to(&outline, kind)?;
        removed.iter().for_each(|removed| removed.put_back_in(&mut draft.outline));
        let chapter =
            chapter_in(&draft.outline, kind, &save.chapter).or(draft.outline.chapters.last()).cloned();
        Ok::<(Draft, Chapter), Error>((draft, chapter.ok_or(Error::Internal)?))
    };
    let (mut draft, mut chapter) = put(&save.title, &unmasked(change.tx, id, "", &save.text).await?)?;
    let sent = chapter.written_hash().clone();

    if let Some(theirs) =
        current.filter(|theirs| (theirs.written_hash(), &theirs.title) != (&save.base, &save.base_title))
    {
        // The next save may begin from what was sent, so that is stored as well.
        revisions::add_texts(change.tx, id, &draft.texts_by_hash).await?;
        let merged = merge_stored(change.tx, id, [&save.base, &sent, theirs.written_hash()]).await?;
        let titles_clash = chapter.title != save.base_title
            && theirs.title != save.base_title
            && theirs.title != chapter.title;
        if (merged.has_conflict || titles_clash) && save.over.as_ref() != Some(theirs.written_hash()) {
            drop(tx);
            keep_refused(app, actor, id, revision, Some(draft)).await?;
            return Err(Error::EditConflict { current_revision: revision });
        }
        (draft, chapter) =
            put(if chapter.title == save.base_title { &theirs.title } else { &chapter.title }, &merged.text)?;
    }

    let words_in_all = draft.outline.words();
    let is_untouched = current.is_none()
        && chapter.title == save.base_title
        && (sent == save.base || (save.base.is_empty() && save.text.is_empty()));
    if draft.outline != outline && !is_untouched {
        if let Some(removed) = &removed {
            removed.restore_unknown_secrets(&mut change).await?;
        }
        add_revision(&mut change, draft).await?;
        revision = change.item.working.revision;
        change.is_autosave = true;
        change.save().await?;
        super::room::wake(&mut tx, id, kind, &chapter.id).await?;
    }
    tx.commit().await?;
    Ok(SavedChapter { sent, chapter, revision, words_in_all })
}

/// This is a chapter as currently saved, to show beside what a writer has typed.
#[derive(Clone, Debug)]
pub struct CurrentChapter {
    pub chapter: Chapter,
    pub text: String,
}

pub async fn current_chapter(app: &App, actor: &Actor, id: &ItemId, chapter: &str) -> Result<CurrentChapter> {
    let item = reading::summary(app, Some(actor), id, Prefer::Working).await?;
    let chapter = chapter_in(&item.outline, item.kind(), chapter).ok_or(Error::NotFound)?.clone();
    let text =
        concealed::texts(&mut app.db.read().await?, Some(actor), &item, std::slice::from_ref(&chapter))
            .await?
            .concat();
    Ok(CurrentChapter { text: chapter.for_editing(text), chapter })
}

/// Turns masks back into ids. `live` is the text as it stands. Recent revisions are searched too, since a writer may cut
/// a masked link and paste it back several saves later.
pub(super) async fn unmasked(conn: &mut Conn, id: &ItemId, live: &str, text: &str) -> Result<String> {
    let has_masks = |text: &str| text.contains("s/_") || text.contains("s/\\_");
    let swapped = |text: &str, targets: Vec<ItemId>| {
        links::swap_ids(text, &targets.into_iter().map(|target| (links::mask(&target), target.0)).collect())
    };
    if !has_masks(text) {
        return Ok(text.to_owned());
    }
    let text = swapped(text, [links::items_in(live), links::items_spelled_out(live)].concat());
    if !has_masks(&text) {
        return Ok(text);
    }
    let recent = revisions::history(conn, id, &PageRequest::first(PageRequest::MAX_LIMIT)).await?.items;
    let targets: BTreeSet<_> = recent.iter().flat_map(|save| save.outline.mentions()).collect();
    Ok(swapped(&text, targets.into_iter().cloned().collect()))
}

/// While a story is in review, only its held chapters are writable.
pub(super) fn require_writable(change: &Change<'_>, chapter: Option<&Chapter>) -> Result<()> {
    match chapter.is_some_and(|chapter| chapter.held) {
        true => change.situation().authorize_writing(),
        false => change.situation().authorize(Action::Edit),
    }
}

/// A world or an entity has one text, whatever its id.
pub(super) fn chapter_in<'a>(outline: &'a Outline, kind: Kind, id: &str) -> Option<&'a Chapter> {
    outline.chapters.iter().find(|chapter| chapter.id == id || kind != Kind::Story)
}

async fn merge_stored(conn: &mut Conn, id: &ItemId, hashes: [&String; 3]) -> Result<Merged> {
    let mut texts = <[String; 3]>::default();
    for (text, hash) in texts.iter_mut().zip(hashes) {
        *text = revisions::text_of_each(conn, &[(id, hash)]).await?.remove(id).unwrap_or_default();
    }
    let [base, mine, theirs] = texts;
    Ok(merge::merge(&base, &mine, &theirs))
}
