use crate::domain::{Millis, Outline, Result, Trashing};
use crate::service::{App, index};
use crate::store::audit::Deed;
use crate::store::{audit, items, parents, revisions, trash};

/// Erases the drafts of what has been in the trash for thirty days, and answers how many items
/// that was. What was ever published keeps its approved versions; what someone other than its
/// owner deleted is left whole.
pub async fn purge_trash(app: &App, now: Millis) -> Result<usize> {
    let mut purged = 0;
    loop {
        let mut tx = app.db.write().await?;
        let Some(mut item) = trash::next_to_purge(&mut tx, now - Trashing::KEPT_FOR).await? else {
            return Ok(purged);
        };
        if item.live.is_some() {
            item.forget_drafts();
            items::save(&mut tx, &item).await?;
            let approved = revisions::outline(&mut tx, &item.id, item.working.revision).await?;
            // Its old container may have been put inside it since, so that edge is not brought back.
            parents::set_working(&mut tx, &item.id, &Outline { container_id: None, ..approved }).await?;
            trash::erase_drafts(&mut tx, &item.id).await?;
            index::refresh(&mut tx, &item).await?;
        } else {
            trash::erase(&mut tx, &item.id).await?;
        }
        audit::add(&mut tx, audit::Entry::now(Deed::ItemPurge, None).on_item(&item.id)).await?;
        tx.commit().await?;
        purged += 1;
    }
}
