//! The receiving end: following an invitation, and forking.

use crate::ui::prelude::*;

pub async fn invitation_page(visit: Visit, Path(token): Path<String>) -> Result<Response> {
    visit.actor()?;
    let offer = sharing::peek_link(&visit.app, &token).await?;
    let lede = t!("invited-lede", name = offer.inviter, kind = type_name(offer.item_type));
    visit.plain_page(t!("invited-title"), |title| {
        view! {
            <FormPage title lede command=FollowShareLink::PATH args=fields!(token) submit=t!("accept")>
                <p class="text-center">
                    <b class="font-medium">{item_role_name(offer.role)}</b>
                    ": "
                    {label_of("role-may", offer.role)}
                </p>
            </FormPage>
        }
    })
}

#[command]
async fn follow_share_link(visit: &Visit, token: String) -> Result<Done> {
    let changed = sharing::follow_link(&visit.app, visit.actor()?, &token).await?;
    let item = visit.item(changed.id(), Prefer::Listed).await?;
    Ok(Done::saying("done-invitation-accepted").to(paths::item(&item)))
}

pub async fn fork_page(visit: Visit, Path(id): Path<ItemId>) -> Result<Response> {
    let (app, actor) = (&visit.app, visit.actor()?);
    let original = reading::summary(app, Some(actor), &id, Prefer::Listed).await?;
    let worlds = if original.kind() == Kind::World {
        Vec::new()
    } else {
        reading::worlds_to_write_in(app, actor).await?
    };
    let options = Vec::from_iter(worlds.iter().map(|world| (&world.id, title_of(world))));
    let home = original.world.as_ref().and_then(|world| world.id.as_ref()).map_or("", |id| &id.0);
    let title = t!("fork-title", item = title_of(&original));
    visit.plain_page(title, |title| {
        view! {
            <FormPage
                title
                lede=t!("fork-lede", name = &original.owner_name)
                command=ForkItem::PATH
                args=fields!(item = id)
                values=fields!(world_id = home)
                submit=t!("fork")
            >
                {(!options.is_empty()).then(|| view! { <Field name="world_id" options /> })}
            </FormPage>
        }
    })
}

#[command]
async fn fork_item(app: &App, actor: &Actor, item: ItemId, world_id: Option<ItemId>) -> Result<Done> {
    let copy = item::fork(app, actor, &item, world_id).await?;
    Ok(Done::saying("done-forked").to(paths::edit(copy.id(), "basics")))
}
