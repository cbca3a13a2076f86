//! Everything that readers would see, since all of it is being approved, with comments by their passages.

use super::threads::{self, ThreadView, Threads};
use crate::service::comments::Thread;
use crate::ui::prelude::*;
use crate::ui::reading::story::EventList;
use reading::VersionField;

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
    label: [String; 2],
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
    /// Readers can get these words too, though the drawn text does not show them.
    unshown: Vec<String>,
    /// Each piece of HTML comes with the threads that follow it.
    stretches: Vec<(String, Vec<ThreadView>)>,
}

impl TextView {
    pub fn of(
        full: &FullItem,
        fields: &[VersionField],
        all: &[Thread],
        view_of: impl Fn(&Thread) -> ThreadView,
    ) -> Self {
        let item = &full.view;
        let outline = &item.outline;
        let figure = |label: [String; 2], picture: &Picture| Figure {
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
            facts: facts(item, fields),
            figures: fields
                .iter()
                .flat_map(|field| {
                    field.pictures.iter().map(|(name, picture)| {
                        figure([t!(&format!("field-{}", field.name)), name.clone()], picture)
                    })
                })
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
        // Every field is named, so that a new one does not compile until it is shown. The rest are made from the text.
        let Chapter {
            id,
            title,
            held,
            note_before,
            note_after,
            text_hash: _,
            words: _,
            links: _,
            images: _,
            whole_hash: _,
            secrets: _,
        } = chapter;
        let is_script = item.outline.ink.is_some();
        let (mut here, highlights): (Vec<_>, Vec<_>) = threads::highlights(all, id).into_iter().unzip();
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
                title.clone(),
                if *held { t!("fate-held") } else { String::new() },
            ],
            _ => vec![t!("field-content")],
        };
        Self {
            id: id.clone(),
            unshown: if is_script { Vec::new() } else { markdown::unshown(text) },
            heading,
            is_script,
            notes: [note_before.clone(), note_after.clone()],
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
            {(!chapter.unshown.is_empty())
                .then(|| {
                    view! {
                        <div class="my-3 rounded-control bg-sunken/60 p-4 text-ui wrap-anywhere">
                            <Remark heading=t!("submission-unshown") text=Some(chapter.unshown.join("\n")) />
                        </div>
                    }
                })}
        </section>
    }
}

#[component]
fn Illustration(figure: Figure) -> impl IntoView {
    view! {
        <h3 class="eyebrow mt-8 mb-2">
            <Dotted parts=figure.label />
        </h3>
        <img src=figure.src alt="" class="max-h-96 rounded-control" />
        <p class="meta mt-1.5" dir="auto">
            {figure.alt}
        </p>
    }
}

/// The page has the title and the summary above the text.
fn facts(item: &ItemView, fields: &[VersionField]) -> Vec<(String, String)> {
    let is_story = item.kind() == Kind::Story;
    let fact = |field: &VersionField| {
        let text = field.lines.join("\n").replace("\n\n", "\n");
        let text = match field.name {
            "title" | "name" | "description" => return None,
            "complete" if !is_story => return None,
            "genre" | "world_type" => genre_name(&text),
            "language" => language_name(&text),
            _ => text,
        };
        (!text.is_empty()).then(|| (t!(&format!("field-{}", field.name)), text))
    };
    let format = item
        .format
        .filter(|_| is_story)
        .map(|format| (t!("field-format"), t!(&format!("format-{}-explained", format.name()))));
    fields.iter().filter_map(fact).chain(format).chain([(t!("submission-length"), length_of(item))]).collect()
}
