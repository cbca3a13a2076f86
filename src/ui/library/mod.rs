//! A writer's own work, and their quotas.

mod bulk;
mod confirm;
mod create;
mod dashboard;
mod import;
mod rows;
mod shelves;

use axum::routing::get;

use crate::http::Routes;

pub fn routes(routes: Routes) -> Routes {
    routes
        .released(include_str!("released.txt"))
        .get("/library", shelves::show)
        .get("/dashboard/writer", dashboard::show)
        .get("/items/{id}/do/{action}", confirm::show)
        .add("/import", get(import::show).post(import::send))
}
