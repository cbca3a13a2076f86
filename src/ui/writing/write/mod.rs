//! The text itself: one chapter of a story at a time, or the whole of a world or an entity. It is a plain
//! form, over which `editor.ts` puts the editor.

mod chapters;
mod editor;
mod margin;
mod panels;
pub mod requests;
pub(super) mod tools;

use chapters::ChapterEntry;
pub use editor::WriteStep;
use margin::Notes;

use crate::ui::prelude::*;

#[serializable]
pub struct WriteView {
    chapters: Vec<ChapterEntry>,
    notes: Notes,
    has_history: bool,
    /// These say who knows each secret in the open chapter.
    secret_labels: Vec<String>,
    /// The writer left off here.
    caret: Option<[u32; 2]>,
    language: String,
}

impl WriteView {
    pub async fn load(visit: &Visit, item: &FullItem, open: &str) -> Result<Self> {
        let threads = margin::open_threads(visit, item).await?;
        let known_by = secrets::reveals_on(&visit.app, &item.view).await?;
        let secrets = item
            .view
            .outline
            .chapters
            .iter()
            .filter(|chapter| chapter.id == open)
            .flat_map(|chapter| &chapter.secrets);
        let place = writing_progress::place(&visit.app, visit.actor()?, &item.view.id).await?;
        Ok(Self {
            caret: place.caret.filter(|_| place.chapter == open),
            language: item.view.outline.language.clone(),
            secret_labels: secrets.map(|secret| who_knows(&item.view, &known_by, &secret.id)).collect(),
            chapters: item
                .view
                .outline
                .chapters
                .iter()
                .map(|chapter| ChapterEntry::of(chapter, margin::threads_in(&threads, &chapter.id).count()))
                .collect(),
            notes: Notes::load(visit, item, &threads, open).await?,
            has_history: item.view.can(Action::ReadHistory),
        })
    }
}

pub fn values(item: &FullItem, chapter: Option<&str>) -> Fields {
    let chapters = &item.view.outline.chapters;
    let index = chapters.iter().position(|candidate| Some(candidate.id.as_str()) == chapter).unwrap_or(0);
    let Some((chapter, text)) = chapters.get(index).zip(item.texts.get(index)) else {
        // The first chapter takes its item's id, so that every tab and every retry means the same one.
        return fields!(chapter = item.view.id, base = "", base_title = "");
    };
    fields!(
        chapter = chapter.id,
        "chapters.title" = chapter.title,
        content = chapter.for_editing(text.clone()),
        base = chapter.written_hash(),
        base_title = chapter.title,
    )
}
