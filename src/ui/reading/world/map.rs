//! A map is a picture over a list of its pins, and `map.ts` makes them one.

use super::EditLink;
use crate::ui::prelude::*;
use secrets::Reveals;

#[component]
pub fn Maps<'a>(
    visit: &'a Visit,
    full: &'a FullItem,
    known_by: &'a Reveals,
    places: &'a [ItemView],
) -> impl IntoView {
    let row = |place: &ItemView| {
        view! {
            <li class="flex">
                <ItemLine item=ItemLabel::of(
                    place,
                    address_of(place),
                )>{place.outline.summary.clone()}</ItemLine>
            </li>
        }
    };
    let mapped: Vec<_> = places.iter().filter(|place| place.outline.atlas.map.is_some()).map(row).collect();
    let own = match full.view.outline.atlas.map {
        Some(_) => view! { <PinnedMap visit full known_by /> }.into_any(),
        None => view! {
            <EmptyState icon=LuMap message="map-none">
                <EditLink visit item=&full.view page="atlas" label=t!("map-add") />
            </EmptyState>
        }
        .into_any(),
    };
    view! {
        {own}
        {(!mapped.is_empty())
            .then(|| {
                view! {
                    <h3 class="card-title mt-10 mb-4">{t!("maps-of-places")}</h3>
                    <ul class="stack gap-4 sm:grid-cols-2">{mapped}</ul>
                }
            })}
    }
}

#[component]
pub fn PinnedMap<'a>(visit: &'a Visit, full: &'a FullItem, known_by: &'a Reveals) -> impl IntoView {
    let item = &full.view;
    let row = |pin: &Pin| {
        let target = pin.target_id.as_ref().and_then(|id| full.target(id));
        let label =
            if pin.label.is_empty() { target.map(title_of).unwrap_or_default() } else { pin.label.clone() };
        let name = match target {
            Some(target) => view! {
                <a href=address_of(target) class="link inline-block min-h-6">
                    {label}
                </a>
            }
            .into_any(),
            None => view! { <span class="font-medium">{label}</span> }.into_any(),
        };
        let secret = pin.secrecy.id().map(|id| view! { <span class="block text-xs font-medium text-warn">{who_knows(item, known_by, id)}</span> });
        let kind = target.map(|target| {
            if target.outline.atlas.map.is_some() {
                t!("pin-opens-map")
            } else if !pin.label.is_empty() && pin.label != target.outline.title {
                title_of(target)
            } else {
                type_name(target.item_type)
            }
        });
        view! {
            <li class="py-1.5 pl-1" data-x=pin.x data-y=pin.y>
                {name}
                " "
                <span class="meta">{kind}</span>
                {secret}
            </li>
        }
    };
    view! {
        <div class="stack items-start gap-6 lg:grid-cols-[minmax(0,1fr)_17rem]">
            <MapPicture item />
            <div>
                <ol
                    id="pins"
                    class="mb-3 list-decimal pl-6 text-ui marker:text-gilt"
                    aria-label=t!("field-pins")
                >
                    {item.outline.atlas.pins.iter().map_view(row)}
                </ol>
                <EditLink visit item page="atlas" label=t!("map-edit") />
            </div>
        </div>
    }
}

#[component]
pub fn MapPicture<'a>(item: &'a ItemView) -> impl IntoView {
    let map = item.outline.atlas.map.as_ref()?;
    load_script("map");
    Some(view! {
        <div
            id="map"
            class="card isolate scroll-mt-4 overflow-hidden"
            role="group"
            aria-label=t!("map-of", name = title_of(item))
            data-zoom-in=t!("zoom-in")
            data-zoom-out=t!("zoom-out")
        >
            <img src=paths::image(&item.id, &map.image) alt=map.alt.clone() class="w-full" />
        </div>
    })
}

fn address_of(target: &ItemView) -> String {
    let rest = match target.outline.atlas.map {
        Some(_) if target.kind() == Kind::World => "?tab=map#map",
        Some(_) => "#map",
        None => "",
    };
    paths::item(target) + rest
}
