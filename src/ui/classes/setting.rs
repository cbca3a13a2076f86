//! The form that sets an assignment, or changes one.

use crate::domain::{Assignment, NotAllowed, Problem};
use crate::service::classes::{self, AssignmentInput};
use crate::service::reading;
use crate::ui::errors::rescue;
use crate::ui::prelude::*;

pub async fn show_new(visit: Visit, Path(class): Path<String>) -> Result<Response> {
    page(&visit, &class, None, Form::default()).await
}

pub async fn show(visit: Visit, Path(id): Path<String>) -> Result<Response> {
    let was = taught(&visit, &id).await?;
    page(&visit, &was.class_id, Some(&was), Form::of(began_from(values(&was)))).await
}

pub async fn create(visit: Visit, Path(class): Path<String>, typed: Fields) -> Response {
    save(&visit, &class, None, typed).await
}

pub async fn update(visit: Visit, Path(id): Path<String>, typed: Fields) -> Response {
    match taught(&visit, &id).await {
        Ok(was) => save(&visit, &was.class_id, Some(&was), typed).await,
        Err(error) => rescue(&visit, &error, &typed),
    }
}

async fn taught(visit: &Visit, id: &str) -> Result<Assignment> {
    let task = classes::task(&visit.app, visit.actor()?, id).await?;
    if task.is_teaching { Ok(task.assignment) } else { Err(NotAllowed::Teacher.into()) }
}

fn values(assignment: &Assignment) -> Fields {
    let world = assignment.world_id.as_ref().map_or("", |world| &world.0);
    let values = Fields::default()
        .and("title", &assignment.title)
        .and("brief", &assignment.brief)
        .and("world_id", world);
    with_moment(values, "due_at", assignment.due_at, &assignment.zone)
}

async fn save(visit: &Visit, class: &str, was: Option<&Assignment>, typed: Fields) -> Response {
    let meant = was.map_or_else(|| typed.clone(), |was| only_what_changed(&typed, &values(was)));
    let saved = async {
        classes::set_assignment(&visit.app, visit.actor()?, class, was.map(|was| &*was.id), input(&meant)?)
            .await
    };
    match saved.await {
        Ok(set) => visit.done(
            &paths::assignment(&set.id),
            if was.is_some() { "done-changes-saved" } else { "done-assignment-set" },
        ),
        Err(error) => {
            let again = page(visit, class, was, Form::refused(typed.clone(), error.clone())).await;
            again.unwrap_or_else(|_| rescue(visit, &error, &typed))
        }
    }
}

fn input(typed: &Fields) -> Result<AssignmentInput> {
    let due_at = typed.filled("due_at").map(|_| {
        let (local, zone) = typed_moment(typed, "due_at")?;
        zone.to_timestamp(local)
            .map(jiff::Timestamp::as_millisecond)
            .map_err(|_| Error::invalid("due_at", Problem::NotATime))
    });
    let due_at = due_at.transpose()?;
    Ok(AssignmentInput {
        title: typed.text("title"),
        brief: typed.text("brief"),
        zone: due_at.map_or_else(|| "UTC".to_owned(), |_| typed.text("zone")),
        due_at,
        world_id: typed.filled("world_id").map(ItemId::from),
    })
}

async fn page(visit: &Visit, class: &str, was: Option<&Assignment>, form: Form) -> Result<Response> {
    let (app, actor) = (&visit.app, visit.actor()?);
    let class_name = classes::board(app, actor, class).await?.class_name;
    let mut worlds = reading::worlds_to_write_in(app, actor).await?;
    worlds.retain(|world| world.can(Action::Grant) || (world.is_public && !world.closed));
    let desk = Desk::load(visit).await?;
    Ok(visit.render(|| {
        let title = if was.is_some() { t!("assignment-edit") } else { t!("assignment-new") };
        // A colleague may have chosen one that is not this teacher's.
        let kept = was
            .and_then(|was| was.world_id.as_ref())
            .filter(|&id| worlds.iter().all(|world| world.id != *id));
        let worlds = [(String::new(), t!("assignment-no-world"))]
            .into_iter()
            .chain(kept.map(|id| (id.0.clone(), t!("assignment-same-world"))))
            .chain(worlds.iter().map(|world| (world.id.0.clone(), title_of(world))));
        let main = view! {
            <div class="max-w-2xl">
                <PageHeading title=title.clone()>
                    <a
                        href=was.map_or_else(|| paths::class(class), |was| paths::assignment(&was.id))
                        class="btn"
                    >
                        {t!("cancel")}
                    </a>
                </PageHeading>
                <p class="mt-1 text-ui text-ink-3" dir="auto">
                    {class_name}
                </p>
                <form
                    method="post"
                    action=visit.path.clone()
                    class="card mt-5 grid grid-cols-1 gap-5 p-5 sm:p-6"
                >
                    {form.alert()}
                    {form.carry("began_from")}
                    {form.field("title").required().input("text")}
                    {form.field("brief").optional().textarea(7)}
                    <div class="grid grid-cols-1 gap-5 sm:grid-cols-2">
                        {form.field("due_at").optional().input("datetime-local")}
                        {zone_field(&form, form.values.filled("due_at").is_none())}
                    </div>
                    {form
                        .labelled("world_id", t!("assignment-world"))
                        .hint(t!("assignment-world-hint"))
                        .select(worlds.collect())}
                    <button class="btn btn-primary justify-self-start">
                        {if was.is_some() { t!("save-changes") } else { t!("assignment-set") }}
                    </button>
                </form>
            </div>
        };
        Page::new(title, desk.frame(main)).refused(form.error.as_ref())
    }))
}
