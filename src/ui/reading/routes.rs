use axum::routing::{get, post};

use super::{
    author, catalog, entity, export, feeds, linking, play, progress, reader, readers, regard, responses,
    search, story, text_settings, world,
};
use crate::http::Routes;

pub fn routes(routes: Routes) -> Routes {
    routes
        .add("/", get(catalog::show))
        .add("/worlds/{id}", get(world::show))
        .add("/stories/{id}", get(story::show))
        .add("/stories/{id}/read", get(reader::show))
        .add("/stories/{id}/play", get(play::show).post(play::make_move))
        .add("/stories/{id}/game", get(play::twine::frame).post(play::twine::keep_progress))
        .add("/stories/{id}/transcript", get(play::transcript))
        .add("/stories/{id}/place", post(progress::keep_place))
        .add("/stories/{id}/list", post(progress::set_listed))
        .add("/reading", get(progress::show))
        .add("/reading/text", post(text_settings::choose))
        .add("/stories/{id}/chapters/{chapter}", get(reader::find_chapter))
        .add("/stories/{id}/kudos", post(regard::set_kudos))
        .add("/stories/{id}/responses", get(responses::show).post(responses::respond))
        .add("/responses", get(responses::inbox::show).post(responses::inbox::decide))
        .add("/responses/{response}", post(responses::act))
        .add("/responses/{response}/report", get(responses::report_page).post(responses::report))
        .add("/items/{id}/readers", get(readers::show).post(readers::close_responses))
        .add("/stories/{id}/feed.xml", get(feeds::of_story))
        .add("/entities/{id}", get(entity::show))
        .add("/search", get(search::show))
        .add("/search/quick", get(search::quick))
        .add("/authors/{user}", get(author::show))
        .add("/follow/{id}", post(author::follow))
        .add("/feed.xml", get(feeds::of_site))
        .add("/worlds/{id}/feed.xml", get(feeds::of_world))
        .add("/authors/{user}/feed.xml", get(feeds::of_author))
        .add("/sitemap.xml", get(feeds::sitemap))
        .add("/robots.txt", get(feeds::robots))
        .add("/items/{id}", get(linking::follow))
        .add("/items/{id}/card", get(linking::card))
        .add("/items/{id}/images/{image}", get(linking::image))
        .add("/items/{id}/export", get(export::show))
}
