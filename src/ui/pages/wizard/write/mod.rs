//! The text itself: one chapter of a story at a time, or the whole of a world or an entity. It is a plain
//! form, over which `editor.ts` puts the editor.

mod chapters;
mod desk;
mod margin;
pub mod requests;
mod tools;

pub use desk::page;
pub use margin::Margin;
pub use tools::indicator;

use super::step::{Intent, Step};
use crate::service::FullItem;
use crate::service::item::{self, Changes, ChapterEdit, ChapterInput, ChapterSave};
use crate::ui::prelude::*;

pub fn values(item: &FullItem, chapter: Option<&str>) -> Fields {
    let chapters = &item.view.outline.chapters;
    let index = chapters.iter().position(|candidate| Some(candidate.id.as_str()) == chapter).unwrap_or(0);
    let Some((chapter, text)) = chapters.get(index).zip(item.texts.get(index)) else {
        // The first chapter takes its item's id, so that every tab and every retry means the same one.
        return Fields::default().and("chapter", &item.view.id).and("base", "").and("base_title", "");
    };
    Fields::default()
        .and("chapter", &chapter.id)
        .and("chapters.title", &chapter.title)
        .and("content", text)
        .and("base", &chapter.text_hash)
        .and("base_title", &chapter.title)
}

fn typed_chapter(typed: &Fields) -> ChapterSave {
    ChapterSave {
        chapter: typed.text("chapter"),
        title: typed.owned("chapters.title").unwrap_or(typed.text("base_title")),
        text: typed.text("content"),
        base: typed.text("base"),
        base_title: typed.text("base_title"),
        over: typed.owned("over"),
    }
}

/// What was typed is a save of its own, so that it reaches the history even if its chapter is then removed.
pub async fn save(visit: &Visit, story: &ItemView, intent: &Intent, typed: &Fields) -> Result<()> {
    let (app, actor) = (&visit.app, visit.actor()?);
    let saved = item::save_chapter(app, actor, &story.id, &typed_chapter(typed)).await?;
    let (id, title) = (saved.chapter.id, saved.chapter.title);
    let with_text =
        |text| ChapterEdit::Put(ChapterInput { id: Some(id.clone()), title: title.clone(), text });
    let chapters = match intent {
        _ if story.kind() != Kind::Story => return Ok(()),
        Intent::AddChapter if story.outline.chapters.is_empty() => {
            vec![with_text(typed.text("content")), ChapterEdit::Put(ChapterInput::default())]
        }
        Intent::AddChapter => vec![ChapterEdit::Put(ChapterInput::default())],
        Intent::MoveChapter { later } => vec![ChapterEdit::Move { id, later: *later }],
        Intent::RemoveChapter => vec![ChapterEdit::Remove(id)],
        Intent::SplitChapter if saved.sent != saved.chapter.text_hash => {
            return Err(Error::EditConflict { current_revision: saved.revision });
        }
        Intent::SplitChapter => match typed.owned("first").zip(typed.owned("rest")) {
            Some((first, text)) => vec![
                with_text(first),
                ChapterEdit::InsertAfter(id.clone(), ChapterInput { text, ..ChapterInput::default() }),
            ],
            None => return Ok(()),
        },
        _ => return Ok(()),
    };
    item::save(
        app,
        actor,
        &story.id,
        Changes { revision: Some(saved.revision), chapters, ..Changes::default() },
    )
    .await
    .map(drop)
}

/// The same step again, on the chapter that the writer now means.
pub fn address_after(item: &ItemView, step: Step, intent: &Intent, typed: &Fields) -> String {
    let chapters = &item.outline.chapters;
    let typed_in = chapters.iter().position(|chapter| Some(chapter.id.as_str()) == typed.get("chapter"));
    let chapter = match intent {
        _ if step != Step::Write || item.kind() != Kind::Story || item.outline.ink.is_some() => None,
        Intent::OpenChapter(id) => chapters.iter().find(|chapter| chapter.id == *id),
        Intent::AddChapter => chapters.last(),
        _ => typed_in
            .and_then(|index| chapters.get(index + usize::from(*intent == Intent::SplitChapter)))
            .or(chapters.last()),
    };
    Fields::default()
        .and("chapter", chapter.map_or("", |chapter| &chapter.id))
        .at(&paths::edit(&item.id, step.name()))
}
