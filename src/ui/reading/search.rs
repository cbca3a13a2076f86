use axum::response::{Html, IntoResponse};

use super::filters;
use crate::content::search::Marked;
use crate::domain::Facet;
use crate::service::PageRequest;
use crate::service::reading::{self, Filter, Hit};
use crate::ui::prelude::*;

const PAGE_SIZE: i64 = 20;
const QUICK_HITS: i64 = 7;

pub async fn show(visit: Visit) -> Result<Response> {
    let (typed, filter) = (visit.query.text("q"), filters::asked(&visit.query)?);
    let found =
        reading::search(&visit.app, visit.viewer(), &typed, &filter, &visit.paging(PAGE_SIZE)?).await?;
    let counts = reading::catalog_counts(&visit.app, &Filter::default()).await?;
    Ok(visit.render(|| {
        let kept = visit.query.0.iter().filter(|(name, _)| name != "q" && name != "cursor").map(|(name, value)| hidden(name, value));
        let results = match found.items.as_slice() {
            [] if typed.trim().is_empty() => view! { <EmptyState icon=lu::LuSearch heading=t!("search-begin") hint=t!("search-begin-hint") /> }.into_any(),
            [] => view! { <EmptyState icon=lu::LuSearch heading=t!("filter-no-match") hint=t!("search-none-hint") /> }.into_any(),
            hits => view! {
                <ol class="mt-6 divide-y border-t" aria-label=t!("search-results")>
                    {hits.iter().map(row).collect_view()}
                </ol>
            }.into_any(),
        };
        let main = view! {
            <div class="page-width max-w-4xl pt-10">
                <h1 class="page-title">{t!("search")}</h1>
                <form role="search" class="mt-5 flex gap-2">
                    <input
                        type="search"
                        name="q"
                        value=typed.clone()
                        dir="auto"
                        class="field h-11 text-base"
                        aria-label=t!("search")
                        placeholder=t!("search-placeholder")
                    />
                    {kept.collect_view()}
                    <button class="btn btn-primary h-11">{t!("search")}</button>
                </form>
                <div class="mt-3 flex flex-wrap gap-1">
                    <TypeFilter />
                    {filters::menus(&counts, Facet::ALL)}
                </div>
                {results}
                <Pager next=cursor_text(found.next.as_ref()) />
            </div>
        };
        Page::new(t!("search"), public_frame(main))
    }))
}

/// For `switcher.ts`.
pub async fn quick(visit: Visit) -> Result<Response> {
    let typed = visit.query.text("q");
    let found = reading::search(
        &visit.app,
        visit.viewer(),
        &typed,
        &Filter::default(),
        &PageRequest::first(QUICK_HITS),
    )
    .await?;
    let option = |href: String, face: AnyView| {
        view! {
            <a href=href role="option" tabindex="-1" class="menu-item aria-selected:bg-accent-soft">
                {face}
            </a>
        }
    };
    Ok(Html(visit.fragment(|| {
        let hit = |hit: &Hit| {
            option(
                paths::item(&hit.item),
                view! {
                    <Cover of=thumbnail(&hit.item) />
                    <span class="min-w-0 flex-1">
                        <span class="row-title block truncate">{marked(&hit.title)}</span>
                        <span class="meta block truncate">{marked(&hit.snippet)}</span>
                    </span>
                    <span class="meta">{type_name(hit.item.item_type)}</span>
                }
                .into_any(),
            )
        };
        let all = if found.items.is_empty() { t!("filter-no-match") } else { t!("search-all") };
        view! {
            {found.items.iter().map(hit).collect_view()}
            {option(Fields::default().and("q", &typed).at("/search"), all.into_any())}
        }
        .into_any()
    }))
    .into_response())
}

fn row(Hit { item, title, snippet }: &Hit) -> AnyView {
    view! {
        <li class="flex items-start gap-4 py-5">
            <div class="flex w-22 shrink-0 justify-center max-sm:hidden">
                <Cover of=emblem(item) />
            </div>
            <div class="min-w-0">
                <h2>
                    <a href=paths::item(item) class="card-title hover:text-accent" dir="auto">
                        {marked(title)}
                    </a>
                </h2>
                <div class="meta mt-1 flex flex-wrap items-center gap-2">
                    {dotted([type_name(item.item_type), world_name(item), item.owner_name.clone()])}
                    {unless_public(item)}
                </div>
                <p class="blurb mt-1.5" dir="auto">
                    {marked(snippet)}
                </p>
            </div>
        </li>
    }
    .into_any()
}

fn marked(Marked { text, matches, .. }: &Marked) -> AnyView {
    let plain = |from: usize, to: usize| (from < to).then(|| text[from..to].to_owned());
    let starts = [0].into_iter().chain(matches.iter().map(|at| at.end));
    let pieces = starts.zip(matches).map(|(done, at)| {
        view! {
            {plain(done, at.start)}
            <mark class="rounded-xs bg-warn-soft text-ink">{plain(at.start, at.end)}</mark>
        }
    });
    view! {
        {pieces.collect_view()}
        {plain(matches.last().map_or(0, |at| at.end), text.len())}
    }
    .into_any()
}
