//! Who has a chapter open, and what they have typed since its last revision.

use serde::{Deserialize, Serialize};

use super::sql::{Sql, json};
use super::{Conn, Tx};
use crate::content::pending::Pending;
use crate::domain::{ItemId, Millis, Result, UserId};

/// An open editor contacts the server every 20 seconds.
const PRESENT_FOR: Millis = 50_000;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Room {
    /// These two are the hash of the stored text that `pending` changes, and a revision that had that text.
    pub saved: String,
    pub revision: i64,
    pub pending: Pending,
    pub settled_at: Millis,
    pub seats: Vec<Seat>,
}

/// A caret is a paragraph or a line, and a position in it. Only the browser's editors interpret it.
pub type Caret = [u32; 2];

/// A seat stands for one browser tab.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Seat {
    pub id: String,
    pub user: UserId,
    pub name: String,
    pub caret: Option<Caret>,
    pub seen_at: Millis,
    pub has_left: bool,
    /// This names the last exchange that changed the text, so that one sent twice counts once.
    pub last_change: String,
}

impl Room {
    pub fn present(&self, now: Millis) -> impl Iterator<Item = &Seat> {
        self.seats.iter().filter(move |seat| !seat.has_left && now - seat.seen_at < PRESENT_FOR)
    }
}

pub async fn find(conn: &mut Conn, item: &ItemId, name: &str) -> Result<Room> {
    let sql = Sql::new("SELECT state FROM rooms WHERE item_id = ? AND name = ?").bind(item).bind(name);
    Ok(sql.first(conn, |row| row.json()).await?.unwrap_or_default())
}

pub async fn put(tx: &mut Tx, item: &ItemId, name: &str, room: &Room, now: Millis) -> Result<()> {
    Sql::new(
        "INSERT INTO rooms (item_id, name, state, has_pending, touched_at) VALUES (?, ?, ?, ?, ?)
         ON CONFLICT (item_id, name) DO UPDATE
         SET state = excluded.state, has_pending = excluded.has_pending, touched_at = excluded.touched_at",
    )
    .bind(item)
    .bind(name)
    .bind(json(room)?)
    .bind(i64::from(!room.pending.is_empty()))
    .bind(now)
    .run(tx)
    .await
    .map(drop)
}

/// Returns the rooms that have text which no revision has, and were last used at or before `before`.
pub async fn unsettled(
    conn: &mut Conn,
    item: Option<&ItemId>,
    before: Millis,
) -> Result<Vec<(ItemId, String)>> {
    Sql::new("SELECT item_id, name FROM rooms WHERE has_pending = 1 AND touched_at <= ?")
        .bind(before)
        .when("AND item_id = ?", item)
        .all(conn, |row| Ok((row.take()?, row.take()?)))
        .await
}

pub async fn remove_idle(tx: &mut Tx, before: Millis) -> Result<()> {
    Sql::new("DELETE FROM rooms WHERE has_pending = 0 AND touched_at < ?")
        .bind(before)
        .run(tx)
        .await
        .map(drop)
}
