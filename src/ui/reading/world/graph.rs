//! The relations among a world's entities, as a list from which `graph.ts` draws.

use std::collections::{BTreeMap, HashMap};

use crate::domain::Tie;
use crate::service::reading::Web;
use crate::ui::prelude::*;

pub fn view(web: &Web) -> AnyView {
    let search = (web.ties.next.is_some()
        || visit().query.get("q").or(visit().query.get("cursor")).is_some())
    .then(|| view! { <div class="mb-4">{super::search_form(t!("relations-around"))}</div> });
    view! {
        {search}
        {drawn(web)}
        <Pager next=cursor_text(web.ties.next.as_ref()) />
    }
    .into_any()
}

fn drawn(web: &Web) -> AnyView {
    let by_id: HashMap<_, _> = web.entities.iter().map(|entity| (&entity.id, entity)).collect();
    let mut ties: Vec<_> = web
        .ties
        .items
        .iter()
        .filter_map(|(from, tie)| Some((*by_id.get(from)?, tie, *by_id.get(&tie.target_id)?)))
        .collect();
    if ties.is_empty() {
        return view! { <EmptyState icon=lu::LuWaypoints heading=t!("relations-empty") hint=t!("relations-empty-hint") /> }.into_any();
    }
    visit().load_script("graph");
    ties.sort_by_key(|(from, ..)| from.outline.title.to_lowercase());
    let related: BTreeMap<_, _> =
        ties.iter().flat_map(|&(from, _, to)| [(&from.id, from), (&to.id, to)]).collect();
    let node = |entity: &&ItemView| {
        view! {
            <button type="button" class="graph-node" data-node=entity.id.0.clone() aria-pressed="false">
                <Cover of=small_medallion(entity, "size-10") />
                <span>{title_of(entity)}</span>
            </button>
        }
    };
    let link = |entity: &ItemView| {
        view! {
            <a href=paths::item(entity) class="link">
                {title_of(entity)}
            </a>
        }
    };
    let row = |&(from, tie, to): &(&ItemView, &Tie, &ItemView)| {
        view! {
            <li
                class="py-1.5"
                data-from=from.id.0.clone()
                data-to=to.id.0.clone()
                data-secret=tie.secrecy.secret
            >
                {link(from)}
                " "
                <span class="text-ink-2">{tie.label.clone()}</span>
                " "
                {link(to)}
                {tie
                    .secrecy
                    .secret
                    .then(|| {
                        view! {
                            " "
                            <Badge kind=BadgeKind::Blocked label=t!("secret") />
                        }
                    })}
            </li>
        }
    };
    view! {
        <div class="grid grid-cols-1 items-start gap-6 lg:has-[#graph:not([hidden])]:grid-cols-[minmax(0,1fr)_20rem]">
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
                    {ties.iter().map(row).collect_view()}
                </ul>
            </div>
        </div>
        <div hidden>{related.values().map(node).collect_view()}</div>
    }.into_any()
}
