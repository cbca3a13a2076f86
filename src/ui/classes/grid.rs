//! Pupils down, assignments across.

use crate::domain::{Assignment, WorkState};
use crate::http::Download;
use crate::service::classes::{Board, Cell, Consent, PupilRow};
use crate::service::export;
use crate::ui::prelude::*;

pub async fn file(visit: Visit, Path(id): Path<String>) -> Result<Download> {
    export::class_grid(&visit.app, visit.actor()?, &id, visit.locale).await.map(Download::from)
}

pub async fn book(visit: Visit, Path(id): Path<String>) -> Result<Download> {
    export::class_book(&visit.app, visit.actor()?, &id, visit.query.filled("assignment"), visit.locale)
        .await
        .map(Download::from)
}

pub fn due(assignment: &Assignment) -> String {
    assignment
        .due_at
        .map(|at| t!("assignment-due", when = visit().locale.moment(at, &assignment.zone)))
        .unwrap_or_default()
}

#[component]
pub fn WorkBadge(state: WorkState) -> impl IntoView {
    let label = t!(&format!("work-{}", state.name()));
    let kind = match state {
        WorkState::NotBegun => return view! { <span class="meta">{label}</span> }.into_any(),
        WorkState::Writing => BadgeKind::Draft,
        WorkState::Overdue => BadgeKind::Rejected,
        WorkState::HandedIn => BadgeKind::Review,
        WorkState::Late => BadgeKind::Changes,
        WorkState::Returned => BadgeKind::Published,
    };
    view! { <Badge kind label /> }.into_any()
}

#[component]
pub fn ConsentMark(consent: Consent) -> impl IntoView {
    let label = t!(&format!("consent-is-{}", consent.name()));
    match consent {
        Consent::Given => view! { <Badge kind=BadgeKind::Published label /> }.into_any(),
        Consent::Withdrawn => view! { <Badge kind=BadgeKind::Rejected label /> }.into_any(),
        _ => view! { <span class="meta">{label}</span> }.into_any(),
    }
}

/// It leads to the work, once that is handed in.
pub fn work_cell(cell: &Cell, pupil: &str) -> AnyView {
    let badge = view! { <WorkBadge state=cell.state /> };
    match &cell.item_id {
        Some(item) => view! {
            <a
                href=format!("/items/{item}/feedback")
                class="inline-flex min-h-6 items-center gap-1 text-accent"
            >
                <span class="sr-only">{pupil.to_owned()}": "</span>
                {badge}
                <Icon of=lu::LuArrowRight class="size-3.5" />
            </a>
        }
        .into_any(),
        None => badge.into_any(),
    }
}

#[component]
pub fn Grid(board: Board) -> impl IntoView {
    let class = paths::class(&board.class_id);
    if board.pupils.is_empty() {
        return view! {
            <div class="card">
                <EmptyState
                    icon=lu::LuGraduationCap
                    heading=t!("class-no-pupils")
                    hint=t!("class-no-pupils-hint")
                >
                    <a href=format!("{class}/roster") class="btn btn-primary">
                        {t!("class-add-pupils")}
                    </a>
                </EmptyState>
            </div>
        }
        .into_any();
    }
    let heading = |(column, assignment): (usize, &Assignment)| {
        let waiting = board.pupils.iter().filter(|pupil| pupil.cells[column].state.awaits_teacher()).count();
        view! {
            <th scope="col" class="min-w-36">
                <a
                    href=paths::assignment(&assignment.id)
                    class="link line-clamp-2 min-h-6 text-ui"
                    dir="auto"
                >
                    {assignment.title.clone()}
                </a>
                <span class="block font-normal">{t!("class-to-mark", count = waiting)}</span>
            </th>
        }
    };
    let row = |pupil: &PupilRow| {
        view! {
            <tr>
                <th scope="row" dir="auto">
                    {pupil.name.clone()}
                </th>
                {pupil
                    .cells
                    .iter()
                    .map(|cell| view! { <td>{work_cell(cell, &pupil.name)}</td> })
                    .collect_view()}
                <td>
                    <ConsentMark consent=pupil.consent />
                </td>
            </tr>
        }
    };
    view! {
        <div
            class="card relative overflow-x-auto"
            role="region"
            tabindex="0"
            aria-label=t!("class-grid", class = &board.class_name)
        >
            <table class="class-grid">
                <thead>
                    <tr>
                        <th scope="col">{t!("class-pupil")}</th>
                        {board.assignments.iter().enumerate().map(heading).collect_view()}
                        <th scope="col">{t!("class-consent")}</th>
                    </tr>
                </thead>
                <tbody>{board.pupils.iter().map(row).collect_view()}</tbody>
            </table>
        </div>
    }
    .into_any()
}

pub fn set_assignment_button(class: &str) -> AnyView {
    view! {
        <a href=format!("{}/assignments/new", paths::class(class)) class="btn btn-primary">
            <Icon of=lu::LuPlus />
            {t!("assignment-new")}
        </a>
    }
    .into_any()
}
