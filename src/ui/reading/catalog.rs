use super::filters::{self, FacetMenus};
use crate::ui::prelude::*;
use reading::{CatalogCounts, Filter, Sorting, WorldCounts};

const PAGE_SIZE: i64 = 24;
const GENRES_OFFERED: usize = 8;
/// A filter or a next page opens here, below the welcome.
const ANCHOR: &str = "#shelves";

pub async fn show(visit: Visit) -> Result<Response> {
    // Everyone gets the same shelves, so they are drawn once for each address and language.
    let public = visit.public.as_ref().ok_or(Error::DatabaseDown)?;
    let key = format!("shelves {} {}", visit.locale.tag(), visit.address());
    let shelves = match public.recall::<String>(&key) {
        Some(html) => html,
        None => {
            let catalog = Catalog::load(&visit, filters::asked(&visit.query)?).await?;
            let html = visit.fragment(|| view! {
                <section class="flex items-end justify-between gap-x-10 gap-y-4 pt-10 pb-8 max-lg:flex-col max-lg:items-start sm:pt-14 sm:pb-11">
                    <h1 class="font-serif text-display">
                        <em class="block text-gilt">{t!("catalog-greeting")}</em>
                        " "
                        {t!("catalog-headline")}
                    </h1>
                    <p class="mb-0.5 max-w-96 font-serif text-[1.0625rem]/7 text-ink-2">
                        {t!("catalog-lede")}
                    </p>
                </section>
                <Shelves visit=&visit catalog />
            });
            public.keep(key, html.clone(), html.len());
            html
        }
    };
    visit.render(|| {
        let body = view! {
            <PublicFrame>
                <div class="page-width" inner_html=shelves></div>
            </PublicFrame>
        };
        let addresses = Addresses { feed: Some("/feed.xml".to_owned()), ..Addresses::default() };
        Page::new(t!("nav-browse"), body).public(Some(t!("catalog-lede"))).at(addresses)
    })
}

pub struct Catalog {
    shelves: Vec<(ItemType, service::Page<ItemView>)>,
    counts: CatalogCounts,
    world_counts: WorldCounts,
    only: Option<ItemType>,
    is_filtered: bool,
}

impl Catalog {
    pub async fn load(visit: &Visit, filter: Filter) -> Result<Self> {
        let sorting = visit.query.choice("sort")?.unwrap_or_default();
        let is_of_chapters = sorting == Sorting::LatestChapter;
        let only = visit.query.choice("type")?.or(is_of_chapters.then_some(ItemType::Story));
        let counts = reading::catalog_counts(&visit.app, &filter).await?;
        let is_filtered = only.is_some() || !filter.facets.is_empty();
        let types = only.map_or_else(|| types_on_show(&counts, is_filtered).collect(), |only| vec![only]);
        let mut shelves = Vec::new();
        let mut world_counts = WorldCounts::default();
        for item_type in types {
            let page = match item_type {
                _ if only.is_some() => visit.paging(PAGE_SIZE)?,
                ItemType::World => PageRequest::first(3),
                _ => PageRequest::first(6),
            };
            let page = reading::catalog(
                &visit.app,
                None,
                &Filter { types: vec![item_type], ..filter.clone() },
                sorting,
                &page,
            )
            .await?;
            if item_type == ItemType::World {
                world_counts = reading::world_counts(&visit.app, &page.items).await?;
            }
            if !page.items.is_empty() {
                shelves.push((item_type, page));
            }
        }
        Ok(Self { shelves, counts, world_counts, only, is_filtered })
    }
}

/// Worlds, stories and characters always show. Other entities show once they are looked for.
fn types_on_show(counts: &CatalogCounts, all: bool) -> impl Iterator<Item = ItemType> {
    ItemType::ALL
        .iter()
        .copied()
        .filter(move |&item_type| item_type <= ItemType::Npc || (all && counts.of(item_type) > 0))
}

pub fn shelf_name(item_type: ItemType) -> String {
    label_of("types", item_type)
}

#[component]
pub fn Shelves<'a>(visit: &'a Visit, catalog: Catalog) -> impl IntoView {
    let Catalog { shelves, counts, world_counts, only, is_filtered } = &catalog;
    let shelf = |(item_type, page): &(ItemType, service::Page<ItemView>)| {
        let cards = match item_type.kind() {
            Kind::World => view! { <WorldCards worlds=&page.items counts=world_counts /> }.into_any(),
            Kind::Story => view! { <StoryShelf stories=&page.items /> }.into_any(),
            Kind::Entity => view! { <CharacterCards characters=&page.items name_world=true /> }.into_any(),
        };
        let key = (*item_type <= ItemType::Npc).then(|| item_type.name());
        let aside = key.filter(|_| only.is_none()).map(|key| t!(&format!("catalog-aside-{key}")));
        let more = (only.is_none() && page.next.is_some()).then(|| {
            let label = t!(&format!("catalog-all-{}", key.unwrap_or("other")), count = counts.of(*item_type));
            (visit.refiltered("type", item_type.name()) + ANCHOR, label)
        });
        view! {
            <section class="mt-9 not-last:mb-12">
                <SectionHeading title=shelf_name(*item_type) aside more />
                {cards}
                {only.map(|_| view! { <Pager next=cursor_after(page) anchor=ANCHOR /> })}
            </section>
        }
    };
    let body = match shelves.is_empty() {
        false => shelves.iter().map_view(shelf).into_any(),
        true if *is_filtered => view! {
            <EmptyState icon=LuCompass heading=t!("filter-no-match") hint=t!("catalog-no-match-hint")>
                <a href=visit.path.clone() + ANCHOR class="btn">
                    {t!("filter-clear")}
                </a>
            </EmptyState>
        }
        .into_any(),
        true => view! {
            <EmptyState icon=LuMountain message="catalog-empty">
                {visit
                    .viewer()
                    .is_none_or(|actor| actor.role.creates())
                    .then(|| {
                        view! {
                            <a href="/new/world" class="btn btn-primary">
                                {t!("catalog-begin")}
                            </a>
                        }
                    })}
            </EmptyState>
        }
        .into_any(),
    };
    view! {
        <FilterBar visit counts only=*only />
        {body}
    }
}

#[component]
fn FilterBar<'a>(visit: &'a Visit, counts: &'a CatalogCounts, only: Option<ItemType>) -> impl IntoView {
    let tab = |item_type: Option<ItemType>| Tab {
        href: visit.refiltered("type", item_type.map_or("", Named::name)) + ANCHOR,
        label: item_type.map_or_else(|| t!("filter-all"), shelf_name),
        count: item_type.map(|item_type| counts.of(item_type)),
        is_current: item_type == only,
    };
    let tabs = [None].into_iter().chain(types_on_show(counts, true).map(Some)).map(tab).collect();
    let chosen = visit.query.text("genre").trim().to_lowercase();
    let chip = |value: &str, label: String| {
        view! {
            <a
                href=visit.refiltered("genre", value) + ANCHOR
                class="chip"
                aria-current=(chosen == value).then_some("true")
            >
                {label}
            </a>
        }
    };
    let genres: Vec<_> = counts
        .values_of(Facet::Genre)
        .take(GENRES_OFFERED)
        .map(|genre| chip(genre, genre_name(genre)))
        .collect();
    view! {
        <div id="shelves">
            <Tabs label=t!("catalog-sections") class="" tabs />
        </div>
        <div class="mt-3 cluster gap-x-1 gap-y-2">
            {(!genres.is_empty())
                .then(|| {
                    view! {
                        <nav
                            aria-label=t!("field-genre")
                            class="flex min-w-0 flex-1 basis-full gap-0.5 overflow-x-auto p-1 xl:basis-0"
                        >
                            {chip("", t!("catalog-all-genres"))}
                            {genres}
                        </nav>
                    }
                })} <FacetMenus counts facets=&Facet::ALL[1..] anchor=ANCHOR />
            <FilterMenu
                name="sort"
                label=t!("filter-sort")
                any=t!("sort-newest")
                choices=choices("sort", &Sorting::ALL[1..])
                anchor=ANCHOR
            />
        </div>
    }
}
