use std::sync::{Arc, Mutex, PoisonError};

use axum::body::Bytes;
use axum::extract::multipart::MultipartError;
use axum::extract::{FromRequest, Multipart, Request};
use axum::http::header::CONTENT_TYPE;
use futures_util::TryStreamExt;
use serde::{Deserialize, Serialize};

use crate::domain::{Error, Problem, Result, text};
use crate::http::{UploadSlot, allow_a_file, allow_an_import, body_refusal, file_refusal, receive};
use crate::service::item::LargeExport;
use crate::ui::fields::Fields;
use crate::ui::visit::Visit;

const MOST_FIELDS: usize = 20_000;
/// This limits the text fields that come with a file.
const MOST_TYPED_BYTES: usize = 2 << 20;

#[derive(Clone, Serialize, Deserialize)]
pub struct File {
    pub name: String,
    #[serde(skip)]
    pub bytes: Bytes,
    #[serde(skip)]
    large: Arc<Mutex<Option<LargeExport>>>,
    #[serde(skip)]
    _slot: Option<Arc<UploadSlot>>,
}

impl File {
    /// Takes one of the site's own exports that was too large for `bytes`. Only an import is given one.
    pub fn take_large(&self) -> Option<LargeExport> {
        self.large.lock().unwrap_or_else(PoisonError::into_inner).take()
    }
}

impl std::fmt::Debug for File {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str(&self.name)
    }
}

impl<S: Send + Sync> FromRequest<S> for Fields {
    type Rejection = Error;

    async fn from_request(request: Request, state: &S) -> Result<Self> {
        let body = Bytes::from_request(request, state).await.map_err(body_refusal)?;
        text::at_most("body", body.iter().filter(|&&byte| byte == b'&').count(), MOST_FIELDS)?;
        Ok(Self::parse(&body))
    }
}

/// What was read before a failure stays in `fields`, to be handed back.
pub async fn read(visit: &Visit, mut request: Request, fields: &mut Fields) -> Result<Option<File>> {
    if !request.headers().get(CONTENT_TYPE).is_some_and(|kind| kind.as_bytes().starts_with(b"multipart/")) {
        *fields = Fields::from_request(request, &()).await?;
        return Ok(None);
    }
    // Nobody without an account can make the server hold a file.
    let allow = if visit.path.contains("/import") { allow_an_import } else { allow_a_file };
    let mut slot = visit.viewer().map(|actor| allow(&mut request, actor)).transpose()?;
    let refusal = |error: MultipartError| match error.status() == Error::TooLarge.status() {
        true => file_refusal(Error::TooLarge),
        false => Error::invalid("file", Problem::CutOff),
    };
    let mut parts = Multipart::from_request(request, &())
        .await
        .map_err(|rejection| Error::invalid("file", Problem::Malformed(rejection.body_text())))?;
    let (mut file, mut typed) = (None, 0);
    while let Some(mut part) = parts.next_field().await.map_err(refusal)? {
        text::at_most("body", fields.0.len(), MOST_FIELDS)?;
        match (part.name().unwrap_or_default().to_owned(), part.file_name().map(str::to_owned)) {
            // A file field that was left empty is sent without a name.
            (_, Some(name)) if name.is_empty() => {}
            (_, Some(name)) => {
                visit.actor()?;
                let slot = slot.take().ok_or(Error::invalid("file", Problem::TooMany(1)))?;
                let (bytes, large) = receive(&name, part.map_err(refusal)).await?;
                file = Some(File {
                    name,
                    bytes: bytes.into(),
                    large: Arc::new(large.into()),
                    _slot: Some(slot.into()),
                });
            }
            (field, None) => {
                let mut bytes = Vec::new();
                while let Some(chunk) = part.chunk().await.map_err(refusal)? {
                    typed += chunk.len();
                    text::at_most("body", typed, MOST_TYPED_BYTES)?;
                    bytes.extend(chunk);
                }
                fields.0.push((field, String::from_utf8_lossy(&bytes).replace("\r\n", "\n")));
            }
        }
    }
    Ok(file)
}
