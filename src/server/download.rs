use axum::http::header::{CONTENT_DISPOSITION, CONTENT_TYPE, ETAG, IF_NONE_MATCH};
use axum::http::{HeaderMap, StatusCode};
use axum::response::{IntoResponse, Response};

use crate::service::images::Image;

/// An answer that is a file.
pub struct Download(Response);

impl Download {
    /// A browser may keep it, but asks again before each use, so it goes with its item's access.
    pub fn image((image, bytes): (Image, Vec<u8>), request: &HeaderMap) -> Self {
        let tag = format!("\"{}-{}\"", image.id, bytes.len());
        if request.get(IF_NONE_MATCH).is_some_and(|held| *held == tag) {
            return Self(StatusCode::NOT_MODIFIED.into_response());
        }
        Self(
            (
                [(CONTENT_TYPE, image.media_type), (ETAG, tag), (CONTENT_DISPOSITION, "inline".to_owned())],
                bytes,
            )
                .into_response(),
        )
    }
}

impl IntoResponse for Download {
    fn into_response(self) -> Response {
        self.0
    }
}
