//! A room, together with the saved text that it changes.

use super::super::autosave::{chapter_in, require_writable};
use super::super::save::working_outline;
use crate::content::secret;
use crate::domain::{
    Actor, Chapter, Error, ItemId, Kind, Known, Outline, Problem, Result, UserId, WrongState,
};
use crate::service::change::Change;
use crate::service::{ItemView, concealed, now};
use crate::store::rooms::{self, Room};
use crate::store::{Conn, Tx, revisions};

const SCRIPT: &str = "script";

pub(super) struct OpenText {
    pub name: String,
    pub outline: Outline,
    /// This is `None` until the chapter is first saved, and after it is removed.
    pub chapter: Option<Chapter>,
    pub saved: String,
    pub room: Room,
}

/// Anyone who may not read every secret gets a room of their own, and exchanges changes only through revisions.
fn room_name(kind: Kind, chapter: &str, known: &Known, actor: &Actor) -> String {
    let part = if kind == Kind::Story { chapter } else { "text" };
    if *known == Known::All { part.to_owned() } else { format!("{part} {}", actor.id) }
}

pub(super) fn chapter_of(room_name: &str) -> &str {
    room_name.split(' ').next().unwrap_or_default()
}

/// Signals the editors that are open on a chapter to ask what has changed.
pub(in crate::service::item) async fn wake(
    tx: &mut Tx,
    id: &ItemId,
    kind: Kind,
    chapter: &str,
) -> Result<()> {
    let room = rooms::find(tx, id, if kind == Kind::Story { chapter } else { "text" }).await?;
    room.present(now()).for_each(|seat| tx.concerns.typist(&seat.user));
    Ok(())
}

/// Returns someone other than `actor` who has typed words in the chapter that are not in a revision yet.
pub(in crate::service::item) async fn other_typist(
    conn: &mut Conn,
    actor: &Actor,
    id: &ItemId,
    chapter: &str,
) -> Result<Option<UserId>> {
    let unsettled = rooms::unsettled(conn, Some(id), i64::MAX).await?;
    for (_, name) in unsettled.iter().filter(|(_, name)| chapter_of(name) == chapter) {
        let room = rooms::find(conn, id, name).await?;
        if let Some(typist) = room.pending.authors().into_iter().find(|&author| *author != actor.id) {
            return Ok(Some(typist.clone()));
        }
    }
    Ok(None)
}

impl OpenText {
    pub async fn for_change(change: &mut Change<'_>, chapter: &str) -> Result<Self> {
        change.situation().authorize_writing()?;
        let (id, kind, known) = (change.item.id.clone(), change.item.kind(), change.known());
        let outline = working_outline(change.tx, &change.item).await?.knowing(&known);
        require_writable(change, outline.chapter(chapter))?;
        let name = room_name(kind, chapter, &known, change.actor);
        let room = rooms::find(change.tx, &id, &name).await?;
        Self::open(change.tx, &id, kind, outline, change.item.working.revision, name, room).await
    }

    /// Takes no lock, so it returns `None` if the room has moved on since `item` was read.
    pub async fn as_viewed(
        conn: &mut Conn,
        actor: &Actor,
        item: &ItemView,
        chapter: &str,
    ) -> Result<Option<Self>> {
        let name = room_name(item.kind(), chapter, &item.known, actor);
        let room = rooms::find(conn, &item.id, &name).await?;
        if room.revision > item.revision {
            return Ok(None);
        }
        let outline = item.outline.clone().knowing(&item.known);
        Self::open(conn, &item.id, item.kind(), outline, item.revision, name, room).await.map(Some)
    }

    async fn open(
        conn: &mut Conn,
        id: &ItemId,
        kind: Kind,
        outline: Outline,
        revision: i64,
        name: String,
        mut room: Room,
    ) -> Result<Self> {
        let part = chapter_of(&name);
        if outline.twine.is_some() {
            return Err(WrongState::TwineOnly.into());
        }
        if outline.ink.is_some() != (part == SCRIPT) {
            return Err(Error::invalid("content", Problem::Contradicts("script")));
        }
        let chapter = chapter_in(&outline, kind, part).cloned();
        let saved = match &chapter {
            Some(chapter) => {
                let text = revisions::written_texts(conn, id, std::slice::from_ref(chapter)).await?.concat();
                if outline.ink.is_some() { text } else { chapter.for_editing(text) }
            }
            None if kind == Kind::Story && !secret::is_id(part) => return Err(Error::NotFound),
            None => String::new(),
        };
        let hash = secret::digest(&saved);
        if room.saved != hash && !room.pending.is_empty() {
            let old =
                revisions::text_of_each(conn, &[(id, &room.saved)]).await?.remove(id).unwrap_or_default();
            room.pending = match chapter {
                Some(_) => room.pending.moved(&old, &saved),
                // Words typed in a chapter as it is removed bring all of it back.
                None => room.pending.made_whole(&old),
            };
        }
        (room.saved, room.revision) = (hash, revision);
        Ok(Self { name, outline, chapter, saved, room })
    }

    pub fn is_blank(&self) -> bool {
        self.chapter.is_none() && self.room.pending.is_empty()
    }

    pub fn text(&self) -> String {
        self.room.pending.text(&self.saved)
    }

    /// Returns the text with a mask in each link whose target this person cannot see.
    pub async fn text_for(&self, conn: &mut Conn, actor: &Actor, item: &ItemView) -> Result<String> {
        let mut texts = [self.text()];
        if self.outline.ink.is_none() {
            concealed::conceal(conn, Some(actor), item, &mut texts).await?;
        }
        let [text] = texts;
        Ok(text)
    }

    /// Stores the room, and signals everyone in it but `seat`.
    pub async fn store(&self, tx: &mut Tx, id: &ItemId, seat: Option<&str>) -> Result<()> {
        let is_stored =
            self.chapter.as_ref().is_some_and(|chapter| *chapter.written_hash() == self.room.saved);
        if !is_stored && !self.room.pending.is_empty() {
            revisions::add_texts(tx, id, &[(self.room.saved.clone(), self.saved.clone())].into()).await?;
        }
        for other in self.room.present(now()).filter(|other| Some(other.id.as_str()) != seat) {
            tx.concerns.typist(&other.user);
        }
        rooms::put(tx, id, &self.name, &self.room, now()).await
    }
}
