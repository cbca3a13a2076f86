//! An assignment: its brief, and then a pupil's own work or, for a teacher, everyone's.

use super::grid::{WorkBadge, due, work_cell};
use crate::domain::{Problem, WorkState, named_enum};
use crate::service::classes::{self, Board, Task};
use crate::service::reading;
use crate::ui::prelude::*;

named_enum! {
    pub enum Move { Begin = "begin", HandIn = "hand-in", Delete = "delete", }
}

pub async fn show(visit: Visit, Path(id): Path<String>) -> Result<Response> {
    page(&visit, &id, Form::default()).await
}

pub async fn act(visit: Visit, Path(id): Path<String>, typed: Fields) -> Result<Response> {
    let (app, actor) = (&visit.app, visit.actor()?);
    let outcome = match typed.choice("move")?.ok_or(Error::invalid("move", Problem::Required))? {
        Move::Begin => classes::begin(app, actor, &id)
            .await
            .map(|story| Done::default().redirect(&paths::edit(&story, "write"))),
        Move::HandIn => {
            classes::hand_in(app, actor, &id, None).await.map(|_| visit.done(&visit.path, "done-handed-in"))
        }
        Move::Delete => {
            let class = paths::class(&classes::task(app, actor, &id).await?.assignment.class_id);
            classes::delete_assignment(app, actor, &id)
                .await
                .map(|()| visit.done(&class, "done-assignment-deleted"))
        }
    };
    match outcome {
        Err(error) => page(&visit, &id, Form::refused(typed, error)).await,
        done => done,
    }
}

async fn page(visit: &Visit, id: &str, form: Form) -> Result<Response> {
    let (app, actor) = (&visit.app, visit.actor()?);
    let task = classes::task(app, actor, id).await?;
    let assignment = &task.assignment;
    let board = match task.is_teaching {
        true => Some(classes::board(app, actor, &assignment.class_id).await?),
        false => None,
    };
    let world = reading::linked(app, Some(actor), &Vec::from_iter(&assignment.world_id)).await?.pop();
    let desk = Desk::load(visit).await?.live("");
    Ok(visit.render(|| {
        let tools = task.is_teaching.then(|| view! {
            <a href=format!("{}/edit", paths::assignment(id)) class="btn">
                <Icon of=lu::LuPencil />
                {t!("action-edit")}
            </a>
            <Guarded class="btn btn-danger" label=t!("action-delete") warning=t!("assignment-delete-warning")>
                {button(id, Move::Delete, "menu-item font-medium text-danger", t!("go-ahead"))}
            </Guarded>
        });
        let world = world.map(|world| {
            view! {
                <a href=paths::item(&world) class="btn mt-4">
                    <Icon of=lu::LuGlobe />
                    {t!("assignment-in-world", world = title_of(&world))}
                </a>
            }
        });
        let main = view! {
            <div class="max-w-3xl">
                <a
                    href=paths::class(&assignment.class_id)
                    class="eyebrow mb-1 inline-block py-1 hover:text-accent"
                    dir="auto"
                >
                    {task.class_name.clone()}
                </a>
                <PageHeading title=assignment.title.clone()>{tools}</PageHeading>
                <p class="mt-1 text-ui text-ink-3">{due(assignment)}</p>
                <div class="mt-5 empty:hidden">{form.alert()}</div>
                <p class="mt-5 font-serif text-base/7 wrap-anywhere whitespace-pre-line" dir="auto">
                    {assignment.brief.clone()}
                </p>
                {world}
                {board.map_or_else(|| own_work(&task), |board| everyones_work(&board, id))}
            </div>
        };
        Page::new(assignment.title.clone(), desk.frame(main)).refused(form.error.as_ref())
    }))
}

fn button(id: &str, chosen: Move, class: &'static str, label: String) -> AnyView {
    view! {
        <form method="post" action=paths::assignment(id)>
            <button name="move" value=chosen.name() class=class>
                {label}
            </button>
        </form>
    }
    .into_any()
}

pub fn hand_in_label(task: &Task) -> String {
    if task.state < WorkState::HandedIn { t!("hand-in") } else { t!("hand-in-again") }
}

pub fn hand_in_button(task: &Task) -> AnyView {
    let class = if task.state.awaits_teacher() { "btn" } else { "btn btn-primary" };
    button(&task.assignment.id, Move::HandIn, class, hand_in_label(task))
}

pub fn teachers_note(task: &Task) -> Option<AnyView> {
    let note = task.note.clone()?;
    Some(
        view! {
            <Notice tone=Tone::Info icon=lu::LuMessageSquare>
                <Remark heading=t!("work-note") text=Some(note) />
            </Notice>
        }
        .into_any(),
    )
}

fn own_work(task: &Task) -> AnyView {
    let is_seen = task.state >= WorkState::HandedIn;
    let ways = match &task.item_id {
        None => button(&task.assignment.id, Move::Begin, "btn btn-primary", t!("work-begin")),
        Some(item) => view! {
            <a href=paths::edit(item, "write") class="btn">
                <Icon of=lu::LuPencil />
                {t!("work-continue")}
            </a>
            {is_seen
                .then(|| {
                    view! {
                        <a href=paths::feedback(item, "text") class="btn">
                            <Icon of=lu::LuMessageSquare />
                            {t!("work-comments")}
                        </a>
                    }
                })}
            {hand_in_button(task)}
        }
        .into_any(),
    };
    view! {
        <Panel title=t!("work-yours") hint=if is_seen { t!("work-seen") } else { t!("work-unseen") }>
            <div class="grid grid-cols-1 gap-4">
                <p>
                    <WorkBadge state=task.state />
                </p>
                {teachers_note(task)}
                <div class="flex flex-wrap gap-2">{ways}</div>
            </div>
        </Panel>
    }
    .into_any()
}

fn everyones_work(board: &Board, id: &str) -> AnyView {
    let Some(column) = board.assignments.iter().position(|one| one.id == id) else { return ().into_any() };
    let cells = || board.pupils.iter().map(|pupil| &pupil.cells[column]);
    let first = cells().find(|cell| cell.state.awaits_teacher()).and_then(|cell| cell.item_id.as_ref());
    let book = cells()
        .any(|cell| cell.item_id.is_some())
        .then(|| format!("{}/work.epub?assignment={id}", paths::class(&board.class_id)));
    let rows = board
        .pupils
        .iter()
        .map(|pupil| vec![pupil.name.clone().into_any(), work_cell(&pupil.cells[column], &pupil.name)])
        .collect();
    view! {
        <div class="mt-7 flex flex-wrap items-center gap-2">
            <h2 class="card-title mr-auto">{t!("class-work")}</h2>
            {book
                .map(|href| {
                    view! {
                        <a href=href class="btn">
                            <Icon of=lu::LuDownload />
                            {t!("export-as-epub")}
                        </a>
                    }
                })}
            {first
                .map(|item| {
                    view! {
                        <a href=format!("/items/{item}/feedback") class="btn btn-primary">
                            {t!("marking-begin")}
                        </a>
                    }
                })}
        </div>
        <Table label=t!("class-work") headings=vec![t!("class-pupil"), t!("filter-status")] rows />
    }
    .into_any()
}
