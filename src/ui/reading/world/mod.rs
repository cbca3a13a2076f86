mod graph;
pub mod map;
mod month;
mod table;
mod timeline;
mod tree;

use super::author::FollowControls;
use super::catalog::shelf_name;
use super::filters::{self, KeptFilters};
use super::item_page::{
    self, Byline, EditLink, ItemLink, NotForReadersBadge, OwnPicture, SecretBadge, SmallLink,
    in_same_version, item_page,
};
use super::linking::{self, Backlinks};
use crate::ui::kit::item_commands::Restore;
use crate::ui::prelude::*;

const PAGE_SIZE: i64 = 24;
/// This limits the entities in the tree, or beside the map.
const MOST_AT_ONCE: i64 = 500;
const CHARACTERS_IN_FILTER: i64 = 100;
const CELLS_A_PAGE: i64 = 1_200;
const ROWS_A_PAGE: i64 = 50;
const RELATIONS_A_PAGE: i64 = 60;
const MOMENTS_A_PAGE: i64 = 100;
const MOMENTS_IN_STRIP: i64 = 6;
/// A tab, a filter or a next page opens here, below the heading.
const ANCHOR: &str = "#sections";

named_enum! {
    pub enum Overview { Table = "table", Tree = "tree", Timeline = "timeline", Calendar = "calendar", Map = "map", Relations = "relations" }
}

#[derive(Clone, Copy, PartialEq)]
enum Shown {
    Shelf(ItemType),
    Overview(Overview),
}

enum Found {
    Contents,
    Map,
    Moments(service::Page<reading::Moment>),
    Table(reading::EntityTable),
    Month(reading::MonthOfMoments),
    RelationGraph(reading::RelationGraph),
}

pub async fn show(visit: Visit, Path(segment): Path<String>) -> Result<Response> {
    if let Some(redirect) = filters::redirect_if_changed(&visit) {
        return Ok(redirect);
    }
    let visit = &visit;
    let app = &visit.app;
    let full = &item_page::open(visit, &segment, Kind::World).await?;
    let world = &full.view;
    let shown = match visit.query.get("tab").and_then(Overview::parse) {
        Some(overview) => Shown::Overview(overview),
        None => Shown::Shelf(visit.query.choice("tab")?.unwrap_or(ItemType::Story)),
    };
    // Someone previewing the live version should see the world as a visitor does.
    let viewer = visit.viewer().filter(|_| visit.query.get("version") != Some("live"));
    let first = PageRequest::first;
    let listed = match shown {
        Shown::Shelf(item_type) => Some((vec![item_type], visit.paging(PAGE_SIZE)?)),
        Shown::Overview(Overview::Tree) => {
            Some((Kind::Entity.types(), PageRequest { limit: MOST_AT_ONCE, ..visit.paging(1)? }))
        }
        Shown::Overview(Overview::Timeline) => Some((vec![ItemType::Npc], first(CHARACTERS_IN_FILTER))),
        Shown::Overview(Overview::Map) => Some((vec![ItemType::Location], first(MOST_AT_ONCE))),
        _ => None,
    };
    let counts = reading::world_contents(app, viewer, &world.id).await?;
    let contents = match listed {
        Some((types, page)) => reading::in_world(app, viewer, &world.id, types, &page).await?,
        None => service::Page { items: Vec::new(), next: None },
    };
    let is_front = shown == Shown::Shelf(ItemType::Story) && visit.query.filled("cursor").is_none();
    let found = match shown {
        Shown::Overview(Overview::Timeline) => {
            let character = visit.query.filled("character").map(ItemId::from);
            Found::Moments(
                reading::timeline(app, viewer, world, character.as_ref(), &visit.paging(MOMENTS_A_PAGE)?)
                    .await?,
            )
        }
        Shown::Overview(Overview::Table) => {
            let query = table::query(&visit.query)?;
            let template =
                world.outline.templates.iter().find(|template| Some(&template.id) == query.template.as_ref());
            let columns = template.map_or(1, |template| template.fields.len().max(1)) as i64;
            let page = visit.paging(ROWS_A_PAGE.min(CELLS_A_PAGE / columns))?;
            Found::Table(reading::entity_table(app, viewer, world, &query, &page).await?)
        }
        Shown::Overview(Overview::Calendar) => {
            Found::Month(reading::month(app, viewer, world, month::asked(&visit.query)?).await?)
        }
        Shown::Overview(Overview::Relations) => Found::RelationGraph(
            reading::relations(app, viewer, world, &visit.query.text("q"), &visit.paging(RELATIONS_A_PAGE)?)
                .await?,
        ),
        Shown::Overview(Overview::Map) => Found::Map,
        _ => Found::Contents,
    };
    let known_by = &secrets::reveals_on(app, world).await?;
    let follows = following::follows(app, visit.viewer(), &world.id.0).await?;
    let mentions = linking::backlinks(visit, world).await?;
    let to_restore = match visit.viewer().filter(|_| world.is_mine && world.is_public) {
        Some(owner) => publishing::works_to_restore(app, owner, &world.id).await?.len(),
        None => 0,
    };
    let items = &contents.items;
    item_page(visit, world, || {
        let body = match found {
            Found::Moments(moments) => {
                view! { <timeline::Timeline visit world moments characters=items /> }.into_any()
            }
            Found::Table(found) => view! { <table::Entities visit world found=&found /> }.into_any(),
            Found::Month(found) => view! { <month::Month visit world found /> }.into_any(),
            Found::RelationGraph(web) => view! { <graph::Relations visit web /> }.into_any(),
            Found::Map => view! { <map::Maps visit full known_by places=items /> }.into_any(),
            Found::Contents => view! {
                <Listing items shown />
                <Pager next=cursor_after(&contents) anchor=ANCHOR />
                {is_front
                    .then(|| {
                        view! {
                            <timeline::Strip
                                visit
                                world
                                moments=reading::moments_in(items, &first(MOMENTS_IN_STRIP)).items
                            />
                        }
                    })}
            }
            .into_any(),
        };
        view! {
            <OwnPicture visit item=world of=banner(world) />
            <div class="page-width">
                <Heading visit full first_story=items.first().filter(|_| is_front) follows />
                {(to_restore > 0)
                    .then(|| {
                        view! {
                            <Notice tone=Tone::Info class="mt-5">
                                {t!("world-works-unpublished", count = to_restore)}
                                " "
                                <CommandButton
                                    command=Restore::PATH
                                    args=fields!(item = world.id, with_works = true)
                                    class="link"
                                >
                                    {t!("world-works-restore")}
                                </CommandButton>
                            </Notice>
                        }
                    })}
                <Sections visit world counts shown />
                <section class="mt-8">
                    <h2 class="sr-only">{shown.label()}</h2>
                    {body}
                </section>
                {(!full.body().trim().is_empty())
                    .then(|| {
                        view! {
                            <section class="mt-14 border-t pt-10 lg:grid lg:grid-cols-[1fr_2fr] lg:gap-12">
                                <SectionHeading title=t!("world-about") />
                                <ChapterProse item=world known_by index=0 source=full.body() />
                            </section>
                        }
                    })}
                <Backlinks visit mentions />
            </div>
        }
    })
}

impl Shown {
    fn label(self) -> String {
        match self {
            Self::Shelf(item_type) => shelf_name(item_type),
            Self::Overview(overview) => label_of("world", overview),
        }
    }
}

fn tab_address(visit: &Visit, world: &ItemView, tab: &str) -> String {
    in_same_version(visit, &paths::item(world), fields!(tab)) + ANCHOR
}

fn may_write(visit: &Visit) -> bool {
    visit.viewer().is_some_and(|actor| actor.role.creates()) && visit.view_as.is_none()
}

/// Returns an address only for someone who may well have a story in this world.
fn new_event_address(visit: &Visit, world: &ItemView, date: &str) -> Option<String> {
    (may_write(visit) && world.welcomes_writers)
        .then(|| fields!(date).at(&format!("/items/{}/new-event", world.id)))
}

#[component]
fn Heading<'a>(
    visit: &'a Visit,
    full: &'a FullItem,
    first_story: Option<&'a ItemView>,
    follows: bool,
) -> impl IntoView {
    let world = &full.view;
    let start = |kind: &str| {
        view! {
            <a href=fields!(world_id = world.id).at(&format!("/new/{kind}")) class="btn flex-1">
                <Icon of=LuPlus />
                {t!(&format!("new-{kind}"))}
            </a>
        }
    };
    view! {
        <div class="stack items-end gap-x-20 gap-y-6 pt-9 lg:grid-cols-[minmax(0,1fr)_340px]">
            <div>
                <p class="eyebrow text-gilt">
                    <Dotted parts=[type_name(ItemType::World), genre_name(&world.outline.genre)] />
                </p>
                <h1 class="mt-2 font-serif text-display" dir="auto">
                    {title_of(world)}
                </h1>
                <p class="lede mt-4.5 max-w-172" dir="auto">
                    {world.outline.summary.clone()}
                </p>
                <Tags item=world />
            </div>
            <div class="pb-1.5">
                <Byline full />
                <div class="mt-4 flex flex-wrap gap-2">
                    {first_story
                        .map(|story| {
                            view! {
                                <a
                                    href=paths::launch(story)
                                    class="btn btn-primary h-10 min-w-0 flex-1 basis-full"
                                >
                                    <Icon of=LuBookOpen />
                                    <span class="truncate">
                                        {t!("world-begin-with", story = title_of(story))}
                                    </span>
                                </a>
                            }
                        })}
                    {(may_write(visit) && world.welcomes_writers).then(|| ["story", "npc"].map(start))}
                    <FollowControls
                        visit
                        id=&world.id.0
                        follows
                        feed=world.is_public.then(|| paths::world(&world.id) + "/feed.xml")
                    />
                </div>
            </div>
        </div>
    }
}

#[component]
fn Sections<'a>(
    visit: &'a Visit,
    world: &'a ItemView,
    counts: Vec<(ItemType, i64)>,
    shown: Shown,
) -> impl IntoView {
    let count =
        |item_type| counts.iter().find(|(counted, _)| *counted == item_type).map_or(0, |(_, count)| *count);
    let has = |item_type| count(item_type) > 0;
    let has_entities = Kind::Entity.types().into_iter().map(count).sum::<i64>() > 1;
    let is_editor = world.can(Action::Edit);
    let tab = |tab: Shown, name, count| Tab {
        href: tab_address(visit, world, name),
        label: tab.label(),
        count,
        is_current: tab == shown,
    };
    let shelves = ItemType::ALL
        .iter()
        .filter(|&&item_type| matches!(item_type, ItemType::Story | ItemType::Npc) || has(item_type));
    let overviews = Overview::ALL.iter().filter(|overview| match overview {
        Overview::Tree => has(ItemType::Location) || has(ItemType::Artifact) || has(ItemType::Faction),
        Overview::Table => has_entities || is_editor,
        Overview::Timeline => has(ItemType::Story) || is_editor,
        Overview::Calendar => world.calendar().is_some(),
        Overview::Map => has(ItemType::Location) || world.outline.atlas.map.is_some() || is_editor,
        Overview::Relations => has_entities,
    });
    let tabs = shelves
        .map(|&item_type| tab(Shown::Shelf(item_type), item_type.name(), Some(count(item_type))))
        .chain(overviews.map(|&overview| tab(Shown::Overview(overview), overview.name(), None)))
        .collect();
    view! {
        <div id="sections" class="mt-7">
            <Tabs label=t!("world-sections") class="gap-7" tabs />
        </div>
    }
}

#[component]
fn Listing<'a>(items: &'a [ItemView], shown: Shown) -> impl IntoView {
    let empty = |icon, heading| view! { <EmptyState icon heading hint=t!("world-empty-hint") /> }.into_any();
    match shown {
        Shown::Shelf(ItemType::Story) if items.is_empty() => empty(LuFeather, t!("world-no-stories")),
        _ if items.is_empty() => empty(LuUserRound, t!("world-nobody")),
        Shown::Overview(_) => view! { <tree::Tree entities=items /> }.into_any(),
        Shown::Shelf(ItemType::Story) => view! { <StoryRows stories=items /> }.into_any(),
        Shown::Shelf(_) => view! { <CharacterCards characters=items /> }.into_any(),
    }
}

/// `children` are the section's filters. The search button precedes them, since Enter presses the first button.
#[component]
fn SearchForm<'a>(
    visit: &'a Visit,
    label: String,
    #[prop(optional)] children: Option<Content>,
) -> impl IntoView {
    view! {
        <form action=visit.path.clone() + ANCHOR role="search" aria-label=label.clone() class="contents">
            <div class="field min-h-8 w-56">
                <button class="-m-1 p-1" aria-label=t!("search")>
                    <Icon of=LuSearch class="size-4 text-ink-3" />
                </button>
                <input
                    type="search"
                    name="q"
                    value=visit.query.text("q")
                    aria-label=label.clone()
                    placeholder=label.clone()
                />
            </div>
            {children.map(|filters| filters.0)}
            <KeptFilters visit />
        </form>
    }
}
