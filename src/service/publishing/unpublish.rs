use std::collections::HashMap;

use crate::domain::{Action, Actor, Error, ItemId, Kind, Problem, Result, text};
use crate::service::change::Change;
use crate::service::{App, Changed, ItemView};
use crate::store::audit::AuditAction;
use crate::store::notifications::NoticeKind;
use crate::store::{Tx, dependents};

/// Makes an item private and destroys nothing. If anyone but its owner does so, it is a takedown and needs a reason.
pub async fn unpublish(app: &App, actor: &Actor, id: &ItemId, reason: Option<&str>) -> Result<Changed> {
    let mut tx = app.db.write_private().await?;
    let changed = make_private(&mut tx, actor, id, reason).await?;
    tx.commit().await?;
    Ok(changed)
}

pub(in crate::service) async fn make_private(
    tx: &mut Tx,
    actor: &Actor,
    id: &ItemId,
    reason: Option<&str>,
) -> Result<Changed> {
    let mut change = Change::authorized(tx, actor, id, Action::Unpublish).await?;
    if change.situation().is_already_done(Action::Unpublish) {
        return Ok(change.unchanged());
    }
    let reason = text::note("reason", reason)?;
    let mark = change.mark(reason.clone());
    if change.is_by_owner() {
        change.item.unpublish(mark);
        change.audit(AuditAction::ItemUnpublish, reason).await?;
    } else if reason.is_none() {
        return Err(Error::invalid("reason", Problem::Required));
    } else {
        change.item.take_down(mark);
        change.audit(AuditAction::ItemTakeDown, reason.clone()).await?;
        change.tell_owner(NoticeKind::TakenDown, reason).await?;
        super::uphold_reports(change.tx, actor, id).await?;
    }
    change.save().await
}

/// For a warning: how many works readers would lose with each of these items. Only a public world has any.
pub async fn works_going_with(app: &App, items: &[&ItemView]) -> Result<HashMap<ItemId, i64>> {
    let worlds: Vec<_> = items
        .iter()
        .filter(|item| item.kind() == Kind::World && item.is_public)
        .map(|world| &world.id)
        .collect();
    Ok(dependents::count_readable(&mut app.db.read().await?, &worlds).await?.into_iter().collect())
}
