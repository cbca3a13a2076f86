//! Requests whose body is a file.

use std::sync::{Mutex, PoisonError};

use axum::extract::{DefaultBodyLimit, Request};
use axum::http::header::CONTENT_LENGTH;

use crate::content::exchange;
use crate::domain::{Actor, Error, FlawKind, UserId};

/// Each is held in memory until it has been dealt with.
const MOST_AT_ONCE: usize = 32;
const MOST_FOR_ONE_PERSON: usize = 3;

static UPLOADERS: Mutex<Vec<UserId>> = Mutex::new(Vec::new());

/// Counts as an upload for as long as it is held.
pub struct UploadSlot(UserId);

impl Drop for UploadSlot {
    fn drop(&mut self) {
        let mut uploaders = UPLOADERS.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(index) = uploaders.iter().position(|user| *user == self.0) {
            uploaders.swap_remove(index);
        }
    }
}

/// Raises the limit on this request's body. One that says it is larger still is refused unread.
pub fn allow_a_file(request: &mut Request, actor: &Actor) -> Result<UploadSlot, Error> {
    let limit = exchange::MOST_BYTES + (64 << 10);
    DefaultBodyLimit::max(limit).apply(request);
    let length =
        request.headers().get(CONTENT_LENGTH).and_then(|length| length.to_str().ok()?.parse::<usize>().ok());
    if length > Some(limit) {
        return Err(file_refusal(Error::TooLarge));
    }
    let mut uploaders = UPLOADERS.lock().unwrap_or_else(PoisonError::into_inner);
    if uploaders.len() >= MOST_AT_ONCE
        || uploaders.iter().filter(|user| **user == actor.id).count() >= MOST_FOR_ONE_PERSON
    {
        return Err(Error::RateLimited { retry_after_secs: 10 });
    }
    uploaders.push(actor.id.clone());
    Ok(UploadSlot(actor.id.clone()))
}

/// Names the limit.
pub fn file_refusal(error: Error) -> Error {
    if error == Error::TooLarge {
        FlawKind::TooLarge.at("", exchange::MOST_BYTES >> 20).into()
    } else {
        error
    }
}
