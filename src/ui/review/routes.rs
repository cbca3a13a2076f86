use axum::routing::get;

use super::{dashboard, feedback, moderation, queue};
use crate::domain::SiteRole;
use crate::http::Routes;

pub fn routes(routes: Routes) -> Routes {
    routes
        .released(include_str!("released.txt"))
        .add("/dashboard/story-manager", get(|visit| dashboard::show(visit, SiteRole::StoryManager)))
        .add("/dashboard/book-manager", get(|visit| dashboard::show(visit, SiteRole::BookManager)))
        .add("/dashboard/content-admin", get(|visit| dashboard::show(visit, SiteRole::ContentAdmin)))
        .get("/admin/submissions", queue::show)
        .get("/admin/submissions/{id}", queue::show)
        .get("/items/{id}/feedback", feedback::show)
        .get("/items/{id}/report", moderation::reports::report_page)
        .get("/policy", moderation::policy::show)
        .get("/admin/policy", moderation::policy::edit)
        .get("/admin/published", moderation::published::show)
        .get("/admin/pen-names", moderation::pen_names::show)
        .get("/admin/reports", moderation::reports::queue)
}
