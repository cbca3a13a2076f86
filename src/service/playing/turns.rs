//! Moves in a game. A move that names an earlier turn does nothing, so a double click makes one choice.

use super::Player;
use super::game::{Opened, held};
use crate::content::ink::Task;
use crate::domain::{Error, ItemId, Prefer, Problem, Result, WrongState};
use crate::service::throttle::{self, Limit};
use crate::service::{App, HOUR, now};
use crate::store::games::{self, SavedTurn};
use crate::store::{Conn, Tx};

const MOST_TURNS: i64 = 2_000;
const UNDOABLE: i64 = 100;

/// Returns the game's id. The same `dice` give the same game, so a new game needs fresh ones.
pub async fn start(
    app: &App,
    player: &Player<'_>,
    story: &ItemId,
    prefer: Prefer,
    dice: &str,
) -> Result<String> {
    let (Opened { saved, .. }, turn) = Opened::begin(app, player, story, prefer, dice).await?;
    let mut tx = app.db.write_beside(&[&player.name()]).await?;
    if games::find(&mut tx, &saved.id).await?.is_none() {
        games::add(&mut tx, &saved).await?;
        store(app, &mut tx, player, &saved.id, &turn).await?;
    }
    tx.commit().await?;
    Ok(saved.id)
}

/// Both turns are run before anything is written, so that no script runs while a form's command holds the write lock.
pub(crate) async fn start_by_choosing(
    app: &App,
    player: &Player<'_>,
    story: &ItemId,
    prefer: Prefer,
    dice: &str,
    choice: i64,
) -> Result<()> {
    let (opened, first) = Opened::begin(app, player, story, prefer, dice).await?;
    let next = turn_after(app, player, &opened, &first, choice).await?;
    let id = &opened.saved.id;
    let mut tx = app.db.write_beside(&[&player.name()]).await?;
    if games::find(&mut tx, id).await?.is_none() {
        games::add(&mut tx, &opened.saved).await?;
        store(app, &mut tx, player, id, &first).await?;
    }
    if last_turn(&mut tx, id).await?.number == first.number {
        store(app, &mut tx, player, id, &next).await?;
    }
    tx.commit().await
}

pub async fn choose(
    app: &App,
    player: &Player<'_>,
    id: &str,
    choice: i64,
    on_turn: Option<i64>,
) -> Result<()> {
    let mut conn = app.db.read().await?;
    let (opened, last) = (Opened::load(&mut conn, player, id).await?, last_turn(&mut conn, id).await?);
    drop(conn);
    if on_turn.is_some_and(|turn| turn != last.number) {
        return Ok(());
    }
    let next = turn_after(app, player, &opened, &last, choice).await?;
    let mut tx = app.db.write_beside(&[&player.name()]).await?;
    if last_turn(&mut tx, id).await? == last {
        store(app, &mut tx, player, id, &next).await?;
    }
    tx.commit().await
}

pub async fn undo(app: &App, player: &Player<'_>, id: &str, on_turn: Option<i64>) -> Result<()> {
    let mut tx = app.db.write_beside(&[&player.name()]).await?;
    Opened::load(&mut tx, player, id).await?;
    match games::last_turns(&mut tx, id, 2).await?.as_slice() {
        [last, ..] if on_turn.is_some_and(|turn| turn != last.number) => {}
        [last, before] if !before.state.is_empty() => games::remove_turn(&mut tx, id, last.number).await?,
        _ => return Err(WrongState::NothingToUndo.into()),
    }
    tx.commit().await
}

/// A player can always give up their own game, whatever has become of the story.
pub async fn discard(app: &App, player: &Player<'_>, id: &str) -> Result<()> {
    let mut tx = app.db.write_beside(&[&player.name()]).await?;
    held(&mut tx, player, id).await?;
    games::remove(&mut tx, id).await?;
    tx.commit().await
}

async fn turn_after(
    app: &App,
    player: &Player<'_>,
    opened: &Opened,
    last: &SavedTurn,
    choice: i64,
) -> Result<SavedTurn> {
    let offered = last.passage.choices.len();
    if offered == 0 {
        return Err(WrongState::GameOver.into());
    } else if last.number >= MOST_TURNS {
        return Err(WrongState::GameTooLong.into());
    }
    let choice = usize::try_from(choice)
        .ok()
        .filter(|&choice| choice < offered)
        .ok_or(Error::invalid("choice", Problem::OutOfRange(0, offered as i64 - 1)))?;
    opened.run(app, player, last.number + 1, Task::Choose { state: last.state.clone(), choice }).await
}

async fn last_turn(conn: &mut Conn, id: &str) -> Result<SavedTurn> {
    games::last_turns(conn, id, 1).await?.pop().ok_or(Error::NotFound)
}

async fn store(app: &App, tx: &mut Tx, player: &Player<'_>, id: &str, turn: &SavedTurn) -> Result<()> {
    // The limit is high enough for a classroom of visitors behind one IP address.
    throttle::spend_in(app, tx, &[Limit::new(&format!("turn {}", player.name()), 10_000, HOUR)]).await?;
    games::add_turn(tx, id, turn, UNDOABLE, now()).await
}
