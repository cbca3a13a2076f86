use axum::Router;
use axum::extract::{DefaultBodyLimit, Request, State};
use axum::http::header::{CACHE_CONTROL, CONTENT_SECURITY_POLICY, REFERRER_POLICY, X_CONTENT_TYPE_OPTIONS};
use axum::http::{HeaderValue, StatusCode};
use axum::middleware::{Next, from_fn, from_fn_with_state, map_response};
use axum::response::{IntoResponse, Response};
use axum::routing::{any, get};
use tower_http::catch_panic::CatchPanicLayer;
use tower_http::compression::CompressionLayer;
use tower_http::csrf::CsrfLayer;
use tower_sessions::cookie::SameSite;
use tower_sessions::cookie::time::Duration;
use tower_sessions::{Expiry, SessionManagerLayer};

use super::assets;
use crate::domain::Error;
use crate::service::App;
use crate::service::account::LOGIN_LIFETIME;
use crate::store::sessions::Sessions;
use crate::{api, mcp, ui};

pub const MAX_BODY_BYTES: usize = 24 * 1024 * 1024;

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
        .layer(sessions(&app));
    Ok(Router::new()
        .route("/healthz", get(health).with_state(app))
        .merge(assets::routes())
        .merge(api)
        .merge(pages)
        .layer(from_fn(finish_writes))
        .layer(map_response(secure))
        .layer(CompressionLayer::new().quality(tower_http::CompressionLevel::Fastest)))
}

/// Every page and API route.
pub fn route_paths() -> Vec<String> {
    [api::routes().paths, ui::routes().paths].concat()
}

fn sessions(app: &App) -> SessionManagerLayer<Sessions> {
    SessionManagerLayer::new(Sessions(app.db.clone()))
        .with_name("lorehall_session")
        .with_same_site(SameSite::Lax)
        .with_secure(app.public_url.starts_with("https:"))
        .with_expiry(Expiry::OnInactivity(Duration::milliseconds(LOGIN_LIFETIME)))
}

async fn health(State(app): State<App>) -> (StatusCode, &'static str) {
    match app.db.ping().await {
        Ok(()) => (StatusCode::OK, "ok\n"),
        Err(_) => (StatusCode::SERVICE_UNAVAILABLE, "the database does not answer\n"),
    }
}

/// A save that has arrived is carried through, even if the writer's connection then drops.
async fn finish_writes(request: Request, next: Next) -> Response {
    if request.method().is_safe() {
        return next.run(request).await;
    }
    tokio::spawn(next.run(request)).await.unwrap_or_else(|_| Error::Internal.into_response())
}

/// Defaults for whatever a handler left unset: nothing is run, framed or kept by a shared cache.
async fn secure(mut response: Response) -> Response {
    for (name, value) in [
        (CONTENT_SECURITY_POLICY, "default-src 'none'; frame-ancestors 'none'"),
        (CACHE_CONTROL, "private, no-cache"),
        (X_CONTENT_TYPE_OPTIONS, "nosniff"),
        (REFERRER_POLICY, "same-origin"),
    ] {
        response.headers_mut().entry(name).or_insert(HeaderValue::from_static(value));
    }
    response
}
