use crate::ui::prelude::*;

pub async fn show(visit: Visit) -> Result<Response> {
    let policy = Some(moderation::policy(&visit.app).await?)
        .filter(|policy| !policy.is_empty())
        .unwrap_or(t!("policy-none"));
    let may_edit = visit.viewer().is_some_and(|actor| actor.role.moderates());
    visit.render(|| {
        Page::new(t!("policy-title"), view! { <PolicyPage policy may_edit /> })
            .public(Some(t!("policy-explained")))
    })
}

pub async fn edit(visit: Visit) -> Result<Response> {
    moderation::require_moderator(visit.actor()?)?;
    let saved = moderation::policy(&visit.app).await?;
    let began_from = visit.typed().and_then(|typed| typed.owned("seen"));
    visit.layout().await?.page(t!("policy-title"), || view! { <PolicyForm saved began_from /> })
}

#[command]
async fn save_policy(app: &App, actor: &Actor, content: String, seen: Option<String>) -> Result<Done> {
    moderation::replace_policy(app, actor, &content, seen.as_deref()).await?;
    Ok(Done::saved().to("/policy"))
}

#[component]
fn PolicyPage(policy: String, may_edit: bool) -> impl IntoView {
    view! {
        <PublicFrame>
            <div class="page-width max-w-2xl pt-12">
                <PageHeading title=t!(
                    "policy-title"
                )>
                    {may_edit
                        .then(|| {
                            view! {
                                <a href="/admin/policy" class="btn">
                                    <Icon of=LuPencil />
                                    {t!("action-edit")}
                                </a>
                            }
                        })}
                </PageHeading>
                <Prose source=&policy class="mt-6" />
            </div>
        </PublicFrame>
    }
}

/// If a colleague has saved since `began_from`, their text is shown below the form.
#[component]
fn PolicyForm(saved: String, began_from: Option<String>) -> impl IntoView {
    let seen = secret::digest(&saved);
    let is_overtaken = began_from.is_some_and(|began| began != seen);
    let theirs = is_overtaken.then(|| Content::from(view! { <Prose source=&saved /> }));
    let theirs = theirs.map(|text| view! { <Panel title=t!("policy-as-saved")>{text.0}</Panel> });
    view! {
        <CommandForm
            command=SavePolicy::PATH
            values=fields!(content = saved)
            class="grid max-w-3xl grid-cols-1 gap-4"
        >
            <PageHeading title=t!("policy-title")>
                <a href="/policy" class="btn">
                    <Icon of=LuEye />
                    {t!("action-view")}
                </a>
            </PageHeading>
            <p class="blurb">{t!("policy-explained")}</p>
            <RefusalPlace />
            <Hidden name="seen" value=seen />
            <Field name="content" hint=t!("hint-markdown") rows=18 />
            <Submit label=t!("save-changes") />
            {theirs}
        </CommandForm>
    }
}
