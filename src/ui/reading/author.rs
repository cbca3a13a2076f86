//! An author's public work, and following an author, a world or a story.

use super::catalog::Shelves;
use super::filters;
use crate::domain::UserId;
use crate::service::following::{self, Followed};
use crate::service::reading::{self, Filter};
use crate::ui::prelude::*;

pub async fn show(visit: Visit, Path(segment): Path<String>) -> Result<Response> {
    let id = UserId(paths::id_in(&segment).0);
    let name = reading::author(&visit.app, &id).await?;
    let shelves =
        Shelves::load(&visit, Filter { author: Some(id.clone()), ..filters::asked(&visit.query)? }).await?;
    let is_followed = following::follows(&visit.app, visit.viewer(), &id.0).await?;
    Ok(visit.render(|| {
        let feed = format!("/authors/{id}/feed.xml");
        let main = view! {
            <div class="page-width">
                <div class="flex flex-wrap items-center gap-5 py-10">
                    <Avatar name=&name class="size-20 text-xl" />
                    <div class="mr-auto min-w-0">
                        <p class="eyebrow text-gilt">{t!("author")}</p>
                        <h1 class="mt-1 font-serif text-display" dir="auto">
                            {name.clone()}
                        </h1>
                    </div>
                    <div class="flex gap-2">{follow_controls(&id.0, is_followed, Some(feed.clone()))}</div>
                </div>
                {shelves.view()}
            </div>
        };
        let addresses = Addresses {
            canonical: Some(visit.query.at(&paths::author(&id, &name))),
            feed: Some(feed),
            picture: None,
        };
        Page::new(name.clone(), public_frame(main))
            .public(Some(t!("author-work", name = &name)))
            .at(addresses)
    }))
}

pub async fn follow(visit: Visit, Path(target): Path<String>, typed: Fields) -> Result<Response> {
    let follows = typed.filled("follow").is_some();
    following::set(&visit.app, visit.actor()?, &target, follows).await?;
    Ok(visit.done(
        paths::local(typed.get("back")).unwrap_or("/reading"),
        if follows { "done-followed" } else { "done-unfollowed" },
    ))
}

pub fn follow_controls(target: &str, is_followed: bool, feed: Option<String>) -> AnyView {
    let visit = visit();
    let face = view! {
        <Icon of=if is_followed { lu::LuBellOff } else { lu::LuBellPlus } />
        {if is_followed { t!("unfollow") } else { t!("follow") }}
    };
    let button = match visit.viewer() {
        Some(actor) if actor.id.0 == target || visit.view_as.is_some() => ().into_any(),
        Some(_) => view! {
            <form method="post" action=format!("/follow/{target}") class="contents">
                {hidden("back", &visit.here())}
                <button name="follow" value=if is_followed { "" } else { "true" } class="btn grow">
                    {face}
                </button>
            </form>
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
                        <Icon of=lu::LuRss />
                    </a>
                }
            })}
    }
    .into_any()
}

pub fn followed_list(followed: &Followed) -> Option<AnyView> {
    let worlds = followed.stories.iter().chain(&followed.worlds)
        .map(|world| (world.id.0.as_str(), view! { <ItemLine item=ItemLabel::of(world, paths::item(world))>{type_name(world.item_type)}</ItemLine> }.into_any()));
    let authors = followed.authors.iter().map(|(id, name)| {
        (
            id.0.as_str(),
            view! {
                <a href=paths::author(id, name) class="flex min-w-0 flex-1 hover:text-accent">
                    {person_line(name, t!("author"))}
                </a>
            }
            .into_any(),
        )
    });
    let rows: Vec<_> = worlds.chain(authors).map(|(id, line)| view! {
        <li class="flex items-center gap-3 px-4 py-3">{line}<div>{follow_controls(id, true, None)}</div></li>
    }).collect();
    (!rows.is_empty()).then(|| {
        view! {
            <section class="mt-12 max-w-3xl">
                {section_heading(t!("following"), None, None)}<ul class="card divide-y">{rows}</ul>
            </section>
        }
        .into_any()
    })
}
