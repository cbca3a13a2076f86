//! A person's classes and assignments, and joining by a code.

use super::overview::{ClassTable, first_class, task_list};
use crate::service::classes;
use crate::ui::prelude::*;

pub async fn show(visit: Visit) -> Result<Response> {
    page(&visit, &Form::default()).await
}

/// A link never joins anyone: it says whose class this is, and asks.
pub async fn invitation(visit: Visit) -> Result<Response> {
    let invitation =
        match classes::invitation(&visit.app, visit.actor()?, &visit.query.text("join_code")).await {
            Ok(invitation) => invitation,
            Err(error) => return page(&visit, &Form::refused(visit.query.clone(), error)).await,
        };
    Ok(visit.render(|| {
        let form = Form::of(visit.query.clone());
        let fields = view! {
            {form.carry("join_code")}
            <p class="text-ui text-ink-2">{t!("class-join-effect")}</p>
            {invitation
                .is_run_by_institution
                .then(|| {
                    view! {
                        <Notice tone=Tone::Info icon=lu::LuInfo>
                            {t!("guild-institution-notice")}
                        </Notice>
                    }
                })}
        };
        let (title, lede) = (
            t!("class-join-title", class = invitation.class_name),
            t!("class-taught-by", names = invitation.teachers.join(", ")),
        );
        doorway(&form, title, lede, fields.into_any(), t!("class-join"), None)
    }))
}

pub async fn join(visit: Visit, typed: Fields) -> Result<Response> {
    match classes::join(&visit.app, visit.actor()?, &typed.text("join_code")).await {
        Ok(id) => Ok(visit.done(&paths::class(&id), "done-class-joined")),
        Err(error) => page(&visit, &Form::refused(typed, error)).await,
    }
}

async fn page(visit: &Visit, form: &Form) -> Result<Response> {
    let (app, actor) = (&visit.app, visit.actor()?);
    let (taught, tasks, teaches) =
        (classes::taught(app, actor).await?, classes::tasks(app, actor).await?, actor.role.teaches());
    let desk = Desk::load(visit).await?;
    Ok(visit.render(|| {
        let new = (teaches && !taught.is_empty()).then(|| {
            view! {
                <a href="/classes/new" class="btn btn-primary">
                    <Icon of=lu::LuPlus />
                    {t!("class-new")}
                </a>
            }
        });
        let taught = if taught.is_empty() {
            teaches.then(first_class).into_any()
        } else {
            view! { <ClassTable classes=taught /> }.into_any()
        };
        let main = view! {
            <div class="max-w-3xl">
                <PageHeading title=t!("classes")>{new}</PageHeading>
                {taught}
                {(!teaches || !tasks.is_empty()).then(|| task_list(&tasks))}
                <Panel title=t!("class-join-by-code") hint=t!("class-join-by-code-hint")>
                    <form action="/classes/join" class="grid max-w-xs grid-cols-1 gap-3">
                        {form.field("join_code").required().input("text")}
                        <button class="btn justify-self-start">{t!("continue")}</button>
                    </form>
                    <div class="mt-3 empty:hidden">
                        {form
                            .error
                            .as_ref()
                            .filter(|error| error.field().is_none())
                            .and_then(|_| form.alert())}
                    </div>
                </Panel>
            </div>
        };
        Page::new(t!("classes"), desk.frame(main)).refused(form.error.as_ref())
    }))
}
