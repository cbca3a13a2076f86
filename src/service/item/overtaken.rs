//! Refusing to act on a chapter that has changed since a page showed it. The revision number cannot tell that, since
//! the writer's own typing and work on other chapters raise it too. A command that checks here keeps the lock.

use super::ChapterSave;
use super::room::other_typist;
use super::save::working_outline;
use crate::domain::{Actor, Aspect, Error, ItemId, Outline, Result, UserId};
use crate::service::change::Change;
use crate::service::{App, PageRequest};
use crate::store::{Conn, revisions, users};

/// The chapter must match what `save` began from, or what was shown after a conflict. Its room must hold no unsaved
/// words from anyone else.
pub(super) async fn require_chapter_as_shown(
    app: &App,
    actor: &Actor,
    id: &ItemId,
    save: &ChapterSave,
) -> Result<()> {
    let mut tx = app.db.write_beside(&[&id.0]).await?;
    let change = Change::for_writing(&mut tx, actor, id).await?;
    let outline = working_outline(change.tx, &change.item).await?.knowing(&change.known());
    let words = |outline: &Outline| {
        outline.chapter(&save.chapter).map(|chapter| (chapter.written_hash().clone(), chapter.title.clone()))
    };
    let has_changed = words(&outline).is_some_and(|(hash, title)| {
        (&hash, &title) != (&save.base, &save.base_title) && save.over.as_ref() != Some(&hash)
    });
    let writer = match other_typist(&mut tx, actor, id, &save.chapter).await? {
        Some(typist) => Some(typist),
        None if has_changed => last_to_change(&mut tx, id, words).await?,
        None => return Ok(()),
    };
    Err(Error::Stale { what: Aspect::Text, by: name_of(&mut tx, writer).await? })
}

/// The story must have the chapters that it had at the revision `listed`, in the same order.
pub(super) async fn require_order_as_shown(app: &App, actor: &Actor, id: &ItemId, listed: i64) -> Result<()> {
    let mut tx = app.db.write_beside(&[&id.0]).await?;
    let latest = Change::for_writing(&mut tx, actor, id).await?.item.working.revision;
    let order = |outline: &Outline| Vec::from_iter(outline.chapters.iter().map(|chapter| chapter.id.clone()));
    let keys = [listed, latest].map(|number| (id.clone(), number));
    let found = revisions::outlines(&mut tx, &keys.iter().cloned().collect()).await?;
    let [shown, now] = keys.map(|key| found.get(&key).map(order));
    if shown == now {
        return Ok(());
    }
    let writer = last_to_change(&mut tx, id, order).await?;
    Err(Error::ChangedSince { fields: vec!["chapters".to_owned()], by: name_of(&mut tx, writer).await? })
}

/// Returns `None` if that part has not changed in the recent saves.
async fn last_to_change<Part: PartialEq>(
    conn: &mut Conn,
    id: &ItemId,
    part: impl Fn(&Outline) -> Part,
) -> Result<Option<UserId>> {
    let recent = revisions::history(conn, id, &PageRequest::first(PageRequest::MAX_LIMIT)).await?.items;
    let changed = recent.windows(2).find(|pair| part(&pair[0].outline) != part(&pair[1].outline));
    Ok(changed.map(|pair| pair[0].author_id.clone()))
}

async fn name_of(conn: &mut Conn, writer: Option<UserId>) -> Result<Option<String>> {
    Ok(users::names(conn, &Vec::from_iter(&writer)).await?.pop().map(|(_, name)| name))
}
