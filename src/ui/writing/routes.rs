use axum::routing::{get, post};

use super::write::requests;
use super::{atlas, calendar, history, new_event, picture, releases, restore, script, templates, wizard};
use crate::http::Routes;

pub fn routes(routes: Routes) -> Routes {
    let routes = routes
        .get("/new/{type}", wizard::show_new)
        .get("/items/{id}/edit/{step}", wizard::show)
        .add("/items/{id}/try", post(script::try_script))
        .get("/items/{id}/chapters", releases::show)
        .get("/items/{id}/pictures", script::pictures::show)
        .get("/items/{id}/twine", script::twine::show)
        .get("/items/{id}/atlas", atlas::show)
        .get("/items/{id}/calendar", calendar::show)
        .get("/items/{id}/templates", templates::show)
        .get("/items/{id}/new-event", new_event::show)
        .add("/items/{id}/autosave", post(requests::autosave))
        .add("/items/{id}/room", post(requests::room))
        .add("/items/{id}/book", get(requests::book).post(requests::rewrite_book))
        .get("/items/{id}/goals", requests::goals)
        .get("/items/{id}/mentions", requests::suggest)
        .get("/items/{id}/cover", picture::show)
        .get("/items/{id}/history", history::show)
        .get("/items/{id}/history/{number}", restore::show);
    routes.released(include_str!("released.txt"))
}
