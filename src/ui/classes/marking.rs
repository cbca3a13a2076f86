//! What a piece of work has above its text: its assignment and, for a teacher, the way to return it and go on.

use super::assignment::{hand_in_button, teachers_note};
use super::grid::{WorkBadge, due};
use crate::domain::Prefer;
use crate::service::classes::{self, Marking, Task};
use crate::service::reading;
use crate::ui::errors::rescue;
use crate::ui::prelude::*;

/// It leads to the next piece that awaits the teacher, or else back to the assignment.
pub async fn return_work(visit: Visit, Path(id): Path<ItemId>, typed: Fields) -> Response {
    let returned = async {
        let (app, actor) = (&visit.app, visit.actor()?);
        classes::return_work(app, actor, &id, typed.number("revision")?, typed.get("reason")).await?;
        let item = reading::summary(app, Some(actor), &id, Prefer::Addressed).await?;
        let Marking { task, pile, .. } = classes::marking(app, actor, &item).await?.ok_or(Error::NotFound)?;
        let (before, after) = pile.split_at(pile.iter().position(|(piece, ..)| *piece == id).unwrap_or(0));
        let next = after.iter().chain(before).find(|(.., awaits)| *awaits);
        Ok(next.map_or_else(
            || paths::assignment(&task.assignment.id),
            |(piece, ..)| format!("/items/{piece}/feedback"),
        ))
    };
    match returned.await {
        Ok(next) => visit.done(&next, "done-returned"),
        Err(error) => rescue(&visit, &error, &typed),
    }
}

fn assignment_line(task: &Task) -> AnyView {
    view! {
        <div class="min-w-0 flex-1 basis-48">
            <a href=paths::assignment(&task.assignment.id) class="row-title hover:text-accent" dir="auto">
                {task.assignment.title.clone()}
            </a>
            <p class="meta">{dotted([task.class_name.clone(), due(&task.assignment)])}</p>
        </div>
        <WorkBadge state=task.state />
    }
    .into_any()
}

/// For its pupil, while they write.
#[component]
pub fn AssignmentNote(task: Task) -> impl IntoView {
    view! {
        <details id="brief" class="rounded-control border bg-surface px-3 py-1.5 text-ui">
            <summary class="min-h-6 cursor-pointer font-medium">
                {dotted([t!("assignment-for", title = &task.assignment.title), due(&task.assignment)])}
            </summary>
            <p class="my-2 wrap-anywhere whitespace-pre-line" dir="auto">
                {task.assignment.brief.clone()}
            </p>
        </details>
        {teachers_note(&task)}
    }
}

#[component]
pub fn MarkingBar(item: ItemId, marking: Marking) -> impl IntoView {
    let Marking { task, handed_in_revision, pile, .. } = marking;
    let place = pile.iter().position(|(piece, ..)| *piece == item);
    let way = |index: Option<usize>, icon, key: &str| {
        let (piece, name, _) = pile.get(index?)?;
        Some(view! {
            <a
                href=format!("/items/{piece}/feedback")
                class="btn btn-icon"
                aria-label=t!(key, name = name)
                title=t!(key, name = name)
            >
                <Icon of=icon />
            </a>
        })
    };
    let ways = place.map(|place| {
        view! {
            <nav aria-label=t!("marking-pile") class="flex items-center gap-2 border-t pt-3">
                <p class="mr-auto min-w-0 text-ui">
                    <span class="font-medium" dir="auto">
                        {pile[place].1.clone()}
                    </span>
                    " "
                    <span class="meta">{t!("marking-place", number = place + 1, count = pile.len())}</span>
                </p>
                {way(place.checked_sub(1), lu::LuArrowLeft, "marking-previous")}
                {way(Some(place + 1), lu::LuArrowRight, "marking-next")}
            </nav>
        }
    });
    let returning = (task.is_teaching && task.state.awaits_teacher()).then(|| {
        view! {
            <form
                id=format!("return-{item}")
                method="post"
                action=format!("/items/{item}/return")
                class="grid grid-cols-1 gap-3"
            >
                // No redraw changes it, so a hand-in that comes meanwhile is not returned unread.
                <span data-held="" hidden>
                    {hidden("revision", &handed_in_revision.unwrap_or_default().to_string())}
                </span>
                {Form::default().labelled("reason", t!("marking-note")).optional().textarea(2)}
                <button class="btn btn-primary justify-self-start">{t!("marking-return")}</button>
            </form>
        }
    });
    view! {
        <section class="card mb-4 grid grid-cols-1 gap-3 p-4" aria-label=t!("assignment")>
            <div class="flex flex-wrap items-center gap-3">
                {assignment_line(&task)}{(!task.is_teaching).then(|| hand_in_button(&task))}
            </div>
            {ways}
            {teachers_note(&task)}
            {returning}
        </section>
    }
}
