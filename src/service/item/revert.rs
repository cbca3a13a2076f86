use std::collections::HashSet;

use super::chapters::Draft;
use super::kept_back::{end_reveals_of_other_words, require_held_kept, require_secrets_kept};
use super::removed::RemovedChapter;
use super::room::settle_item;
use super::save::{add_revision, working_outline};
use super::{placement, templates};
use crate::content::secret;
use crate::domain::{Action, Actor, Error, ItemId, Kind, Outline, Result, WrongState, text};
use crate::service::change::Change;
use crate::service::{App, Changed};
use crate::store::{Conn, revisions};

/// Saves an earlier revision's text as a new one. The item stays where it is, since moving it changes who has a role.
pub async fn revert(app: &App, actor: &Actor, id: &ItemId, revision: i64) -> Result<Changed> {
    revert_part(app, actor, id, revision, None).await
}

/// Works as [`revert`], but restores only `chapter` if one is given.
pub(crate) async fn revert_part(
    app: &App,
    actor: &Actor,
    id: &ItemId,
    revision: i64,
    chapter: Option<&str>,
) -> Result<Changed> {
    settle_item(app, id).await?;
    let mut tx = app.db.write_private().await?;
    let mut change = Change::authorized(&mut tx, actor, id, Action::Edit).await?;
    let now = working_outline(change.tx, &change.item).await?;
    let outline = reverted(change.tx, actor, id, &now, revision, chapter).await?;
    // Whoever cannot see the secrets restores none, and leaves the present ones as they are.
    let outline = outline.knowing(&change.known());
    if outline == now.clone().knowing(&change.known()) {
        return Ok(change.unchanged());
    }
    require_secrets_kept(change.tx, id, revision, &now, &outline).await?;
    require_held_kept(change.tx, &change.item, revision, &now, &outline).await?;
    end_reveals_of_other_words(change.tx, id, &now, &outline).await?;
    let made_secret = templates::with_new_secrets(&now.templates, &outline.templates);
    add_revision(&mut change, Draft::of(outline)).await?;
    let changed = change.save().await?;
    tx.commit().await?;
    Box::pin(templates::hide_values(app, actor, id, &made_secret)).await.map(|()| changed)
}

/// Returns the outline that restoring would make of `now`.
pub(in crate::service) async fn reverted(
    conn: &mut Conn,
    actor: &Actor,
    id: &ItemId,
    now: &Outline,
    revision: i64,
    chapter: Option<&str>,
) -> Result<Outline> {
    let found = revisions::outlines(conn, &[(id.clone(), revision)].into()).await?;
    let earlier = found.into_values().next().ok_or(Error::NotFound)?;
    let mut outline = match chapter {
        Some(chapter) => with_chapter_of(&earlier, chapter, now.clone())?,
        None => Outline {
            world_id: now.world_id.clone(),
            container_id: now.container_id.clone(),
            other_worlds: now.other_worlds.clone(),
            ..earlier
        },
    };
    if chapter.is_none() {
        placement::hide_restored_values(conn, actor, now, &mut outline).await?;
    }
    // A hold belongs to its chapter, and no restore lifts one or puts one on. A removed chapter is held if it was when
    // it was removed.
    for chapter in &mut outline.chapters {
        let removed = RemovedChapter::find(conn, id, Kind::Story, now, &chapter.id).await?;
        let latest = now.chapter(&chapter.id).or(removed.as_ref().map(|removed| &removed.chapter));
        chapter.held = latest.map_or(chapter.held, |latest| latest.held);
    }
    outline.ongoing |=
        (now.ongoing || chapter.is_some()) && outline.chapters.iter().any(|chapter| chapter.held);
    Ok(outline)
}

fn with_chapter_of(earlier: &Outline, id: &str, mut now: Outline) -> Result<Outline> {
    let index = earlier.position_of(id).filter(|_| earlier.ink.is_none() && now.ink.is_none());
    let index = index.ok_or(WrongState::ChapterGone)?;
    let mut chapter = earlier.chapters[index].clone();
    // A secret that has since moved to another chapter keeps its id there.
    let elsewhere = now.chapters.iter().filter(|other| other.id != id).flat_map(|other| &other.secrets);
    let taken: HashSet<_> = elsewhere.map(|passage| passage.id.clone()).collect();
    for passage in chapter.secrets.iter_mut().filter(|passage| taken.contains(&passage.id)) {
        passage.id = secret::id();
    }
    match now.position_of(id) {
        Some(place) => now.chapters[place] = chapter,
        None => {
            text::at_most("chapters", now.chapters.len() + 1, Outline::MAX_CHAPTERS)?;
            let before =
                earlier.chapters[..index].iter().rev().find_map(|before| now.position_of(&before.id));
            now.chapters.insert(before.map_or(0, |before| before + 1), chapter);
        }
    }
    Ok(now)
}
