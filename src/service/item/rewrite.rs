//! Changing many chapters in one revision, as a replacement throughout a book does.

use serde::{Deserialize, Serialize};

use super::{ChapterEdit, ChapterInput, ItemChanges, save};
use crate::content::merge::{Form, Keep, merge_keeping};
use crate::domain::{Action, Actor, Error, ItemId, NotAllowed, Prefer, Result};
use crate::service::{App, reading};

/// A colleague may save between the reading of the book and its writing.
const TRIES: usize = 4;

#[derive(Clone, Debug, Serialize)]
pub struct BookChapter {
    pub id: String,
    pub title: String,
    pub text: String,
}

#[derive(Clone, Debug, Deserialize)]
pub struct Rewritten {
    pub id: String,
    pub from: String,
    pub to: String,
}

/// Returns every chapter that is currently writable, as the editor would open it, and the revision.
pub async fn book(app: &App, actor: &Actor, id: &ItemId) -> Result<(Vec<BookChapter>, i64)> {
    let full = reading::open(app, Some(actor), id, Prefer::Working).await?;
    if !(full.view.can(Action::Edit) || full.view.writes_held_only) || full.view.outline.ink.is_some() {
        return Err(NotAllowed::ItemRole.into());
    }
    let chapters = full
        .view
        .outline
        .chapters
        .iter()
        .zip(&full.texts)
        .filter(|(chapter, _)| full.view.can_write(&chapter.id))
        .map(|(chapter, text)| BookChapter {
            id: chapter.id.clone(),
            title: chapter.title.clone(),
            text: chapter.for_editing(text.clone()),
        });
    Ok((chapters.collect(), full.view.revision))
}

/// Keeps whatever was written since `from`, so the same call with the texts swapped undoes the change.
pub async fn rewrite(app: &App, actor: &Actor, id: &ItemId, changes: &[Rewritten]) -> Result<()> {
    rewrite_with_titles(app, actor, id, changes, &[]).await.map(drop)
}

/// Returns how many passages were left as they are, because they have been changed too near a replacement.
pub(crate) async fn rewrite_with_titles(
    app: &App,
    actor: &Actor,
    id: &ItemId,
    texts: &[Rewritten],
    titles: &[Rewritten],
) -> Result<usize> {
    let mut tries = 1;
    loop {
        let (chapters, revision) = book(app, actor, id).await?;
        let mut left = 0;
        let mut rewritten = |changes: &[Rewritten], id: &str, now: &str| {
            let change = changes.iter().find(|change| change.id == id)?;
            let (text, clashes) =
                merge_keeping([&change.from, &change.to, now], Keep::Theirs, Form::Markdown);
            left += clashes.len();
            Some(text)
        };
        let put = |BookChapter { id, title, text }: BookChapter| {
            let text = rewritten(texts, &id, &text)?;
            let title = rewritten(titles, &id, &title).unwrap_or(title);
            Some(ChapterEdit::Put(ChapterInput { id: Some(id), title, text, ..ChapterInput::default() }))
        };
        let chapters = Vec::from_iter(chapters.into_iter().filter_map(put));
        match save(app, actor, id, ItemChanges::since(Some(revision), chapters)).await {
            Err(Error::EditConflict { .. }) if tries < TRIES => tries += 1,
            outcome => return outcome.map(|_| left),
        }
    }
}
