mod graph;
pub mod map;
mod month;
mod table;
mod timeline;
mod tree;

use super::author::follow_controls;
use super::catalog::shelf_name;
use super::item_page::{self, byline, in_same_version, item_page};
use super::linking::Backlinks;
use crate::domain::named_enum;
use crate::service::{self, FullItem, following, reading, secrets};
use crate::ui::prelude::*;

const PAGE_SIZE: i64 = 24;
/// Of entities in the tree, or beside the map.
const MOST_AT_ONCE: i64 = 500;
const CHARACTERS_IN_FILTER: i64 = 100;
const ROWS_A_PAGE: i64 = 50;
const RELATIONS_A_PAGE: i64 = 60;
const MOMENTS_A_PAGE: i64 = 100;
const MOMENTS_IN_STRIP: i64 = 6;

named_enum! {
    pub enum Survey { Table = "table", Tree = "tree", Timeline = "timeline", Calendar = "calendar", Map = "map", Relations = "relations" }
}

#[derive(Clone, Copy, PartialEq)]
enum Shown {
    Shelf(ItemType),
    Survey(Survey),
}

/// What a section needs besides a list of the world's contents.
enum Found {
    Contents,
    Moments(service::Page<reading::Moment>),
    Table(reading::EntityTable),
    Month(reading::MonthOfMoments),
    Web(reading::Web),
}

pub async fn show(visit: Visit, Path(segment): Path<String>) -> Result<Response> {
    let item = item_page::open(&visit, &segment, Kind::World).await?;
    let (app, world) = (&visit.app, &item.view);
    let shown = match visit.query.get("tab").and_then(Survey::parse) {
        Some(survey) => Shown::Survey(survey),
        None => Shown::Shelf(visit.query.choice("tab")?.unwrap_or(ItemType::Story)),
    };
    // Someone previewing the live version should see the world as a visitor does.
    let viewer = visit.viewer().filter(|_| visit.query.get("version") != Some("live"));
    let first = service::PageRequest::first;
    let listed = match shown {
        Shown::Shelf(item_type) => Some((vec![item_type], visit.paging(PAGE_SIZE)?)),
        Shown::Survey(Survey::Tree) => {
            Some((Kind::Entity.types(), service::PageRequest { limit: MOST_AT_ONCE, ..visit.paging(1)? }))
        }
        Shown::Survey(Survey::Timeline) => Some((vec![ItemType::Npc], first(CHARACTERS_IN_FILTER))),
        Shown::Survey(Survey::Map) => Some((vec![ItemType::Location], first(MOST_AT_ONCE))),
        Shown::Survey(Survey::Table | Survey::Calendar | Survey::Relations) => None,
    };
    let counts = reading::world_contents(app, viewer, &world.id).await?;
    let contents = match listed {
        Some((types, page)) => reading::in_world(app, viewer, &world.id, types, &page).await?,
        None => service::Page { items: Vec::new(), next: None },
    };
    let is_front = shown == Shown::Shelf(ItemType::Story) && visit.query.filled("cursor").is_none();
    let found = match shown {
        Shown::Survey(Survey::Timeline) => {
            let character = visit.query.filled("character").map(ItemId::from);
            Found::Moments(
                reading::timeline(app, viewer, world, character.as_ref(), &visit.paging(MOMENTS_A_PAGE)?)
                    .await?,
            )
        }
        Shown::Survey(Survey::Table) => Found::Table(
            reading::entity_table(
                app,
                viewer,
                world,
                &table::query(&visit.query)?,
                &visit.paging(ROWS_A_PAGE)?,
            )
            .await?,
        ),
        Shown::Survey(Survey::Calendar) => {
            Found::Month(reading::month(app, viewer, world, month::asked(&visit.query)?).await?)
        }
        Shown::Survey(Survey::Relations) => Found::Web(
            reading::relations(app, viewer, world, &visit.query.text("q"), &visit.paging(RELATIONS_A_PAGE)?)
                .await?,
        ),
        _ => Found::Contents,
    };
    let keeping = secrets::keeping(app, world).await?;
    let is_followed = following::follows(app, visit.viewer(), &world.id.0).await?;
    let backlinks = Backlinks::load(&visit, world).await?;
    Ok(visit.render(|| {
        let about = (!item.body().trim().is_empty()).then(|| {
            view! {
                <section class="mt-14 border-t pt-10 lg:grid lg:grid-cols-[1fr_2fr] lg:gap-12">
                    {section_heading(t!("world-about"), None, None)}
                    {chapter_text(world, &keeping, 0, item.body(), "")}
                </section>
            }
        });
        let body = match &found {
            Found::Moments(moments) => timeline::whole(world, moments, &contents.items),
            Found::Table(found) => table::view(world, found),
            Found::Month(found) => month::view(world, found),
            Found::Web(web) => graph::view(web),
            Found::Contents if shown == Shown::Survey(Survey::Map) => {
                map::of_world(&item, &keeping, &contents.items)
            }
            Found::Contents => {
                let strip = is_front.then(|| {
                    timeline::strip(
                        world,
                        &reading::moments_in(&contents.items, &first(MOMENTS_IN_STRIP)).items,
                    )
                });
                view! {
                    {listing(&contents, shown)}
                    {strip}
                }
                .into_any()
            }
        };
        let main = view! {
            {item_page::own_picture(world, banner(world), "")}
            <div class="page-width">
                {heading(&item, contents.items.first().filter(|_| is_front), is_followed)}
                {sections(world, &counts, shown)} <section class="mt-8">
                    <h2 class="sr-only">{shown.label()}</h2>
                    {body}
                </section> {about} {backlinks.view()}
            </div>
        };
        item_page(world, main)
    }))
}

impl Shown {
    fn label(self) -> String {
        match self {
            Self::Shelf(item_type) => shelf_name(item_type),
            Self::Survey(survey) => t!(&format!("world-{}", survey.name())),
        }
    }

    fn address(self, world: &ItemView) -> String {
        let name = match self {
            Self::Shelf(item_type) => item_type.name(),
            Self::Survey(survey) => survey.name(),
        };
        in_same_version(&paths::item(world), Fields::default().and("tab", name)) + "#sections"
    }
}

fn heading(full: &FullItem, first_story: Option<&ItemView>, is_followed: bool) -> AnyView {
    let world = &full.view;
    let begin = first_story.map(|story| {
        view! {
            <a href=paths::launch(story) class="btn btn-primary h-10 min-w-0 flex-1 basis-full">
                <Icon of=lu::LuBookOpen />
                <span class="truncate">{t!("world-begin-with", story = title_of(story))}</span>
            </a>
        }
    });
    let may_write = visit().viewer().is_some_and(|actor| actor.role.creates())
        && world.welcomes_writers
        && visit().view_as.is_none();
    let start = |item_type: ItemType| {
        let href = Fields::default().and("world_id", &world.id).at(&format!("/new/{}", item_type.name()));
        view! {
            <a href=href class="btn flex-1">
                <Icon of=lu::LuPlus />
                {t!(&format!("new-{}", item_type.name()))}
            </a>
        }
    };
    view! {
        <div class="grid grid-cols-1 items-end gap-x-20 gap-y-6 pt-9 lg:grid-cols-[minmax(0,1fr)_340px]">
            <div>
                <p class="eyebrow text-gilt">
                    {dotted([type_name(ItemType::World), genre_name(&world.outline.genre)])}
                </p>
                <h1 class="mt-2 font-serif text-display" dir="auto">
                    {title_of(world)}
                </h1>
                <p class="lede mt-4.5 max-w-172" dir="auto">
                    {world.outline.summary.clone()}
                </p>
                {tags(world)}
            </div>
            <div class="pb-1.5">
                {byline(full)}
                <div class="mt-4 flex flex-wrap gap-2">
                    {begin}
                    {may_write
                        .then(|| {
                            view! {
                                {start(ItemType::Story)}
                                {start(ItemType::Npc)}
                            }
                        })}
                    {follow_controls(
                        &world.id.0,
                        is_followed,
                        world.is_public.then(|| format!("{}/feed.xml", paths::world(&world.id))),
                    )}
                </div>
            </div>
        </div>
    }
    .into_any()
}

fn sections(world: &ItemView, counts: &[(ItemType, i64)], shown: Shown) -> AnyView {
    let count =
        |item_type| counts.iter().find(|(counted, _)| *counted == item_type).map_or(0, |(_, count)| *count);
    let shelves = ItemType::ALL
        .iter()
        .copied()
        .filter(|&item_type| matches!(item_type, ItemType::Story | ItemType::Npc) || count(item_type) > 0);
    let has_places = count(ItemType::Location) > 0;
    let surveys = Survey::ALL.iter().copied().filter(|survey| match survey {
        Survey::Tree => has_places || count(ItemType::Artifact) > 0 || count(ItemType::Faction) > 0,
        Survey::Table => {
            world.can(Action::Edit) || Kind::Entity.types().into_iter().map(count).sum::<i64>() > 1
        }
        Survey::Timeline => count(ItemType::Story) > 0 || world.can(Action::Edit),
        Survey::Calendar => world.calendar().is_some(),
        Survey::Map => has_places || world.outline.atlas.map.is_some() || world.can(Action::Edit),
        Survey::Relations => Kind::Entity.types().into_iter().map(count).sum::<i64>() > 1,
    });
    let tab = |tab: Shown| Tab {
        href: tab.address(world),
        label: tab.label(),
        count: if let Shown::Shelf(item_type) = tab { Some(count(item_type)) } else { None },
        is_current: tab == shown,
    };
    let all = shelves.map(Shown::Shelf).chain(surveys.map(Shown::Survey)).map(tab);
    view! {
        <div id="sections" class="mt-7">
            <Tabs label=t!("world-sections") class="gap-7" tabs=Vec::from_iter(all) />
        </div>
    }
    .into_any()
}

fn listing(contents: &service::Page<ItemView>, shown: Shown) -> AnyView {
    let cards = match shown {
        Shown::Shelf(ItemType::Story) if contents.items.is_empty() => {
            view! { <EmptyState icon=lu::LuFeather heading=t!("world-no-stories") hint=t!("world-empty-hint") /> }.into_any()
        }
        _ if contents.items.is_empty() => {
            view! { <EmptyState icon=lu::LuUserRound heading=t!("world-nobody") hint=t!("world-empty-hint") /> }.into_any()
        }
        Shown::Survey(_) => tree::tree(&contents.items),
        Shown::Shelf(ItemType::Story) => story_rows(&contents.items),
        Shown::Shelf(_) => character_cards(&contents.items, false),
    };
    view! {
        {cards}
        <Pager next=cursor_text(contents.next.as_ref()) />
    }
    .into_any()
}

/// For the section that is open, keeping its other filters.
fn search_form(label: String) -> AnyView {
    let visit = visit();
    let kept = visit
        .query
        .0
        .iter()
        .filter(|(name, _)| !["q", "cursor"].contains(&&**name))
        .map(|(name, value)| hidden(name, value));
    view! {
        <form
            action=format!("{}#sections", visit.path)
            role="search"
            aria-label=label.clone()
            class="field min-h-8 w-56"
        >
            {kept.collect_view()}
            <Icon of=lu::LuSearch class="size-4 text-ink-3" />
            <input
                type="search"
                name="q"
                value=visit.query.text("q")
                aria-label=label.clone()
                placeholder=label.clone()
            />
        </form>
    }
    .into_any()
}

/// To one of the world's own pages, for an editor.
fn editors_link(world: &ItemView, page: &str, icon: icondata_core::Icon, label: String) -> Option<AnyView> {
    let link = view! {
        <a href=format!("/items/{}/{page}", world.id) class="btn btn-sm">
            <Icon of=icon class="size-3.5" />
            {label}
        </a>
    };
    (world.can(Action::Edit) && visit().view_as.is_none()).then(|| link.into_any())
}

/// For someone who may well have a story of their own here.
fn new_event_address(world: &ItemView, date: &str) -> Option<String> {
    let may_write = visit().viewer().is_some_and(|actor| actor.role.creates())
        && world.welcomes_writers
        && visit().view_as.is_none();
    may_write.then(|| Fields::default().and("date", date).at(&format!("/items/{}/new-event", world.id)))
}
