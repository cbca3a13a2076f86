//! An item's secrets, or all of a world's, with who knows each. With `secret` in the address, the page has that one.

use crate::ui::prelude::*;
use secrets::{Listed, Secret};

const SECRETS_A_PAGE: i64 = 30;
const LONGEST_EXCERPT: usize = 1_500;

pub async fn show(visit: Visit, Path(id): Path<ItemId>) -> Result<Response> {
    let (app, actor, id) = (&visit.app, visit.actor()?, &id);
    let (item, mut all, known_by) = secrets::list(app, actor, id).await?;
    let only = visit.query.filled("secret");
    all.retain(|secret| Some(&*secret.id) == only);
    let found = match all.is_empty() {
        true => secrets::page(app, actor, &item, &visit.paging(SECRETS_A_PAGE)?).await?,
        false => {
            service::Page { items: vec![Listed { item: item.clone(), secrets: all, known_by }], next: None }
        }
    };
    let on_page = found.items.iter().map(|listed| listed.secrets.len()).sum();
    let title = title_about(t!("field-secrets"), &item);
    visit.layout().await?.page(&title, || {
        let rows =
            found.items.iter().flat_map(|listed| listed.secrets.iter().map(move |secret| (listed, secret)));
        view! {
            <div class="max-w-3xl">
                <PageHeading title=&title hint=t!("secrets-hint")>
                    {only
                        .map(|_| {
                            view! {
                                <a href=paths::secrets(id) class="btn">
                                    {t!("secrets-all")}
                                </a>
                            }
                        })}
                    <a href=paths::item(&item) class="btn">
                        <Icon of=LuEye />
                        {t!("action-view")}
                    </a>
                    {item
                        .can(Action::Edit)
                        .then(|| {
                            view! {
                                <a href=paths::edit(id, "write") class="btn">
                                    <Icon of=LuPencil />
                                    {t!("action-edit")}
                                </a>
                            }
                        })}
                </PageHeading>
                <div class="card mt-5">
                    <List icon=LuKeyRound message="secrets-none">
                        {rows
                            .map_view(|(listed, secret)| {
                                view! {
                                    <SecretRow listed secret on_page is_elsewhere=listed.item.id != *id />
                                }
                            })}
                    </List>
                </div>
                <Pager next=cursor_after(&found) />
            </div>
        }
    })
}

#[component]
fn SecretRow<'a>(
    listed: &'a Listed,
    secret: &'a Secret,
    on_page: usize,
    is_elsewhere: bool,
) -> impl IntoView {
    let Listed { item, known_by, .. } = listed;
    let index = secret
        .chapter
        .as_ref()
        .filter(|_| item.kind() == Kind::Story)
        .and_then(|id| item.outline.position_of(id));
    let place =
        index.map(|index| chapter_name(index, &item.outline.chapters[index].title)).unwrap_or_default();
    view! {
        <li class="p-4">
            <SecretMark item known_by secret=&secret.id on_page />
            <p class="mt-1.5 line-clamp-6 font-serif text-base as-typed" dir="auto">
                {String::from_iter(secret.text.chars().take(LONGEST_EXCERPT))}
            </p>
            <p class="meta mt-1 cluster gap-x-2">
                {is_elsewhere
                    .then(|| {
                        view! {
                            <a href=paths::item(item) class="link min-h-6 content-center" dir="auto">
                                {title_of(item)}
                            </a>
                        }
                    })} <Dotted parts=[label_of("secret-kind", secret.kind), place] />
            </p>
        </li>
    }
}
