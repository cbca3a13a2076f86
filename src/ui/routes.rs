use std::sync::LazyLock;

use axum::extract::{Request, State};
use axum::middleware::from_fn;
use axum::response::{IntoResponse, Response};
use axum::{Extension, Router};
use tower::ServiceExt;

use super::{
    account, admin, classes, command, errors, identify, library, live, reading, review, sharing, writing,
};
use crate::http::Routes;

pub fn routes() -> Routes {
    let own = Routes::default().get("/unauthorized", errors::unauthorized).get("/live", live::stream);
    let areas = [
        reading::routes,
        classes::routes,
        sharing::routes,
        account::routes,
        review::routes,
        writing::routes,
        library::routes,
        admin::routes,
        command::add_routes,
    ];
    areas.into_iter().fold(own, |routes, add| add(routes))
}

/// Answers a request that the server makes of itself, which carries its `App`.
pub(super) async fn draw(request: Request) -> Response {
    static PAGES: LazyLock<Router> = LazyLock::new(|| {
        routes().router.layer(from_fn(|Extension(app), request, next| identify(State(app), request, next)))
    });
    let response = PAGES.clone().oneshot(request).await.into_response();
    // A form may name any address as its page, including a stream or a download.
    let kind = response.headers().get("content-type");
    if kind.is_some_and(|kind| kind.as_bytes().starts_with(b"text/html")) {
        response
    } else {
        crate::domain::Error::NotFound.into_response()
    }
}
