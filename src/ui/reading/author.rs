use super::catalog::{Catalog, Shelves};
use super::filters;
use crate::ui::prelude::*;
use following::Followed;
use reading::Filter;

pub async fn show(visit: Visit, Path(segment): Path<String>) -> Result<Response> {
    let visit = &visit;
    let id = &UserId(paths::id_in(&segment).0);
    let name = &reading::author(&visit.app, id).await?;
    let catalog =
        Catalog::load(visit, Filter { author: Some(id.clone()), ..filters::asked(&visit.query)? }).await?;
    let follows = following::follows(&visit.app, visit.viewer(), &id.0).await?;
    let feed = Some(format!("/authors/{id}/feed.xml"));
    let addresses = Addresses {
        canonical: Some(visit.query.at(&paths::author(id, name))),
        feed: feed.clone(),
        picture: None,
    };
    visit.render(|| {
        let body = view! {
            <PublicFrame>
                <div class="page-width">
                    <div class="cluster gap-5 py-10">
                        <Avatar name class="size-20 text-xl" />
                        <div class="mr-auto min-w-0">
                            <p class="eyebrow text-gilt">{t!("author")}</p>
                            <h1 class="mt-1 font-serif text-display" dir="auto">
                                {name.clone()}
                            </h1>
                        </div>
                        <div class="flex gap-2">
                            <FollowControls visit id=&id.0 follows feed />
                        </div>
                    </div>
                    <Shelves visit catalog />
                </div>
            </PublicFrame>
        };
        Page::new(name, body).public(Some(t!("author-work", name))).at(addresses)
    })
}

#[command]
async fn follow(app: &App, actor: &Actor, item: String, #[field("follow")] follows: bool) -> Result<Done> {
    following::set(app, actor, &item, follows).await?;
    Ok(Done::saying(if follows { "done-followed" } else { "done-unfollowed" }))
}

#[component]
pub fn FollowControls<'a>(
    visit: &'a Visit,
    id: &'a str,
    follows: bool,
    feed: Option<String>,
) -> impl IntoView {
    let (icon, label) = if follows { (LuBellOff, t!("unfollow")) } else { (LuBellPlus, t!("follow")) };
    let face = view! {
        <Icon of=icon />
        {label}
    };
    let button = match visit.viewer() {
        Some(actor) if actor.id.0 == id || visit.view_as.is_some() => ().into_any(),
        Some(_) => view! {
            <CommandButton command=Follow::PATH args=fields!(item = id, follow = !follows) class="btn grow">
                {face}
            </CommandButton>
        }
        .into_any(),
        None => view! {
            <a href=paths::login(&visit.here()) rel="nofollow" class="btn grow">
                {face}
            </a>
        }
        .into_any(),
    };
    view! {
        {button}
        {feed
            .map(|href| {
                view! {
                    <a href=href class="btn btn-icon" aria-label=t!("feed") title=t!("feed")>
                        <Icon of=LuRss />
                    </a>
                }
            })}
    }
}

#[component]
pub fn FollowedList<'a>(visit: &'a Visit, followed: &'a Followed) -> impl IntoView {
    let row = |id: &str, line| {
        view! {
            <li class="row gap-3 px-4 py-3">
                {line}<div>
                    <FollowControls visit id follows=true feed=None />
                </div>
            </li>
        }
        .into_any()
    };
    let items = followed.stories.iter().chain(&followed.worlds).map(|item| {
        row(&item.id.0, view! { <ItemLine item=ItemLabel::of(item, paths::item(item))>{type_name(item.item_type)}</ItemLine> }.into_any())
    });
    let authors = followed.authors.iter().map(|(id, name)| {
        row(
            &id.0,
            view! {
                <a href=paths::author(id, name) class="flex min-w-0 flex-1 hover:text-accent">
                    <PersonLine name detail=t!("author") />
                </a>
            }
            .into_any(),
        )
    });
    let rows: Vec<_> = items.chain(authors).collect();
    (!rows.is_empty()).then(|| {
        view! {
            <section class="mt-12 max-w-3xl">
                <SectionHeading title=t!("following") />
                <ul class="card divide-y">{rows}</ul>
            </section>
        }
    })
}
