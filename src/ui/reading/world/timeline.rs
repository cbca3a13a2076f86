use super::{ANCHOR, EditLink, ItemLink, NotForReadersBadge, SmallLink, new_event_address, tab_address};
use crate::ui::prelude::*;
use reading::Moment;

#[component]
pub fn Timeline<'a>(
    visit: &'a Visit,
    world: &'a ItemView,
    moments: service::Page<Moment>,
    characters: &'a [ItemView],
) -> impl IntoView {
    let mut names: Vec<_> =
        characters.iter().map(|character| (character.id.0.as_str(), title_of(character))).collect();
    names.sort_by(|one, other| one.1.cmp(&other.1));
    let row = |moment: &Moment| {
        view! {
            <li class="grid grid-cols-[3.5rem_minmax(0,1fr)] sm:grid-cols-[6rem_minmax(0,1fr)]">
                <span class="pr-5 text-right font-serif text-lg/7 sm:text-2xl/7">{moment.time_index}</span>
                <div class="relative border-l border-line-strong pb-7 pl-6">
                    <Days when=moment.when() />
                    <Entry moment mark_at="top-2.5 -left-[5.5px]" />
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
            <ol>{run.iter().map_view(row)}</ol>
        }
    };
    let body = match moments.items.as_slice() {
        [] => view! { <EmptyState icon=LuHourglass message="timeline-empty" /> }.into_any(),
        all => by_era(world, all).map_view(era).into_any(),
    };
    view! {
        <div class="mb-5 flex flex-wrap gap-2">
            <FilterMenu name="character" label=t!("type-npc") choices=names anchor=ANCHOR />
            <EditLink visit item=world page="atlas" label=t!("eras-edit") />
            <EditLink visit item=world page="calendar" icon=LuCalendarDays label=t!("calendar-edit") />
            {new_event_address(visit, world, "")
                .map(|href| view! { <SmallLink href icon=LuPlus label=t!("event-new") /> })}
        </div>
        <div class="card max-w-3xl p-4 sm:p-6" data-testid="timeline">
            {body}
        </div>
        <Pager next=cursor_after(&moments) anchor=ANCHOR />
    }
}

#[component]
pub fn Strip<'a>(visit: &'a Visit, world: &'a ItemView, moments: Vec<Moment>) -> impl IntoView {
    let column = |moment: &Moment| {
        view! {
            <li class="w-46 shrink-0 grow">
                <p class="px-2.5 pt-4 pb-2.5 font-serif text-2xl">{moment.time_index}</p>
                <div class="relative border-t border-line-strong px-2.5 pt-4">
                    <Entry moment mark_at="-top-[5.5px] left-3" is_brief=true />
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
                <ol class="flex">{run.iter().map_view(column)}</ol>
            </div>
        }
    };
    (moments.len() > 1).then(|| {
        view! {
            <section class="mt-14">
                <SectionHeading
                    title=t!("world-timeline")
                    more=(tab_address(visit, world, "timeline"), t!("dashboard-see-all"))
                />
                <div class="card relative flex overflow-x-auto p-6">
                    {by_era(world, &moments).map_view(era)}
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

#[component]
fn Entry<'a>(moment: &'a Moment, mark_at: &'static str, #[prop(optional)] is_brief: bool) -> impl IntoView {
    let story = &moment.story;
    let mark = |fill| view! { <span class=format!("absolute size-2.5 rotate-45 border border-gilt {fill} {mark_at}")></span> };
    let about = |text: &String| {
        (!is_brief).then(|| {
            view! {
                <p class="mt-0.5 note" dir="auto">
                    {text.clone()}
                </p>
            }
        })
    };
    match &moment.event {
        Some(event) => view! {
            {mark("bg-surface")}
            <p class="row-title leading-7">{event.title.clone()}<NotForReadersBadge event /></p>
            {about(&opening_of(&event.text))}
            <ItemLink item=story class="link inline-block min-h-6 text-ui" />
        }
        .into_any(),
        None => view! {
            {mark("bg-gilt")}
            <ItemLink item=story class="row-title block leading-7 hover:text-accent" />
            {about(&story.outline.summary)}
            <div class="mt-1 flex flex-wrap gap-2">
                <ReadingTime story />
                <BadgesUnlessPublic item=story />
            </div>
        }
        .into_any(),
    }
}

/// The story's own page has the rest.
fn opening_of(text: &str) -> String {
    const MOST_CHARS: usize = 1_000;
    text.char_indices()
        .nth(MOST_CHARS)
        .map_or_else(|| text.to_owned(), |(end, _)| format!("{}…", &text[..end]))
}
