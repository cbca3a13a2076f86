//! A desk's figures. Each chart stands beside its numbers in words.

use crate::domain::Status;
use crate::service::now;
use crate::service::reading::{FIGURES_DAYS, Figures};
use crate::ui::prelude::*;

pub fn figures(figures: &Figures) -> AnyView {
    let duration = |length: Option<i64>| {
        length.map_or_else(|| t!("figure-none"), |length| visit().locale.duration(length))
    };
    let rate =
        (figures.reviewed > 0).then(|| (100 * figures.approved + figures.reviewed / 2) / figures.reviewed);
    let rate_text = rate.map_or_else(|| t!("figure-none"), |rate| t!("figure-percent", percent = rate));
    view! {
        <section class="mt-7">
            <h2 class="card-title mb-2.5">{t!("figures", days = FIGURES_DAYS)}</h2>
            <div class="card grid grid-cols-2 gap-px overflow-hidden bg-line lg:grid-cols-4">
                {tile(t!("figure-reviewed"), t!("number", value = figures.reviewed), t!("figure-by-me", count = figures.by_me), Some(columns(&figures.by_day)))}
                {tile(t!("figure-approval"), rate_text, t!("figure-approved-of", approved = figures.approved, count = figures.reviewed), Some(bar(figures.approved, figures.reviewed, "meter mt-9")))}
                {tile(t!("figure-median"), duration(figures.median_wait), t!("figure-median-explained"), None)}
                {tile(t!("figure-oldest"), duration(figures.oldest_submitted_at.map(|at| now() - at)), t!("figure-oldest-explained"), None)}
                {by_stage(&figures.at_each_stage)}
            </div>
        </section>
    }
    .into_any()
}

fn tile(label: String, value: String, note: String, chart: Option<AnyView>) -> AnyView {
    view! {
        <div class="bg-surface p-5" role="group" aria-label=label.clone()>
            <p class="text-ui font-medium text-ink-2">{label.clone()}</p>
            <p class="mt-1 font-serif text-3xl font-medium">{value}</p>
            <p class="meta mt-1">{note}</p>
            {chart}
        </div>
    }
    .into_any()
}

fn columns(counts: &[i64]) -> AnyView {
    let most = counts.iter().copied().max().unwrap_or(0).max(1);
    let column = |(index, &count): (usize, &i64)| {
        let height = (count * 30 / most).max(1);
        let class = if count > 0 { "fill-accent" } else { "fill-line-strong" };
        view! { <rect x={index * 5} y={30 - height} width="4" height=height class=class /> }
    };
    view! {
        <svg viewBox=format!("0 0 {} 30", counts.len() * 5) preserveAspectRatio="none" class="mt-3 h-7.5 w-full" role="img" aria-label=t!("figure-by-day", most = most)>
            {counts.iter().enumerate().map(column).collect_view()}
        </svg>
    }
    .into_any()
}

fn bar(part: i64, whole: i64, class: &'static str) -> AnyView {
    let width = format!("{}%", 100 * part / whole.max(1));
    view! { <svg class=class aria-hidden="true"><rect width=width height="100%" fill="currentColor" /></svg> }
        .into_any()
}

fn by_stage(counts: &[(Status, i64)]) -> AnyView {
    let most = counts.iter().map(|(_, count)| *count).max().unwrap_or(0);
    let row = |&(status, count): &(Status, i64)| {
        view! {
            <li>
                <a href=format!("{}?status={}", paths::QUEUE, status.name()) class="grid min-h-7 grid-cols-[7.5rem_minmax(0,1fr)_2.5rem] items-center gap-3 hover:text-accent">
                    {status_name(status)}
                    {bar(count, most, "meter h-2 text-accent")}
                    " "
                    <span class="text-right font-medium tabular-nums">{count}</span>
                </a>
            </li>
        }
    };
    view! {
        <div class="col-span-full bg-surface p-5 text-ui">
            <h3 class="mb-2 font-medium text-ink-2">{t!("figure-stages")}</h3>
            <ul>{counts.iter().map(row).collect_view()}</ul>
        </div>
    }
    .into_any()
}
