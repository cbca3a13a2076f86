use super::grid::{WorkBadge, WorkLink, due, marking_address};
use crate::ui::prelude::*;
use classes::{Board, Task};

pub async fn show(visit: Visit, Path(id): Path<String>) -> Result<Response> {
    let (app, actor) = (&visit.app, visit.actor()?);
    let task = &classes::task(app, actor, &id).await?;
    let assignment = &task.assignment;
    let board =
        if task.is_teaching { Some(classes::board(app, actor, &assignment.class_id).await?) } else { None };
    let world = reading::linked(app, Some(actor), &Vec::from_iter(&assignment.world_id)).await?.pop();
    visit.layout().await?.live("").page(&assignment.title, || {
        view! {
            <div class="max-w-3xl">
                <a
                    href=paths::class(&assignment.class_id)
                    class="eyebrow mb-1 inline-block py-1 hover:text-accent"
                    dir="auto"
                >
                    {task.class_name.clone()}
                </a>
                <PageHeading title=&assignment.title hint=due(assignment)>
                    {task
                        .is_teaching
                        .then(|| {
                            view! {
                                <a href=paths::assignment(&assignment.id) + "/edit" class="btn">
                                    <Icon of=LuPencil />
                                    {t!("action-edit")}
                                </a>
                                <CommandButton
                                    command=DeleteAssignment::PATH
                                    args=fields!(assignment = assignment.id)
                                    class="btn btn-danger"
                                    confirm=t!("assignment-delete-warning")
                                    yes=t!("assignment-delete-confirm")
                                >
                                    {t!("assignment-delete")}
                                </CommandButton>
                            }
                        })}
                </PageHeading>
                <p class="mt-5 font-serif text-base/7 wrap-anywhere as-typed" dir="auto">
                    {assignment.brief.clone()}
                </p>
                {world
                    .map(|world| {
                        view! {
                            <a href=paths::item(&world) class="btn mt-4">
                                <Icon of=LuGlobe />
                                {t!("assignment-in-world", world = title_of(&world))}
                            </a>
                        }
                    })}
                {(!task.is_teaching).then(|| view! { <OwnWork task /> })}
                {board.map(|board| view! { <EveryonesWork board assignment=id /> })}
            </div>
        }
    })
}

#[command]
async fn begin_assignment(app: &App, actor: &Actor, assignment: String) -> Result<Done> {
    let story = classes::begin(app, actor, &assignment).await?;
    Ok(Done::default().to(paths::edit(&story, "write")))
}

#[command]
async fn hand_in_assignment(app: &App, actor: &Actor, assignment: String) -> Result<Done> {
    classes::hand_in(app, actor, &assignment, None).await?;
    Ok(Done::saying("done-handed-in"))
}

#[command]
async fn take_back_assignment(app: &App, actor: &Actor, assignment: String) -> Result<Done> {
    classes::take_back(app, actor, &assignment).await?;
    Ok(Done::saying("done-taken-back"))
}

#[command]
async fn delete_assignment(app: &App, actor: &Actor, assignment: String) -> Result<Done> {
    let class = classes::task(app, actor, &assignment).await?.assignment.class_id;
    classes::delete_assignment(app, actor, &assignment).await?;
    Ok(Done::saying("done-assignment-deleted").to(paths::class(&class)))
}

pub fn hand_in_label(task: &Task) -> String {
    if task.state < WorkState::HandedIn { t!("hand-in") } else { t!("hand-in-again") }
}

#[component]
pub fn HandInButton<'a>(task: &'a Task) -> impl IntoView {
    let id = &task.assignment.id;
    let class = if task.state.awaits_teacher() { "btn" } else { "btn btn-primary" };
    view! {
        <CommandButton
            command=HandInAssignment::PATH
            args=fields!(assignment = id, back = paths::assignment(id))
            class
        >
            {hand_in_label(task)}
        </CommandButton>
    }
}

#[component]
pub fn TeachersNote(note: Option<String>) -> impl IntoView {
    note.map(|note| {
        view! {
            <Notice tone=Tone::Info icon=LuMessageSquare>
                <Remark heading=t!("work-note") text=Some(note) />
            </Notice>
        }
    })
}

#[component]
fn OwnWork<'a>(task: &'a Task) -> impl IntoView {
    let is_seen = task.state >= WorkState::HandedIn;
    let ways = match &task.item_id {
        None => view! {
            <CommandButton
                command=BeginAssignment::PATH
                args=fields!(assignment = task.assignment.id)
                class="btn btn-primary"
            >
                {t!("work-begin")}
            </CommandButton>
        }
        .into_any(),
        Some(item) => view! {
            <a href=paths::edit(item, "write") class="btn">
                <Icon of=LuPencil />
                {t!("work-continue")}
            </a>
            {is_seen
                .then(|| {
                    view! {
                        <a href=paths::feedback(item, "text") class="btn">
                            <Icon of=LuMessageSquare />
                            {t!("work-comments")}
                        </a>
                    }
                })}
            <HandInButton task />
            {is_seen
                .then(|| {
                    view! {
                        <CommandButton
                            command=TakeBackAssignment::PATH
                            args=fields!(assignment = task.assignment.id)
                            class="btn btn-quiet"
                            confirm=t!("work-take-back-warning")
                            yes=t!("work-take-back-confirm")
                        >
                            {t!("work-take-back")}
                        </CommandButton>
                    }
                })}
        }
        .into_any(),
    };
    view! {
        <Panel title=t!("work-yours") hint=if is_seen { t!("work-seen") } else { t!("work-unseen") }>
            <div class="stack gap-4">
                <p>
                    <WorkBadge state=task.state />
                </p>
                {(task.state == WorkState::Trashed && task.item_id.is_none())
                    .then(|| {
                        view! {
                            <p class="note">
                                {t!("work-trashed-hint")}" "<a href="/library?shelf=trash" class="link">
                                    {t!("work-open-trash")}
                                </a>
                            </p>
                        }
                    })}
                <TeachersNote note=task.note.clone() />
                <div class="cluster gap-2">{ways}</div>
            </div>
        </Panel>
    }
}

#[component]
fn EveryonesWork(board: Board, assignment: String) -> impl IntoView {
    let column = board.assignments.iter().position(|one| one.id == assignment)?;
    let cells = || board.pupils.iter().map(|pupil| &pupil.cells[column]);
    let first = cells().find(|cell| cell.state.awaits_teacher()).and_then(|cell| cell.item_id.as_ref());
    let book = format!("{}/work.epub?assignment={assignment}", paths::class(&board.class_id));
    Some(view! {
        <div class="mt-7 cluster gap-2">
            <h2 class="card-title mr-auto">{t!("class-work")}</h2>
            {cells()
                .any(|cell| cell.item_id.is_some())
                .then(|| {
                    view! {
                        <a href=book class="btn">
                            <Icon of=LuDownload />
                            {t!("export-as-epub")}
                        </a>
                    }
                })}
            {first
                .map(|item| {
                    view! {
                        <a href=marking_address(item) class="btn btn-primary">
                            {t!("marking-begin")}
                        </a>
                    }
                })}
        </div>
        <Table label=t!("class-work") headings=[t!("class-pupil"), t!("filter-status")]>
            {board
                .pupils
                .iter()
                .map_view(|pupil| {
                    view! {
                        <tr>
                            <Cell>{pupil.name.clone()}</Cell>
                            <Cell>
                                <WorkLink pupil column />
                            </Cell>
                        </tr>
                    }
                })}
        </Table>
    })
}
