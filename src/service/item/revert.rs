use super::chapters::Draft;
use super::save::{add_revision, working_outline};
use crate::domain::{Action, Actor, Error, ItemId, Outline, Result};
use crate::service::change::Change;
use crate::service::{App, Changed};
use crate::store::revisions;

/// Saves an earlier revision's text as a new one. The item stays where it is, since moving it changes who has a role.
pub async fn revert(app: &App, actor: &Actor, id: &ItemId, revision: i64) -> Result<Changed> {
    let mut tx = app.db.write_unseen().await?;
    let mut change = Change::authorized(&mut tx, actor, id, Action::Edit).await?;
    let earlier = revisions::outlines(change.tx, &[(id.clone(), revision)].into())
        .await?
        .into_values()
        .next()
        .ok_or(Error::NotFound)?;
    let now = working_outline(change.tx, &change.item).await?;
    let outline = Outline {
        world_id: now.world_id.clone(),
        container_id: now.container_id.clone(),
        other_worlds: now.other_worlds.clone(),
        ..earlier
    };
    if outline == now {
        return Ok(change.unchanged());
    }
    add_revision(&mut change, Draft::of(outline)).await?;
    let changed = change.save().await?;
    tx.commit().await.map(|()| changed)
}
