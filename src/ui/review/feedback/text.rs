//! Everything that readers would see, since all of it is being approved, with comments by their passages.

use super::threads::{self, ThreadView, Threads};
use crate::service::comments::Thread;
use crate::ui::prelude::*;
use crate::ui::reading::story::EventList;

#[serializable]
pub struct TextView {
    summary: String,
    facts: Vec<(String, String)>,
    figures: Vec<Figure>,
    chapters: Vec<ChapterView>,
    events: Vec<Event>,
    /// These open threads are in no chapter.
    elsewhere: Vec<ThreadView>,
}

#[serializable]
struct Figure {
    label: String,
    src: String,
    alt: String,
}

#[serializable]
struct ChapterView {
    id: String,
    heading: Vec<String>,
    is_script: bool,
    /// The notes go before and after the chapter.
    notes: [String; 2],
    /// Each piece of HTML comes with the threads that follow it.
    stretches: Vec<(String, Vec<ThreadView>)>,
}

impl TextView {
    pub fn of(full: &FullItem, all: &[Thread], view_of: impl Fn(&Thread) -> ThreadView) -> Self {
        let item = &full.view;
        let outline = &item.outline;
        let figure = |label: String, picture: &Picture| Figure {
            label,
            src: paths::image(&item.id, &picture.image),
            alt: picture.alt.clone(),
        };
        let is_elsewhere = |thread: &&Thread| {
            !thread.is_resolved()
                && !outline.chapters.iter().any(|chapter| threads::is_in(thread, &chapter.id))
        };
        let chapter = |(index, (chapter, text)): (usize, (&Chapter, &String))| {
            ChapterView::of(item, index, chapter, text, all, &view_of)
        };
        Self {
            summary: outline.summary.clone(),
            facts: facts(full),
            figures: [(t!("field-map"), &outline.atlas.map), (t!("field-cover"), &outline.cover)]
                .into_iter()
                .filter_map(|(label, picture)| Some(figure(label, picture.as_ref()?)))
                .collect(),
            chapters: outline.chapters.iter().zip(&full.texts).enumerate().map(chapter).collect(),
            events: outline.events.clone(),
            elsewhere: all.iter().filter(is_elsewhere).map(&view_of).collect(),
        }
    }
}

impl ChapterView {
    fn of(
        item: &ItemView,
        index: usize,
        chapter: &Chapter,
        text: &str,
        all: &[Thread],
        view_of: impl Fn(&Thread) -> ThreadView,
    ) -> Self {
        let is_script = item.outline.ink.is_some();
        let (mut here, highlights): (Vec<_>, Vec<_>) =
            threads::highlights(all, &chapter.id).into_iter().unzip();
        let pieces = match is_script {
            true => markdown::verbatim_stretches(text, &highlights),
            false => markdown::to_stretches(text, Some(&item.id), &highlights),
        };
        let last = pieces.len() - 1;
        let with_threads = |(index, html): (usize, String)| {
            let begins_here = |thread: &mut &Thread| {
                index == last
                    || html.contains(&format!(r#"<span id="{}">"#, threads::passage_id(&thread.first.id)))
            };
            let following = here.extract_if(.., begins_here).map(&view_of).collect();
            (html, following)
        };
        let heading = match item.kind() {
            Kind::Story if is_script => vec![t!("field-script")],
            Kind::Story => vec![
                chapter_name(index, ""),
                chapter.title.clone(),
                if chapter.held { t!("fate-held") } else { String::new() },
            ],
            _ => vec![t!("field-content")],
        };
        Self {
            id: chapter.id.clone(),
            heading,
            is_script,
            notes: [chapter.note_before.clone(), chapter.note_after.clone()],
            stretches: pieces.into_iter().enumerate().map(with_threads).collect(),
        }
    }
}

/// The text comes first, since that is most of what there is to judge.
#[component]
pub fn TextTab(view: TextView) -> impl IntoView {
    let TextView { summary, facts, figures, chapters, events, elsewhere } = view;
    let events = (!events.is_empty()).then(|| {
        view! {
            <h3 class="eyebrow mt-8 mb-2">{t!("field-events")}</h3>
            <div data-quotable="">
                <EventList events=&events />
            </div>
        }
    });
    let fact = |(label, value): (String, String)| {
        view! {
            <dt class="text-ink-3">{label}</dt>
            <dd class="as-typed" dir="auto">
                {value}
            </dd>
        }
    };
    view! {
        <p class="blurb mb-5 as-typed italic empty:hidden" dir="auto" data-quotable="">
            {(!summary.is_empty()).then_some(summary)}
        </p>
        {chapters.map_view(|chapter| view! { <ChapterText chapter /> })}
        {events}
        {figures.map_view(|figure| view! { <Illustration figure /> })}
        <h3 class="eyebrow mt-8 mb-2">{t!("submission-details")}</h3>
        <dl class="grid grid-cols-[fit-content(40%)_minmax(0,1fr)] gap-x-6 gap-y-1.5 rounded-control bg-sunken/60 p-4 text-ui">
            {facts.map_view(fact)}
        </dl>
        <Threads threads=elsewhere />
    }
}

#[component]
fn ChapterText(chapter: ChapterView) -> impl IntoView {
    let class = if chapter.is_script {
        "script"
    } else {
        "reading mt-4 text-base/[1.75] first:mt-2 sm:text-base/[1.75]"
    };
    let stretch = |(html, threads): (String, Vec<ThreadView>)| {
        view! {
            <div class=format!("{class} empty:hidden") dir="auto" inner_html=html></div>
            <Threads threads are_beside=true />
        }
    };
    let [before, after] = chapter.notes.map(|note| {
        (!note.is_empty()).then(|| {
            view! {
                <div class="my-3 rounded-control bg-sunken/60 p-4 text-ui">
                    <Remark heading=t!("reader-note") text=Some(note) />
                </div>
            }
        })
    });
    view! {
        <section id=format!("chapter-{}", chapter.id) class="mb-8">
            <h3 class="eyebrow">
                <Dotted parts=chapter.heading />
            </h3>
            {before}
            <div data-quotable=chapter.id.clone()>{chapter.stretches.map_view(stretch)}</div>
            {after}
        </section>
    }
}

#[component]
fn Illustration(figure: Figure) -> impl IntoView {
    view! {
        <h3 class="eyebrow mt-8 mb-2">{figure.label}</h3>
        <img src=figure.src alt="" class="max-h-96 rounded-control" />
        <p class="meta mt-1.5" dir="auto">
            {figure.alt}
        </p>
    }
}

fn facts(full: &FullItem) -> Vec<(String, String)> {
    let outline = &full.view.outline;
    let lines = |lines: Vec<String>| lines.join("\n");
    let pointing = |label: &str, target: Option<&ItemId>| {
        target
            .and_then(|id| full.target(id))
            .map_or(label.to_owned(), |target| format!("{label} → {}", title_of(target)))
    };
    let facts = [
        (t!("field-genre"), genre_name(&outline.genre)),
        (t!("field-time_index"), outline.time_index.map(|year| year.to_string()).unwrap_or_default()),
        (t!("field-tags"), outline.tags.join(", ")),
        (t!("field-selected_characters"), full.cast.iter().map(title_of).collect::<Vec<_>>().join(", ")),
        (
            t!("field-format"),
            full.view
                .format
                .filter(|_| full.view.kind() == Kind::Story)
                .map(|format| t!(&format!("format-{}-explained", format.name())))
                .unwrap_or_default(),
        ),
        (t!("field-container_id"), full.containers.iter().map(title_of).collect::<Vec<_>>().join(" › ")),
        (t!("field-other_world_ids"), full.other_worlds.iter().map(title_of).collect::<Vec<_>>().join(", ")),
        (t!("field-language"), language_name(&outline.language)),
        (t!("field-rating"), outline.rating.map(|rating| label_of("rating", rating)).unwrap_or_default()),
        (t!("field-content_notes"), outline.content_notes.clone()),
        (t!("field-complete"), if outline.ongoing { t!("ongoing") } else { String::new() }),
        (t!("field-series"), outline.series.as_ref().map(series_name).unwrap_or_default()),
        (
            t!("field-eras"),
            lines(outline.atlas.eras.iter().map(|era| format!("{}: {}", era.time_index, era.name)).collect()),
        ),
        (
            t!("field-pins"),
            lines(
                outline.atlas.pins.iter().map(|pin| pointing(&pin.label, pin.target_id.as_ref())).collect(),
            ),
        ),
        (
            t!("field-relations"),
            lines(
                outline
                    .atlas
                    .relations
                    .iter()
                    .map(|relation| pointing(&relation.label, Some(&relation.target_id)))
                    .collect(),
            ),
        ),
        (t!("unseen-labels"), full.view.unseen_labels.join("\n")),
        (t!("submission-length"), length_of(&full.view)),
    ];
    let custom = outline.fields.iter().map(|field| (field.label.clone(), field.value.clone()));
    facts.into_iter().filter(|(_, value)| !value.is_empty()).chain(custom).collect()
}
