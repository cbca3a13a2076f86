//! Every page and server function, by address.

use axum::extract::Request;
use axum::routing::{get, post};

use super::{account, admin, classes, errors, library, live, reading, review, sharing, writing};
use crate::http::Routes;

pub fn routes() -> Routes {
    let own =
        Routes::default().add("/unauthorized", get(errors::unauthorized)).add("/live", get(live::stream));
    let areas = [
        reading::routes,
        classes::routes,
        sharing::routes,
        account::routes,
        review::routes,
        writing::routes,
        library::routes,
        admin::routes,
    ];
    let pages = areas.into_iter().fold(own, |routes, add| add(routes));
    let call = |request: Request| leptos_axum::handle_server_fns(request);
    leptos::server_fn::axum::server_fn_paths().fold(pages, |routes, (path, _)| routes.add(path, post(call)))
}
