use super::catalog::shelf_name;
use super::insider::{self, byline, in_same_version, item_page};
use crate::service::{self, reading};
use crate::ui::prelude::*;

const PAGE_SIZE: i64 = 24;

pub async fn show(visit: Visit, Path(segment): Path<String>) -> Result<Response> {
    let item = insider::open(&visit, &segment, Kind::World).await?;
    let world = &item.view;
    let shown = visit.query.choice("tab")?.unwrap_or(ItemType::Story);
    // Someone previewing the live version should see the world as a visitor does.
    let viewer = visit.viewer().filter(|_| visit.query.get("version") != Some("live"));
    let counts = reading::world_contents(&visit.app, viewer, &world.id).await?;
    let contents =
        reading::in_world(&visit.app, viewer, &world.id, vec![shown], &visit.paging(PAGE_SIZE)?).await?;

    Ok(visit.render(|| {
        let first_story = contents.items.first().filter(|_| shown == ItemType::Story && visit.query.filled("cursor").is_none());
        let about = (!item.body().trim().is_empty()).then(|| {
            view! {
                <section class="mt-14 border-t pt-10 lg:grid lg:grid-cols-[1fr_2fr] lg:gap-12">
                    {section_heading(t!("world-about"), None, None)}
                    {prose(item.body(), "")}
                </section>
            }
        });
        let main = view! {
            <span class="cover h-48 sm:h-85"><img src=landscape_address(&world.id, "banner") alt="" width="1600" height="400" /></span>
            <div class="page-width">
                {heading(world, first_story)}
                {sections(world, &counts, shown)}
                <section class="mt-8">
                    <h2 class="sr-only">{shelf_name(shown)}</h2>
                    {listing(&contents, shown)}
                </section>
                {about}
            </div>
        };
        item_page(world, main)
    }))
}

fn heading(world: &ItemView, first_story: Option<&ItemView>) -> AnyView {
    let begin = first_story.map(|story| {
        view! {
            <a href=paths::read(&story.id) class="btn btn-primary h-10 min-w-0 flex-1 basis-full">
                <Icon of=lu::LuBookOpen />
                <span class="truncate">{t!("world-begin-with", story = title_of(story))}</span>
            </a>
        }
    });
    let may_write = visit().viewer().is_some_and(|actor| actor.role.creates()) && world.trashed().is_none();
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
                {byline(world)}
                <div class="mt-4 flex flex-wrap gap-2">
                    {begin}
                    {may_write.then(|| view! { {start(ItemType::Story)}{start(ItemType::Npc)} })}
                </div>
            </div>
        </div>
    }
    .into_any()
}

fn sections(world: &ItemView, counts: &[(ItemType, i64)], shown: ItemType) -> AnyView {
    let count =
        |item_type| counts.iter().find(|(counted, _)| *counted == item_type).map_or(0, |(_, count)| *count);
    let offered = ItemType::ALL.iter().copied();
    let offered = offered
        .filter(|&item_type| matches!(item_type, ItemType::Story | ItemType::Npc) || count(item_type) > 0);
    let tab = |item_type: ItemType| Tab {
        href: in_same_version(&paths::item(world), Fields::default().and("tab", item_type.name())),
        label: shelf_name(item_type),
        count: Some(count(item_type)),
        is_current: item_type == shown,
    };
    tabs(t!("world-sections"), "mt-7 gap-8", offered.map(tab))
}

fn listing(contents: &service::Page<ItemView>, shown: ItemType) -> AnyView {
    let cards = match shown {
        ItemType::Story if contents.items.is_empty() => {
            empty_state(lu::LuFeather, t!("world-no-stories"), t!("world-empty-hint"), None)
        }
        _ if contents.items.is_empty() => {
            empty_state(lu::LuUserRound, t!("world-nobody"), t!("world-empty-hint"), None)
        }
        ItemType::Story => story_rows(&contents.items),
        _ => character_cards(&contents.items, false),
    };
    view! { {cards}{pager(contents.next.as_ref())} }.into_any()
}
