use super::{access_of, managed};
use crate::domain::{Actor, ItemId, ItemRole, NotAllowed, Result, SiteRole, UserId, ViewedRole};
use crate::service::App;
use crate::store::users;

/// Returns a stand-in actor whose only role is `role` on this item, or `None`, a visitor, if there is no role. The role
/// is at most the actor's own, so it shows them nothing new. The stand-in has no account, and is given only to pages
/// that read.
pub async fn guise(app: &App, actor: &Actor, id: &ItemId, role: Option<ItemRole>) -> Result<Option<Actor>> {
    if managed(app, actor, id).await?.my_role < role {
        return Err(NotAllowed::ItemRole.into());
    }
    Ok(role.map(|role| Actor {
        id: "".into(),
        role: SiteRole::Writer,
        guise: Some(ViewedRole { item: id.clone(), role, person: None, viewer: actor.id.clone() }),
        ..actor.clone()
    }))
}

/// Works as [`guise`], with this person's roles on every item, and the secrets that they have been told.
pub async fn guise_of(app: &App, actor: &Actor, id: &ItemId, person: &UserId) -> Result<Option<Actor>> {
    let mut stand_in = guise(app, actor, id, access_of(app, actor, id, person).await?.role).await?;
    if let Some(guise) = stand_in.as_mut().and_then(|stand_in| stand_in.guise.as_mut()) {
        guise.person = users::names(&mut app.db.read().await?, &[person]).await?.pop();
    }
    Ok(stand_in)
}
