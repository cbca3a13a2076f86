use axum::http::header::{CACHE_CONTROL, CONTENT_DISPOSITION, CONTENT_TYPE, ETAG, IF_NONE_MATCH};
use axum::http::{HeaderMap, StatusCode};
use axum::response::{IntoResponse, Response};

use crate::service::export::File;
use crate::service::images::Image;

/// An answer that is a file.
pub struct Download(Response);

impl Download {
    /// A browser may keep it, but asks again before each use, so it goes with its item's access.
    pub fn image((image, bytes): (Image, Vec<u8>), request: &HeaderMap) -> Self {
        let caching = [(CACHE_CONTROL, "private, no-cache")];
        let tag = format!("\"{}-{}\"", image.id, bytes.len());
        if request.get(IF_NONE_MATCH).is_some_and(|held| *held == tag) {
            return Self((StatusCode::NOT_MODIFIED, caching).into_response());
        }
        Self(
            (
                [(CONTENT_TYPE, image.media_type), (ETAG, tag), (CONTENT_DISPOSITION, "inline".to_owned())],
                caching,
                bytes,
            )
                .into_response(),
        )
    }
}

impl From<File> for Download {
    fn from(file: File) -> Self {
        let plain = file.name.replace(
            |character: char| !character.is_ascii_alphanumeric() && !" .-_".contains(character),
            "_",
        );
        let encoded =
            form_urlencoded::byte_serialize(file.name.as_bytes()).collect::<String>().replace('+', "%20");
        let disposition = format!("attachment; filename=\"{plain}\"; filename*=UTF-8''{encoded}");
        Self(
            ([(CONTENT_TYPE, file.media_type.to_owned()), (CONTENT_DISPOSITION, disposition)], file.bytes)
                .into_response(),
        )
    }
}

impl IntoResponse for Download {
    fn into_response(self) -> Response {
        self.0
    }
}
