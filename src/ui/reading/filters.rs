//! The filters that the catalog and the search page share.

use crate::domain::{Facet, Rating};
use crate::service::reading::{CatalogCounts, Filter};
use crate::ui::prelude::*;

const MOST_CHOICES: usize = 30;

pub fn asked(query: &Fields) -> Result<Filter> {
    Ok(Filter {
        types: ItemType::filter(query.get("type"))?,
        facets: Facet::ALL.iter().filter_map(|facet| Some(facet.with(query.filled(facet.name())?))).collect(),
        world: query.filled("world_id").map(ItemId::from),
        author: None,
    })
}

pub fn menus(counts: &CatalogCounts, facets: &[Facet]) -> Vec<AnyView> {
    let menu = |&facet: &Facet| {
        let in_use = |name: fn(&str) -> String| {
            counts.values_of(facet).take(MOST_CHOICES).map(|value| (value, name(value))).collect::<Vec<_>>()
        };
        let choices = match facet {
            Facet::Genre => in_use(genre_name),
            Facet::Tag => in_use(str::to_owned),
            Facet::Language => in_use(language_name),
            Facet::Rating => choices("rating", Rating::ALL),
            Facet::Playable => vec![("true", t!("facet-yes")), ("false", t!("facet-no"))],
            Facet::Complete => vec![("false", t!("ongoing")), ("true", t!("complete"))],
        };
        view! {
            <FilterMenu
                name=facet.name()
                label=t!(&format!("facet-{}", facet.name()))
                any=t!("filter-any")
                choices
            />
        }
        .into_any()
    };
    facets.iter().map(menu).collect()
}
