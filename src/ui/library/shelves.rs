use super::bulk::LibraryBulkBar;
use super::create::{FreeSlots, InvitationToBegin, NewButtons};
use super::rows::{Row, RowsByType};
use crate::ui::prelude::*;
use crate::ui::sharing::{TransferOffer, TransferOffers};
use reading::{LibraryCounts, LibraryFilter, LibraryOrder, Shelf, Standing};

const PAGE_SIZE: i64 = 40;

#[serializable]
pub struct LibraryQuery {
    shelf: Shelf,
    /// An empty list means all types.
    types: Vec<ItemType>,
    standing: Option<Standing>,
    order: LibraryOrder,
    cursor: Option<String>,
}

#[serializable]
pub struct LibraryView {
    #[serde(rename = "room")]
    slots: Option<FreeSlots>,
    counts: LibraryCounts,
    offers: Vec<TransferOffer>,
    rows: Vec<Row>,
    next: Option<String>,
    guilds: Vec<(String, String)>,
}

pub async fn show(visit: Visit) -> Result<Response> {
    visit.actor()?;
    let query = LibraryQuery {
        shelf: visit.query.choice("shelf")?.unwrap_or(Shelf::Mine),
        types: ItemType::filter(visit.query.get("type"))?,
        standing: visit.query.choice("standing")?,
        order: visit.query.choice("sort")?.unwrap_or_default(),
        cursor: visit.query.owned("cursor"),
    };
    let view = load_library(query.clone()).await?;
    visit.layout().await?.live(paths::LIBRARY).page(t!("nav-library"), || view! { <Library query view /> })
}

#[loader]
async fn load_library(visit: &Visit, query: LibraryQuery) -> Result<LibraryView> {
    let app = &visit.app;
    let actor = visit.actor()?;
    let filter = LibraryFilter { shelf: query.shelf, types: query.types, standing: query.standing };
    let paging = PageRequest::parse(PAGE_SIZE, query.cursor.as_deref())?;
    let page = reading::library_in_order(app, actor, &filter, query.order, &paging).await?;
    let guilds = own_guilds(visit).await?;
    Ok(LibraryView {
        guilds: guilds
            .into_iter()
            .filter(|guild| guild.has_joined)
            .map(|guild| (guild.id, guild.name))
            .collect(),
        slots: FreeSlots::of(actor, reading::quota(app, actor).await?),
        counts: reading::library_counts(app, actor).await?,
        offers: sharing::offers(app, actor).await?.into_iter().map(Into::into).collect(),
        rows: page.items.iter().map(Row::of).collect(),
        next: cursor_after(&page),
    })
}

#[component]
fn Library(query: LibraryQuery, view: LibraryView) -> impl IntoView {
    let LibraryView { slots, counts, offers, rows, next, guilds } = view;
    let LibraryQuery { shelf, order, .. } = query;
    let may_request = rows.iter().any(|row| row.may_request);
    let list = match rows.is_empty() {
        true => view! { <NothingHere query creates=slots.is_some() /> }.into_any(),
        false => view! { <RowsByType rows /> }.into_any(),
    };
    view! {
        <div class="mb-6 cluster gap-2">
            <h1 class="page-title mr-auto max-sm:mb-2 max-sm:basis-full">{t!("nav-library")}</h1>
            {slots
                .clone()
                .map(|slots| {
                    view! {
                        <ImportButton />
                        <NewButtons slots />
                    }
                })}
        </div>
        {slots.map(|slots| view! { <Meters quota=slots.quota /> })}
        <TransferOffers offers />
        <Shelves current=shelf order counts />
        {(shelf == Shelf::Trash).then(|| view! { <p class="meta mt-4">{t!("trash-explained")}</p> })}
        <div id="shelf" class="group/bulk card mt-4 overflow-clip">
            {list}
            <LibraryBulkBar may_request guilds />
        </div>
        <Pager next />
    }
}

/// With this button on a page, a file can be dropped anywhere on it.
#[component]
fn ImportButton() -> impl IntoView {
    load_script("import");
    view! {
        <a href="/import" class="btn" title=t!("import-drop")>
            <Icon of=LuUpload class="size-4 max-sm:hidden" />
            {t!("import")}
        </a>
    }
}

#[component]
fn Shelves(current: Shelf, order: LibraryOrder, counts: LibraryCounts) -> impl IntoView {
    let sort = if order == LibraryOrder::default() { "" } else { order.name() };
    let tab = |(shelf, count): (Shelf, i64)| Tab {
        href: fields!(shelf = if shelf == Shelf::Mine { "" } else { shelf.name() }, sort).at(paths::LIBRARY),
        label: label_of("shelf", shelf),
        count: Some(count),
        is_current: shelf == current,
    };
    let tabs = [(Shelf::Mine, counts.mine), (Shelf::Shared, counts.shared), (Shelf::Trash, counts.trash)]
        .map(tab)
        .into();
    view! {
        <div id="shelves" class="mt-5 cluster gap-x-2 border-b">
            <Tabs label=t!("library-shelves") class="mr-auto -mb-px" tabs />
            <div class="flex flex-wrap gap-2 py-2">
                <TypeFilter />
                <FilterMenu
                    name="standing"
                    label=t!("filter-status")
                    choices=choices("standing", Standing::ALL)
                />
                <FilterMenu
                    name="sort"
                    label=t!("library-sort")
                    any=t!("order-updated")
                    choices=choices("order", &LibraryOrder::ALL[1..])
                />
            </div>
        </div>
    }
}

#[component]
fn NothingHere(query: LibraryQuery, creates: bool) -> impl IntoView {
    let empty = |icon, heading, hint| view! { <EmptyState icon heading hint /> }.into_any();
    match query.shelf {
        shelf if !query.types.is_empty() || query.standing.is_some() => view! {
            <EmptyState icon=LuLibraryBig message="filter-no-match">
                <a href=format!("{}?shelf={}", paths::LIBRARY, shelf.name()) class="btn">
                    {t!("filter-clear")}
                </a>
            </EmptyState>
        }
        .into_any(),
        Shelf::Shared => empty(LuShare2, t!("shared-empty"), t!("shared-empty-hint")),
        Shelf::Trash => empty(LuTrash2, t!("trash-empty"), t!("trash-empty-hint")),
        Shelf::Mine if creates => view! { <InvitationToBegin /> }.into_any(),
        Shelf::Mine => empty(LuLibraryBig, t!("library-none"), t!("forbidden-create")),
    }
}
