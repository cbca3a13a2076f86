//! The assignment shown above a piece of work, and the teacher's form to return it.

use super::assignment::{HandInButton, TeachersNote};
use super::grid::{due, marking_address};
use super::overview::TaskLine;
use crate::ui::prelude::*;
use classes::{Marking, Task};

/// Leads to the next piece that awaits the teacher, or else back to the assignment.
#[command]
async fn return_work(
    app: &App,
    actor: &Actor,
    item: ItemId,
    revision: Option<i64>,
    reason: Option<String>,
) -> Result<Done> {
    classes::return_work(app, actor, &item, revision, reason.as_deref()).await?;
    let work = reading::summary(app, Some(actor), &item, Prefer::Addressed).await?;
    let Marking { task, pile, .. } = classes::marking(app, actor, &work).await?.ok_or(Error::NotFound)?;
    let (before, after) = pile.split_at(pile.iter().position(|(piece, ..)| *piece == item).unwrap_or(0));
    let next = after.iter().chain(before).find(|(.., awaits)| *awaits);
    Ok(Done::saying("done-returned")
        .to(next.map_or(paths::assignment(&task.assignment.id), |(piece, ..)| marking_address(piece))))
}

#[component]
pub fn AssignmentNote(task: Task) -> impl IntoView {
    view! {
        <details id="brief" class="rounded-control border bg-surface px-3 py-1.5 text-ui">
            <summary class="min-h-6 cursor-pointer font-medium">
                <Dotted parts=[t!("assignment-for", title = &task.assignment.title), due(&task.assignment)] />
            </summary>
            <p class="my-2 wrap-anywhere as-typed" dir="auto">
                {task.assignment.brief.clone()}
            </p>
        </details>
        <TeachersNote note=task.note.clone() />
    }
}

#[component]
pub fn MarkingBar(item: ItemId, marking: Marking) -> impl IntoView {
    let Marking { task, handed_in_revision, has_changed_since, pile, .. } = marking;
    let place = pile.iter().position(|(piece, ..)| *piece == item);
    let way = |index: Option<usize>, icon, key: &str| {
        let (piece, name, _) = pile.get(index?)?;
        Some(view! {
            <a href=marking_address(piece) class="btn btn-icon" aria-label=t!(key, name) title=t!(key, name)>
                <Icon of=icon />
            </a>
        })
    };
    let ways = place.map(|place| {
        view! {
            <nav aria-label=t!("marking-pile") class="row gap-2 border-t pt-3">
                <p class="mr-auto min-w-0 text-ui">
                    <span class="font-medium" dir="auto">
                        {pile[place].1.clone()}
                    </span>
                    " "
                    <span class="meta">{t!("marking-place", number = place + 1, count = pile.len())}</span>
                </p>
                {way(place.checked_sub(1), LuArrowLeft, "marking-previous")}
                {way(Some(place + 1), LuArrowRight, "marking-next")}
            </nav>
        }
    });
    let returning = (task.is_teaching && task.state.awaits_teacher()).then(|| {
        view! {
            <CommandForm
                id=format!("return-{item}")
                command=ReturnWork::PATH
                args=fields!(item)
                class="stack gap-3"
            >
                // No redraw changes the revision, so work that is handed in meanwhile is not returned unread.
                <span data-kept="" hidden>
                    <Hidden name="revision" value=handed_in_revision.unwrap_or_default().to_string() />
                </span>
                <Field name="reason" label=t!("marking-note") optional=true rows=2 />
                <Submit label=t!("marking-return") />
            </CommandForm>
        }
    });
    view! {
        <section class="card mb-4 stack gap-3 p-4" aria-label=t!("assignment")>
            <div class="cluster gap-3">
                <TaskLine task=&task />
                {(!task.is_teaching).then(|| view! { <HandInButton task=&task /> })}
            </div>
            {ways}
            {has_changed_since
                .then(|| {
                    view! {
                        <p class="note">
                            {if task.is_teaching {
                                t!("marking-changed-since")
                            } else {
                                t!("work-changed-since")
                            }}
                        </p>
                    }
                })}
            <TeachersNote note=task.note.clone() />
            {returning}
        </section>
    }
}
