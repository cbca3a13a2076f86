//! The catalog's counts, kept in step with it so that no page has to count. Take items out before they change, and put
//! them back after: each call counts only what is in the catalog at that moment.

use super::listing::IN_CATALOG;
use super::sql::Sql;
use super::{Conn, Tx};
use crate::domain::{ItemId, ItemType, Result, UserId};

#[derive(Clone, Copy)]
pub enum Items<'a> {
    One(&'a ItemId),
    LivingIn(&'a ItemId),
    OwnedBy(&'a UserId),
}

pub async fn take_out(tx: &mut Tx, items: Items<'_>) -> Result<()> {
    if shift(tx, items, -1).await? > 0 {
        Sql::new("DELETE FROM catalog_counts WHERE items = 0").run(tx).await?;
    }
    Ok(())
}

pub async fn put_back(tx: &mut Tx, items: Items<'_>) -> Result<()> {
    shift(tx, items, 1).await.map(drop)
}

/// Counts the whole catalog, or the items with one facet. Every item has exactly one of the two `playable` facets.
pub async fn by_type(conn: &mut Conn, facet: Option<&String>) -> Result<Vec<(ItemType, i64)>> {
    Sql::new("SELECT type, CAST(SUM(items) AS BIGINT) FROM catalog_counts WHERE facet IN")
        .list(facet.map_or(vec!["playable:true", "playable:false"], |facet| vec![facet]))
        .push("GROUP BY type")
        .all(conn, |row| Ok((row.take()?, row.take()?)))
        .await
}

/// Returns the most used first.
pub async fn facets(conn: &mut Conn) -> Result<Vec<String>> {
    Sql::new("SELECT facet FROM catalog_counts GROUP BY facet ORDER BY SUM(items) DESC, facet LIMIT 500")
        .values(conn)
        .await
}

async fn shift(tx: &mut Tx, items: Items<'_>, sign: i64) -> Result<u64> {
    let (condition, id) = match items {
        Items::One(id) => ("AND i.id = ?", &id.0),
        Items::LivingIn(world) => ("AND i.live_world_id = ?", &world.0),
        Items::OwnedBy(user) => ("AND i.owner_id = ?", &user.0),
    };
    Sql::new(
        "INSERT INTO catalog_counts (facet, type, items) SELECT f.facet, i.type, COUNT(*) * ?
         FROM items i CROSS JOIN facets f WHERE f.item_id = i.id AND f.live = 1 AND",
    )
    .bind(sign)
    .push(IN_CATALOG)
    .push(condition)
    .bind(id)
    .push("GROUP BY f.facet, i.type ON CONFLICT (facet, type) DO UPDATE SET items = catalog_counts.items + excluded.items")
    .run(tx)
    .await
}
