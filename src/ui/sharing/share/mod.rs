//! Sharing one item: who has a role and why, and every way of changing that.

pub mod elsewhere;
mod links;
mod people;
mod settings;
mod view_as;

use links::{CreateShareLink, Links};
use people::{AddPeople, Everyone, Grants};
use settings::{Inheritance, Outsiders, Transfer};
use view_as::ViewAsMenu;

use crate::ui::prelude::*;

pub async fn show(visit: Visit, Path(id): Path<ItemId>) -> Result<Response> {
    let (app, actor) = (&visit.app, visit.actor()?);
    let item = &sharing::managed(app, actor, &id).await?;
    let holders = &sharing::who_has_access(app, actor, &id).await?;
    let links = sharing::links(app, actor, &id).await?;
    let mut guilds = own_guilds(&visit).await?;
    guilds.retain(|guild| guild.has_joined);
    let offered_to =
        if item.can(Action::Transfer) { sharing::pending_transfer(app, actor, &id).await? } else { None };
    let title = if item.kind() == Kind::World { t!("share-world") } else { t!("share") };
    visit.layout().await?.page(t!("wizard-title", step = &title, item = title_of(item)), || {
        view! {
            <div class="max-w-3xl">
                <div class="mb-5 cluster gap-4.5">
                    <Cover of=emblem(item) />
                    <div class="min-w-0 flex-1 basis-40">
                        <h1 class="page-title">{title.clone()}</h1>
                        <p class="mt-1 caption">
                            <a href=paths::item(item) class="link">
                                {title_of(item)}
                            </a>
                            " "
                            {if item.is_public { t!("share-is-public") } else { t!("share-is-private") }}
                        </p>
                    </div>
                    <ViewAsMenu item holders />
                </div>
                {visit.answer(CreateShareLink::PATH).map(|secret| view! { <ShownOnce secret /> })}
                <AddPeople item holders guilds />
                <Grants item />
                <Everyone item holders />
                <Inheritance item holders />
                <Links item links />
                {item.can(Action::ChangeSwitches).then(|| view! { <Outsiders item /> })}
                {item.can(Action::Transfer).then(|| view! { <Transfer item offered_to /> })}
            </div>
        }
    })
}

/// Someone who has just given up the right to this page goes to their library.
async fn saved(visit: &Visit, item: &ItemId) -> Result<Done> {
    let may_stay = sharing::managed(&visit.app, visit.actor()?, item).await.is_ok();
    Ok(if may_stay { Done::saved() } else { Done::saved().to(paths::LIBRARY) })
}
