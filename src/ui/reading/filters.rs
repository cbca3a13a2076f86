//! The filters that the catalog, the search page and a world's table share.

use std::collections::HashSet;

use crate::ui::prelude::*;
use reading::{CatalogCounts, Filter};

const MOST_CHOICES: usize = 30;

pub fn asked(query: &Fields) -> Result<Filter> {
    Ok(Filter {
        types: ItemType::filter(query.get("type"))?,
        facets: Facet::ALL.iter().filter_map(|facet| Some(facet.with(query.filled(facet.name())?))).collect(),
        world: query.filled("world_id").map(ItemId::from),
        author: None,
    })
}

/// This goes last in a search form, so that a filter's button comes before the value that it replaces.
#[component]
pub fn KeptFilters<'a>(visit: &'a Visit) -> impl IntoView {
    view! { <HiddenFields of=visit.query.clone().without("q").without("cursor") /> }
}

/// A filter that was just changed is named twice. This redirects to the address with only its new value.
pub fn redirect_if_changed(visit: &Visit) -> Option<Response> {
    let mut names = HashSet::new();
    let firsts = Fields(visit.query.0.iter().filter(|(name, _)| names.insert(name)).cloned().collect());
    (firsts != visit.query).then(|| Redirect::to(&firsts.at(&visit.path)).into_response())
}

#[component]
pub fn FacetMenus<'a>(
    counts: &'a CatalogCounts,
    facets: &'static [Facet],
    #[prop(optional)] anchor: &'static str,
    #[prop(optional)] submits: bool,
) -> impl IntoView {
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
        view! { <FilterMenu name=facet.name() label=label_of("facet", facet) choices anchor submits /> }
    };
    facets.iter().map_view(menu)
}
