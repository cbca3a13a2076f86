//! Logs and metrics. Both name a request by its route, never by its URL, which may contain a secret link or a search.

use std::io::IsTerminal;
use std::sync::LazyLock;
use std::time::Instant;

use axum::extract::{MatchedPath, Request, State};
use axum::http::header::{AUTHORIZATION, CONTENT_TYPE, WWW_AUTHENTICATE};
use axum::http::{HeaderMap, HeaderValue, Method, StatusCode};
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};
use prometheus_client::metrics::counter::{ConstCounter, Counter};
use prometheus_client::metrics::family::Family;
use prometheus_client::metrics::gauge::ConstGauge;
use prometheus_client::metrics::histogram::{Histogram, exponential_buckets};
use prometheus_client::registry::Registry;
use tracing::Instrument;
use tracing_subscriber::EnvFilter;

use crate::content::secret;
use crate::service::{App, admin};

static REQUESTS: LazyLock<Family<[(&str, String); 2], Counter>> = LazyLock::new(Family::default);
static DURATIONS: LazyLock<Histogram> = LazyLock::new(|| Histogram::new(exponential_buckets(0.001, 2.5, 10)));

#[derive(Clone, Copy, Debug, PartialEq, clap::ValueEnum)]
pub enum LogFormat {
    Text,
    Json,
}

/// This response extension says what served the request.
#[derive(Clone)]
pub enum Route {
    Cached,
    Matched(MatchedPath),
}

pub fn start_logging(format: LogFormat) {
    let filter = EnvFilter::try_from_default_env().unwrap_or_else(|_| EnvFilter::new("warn,lorehall=info"));
    let log = tracing_subscriber::fmt().with_env_filter(filter).with_writer(std::io::stderr);
    match format {
        LogFormat::Text => log.with_ansi(std::io::stderr().is_terminal()).init(),
        LogFormat::Json => log.json().flatten_event(true).with_span_list(false).init(),
    }
}

pub async fn name_route(route: Option<MatchedPath>, request: Request, next: Next) -> Response {
    let mut response = next.run(request).await;
    if let Some(route) = route {
        response.extensions_mut().insert(Route::Matched(route));
    }
    response
}

/// Writes, refusals and failures are logged. Other reads are logged only at the level `debug`.
pub async fn record(request: Request, next: Next) -> Response {
    let (id, method, start) = (secret::id(), request.method().clone(), Instant::now());
    let span =
        tracing::error_span!("request", id, user = tracing::field::Empty, client = tracing::field::Empty);
    let mut response = next.run(request).instrument(span.clone()).await;
    let route = match response.extensions().get() {
        Some(Route::Matched(path)) => path.as_str(),
        Some(Route::Cached) => "cache",
        None => "none",
    };
    let (status, seconds) = (response.status().as_u16(), start.elapsed().as_secs_f64());
    REQUESTS.get_or_create(&[("route", route.to_owned()), ("status", status.to_string())]).inc();
    DURATIONS.observe(seconds);
    let ms = (seconds * 1000.0).round();
    span.in_scope(|| match status {
        500.. => tracing::error!(%method, route, status, ms, "answered"),
        _ if !matches!(method, Method::GET | Method::HEAD) || matches!(status, 401 | 403 | 429) => {
            tracing::info!(%method, route, status, ms, "answered")
        }
        _ => tracing::debug!(%method, route, status, ms, "answered"),
    });
    response.headers_mut().extend(
        HeaderValue::try_from(id).map(|id| (axum::http::HeaderName::from_static("x-request-id"), id)),
    );
    response
}

/// This page does not exist unless a metrics token is set.
pub async fn metrics(State(app): State<App>, headers: HeaderMap) -> Response {
    let Some(token) = &app.metrics_token else { return StatusCode::NOT_FOUND.into_response() };
    // Digests are compared, so the time taken tells nothing of the token.
    if headers.get(AUTHORIZATION).map(secret::digest) != Some(secret::digest(&format!("Bearer {token}"))) {
        return (StatusCode::UNAUTHORIZED, [(WWW_AUTHENTICATE, "Bearer")]).into_response();
    }
    let mut registry = Registry::with_prefix("lorehall");
    registry.register("requests", "Answers, by route and status", REQUESTS.clone());
    registry.register("request_duration_seconds", "Time until an answer begins", DURATIONS.clone());
    registry.register("database_queries", "Queries run", ConstCounter::new(app.db.queries_run()));
    let backlog = admin::backlog(&app).await;
    registry.register(
        "database_up",
        "Whether the database answers",
        ConstGauge::new(i64::from(backlog.is_ok())),
    );
    if let Ok((mail, submissions)) = backlog {
        registry.register("unsent_mail", "Emails waiting", ConstGauge::new(mail));
        registry.register("open_submissions", "Submissions in review", ConstGauge::new(submissions));
    }
    let mut text = String::new();
    match prometheus_client::encoding::text::encode(&mut text, &registry) {
        Ok(()) => ([(CONTENT_TYPE, "application/openmetrics-text; version=1.0.0; charset=utf-8")], text)
            .into_response(),
        Err(_) => StatusCode::INTERNAL_SERVER_ERROR.into_response(),
    }
}
