//! Generated artwork. It is ornament: the title always stands beside it as real text.

use crate::content::cover;
use crate::ui::prelude::*;

pub fn landscape_address(id: &ItemId, size: &str) -> String {
    format!("/covers/{id}/{size}.svg")
}

pub fn landscape(id: &ItemId, class: &'static str) -> AnyView {
    let source = landscape_address(id, "card");
    view! { <span class=format!("cover {class}")><img src=source alt="" width="712" height="400" /></span> }
        .into_any()
}

pub fn book(story: &ItemView, class: &'static str) -> AnyView {
    inline(cover::story(&story.id.0, &title_of(story), &story.owner_name), &format!("cover-book {class}"))
}

pub fn medallion(entity: &ItemView, class: &'static str) -> AnyView {
    inline(cover::medallion(&entity.id.0, &entity.outline.title), class)
}

pub fn small_medallion(entity: &ItemView, class: &'static str) -> AnyView {
    inline(cover::medallion_bare(&entity.id.0, &entity.outline.title), class)
}

/// The same width for every kind, for rows.
pub fn thumbnail(item: &ItemView) -> AnyView {
    let picture = match item.kind() {
        Kind::World => landscape(&item.id, "h-7.5 w-10 rounded-sm"),
        Kind::Story => inline(cover::story_bare(&item.id.0), "h-9 w-6 rounded-[1px_3px_3px_1px] shadow-card"),
        Kind::Entity => small_medallion(item, "size-7.5"),
    };
    view! { <span class="grid w-10 shrink-0 place-items-center">{picture}</span> }.into_any()
}

/// For the head of a panel about one item.
pub fn emblem(item: &ItemView) -> AnyView {
    match item.kind() {
        Kind::World => landscape(&item.id, "h-16 w-22 rounded-control"),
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

fn inline(svg: String, class: &str) -> AnyView {
    view! { <span class=format!("cover {class}") inner_html=svg></span> }.into_any()
}
