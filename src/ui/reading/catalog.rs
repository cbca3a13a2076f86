//! The front page: everything public.

use super::filters;
use crate::domain::Facet;
use crate::service::reading::{self, CatalogCounts, Filter, Sorting, WorldCounts};
use crate::service::{self, PageRequest};
use crate::ui::prelude::*;

const PAGE_SIZE: i64 = 24;
const GENRES_OFFERED: usize = 8;

struct Shelf {
    item_type: ItemType,
    page: service::Page<ItemView>,
    total: i64,
}

pub async fn show(visit: Visit) -> Result<Response> {
    // Everyone gets the same shelves, so they are drawn once for each address and language.
    let (public, key) = (
        visit.public.clone().ok_or(Error::DatabaseDown)?,
        format!("shelves {} {}", visit.locale.tag(), visit.address()),
    );
    let shelves = match public.recall::<String>(&key) {
        Some(html) => html,
        None => {
            let shelves = Shelves::load(&visit, filters::asked(&visit.query)?).await?;
            let html = visit.shared_fragment(|| {
                view! {
                    {welcome()}
                    {shelves.view()}
                }
                .into_any()
            });
            public.keep(key, html.clone(), html.len());
            html
        }
    };
    Ok(visit.render(|| {
        let main = view! { <div class="page-width" inner_html=shelves></div> };
        let addresses = Addresses { feed: Some("/feed.xml".to_owned()), ..Addresses::default() };
        Page::new(t!("nav-browse"), public_frame(main)).public(Some(t!("catalog-lede"))).at(addresses)
    }))
}

pub struct Shelves {
    shelves: Vec<Shelf>,
    counts: CatalogCounts,
    world_counts: WorldCounts,
    only: Option<ItemType>,
    is_filtered: bool,
}

impl Shelves {
    pub async fn load(visit: &Visit, filter: Filter) -> Result<Self> {
        let sorting = visit.query.choice("sort")?.unwrap_or_default();
        let is_of_chapters = sorting == Sorting::LatestChapter;
        let only = visit.query.choice("type")?.or(is_of_chapters.then_some(ItemType::Story));
        let counts = reading::catalog_counts(&visit.app, &filter).await?;
        let is_filtered = only.is_some() || !filter.facets.is_empty();
        let wanted = match only {
            Some(item_type) => vec![(item_type, visit.paging(PAGE_SIZE)?)],
            None => types_on_show(&counts, is_filtered)
                .map(|item_type| {
                    (item_type, PageRequest::first(if item_type == ItemType::World { 3 } else { 6 }))
                })
                .collect(),
        };
        let (mut shelves, mut world_counts) = (Vec::new(), WorldCounts::default());
        for (item_type, page) in wanted {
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
            shelves.push(Shelf { item_type, page, total: counts.of(item_type) });
        }
        shelves.retain(|shelf| !shelf.page.items.is_empty());
        Ok(Self { shelves, counts, world_counts, only, is_filtered })
    }

    pub fn view(&self) -> AnyView {
        view! {
            {filter_bar(&self.counts, self.only)}
            {self
                .shelves
                .iter()
                .map(|shelf| section(shelf, &self.world_counts, self.only.is_some()))
                .collect_view()}
            {self.shelves.is_empty().then(|| nothing_here(self.is_filtered))}
        }
        .into_any()
    }
}

/// Worlds, stories and characters always; other entities once they are looked for.
fn types_on_show(counts: &CatalogCounts, all: bool) -> impl Iterator<Item = ItemType> {
    ItemType::ALL
        .iter()
        .copied()
        .filter(move |&item_type| item_type <= ItemType::Npc || (all && counts.of(item_type) > 0))
}

fn welcome() -> AnyView {
    view! {
        <section class="flex items-end justify-between gap-x-10 gap-y-4 pt-10 pb-8 max-lg:flex-col max-lg:items-start sm:pt-14 sm:pb-11">
            <h1 class="font-serif text-display">
                <em class="block text-gilt">{t!("catalog-greeting")}</em>
                " "
                {t!("catalog-headline")}
            </h1>
            <p class="mb-0.5 max-w-96 font-serif text-[1.0625rem]/7 text-ink-2">{t!("catalog-lede")}</p>
        </section>
    }
    .into_any()
}

fn filter_bar(counts: &CatalogCounts, only: Option<ItemType>) -> AnyView {
    let visit = visit();
    let genre = visit.query.filled("genre");
    let tab = |item_type: Option<ItemType>| Tab {
        href: visit.refiltered("type", item_type.map_or("", Named::name)),
        label: item_type.map_or_else(|| t!("filter-all"), shelf_name),
        count: item_type.map(|item_type| counts.of(item_type)),
        is_current: item_type == only,
    };
    let chip = |value: &str, label: String| {
        let is_current = genre.unwrap_or_default().to_lowercase() == value;
        view! {
            <a href=visit.refiltered("genre", value) class="chip" aria-current=is_current.then_some("true")>
                {label}
            </a>
        }
    };
    let genres: Vec<_> = counts.values_of(Facet::Genre).collect();
    let chips = (!genres.is_empty()).then(|| {
        view! {
            <nav
                aria-label=t!("field-genre")
                class="flex min-w-0 flex-1 basis-full gap-0.5 overflow-x-auto p-1 xl:basis-0"
            >
                {chip("", t!("catalog-all-genres"))}
                {genres
                    .iter()
                    .take(GENRES_OFFERED)
                    .map(|genre| chip(genre, genre_name(genre)))
                    .collect_view()}
            </nav>
        }
    });
    let kinds = [None].into_iter().chain(types_on_show(counts, true).map(Some)).map(tab);
    view! {
        <Tabs label=t!("catalog-sections") class="" tabs=Vec::from_iter(kinds) />
        <div class="mt-3 flex flex-wrap items-center gap-x-1 gap-y-2">
            {chips} {filters::menus(counts, &Facet::ALL[1..])}
            <FilterMenu
                name="sort"
                label=t!("filter-sort")
                any=t!("sort-newest")
                choices=choices("sort", &Sorting::ALL[1..])
            />
        </div>
    }
    .into_any()
}

fn section(shelf: &Shelf, world_counts: &WorldCounts, is_whole_page: bool) -> AnyView {
    let (item_type, items) = (shelf.item_type, &shelf.page.items);
    let cards = match item_type.kind() {
        Kind::World => world_cards(items, world_counts),
        Kind::Story => story_shelf(items),
        Kind::Entity => character_cards(items, true),
    };
    let aside = (!is_whole_page && item_type <= ItemType::Npc)
        .then(|| t!(&format!("catalog-aside-{}", item_type.name())));
    let more = (!is_whole_page && shelf.page.next.is_some()).then(|| {
        (
            visit().refiltered("type", item_type.name()),
            t!(
                &format!(
                    "catalog-all-{}",
                    if item_type <= ItemType::Npc { item_type.name() } else { "other" }
                ),
                count = shelf.total
            ),
        )
    });
    view! {
        <section class="mt-9 not-last:mb-12">
            {section_heading(shelf_name(item_type), aside, more)} {cards}
            {is_whole_page.then(|| view! { <Pager next=cursor_text(shelf.page.next.as_ref()) /> }.into_any())}
        </section>
    }
    .into_any()
}

pub fn shelf_name(item_type: ItemType) -> String {
    t!(&format!("types-{}", item_type.name()))
}

fn nothing_here(is_filtered: bool) -> AnyView {
    if is_filtered {
        let everything = view! {
            <a href=visit().path.clone() class="btn">
                {t!("filter-clear")}
            </a>
        };
        return view! {
            <EmptyState icon=lu::LuCompass heading=t!("filter-no-match") hint=t!("catalog-no-match-hint")>
                {everything.into_any()}
            </EmptyState>
        }
        .into_any();
    }
    let may_write = visit().viewer().is_none_or(|actor| actor.role.creates());
    let begin = may_write.then(|| {
        view! {
            <a href="/new/world" class="btn btn-primary">
                {t!("catalog-begin")}
            </a>
        }
        .into_any()
    });
    view! {
        <EmptyState icon=lu::LuMountain heading=t!("catalog-empty") hint=t!("catalog-empty-hint")>
            {begin}
        </EmptyState>
    }
    .into_any()
}
