//! Typing in a chapter that someone has removed brings it back, to its place and as held as it was.

use super::chapters::Draft;
use super::save::{add_revision, working_outline};
use crate::content::secret;
use crate::domain::{Chapter, ItemId, Kind, Known, Outline, Result};
use crate::service::change::Change;
use crate::store::{Conn, revisions};

pub(super) struct RemovedChapter {
    pub chapter: Chapter,
    /// These are the ids of the chapters that came before it.
    earlier: Vec<String>,
}

impl RemovedChapter {
    /// Returns `None` if the story has the chapter, or never had it.
    pub async fn find(
        conn: &mut Conn,
        item: &ItemId,
        kind: Kind,
        now: &Outline,
        id: &str,
    ) -> Result<Option<Self>> {
        if kind != Kind::Story || now.chapter(id).is_some() || !secret::is_id(id) {
            return Ok(None);
        }
        let Some(outline) = revisions::last_outline_with(conn, item, id).await? else { return Ok(None) };
        Ok(outline.position_of(id).map(|index| Self {
            chapter: outline.chapters[index].clone(),
            earlier: outline.chapters[..index].iter().map(|chapter| chapter.id.clone()).collect(),
        }))
    }

    /// Returns the text that the chapter had, as this person's editor would have it.
    pub async fn text(&self, change: &mut Change<'_>) -> Result<String> {
        let chapter = self.chapter.clone().knowing(&change.known());
        let texts =
            revisions::written_texts(change.tx, &change.item.id, std::slice::from_ref(&chapter)).await?;
        Ok(chapter.for_editing(texts.concat()))
    }

    /// A writer who cannot see its secrets does not have them in their text, so it first comes back as it was.
    pub async fn restore_unknown_secrets(&self, change: &mut Change<'_>) -> Result<()> {
        if self.chapter.secrets.is_empty() || change.known() == Known::All {
            return Ok(());
        }
        let mut outline = working_outline(change.tx, &change.item).await?.knowing(&change.known());
        outline.chapters.push(self.chapter.clone());
        self.put_back_in(&mut outline);
        add_revision(change, Draft::of(outline)).await
    }

    /// `outline` has the chapter again, as a new one.
    pub fn put_back_in(&self, outline: &mut Outline) {
        let Some(index) = outline.position_of(&self.chapter.id) else { return };
        let Chapter { held, note_before, note_after, .. } = self.chapter.clone();
        let chapter = Chapter { held, note_before, note_after, ..outline.chapters.remove(index) };
        let place = outline.chapters.iter().rposition(|other| self.earlier.contains(&other.id));
        outline.chapters.insert(place.map_or(0, |place| place + 1), chapter);
        outline.ongoing |= held;
    }
}
