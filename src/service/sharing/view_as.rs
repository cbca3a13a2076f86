use super::managed;
use crate::domain::{Actor, Guise, ItemId, ItemRole, NotAllowed, Result, SiteRole};
use crate::service::App;

/// Who to read as, to see the site as someone would whose only role is `role` on this item; with no
/// role, as a visitor. The role is at most the actor's own, so whatever flows from it they already see.
/// The stand-in has no account, and is given only to pages that read.
pub async fn guise(app: &App, actor: &Actor, id: &ItemId, role: Option<ItemRole>) -> Result<Option<Actor>> {
    if managed(app, actor, id).await?.my_role < role {
        return Err(NotAllowed::ItemRole.into());
    }
    Ok(role.map(|role| Actor {
        id: "".into(),
        role: SiteRole::Writer,
        guise: Some(Guise { item: id.clone(), role }),
        ..actor.clone()
    }))
}
