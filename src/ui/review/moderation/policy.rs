use crate::service::moderation;
use crate::ui::errors::rescue;
use crate::ui::prelude::*;

pub async fn show(visit: Visit) -> Result<Response> {
    let policy = moderation::policy(&visit.app).await?;
    Ok(visit.render(|| {
        let may_edit = visit.viewer().is_some_and(|actor| actor.role.moderates());
        let edit = may_edit.then(
            || view! { <a href="/admin/policy" class="btn"><Icon of=lu::LuPencil />{t!("action-edit")}</a> },
        );
        let main = view! {
            <div class="page-width max-w-2xl pt-12">
                <PageHeading title=t!("policy-title")>{edit}</PageHeading>
                {if policy.is_empty() { prose(&t!("policy-none"), "mt-6") } else { prose(&policy, "mt-6") }}
            </div>
        };
        Page::new(t!("policy-title"), public_frame(main)).public(Some(t!("policy-explained")))
    }))
}

pub async fn edit(visit: Visit) -> Result<Response> {
    moderation::require_moderator(visit.actor()?)?;
    let form = Form::of(Fields::default().and("content", moderation::policy(&visit.app).await?));
    let desk = Desk::load(&visit).await?;
    Ok(visit.render(|| {
        let main = view! {
            <form method="post" action=visit.path.clone() class="grid max-w-3xl grid-cols-1 gap-4">
                <PageHeading title=t!("policy-title")><a href="/policy" class="btn"><Icon of=lu::LuEye />{t!("action-view")}</a></PageHeading>
                <p class="blurb">{t!("policy-explained")}</p>
                {form.field("content").hint(t!("hint-markdown")).textarea(18)}
                <button class="btn btn-primary justify-self-start">{t!("save-changes")}</button>
            </form>
        };
        Page::new(t!("policy-title"), desk.frame(main))
    }))
}

pub async fn save(visit: Visit, typed: Fields) -> Response {
    match async { moderation::set_policy(&visit.app, visit.actor()?, &typed.text("content")).await }.await {
        Ok(()) => visit.done("/policy", "done-changes-saved"),
        Err(error) => rescue(&visit, &error, &typed),
    }
}
