//! A map is a picture over a list of its pins, and `map.ts` makes them one.

use crate::domain::Pin;
use crate::service::FullItem;
use crate::service::secrets::Keeping;
use crate::ui::prelude::*;

/// The world's own map, then its places that have one.
pub fn of_world(world: &FullItem, keeping: &Keeping, places: &[ItemView]) -> AnyView {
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
    view! {
        {view(world, keeping)
            .unwrap_or_else(|| {
                view! {
                    <EmptyState icon=lu::LuMap heading=t!("map-none") hint=t!("map-none-hint")>
                        {edit_link(&world.view, t!("map-add"))}
                    </EmptyState>
                }
                    .into_any()
            })}
        {(!mapped.is_empty())
            .then(|| {
                view! {
                    <h3 class="card-title mt-10 mb-4">{t!("maps-of-places")}</h3>
                    <ul class="grid grid-cols-1 gap-4 sm:grid-cols-2">{mapped}</ul>
                }
            })}
    }
    .into_any()
}

pub fn view(item: &FullItem, keeping: &Keeping) -> Option<AnyView> {
    let row = |pin: &Pin| {
        let target = pin.target_id.as_ref().and_then(|id| item.target(id));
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
        let secret = pin.secrecy.id().map(|id| view! { <span class="block text-xs font-medium text-warn">{who_knows(&item.view, keeping, id)}</span> });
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
    Some(
        view! {
            <div class="grid grid-cols-1 items-start gap-6 lg:grid-cols-[minmax(0,1fr)_17rem]">
                {picture(&item.view)?} <div>
                    <ol
                        id="pins"
                        class="mb-3 list-decimal pl-6 text-ui marker:text-gilt"
                        aria-label=t!("field-pins")
                    >
                        {item.view.outline.atlas.pins.iter().map(row).collect_view()}
                    </ol>
                    {edit_link(&item.view, t!("map-edit"))}
                </div>
            </div>
        }
        .into_any(),
    )
}

pub fn picture(item: &ItemView) -> Option<AnyView> {
    let map = item.outline.atlas.map.as_ref()?;
    visit().load_script("map");
    Some(
        view! {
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
        }
        .into_any(),
    )
}

pub fn edit_link(item: &ItemView, label: String) -> Option<AnyView> {
    let link = view! {
        <a href=paths::atlas(&item.id) class="btn btn-sm">
            <Icon of=lu::LuPencil class="size-3.5" />
            {label}
        </a>
    };
    (item.can(Action::Edit) && visit().view_as.is_none()).then(|| link.into_any())
}

fn address_of(target: &ItemView) -> String {
    let rest = match target.outline.atlas.map {
        Some(_) if target.kind() == Kind::World => "?tab=map#map",
        Some(_) => "#map",
        None => "",
    };
    paths::item(target) + rest
}
