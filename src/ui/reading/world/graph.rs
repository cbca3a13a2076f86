//! The relations among a world's entities, as a list from which `graph.ts` draws.

use std::collections::{BTreeMap, HashMap};

use super::{ANCHOR, ItemLink, SearchForm, SecretBadge};
use crate::ui::prelude::*;
use reading::RelationGraph;

#[component]
pub fn Relations<'a>(visit: &'a Visit, web: RelationGraph) -> impl IntoView {
    let is_partial = web.ties.next.is_some() || visit.query.get("q").or(visit.query.get("cursor")).is_some();
    let next = cursor_after(&web.ties);
    view! {
        {is_partial
            .then(|| {
                view! {
                    <div class="mb-4">
                        <SearchForm visit label=t!("relations-around") />
                    </div>
                }
            })}
        <Graph web />
        <Pager next anchor=ANCHOR />
    }
}

#[component]
fn Graph(web: RelationGraph) -> impl IntoView {
    let by_id: HashMap<_, _> = web.entities.iter().map(|entity| (&entity.id, entity)).collect();
    let mut relations: Vec<_> = web
        .ties
        .items
        .iter()
        .filter_map(|(from, relation)| Some((*by_id.get(from)?, relation, *by_id.get(&relation.target_id)?)))
        .collect();
    if relations.is_empty() {
        return view! { <EmptyState icon=LuWaypoints message="relations-empty" /> }.into_any();
    }
    load_script("graph");
    relations.sort_by_key(|(from, ..)| from.outline.title.to_lowercase());
    let related: BTreeMap<_, _> =
        relations.iter().flat_map(|&(from, _, to)| [(&from.id, from), (&to.id, to)]).collect();
    let node = |entity: &&ItemView| {
        view! {
            <button type="button" class="graph-node" data-node=entity.id.0.clone() aria-pressed="false">
                <Cover of=small_medallion(entity, "size-10") />
                <span>{title_of(entity)}</span>
            </button>
        }
    };
    let row = |&(from, relation, to): &(&ItemView, &EntityRelation, &ItemView)| {
        view! {
            <li
                class="py-1.5"
                data-from=from.id.0.clone()
                data-to=to.id.0.clone()
                data-secret=relation.secrecy.secret
            >
                <ItemLink item=from />
                " "
                <span class="text-ink-2">{relation.label.clone()}</span>
                " "
                <ItemLink item=to />
                <SecretBadge is_shown=relation.secrecy.secret />
            </li>
        }
        .into_any()
    };
    view! {
        <div class="stack items-start gap-6 lg:has-[#graph:not([hidden])]:grid-cols-[minmax(0,1fr)_20rem]">
            <div
                id="graph"
                class="card relative isolate h-[min(36rem,75vh)] overflow-hidden"
                role="group"
                aria-label=t!("relations-graph")
                hidden
                data-zoom-in=t!("zoom-in")
                data-zoom-out=t!("zoom-out")
            ></div>
            <div>
                <p id="graph-hint" class="meta mb-2" hidden>
                    {t!("relations-graph-hint")}
                </p>
                <ul id="ties" class="divide-y text-ui/6" aria-label=t!("world-relations")>
                    {relations.iter().map_view(row)}
                </ul>
            </div>
        </div>
        <div hidden>{related.values().map_view(node)}</div>
    }
    .into_any()
}
