//! What a reader has begun, and what they mean to read. A visitor's places stay in their browser.

use super::{Place, Player, VISITORS_KEPT_FOR};
use crate::content::secret;
use crate::domain::{Actor, Edition, Error, ItemId, Kind, Millis, Prefer, Result, UserId, text};
use crate::service::perspective::present_ids;
use crate::service::{App, ItemView, now, reading};
use crate::store::{games, places};

const MOST_LISTED: usize = 500;

#[derive(Clone, Debug)]
pub struct Progress {
    pub story: ItemView,
    /// This is `None` for a game.
    pub place: Option<Place>,
}

/// Lists the begun stories that the reader can still see: games and then prose, each latest first.
pub async fn under_way(app: &App, player: &Player<'_>, in_browser: Vec<Place>) -> Result<Vec<Progress>> {
    let mut conn = app.db.read().await?;
    let games = games::held_by(&mut conn, &player.holder(), None).await?;
    let places = match player.actor {
        Some(actor) => places::of_user(&mut conn, &actor.id, None).await?,
        None => in_browser,
    };
    let played = games.iter().filter(|game| game.edition != Edition::Submitted).map(|game| &game.story_id);
    let ids: Vec<_> = played.chain(places.iter().map(|place| &place.story_id)).collect();
    let stories = present_ids(&mut conn, player.actor, &ids, Prefer::Listed).await?;
    let progress = |story: ItemView| Progress {
        place: places.iter().find(|place| place.story_id == story.id).cloned(),
        story,
    };
    Ok(stories.into_iter().filter(|story| story.kind() == Kind::Story).map(progress).collect())
}

pub async fn place_in(app: &App, actor: &Actor, story: &ItemId) -> Result<Option<Place>> {
    Ok(places::of_user(&mut app.db.read().await?, &actor.id, Some(story)).await?.pop())
}

pub async fn keep_place(app: &App, actor: &Actor, story: &ItemView, place: &Place) -> Result<()> {
    if story.id != place.story_id
        || story.outline.chapters.iter().all(|chapter| chapter.id != place.chapter_id)
    {
        return Err(Error::NotFound);
    }
    let mut tx = app.db.write_beside(&[&actor.id.0]).await?;
    places::set(&mut tx, &actor.id, place, now()).await?;
    tx.commit().await
}

pub async fn reading_list(app: &App, actor: &Actor, only: Option<&ItemId>) -> Result<Vec<ItemView>> {
    let mut conn = app.db.read().await?;
    let ids = places::listed(&mut conn, &actor.id).await?;
    present_ids(
        &mut conn,
        Some(actor),
        &ids.iter().filter(|id| only.is_none_or(|only| only == *id)).collect::<Vec<_>>(),
        Prefer::Listed,
    )
    .await
}

pub async fn set_listed(app: &App, actor: &Actor, story: &ItemId, is_listed: bool) -> Result<()> {
    if is_listed {
        reading::summary(app, Some(actor), story, Prefer::Latest).await?.require_kind(Kind::Story)?;
    }
    let mut tx = app.db.write_beside(&[&actor.id.0]).await?;
    places::set_listed(&mut tx, &actor.id, story, is_listed.then(now)).await?;
    text::at_most("reading_list", places::listed(&mut tx, &actor.id).await?.len(), MOST_LISTED)?;
    tx.commit().await
}

/// On signing in, the games that this browser began become the account's.
pub async fn bring_along(app: &App, browser: &str, user: &UserId) -> Result<()> {
    let mut tx = app.db.write_private().await?;
    games::hand_to_account(&mut tx, &secret::digest(browser), user).await?;
    tx.commit().await
}

pub async fn forget_idle(app: &App, now: Millis) -> Result<()> {
    let mut tx = app.db.write_private().await?;
    games::remove_idle_visitors(&mut tx, now - VISITORS_KEPT_FOR).await?;
    tx.commit().await
}
