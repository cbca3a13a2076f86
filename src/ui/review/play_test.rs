use crate::content::ink::Exploration;
use crate::content::ink::map::{Map, Place};
use crate::ui::prelude::*;
use scripts::BUDGET;

const KNOT_WIDTH: f32 = 112.0;
const KNOT_HEIGHT: f32 = 28.0;
const COLUMN: f32 = KNOT_WIDTH + 14.0;
const ROW: f32 = KNOT_HEIGHT + 34.0;
const LONGEST_NAME: usize = 16;

#[component]
pub fn PlayTestReport(tested: Result<Exploration, Fault>) -> impl IntoView {
    let found = match &tested {
        Ok(found) => found,
        Err(fault) => return view! { <Notice tone=Tone::Danger>{locale().fault(fault)}</Notice> }.into_any(),
    };
    let extent = match found {
        Exploration { is_exhaustive: true, .. } => t!("tested-all", turns = found.turns),
        Exploration { is_random: true, .. } => t!("tested-random", turns = found.turns),
        _ => t!("tested-some", turns = found.turns),
    };
    let failures = found.failures.iter().map(|failure| view! { <Route knot=&failure.knot outcome=locale().fault(&failure.fault) choices=&failure.choices /> });
    let endings = found.endings.iter().map(|ending| view! { <Route knot=&ending.knot outcome=ending.last_line.clone() choices=&ending.choices /> });
    let unreached = found
        .unreached
        .iter()
        .map(|name| view! { <li class="tag mt-2 mr-1.5 inline-block">{name.clone()}</li> });
    view! {
        <p class="note">
            {extent}" "{t!("tested-budget", turns = BUDGET.turns, seconds = BUDGET.time.as_secs())}
        </p>
        <Findings
            heading=t!("tested-failures", count = found.failures.len())
            is_sound=found.failures.is_empty()
        >
            {failures.collect_view()}
        </Findings>
        <Findings
            heading=t!("tested-unreached", count = found.unreached.len())
            is_sound=found.unreached.is_empty()
        >
            {unreached.collect_view()}
        </Findings>
        <Findings
            heading=t!("tested-endings", count = found.endings.len())
            is_sound=!found.endings.is_empty()
        >
            {endings.collect_view()}
        </Findings>
    }
    .into_any()
}

#[component]
fn Findings(heading: String, is_sound: bool, children: Content) -> impl IntoView {
    let (icon, class) =
        if is_sound { (LuCheck, "size-4 text-ok") } else { (LuTriangleAlert, "size-4 text-warn") };
    view! {
        <h3 class="mt-4 row gap-2 font-medium">
            <Icon of=icon class />
            {heading}
        </h3>
        <ul class="pl-6">{children.0}</ul>
    }
}

#[component]
fn Route<'a>(knot: &'a str, outcome: String, choices: &'a [String]) -> impl IntoView {
    let route = if choices.is_empty() { t!("tested-at-once") } else { choices.join(" → ") };
    view! {
        <li class="mt-2 text-ui" dir="auto">
            <Dotted parts=[knot_name(knot), outcome] />
            <p class="meta mt-0.5">{route}</p>
        </li>
    }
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
    let exits = map.places.iter().flat_map(|from| {
        from.exits.iter().map(|&to| view! { <Arrow from to=&map.places[to] /> }).collect::<Vec<_>>()
    });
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
                {map.places.iter().map_view(|place| view! { <Knot place /> })}
            </svg>
            <ul class="sr-only">{map.places.iter().map_view(described)}</ul>
        </div>
        <p class="meta mt-3">
            {t!("map-legend")}" "{(map.left_out > 0).then(|| t!("map-left-out", count = map.left_out))}
        </p>
    }
}

#[component]
fn Knot<'a>(place: &'a Place) -> impl IntoView {
    let (x, y) = (place.column * COLUMN, place.row as f32 * ROW);
    let name = knot_name(&place.knot.name);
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
}

/// A backward arrow is dotted and goes round the side. One that skips rows bows out to pass the knots between.
#[component]
fn Arrow<'a>(from: &'a Place, to: &'a Place) -> impl IntoView {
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
    view! { <path d=path class=class marker-end="url(#arrowhead)" /> }
}
