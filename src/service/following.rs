//! Following a story, a world or an author, to hear of new work and new chapters.

use super::perspective::present_ids;
use super::{App, ItemView, readership, reading};
use crate::domain::{Actor, Error, ItemId, Kind, Prefer, Result, UserId, text};
use crate::store::{follows, users};

const MOST_FOLLOWED: usize = 500;

/// `target` is the id of a story, a world or an author.
pub async fn set(app: &App, actor: &Actor, target: &str, follows: bool) -> Result<()> {
    let mut chapter = None;
    if follows {
        match reading::summary(app, Some(actor), &target.into(), Prefer::Listed).await {
            Err(Error::NotFound) => reading::author(app, &target.into()).await.map(drop)?,
            Ok(story) if story.kind() == Kind::Story => {
                chapter = readership::chapter_reached(app, actor, &story).await?
            }
            world => world?.require_kind(Kind::World)?,
        }
    }
    let mut tx = app.db.write_beside(&[&actor.id.0]).await?;
    match follows {
        true => follows::add(&mut tx, &actor.id, target, chapter.as_deref()).await?,
        false => follows::remove(&mut tx, &actor.id, target).await?,
    }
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
    pub stories: Vec<ItemView>,
    pub worlds: Vec<ItemView>,
    pub authors: Vec<(UserId, String)>,
}

pub async fn followed(app: &App, actor: &Actor) -> Result<Followed> {
    let targets = follows::targets_of(&mut app.db.read().await?, &actor.id).await?;
    let (items, authors): (Vec<ItemId>, Vec<UserId>) =
        targets.into_iter().map(|id| (ItemId(id.clone()), UserId(id))).unzip();
    let found =
        present_ids(&mut app.db.read().await?, Some(actor), &Vec::from_iter(&items), Prefer::Listed).await?;
    let (stories, worlds) = found.into_iter().partition(|item| item.kind() == Kind::Story);
    Ok(Followed {
        stories,
        worlds,
        authors: users::public_names(&mut app.db.read().await?, &Vec::from_iter(&authors)).await?,
    })
}
