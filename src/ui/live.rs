//! The stream that tells an open page to ask again. Its events hold nothing.

use std::convert::Infallible;
use std::time::Duration;

use axum::http::HeaderMap;
use axum::http::header::ACCEPT;
use axum::response::sse::{Event, KeepAlive, Sse};
use futures_util::{StreamExt, stream};

use super::base::*;
use crate::service::live::{LiveEvent, Watch};

/// Proxies close a quiet connection after a minute.
const BEAT_EVERY: Duration = Duration::from_secs(20);

/// The stream opens with `changed`, so a page catches up on whatever it missed.
pub async fn stream(visit: Visit, headers: HeaderMap) -> Result<Response> {
    if !headers.get(ACCEPT).is_some_and(|accepted| accepted.as_bytes().starts_with(b"text/event-stream")) {
        return Err(Error::invalid("Accept", Problem::OneOf("text/event-stream".to_owned())));
    }
    let watch = match &visit.login {
        Some(login) => Some(Watch::begin(&visit.app, login.id.clone()).await?),
        None => None,
    };
    let first = if watch.is_some() { "changed" } else { "signed-out" };
    let later = stream::unfold(watch, |watch| async {
        let mut watch = watch?;
        match watch.next().await {
            LiveEvent::Changed => Some(("changed", Some(watch))),
            LiveEvent::Typed => Some(("typed", Some(watch))),
            LiveEvent::SignedOut => Some(("signed-out", None)),
            LiveEvent::Stopping => None,
        }
    });
    let events = stream::iter([first]).chain(later).map(|name| Ok::<_, Infallible>(event(name)));
    let beats = KeepAlive::new().interval(BEAT_EVERY).event(event("beat"));
    Ok(([("x-accel-buffering", "no")], Sse::new(events).keep_alive(beats)).into_response())
}

/// A browser drops an event that has no data.
fn event(name: &str) -> Event {
    Event::default().event(name).data("-")
}
