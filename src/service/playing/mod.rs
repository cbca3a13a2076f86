//! Games, and a reader's progress. Scripts run on the server; a player gets only what they have played.

mod game;
mod progress;
mod turns;
mod twine;

use std::net::IpAddr;

pub use game::{Game, current, opening, show, transcript};
pub use progress::{
    Progress, bring_along, forget_idle, keep_place, place_in, reading_list, set_listed, under_way,
};
pub(crate) use turns::start_by_choosing;
pub use turns::{choose, discard, start, undo};
pub use twine::{MOST_STORED_BYTES, TwineGame, keep_twine_progress, twine_file, twine_revision};

use super::DAY;
use crate::content::secret;
use crate::domain::{Actor, Millis};
use crate::store::games::Holder;
pub use crate::store::places::Place;

/// A visitor's game is kept for this long after its last turn.
pub const VISITORS_KEPT_FOR: Millis = 180 * DAY;

pub struct Player<'a> {
    pub actor: Option<&'a Actor>,
    /// This is a visitor's cookie.
    pub browser: Option<&'a str>,
    pub client: IpAddr,
}

impl Player<'_> {
    fn holder(&self) -> Holder {
        match (self.actor, self.browser) {
            (Some(actor), _) => Holder::Account(actor.id.clone()),
            (None, Some(cookie)) => Holder::Browser(secret::digest(cookie)),
            (None, None) => Holder::Bearer,
        }
    }

    /// Returns the key for limits. A visitor's is their IP address, since they can make any number of cookies.
    fn name(&self) -> String {
        self.actor.map_or_else(|| self.client.to_string(), |actor| actor.id.0.clone())
    }
}
