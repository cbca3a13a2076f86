//! One submission: the text as it was frozen.

use super::decision;
use crate::domain::Chapter;
use crate::service::FullItem;
use crate::ui::pages::story::event_list;
use crate::ui::prelude::*;

pub fn panel(full: &FullItem, form: &Form) -> AnyView {
    let item = &full.view;
    let note = item.submission().and_then(|submission| submission.note.clone()).map(|note| {
        notice(
            Tone::Info,
            lu::LuMessageSquare,
            remark(t!("submission-note-from", name = &item.owner_name), Some(note)),
        )
    });
    view! {
        <div class="min-h-0 flex-1 overflow-y-auto px-4 py-6 sm:px-8" tabindex="0" role="group" aria-label=t!("submission-text")>
            {back_to_queue()}
            {heading(item)}
            <div class="mt-5 grid grid-cols-1 gap-2">{flash("")}{note}{editors_notes(item)}</div>
            {text(full)}
        </div>
        {decision::bar(item, form)}
    }
    .into_any()
}

pub fn none_chosen(is_queue_empty: bool) -> AnyView {
    let hint = (!is_queue_empty)
        .then(|| empty_state(lu::LuBookOpen, t!("submission-choose"), t!("submission-choose-hint"), None));
    view! { <div class="m-auto">{hint}</div> }.into_any()
}

/// It left review while the page was open. A reason already typed is handed back.
pub fn gone(form: &Form) -> AnyView {
    view! {
        <div class="grid grid-cols-1 gap-4 px-4 py-6 sm:px-8">
            {back_to_queue()}
            {form.alert()}
            {form.values.filled("reason").map(|_| form.field("reason").textarea(6))}
        </div>
    }
    .into_any()
}

fn back_to_queue() -> AnyView {
    let href = visit().query.at(paths::QUEUE);
    view! { <a href=href class="btn btn-quiet mb-3 -ml-2 justify-self-start px-2 lg:hidden"><Icon of=lu::LuArrowLeft />{t!("nav-submissions")}</a> }.into_any()
}

fn heading(item: &ItemView) -> AnyView {
    let (kind, name) = (type_name(item.item_type), &item.owner_name);
    let origin = match world_link(item, "link") {
        Some(link) => with_slot(&t!("submission-by-in", kind = kind, name = name, world = SLOT), link),
        None => t!("submission-by", kind = kind, name = name).into_any(),
    };
    let round = item.submission().map_or(1, |submission| submission.round);
    view! {
        <div class="flex gap-4.5">
            {emblem(item)}
            <div class="min-w-0 flex-1">
                <h2 class="section-title" dir="auto">{title_of(item)}</h2>
                <p class="dotted mt-0.5 text-ui text-ink-3"><span>{origin}</span>{time_ago(item.updated_at)}</p>
                <div class="mt-2.5 flex flex-wrap items-center gap-2">
                    {status_badge(item.status)}
                    {item.world.as_ref().map(|world| ribbon(world.dependency))}
                    <span class="meta">{t!("submission-version", version = item.version, round = round)}</span>
                    <span class="ml-auto">{action_menu(item, vec![menu_link(paths::item(item), lu::LuEye, t!("action-view"))])}</span>
                </div>
            </div>
        </div>
    }
    .into_any()
}

/// Everything that readers would see, since all of it is being approved.
fn text(full: &FullItem) -> AnyView {
    let (item, outline) = (&full.view, &full.view.outline);
    let facts = [
        (t!("field-description"), outline.summary.clone()),
        (t!("field-genre"), genre_name(&outline.genre)),
        (t!("field-time_index"), outline.time_index.map(|year| year.to_string()).unwrap_or_default()),
        (t!("field-tags"), outline.tags.join(", ")),
        (t!("field-selected_characters"), full.cast.iter().map(title_of).collect::<Vec<_>>().join(", ")),
        (t!("submission-length"), length_of(item)),
    ];
    let fact = |(label, value): (String, String)| {
        view! { <dt class="text-ink-3">{label}</dt><dd class="whitespace-pre-line" dir="auto">{value}</dd> }
    };
    let chapter = |(index, (chapter, text)): (usize, (&Chapter, &String))| {
        let heading = match item.kind() {
            Kind::Story => dotted([chapter_name(index, ""), chapter.title.clone()]),
            _ => t!("field-content").into_any(),
        };
        view! { <h3 class="eyebrow mt-8">{heading}</h3>{prose(text, "mt-2 text-base/[1.75] sm:text-base/[1.75]")} }
    };
    view! {
        <dl class="mt-4 grid grid-cols-[auto_minmax(0,1fr)] gap-x-6 gap-y-1.5 rounded-control bg-paper p-4 text-ui">
            {facts.into_iter().filter(|(_, value)| !value.is_empty()).map(fact).collect_view()}
        </dl>
        {outline.chapters.iter().zip(&full.texts).enumerate().map(chapter).collect_view()}
        {(!outline.events.is_empty()).then(|| view! { <h3 class="eyebrow mt-8 mb-2">{t!("field-events")}</h3>{event_list(&outline.events)} })}
    }
    .into_any()
}
