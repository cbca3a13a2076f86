//! Who is in a room.

use super::open_text::OpenText;
use super::protocol::Exchange;
use crate::domain::{Actor, ItemId, Millis, Result};
use crate::service::now;
use crate::store::rooms::{Room, Seat};
use crate::store::{Tx, writing_progress};

const RENEW_SEAT_AFTER: Millis = 15_000;
/// Those who have left are remembered, in case their last change is sent again.
const MOST_SEATS: usize = 60;

/// Returns whether the room's record of this tab is recent, and matches the exchange.
pub(super) fn is_seated(room: &Room, actor: &Actor, sent: &Exchange) -> bool {
    room.seats.iter().any(|seat| {
        (&seat.id, &seat.user, seat.caret, seat.has_left)
            == (&sent.seat, &actor.id, sent.caret, sent.is_leaving)
            && now() - seat.seen_at < RENEW_SEAT_AFTER
    })
}

/// Seats this tab and stores the room. `has_changed` says that the exchange changed the text.
pub(super) async fn sit_down(
    tx: &mut Tx,
    actor: &Actor,
    id: &ItemId,
    open_text: &mut OpenText,
    sent: &Exchange,
    has_changed: bool,
) -> Result<()> {
    let room = &mut open_text.room;
    let before = room.seats.extract_if(.., |seat| seat.id == sent.seat && seat.user == actor.id).last();
    // A browser that was killed never said that it left. A tab that is still open hears this, and sits down again.
    for own in
        room.seats.iter_mut().filter(|seat| before.is_none() && seat.user == actor.id && !seat.has_left)
    {
        own.has_left = true;
        tx.concerns.typist(&actor.id);
    }
    room.seats.push(Seat {
        id: sent.seat.clone(),
        user: actor.id.clone(),
        name: actor.name.clone(),
        caret: sent.caret,
        seen_at: now(),
        has_left: sent.is_leaving,
        last_change: match has_changed {
            true => sent.id.clone(),
            false => before.map(|seat| seat.last_change).unwrap_or_default(),
        },
    });
    room.seats.drain(..room.seats.len().saturating_sub(MOST_SEATS));
    open_text.store(tx, id, Some(&sent.seat)).await?;
    if !sent.is_leaving || sent.caret.is_some() {
        writing_progress::set_place(tx, &actor.id, id, &sent.chapter, sent.caret).await?;
    }
    Ok(())
}
