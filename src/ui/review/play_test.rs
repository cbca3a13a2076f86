//! What the play-tester found, and the map of a script's knots.

use crate::content::ink::map::{Map, Place};
use crate::content::ink::{Ending, Exploration, Failure};
use crate::domain::Fault;
use crate::service::scripts::BUDGET;
use crate::ui::prelude::*;

const KNOT_WIDTH: f32 = 112.0;
const KNOT_HEIGHT: f32 = 28.0;
const COLUMN: f32 = KNOT_WIDTH + 14.0;
const ROW: f32 = KNOT_HEIGHT + 34.0;
const LONGEST_NAME: usize = 16;

#[component]
pub fn PlayTestReport(tested: Result<Exploration, Fault>) -> impl IntoView {
    let found = match &tested {
        Ok(found) => found,
        Err(fault) => {
            return view! {
                <Notice tone=Tone::Danger icon=lu::LuCircleAlert>
                    {visit().locale.fault(fault)}
                </Notice>
            }
            .into_any();
        }
    };
    let extent = match found {
        Exploration { is_exhaustive: true, .. } => t!("tested-all", turns = found.turns),
        Exploration { is_random: true, .. } => t!("tested-random", turns = found.turns),
        _ => t!("tested-some", turns = found.turns),
    };
    let failure = |failure: &Failure| {
        finding(dotted([knot_name(&failure.knot), visit().locale.fault(&failure.fault)]), &failure.choices)
    };
    let ending = |ending: &Ending| {
        finding(dotted([knot_name(&ending.knot), ending.last_line.clone()]), &ending.choices)
    };
    let unreached = found
        .unreached
        .iter()
        .map(|name| view! { <li class="tag mt-2 mr-1.5 inline-block">{name.clone()}</li> }.into_any());
    view! {
        <p class="text-ui text-ink-2">
            {extent}" "{t!("tested-budget", turns = BUDGET.turns, seconds = BUDGET.time.as_secs())}
        </p>
        {part(
            t!("tested-failures", count = found.failures.len()),
            !found.failures.is_empty(),
            found.failures.iter().map(failure).collect(),
        )}
        {part(
            t!("tested-unreached", count = found.unreached.len()),
            !found.unreached.is_empty(),
            unreached.collect(),
        )}
        {part(
            t!("tested-endings", count = found.endings.len()),
            found.endings.is_empty(),
            found.endings.iter().map(ending).collect(),
        )}
    }
    .into_any()
}

fn part(heading: String, needs_a_look: bool, rows: Vec<AnyView>) -> AnyView {
    let mark = if needs_a_look {
        view! { <Icon of=lu::LuTriangleAlert class="size-4 text-warn" /> }
    } else {
        view! { <Icon of=lu::LuCheck class="size-4 text-ok" /> }
    };
    view! {
        <h3 class="mt-4 flex items-center gap-2 font-medium">{mark}{heading}</h3>
        <ul class="pl-6">{rows}</ul>
    }
    .into_any()
}

fn finding(what: AnyView, choices: &[String]) -> AnyView {
    let route = if choices.is_empty() { t!("tested-at-once") } else { choices.join(" → ") };
    view! {
        <li class="mt-2 text-ui" dir="auto">
            {what}
            <p class="meta mt-0.5">{route}</p>
        </li>
    }
    .into_any()
}

fn knot_name(name: &str) -> String {
    if name.is_empty() { t!("knot-start") } else { name.to_owned() }
}

#[component]
pub fn KnotMap(script: String) -> impl IntoView {
    let map = Map::of(&script);
    let half_width = map.places.iter().map(|place| place.column.abs()).fold(0.0, f32::max) * COLUMN
        + KNOT_WIDTH / 2.0
        + 44.0;
    let height = map.rows() as f32 * ROW - (ROW - KNOT_HEIGHT) + 4.0;
    let exits = map
        .places
        .iter()
        .flat_map(|from| from.exits.iter().map(|&to| arrow(from, &map.places[to])).collect::<Vec<_>>());
    let described = |place: &Place| {
        let exits = place
            .exits
            .iter()
            .map(|&to| knot_name(&map.places[to].knot.name))
            .chain(place.is_ending.then(|| t!("reader-end")));
        view! {
            <li>
                {t!(
                    "map-leads", knot = knot_name(&place.knot.name), exits = exits.collect::<Vec<_>>().join(", ")
                )}
            </li>
        }
    };
    view! {
        <div class="relative overflow-auto" role="region" tabindex="0" aria-label=t!("map")>
            <svg
                viewBox=format!("{} -2 {} {height}", -half_width, 2.0 * half_width)
                width=2.0 * half_width
                height=height
                class="mx-auto max-w-none"
                aria-hidden="true"
            >
                <marker
                    id="arrowhead"
                    viewBox="0 0 6 6"
                    refX="6"
                    refY="3"
                    markerWidth="6"
                    markerHeight="6"
                    orient="auto"
                >
                    <path d="M0 0 6 3 0 6z" class="fill-edge" />
                </marker>
                {exits.collect_view()}
                {map.places.iter().map(knot).collect_view()}
            </svg>
            <ul class="sr-only">{map.places.iter().map(described).collect_view()}</ul>
        </div>
        <p class="meta mt-3">
            {t!("map-legend")}" "{(map.left_out > 0).then(|| t!("map-left-out", count = map.left_out))}
        </p>
    }
    .into_any()
}

fn knot(place: &Place) -> AnyView {
    let (x, y, name) = (place.column * COLUMN, place.row as f32 * ROW, knot_name(&place.knot.name));
    let class = match place {
        Place { is_cut_off: true, .. } => "fill-warn-soft stroke-warn [stroke-dasharray:4_3]",
        Place { is_ending: true, .. } => "fill-accent-soft stroke-accent",
        _ => "fill-surface stroke-edge",
    };
    let short = if name.chars().count() > LONGEST_NAME {
        name.chars().take(LONGEST_NAME - 1).chain(['…']).collect()
    } else {
        name
    };
    view! {
        <g data-line=place.knot.line>
            <rect
                x=x - KNOT_WIDTH / 2.0
                y=y
                width=KNOT_WIDTH
                height=KNOT_HEIGHT
                rx=if place.is_ending { 14 } else { 4 }
                class=class
            />
            <text x=x y=y + 18.0 text-anchor="middle" class="fill-ink text-xs">
                {short}
            </text>
        </g>
    }
    .into_any()
}

/// A way back goes round the side, dotted. One that skips rows bows outward, to pass the knots between.
fn arrow(from: &Place, to: &Place) -> AnyView {
    let [(x1, y1), (x2, y2)] = [from, to].map(|place| (place.column * COLUMN, place.row as f32 * ROW));
    let (path, class) = if to.row > from.row {
        let bow = if to.row > from.row + 1 && (x1 - x2).abs() < COLUMN { -KNOT_WIDTH } else { 0.0 };
        let (y1, pull) = (y1 + KNOT_HEIGHT, (y2 - y1 - KNOT_HEIGHT) * 0.55);
        (
            format!("M{x1} {y1}C{} {} {} {} {x2} {y2}", x1 + bow, y1 + pull, x2 + bow, y2 - pull),
            "fill-none stroke-edge",
        )
    } else {
        let [(x1, y1), (x2, y2)] =
            [(x1, y1), (x2, y2)].map(|(x, y)| (x + KNOT_WIDTH / 2.0, y + KNOT_HEIGHT / 2.0));
        let side = x1.max(x2) + 44.0;
        (
            format!("M{x1} {y1}C{side} {y1} {side} {y2} {x2} {y2}"),
            "fill-none stroke-edge [stroke-dasharray:2_3]",
        )
    };
    view! { <path d=path class=class marker-end="url(#arrowhead)" /> }.into_any()
}
