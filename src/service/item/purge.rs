use crate::domain::{ItemId, Millis, Outline, Result, Trashing, UserId};
use crate::service::jobs::{self, Job};
use crate::service::{App, HOUR, index};
use crate::store::audit::AuditAction;
use crate::store::{audit, hidden_items, items, parents, revisions, trash};

/// Erases the drafts of items that have been in the trash for thirty days, and returns how many items it purged. An
/// item that was ever published keeps its approved versions. One deleted by someone other than its owner is left whole.
pub async fn purge_trash(app: &App, now: Millis) -> Result<usize> {
    let (mut purged, before) = (0, now - Trashing::KEPT_FOR);
    let due = trash::due_for_purging(&mut app.db.read().await?, before).await?;
    for id in due {
        purged +=
            usize::from(jobs::attempt(app, Job::Trash, &id.0, now, purge(app, &id, before)).await?.is_some());
    }
    Ok(purged)
}

async fn purge(app: &App, id: &ItemId, trashed_before: Millis) -> Result<()> {
    let mut tx = app.db.write_private().await?;
    let Some(mut item) = trash::find_if_due(&mut tx, id, trashed_before).await? else { return Ok(()) };
    if item.live.is_some() {
        item.discard();
        item.forget_drafts();
        items::save(&mut tx, &item).await?;
        let approved = revisions::outline(&mut tx, id, item.working.revision).await?;
        // The old container may since have been put inside this item, so that edge is not restored.
        parents::set_working(&mut tx, id, &Outline { container_id: None, ..approved }).await?;
        trash::erase_drafts(&mut tx, id).await?;
        index::refresh(&mut tx, &item).await?;
    } else {
        trash::erase(&mut tx, id).await?;
    }
    audit::add(&mut tx, audit::Entry::now(AuditAction::ItemPurge, None).on_item(id)).await?;
    tx.commit().await
}

/// Removes the hidden items that an import or an erasure left when its node stopped.
pub async fn remove_abandoned(app: &App, now: Millis) -> Result<()> {
    let abandoned = hidden_items::abandoned(&mut app.db.read().await?, now - HOUR).await?;
    for (owner, work) in abandoned {
        jobs::attempt(app, Job::Abandoned, &work, now, remove_hidden(app, &owner, &work)).await?;
    }
    Ok(())
}

pub(in crate::service) async fn remove_hidden(app: &App, owner: &UserId, work: &str) -> Result<()> {
    loop {
        let next = hidden_items::next_of(&mut app.db.read().await?, owner, work).await?;
        if next.is_empty() {
            return Ok(());
        }
        let mut tx = app.db.write_private().await?;
        for item in &next {
            if tx.should_yield() {
                tx.commit().await?;
                tx = app.db.write_private().await?;
            }
            trash::erase(&mut tx, item).await?;
        }
        tx.commit().await?;
    }
}
