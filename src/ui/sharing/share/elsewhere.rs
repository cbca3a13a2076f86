//! The receiving end: following an invitation, and forking.

use crate::domain::Prefer;
use crate::service::sharing;
use crate::service::{item, reading};
use crate::ui::prelude::*;

pub async fn invitation_page(visit: Visit, Path(token): Path<String>) -> Result<Response> {
    visit.actor()?;
    let offer = sharing::peek_link(&visit.app, &token).await?;
    Ok(visit.render(|| {
        let lede = t!("invited-lede", name = offer.inviter, kind = type_name(offer.item_type));
        let role = view! {
            <p class="text-center">
                <b class="font-medium">{item_role_name(offer.role)}</b>
                ": "
                {t!(&format!("role-may-{}", offer.role.name()))}
            </p>
        };
        doorway(&Form::default(), t!("invited-title"), lede, role.into_any(), t!("accept"), None)
    }))
}

pub async fn follow_invitation(visit: Visit, Path(token): Path<String>) -> Result<Response> {
    let changed = sharing::follow_link(&visit.app, visit.actor()?, &token).await?;
    let item = reading::summary(&visit.app, visit.viewer(), changed.id(), Prefer::Listed).await?;
    Ok(visit.done(&paths::item(&item), "done-invitation-accepted"))
}

pub async fn fork_page(visit: Visit, Path(id): Path<ItemId>) -> Result<Response> {
    fork_form(&visit, &id, None).await
}

pub async fn fork(visit: Visit, Path(id): Path<ItemId>, typed: Fields) -> Result<Response> {
    match item::fork(&visit.app, visit.actor()?, &id, typed.filled("world_id").map(ItemId::from)).await {
        Ok(copy) => Ok(visit.done(&paths::edit(copy.id(), "basics"), "done-forked")),
        Err(error) => fork_form(&visit, &id, Some(Form::refused(typed, error))).await,
    }
}

async fn fork_form(visit: &Visit, id: &ItemId, refused: Option<Form>) -> Result<Response> {
    let actor = visit.actor()?;
    let original = reading::summary(&visit.app, Some(actor), id, Prefer::Listed).await?;
    let worlds = if original.kind() == Kind::World {
        Vec::new()
    } else {
        reading::worlds_to_write_in(&visit.app, actor).await?
    };
    let home = original.world.as_ref().and_then(|world| world.id.clone()).map(|id| id.0).unwrap_or_default();
    let form = refused.unwrap_or_else(|| Form::of(Fields::default().and("world_id", home)));
    Ok(visit.render(|| {
        let world = (!worlds.is_empty()).then(|| {
            form.field("world_id").select(worlds.iter().map(|world| (&world.id, title_of(world))).collect())
        });
        let lede = t!("fork-lede", name = &original.owner_name);
        doorway(&form, t!("fork-title", item = title_of(&original)), lede, world.into_any(), t!("fork"), None)
    }))
}
