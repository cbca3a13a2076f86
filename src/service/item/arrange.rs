//! Adding, removing, splitting, holding and moving a story's chapters from the editor.

use serde::{Deserialize, Serialize};

use super::overtaken::{require_chapter_as_shown, require_order_as_shown};
use super::room::settle_item;
use super::{
    BasicsChanges, ChapterDetails, ChapterEdit, ChapterInput, ChapterSave, ItemChanges, current_chapter,
    save, save_chapter,
};
use crate::domain::{Actor, Error, Kind, Result, secrets};
use crate::service::{App, ItemView};

/// Programs send these variants' names in JSON, so they never change.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[allow(clippy::enum_variant_names)]
pub(crate) enum ChapterIntent {
    OpenChapter(String),
    AddChapter,
    RemoveChapter,
    SplitChapter,
    HoldChapter(bool),
    MoveChapter { later: bool },
}

/// This is what the writer asks for, besides saving the open chapter.
pub(crate) struct Arrangement<'a> {
    pub intent: Option<&'a ChapterIntent>,
    /// A split needs the text before the cursor and the text after it.
    pub halves: Option<(String, String)>,
    /// A move needs the revision whose chapters the page listed.
    pub listed: Option<i64>,
    /// The editor has saved the text through its room, so the form holds none.
    pub is_saved: bool,
}

/// The typed text is saved first, so that it reaches the history even if its chapter is then removed.
pub(crate) async fn save_and_arrange(
    app: &App,
    actor: &Actor,
    story: &ItemView,
    typed: &ChapterSave,
    Arrangement { intent, halves, listed, is_saved }: Arrangement<'_>,
) -> Result<()> {
    use ChapterIntent::*;

    match (intent, listed) {
        (Some(MoveChapter { .. }), Some(listed)) => {
            require_order_as_shown(app, actor, &story.id, listed).await?
        }
        (Some(RemoveChapter | SplitChapter | HoldChapter(_)), _) => {
            require_chapter_as_shown(app, actor, &story.id, typed).await?;
        }
        _ => {}
    }
    let typed = &match is_saved {
        true if matches!(intent, None | Some(OpenChapter(_))) => return Ok(()),
        true => as_saved(app, actor, story, &typed.chapter).await?,
        false => typed.clone(),
    };
    let saved = save_chapter(app, actor, &story.id, typed).await?;
    let id = saved.chapter.id.clone();
    let with_text = |text| {
        ChapterEdit::Put(ChapterInput {
            id: Some(id.clone()),
            title: saved.chapter.title.clone(),
            text,
            ..ChapterInput::default()
        })
    };
    let chapters = match (intent, halves) {
        _ if story.kind() != Kind::Story => return Ok(()),
        (Some(AddChapter), _) if story.outline.chapters.is_empty() => {
            vec![with_text(typed.text.clone()), ChapterEdit::Put(ChapterInput::default())]
        }
        (Some(AddChapter), _) => vec![next_chapter(story)],
        (Some(HoldChapter(held)), _) => {
            // A story's first chapter is stored only once something is typed in it.
            let unstored = (story.outline.chapters.is_empty() && saved.revision == story.revision)
                .then(|| with_text(typed.text.clone()));
            return hold_chapter(app, actor, story, unstored, &id, *held).await;
        }
        (Some(MoveChapter { later }), _) => vec![ChapterEdit::Move { id, later: *later }],
        (Some(RemoveChapter), _) => vec![ChapterEdit::Remove(id)],
        (Some(SplitChapter), _) if saved.sent != *saved.chapter.written_hash() => {
            return Err(Error::EditConflict { current_revision: saved.revision });
        }
        (Some(SplitChapter), Some((first, text))) => vec![
            with_text(secrets::closed(&first)),
            ChapterEdit::InsertAfter(
                id.clone(),
                ChapterInput {
                    text: if secrets::is_unclosed(&first) { format!(":::secret\n\n{text}") } else { text },
                    details: ChapterDetails::holding(saved.chapter.held),
                    ..ChapterInput::default()
                },
            ),
        ],
        _ => return Ok(()),
    };
    let changes = ItemChanges::since(Some(saved.revision), chapters);
    save(app, actor, &story.id, changes).await.map(drop)
}

/// Returns a save that changes nothing.
async fn as_saved(app: &App, actor: &Actor, story: &ItemView, id: &str) -> Result<ChapterSave> {
    settle_item(app, &story.id).await?;
    let (base, title, text) = match current_chapter(app, actor, &story.id, id).await {
        Ok(current) => (current.chapter.written_hash().clone(), current.chapter.title, current.text),
        Err(Error::NotFound) => Default::default(),
        Err(refusal) => return Err(refusal),
    };
    Ok(ChapterSave { chapter: id.to_owned(), base_title: title.clone(), title, text, base, over: None })
}

/// A chapter that is added during review, or after a held one, is held too.
pub(crate) fn next_chapter(story: &ItemView) -> ChapterEdit {
    let held = story.writes_held_only || story.outline.chapters.last().is_some_and(|last| last.held);
    ChapterEdit::Put(ChapterInput { details: ChapterDetails::holding(held), ..ChapterInput::default() })
}

/// Holding a chapter also marks its story as ongoing. The edit `first` is applied beforehand.
pub(crate) async fn hold_chapter(
    app: &App,
    actor: &Actor,
    story: &ItemView,
    first: Option<ChapterEdit>,
    chapter: &str,
    held: bool,
) -> Result<()> {
    let chapters = first
        .into_iter()
        .chain([ChapterEdit::Describe(chapter.to_owned(), ChapterDetails::holding(held))])
        .collect();
    let changes = ItemChanges {
        chapters,
        basics: BasicsChanges { ongoing: held.then_some(true), ..Default::default() },
        ..Default::default()
    };
    save(app, actor, &story.id, changes).await.map(drop)
}
