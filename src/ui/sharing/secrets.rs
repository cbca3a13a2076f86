use crate::ui::prelude::*;
use secrets::Secret;

pub async fn show(visit: Visit, Path(id): Path<ItemId>) -> Result<Response> {
    let (item, all, known_by) = &secrets::list(&visit.app, visit.actor()?, &id).await?;
    let title = title_about(t!("field-secrets"), item);
    visit.layout().await?.page(&title, || {
        let row = |secret: &Secret| {
            let chapter = item.outline.chapters.iter().enumerate().find(|(_, chapter)| {
                Some(&chapter.id) == secret.chapter.as_ref() && item.kind() == Kind::Story
            });
            let place =
                chapter.map(|(index, chapter)| chapter_name(index, &chapter.title)).unwrap_or_default();
            view! {
                <li class="p-4">
                    <SecretMark item known_by secret=&secret.id />
                    <p class="mt-1.5 line-clamp-6 font-serif text-base as-typed" dir="auto">
                        {secret.text.clone()}
                    </p>
                    <p class="meta mt-1">
                        <Dotted parts=[label_of("secret-kind", secret.kind), place] />
                    </p>
                </li>
            }
        };
        view! {
            <div class="max-w-3xl">
                <PageHeading title=&title hint=t!("secrets-hint")>
                    <a href=paths::item(item) class="btn">
                        <Icon of=LuEye />
                        {t!("action-view")}
                    </a>
                    {item
                        .can(Action::Edit)
                        .then(|| {
                            view! {
                                <a href=paths::edit(&id, "write") class="btn">
                                    <Icon of=LuPencil />
                                    {t!("action-edit")}
                                </a>
                            }
                        })}
                </PageHeading>
                <div class="card mt-5">
                    <List icon=LuKeyRound message="secrets-none">
                        {all.iter().map_view(row)}
                    </List>
                </div>
            </div>
        }
    })
}
