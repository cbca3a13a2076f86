use crate::ui::prelude::*;
use classes::AssignmentInput;

pub async fn show_new(visit: Visit, Path(class): Path<String>) -> Result<Response> {
    page(&visit, &class, None).await
}

pub async fn show(visit: Visit, Path(id): Path<String>) -> Result<Response> {
    let was = taught(&visit, &id).await?;
    page(&visit, &was.class_id, Some(&was)).await
}

#[command]
async fn set_assignment(app: &App, actor: &Actor, guild: String, input: AssignmentInput) -> Result<Done> {
    let set = classes::set_assignment(app, actor, &guild, None, input).await?;
    Ok(Done::saying("done-assignment-set").to(paths::assignment(&set.id)))
}

#[command]
async fn edit_assignment(visit: &Visit, assignment: String, input: Edited<AssignmentInput>) -> Result<Done> {
    let was = taught(visit, &assignment).await?;
    classes::set_assignment(
        &visit.app,
        visit.actor()?,
        &was.class_id,
        Some(&was.id),
        input.onto(&values(&was))?,
    )
    .await?;
    Ok(Done::saved().to(paths::assignment(&was.id)))
}

async fn taught(visit: &Visit, id: &str) -> Result<Assignment> {
    let task = classes::task(&visit.app, visit.actor()?, id).await?;
    if task.is_teaching { Ok(task.assignment) } else { Err(NotAllowed::Teacher.into()) }
}

fn values(Assignment { title, brief, world_id, due_at, zone, .. }: &Assignment) -> Fields {
    let world = world_id.as_ref().map_or("", |world| &world.0);
    with_moment(fields!(title, brief, world_id = world), "due_at", *due_at, zone)
}

impl FromForm for AssignmentInput {
    fn read(form: &Fields, _: &str) -> Result<Self> {
        let due_at = form.filled("due_at").map(|_| {
            let (local, zone) = typed_moment(form, "due_at")?;
            zone.to_timestamp(local).map_err(|_| Error::invalid("due_at", Problem::NotATime))
        });
        Ok(Self {
            title: form.text("title"),
            brief: form.text("brief"),
            zone: if due_at.is_some() { form.text("zone") } else { "UTC".to_owned() },
            due_at: due_at.transpose()?.map(|at| at.as_millisecond()),
            world_id: form.read("world_id")?,
        })
    }
}

async fn page(visit: &Visit, class: &str, was: Option<&Assignment>) -> Result<Response> {
    let (app, actor) = (&visit.app, visit.actor()?);
    let class_name = classes::board(app, actor, class).await?.class_name;
    let mut worlds = reading::worlds_to_write_in(app, actor).await?;
    worlds.retain(|world| world.can(Action::Grant) || (world.is_public && !world.closed));
    // A colleague may have chosen a world that is not this teacher's.
    let kept =
        was.and_then(|was| was.world_id.as_ref()).filter(|&id| worlds.iter().all(|world| world.id != *id));
    let mut options = vec![("", t!("assignment-no-world"))];
    options.extend(kept.map(|id| (&*id.0, t!("assignment-same-world"))));
    options.extend(worlds.iter().map(|world| (&*world.id.0, title_of(world))));
    let (title, command, args, submit) = match was {
        Some(was) => {
            (t!("assignment-edit"), EditAssignment::PATH, fields!(assignment = was.id), t!("save-changes"))
        }
        None => (t!("assignment-new"), SetAssignment::PATH, fields!(guild = class), t!("assignment-set")),
    };
    let values = was.map(values).unwrap_or_default();
    let is_undated = visit.typed().as_ref().unwrap_or(&values).filled("due_at").is_none();
    visit.layout().await?.page(&title, || {
        view! {
            <div class="max-w-2xl">
                <PageHeading title=&title>
                    <CancelLink href=was.map_or(paths::class(class), |was| paths::assignment(&was.id)) />
                </PageHeading>
                <p class="mt-1 caption" dir="auto">
                    {class_name}
                </p>
                <CommandForm command args values edits=was.is_some() class="card mt-5 stack gap-5 p-5 sm:p-6">
                    <Field name="title" required=true />
                    <Field name="brief" optional=true rows=7 />
                    <div class="stack gap-5 sm:grid-cols-2">
                        <Field name="due_at" optional=true kind="datetime-local" />
                        <ZoneField is_open=is_undated />
                    </div>
                    <Field
                        name="world_id"
                        label=t!("assignment-world")
                        hint=t!("assignment-world-hint")
                        options
                    />
                    <Submit label=submit />
                </CommandForm>
            </div>
        }
    })
}
