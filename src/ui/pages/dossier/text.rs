//! Everything that readers would see, since all of it is being approved, with comments by their passages.

use super::comments;
use crate::content::markdown::{self, Highlight};
use crate::domain::{Chapter, Picture};
use crate::service::FullItem;
use crate::service::comments::Thread;
use crate::ui::islands::QuotePicker;
use crate::ui::pages::story::event_list;
use crate::ui::prelude::*;

pub fn view(full: &FullItem, threads: &[Thread]) -> AnyView {
    let (item, outline) = (&full.view, &full.view.outline);
    let open: Vec<_> = threads.iter().filter(|thread| !thread.is_resolved()).collect();
    let is_in = |thread: &Thread, chapter: &Chapter| {
        thread.place.as_ref().is_some_and(|place| place.part == chapter.id)
    };
    let chapter = |(index, (chapter, text)): (usize, (&Chapter, &String))| {
        let heading = match item.kind() {
            Kind::Story if outline.ink.is_some() => t!("field-script").into_any(),
            Kind::Story => dotted([chapter_name(index, ""), chapter.title.clone()]),
            _ => t!("field-content").into_any(),
        };
        let mut here: Vec<_> = open.iter().copied().filter(|thread| is_in(thread, chapter)).collect();
        here.sort_by_key(|thread| thread.place.as_ref().map(|place| place.range.start));
        let highlight = |thread: &&Thread| {
            Some(Highlight { id: comments::passage_id(thread), range: thread.place.as_ref()?.range.clone() })
        };
        let highlights: Vec<_> = here.iter().filter_map(highlight).collect();
        let (class, html) = match outline.ink {
            Some(_) => ("script mt-2", markdown::verbatim_html(text, &highlights)),
            None => (
                "reading mt-2 text-base/[1.75] sm:text-base/[1.75]",
                markdown::to_html(text, Some(&item.id), &highlights),
            ),
        };
        view! {
            <h3 class="eyebrow mt-8">{heading}</h3>
            <div class=class dir="auto" data-quotable="" inner_html=html></div>
            {comments::list(item, &here)}
        }
    };
    let elsewhere: Vec<_> = open
        .iter()
        .copied()
        .filter(|thread| !outline.chapters.iter().any(|chapter| is_in(thread, chapter)))
        .collect();
    let picker = item.can(Action::Comment).then(
        || view! { <QuotePicker form_id=comments::FORM_ID.to_owned() label=t!("comment-on-selection") /> },
    );
    view! {
        {facts(full)}
        {outline.atlas.map.as_ref().map(|picture| figure(item, t!("field-map"), picture))}
        {outline.cover.as_ref().map(|picture| figure(item, t!("field-cover"), picture))}
        {outline.chapters.iter().zip(&full.texts).enumerate().map(chapter).collect_view()}
        {(!outline.events.is_empty()).then(|| view! { <h3 class="eyebrow mt-8 mb-2">{t!("field-events")}</h3><div data-quotable="">{event_list(&outline.events)}</div> })}
        {comments::list(item, &elsewhere)}
        {comments::new_thread(item)}
        {picker}
    }
    .into_any()
}

fn figure(item: &ItemView, label: String, picture: &Picture) -> AnyView {
    view! {
        <h3 class="eyebrow mt-8 mb-2">{label}</h3>
        <img src=paths::image(&item.id, &picture.image) alt="" class="max-h-96 rounded-control" />
        <p class="meta mt-1.5" dir="auto">{picture.alt.clone()}</p>
    }
    .into_any()
}

fn facts(full: &FullItem) -> AnyView {
    let outline = &full.view.outline;
    let lines = |lines: Vec<String>| lines.join("\n");
    let pointing = |label: &str, target: Option<&ItemId>| {
        target
            .and_then(|id| full.target(id))
            .map_or(label.to_owned(), |target| format!("{label} → {}", title_of(target)))
    };
    let facts = [
        (t!("field-description"), outline.summary.clone()),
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
        (
            t!("field-rating"),
            outline.rating.map(|rating| t!(&format!("rating-{}", rating.name()))).unwrap_or_default(),
        ),
        (t!("field-content_notes"), outline.content_notes.clone()),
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
                    .map(|tie| pointing(&tie.label, Some(&tie.target_id)))
                    .collect(),
            ),
        ),
        (t!("unseen-labels"), full.view.unseen_labels.join("\n")),
        (t!("submission-length"), length_of(&full.view)),
    ];
    let fact = |(index, (label, value)): (usize, (String, String))| {
        let row = view! { <dt class="text-ink-3">{label}</dt><dd class="whitespace-pre-line" dir="auto" data-quotable={index == 0}>{value.clone()}</dd> };
        (!value.is_empty()).then_some(row)
    };
    let rows = facts
        .into_iter()
        .chain(outline.fields.iter().map(|field| (field.label.clone(), field.value.clone())))
        .enumerate()
        .filter_map(fact)
        .collect_view();
    view! { <dl class="grid grid-cols-[fit-content(40%)_minmax(0,1fr)] gap-x-6 gap-y-1.5 rounded-control bg-sunken/60 p-4 text-ui">{rows}</dl> }.into_any()
}
