use super::item_page::{self, byline, in_same_version, item_page};
use super::linking::Backlinks;
use super::progress::{Bookmark, resume_address};
use super::regard::regard_bar;
use crate::content::words::reading_minutes;
use crate::domain::{Chapter, Event, Format};
use crate::service::readership::{self, Regard};
use crate::service::{FullItem, reading};
use crate::ui::prelude::*;

pub async fn show(visit: Visit, Path(segment): Path<String>) -> Result<Response> {
    let item = item_page::open(&visit, &segment, Kind::Story).await?;
    let story = &item.view;
    let bookmark = Bookmark::load(&visit, story).await?;
    let backlinks = Backlinks::load(&visit, story).await?;
    let regard = readership::regard(&visit.app, visit.viewer(), story, None).await?;
    let series = reading::series_of(&visit.app, story).await?;
    Ok(visit.render(|| {
        let cast = (!item.cast.is_empty()).then(|| {
            view! {
                <section class="mt-14">
                    {section_heading(t!("types-npc"), None, None)}{character_cards(&item.cast, false)}
                </section>
            }
        });
        let main = view! {
            <div class="page-width max-w-6xl pt-10 sm:pt-14">
                <div class="flex gap-x-14 gap-y-8 max-sm:flex-col">
                    {item_page::own_picture(story, book(story, "w-40 sm:w-60"), "self-start")}
                    {heading(&item, &bookmark, regard)}
                </div>
                <div class="grid grid-cols-1 gap-x-14 lg:grid-cols-2">{contents(story)}{events(story)}</div>
                {series_list(story, &series)}
                {cast}
                {backlinks.view()}
            </div>
        };
        item_page(story, main)
    }))
}

fn heading(full: &FullItem, bookmark: &Bookmark, regard: Option<Regard>) -> AnyView {
    let story = &full.view;
    let outline = &story.outline;
    let facts = [
        type_name(ItemType::Story),
        genre_name(&outline.genre),
        outline.time_index.map(|year| visit().locale.date_in_world(&outline.when, year)).unwrap_or_default(),
        language_name(&outline.language),
        match outline.ongoing {
            true => t!("ongoing"),
            false if outline.chapters.len() > 1 && outline.ink.is_none() => t!("complete"),
            false => String::new(),
        },
    ];
    view! {
        <div class="min-w-0 flex-1 sm:pt-3">
            <p class="eyebrow text-gilt">{dotted(facts)}</p>
            <h1 class="mt-2 font-serif text-display" dir="auto">
                {title_of(story)}
            </h1>
            {world_link(story, "link")
                .map(|link| {
                    view! { <p class="mt-3 text-ink-3">{with_slot(&t!("set-in", world = SLOT), link)}</p> }
                })}
            {outline
                .series
                .as_ref()
                .map(|series| {
                    view! {
                        <p class="mt-1 text-ink-3" dir="auto">
                            {series_name(series)}
                        </p>
                    }
                })}
            <p class="lede mt-4 max-w-172" dir="auto">
                {outline.summary.clone()}
            </p>
            {tags(story)}
            {content_notice(story)}
            <div class="mt-7 flex flex-wrap items-center gap-x-8 gap-y-5">
                {launch(story, bookmark)}{byline(full)}
            </div>
            {regard.map(|regard| view! { <div class="mt-6">{regard_bar(story, None, regard)}</div> })}
        </div>
    }
    .into_any()
}

fn launch(story: &ItemView, bookmark: &Bookmark) -> AnyView {
    if let Some(guard) = story.obstacle(Action::Read) {
        return view! {
            <div class="basis-full">
                <Notice tone=Tone::Warn icon=lu::LuLock>
                    {reason_for(guard)}
                </Notice>
            </div>
        }
        .into_any();
    }
    let is_game = story.outline.ink.is_some();
    let (href, label) = match &bookmark.progress {
        Some(progress) => (resume_address(progress), t!("continue")),
        None => (
            in_same_version(&paths::launch(story), Fields::default()),
            if is_game { t!("play") } else { t!("story-begin") },
        ),
    };
    view! {
        <div class="flex flex-wrap items-center gap-3">
            <a href=href class="btn btn-primary h-10 px-5">
                <Icon of=if is_game { lu::LuPlay } else { lu::LuBookOpen } />
                {label}
            </a>
            {bookmark.list_button(story)}
            {super::export::epub_button(story)}
            {(!is_game)
                .then(|| {
                    view! {
                        <span class="meta">
                            {t!("minutes", count = reading_minutes(story.outline.words()))}
                        </span>
                    }
                })}
        </div>
    }
    .into_any()
}

pub fn chapter_address(story: &ItemView, index: usize) -> String {
    let path = paths::read(&story.id);
    match story.format {
        Some(Format::Text) => format!("{}#chapter-{}", in_same_version(&path, Fields::default()), index + 1),
        _ => in_same_version(&path, Fields::default().and("chapter", index + 1)),
    }
}

fn contents(story: &ItemView) -> Option<AnyView> {
    let chapters = &story.outline.chapters;
    let rows = chapters.iter().enumerate().map(|(index, chapter)| {
        view! {
            <li class="border-t">
                <a
                    href=chapter_address(story, index)
                    class="flex items-baseline gap-4 py-3.5 hover:text-accent"
                >
                    <span class="w-5 font-serif text-gilt">{index + 1}</span>
                    <span class="min-w-0 flex-1 font-serif text-base">
                        {chapter_name(index, &chapter.title)}
                    </span>
                    <span class="meta">{chapter_standing(story, chapter)}</span>
                    <span class="meta">{t!("minutes", count = reading_minutes(chapter.words))}</span>
                </a>
            </li>
        }
    });
    let section = view! {
        <section class="mt-14">
            {section_heading(t!("contents"), None, None)}<ol>{rows.collect_view()}</ol>
        </section>
    };
    (chapters.len() > 1 || (story.outline.ongoing && story.outline.ink.is_none() && !chapters.is_empty()))
        .then(|| section.into_any())
}

fn chapter_standing(story: &ItemView, chapter: &Chapter) -> Option<AnyView> {
    match (chapter.held, story.releases.waiting.contains(&chapter.id)) {
        (true, _) => Some(t!("fate-held").into_any()),
        (_, true) => Some(t!("chapter-scheduled").into_any()),
        _ => story.date_of(&chapter.id).map(local_date),
    }
}

fn series_list(story: &ItemView, parts: &[ItemView]) -> Option<AnyView> {
    let name =
        story.outline.series.as_ref().filter(|_| parts.iter().any(|part| part.id != story.id))?.name.clone();
    Some(
        view! {
            <section id="series" class="mt-14">
                {section_heading(name, Some(t!("series-in-order")), None)}
                {story_shelf(parts)}
            </section>
        }
        .into_any(),
    )
}

fn events(story: &ItemView) -> Option<AnyView> {
    let events = &mut story.outline.events.clone();
    if let Some(calendar) = story.calendar() {
        events.sort_by_key(|event| event.when.start(event.time_index).map(|date| calendar.place(&date)));
    }
    let section = view! {
        <section class="mt-14">{section_heading(t!("field-events"), None, None)}{event_list(events)}</section>
    };
    (!events.is_empty()).then(|| section.into_any())
}

pub fn event_list(events: &[Event]) -> AnyView {
    let mut in_order: Vec<_> = events.iter().collect();
    in_order.sort_by_key(|event| event.time_index.unwrap_or(i64::MAX));
    let row = |event: &Event| {
        view! {
            <li class="flex gap-4 border-t py-3.5">
                <span class="min-w-12 font-serif text-base text-gilt">{event.time_index}</span>
                <div class="min-w-0">
                    <p class="flex flex-wrap items-center gap-2 font-serif text-base font-medium">
                        {event.title.clone()}
                        {event
                            .secret
                            .then(|| {
                                view! { <Badge kind=BadgeKind::Blocked label=t!("event-secret") /> }
                                    .into_any()
                            })}
                    </p>
                    {days_of(&event.when)}
                    <p class="mt-0.5 text-ui whitespace-pre-line text-ink-2">{event.text.clone()}</p>
                </div>
            </li>
        }
    };
    view! { <ol>{in_order.into_iter().map(row).collect_view()}</ol> }.into_any()
}
