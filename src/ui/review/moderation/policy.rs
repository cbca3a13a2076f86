use crate::content::secret;
use crate::service::moderation;
use crate::ui::errors::rescue;
use crate::ui::prelude::*;

pub async fn show(visit: Visit) -> Result<Response> {
    let policy = moderation::policy(&visit.app).await?;
    Ok(visit.render(|| {
        let may_edit = visit.viewer().is_some_and(|actor| actor.role.moderates());
        let edit = may_edit.then(|| {
            view! {
                <a href="/admin/policy" class="btn">
                    <Icon of=lu::LuPencil />
                    {t!("action-edit")}
                </a>
            }
        });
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
    page(&visit, None).await
}

async fn page(visit: &Visit, refused: Option<Form>) -> Result<Response> {
    moderation::require_moderator(visit.actor()?)?;
    let saved = moderation::policy(&visit.app).await?;
    let form = refused.unwrap_or_else(|| Form::of(Fields::default().and("content", &saved)));
    let (seen, desk) = (secret::digest(&saved), Desk::load(visit).await?);
    let is_overtaken = form.values.get("seen").is_some_and(|began| began != seen);
    Ok(visit.render(|| {
        let main = view! {
            <form method="post" action=visit.path.clone() class="grid max-w-3xl grid-cols-1 gap-4">
                <PageHeading title=t!("policy-title")>
                    <a href="/policy" class="btn">
                        <Icon of=lu::LuEye />
                        {t!("action-view")}
                    </a>
                </PageHeading>
                <p class="blurb">{t!("policy-explained")}</p>
                {form.alert()}
                {hidden("seen", &seen)}
                {form.field("content").hint(t!("hint-markdown")).textarea(18)}
                <button class="btn btn-primary justify-self-start">{t!("save-changes")}</button>
                {is_overtaken.then(|| prose(&saved, "card p-5"))}
            </form>
        };
        Page::new(t!("policy-title"), desk.frame(main)).refused(form.error.as_ref())
    }))
}

pub async fn save(visit: Visit, typed: Fields) -> Response {
    match async {
        moderation::replace_policy(&visit.app, visit.actor()?, &typed.text("content"), typed.get("seen"))
            .await
    }
    .await
    {
        Ok(()) => visit.done("/policy", "done-changes-saved"),
        Err(error) => page(&visit, Some(Form::refused(typed.clone(), error.clone())))
            .await
            .unwrap_or_else(|_| rescue(&visit, &error, &typed)),
    }
}
