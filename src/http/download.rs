use axum::body::Body;
use axum::http::header::{
    CACHE_CONTROL, CONTENT_DISPOSITION, CONTENT_LENGTH, CONTENT_TYPE, ETAG, IF_NONE_MATCH,
};
use axum::http::{HeaderMap, StatusCode};
use axum::response::{IntoResponse, Response};
use tokio_util::io::ReaderStream;

use crate::service::export::{File, Spooled};
use crate::service::images::Image;

/// A download is a response whose body is a file.
pub struct Download(Response);

impl Download {
    /// A browser may cache the image but must revalidate before each use, so losing access to the item hides it too.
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
        Self::attachment(&file.name, file.media_type, file.bytes.into())
    }
}

impl From<Spooled> for Download {
    fn from(spooled: Spooled) -> Self {
        let body = Body::from_stream(ReaderStream::with_capacity(spooled.file, 64 << 10));
        let Self(response) = Self::attachment(&spooled.name, spooled.media_type, body);
        Self(([(CONTENT_LENGTH, spooled.length)], response).into_response())
    }
}

impl Download {
    fn attachment(name: &str, media_type: &str, body: Body) -> Self {
        let plain = name.replace(
            |character: char| !character.is_ascii_alphanumeric() && !" .-_".contains(character),
            "_",
        );
        let encoded =
            form_urlencoded::byte_serialize(name.as_bytes()).collect::<String>().replace('+', "%20");
        let disposition = format!("attachment; filename=\"{plain}\"; filename*=UTF-8''{encoded}");
        Self(
            ([(CONTENT_TYPE, media_type.to_owned()), (CONTENT_DISPOSITION, disposition)], body)
                .into_response(),
        )
    }
}

impl IntoResponse for Download {
    fn into_response(self) -> Response {
        self.0
    }
}
