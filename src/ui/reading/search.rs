use super::filters::{self, FacetMenus, KeptFilters};
use crate::content::search::Marked;
use crate::ui::prelude::*;
use reading::{Filter, Hit};

const PAGE_SIZE: i64 = 20;
const QUICK_HITS: i64 = 7;

pub async fn show(visit: Visit) -> Result<Response> {
    let visit = &visit;
    if let Some(redirect) = filters::redirect_if_changed(visit) {
        return Ok(redirect);
    }
    let typed = visit.query.text("q");
    let found = reading::search(
        &visit.app,
        visit.viewer(),
        &typed,
        &filters::asked(&visit.query)?,
        &visit.paging(PAGE_SIZE)?,
    )
    .await?;
    let counts = &reading::catalog_counts(&visit.app, &Filter::default()).await?;
    visit.render(|| {
        let results = match found.items.as_slice() {
            [] if typed.trim().is_empty() => view! { <EmptyState icon=LuSearch message="search-begin" /> }.into_any(),
            [] => view! { <EmptyState icon=LuSearch heading=t!("filter-no-match") hint=t!("search-none-hint") /> }.into_any(),
            hits => view! {
                <ol class="mt-6 divide-y border-t" aria-label=t!("search-results")>
                    {hits.iter().map_view(|hit| view! { <HitRow hit /> })}
                </ol>
            }.into_any(),
        };
        Page::new(t!("search"), view! {
            <PublicFrame>
                <div class="page-width max-w-4xl pt-10">
                    <h1 class="page-title">{t!("search")}</h1>
                    <form role="search" class="mt-5 flex flex-wrap gap-1">
                        <div class="mb-2 flex w-full gap-2">
                            <input
                                type="search"
                                name="q"
                                value=typed
                                dir="auto"
                                class="field h-11 text-base"
                                aria-label=t!("search")
                                placeholder=t!("search-placeholder")
                            />
                            <button class="btn btn-primary h-11">{t!("search")}</button>
                        </div>
                        <FilterMenu
                            name="type"
                            label=t!("filter-type")
                            any=t!("filter-all")
                            choices=choices("types", ItemType::ALL)
                            submits=true
                        />
                        <FacetMenus counts facets=Facet::ALL submits=true />
                        <KeptFilters visit />
                    </form>
                    {results}
                    <Pager next=cursor_after(&found) />
                </div>
            </PublicFrame>
        })
    })
}

/// `switcher.ts` fetches this.
pub async fn quick(visit: Visit) -> Result<Html<String>> {
    let typed = visit.query.text("q");
    let found = reading::search(
        &visit.app,
        visit.viewer(),
        &typed,
        &Filter::default(),
        &PageRequest::first(QUICK_HITS),
    )
    .await?;
    let hit = |Hit { item, title, snippet }: &Hit| {
        view! {
            <QuickHit href=paths::item(item)>
                <Cover of=thumbnail(item) />
                <span class="min-w-0 flex-1">
                    <span class="row-title block truncate">
                        <Matches of=title />
                    </span>
                    <span class="meta block truncate">
                        <Matches of=snippet />
                    </span>
                </span>
                <span class="meta">{type_name(item.item_type)}</span>
            </QuickHit>
        }
    };
    Ok(Html(visit.fragment(|| {
        view! {
            {found.items.iter().map_view(hit)}
            <QuickHit href=fields!(q = typed)
                .at(
                    "/search",
                )>{if found.items.is_empty() { t!("filter-no-match") } else { t!("search-all") }}</QuickHit>
        }
    })))
}

#[component]
fn QuickHit(href: String, children: Content) -> impl IntoView {
    view! {
        <a href=href role="option" tabindex="-1" class="menu-item aria-selected:bg-accent-soft">
            {children.0}
        </a>
    }
}

#[component]
fn HitRow<'a>(hit: &'a Hit) -> impl IntoView {
    let item = &hit.item;
    view! {
        <li class="flex items-start gap-4 py-5">
            <div class="flex w-22 shrink-0 justify-center max-sm:hidden">
                <Cover of=emblem(item) />
            </div>
            <div class="min-w-0">
                <h2>
                    <a href=paths::item(item) class="card-title hover:text-accent" dir="auto">
                        <Matches of=&hit.title />
                    </a>
                </h2>
                <div class="meta mt-1 cluster gap-2">
                    <Dotted parts=[type_name(item.item_type), world_name(item), item.owner_name.clone()] />
                    <BadgesUnlessPublic item />
                </div>
                <p class="blurb mt-1.5" dir="auto">
                    <Matches of=&hit.snippet />
                </p>
            </div>
        </li>
    }
}

#[component]
fn Matches<'a>(of: &'a Marked) -> impl IntoView {
    let Marked { text, matches, .. } = of;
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
}
