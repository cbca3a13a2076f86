use axum::Router;
use axum::extract::{DefaultBodyLimit, Request, State};
use axum::http::header::{
    CACHE_CONTROL, CONTENT_DISPOSITION, CONTENT_SECURITY_POLICY, REFERRER_POLICY, SET_COOKIE,
    STRICT_TRANSPORT_SECURITY, X_CONTENT_TYPE_OPTIONS,
};
use axum::http::{HeaderMap, HeaderValue, StatusCode};
use axum::middleware::{Next, from_fn, from_fn_with_state, map_response};
use axum::response::{IntoResponse, Response};
use axum::routing::{any, get};
use tower_http::catch_panic::CatchPanicLayer;
use tower_http::compression::CompressionLayer;
use tower_http::compression::predicate::{DefaultPredicate, NotForContentType, Predicate};
use tower_http::csrf::CsrfLayer;
use tower_sessions::cookie::SameSite;
use tower_sessions::cookie::time::Duration;
use tower_sessions::{Expiry, Session, SessionManagerLayer};
use tracing::Instrument;

use super::{observe, page_cache};
use crate::domain::{Error, Named};
use crate::http::{MAX_BODY_BYTES, assets};
use crate::service::App;
use crate::service::account::LOGIN_LIFETIME;
use crate::service::jobs::{self, Trouble};
use crate::store::sessions::Sessions;
use crate::{api, mcp, ui};

pub fn router(app: App) -> anyhow::Result<Router> {
    let same_origin = CsrfLayer::new().add_trusted_origin(&*app.public_url)?;
    let guarded = |router: Router| {
        router
            .layer(DefaultBodyLimit::max(MAX_BODY_BYTES))
            .layer(CatchPanicLayer::new())
            .layer(same_origin.clone())
    };
    let not_found = || async { Error::NotFound };
    let api =
        guarded(api::routes().router.route("/mcp", any(mcp::serve)).route("/api/{*unknown}", any(not_found)))
            .layer(from_fn_with_state(app.clone(), api::identify));
    let pages = guarded(ui::routes().router.fallback(not_found))
        .layer(from_fn_with_state(app.clone(), ui::identify))
        .layer(from_fn(note_session_change))
        .layer(sessions(&app))
        .layer(map_response(spare_session_cookie));
    let is_https = app.public_url.starts_with("https:");
    // Compressing a large download as it streams would take minutes instead of a second.
    let is_no_download = |_, _, headers: &HeaderMap, _: &_| {
        !headers.get(CONTENT_DISPOSITION).is_some_and(|value| value.as_bytes().starts_with(b"attachment"))
    };
    let worth_compressing =
        DefaultPredicate::new().and(NotForContentType::const_new("font/")).and(is_no_download);
    let site = Router::new()
        .route("/healthz", get(health).with_state(app.clone()))
        .route("/readyz", get(readiness).with_state(app.clone()))
        .route("/metrics", get(observe::metrics).with_state(app.clone()))
        .merge(assets::routes())
        .merge(api)
        .merge(pages)
        .layer(from_fn(observe::name_route))
        .layer(from_fn(finish_writes))
        .layer(map_response(move |response| secure(response, is_https)))
        .layer(
            CompressionLayer::new()
                .quality(tower_http::CompressionLevel::Fastest)
                .compress_when(worth_compressing),
        );
    // The cache sits outside the site's router, so that a cached page costs no routing.
    Ok(Router::new()
        .fallback_service(site)
        .layer(from_fn_with_state(app, page_cache::serve))
        .layer(from_fn(observe::record)))
}

/// Returns the path of every page and API route.
pub fn route_paths() -> Vec<String> {
    [api::routes().paths, ui::routes().paths].concat()
}

fn sessions(app: &App) -> SessionManagerLayer<Sessions> {
    let is_https = app.public_url.starts_with("https:");
    SessionManagerLayer::new(Sessions(app.db.clone()))
        // The prefix keeps other hosts of the domain from setting the cookie.
        .with_name(if is_https { "__Host-lorehall_session" } else { "lorehall_session" })
        .with_same_site(SameSite::Lax)
        .with_secure(is_https)
        .with_expiry(Expiry::OnInactivity(Duration::milliseconds(LOGIN_LIFETIME)))
}

/// Marks a response that began or ended a session.
#[derive(Clone)]
struct SessionChanged;

async fn note_session_change(session: Session, request: Request, next: Next) -> Response {
    let mut response = next.run(request).await;
    if session.is_modified() {
        response.extensions_mut().insert(SessionChanged);
    }
    response
}

/// The session layer removes any cookie that it does not know. But a request may carry a cookie that was replaced while
/// the request was on its way, and removing that would remove its replacement.
async fn spare_session_cookie(mut response: Response) -> Response {
    if response.extensions().get::<SessionChanged>().is_none() {
        let headers = response.headers_mut();
        let cookies = Vec::from_iter(headers.get_all(SET_COOKIE).iter().cloned());
        headers.remove(SET_COOKIE);
        for cookie in cookies {
            if !cookie.to_str().is_ok_and(|cookie| cookie.contains("lorehall_session=")) {
                headers.append(SET_COOKIE, cookie);
            }
        }
    }
    response
}

async fn health(State(app): State<App>) -> (StatusCode, &'static str) {
    match app.db.ping().await {
        Ok(()) => (StatusCode::OK, "ok\n"),
        Err(_) => (StatusCode::SERVICE_UNAVAILABLE, "the database does not answer\n"),
    }
}

/// A row that is set aside is reported, but fails nothing: every node has it, so a balancer would drop them all.
async fn readiness(State(app): State<App>) -> (StatusCode, String) {
    let (mut status, answer) = health(State(app.clone())).await;
    let mut lines = std::collections::BTreeSet::new();
    for Trouble { job, row, .. } in jobs::troubles(&app) {
        status = if row.is_none() { StatusCode::SERVICE_UNAVAILABLE } else { status };
        lines.insert(format!(
            "{}: {}\n",
            job.name(),
            if row.is_none() { "stuck" } else { "some work is set aside" }
        ));
    }
    (status, if lines.is_empty() { answer.to_owned() } else { String::from_iter(lines) })
}

/// A save that has arrived is carried through, even if the writer's connection then drops.
async fn finish_writes(request: Request, next: Next) -> Response {
    if request.method().is_safe() {
        return next.run(request).await;
    }
    tokio::spawn(next.run(request).in_current_span())
        .await
        .unwrap_or_else(|_| Error::Internal.into_response())
}

/// Sets defaults for the headers that a handler left unset, so that nothing is run, framed or cached.
async fn secure(mut response: Response, is_https: bool) -> Response {
    for (name, value) in [
        (CONTENT_SECURITY_POLICY, "default-src 'none'; base-uri 'none'; frame-ancestors 'none'"),
        (CACHE_CONTROL, "no-store"),
        (X_CONTENT_TYPE_OPTIONS, "nosniff"),
        (REFERRER_POLICY, "same-origin"),
    ] {
        response.headers_mut().entry(name).or_insert(HeaderValue::from_static(value));
    }
    if is_https {
        response.headers_mut().insert(
            STRICT_TRANSPORT_SECURITY,
            HeaderValue::from_static("max-age=31536000; includeSubDomains"),
        );
    }
    response
}
