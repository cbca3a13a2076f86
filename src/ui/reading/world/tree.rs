use std::collections::HashSet;

use crate::ui::prelude::*;

struct Branch<'a> {
    entity: &'a ItemView,
    inside: Vec<Branch<'a>>,
}

/// An entity whose container is not among `entities` stands at the top.
#[component]
pub fn Tree<'a>(entities: &'a [ItemView]) -> impl IntoView {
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
    let branches = in_order.iter().filter_map(|entity| grow(entity, &in_order, &mut drawn)).collect();
    view! { <Branches branches class="card max-w-3xl p-3" /> }
}

fn grow<'a>(
    entity: &'a ItemView,
    all: &[&'a ItemView],
    drawn: &mut HashSet<&'a ItemId>,
) -> Option<Branch<'a>> {
    drawn.insert(&entity.id).then_some(())?;
    let inside = all.iter().filter(|other| other.outline.container_id.as_ref() == Some(&entity.id));
    Some(Branch { entity, inside: inside.filter_map(|other| grow(other, all, drawn)).collect() })
}

#[component]
fn Branches<'a>(branches: Vec<Branch<'a>>, class: &'static str) -> impl IntoView {
    let row = |Branch { entity, inside }| {
        view! {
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
                <Branches branches=inside class="ml-2 border-l border-line-strong sm:ml-5.5 sm:pl-2" />
            </li>
        }
    };
    (!branches.is_empty()).then(|| view! { <ul class=class>{branches.map_view(row)}</ul> }.into_any())
}
