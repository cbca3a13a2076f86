//! Covers and portraits, uploaded or else generated. Generated artwork is ornament: the title always stands beside it as real text.

use crate::content::cover;
use crate::ui::prelude::*;

pub fn artwork_address(id: &ItemId, size: &str) -> String {
    format!("/covers/{id}/{size}.svg")
}

pub fn landscape(id: &ItemId, class: &'static str) -> AnyView {
    let source = artwork_address(id, "card");
    view! { <span class=format!("cover {class}")><img src=source alt="" width="712" height="400" /></span> }
        .into_any()
}

pub fn vista(world: &ItemView, class: &'static str) -> AnyView {
    uploaded(world, class).unwrap_or_else(|| landscape(&world.id, class))
}

pub fn banner(world: &ItemView) -> AnyView {
    let (source, alt) = match &world.outline.cover {
        Some(cover) => (paths::image(&world.id, &cover.image), cover.alt.clone()),
        None => (artwork_address(&world.id, "banner"), String::new()),
    };
    view! { <span class="cover h-48 sm:h-85"><img src=source alt=alt width="1600" height="400" /></span> }
        .into_any()
}

pub fn book(story: &ItemView, class: &'static str) -> AnyView {
    let class = &format!("cover-book {class}");
    uploaded(story, class)
        .unwrap_or_else(|| inline(cover::story(&story.id.0, &title_of(story), &story.owner_name), class))
}

pub fn medallion(entity: &ItemView, class: &'static str) -> AnyView {
    uploaded(entity, &format!("rounded-full {class}"))
        .unwrap_or_else(|| inline(cover::medallion(&entity.id.0, &entity.outline.title), class))
}

pub fn small_medallion(entity: &ItemView, class: &'static str) -> AnyView {
    uploaded(entity, &format!("rounded-full {class}"))
        .unwrap_or_else(|| inline(cover::medallion_bare(&entity.id.0, &entity.outline.title), class))
}

/// The same width for every kind, for rows.
pub fn thumbnail(item: &ItemView) -> AnyView {
    let picture = match item.kind() {
        Kind::World => vista(item, "h-7.5 w-10 rounded-sm"),
        Kind::Story => {
            let class = "h-9 w-6 rounded-[1px_3px_3px_1px] shadow-card";
            uploaded(item, class).unwrap_or_else(|| {
                view! { <span class=format!("cover {class}")><img src=artwork_address(&item.id, "book") alt="" /></span> }.into_any()
            })
        }
        Kind::Entity => small_medallion(item, "size-7.5"),
    };
    view! { <span class="grid w-10 shrink-0 place-items-center">{picture}</span> }.into_any()
}

/// For the head of a panel about one item.
pub fn emblem(item: &ItemView) -> AnyView {
    match item.kind() {
        Kind::World => vista(item, "h-16 w-22 rounded-control"),
        Kind::Story => book(item, "w-15 self-start"),
        Kind::Entity => medallion(item, "size-16"),
    }
}

pub fn avatar(name: &str, class: &'static str) -> AnyView {
    let mut initials = name.split_whitespace().filter_map(|word| word.chars().next());
    let initials: String =
        initials.next().into_iter().chain(initials.next_back()).flat_map(char::to_uppercase).collect();
    let class = format!(
        "grid shrink-0 place-items-center rounded-full bg-line font-sans text-[0.625rem] font-semibold text-ink-2 {class}"
    );
    view! { <span class=class aria-hidden="true">{initials}</span> }.into_any()
}

fn uploaded(item: &ItemView, class: &str) -> Option<AnyView> {
    let cover = item.outline.cover.as_ref()?;
    let source = format!("{}?small=true", paths::image(&item.id, &cover.image));
    Some(view! { <span class=format!("cover {class}")><img src=source alt=cover.alt.clone() loading="lazy" /></span> }.into_any())
}

fn inline(svg: String, class: &str) -> AnyView {
    view! { <span class=format!("cover {class}") inner_html=svg></span> }.into_any()
}
