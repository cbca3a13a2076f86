//! A world's stories and events in time. Both forms of it are plain ordered lists.

use super::{Shown, Survey};
use crate::domain::Era;
use crate::service;
use crate::service::reading::Moment;
use crate::ui::prelude::*;

pub fn whole(world: &ItemView, moments: &service::Page<Moment>, characters: &[ItemView]) -> AnyView {
    let mut names: Vec<_> =
        characters.iter().map(|character| (character.id.0.as_str(), title_of(character))).collect();
    names.sort_by(|one, other| one.1.cmp(&other.1));
    let row = |moment: &Moment| {
        view! {
            <li class="grid grid-cols-[3.5rem_minmax(0,1fr)] sm:grid-cols-[6rem_minmax(0,1fr)]">
                <span class="pr-5 text-right font-serif text-lg/7 sm:text-2xl/7">{moment.time_index}</span>
                <div class="relative border-l border-line-strong pb-7 pl-6">
                    {mark(moment, "top-2.5 -left-[5.5px]")}{days_of(moment.when())}{words(moment, "")}
                </div>
            </li>
        }
    };
    let era = |(era, run): (Option<&Era>, &[Moment])| {
        view! {
            {era
                .map(|era| {
                    view! {
                        <h3 class="eyebrow mb-6 flex justify-between gap-3 bg-sunken px-3 py-1.5">
                            {era.name.clone()}
                            <span class="shrink-0 font-normal">
                                {t!("era-from", year = era.time_index.to_string())}
                            </span>
                        </h3>
                    }
                })}
            <ol>{run.iter().map(row).collect_view()}</ol>
        }
    };
    let body = match moments.items.as_slice() {
        [] => view! { <EmptyState icon=lu::LuHourglass heading=t!("timeline-empty") hint=t!("timeline-empty-hint") /> }.into_any(),
        all => by_era(world, all).map(era).collect_view().into_any(),
    };
    view! {
        <div class="mb-5 flex flex-wrap gap-2">
            <FilterMenu name="character" label=t!("type-npc") any=t!("filter-any") choices=names />
            {super::map::edit_link(world, t!("eras-edit"))}
            {super::editors_link(world, "calendar", lu::LuCalendarDays, t!("calendar-edit"))}
            {super::new_event_address(world, "")
                .map(|href| {
                    view! {
                        <a href=href class="btn btn-sm">
                            <Icon of=lu::LuPlus class="size-3.5" />
                            {t!("event-new")}
                        </a>
                    }
                })}
        </div>
        <div class="card max-w-3xl p-4 sm:p-6" data-testid="timeline">
            {body}
        </div>
        <Pager next=cursor_text(moments.next.as_ref()) />
    }
    .into_any()
}

/// The first few moments, side by side.
pub fn strip(world: &ItemView, moments: &[Moment]) -> Option<AnyView> {
    let column = |moment: &Moment| {
        view! {
            <li class="w-46 shrink-0 grow">
                <p class="px-2.5 pt-4 pb-2.5 font-serif text-2xl">{moment.time_index}</p>
                <div class="relative border-t border-line-strong px-2.5 pt-4">
                    {mark(moment, "-top-[5.5px] left-3")}{words(moment, "hidden")}
                </div>
            </li>
        }
    };
    let era = |(era, run): (Option<&Era>, &[Moment])| {
        view! {
            <div class="grow">
                <p class="eyebrow mr-1 h-6 truncate px-2.5 leading-6 not-empty:bg-sunken">
                    {era.map(|era| era.name.clone())}
                </p>
                <ol class="flex">{run.iter().map(column).collect_view()}</ol>
            </div>
        }
    };
    (moments.len() > 1).then(|| {
        view! {
            <section class="mt-14">
                {section_heading(
                    t!("world-timeline"),
                    None,
                    Some((Shown::Survey(Survey::Timeline).address(world), t!("dashboard-see-all"))),
                )}
                <div class="card relative flex overflow-x-auto p-6">
                    {by_era(world, moments).map(era).collect_view()}
                </div>
            </section>
        }
        .into_any()
    })
}

fn by_era<'a>(
    world: &'a ItemView,
    moments: &'a [Moment],
) -> impl Iterator<Item = (Option<&'a Era>, &'a [Moment])> {
    let era = |moment: &Moment| world.outline.atlas.era_at(moment.time_index);
    moments.chunk_by(move |one, other| era(one) == era(other)).map(move |run| (era(&run[0]), run))
}

/// Filled for a story, and hollow for an event.
fn mark(moment: &Moment, place: &str) -> AnyView {
    let fill = if moment.event.is_some() { "bg-surface" } else { "bg-gilt" };
    view! { <span class=format!("absolute size-2.5 rotate-45 border border-gilt {fill} {place}")></span> }
        .into_any()
}

fn words(Moment { story, event, .. }: &Moment, text_class: &str) -> AnyView {
    let link = |class: &'static str| {
        view! {
            <a href=paths::item(story) class=class>
                {title_of(story)}
            </a>
        }
    };
    let about = |text: &String| {
        view! {
            <p class=format!("mt-0.5 text-ui text-ink-2 {text_class}") dir="auto">
                {text.clone()}
            </p>
        }
    };
    match event {
        Some(event) => view! {
            <p class="row-title leading-7">
                {event.title.clone()}" "
                {event
                    .secret
                    .then(|| view! { <Badge kind=BadgeKind::Blocked label=t!("event-secret") /> }.into_any())}
            </p>
            {about(&event.text)}
            {link("link inline-block min-h-6 text-ui")}
        }
        .into_any(),
        None => view! {
            {link("row-title block leading-7 hover:text-accent")}
            {about(&story.outline.summary)}
            <div class="mt-1 flex flex-wrap gap-2">{reading_time(story)}{unless_public(story)}</div>
        }
        .into_any(),
    }
}
