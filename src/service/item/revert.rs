use std::collections::HashSet;

use super::chapters::Draft;
use super::save::{add_revision, working_outline};
use crate::domain::{Action, Actor, Error, ItemId, Known, Outline, Result, WrongState};
use crate::service::change::Change;
use crate::service::{App, Changed};
use crate::store::{Conn, revisions};

/// Saves an earlier revision's text as a new one. The item stays where it is, since moving it changes who has a role.
pub async fn revert(app: &App, actor: &Actor, id: &ItemId, revision: i64) -> Result<Changed> {
    let mut tx = app.db.write_private().await?;
    let mut change = Change::authorized(&mut tx, actor, id, Action::Edit).await?;
    let earlier = revisions::outlines(change.tx, &[(id.clone(), revision)].into())
        .await?
        .into_values()
        .next()
        .ok_or(Error::NotFound)?;
    let now = working_outline(change.tx, &change.item).await?;
    let mut outline = Outline {
        world_id: now.world_id.clone(),
        container_id: now.container_id.clone(),
        other_worlds: now.other_worlds.clone(),
        ..earlier
    };
    // A hold belongs to its chapter, and no restore lifts one or puts one on.
    for chapter in &mut outline.chapters {
        chapter.held = now.chapter(&chapter.id).map_or(chapter.held, |present| present.held);
    }
    outline.ongoing |= now.ongoing && outline.chapters.iter().any(|chapter| chapter.held);
    if outline == now {
        return Ok(change.unchanged());
    }
    require_secrets_kept(change.tx, id, &now, &outline).await?;
    add_revision(&mut change, Draft::of(outline)).await?;
    let changed = change.save().await?;
    tx.commit().await.map(|()| changed)
}

/// Refuses an earlier text that had in the open what is secret now. It does not recognise a secret that was reworded.
async fn require_secrets_kept(conn: &mut Conn, id: &ItemId, now: &Outline, earlier: &Outline) -> Result<()> {
    if now.secret_ids().next().is_none() && now.events.iter().all(|event| !event.secret) {
        return Ok(());
    }
    let everything = parts(conn, id, now, Known::All).await?;
    let open_now = parts(conn, id, now, Known::Nothing).await?;
    let open_earlier = parts(conn, id, earlier, Known::Nothing).await?;
    let opens_one = everything.difference(&open_now).any(|secret| open_earlier.contains(secret));
    if opens_one { Err(WrongState::WouldOpenSecret.into()) } else { Ok(()) }
}

/// Names each part that can be secret: a line by its words, an event by its id, and the rest by their labels.
async fn parts(conn: &mut Conn, id: &ItemId, outline: &Outline, known: Known) -> Result<HashSet<String>> {
    let outline = outline.clone().knowing(&known);
    let texts = revisions::written_texts(conn, id, &outline.chapters).await?;
    let lines =
        texts.iter().flat_map(|text| text.lines()).filter(|line| line.contains(char::is_alphanumeric));
    let events = outline.events.iter().filter(|event| known == Known::All || !event.secret);
    let Outline { fields, atlas, .. } = &outline;
    Ok(lines
        .map(|line| format!("line {}", line.trim()))
        .chain(events.map(|event| format!("event {}", event.id)))
        .chain(fields.iter().map(|field| format!("field {}", field.label)))
        .chain(atlas.pins.iter().map(|pin| format!("pin {}", pin.label)))
        .chain(
            atlas
                .relations
                .iter()
                .map(|relation| format!("relation {} {}", relation.label, relation.target_id)),
        )
        .collect())
}
