use axum::routing::{get, post};

use super::write::requests;
use super::{atlas, calendar, history, new_event, picture, releases, script, templates, wizard};
use crate::http::Routes;

pub fn routes(routes: Routes) -> Routes {
    routes
        .add("/new/{type}", get(wizard::show_new).post(wizard::post_new))
        .add("/items/{id}/edit/{step}", get(wizard::show).post(wizard::post))
        .add("/items/{id}/try", post(script::try_script))
        .add("/items/{id}/chapters", get(releases::show).post(releases::change))
        .add("/items/{id}/pictures", get(script::pictures::show).post(script::pictures::change))
        .add("/items/{id}/twine", get(script::twine::show).post(script::twine::replace))
        .add("/items/{id}/atlas", get(atlas::show).post(atlas::change))
        .add("/items/{id}/calendar", get(calendar::show).post(calendar::change))
        .add("/items/{id}/templates", get(templates::show).post(templates::change))
        .add("/items/{id}/new-event", get(new_event::show).post(new_event::add))
        .add("/items/{id}/map", post(atlas::change_with_map))
        .add("/items/{id}/images", post(requests::upload))
        .add("/items/{id}/autosave", post(requests::autosave))
        .add("/items/{id}/room", post(requests::room))
        .add("/items/{id}/book", get(requests::book).post(requests::rewrite_book))
        .add("/items/{id}/goals", get(requests::goals).post(requests::set_goals))
        .add("/items/{id}/suggestions", post(requests::decide))
        .add("/items/{id}/mentions", get(requests::suggest).post(requests::create_mentioned))
        .add("/items/{id}/cover", get(picture::show).post(picture::change))
        .add("/items/{id}/history", get(history::show).post(history::change))
}
