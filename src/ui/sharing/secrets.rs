//! All of an item's secrets in one list, and revealing one.

use crate::service::secrets::{self, Secret};
use crate::service::sharing::Accessor;
use crate::ui::prelude::*;

pub async fn show(visit: Visit, Path(id): Path<ItemId>) -> Result<Response> {
    page(&visit, &id, Form::default()).await
}

/// It changes one person or guild, so that a page left open undoes nothing of a colleague's.
pub async fn change(visit: Visit, Path(id): Path<ItemId>, typed: Fields) -> Result<Response> {
    let named = |act: &str| {
        let user = typed.filled(&format!("{act}_user")).map(|user| Accessor::User(user.into()));
        user.or(typed.filled(&format!("{act}_guild")).map(|guild| Accessor::Guild(guild.to_owned())))
    };
    let (told, untold, secret) = (named("reveal"), named("conceal"), typed.text("secret"));
    let done = if told.is_some() { "done-revealed" } else { "done-concealed" };
    let amend = |known_to: &mut Vec<Accessor>| {
        known_to.retain(|accessor| Some(accessor) != untold.as_ref());
        known_to.extend(told);
    };
    match secrets::reveal(&visit.app, visit.actor()?, &id, &secret, amend).await {
        Ok(()) => Ok(visit.done(
            &format!(
                "{}#secret-{secret}",
                paths::local(typed.get("back")).filter(|&back| back != "/").unwrap_or(&visit.path)
            ),
            done,
        )),
        Err(error) => page(&visit, &id, Form::refused(typed, error)).await,
    }
}

async fn page(visit: &Visit, id: &ItemId, form: Form) -> Result<Response> {
    let (item, all, keeping) = secrets::list(&visit.app, visit.actor()?, id).await?;
    let desk = Desk::load(visit).await?;
    Ok(visit.render(|| {
        let row = |secret: &Secret| {
            let chapter = item.outline.chapters.iter().enumerate().find(|(_, chapter)| Some(&chapter.id) == secret.chapter.as_ref() && item.kind() == Kind::Story);
            let place = chapter.map(|(index, chapter)| chapter_name(index, &chapter.title)).unwrap_or_default();
            view! {
                <li class="p-4">
                    {secret_mark(&item, &keeping, &secret.id)}
                    <p class="mt-1.5 line-clamp-6 font-serif text-base whitespace-pre-line" dir="auto">
                        {secret.text.clone()}
                    </p>
                    <p class="meta mt-1">
                        {dotted([t!(&format!("secret-kind-{}", secret.kind.name())), place])}
                    </p>
                </li>
            }
        };
        let list = match all.is_empty() {
            true => view! { <EmptyState icon=lu::LuKeyRound heading=t!("secrets-none") hint=t!("secrets-none-hint") /> }.into_any(),
            false => view! { <ul class="divide-y">{all.iter().map(row).collect_view()}</ul> }.into_any(),
        };
        let title = t!("wizard-title", step = t!("field-secrets"), item = title_of(&item));
        let main = view! {
            <div class="max-w-3xl">
                <PageHeading title=title.clone()>
                    <a href=paths::item(&item) class="btn">
                        <Icon of=lu::LuEye />
                        {t!("action-view")}
                    </a>
                    {item
                        .can(Action::Edit)
                        .then(|| {
                            view! {
                                <a href=paths::edit(id, "write") class="btn">
                                    <Icon of=lu::LuPencil />
                                    {t!("action-edit")}
                                </a>
                            }
                        })}
                </PageHeading>
                <p class="mt-1 text-ui text-ink-3">{t!("secrets-hint")}</p>
                <div class="mt-5 empty:hidden">{form.alert()}</div>
                <div class="card mt-5">{list}</div>
            </div>
        };
        Page::new(title, desk.frame(main)).refused(form.error.as_ref())
    }))
}
