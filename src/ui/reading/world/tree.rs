//! Entities nested in their containers.

use std::collections::HashSet;

use crate::ui::prelude::*;

/// Whatever is in a container that is not among `entities` stands at the top.
pub fn tree(entities: &[ItemView]) -> AnyView {
    let is_listed = |id: &ItemId| entities.iter().any(|entity| entity.id == *id);
    let mut in_order: Vec<_> = entities.iter().collect();
    in_order.sort_by_key(|entity| {
        (
            entity.outline.container_id.as_ref().is_some_and(is_listed),
            entity.item_type != ItemType::Location,
            entity.outline.title.to_lowercase(),
        )
    });
    // Versions approved at different times can contain each other; those come last, and each is drawn once.
    let mut drawn = HashSet::new();
    let roots: Vec<_> = in_order.iter().filter_map(|entity| branch(entity, &in_order, &mut drawn)).collect();
    view! { <ul class="card max-w-3xl p-3">{roots}</ul> }.into_any()
}

fn branch<'a>(
    entity: &'a ItemView,
    all: &[&'a ItemView],
    drawn: &mut HashSet<&'a ItemId>,
) -> Option<AnyView> {
    drawn.insert(&entity.id).then_some(())?;
    let inside = all.iter().filter(|other| other.outline.container_id.as_ref() == Some(&entity.id));
    let inside: Vec<_> = inside.filter_map(|other| branch(other, all, drawn)).collect();
    let row = view! {
        <li>
            <a
                href=paths::item(entity)
                class="flex min-h-11 items-center gap-2.5 rounded-control px-2 hover:bg-sunken"
            >
                <Cover of=small_medallion(entity, "size-7") />
                <span class="row-title min-w-0">{title_of(entity)}</span>
                " "
                <span class="meta">{type_name(entity.item_type)}</span>
            </a>
            {(!inside.is_empty())
                .then(|| {
                    view! { <ul class="ml-2 border-l border-line-strong sm:ml-5.5 sm:pl-2">{inside}</ul> }
                })}
        </li>
    };
    Some(row.into_any())
}
