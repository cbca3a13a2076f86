use super::overview::{ClassTable, FirstClass, NewClassLink, TaskList};
use crate::ui::prelude::*;

pub async fn show(visit: Visit) -> Result<Response> {
    page(&visit, None).await
}

/// Opening the link joins nobody: the page says whose class this is, and asks.
pub async fn invitation(visit: Visit) -> Result<Response> {
    let code = visit.query.text("join_code");
    let class = match classes::invitation(&visit.app, visit.actor()?, &code).await {
        Ok(class) => class,
        Err(error) => return Ok((error.status(), page(&visit, Some(&error)).await?).into_response()),
    };
    let title = t!("class-join-title", class = class.class_name);
    visit.plain_page(title, |title| {
        view! {
            <FormPage
                title
                lede=t!("class-taught-by", names = class.teachers.join(", "))
                command=JoinClass::PATH
                args=fields!(join_code = code)
                submit=t!("class-join")
            >
                <p class="note">{t!("class-join-effect")}</p>
                {class
                    .is_run_by_institution
                    .then(|| view! { <Notice tone=Tone::Info>{t!("guild-institution-notice")}</Notice> })}
            </FormPage>
        }
    })
}

#[command]
async fn join_class(app: &App, actor: &Actor, join_code: String) -> Result<Done> {
    let class = classes::join(app, actor, &join_code).await?;
    Ok(Done::saying("done-class-joined").to(paths::class(&class)))
}

async fn page(visit: &Visit, refusal: Option<&Error>) -> Result<Response> {
    let (app, actor) = (&visit.app, visit.actor()?);
    let taught = classes::taught(app, actor).await?;
    let tasks = classes::tasks(app, actor).await?;
    let teaches = actor.role.teaches();
    let has_classes = !taught.is_empty();
    visit.layout().await?.page(t!("classes"), || {
        view! {
            <div class="max-w-3xl">
                <PageHeading title=t!("classes")>{(teaches && has_classes).then(NewClassLink)}</PageHeading>
                {(teaches && !has_classes).then(FirstClass)}
                <ClassTable classes=taught />
                {(!teaches || !tasks.is_empty()).then(|| view! { <TaskList tasks /> })}
                <Panel title=t!("class-join-by-code") hint=t!("class-join-by-code-hint")>
                    <form action="/classes/join" class="grid max-w-xs grid-cols-1 gap-3">
                        <Field name="join_code" value=visit.query.text("join_code") required=true />
                        {refusal.map(|error| view! { <Alert reason=reason_for(error) /> })}
                        <button class="btn justify-self-start">{t!("continue")}</button>
                    </form>
                </Panel>
            </div>
        }
    })
}
