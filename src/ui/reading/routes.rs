use super::{
    author, catalog, entity, export, feeds, linking, play, progress, reader, readers, responses, search,
    story, world,
};
use crate::http::Routes;

pub fn routes(routes: Routes) -> Routes {
    routes
        .released(include_str!("released.txt"))
        .get("/", catalog::show)
        .get("/worlds/{id}", world::show)
        .get("/stories/{id}", story::show)
        .get("/stories/{id}/read", reader::show)
        .get("/stories/{id}/play", play::show)
        .get("/stories/{id}/game", play::twine::frame)
        .get("/stories/{id}/transcript", play::transcript)
        .get("/reading", progress::show)
        .get("/stories/{id}/chapters/{chapter}", reader::find_chapter)
        .get("/stories/{id}/responses", responses::show)
        .get("/responses", responses::inbox::show)
        .get("/responses/{response}/report", responses::report_page)
        .get("/items/{id}/readers", readers::show)
        .get("/stories/{id}/feed.xml", feeds::of_story)
        .get("/entities/{id}", entity::show)
        .get("/search", search::show)
        .get("/search/quick", search::quick)
        .get("/authors/{user}", author::show)
        .get("/feed.xml", feeds::of_site)
        .get("/worlds/{id}/feed.xml", feeds::of_world)
        .get("/authors/{user}/feed.xml", feeds::of_author)
        .get("/sitemap.xml", feeds::sitemap)
        .get("/robots.txt", feeds::robots)
        .get("/items/{id}", linking::follow)
        .get("/items/{id}/card", linking::card)
        .get("/items/{id}/images/{image}", linking::image)
        .get("/items/{id}/export", export::show)
}
