//! Following a world or an author, to hear when something in it, or by them, is first published.

use super::{App, ItemView, reading};
use crate::domain::{Actor, Error, ItemId, Kind, Prefer, Result, UserId, text};
use crate::store::{follows, users};

const MOST_FOLLOWED: usize = 500;

/// `target` is a world's id or an author's.
pub async fn set(app: &App, actor: &Actor, target: &str, follows: bool) -> Result<()> {
    if follows {
        match reading::summary(app, Some(actor), &target.into(), Prefer::Listed).await {
            Err(Error::NotFound) => reading::author(app, &target.into()).await.map(drop),
            world => world?.require_kind(Kind::World),
        }?;
    }
    let mut tx = app.db.write_beside(&[&actor.id.0]).await?;
    follows::set(&mut tx, &actor.id, target, follows).await?;
    text::at_most("following", follows::targets_of(&mut tx, &actor.id).await?.len(), MOST_FOLLOWED)?;
    tx.commit().await
}

pub async fn follows(app: &App, actor: Option<&Actor>, target: &str) -> Result<bool> {
    let Some(actor) = actor else { return Ok(false) };
    Ok(follows::targets_of(&mut app.db.read().await?, &actor.id)
        .await?
        .iter()
        .any(|followed| followed == target))
}

#[derive(Clone, Debug)]
pub struct Followed {
    pub worlds: Vec<ItemView>,
    pub authors: Vec<(UserId, String)>,
}

pub async fn followed(app: &App, actor: &Actor) -> Result<Followed> {
    let targets = follows::targets_of(&mut app.db.read().await?, &actor.id).await?;
    let (worlds, authors): (Vec<ItemId>, Vec<UserId>) =
        targets.into_iter().map(|id| (ItemId(id.clone()), UserId(id))).unzip();
    let worlds = reading::linked(app, Some(actor), &Vec::from_iter(&worlds)).await?;
    Ok(Followed {
        worlds,
        authors: users::public_names(&mut app.db.read().await?, &Vec::from_iter(&authors)).await?,
    })
}
