//! The front page: everything public.

use crate::service::reading::{self, CatalogCounts, WorldCounts};
use crate::service::{self, PageRequest};
use crate::ui::prelude::*;

/// Each shelf, and how much of it the overview shows.
const SHELVES: [(ItemType, i64); 3] = [(ItemType::World, 3), (ItemType::Story, 6), (ItemType::Npc, 6)];
const PAGE_SIZE: i64 = 24;
const GENRES_OFFERED: usize = 8;

struct Shelf {
    item_type: ItemType,
    page: service::Page<ItemView>,
    total: i64,
}

pub async fn show(visit: Visit) -> Result<Response> {
    let only: Option<ItemType> = visit.query.choice("type")?;
    let genre = visit.query.filled("genre");
    let counts = reading::catalog_counts(&visit.app).await?;
    let wanted = match only {
        Some(item_type) => vec![(item_type, visit.paging(PAGE_SIZE)?)],
        None => SHELVES.map(|(item_type, shown)| (item_type, PageRequest::first(shown))).to_vec(),
    };
    let mut shelves = Vec::new();
    let mut world_counts = WorldCounts::default();
    for (item_type, page) in wanted {
        let page = reading::catalog(&visit.app, None, vec![item_type], genre, &page).await?;
        if item_type == ItemType::World {
            world_counts = reading::world_counts(&visit.app, &page.items).await?;
        }
        shelves.push(Shelf { item_type, page, total: counts.of(item_type, genre) });
    }
    shelves.retain(|shelf| !shelf.page.items.is_empty());

    Ok(visit.render(|| {
        let main = view! {
            <div class="page-width">
                {welcome()}
                {filters(&counts, only, genre)}
                {shelves.iter().map(|shelf| section(shelf, &world_counts, only.is_some())).collect_view()}
                {shelves.is_empty().then(|| nothing_here(only.is_some() || genre.is_some()))}
            </div>
        };
        Page::new(t!("nav-browse"), public_frame(main)).public(Some(t!("catalog-lede")))
    }))
}

fn welcome() -> AnyView {
    view! {
        <section class="flex items-end justify-between gap-x-10 gap-y-4 pt-10 pb-8 max-lg:flex-col max-lg:items-start sm:pt-14 sm:pb-11">
            <h1 class="font-serif text-display"><em class="block text-gilt">{t!("catalog-greeting")}</em>" "{t!("catalog-headline")}</h1>
            <p class="mb-0.5 max-w-96 font-serif text-[1.0625rem]/7 text-ink-2">{t!("catalog-lede")}</p>
        </section>
    }
    .into_any()
}

fn filters(counts: &CatalogCounts, only: Option<ItemType>, genre: Option<&str>) -> AnyView {
    let visit = visit();
    let tab = |item_type: Option<ItemType>| Tab {
        href: visit.refiltered("type", item_type.map_or("", Named::name)),
        label: item_type.map_or_else(|| t!("filter-all"), shelf_name),
        count: item_type.map(|item_type| counts.of(item_type, genre)),
        is_current: item_type == only,
    };
    let chip = |value: &str, label: String| {
        let is_current = genre.unwrap_or_default().to_lowercase() == value;
        view! { <a href=visit.refiltered("genre", value) class="chip" aria-current=is_current.then_some("true")>{label}</a> }
    };
    let genres = counts.genres();
    let chips = (!genres.is_empty()).then(|| {
        view! {
            <nav aria-label=t!("field-genre") class="flex min-w-0 gap-0.5 overflow-x-auto p-1 max-lg:mt-2">
                {chip("", t!("catalog-all-genres"))}
                {genres.iter().take(GENRES_OFFERED).map(|genre| chip(genre, genre_name(genre))).collect_view()}
            </nav>
        }
    });
    let kinds = [None].into_iter().chain(SHELVES.map(|(item_type, _)| Some(item_type))).map(tab);
    view! {
        <div class="justify-between gap-8 lg:flex lg:items-center lg:border-b">
            {tabs(t!("catalog-sections"), "shrink-0 lg:-mb-px", kinds)}
            {chips}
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
    let aside = (!is_whole_page).then(|| t!(&format!("catalog-aside-{}", item_type.name())));
    let more = (!is_whole_page && shelf.page.next.is_some()).then(|| {
        (
            visit().refiltered("type", item_type.name()),
            t!(&format!("catalog-all-{}", item_type.name()), count = shelf.total),
        )
    });
    view! {
        <section class="mt-9 not-last:mb-12">
            {section_heading(shelf_name(item_type), aside, more)}
            {cards}
            {is_whole_page.then(|| pager(shelf.page.next.as_ref()))}
        </section>
    }
    .into_any()
}

/// Readers see characters where writers see NPCs.
pub fn shelf_name(item_type: ItemType) -> String {
    if item_type == ItemType::Npc { t!("characters") } else { t!(&format!("types-{}", item_type.name())) }
}

fn nothing_here(is_filtered: bool) -> AnyView {
    if is_filtered {
        let everything = view! { <a href="/" class="btn">{t!("filter-clear")}</a> };
        return empty_state(
            lu::LuCompass,
            t!("filter-no-match"),
            t!("catalog-no-match-hint"),
            Some(everything.into_any()),
        );
    }
    let may_write = visit().viewer().is_none_or(|actor| actor.role.creates());
    let begin = may_write
        .then(|| view! { <a href="/new/world" class="btn btn-primary">{t!("catalog-begin")}</a> }.into_any());
    empty_state(lu::LuMountain, t!("catalog-empty"), t!("catalog-empty-hint"), begin)
}
