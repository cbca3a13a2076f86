//! Every page, by address.

mod act;
mod auth;
mod catalog;
mod entity;
mod errors;
mod insider;
mod library;
mod notifications;
mod reader;
mod review;
mod story;
mod theme;
mod wizard;
mod world;

use axum::extract::Request;
use axum::response::IntoResponse;
use axum::routing::{get, post};
pub(super) use errors::explain;

use super::visit::Visit;
use crate::server::Routes;

pub fn routes() -> Routes {
    let pages = Routes::default()
        .add("/", get(catalog::show))
        .add("/worlds/{id}", get(world::show))
        .add("/stories/{id}", get(story::show))
        .add("/stories/{id}/read", get(reader::show))
        .add("/entities/{id}", get(entity::show))
        .add("/login", get(auth::login_page).post(auth::login))
        .add("/register", get(auth::register_page).post(auth::register))
        .add("/setup/{token}", get(auth::setup_page).post(auth::setup))
        .add("/logout", post(auth::logout))
        .add("/unauthorized", get(errors::unauthorized))
        .add("/theme", post(theme::choose))
        .add("/library", get(library::show))
        .add("/notifications", get(notifications::show))
        .add("/notifications/read", post(notifications::mark_read))
        .add("/notifications/dismiss-toast", post(notifications::dismiss_toast))
        .add("/new/{type}", get(wizard::new_page).post(wizard::create))
        .add("/items/{id}/edit/{step}", get(wizard::step_page).post(wizard::submit))
        .add("/items/{id}/do/{action}", get(act::confirm).post(act::perform))
        .add("/admin/submissions", get(review::queue_page))
        .add("/admin/submissions/{id}", get(review::submission_page).post(review::decide));
    leptos::server_fn::axum::server_fn_paths()
        .fold(pages, |routes, (path, _)| routes.add(path, post(server_function)))
}

async fn server_function(visit: Visit, request: Request) -> impl IntoResponse {
    leptos_axum::handle_server_fns_with_context(
        move || leptos::prelude::provide_context(visit.clone()),
        request,
    )
    .await
}
