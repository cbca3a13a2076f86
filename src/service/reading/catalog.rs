use crate::domain::{Actor, Error, Facet, ItemId, ItemType, Named, Prefer, Result, UserId, named_enum};
use crate::service::perspective::present_page;
use crate::service::{App, ItemView, Page, PageRequest};
use crate::store::catalog_counts;
use crate::store::listing::{self, Entry, Listing, Order, Scope};

named_enum! {
    #[derive(Default)]
    pub enum Sorting { #[default] Newest = "newest", LatestChapter = "latest_chapter", Title = "title", Longest = "longest", Shortest = "shortest" }
}

#[derive(Clone, Debug, Default)]
pub struct Filter {
    /// An empty list means all types.
    pub types: Vec<ItemType>,
    /// Each facet comes from [`Facet::with`].
    pub facets: Vec<String>,
    pub world: Option<ItemId>,
    pub author: Option<UserId>,
}

impl Filter {
    pub(super) fn narrow<'a>(&'a self, listing: Listing<'a>) -> Listing<'a> {
        Listing { types: self.types.clone(), facets: &self.facets, owner: self.author.as_ref(), ..listing }
    }

    async fn in_catalog<'a>(&'a self, app: &App, order: Order<'a>) -> Result<Listing<'a>> {
        Ok(Listing {
            scope: Scope::Catalog,
            ..self.narrow(super::lists::narrowed(app, None, self.world.as_ref(), order).await?)
        })
    }
}

/// Lists what is public and readable. Everyone gets the live text here, even its owner.
pub async fn catalog(
    app: &App,
    actor: Option<&Actor>,
    filter: &Filter,
    sorting: Sorting,
    page: &PageRequest,
) -> Result<Page<ItemView>> {
    let order = match sorting {
        Sorting::Newest => Order::Published,
        Sorting::LatestChapter => Order::LatestChapter,
        Sorting::Title => Order::Title,
        Sorting::Longest => Order::Longest,
        Sorting::Shortest => Order::Shortest,
    };
    let listing = filter.in_catalog(app, order).await?;
    let mut conn = app.db.read().await?;
    let found = listing.page(&mut conn, page).await?;
    present_page(&mut conn, actor, found, Prefer::Live).await
}

/// Returns the stories in the catalog that are in the same series as this one, in order.
pub async fn series_of(app: &App, story: &ItemView) -> Result<Vec<ItemView>> {
    let Some(series) = &story.outline.series else { return Ok(Vec::new()) };
    let filter = Filter {
        types: vec![ItemType::Story],
        facets: vec![series.facet()],
        author: Some(story.owner_id.clone()),
        world: None,
    };
    let mut parts =
        catalog(app, None, &filter, Sorting::Title, &PageRequest::first(PageRequest::MAX_LIMIT)).await?.items;
    parts.sort_by_key(|part| part.outline.series.as_ref().map(|series| series.position));
    Ok(parts)
}

/// Returns someone's pen name, if they have anything in the catalog.
pub async fn author(app: &App, id: &UserId) -> Result<String> {
    let filter = Filter { author: Some(id.clone()), ..Filter::default() };
    Ok(catalog(app, None, &filter, Sorting::Newest, &PageRequest::first(1))
        .await?
        .items
        .pop()
        .ok_or(Error::NotFound)?
        .owner_name)
}

pub async fn catalog_entries(app: &App, beginning: Option<char>, limit: i64) -> Result<Vec<Entry>> {
    listing::catalog_entries(&mut app.db.read().await?, beginning, limit).await
}

#[derive(Clone, Debug)]
pub struct CatalogCounts {
    by_type: Vec<(ItemType, i64)>,
    facets: Vec<String>,
}

pub async fn catalog_counts(app: &App, filter: &Filter) -> Result<CatalogCounts> {
    let (public, listing) = (
        app.public().await?,
        Listing { types: Vec::new(), ..filter.in_catalog(app, Order::Published).await? },
    );
    let mut conn = app.db.read().await?;
    let by_type = match (&filter.facets[..], &filter.world, &filter.author) {
        ([] | [_], None, None) => catalog_counts::by_type(&mut conn, filter.facets.first()).await?,
        _ => listing.count_by_type(&mut conn).await?,
    };
    Ok(CatalogCounts {
        by_type,
        facets: public.recall_or("facets".to_owned(), 30_000, catalog_counts::facets(&mut conn)).await?,
    })
}

impl CatalogCounts {
    pub fn of(&self, item_type: ItemType) -> i64 {
        self.by_type.iter().find(|row| row.0 == item_type).map_or(0, |row| row.1)
    }

    pub fn total(&self) -> i64 {
        self.by_type.iter().map(|row| row.1).sum()
    }

    /// Returns a facet's values across the whole catalog, the most used first.
    pub fn values_of(&self, facet: Facet) -> impl Iterator<Item = &str> {
        self.facets.iter().filter_map(move |stored| stored.strip_prefix(facet.name())?.strip_prefix(':'))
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
