//! A cache of public pages as visitors get them, whole and already compressed.

use axum::body::{Body, Bytes, to_bytes};
use axum::extract::{Request, State};
use axum::http::header::{ACCEPT_ENCODING, ACCEPT_LANGUAGE, CONTENT_SECURITY_POLICY, COOKIE};
use axum::http::{HeaderMap, Method, StatusCode};
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};

use super::observe::Route;
use crate::domain::Error;
use crate::http::ForVisitors;
use crate::service::App;
use crate::service::readership::Read;
use crate::store::subjects;

const LARGEST: usize = 1 << 20;
const SECTIONS: [&str; 4] = ["/worlds/", "/stories/", "/entities/", "/authors/"];
/// Any other cookie of this site's makes a page personal, so that it is not cached.
const HARMLESS_COOKIES: [&str; 4] =
    ["lorehall_theme=", "lorehall_language=", "lorehall_places=", "lorehall_reading="];

pub async fn serve(State(app): State<App>, request: Request, next: Next) -> Response {
    let Some(key) = key_of(&request).filter(|_| app.uses_caches) else { return next.run(request).await };
    let Ok(public) = app.public().await else { return next.run(request).await };
    if let Some((headers, body, read)) = public.recall::<(HeaderMap, Bytes, Option<Read>)>(&key) {
        read.inspect(|read| read.count(&app));
        let mut response = Response::new(Body::from(body));
        *response.headers_mut() = headers;
        response.extensions_mut().insert(Route::Cached);
        return response;
    }
    let (response, relied_on) = subjects::watch(next.run(request)).await;
    // A nonce must never be sent twice.
    let has_nonce = response
        .headers()
        .get(CONTENT_SECURITY_POLICY)
        .is_some_and(|policy| policy.to_str().is_ok_and(|policy| policy.contains("nonce")));
    if response.status() != StatusCode::OK
        || has_nonce
        || response.extensions().get::<ForVisitors>().is_none()
    {
        return response;
    }
    let (parts, body) = response.into_parts();
    let Ok(body) = to_bytes(body, usize::MAX).await else { return Error::Internal.into_response() };
    if body.len() <= LARGEST {
        public.keep_until_changed(
            relied_on,
            key,
            (parts.headers.clone(), Bytes::copy_from_slice(&body), parts.extensions.get::<Read>().cloned()),
            body.len() + 1_000,
        );
    }
    Response::from_parts(parts, body.into())
}

/// Returns a cache key of everything that the page depends on, or `None` for a request that is not cached.
fn key_of(request: &Request) -> Option<String> {
    let (path, headers) = (request.uri().path(), request.headers());
    let is_public = matches!(path, "/" | "/feed.xml" | "/sitemap.xml")
        || SECTIONS.iter().any(|section| path.starts_with(section));
    if request.method() != Method::GET
        || !is_public
        || path.ends_with("/play")
        || path.ends_with("/transcript")
    {
        return None;
    }
    let mut key = format!("page {}", request.uri());
    for name in [ACCEPT_LANGUAGE, ACCEPT_ENCODING] {
        key.extend(["\n", headers.get(name).map_or(Ok(""), |value| value.to_str()).ok()?]);
    }
    for line in headers.get_all(COOKIE) {
        for cookie in
            line.to_str().ok()?.split(';').map(str::trim).filter(|cookie| cookie.contains("lorehall"))
        {
            let name = HARMLESS_COOKIES.into_iter().find(|name| cookie.starts_with(name))?;
            if !matches!(name, "lorehall_places=" | "lorehall_reading=") || path.starts_with("/stories/") {
                key.extend(["\n", cookie]);
            }
        }
    }
    Some(key)
}
