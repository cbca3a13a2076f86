//! Reading what a form has posted.

use axum::body::Bytes;
use axum::extract::multipart::MultipartError;
use axum::extract::{FromRequest, Multipart, Request};
use futures_util::TryStreamExt;

use super::fields::Fields;
use super::visit::Visit;
use crate::domain::{Error, Problem, Result, text};
use crate::http::{UploadSlot, allow_a_file, allow_an_import, body_refusal, file_refusal, receive};
use crate::service::item::LargeExport;

const MOST_FIELDS: usize = 20_000;
/// Beside a file.
const MOST_TYPED_BYTES: usize = 2 << 20;

impl<S: Send + Sync> FromRequest<S> for Fields {
    type Rejection = Error;

    async fn from_request(request: Request, state: &S) -> Result<Self> {
        let body = Bytes::from_request(request, state).await.map_err(body_refusal)?;
        text::at_most("body", body.iter().filter(|&&byte| byte == b'&').count(), MOST_FIELDS)?;
        Ok(Self::parse(&body))
    }
}

/// A posted form that holds one file.
#[derive(Default)]
pub struct Upload {
    pub fields: Fields,
    pub file: Option<File>,
}

pub struct File {
    pub name: String,
    pub bytes: Vec<u8>,
    pub large: Option<LargeExport>,
    _slot: UploadSlot,
}

impl Upload {
    /// Nobody without an account can make the server hold a file.
    pub async fn read(visit: &Visit, mut request: Request) -> Result<Self> {
        Self::read_in(allow_a_file(&mut request, visit.actor()?)?, request).await
    }

    pub async fn read_import(visit: &Visit, mut request: Request) -> Result<Self> {
        Self::read_in(allow_an_import(&mut request, visit.actor()?)?, request).await
    }

    async fn read_in(slot: UploadSlot, request: Request) -> Result<Self> {
        let malformed = |cause: String| Error::invalid("file", Problem::Malformed(cause));
        let refusal = |error: MultipartError| {
            if error.status() == Error::TooLarge.status() {
                file_refusal(Error::TooLarge)
            } else {
                malformed(error.body_text())
            }
        };
        let mut parts = Multipart::from_request(request, &())
            .await
            .map_err(|rejection| malformed(rejection.body_text()))?;
        let (mut upload, mut slot) = (Self::default(), Some(slot));
        let mut typed = 0;
        while let Some(mut part) = parts.next_field().await.map_err(refusal)? {
            text::at_most("body", upload.fields.0.len(), MOST_FIELDS)?;
            match (part.name().unwrap_or_default().to_owned(), part.file_name().map(str::to_owned)) {
                // A file field that was left empty is sent without a name.
                (_, Some(name)) if name.is_empty() => {}
                (_, Some(name)) => {
                    let _slot = slot.take().ok_or(Error::invalid("file", Problem::TooMany(1)))?;
                    let (bytes, large) = receive(&name, part.map_err(refusal)).await?;
                    upload.file = Some(File { name, bytes, large, _slot });
                }
                (field, None) => {
                    let mut bytes = Vec::new();
                    while let Some(chunk) = part.chunk().await.map_err(refusal)? {
                        typed += chunk.len();
                        text::at_most("body", typed, MOST_TYPED_BYTES)?;
                        bytes.extend(chunk);
                    }
                    upload.fields.0.push((field, String::from_utf8_lossy(&bytes).replace("\r\n", "\n")));
                }
            }
        }
        Ok(upload)
    }

    pub fn required_file(self) -> Result<File> {
        self.file.ok_or(Error::invalid("file", Problem::Required))
    }
}
