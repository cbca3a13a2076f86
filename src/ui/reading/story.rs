use super::export::EpubButton;
use super::item_page::{self, Byline, NotForReadersBadge, OwnPicture, in_same_version, item_page};
use super::linking::{self, Backlinks};
use super::progress::{Bookmark, ListButton};
use super::reader_bar::ReaderBar;
use crate::content::words::reading_minutes;
use crate::ui::prelude::*;

pub async fn show(visit: Visit, Path(segment): Path<String>) -> Result<Response> {
    let visit = &visit;
    let full = &item_page::open(visit, &segment, Kind::Story).await?;
    let story = &full.view;
    let bookmark = &Bookmark::load(visit, story).await?;
    let mentions = linking::backlinks(visit, story).await?;
    let state = readership::reader_state(&visit.app, visit.viewer(), story, None).await?;
    let parts = reading::series_of(&visit.app, story).await?;
    let series = story.outline.series.as_ref().filter(|_| parts.iter().any(|part| part.id != story.id));
    let mut events = story.outline.events.clone();
    if let Some(calendar) = story.calendar() {
        events.sort_by_key(|event| event.when.start(event.time_index).map(|date| calendar.place(&date)));
    }
    item_page(visit, story, || {
        view! {
            <div class="page-width max-w-6xl pt-10 sm:pt-14">
                <div class="flex gap-x-14 gap-y-8 max-sm:flex-col">
                    <OwnPicture visit item=story of=book(story, "w-40 sm:w-60") />
                    <div class="min-w-0 flex-1 sm:pt-3">
                        <Heading story />
                        <div class="mt-7 cluster gap-x-8 gap-y-5">
                            <Launch visit story bookmark />
                            <Byline full />
                        </div>
                        {state
                            .map(|state| {
                                view! {
                                    <div class="mt-6">
                                        <ReaderBar visit story chapter=None state />
                                    </div>
                                }
                            })}
                    </div>
                </div>
                <div class="stack gap-x-14 lg:grid-cols-2">
                    <Contents visit story />
                    {(!events.is_empty())
                        .then(|| {
                            view! {
                                <section class="mt-14">
                                    <SectionHeading title=t!("field-events") />
                                    <EventList events=&events />
                                </section>
                            }
                        })}
                </div>
                {series
                    .map(|series| {
                        view! {
                            <section id="series" class="mt-14">
                                <SectionHeading title=series.name.clone() aside=t!("series-in-order") />
                                <StoryShelf stories=&parts />
                            </section>
                        }
                    })}
                {(!full.cast.is_empty())
                    .then(|| {
                        view! {
                            <section class="mt-14">
                                <SectionHeading title=t!("types-npc") />
                                <CharacterCards characters=&full.cast />
                            </section>
                        }
                    })}
                <Backlinks visit mentions />
            </div>
        }
    })
}

#[component]
fn Heading<'a>(story: &'a ItemView) -> impl IntoView {
    let outline = &story.outline;
    let parts = [
        type_name(ItemType::Story),
        genre_name(&outline.genre),
        outline.time_index.map(|year| locale().date_in_world(&outline.when, year)).unwrap_or_default(),
        language_name(&outline.language),
        match outline.ongoing {
            true => t!("ongoing"),
            false if outline.chapters.len() > 1 && outline.ink.is_none() => t!("complete"),
            false => String::new(),
        },
    ];
    view! {
        <p class="eyebrow text-gilt">
            <Dotted parts />
        </p>
        <h1 class="mt-2 font-serif text-display" dir="auto">
            {title_of(story)}
        </h1>
        {WorldLink::of(story)
            .map(|world| {
                view! {
                    <p class="mt-3 text-ink-3">
                        <WithSlot message=t!("set-in", world = SLOT)>
                            <WorldName world class="link" />
                        </WithSlot>
                    </p>
                }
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
        <Tags item=story />
        <ContentNotice item=story />
    }
}

#[component]
fn Launch<'a>(visit: &'a Visit, story: &'a ItemView, bookmark: &'a Bookmark) -> impl IntoView {
    if let Some(guard) = story.obstacle(Action::Read) {
        return view! {
            <Notice tone=Tone::Warn icon=LuLock class="basis-full">
                {reason_for(guard)}
            </Notice>
        }
        .into_any();
    }
    let is_game = story.outline.ink.is_some();
    let (href, label) = match &bookmark.resume {
        Some(address) => (address.clone(), "continue"),
        None => (
            in_same_version(visit, &paths::launch(story), fields!()),
            if is_game { "play" } else { "story-begin" },
        ),
    };
    view! {
        <div class="cluster gap-3">
            <a href=href class="btn btn-primary h-10 px-5">
                <Icon of=if is_game { LuPlay } else { LuBookOpen } />
                {t!(label)}
            </a>
            <ListButton story bookmark />
            <EpubButton visit story />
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

pub fn chapter_address(visit: &Visit, story: &ItemView, index: usize) -> String {
    let path = paths::read(&story.id);
    match story.format {
        Some(Format::Text) => format!("{}#chapter-{}", in_same_version(visit, &path, fields!()), index + 1),
        _ => in_same_version(visit, &path, fields!(chapter = index + 1)),
    }
}

#[component]
fn Contents<'a>(visit: &'a Visit, story: &'a ItemView) -> impl IntoView {
    let chapters = &story.outline.chapters;
    let row = |(index, chapter): (usize, &Chapter)| {
        let standing = match story.releases.waiting.contains(&chapter.id) {
            _ if chapter.held || story.releases.stopped.contains(&chapter.id) => t!("fate-held").into_any(),
            true => t!("chapter-scheduled").into_any(),
            false => story.date_of(&chapter.id).map(|at| view! { <LocalDate at /> }).into_any(),
        };
        view! {
            <li class="border-t">
                <a
                    href=chapter_address(visit, story, index)
                    class="flex items-baseline gap-4 py-3.5 hover:text-accent"
                >
                    <span class="w-5 font-serif text-gilt">{index + 1}</span>
                    <span class="min-w-0 flex-1 font-serif text-base">
                        {chapter_name(index, &chapter.title)}
                    </span>
                    <span class="meta">{standing}</span>
                    <span class="meta">{t!("minutes", count = reading_minutes(chapter.words))}</span>
                </a>
            </li>
        }
    };
    (chapters.len() > 1 || (story.outline.ongoing && story.outline.ink.is_none() && !chapters.is_empty()))
        .then(|| {
            view! {
                <section class="mt-14">
                    <SectionHeading title=t!("contents") />
                    <ol>{chapters.iter().enumerate().map_view(row)}</ol>
                </section>
            }
        })
}

#[component]
pub fn EventList<'a>(events: &'a [Event]) -> impl IntoView {
    let mut in_order: Vec<_> = events.iter().collect();
    in_order.sort_by_key(|event| event.time_index.unwrap_or(i64::MAX));
    // Reviewers get this list too. Every field is named, so that a new one does not compile until it is shown.
    let row = |event @ Event { title, text, time_index, when, secret: _, id: _ }: &'a Event| {
        view! {
            <li class="flex gap-4 border-t py-3.5">
                <span class="min-w-12 font-serif text-base text-gilt">{*time_index}</span>
                <div class="min-w-0">
                    <p class="cluster gap-2 font-serif text-base font-medium">
                        {title.clone()}<NotForReadersBadge event />
                    </p>
                    <Days when />
                    <p class="mt-0.5 text-ui as-typed text-ink-2">{text.clone()}</p>
                </div>
            </li>
        }
    };
    view! { <ol>{in_order.map_view(row)}</ol> }
}
