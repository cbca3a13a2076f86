//! Saved games, a row for each turn.

use super::sql::{Row, Sql, columns, json};
use super::{Conn, Tx};
use crate::domain::{Edition, GameText, ItemId, Millis, Named, Passage, Result, UserId};

#[derive(Clone, Debug, PartialEq)]
pub enum Holder {
    Account(UserId),
    /// The string is a digest of the browser's cookie.
    Browser(String),
    /// The game belongs to whoever has its id.
    Bearer,
}

#[derive(Clone, Debug)]
pub struct SavedGame {
    pub id: String,
    pub story_id: ItemId,
    pub revision: i64,
    pub version: i64,
    pub edition: Edition,
    pub holder: Holder,
    pub updated_at: Millis,
}

#[derive(Clone, Debug, PartialEq)]
pub struct SavedTurn {
    pub number: i64,
    pub passage: Passage,
    pub state: String,
}

const GAMES: &str =
    "SELECT id, story_id, revision, version, edition, user_id, browser_hash, updated_at FROM games WHERE";

pub async fn add(tx: &mut Tx, game: &SavedGame) -> Result<()> {
    let (user, browser) = game.holder.columns();
    let row = columns![
        "id" => game.id,
        "story_id" => game.story_id,
        "revision" => game.revision,
        "version" => game.version,
        "edition" => game.edition.name(),
        "user_id" => user,
        "browser_hash" => browser,
        "updated_at" => game.updated_at,
    ];
    Sql::insert("games", row).run(tx).await.map(drop)
}

pub async fn find(conn: &mut Conn, id: &str) -> Result<Option<SavedGame>> {
    Sql::new(GAMES).push("id = ?").bind(id).first(conn, read).await
}

/// Returns the most recently played first.
pub async fn held_by(conn: &mut Conn, holder: &Holder, story: Option<&ItemId>) -> Result<Vec<SavedGame>> {
    let sql = match holder {
        Holder::Account(user) => Sql::new(GAMES).push("user_id = ?").bind(user),
        Holder::Browser(hash) => Sql::new(GAMES).push("browser_hash = ?").bind(hash),
        Holder::Bearer => return Ok(Vec::new()),
    };
    sql.when("AND story_id = ?", story).push("ORDER BY updated_at DESC LIMIT 100").all(conn, read).await
}

pub async fn text_of(conn: &mut Conn, game: &SavedGame) -> Result<GameText> {
    let world_is_public: Vec<Option<bool>> = Sql::new(
        "SELECT w.is_public FROM versions v LEFT JOIN items w ON w.id = v.world_id
         WHERE v.item_id = ? AND v.revision = ? AND v.status = 'PUBLISHED' AND v.taken_down = 0",
    )
    .bind(&game.story_id)
    .bind(game.revision)
    .values(conn)
    .await?;
    Ok(GameText {
        revision: game.revision,
        is_approved: !world_is_public.is_empty(),
        is_world_public: world_is_public.contains(&Some(true)),
    })
}

/// Returns the latest first.
pub async fn last_turns(conn: &mut Conn, game: &str, count: i64) -> Result<Vec<SavedTurn>> {
    Sql::new("SELECT number, passage, state FROM turns WHERE game_id = ? ORDER BY number DESC LIMIT ?")
        .bind(game)
        .bind(count)
        .all(conn, |row| Ok(SavedTurn { number: row.take()?, passage: row.json()?, state: row.take()? }))
        .await
}

pub async fn passages(conn: &mut Conn, game: &str) -> Result<Vec<Passage>> {
    Sql::new("SELECT passage FROM turns WHERE game_id = ? ORDER BY number")
        .bind(game)
        .all(conn, Row::json)
        .await
}

/// Only the states of the last `undoable` turns before this one are kept.
pub async fn add_turn(tx: &mut Tx, game: &str, turn: &SavedTurn, undoable: i64, at: Millis) -> Result<()> {
    let row = columns!["game_id" => game, "number" => turn.number, "passage" => json(&turn.passage)?, "state" => turn.state];
    Sql::insert("turns", row).run(tx).await?;
    if turn.number > undoable {
        Sql::new("UPDATE turns SET state = '' WHERE game_id = ? AND number = ?")
            .bind(game)
            .bind(turn.number - undoable - 1)
            .run(tx)
            .await?;
    }
    Sql::new("UPDATE games SET updated_at = ? WHERE id = ?").bind(at).bind(game).run(tx).await.map(drop)
}

/// A Twine game has one turn, whose state is whatever its engine has stored.
pub async fn replace_state(tx: &mut Tx, game: &str, state: &str, at: Millis) -> Result<()> {
    Sql::new("UPDATE turns SET state = ? WHERE game_id = ?").bind(state).bind(game).run(tx).await?;
    Sql::new("UPDATE games SET updated_at = ? WHERE id = ?").bind(at).bind(game).run(tx).await.map(drop)
}

pub async fn remove_turn(tx: &mut Tx, game: &str, number: i64) -> Result<()> {
    Sql::new("DELETE FROM turns WHERE game_id = ? AND number = ?")
        .bind(game)
        .bind(number)
        .run(tx)
        .await
        .map(drop)
}

pub async fn remove(tx: &mut Tx, id: &str) -> Result<()> {
    Sql::new("DELETE FROM games WHERE id = ?").bind(id).run(tx).await.map(drop)
}

/// Where the account has played the same story as far, its own game stays the latest, and so the one that goes on.
pub async fn hand_to_account(tx: &mut Tx, browser_hash: &str, user: &UserId) -> Result<()> {
    Sql::new(
        "UPDATE games SET updated_at = COALESCE((
           SELECT MAX(own.updated_at) - 1 FROM games own WHERE own.user_id = ? AND own.story_id = games.story_id
             AND (SELECT COUNT(*) FROM turns WHERE game_id = own.id) >= (SELECT COUNT(*) FROM turns WHERE game_id = games.id)
         ), updated_at) WHERE browser_hash = ?",
).bind(user).bind(browser_hash).run(tx).await?;
    Sql::new("UPDATE games SET user_id = ?, browser_hash = NULL WHERE browser_hash = ?")
        .bind(user)
        .bind(browser_hash)
        .run(tx)
        .await
        .map(drop)
}

pub async fn remove_idle_visitors(tx: &mut Tx, since: Millis) -> Result<()> {
    Sql::new("DELETE FROM games WHERE user_id IS NULL AND updated_at < ?").bind(since).run(tx).await.map(drop)
}

impl Holder {
    fn columns(&self) -> (Option<&UserId>, Option<&String>) {
        match self {
            Self::Account(user) => (Some(user), None),
            Self::Browser(hash) => (None, Some(hash)),
            Self::Bearer => (None, None),
        }
    }
}

fn read(row: &mut Row) -> Result<SavedGame> {
    Ok(SavedGame {
        id: row.get("id")?,
        story_id: row.get("story_id")?,
        revision: row.get("revision")?,
        version: row.get("version")?,
        edition: row.get("edition")?,
        holder: match (row.get("user_id")?, row.get("browser_hash")?) {
            (Some(user), _) => Holder::Account(user),
            (_, Some(hash)) => Holder::Browser(hash),
            (None, None) => Holder::Bearer,
        },
        updated_at: row.get("updated_at")?,
    })
}
