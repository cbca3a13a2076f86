//! A room, together with the saved text that it changes.

use super::super::autosave::{chapter_in, require_writable, unmasked};
use super::super::removed::RemovedChapter;
use super::super::save::working_outline;
use super::protocol::Exchange;
use super::seats::is_seated;
use crate::content::merge::Form;
use crate::content::secret;
use crate::domain::text::{self, MAX_CHAPTER, MAX_SCRIPT};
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
    /// Only a change looks for this.
    pub removed: Option<RemovedChapter>,
    pub saved: String,
    pub room: Room,
}

/// Anyone who may not read every secret gets a room of their own, and exchanges changes only through revisions.
fn room_name(kind: Kind, chapter: &str, known: &Known, actor: &Actor) -> String {
    let part = if kind == Kind::Story { chapter } else { "text" };
    if *known == Known::All { part.to_owned() } else { format!("{part} {}", actor.id) }
}

fn form_of(outline: &Outline) -> Form {
    if outline.ink.is_some() { Form::Script } else { Form::Markdown }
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
        let removed = RemovedChapter::find(change.tx, &id, kind, &outline, chapter).await?;
        require_writable(
            change,
            outline.chapter(chapter).or(removed.as_ref().map(|removed| &removed.chapter)),
        )?;
        let name = room_name(kind, chapter, &known, change.actor);
        let room = rooms::find(change.tx, &id, &name).await?;
        let opened =
            Self::open(change.tx, &id, kind, outline, change.item.working.revision, name, room).await?;
        Ok(Self { removed, ..opened })
    }

    /// Takes no lock, so it returns `None` if the room has moved on since `item` was read, or must be written to.
    pub async fn for_listening(
        conn: &mut Conn,
        actor: &Actor,
        item: &ItemView,
        sent: &Exchange,
    ) -> Result<Option<Self>> {
        if !item.can_write(&sent.chapter) {
            return Ok(None);
        }
        let name = room_name(item.kind(), &sent.chapter, &item.known, actor);
        let room = rooms::find(conn, &item.id, &name).await?;
        if room.revision > item.revision || !is_seated(&room, actor, sent) {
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
            let old = revisions::text_of_each(conn, &[(id, &room.saved)]).await?.remove(id);
            let old = old.or((room.saved == secret::digest("")).then(String::new));
            room.pending = match (&chapter, old) {
                // A purge has erased the draft that these words were typed in.
                (_, None) => Default::default(),
                (Some(_), Some(old)) => room.pending.moved_as(&old, &saved, form_of(&outline)),
                // Words typed in a chapter as it is removed bring all of it back.
                (None, Some(old)) => room.pending.made_whole(&old),
            };
        }
        (room.saved, room.revision) = (hash, revision);
        Ok(Self { name, outline, chapter, removed: None, saved, room })
    }

    pub fn is_blank(&self) -> bool {
        self.chapter.is_none() && self.room.pending.is_empty()
    }

    pub fn form(&self) -> Form {
        form_of(&self.outline)
    }

    /// Cleans a text that is to be the room's, and refuses one that is too long.
    pub fn checked(&self, text: &str) -> Result<String> {
        match self.form() {
            Form::Script => text::block("script", text, MAX_SCRIPT),
            Form::Markdown => text::block("content", text, MAX_CHAPTER),
        }
    }

    /// Turns the masks in something that an editor has sent back into ids.
    pub async fn unmasked(&self, conn: &mut Conn, id: &ItemId, sent: &str) -> Result<String> {
        match self.form() {
            Form::Script => Ok(sent.to_owned()),
            Form::Markdown => unmasked(conn, id, &self.text(), sent).await,
        }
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
