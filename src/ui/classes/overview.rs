//! What dashboards show of classes.

use super::grid::{Grid, WorkBadge, due, set_assignment_button};
use crate::domain::SiteRole;
use crate::service::classes::{self, Board, Summary, Task};
use crate::ui::prelude::*;

const TASKS_AT_HOME: usize = 6;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ClassesView {
    tasks: Vec<Task>,
    taught: Vec<Summary>,
    open: Option<Board>,
    is_teacher: bool,
}

impl ClassesView {
    /// The grid is of `class`, or else of the newest.
    pub async fn load(visit: &Visit, class: Option<&str>) -> Result<Self> {
        let (app, actor) = (&visit.app, visit.actor()?);
        let taught = classes::taught(app, actor).await?;
        let open = match taught.iter().find(|one| Some(&*one.id) == class).or(taught.first()) {
            Some(class) => Some(classes::board(app, actor, &class.id).await?),
            None => None,
        };
        let tasks = classes::tasks(app, actor).await?.into_iter().take(TASKS_AT_HOME).collect();
        Ok(Self { tasks, taught, open, is_teacher: actor.role == SiteRole::Teacher })
    }

    pub fn is_empty(&self) -> bool {
        self.tasks.is_empty() && self.open.is_none()
    }
}

#[component]
pub fn ClassesAtHome(view: ClassesView) -> impl IntoView {
    let ClassesView { tasks, taught, open, is_teacher } = view;
    let teaching = match open {
        Some(board) => {
            let tab = |class: &Summary| Tab {
                href: visit().refiltered("class", &class.id),
                is_current: class.id == board.class_id,
                label: class.name.clone(),
                count: Some(class.pupils),
            };
            let tabs = (taught.len() > 1).then(|| taught.iter().map(tab).collect());
            view! {
                {tabs.map(|tabs| view! { <Tabs label=t!("classes") class="mt-4" tabs /> })}
                <section class="mt-6">
                    <div class="mb-3 flex flex-wrap items-center gap-2">
                        <h2 class="card-title mr-auto min-w-0" dir="auto">
                            {board.class_name.clone()}
                        </h2>
                        <a href=paths::class(&board.class_id) class="btn">
                            {t!("class-open")}
                        </a>
                        {set_assignment_button(&board.class_id)}
                    </div>
                    <Grid board />
                </section>
            }
            .into_any()
        }
        None => is_teacher.then(first_class).into_any(),
    };
    view! {
        {teaching}
        {(!tasks.is_empty())
            .then(|| {
                view! {
                    <Worklist
                        title=t!("assignments")
                        rows=tasks.iter().map(task_row).collect()
                        more=paths::CLASSES.to_owned()
                    />
                }
            })}
    }
}

pub fn first_class() -> AnyView {
    view! {
        <div class="card mt-6">
            <EmptyState icon=lu::LuGraduationCap heading=t!("classes-none") hint=t!("classes-none-hint")>
                <a href="/classes/new" class="btn btn-primary">
                    {t!("class-new")}
                </a>
            </EmptyState>
        </div>
    }
    .into_any()
}

pub fn task_row(task: &Task) -> AnyView {
    view! {
        <li>
            <div class="min-w-0 flex-1 basis-48">
                <a href=paths::assignment(&task.assignment.id) class="row-title hover:text-accent" dir="auto">
                    {task.assignment.title.clone()}
                </a>
                <p class="meta">{dotted([task.class_name.clone(), due(&task.assignment)])}</p>
            </div>
            <WorkBadge state=task.state />
        </li>
    }
    .into_any()
}

pub fn task_list(tasks: &[Task]) -> AnyView {
    let list = match tasks {
        [] => view! { <EmptyState icon=lu::LuBookOpen heading=t!("assignments-none") hint=t!("assignments-none-hint") /> }.into_any(),
        _ => view! {
            <ul class="divide-y *:flex *:flex-wrap *:items-center *:gap-3 *:px-4 *:py-2.5">
                {tasks.iter().map(task_row).collect_view()}
            </ul>
        }.into_any(),
    };
    view! {
        <h2 class="card-title mt-7 mb-2.5">{t!("assignments")}</h2>
        <div class="card">{list}</div>
    }
    .into_any()
}

/// Each class, and how its learners' consent stands.
#[component]
pub fn ClassTable(classes: Vec<Summary>) -> impl IntoView {
    let row = |class: Summary| {
        let missing = class.learners - class.with_consent - class.withdrawn;
        let name = view! {
            <a href=paths::class(&class.id) class="link font-medium" dir="auto">
                {class.name}
            </a>
        }
        .into_any();
        let counts = [class.pupils, class.with_consent, missing, class.withdrawn]
            .map(|count| t!("number", value = count).into_any());
        [name].into_iter().chain(counts).collect()
    };
    let headings = vec![
        t!("class"),
        t!("class-pupils"),
        t!("class-with-consent"),
        t!("class-without-consent"),
        t!("consent-is-withdrawn"),
    ];
    view! { <Table label=t!("classes") headings rows=classes.into_iter().map(row).collect() /> }
}
