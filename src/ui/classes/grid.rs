use crate::ui::prelude::*;
use classes::{Board, Consent, PupilRow};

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
        .map(|at| t!("assignment-due", when = locale().moment(at, &assignment.zone)))
        .unwrap_or_default()
}

#[component]
pub fn WorkBadge(state: WorkState) -> impl IntoView {
    let label = label_of("work", state);
    let kind = match state {
        WorkState::NotBegun | WorkState::Left => {
            return view! { <span class="meta">{label}</span> }.into_any();
        }
        WorkState::Writing => BadgeKind::Draft,
        WorkState::Overdue | WorkState::TakenBack | WorkState::Trashed => BadgeKind::Rejected,
        WorkState::HandedIn => BadgeKind::Review,
        WorkState::Late => BadgeKind::Changes,
        WorkState::Returned => BadgeKind::Published,
    };
    view! { <Badge kind label /> }.into_any()
}

#[component]
pub fn ConsentMark<'a>(pupil: &'a PupilRow) -> impl IntoView {
    let label = if pupil.has_left { t!("work-left") } else { label_of("consent-is", pupil.consent) };
    match pupil.consent {
        Consent::Given => view! { <Badge kind=BadgeKind::Published label /> }.into_any(),
        Consent::Withdrawn => view! { <Badge kind=BadgeKind::Rejected label /> }.into_any(),
        _ => view! { <span class="meta">{label}</span> }.into_any(),
    }
}

pub fn marking_address(work: &ItemId) -> String {
    format!("/items/{work}/feedback")
}

#[component]
pub fn WorkLink<'a>(pupil: &'a PupilRow, column: usize) -> impl IntoView {
    let cell = &pupil.cells[column];
    let badge = view! { <WorkBadge state=cell.state /> };
    let Some(item) = &cell.item_id else { return badge.into_any() };
    view! {
        <a href=marking_address(item) class="inline-flex min-h-6 items-center gap-1 text-accent">
            <span class="sr-only">{pupil.name.clone()}": "</span>
            {badge}
            <Icon of=LuArrowRight class="size-3.5" />
        </a>
    }
    .into_any()
}

#[component]
pub fn Grid<'a>(board: &'a Board) -> impl IntoView {
    if board.pupils.is_empty() {
        return view! {
            <div class="card">
                <EmptyState icon=LuGraduationCap message="class-no-pupils">
                    <a href=paths::class(&board.class_id) + "/roster" class="btn btn-primary">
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
                {(0..pupil.cells.len())
                    .map_view(|column| {
                        view! {
                            <td>
                                <WorkLink pupil column />
                            </td>
                        }
                    })}
                <td>
                    <ConsentMark pupil />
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
                        {board.assignments.iter().enumerate().map_view(heading)}
                        <th scope="col">{t!("class-consent")}</th>
                    </tr>
                </thead>
                <tbody>{board.pupils.iter().map_view(row)}</tbody>
            </table>
        </div>
    }
    .into_any()
}

#[component]
pub fn NewAssignmentLink<'a>(class_id: &'a str) -> impl IntoView {
    view! {
        <a href=paths::class(class_id) + "/assignments/new" class="btn btn-primary">
            <Icon of=LuPlus />
            {t!("assignment-new")}
        </a>
    }
}
