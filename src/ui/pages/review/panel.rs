//! The submission that is open beside the queue.

use super::{decision, queue_address};
use crate::ui::pages::dossier::{Dossier, standing};
use crate::ui::prelude::*;

pub fn view(dossier: &Dossier, form: &Form) -> AnyView {
    let item = &dossier.item.view;
    view! {
        <div class="relative min-h-0 flex-1 overflow-y-auto px-4 py-6 sm:px-8" tabindex="0" role="group" aria-label=t!("submission-text")>
            {back_to_queue()}
            {flash("mb-5")}
            {heading(item)}
            {dossier.view()}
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
    let href = queue_address(&visit(), paths::QUEUE);
    view! { <a href=href class="btn btn-quiet mb-3 -ml-2 justify-self-start px-2 lg:hidden"><Icon of=lu::LuArrowLeft />{t!("nav-submissions")}</a> }.into_any()
}

fn heading(item: &ItemView) -> AnyView {
    let (kind, name) = (type_name(item.item_type), &item.owner_name);
    let origin = match world_link(item, "link") {
        Some(link) => with_slot(&t!("submission-by-in", kind = kind, name = name, world = SLOT), link),
        None => t!("submission-by", kind = kind, name = name).into_any(),
    };
    view! {
        <div class="flex gap-4.5">
            {emblem(item)}
            <div class="min-w-0 flex-1">
                <h2 class="section-title" dir="auto">{title_of(item)}</h2>
                <p class="dotted mt-0.5 text-ui text-ink-3"><span>{origin}</span>{time_ago(item.updated_at)}</p>
                <div class="mt-2.5 flex flex-wrap items-center gap-2">
                    {status_badge(item.status)}
                    {item.world.as_ref().map(|world| ribbon(world.dependency))}
                    {standing(item)}
                </div>
            </div>
            <div>{action_menu(item, vec![menu_link(paths::item(item), lu::LuEye, t!("action-view"))])}</div>
        </div>
    }
    .into_any()
}
