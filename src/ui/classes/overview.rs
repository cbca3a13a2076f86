use super::grid::{Grid, NewAssignmentLink, WorkBadge, due};
use crate::ui::prelude::*;
use classes::{Board, Summary, Task};

const TASKS_AT_HOME: usize = 6;

#[serializable]
pub struct ClassesView {
    tasks: Vec<Task>,
    taught: Vec<Summary>,
    open: Option<Board>,
    is_teacher: bool,
    #[serde(skip)]
    path: String,
}

impl ClassesView {
    /// The grid shows `class`, or else the newest class.
    pub async fn load(visit: &Visit, class: Option<&str>) -> Result<Self> {
        let (app, actor) = (&visit.app, visit.actor()?);
        let taught = classes::taught(app, actor).await?;
        let open = match taught.iter().find(|one| Some(&*one.id) == class).or(taught.first()) {
            Some(class) => Some(classes::board(app, actor, &class.id).await?),
            None => None,
        };
        let tasks = classes::tasks(app, actor).await?.into_iter().take(TASKS_AT_HOME).collect();
        Ok(Self {
            tasks,
            taught,
            open,
            is_teacher: actor.role == SiteRole::Teacher,
            path: visit.path.clone(),
        })
    }

    pub fn is_empty(&self) -> bool {
        self.tasks.is_empty() && self.open.is_none()
    }
}

#[component]
pub fn ClassesAtHome(view: ClassesView) -> impl IntoView {
    let ClassesView { tasks, taught, open, is_teacher, path } = view;
    let teaching = |board: &Board| {
        let tab = |class: &Summary| Tab {
            href: fields!(class = class.id).at(&path),
            is_current: class.id == board.class_id,
            label: class.name.clone(),
            count: Some(class.pupils),
        };
        view! {
            {(taught.len() > 1)
                .then(|| {
                    view! { <Tabs label=t!("classes") class="mt-4" tabs=taught.iter().map(tab).collect() /> }
                })}
            <section class="mt-6">
                <div class="mb-3 cluster gap-2">
                    <h2 class="card-title mr-auto min-w-0" dir="auto">
                        {board.class_name.clone()}
                    </h2>
                    <a href=paths::class(&board.class_id) class="btn">
                        {t!("class-open")}
                    </a>
                    <NewAssignmentLink class_id=&board.class_id />
                </div>
                <Grid board />
            </section>
        }
        .into_any()
    };
    view! {
        {open.as_ref().map(teaching)}
        {(is_teacher && open.is_none()).then(FirstClass)}
        {(!tasks.is_empty())
            .then(|| {
                view! {
                    <Worklist title=t!("assignments") more=paths::CLASSES>
                        <TaskRows tasks />
                    </Worklist>
                }
            })}
    }
}

#[component]
pub fn NewClassLink() -> impl IntoView {
    view! {
        <a href="/classes/new" class="btn btn-primary">
            <Icon of=LuPlus />
            {t!("class-new")}
        </a>
    }
}

#[component]
pub fn FirstClass() -> impl IntoView {
    view! {
        <div class="card mt-6">
            <EmptyState icon=LuGraduationCap message="classes-none">
                <NewClassLink />
            </EmptyState>
        </div>
    }
}

#[component]
pub fn TaskLine<'a>(task: &'a Task) -> impl IntoView {
    view! {
        <div class="min-w-0 flex-1 basis-48">
            <a href=paths::assignment(&task.assignment.id) class="row-title hover:text-accent" dir="auto">
                {task.assignment.title.clone()}
            </a>
            <p class="meta">
                <Dotted parts=[task.class_name.clone(), due(&task.assignment)] />
            </p>
        </div>
        <WorkBadge state=task.state />
    }
}

#[component]
fn TaskRows(tasks: Vec<Task>) -> impl IntoView {
    tasks.iter().map_view(|task| {
        view! {
            <li>
                <TaskLine task />
            </li>
        }
        .into_any()
    })
}

#[component]
pub fn TaskList(tasks: Vec<Task>) -> impl IntoView {
    view! {
        <h2 class="card-title mt-7 mb-2.5">{t!("assignments")}</h2>
        <div class="card [&_li]:cluster [&_li]:gap-3 [&_li]:px-4 [&_li]:py-2.5">
            <List icon=LuBookOpen message="assignments-none">
                <TaskRows tasks />
            </List>
        </div>
    }
}

#[component]
pub fn ClassTable(classes: Vec<Summary>) -> impl IntoView {
    let row = |class: Summary| {
        let missing = class.learners - class.with_consent - class.withdrawn;
        let counts = [class.pupils, class.with_consent, missing, class.withdrawn];
        view! {
            <tr>
                <Cell>
                    <a href=paths::class(&class.id) class="link font-medium" dir="auto">
                        {class.name}
                    </a>
                </Cell>
                {counts.map(|count| view! { <Cell>{t!("number", value = count)}</Cell> })}
            </tr>
        }
    };
    let headings = [
        t!("class"),
        t!("class-pupils"),
        t!("class-with-consent"),
        t!("class-without-consent"),
        t!("consent-is-withdrawn"),
    ];
    (!classes.is_empty()).then(|| {
        view! {
            <Table label=t!("classes") headings>
                {classes.map_view(row)}
            </Table>
        }
    })
}
