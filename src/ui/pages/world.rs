use super::catalog::shelf_name;
use super::insider::{self, byline, in_same_version, item_page};
use super::linking::Backlinks;
use crate::service::{self, FullItem, reading};
use crate::ui::prelude::*;

const PAGE_SIZE: i64 = 24;
const TREE_SIZE: i64 = 500;
const TREE: &str = "tree";

pub async fn show(visit: Visit, Path(segment): Path<String>) -> Result<Response> {
    let item = insider::open(&visit, &segment, Kind::World).await?;
    let world = &item.view;
    // None is the tree, which shows every type of entity.
    let shown = if visit.query.get("tab") == Some(TREE) {
        None
    } else {
        Some(visit.query.choice("tab")?.unwrap_or(ItemType::Story))
    };
    let (types, size) = shown.map_or((Kind::Entity.types(), TREE_SIZE), |shown| (vec![shown], PAGE_SIZE));
    // Someone previewing the live version should see the world as a visitor does.
    let viewer = visit.viewer().filter(|_| visit.query.get("version") != Some("live"));
    let counts = reading::world_contents(&visit.app, viewer, &world.id).await?;
    let contents = reading::in_world(
        &visit.app,
        viewer,
        &world.id,
        types,
        &service::PageRequest { limit: size, ..visit.paging(size)? },
    )
    .await?;

    let backlinks = Backlinks::load(&visit, world).await?;
    Ok(visit.render(|| {
        let first_story = contents
            .items
            .first()
            .filter(|_| shown == Some(ItemType::Story) && visit.query.filled("cursor").is_none());
        let about = (!item.body().trim().is_empty()).then(|| {
            view! {
                <section class="mt-14 border-t pt-10 lg:grid lg:grid-cols-[1fr_2fr] lg:gap-12">
                    {section_heading(t!("world-about"), None, None)}
                    {prose_of(world, item.body(), "")}
                </section>
            }
        });
        let main = view! {
            {banner(world)}
            <div class="page-width">
                {heading(&item, first_story)}
                {sections(world, &counts, shown)}
                <section class="mt-8">
                    <h2 class="sr-only">{shown.map_or_else(|| t!("world-tree"), shelf_name)}</h2>
                    {listing(&contents, shown)}
                </section>
                {about}
                {backlinks.view()}
            </div>
        };
        item_page(world, main)
    }))
}

fn heading(full: &FullItem, first_story: Option<&ItemView>) -> AnyView {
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
        view! { <a href=href class="btn flex-1"><Icon of=lu::LuPlus />{t!(&format!("new-{}", item_type.name()))}</a> }
    };
    view! {
        <div class="grid grid-cols-1 items-end gap-x-20 gap-y-6 pt-9 lg:grid-cols-[minmax(0,1fr)_340px]">
            <div>
                <p class="eyebrow text-gilt">{dotted([type_name(ItemType::World), genre_name(&world.outline.genre)])}</p>
                <h1 class="mt-2 font-serif text-display" dir="auto">{title_of(world)}</h1>
                <p class="lede mt-4.5 max-w-172" dir="auto">{world.outline.summary.clone()}</p>
                {tags(world)}
            </div>
            <div class="pb-1.5">
                {byline(full)}
                <div class="mt-4 flex flex-wrap gap-2">
                    {begin}
                    {may_write.then(|| view! { {start(ItemType::Story)}{start(ItemType::Npc)} })}
                </div>
            </div>
        </div>
    }
    .into_any()
}

fn sections(world: &ItemView, counts: &[(ItemType, i64)], shown: Option<ItemType>) -> AnyView {
    let count =
        |item_type| counts.iter().find(|(counted, _)| *counted == item_type).map_or(0, |(_, count)| *count);
    let offered = ItemType::ALL.iter().copied();
    let offered = offered
        .filter(|&item_type| matches!(item_type, ItemType::Story | ItemType::Npc) || count(item_type) > 0);
    let tab = |item_type: ItemType| Tab {
        href: in_same_version(&paths::item(world), Fields::default().and("tab", item_type.name())),
        label: shelf_name(item_type),
        count: Some(count(item_type)),
        is_current: Some(item_type) == shown,
    };
    let tree =
        (count(ItemType::Location) > 0 || count(ItemType::Artifact) > 0 || count(ItemType::Faction) > 0)
            .then(|| Tab {
                href: in_same_version(&paths::item(world), Fields::default().and("tab", TREE)),
                label: t!("world-tree"),
                count: None,
                is_current: shown.is_none(),
            });
    tabs(t!("world-sections"), "mt-7 gap-8", offered.map(tab).chain(tree))
}

fn listing(contents: &service::Page<ItemView>, shown: Option<ItemType>) -> AnyView {
    let cards = match shown {
        Some(ItemType::Story) if contents.items.is_empty() => {
            empty_state(lu::LuFeather, t!("world-no-stories"), t!("world-empty-hint"), None)
        }
        _ if contents.items.is_empty() => {
            empty_state(lu::LuUserRound, t!("world-nobody"), t!("world-empty-hint"), None)
        }
        None => super::tree::tree(&contents.items),
        Some(ItemType::Story) => story_rows(&contents.items),
        _ => character_cards(&contents.items, false),
    };
    view! { {cards}{pager(contents.next.as_ref())} }.into_any()
}
