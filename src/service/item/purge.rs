use crate::domain::{Millis, Relation, Result, Trashing};
use crate::service::App;
use crate::store::audit::Deed;
use crate::store::{access, audit, items, trash};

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
            let home: Vec<_> = item.working.world_id.iter().map(|world| (world, Relation::Home)).collect();
            access::set_parents(&mut tx, &item.id, &home).await?;
            trash::erase_drafts(&mut tx, &item.id).await?;
        } else {
            trash::erase(&mut tx, &item.id).await?;
        }
        audit::add(&mut tx, audit::Entry::now(Deed::ItemPurge, None).on_item(&item.id)).await?;
        tx.commit().await?;
        purged += 1;
    }
}
