//! Requests whose body is a file.

use std::sync::{Mutex, PoisonError};

use axum::extract::{DefaultBodyLimit, Request};
use axum::http::header::CONTENT_LENGTH;

use axum::body::Bytes;
use futures_util::{Stream, StreamExt, stream};
use tokio::io::{AsyncSeekExt, AsyncWriteExt};
use tokio::sync::Semaphore;

use crate::content::exchange;
use crate::content::exchange::large::{self, Export};
use crate::domain::{Actor, Error, FileProblemKind, UserId};
use crate::service::item::LargeExport;

/// Each upload stays in memory until it has been handled.
const MOST_AT_ONCE: usize = 32;
const MOST_FOR_ONE_PERSON: usize = 3;

static LARGE: Semaphore = Semaphore::const_new(2);
static UPLOADERS: Mutex<Vec<UserId>> = Mutex::new(Vec::new());

/// A slot counts as an upload until it is dropped.
pub struct UploadSlot(UserId);

impl Drop for UploadSlot {
    fn drop(&mut self) {
        let mut uploaders = UPLOADERS.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(index) = uploaders.iter().position(|user| *user == self.0) {
            uploaders.swap_remove(index);
        }
    }
}

/// Raises the limit on this request's body. A request that declares a still larger body is refused unread.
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

/// Works like [`allow_a_file`], but leaves it to [`receive`] to limit the body.
pub fn allow_an_import(request: &mut Request, actor: &Actor) -> Result<UploadSlot, Error> {
    request.headers_mut().remove(CONTENT_LENGTH);
    let slot = allow_a_file(request, actor)?;
    DefaultBodyLimit::disable().apply(request);
    Ok(slot)
}

/// Reads a file's bytes. Only the site's own exports may exceed the usual limit, and those go to a temporary file.
pub async fn receive(
    name: &str,
    chunks: impl Stream<Item = Result<Bytes, Error>>,
) -> Result<(Vec<u8>, Option<LargeExport>), Error> {
    let (mut chunks, mut bytes) = (std::pin::pin!(chunks), Vec::new());
    while bytes.len() <= exchange::MOST_BYTES {
        let Some(chunk) = chunks.next().await else { return Ok((bytes, None)) };
        bytes.extend(chunk?);
    }
    let kind = Export::beginning_with(name, &bytes).ok_or(file_refusal(Error::TooLarge))?;
    let turn = LARGE.try_acquire().map_err(|_| Error::RateLimited { retry_after_secs: 60 })?;
    let unwritable = |error: std::io::Error| {
        tracing::error!(%error, "cannot hold an upload in a temporary file");
        Error::DiskFull
    };
    let (mut file, mut length) = (tokio::fs::File::from(tempfile::tempfile().map_err(unwritable)?), 0);
    let mut chunks = stream::iter([Ok(bytes.into())]).chain(chunks);
    while let Some(chunk) = chunks.next().await.transpose()? {
        length += chunk.len() as u64;
        if length <= large::MOST_BYTES {
            file.write_all(&chunk).await.map_err(unwritable)?;
        } else if kind != Export::Account {
            return Err(FileProblemKind::TooLarge.at("", large::MOST_BYTES >> 20).into());
        }
    }
    file.rewind().await.map_err(unwritable)?;
    Ok((Vec::new(), Some(LargeExport { kind, file: file.into_std().await, turn })))
}

/// Turns `Error::TooLarge` into an error that names the limit.
pub fn file_refusal(error: Error) -> Error {
    if error == Error::TooLarge {
        FileProblemKind::TooLarge.at("", exchange::MOST_BYTES >> 20).into()
    } else {
        error
    }
}
