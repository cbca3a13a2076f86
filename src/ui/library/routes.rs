use axum::routing::{get, post};

use super::{bulk, confirm, dashboard, import, shelves};
use crate::http::Routes;

pub fn routes(routes: Routes) -> Routes {
    routes
        .add("/library", get(shelves::show))
        .add("/library/selected", post(bulk::post))
        .add("/dashboard/writer", get(dashboard::show))
        .add("/items/{id}/do/{action}", get(confirm::show).post(confirm::post))
        .add("/import", get(import::show).post(import::send))
}
