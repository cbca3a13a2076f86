use crate::ui::prelude::*;
use reading::{FIGURES_DAYS, Figures};

#[component]
pub fn DeskFigures(figures: Figures) -> impl IntoView {
    let duration =
        |length: Option<i64>| length.map_or_else(|| t!("figure-none"), |length| locale().duration(length));
    let rate =
        (figures.reviewed > 0).then(|| (100 * figures.approved + figures.reviewed / 2) / figures.reviewed);
    let rate_text = rate.map_or_else(|| t!("figure-none"), |rate| t!("figure-percent", percent = rate));
    view! {
        <section class="mt-7">
            <h2 class="card-title mb-2.5">{t!("figures", days = FIGURES_DAYS)}</h2>
            <div class="card grid grid-cols-2 gap-px overflow-hidden bg-line lg:grid-cols-4">
                <Tile
                    label=t!("figure-reviewed")
                    value=t!("number", value = figures.reviewed)
                    note=t!("figure-by-me", count = figures.by_me)
                >
                    <Columns counts=figures.by_day />
                </Tile>
                <Tile
                    label=t!("figure-approval")
                    value=rate_text
                    note=t!("figure-approved-of", approved = figures.approved, count = figures.reviewed)
                >
                    <Bar part=figures.approved whole=figures.reviewed class="meter mt-9" />
                </Tile>
                <Tile
                    label=t!("figure-median")
                    value=duration(figures.median_wait)
                    note=t!("figure-median-explained")
                />
                <Tile
                    label=t!("figure-oldest")
                    value=duration(figures.oldest_submitted_at.map(|at| now() - at))
                    note=t!("figure-oldest-explained")
                />
                <ByStage counts=figures.at_each_stage />
            </div>
        </section>
    }
}

#[component]
fn Tile(
    label: String,
    value: String,
    note: String,
    #[prop(optional)] children: Option<Content>,
) -> impl IntoView {
    view! {
        <div class="bg-surface p-5" role="group" aria-label=label.clone()>
            <p class="text-ui font-medium text-ink-2">{label.clone()}</p>
            <p class="mt-1 font-serif text-3xl font-medium">{value}</p>
            <p class="meta mt-1">{note}</p>
            {children.map(|chart| chart.0)}
        </div>
    }
}

#[component]
fn Columns(counts: [i64; FIGURES_DAYS]) -> impl IntoView {
    let most = counts.iter().copied().max().unwrap_or(0).max(1);
    let column = |(index, &count): (usize, &i64)| {
        let height = (count * 30 / most).max(1);
        let class = if count > 0 { "fill-accent" } else { "fill-line-strong" };
        view! { <rect x=index * 5 y=30 - height width="4" height=height class=class /> }
    };
    view! {
        <svg
            viewBox=format!("0 0 {} 30", counts.len() * 5)
            preserveAspectRatio="none"
            class="mt-3 h-7.5 w-full"
            role="img"
            aria-label=t!("figure-by-day", most)
        >
            {counts.iter().enumerate().map_view(column)}
        </svg>
    }
}

#[component]
fn Bar(part: i64, whole: i64, class: &'static str) -> impl IntoView {
    let width = format!("{}%", 100 * part / whole.max(1));
    view! {
        <svg class=class aria-hidden="true">
            <rect width=width height="100%" fill="currentColor" />
        </svg>
    }
}

#[component]
fn ByStage(counts: Vec<(Status, i64)>) -> impl IntoView {
    let most = counts.iter().map(|(_, count)| *count).max().unwrap_or(0);
    let row = |&(status, count): &(Status, i64)| {
        view! {
            <li>
                <a
                    href=fields!(status = status.name()).at(paths::QUEUE)
                    class="grid min-h-7 grid-cols-[7.5rem_minmax(0,1fr)_2.5rem] items-center gap-3 hover:text-accent"
                >
                    {status_name(status)}
                    <Bar part=count whole=most class="meter h-2 text-accent" />
                    " "
                    <span class="text-right font-medium tabular-nums">{count}</span>
                </a>
            </li>
        }
    };
    view! {
        <div class="col-span-full bg-surface p-5 text-ui">
            <h3 class="mb-2 font-medium text-ink-2">{t!("figure-stages")}</h3>
            <ul>{counts.iter().map_view(row)}</ul>
        </div>
    }
}
