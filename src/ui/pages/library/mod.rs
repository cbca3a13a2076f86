//! A writer's own work, and the room they have for more.

mod rows;

pub use rows::{latest_word, next_step};

use crate::domain::Quota;
use crate::service::item::check_may_create;
use crate::service::reading::{self, LibraryCounts, LibraryFilter, Shelf, Standing};
use crate::service::sharing;
use crate::ui::prelude::*;

const PAGE_SIZE: i64 = 40;

pub async fn show(visit: Visit) -> Result<Response> {
    let (app, actor) = (&visit.app, visit.actor()?);
    let filter = LibraryFilter {
        shelf: visit.query.choice("shelf")?.unwrap_or(Shelf::Mine),
        types: ItemType::filter(visit.query.get("type"))?,
        standing: visit.query.choice("standing")?,
    };
    let page = reading::library(app, actor, &filter, &visit.paging(PAGE_SIZE)?).await?;
    let counts = reading::library_counts(app, actor).await?;
    let quota = reading::quota(app, actor).await?;
    let offers = sharing::offers(app, actor).await?;
    let desk = Desk::load(&visit).await?.watching(&page.items);

    Ok(visit.render(|| {
        let list = if page.items.is_empty() { nothing_here(&filter) } else { rows::grouped(&page.items) };
        let main = view! {
            <div class="mb-6 flex flex-wrap items-center gap-2">
                <h1 class="page-title mr-auto max-sm:mb-2 max-sm:basis-full">{t!("nav-library")}</h1>
                {actor.role.creates().then(import_button)}
                {new_buttons(&quota)}
            </div>
            {actor.role.creates().then(|| meters(&quota))}
            {super::share::offers_panel(&offers)}
            {shelves(filter.shelf, counts)}
            {(filter.shelf == Shelf::Trash).then(|| view! { <p class="meta mt-4">{t!("trash-explained")}</p> })}
            <div class="group/bulk card mt-4 overflow-clip">{list}{super::bulk::library_bar(&page.items)}</div>
            {pager(page.next.as_ref())}
        };
        Page::new(t!("nav-library"), desk.frame(main))
    }))
}

/// With it, a file can be dropped anywhere on the page.
fn import_button() -> AnyView {
    visit().load_script("import");
    view! { <a href="/import" class="btn" title=t!("import-drop")><Icon of=lu::LuUpload class="size-4 max-sm:hidden" />{t!("import")}</a> }.into_any()
}

pub fn new_buttons(quota: &Quota) -> Vec<AnyView> {
    let visit = visit();
    let button = |(item_type, glyph, class): (ItemType, _, _)| {
        let face = view! { <Icon of=glyph class="size-4 max-sm:hidden" />{t!(&format!("new-{}", item_type.name()))} };
        match check_may_create(visit.viewer()?, quota, item_type) {
            Ok(()) => {
                Some(view! { <a href=format!("/new/{}", item_type.name()) class=class>{face}</a> }.into_any())
            }
            Err(refusal) => refusal.is_obstacle().then(|| blocked_button("btn", face, &refusal, None)),
        }
    };
    let offered = [
        (ItemType::World, lu::LuMountain, "btn"),
        (ItemType::Npc, lu::LuUserRound, "btn"),
        (ItemType::Story, lu::LuFeather, "btn btn-primary"),
    ];
    let other = |item_type: ItemType| view! { <a href=format!("/new/{}", item_type.name()) class="menu-item">{t!(&format!("new-{}", item_type.name()))}</a> };
    let others = Kind::Entity
        .types()
        .into_iter()
        .filter(|&item_type| item_type != ItemType::Npc)
        .map(other)
        .collect_view();
    let more =
        menu("btn btn-icon", view! { <Icon of=lu::LuPlus /> }.into_any(), Some(t!("new-other")), others);
    offered
        .into_iter()
        .filter_map(button)
        .chain(visit.viewer().is_some_and(|actor| actor.role.creates()).then_some(more))
        .collect()
}

fn shelves(current: Shelf, counts: LibraryCounts) -> AnyView {
    let tab = |(shelf, count): (Shelf, i64)| Tab {
        href: Fields::default()
            .and("shelf", if shelf == Shelf::Mine { "" } else { shelf.name() })
            .at(paths::LIBRARY),
        label: t!(&format!("shelf-{}", shelf.name())),
        count: Some(count),
        is_current: shelf == current,
    };
    view! {
        <div class="mt-5 flex flex-wrap items-center gap-x-2 border-b">
            {tabs(t!("library-shelves"), "mr-auto -mb-px", [(Shelf::Mine, counts.mine), (Shelf::Shared, counts.shared), (Shelf::Trash, counts.trash)].map(tab))}
            <div class="flex gap-2 max-sm:py-2">
                {type_filter()}
                {filter_menu("standing", t!("filter-status"), t!("filter-any"), choices("standing", Standing::ALL))}
            </div>
        </div>
    }
    .into_any()
}

fn nothing_here(filter: &LibraryFilter) -> AnyView {
    if !filter.types.is_empty() || filter.standing.is_some() {
        let clear = view! { <a href=format!("{}?shelf={}", paths::LIBRARY, filter.shelf.name()) class="btn">{t!("filter-clear")}</a> };
        return empty_state(
            lu::LuLibraryBig,
            t!("filter-no-match"),
            t!("filter-no-match-hint"),
            Some(clear.into_any()),
        );
    }
    match filter.shelf {
        Shelf::Shared => empty_state(lu::LuShare2, t!("shared-empty"), t!("shared-empty-hint"), None),
        Shelf::Trash => empty_state(lu::LuTrash2, t!("trash-empty"), t!("trash-empty-hint"), None),
        Shelf::Mine if visit().viewer().is_some_and(|actor| actor.role.creates()) => invitation_to_begin(),
        Shelf::Mine => empty_state(lu::LuLibraryBig, t!("library-none"), t!("forbidden-create"), None),
    }
}

pub fn invitation_to_begin() -> AnyView {
    let begin = view! { <a href="/new/world" class="btn btn-primary">{t!("library-begin")}</a> };
    empty_state(lu::LuMountain, t!("library-empty"), t!("library-empty-hint"), Some(begin.into_any()))
}
