use std::collections::HashMap;

use super::sql::Sql;
use super::{Conn, settings};
use crate::domain::{ItemType, Owner, Quota, Result, UserId};

/// Quotas are counted from the rows each time, so the figures cannot drift.
pub async fn of_owners(conn: &mut Conn, owners: &[&Owner]) -> Result<HashMap<UserId, Quota>> {
    if owners.is_empty() {
        return Ok(HashMap::new());
    }
    let site = settings::load(conn).await?.quota;
    let mut quotas: HashMap<_, _> = owners
        .iter()
        .map(|owner| (owner.id.clone(), Quota::empty(owner.role, &owner.limits, &site)))
        .collect();
    let counts: Vec<(UserId, ItemType, bool, i64, i64, i64)> = Sql::new(
        "SELECT i.owner_id, i.type, i.is_public, COUNT(*), COUNT(s.id),
           COUNT(CASE WHEN i.type = 'world' AND EXISTS (SELECT 1 FROM pieces WHERE own_world_id = i.id AND user_id = i.owner_id)
             OR i.type IN ('world', 'story', 'npc') AND EXISTS (SELECT 1 FROM pieces WHERE item_id = i.id AND user_id = i.owner_id) THEN 1 END)
         FROM items i
         LEFT JOIN submissions s ON s.id = i.submission_id AND s.closed_at IS NULL
         WHERE i.trashed_at IS NULL AND i.owner_id IN",
    )
    .list(quotas.keys())
    .push("GROUP BY i.owner_id, i.type, i.is_public")
    .all(conn, |row| Ok((row.take()?, row.take()?, row.take()?, row.take()?, row.take()?, row.take()?)))
    .await?;
    for (owner, item_type, public, items, in_review, for_classes) in counts {
        if let Some(quota) = quotas.get_mut(&owner) {
            quota.count(item_type, public, true, in_review);
            quota.count(item_type, public, false, items - in_review);
            quota.exempt(item_type, if public { 0 } else { for_classes });
        }
    }
    Ok(quotas)
}

pub async fn of_owner(conn: &mut Conn, owner: &Owner) -> Result<Quota> {
    Ok(of_owners(conn, &[owner]).await?.remove(&owner.id).unwrap_or_default())
}
