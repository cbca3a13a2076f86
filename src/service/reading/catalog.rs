use crate::domain::{Actor, ItemId, ItemType, Prefer, Result};
use crate::service::sight::present_page;
use crate::service::{App, ItemView, Page, PageRequest};
use crate::store::listing::{self, Listing, Order, Scope};

/// What is public and readable, newest first. Everyone gets the live text here, its owner too.
pub async fn catalog(
    app: &App,
    actor: Option<&Actor>,
    types: Vec<ItemType>,
    genre: Option<&str>,
    page: &PageRequest,
) -> Result<Page<ItemView>> {
    let mut conn = app.db.read().await?;
    let found = Listing { types, genre, ..Listing::of(Scope::Catalog, Order::Published) }
        .page(&mut conn, page)
        .await?;
    present_page(&mut conn, actor, found, Prefer::Live).await
}

#[derive(Clone, Debug)]
pub struct CatalogCounts(Vec<(ItemType, Option<String>, i64)>);

pub async fn catalog_counts(app: &App) -> Result<CatalogCounts> {
    listing::catalog_counts(&mut app.db.read().await?).await.map(CatalogCounts)
}

impl CatalogCounts {
    pub fn of(&self, item_type: ItemType, genre: Option<&str>) -> i64 {
        let wanted = genre.map(str::to_lowercase);
        let matching =
            self.0.iter().filter(|row| row.0 == item_type && (wanted.is_none() || row.1 == wanted));
        matching.map(|row| row.2).sum()
    }

    /// The most used first.
    pub fn genres(&self) -> Vec<String> {
        let mut totals = std::collections::BTreeMap::<&String, i64>::new();
        for (genre, count) in self.0.iter().filter_map(|(_, genre, count)| Some((genre.as_ref()?, count))) {
            *totals.entry(genre).or_default() += count;
        }
        let mut genres: Vec<_> = totals.into_iter().collect();
        genres.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
        genres.into_iter().map(|(genre, _)| genre.clone()).collect()
    }
}

#[derive(Clone, Debug, Default)]
pub struct WorldCounts(Vec<(ItemId, ItemType, i64)>);

pub async fn world_counts(app: &App, worlds: &[ItemView]) -> Result<WorldCounts> {
    let ids: Vec<_> = worlds.iter().map(|world| &world.id).collect();
    listing::counts_in_worlds(&mut app.db.read().await?, &ids).await.map(WorldCounts)
}

impl WorldCounts {
    pub fn of(&self, world: &ItemId, item_type: ItemType) -> i64 {
        self.0.iter().filter(|row| row.0 == *world && row.1 == item_type).map(|row| row.2).sum()
    }
}
