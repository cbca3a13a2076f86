//! An unconverted Twine game runs in the reader's browser. The server serves it, and keeps what its engine stores.

use super::Player;
use super::game::Opened;
use crate::domain::{Error, ItemId, Passage, Prefer, Problem, Result, WrongState};
use crate::service::throttle::{self, Limit};
use crate::service::{App, HOUR, now, scripts};
use crate::store::games::{self, SavedTurn};
use crate::store::revisions;

pub const MOST_STORED_BYTES: usize = 1_000_000;

/// This names a saved game by its id, or the game that these dice would begin.
#[derive(Clone, Copy)]
pub enum TwineGame<'a> {
    Saved(&'a str),
    New { story: &'a ItemId, prefer: Prefer, dice: &'a str },
}

/// Returns the revision that the game uses, if that is a Twine file. The player must be allowed to play it.
pub async fn twine_revision(app: &App, player: &Player<'_>, game: TwineGame<'_>) -> Result<Option<i64>> {
    match open(app, player, game).await {
        Err(Error::WrongState(WrongState::NotInteractive)) => Ok(None),
        opened => Ok(Some(opened?.0.saved.revision)),
    }
}

/// Returns the Twine file, and what its engine has stored.
pub async fn twine_file(app: &App, player: &Player<'_>, game: TwineGame<'_>) -> Result<(String, String)> {
    let (opened, hash) = open(app, player, game).await?;
    let mut conn = app.db.read().await?;
    let stored = games::last_turns(&mut conn, &opened.saved.id, 1).await?.pop().map(|turn| turn.state);
    Ok((revisions::text(&mut conn, &opened.story.id, &hash).await?, stored.unwrap_or_default()))
}

/// Refuses progress from a page that showed another revision, since it would mean nothing in this one.
pub async fn keep_twine_progress(
    app: &App,
    player: &Player<'_>,
    game: TwineGame<'_>,
    revision: i64,
    stored: &str,
) -> Result<()> {
    let (Opened { saved, .. }, _) = open(app, player, game).await?;
    if saved.revision != revision {
        return Err(Error::NotFound);
    } else if stored.len() > MOST_STORED_BYTES || stored.contains('\0') {
        return Err(Error::invalid("progress", Problem::TooLong(MOST_STORED_BYTES)));
    }
    let mut tx = app.db.write_beside(&[&player.name()]).await?;
    throttle::spend_in(app, &mut tx, &[Limit::new(&format!("turn {}", player.name()), 10_000, HOUR)]).await?;
    if games::find(&mut tx, &saved.id).await?.is_none() {
        games::add(&mut tx, &saved).await?;
        games::add_turn(
            &mut tx,
            &saved.id,
            &SavedTurn { number: 0, passage: Passage::default(), state: String::new() },
            0,
            now(),
        )
        .await?;
    }
    games::replace_state(&mut tx, &saved.id, stored, now()).await?;
    tx.commit().await
}

async fn open(app: &App, player: &Player<'_>, game: TwineGame<'_>) -> Result<(Opened, String)> {
    let opened = match game {
        TwineGame::Saved(id) => Opened::load(&mut app.db.read().await?, player, id).await?,
        TwineGame::New { story, prefer, dice } => Opened::unsaved(app, player, story, prefer, dice).await?,
    };
    let hash = opened.outline.twine.as_ref().ok_or(WrongState::NotInteractive)?.text_hash.clone();
    scripts::require_twine_allowed(app).await?;
    Ok((opened, hash))
}
