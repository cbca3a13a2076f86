//! Turning a room's words into revisions, one for each person who wrote some.

use super::super::chapters::Draft;
use super::super::save::add_revision_by;
use super::super::{ChapterEdit, ChapterInput, ItemChanges};
use super::open_text::{OpenText, chapter_of};
use crate::content::merge::merge;
use crate::domain::secrets;
use crate::domain::{Actor, Error, ItemId, Kind, Millis, Outline, Result};
use crate::service::change::Change;
use crate::service::jobs::{self, Job};
use crate::service::{App, scripts};
use crate::store::{items, rooms, users, writing_progress};

const ABANDONED_AFTER: Millis = 20_000;
const DAY: Millis = 86_400_000;
const WORDS_KEPT_FOR: Millis = 32 * DAY;

/// `retitling` holds the title as this person had it and as they want it. Returns `None` if a script was changed while
/// it was being compiled.
pub(super) async fn settle(
    app: &App,
    actor: &Actor,
    id: &ItemId,
    opened: &OpenText,
    retitling: Option<[&str; 2]>,
) -> Result<Option<OpenText>> {
    let script = opened.outline.ink.as_ref().map(|_| opened.text());
    let compiles = match &script {
        Some(script) => {
            matches!(scripts::edit(app, actor, script).await?, ChapterEdit::Script { compiles: true, .. })
        }
        None => false,
    };
    let mut tx = app.db.write_beside(&[&id.0]).await?;
    let mut change = Change::load_unchecked(&mut tx, actor, id).await?;
    let open_text = OpenText::for_change(&mut change, chapter_of(&opened.name)).await?;
    if open_text.name != opened.name || script.is_some_and(|script| script != open_text.text()) {
        return Ok(None);
    }
    let title = retitling.map(|[had, wanted]| {
        merge(had, wanted, open_text.chapter.as_ref().map_or(had, |chapter| &chapter.title)).text
    });
    let mut stages = open_text.room.pending.stages(&open_text.saved);
    // One person's words may stand in a secret that another made, so a text with only some of them is not stored.
    let count = |text: &str| secrets::marked(text).0.len();
    if stages.len() > 1 && stages.iter().any(|(_, text)| count(text) != count(&open_text.saved)) {
        stages.drain(..stages.len() - 1);
    }
    if title.is_some() && stages.last().is_none_or(|(author, _)| *author != actor.id) {
        let text = match &open_text.removed {
            Some(removed) if open_text.is_blank() => removed.text(&mut change).await?,
            _ => open_text.text(),
        };
        stages.push((actor.id.clone(), text));
    }
    if let Some(removed) = open_text.removed.as_ref().filter(|_| !stages.is_empty()) {
        removed.restore_unknown_secrets(&mut change).await?;
    }
    let known = users::names(change.tx, &stages.iter().map(|(author, _)| author).collect::<Vec<_>>()).await?;
    let (mut outline, kind, now) = (open_text.outline.clone(), change.item.kind(), change.now);
    for (index, (author, text)) in stages.iter().enumerate() {
        let is_last = index + 1 == stages.len();
        let draft = draft_with(
            &open_text,
            kind,
            &outline,
            title.as_deref().filter(|_| is_last),
            text,
            compiles && is_last,
        )?;
        if draft.outline == outline {
            continue;
        }
        let author = if known.iter().any(|(id, _)| id == author) { author } else { &actor.id };
        let gained = draft.outline.words() as i64 - outline.words() as i64;
        outline = draft.outline.clone();
        add_revision_by(&mut change, draft, author).await?;
        writing_progress::add_written(change.tx, author, now, gained).await?;
    }
    if outline != open_text.outline {
        change.is_autosave = true;
        change.save().await?;
    }
    let room = rooms::Room { pending: Default::default(), settled_at: now, ..open_text.room };
    rooms::put(&mut tx, id, &open_text.name, &room, now).await?;
    let open_text = OpenText::for_change(
        &mut Change::load_unchecked(&mut tx, actor, id).await?,
        chapter_of(&open_text.name),
    )
    .await?;
    open_text.store(&mut tx, id, None).await?;
    tx.commit().await?;
    Ok(Some(open_text))
}

pub(super) fn draft_with(
    open_text: &OpenText,
    kind: Kind,
    outline: &Outline,
    title: Option<&str>,
    text: &str,
    compiles: bool,
) -> Result<Draft> {
    let edit = if outline.ink.is_some() {
        ChapterEdit::Script { source: text.to_owned(), compiles }
    } else {
        let saved = super::super::autosave::chapter_in(outline, kind, chapter_of(&open_text.name));
        ChapterEdit::Put(ChapterInput {
            id: Some(saved.map_or(chapter_of(&open_text.name), |chapter| &chapter.id).to_owned()),
            title: title.or(saved.map(|chapter| chapter.title.as_str())).unwrap_or_default().to_owned(),
            text: text.to_owned(),
            ..ChapterInput::default()
        })
    };
    let mut draft = ItemChanges::from(vec![edit]).applied_to(outline, kind)?;
    open_text.removed.iter().for_each(|removed| removed.put_back_in(&mut draft.outline));
    Ok(draft)
}

/// Whatever reads or replaces an item's working text calls this first, so that it has every word that a room has
/// taken. Returns whether any were waiting.
pub(in crate::service) async fn settle_item(app: &App, id: &ItemId) -> Result<bool> {
    settle_waiting(app, Some(id), Millis::MAX).await
}

/// Settles the rooms last used no later than `before`, acting as the first of their writers who may still edit, or else
/// as the owner. A room that nobody may edit keeps its words until somebody can.
pub async fn settle_rooms(app: &App, item: Option<&ItemId>, before: Millis) -> Result<()> {
    settle_waiting(app, item, before).await.map(drop)
}

async fn settle_waiting(app: &App, item: Option<&ItemId>, before: Millis) -> Result<bool> {
    let waiting = rooms::unsettled(&mut app.db.read().await?, item, before).await?;
    let had_words = !waiting.is_empty();
    for (id, name) in waiting {
        settle_room(app, &id, &name).await?;
    }
    Ok(had_words)
}

async fn settle_room(app: &App, id: &ItemId, name: &str) -> Result<()> {
    let mut conn = app.db.read().await?;
    let (room, item) = (rooms::find(&mut conn, id, name).await?, items::find(&mut conn, id).await?);
    let mut writers = Vec::new();
    for writer in room.pending.authors().into_iter().chain(item.as_ref().map(|item| &item.owner.id)) {
        writers.extend(users::find(&mut conn, writer).await?);
    }
    drop(conn);
    for writer in writers {
        match Box::pin(settle_as(app, &writer.actor(), id, name)).await {
            Ok(true) => break,
            Err(Error::Internal) => return Err(Error::Internal),
            Ok(false) | Err(_) => {}
        }
    }
    Ok(())
}

async fn settle_as(app: &App, actor: &Actor, id: &ItemId, name: &str) -> Result<bool> {
    let mut tx = app.db.write_beside(&[&id.0]).await?;
    let open_text =
        OpenText::for_change(&mut Change::load_unchecked(&mut tx, actor, id).await?, chapter_of(name))
            .await?;
    drop(tx);
    Ok(open_text.name == name && settle(app, actor, id, &open_text, None).await?.is_some())
}

/// Settles the words that closed tabs left behind.
pub async fn settle_abandoned(app: &App, now: Millis) -> Result<()> {
    let waiting = rooms::unsettled(&mut app.db.read().await?, None, now - ABANDONED_AFTER).await?;
    for (id, name) in waiting {
        jobs::attempt(app, Job::Rooms, &id.0, now, settle_room(app, &id, &name)).await?;
    }
    Ok(())
}

pub async fn forget_old(app: &App, now: Millis) -> Result<()> {
    let mut tx = app.db.write_beside(&["rooms"]).await?;
    rooms::remove_idle(&mut tx, now - DAY).await?;
    writing_progress::forget_written(&mut tx, now - WORDS_KEPT_FOR).await?;
    tx.commit().await
}
