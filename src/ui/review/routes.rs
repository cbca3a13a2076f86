use axum::routing::{get, post};

use super::{dashboard, feedback, moderation, queue};
use crate::domain::SiteRole;
use crate::http::Routes;

pub fn routes(routes: Routes) -> Routes {
    routes
        .add("/dashboard/story-manager", get(|visit| dashboard::show(visit, SiteRole::StoryManager)))
        .add("/dashboard/book-manager", get(|visit| dashboard::show(visit, SiteRole::BookManager)))
        .add("/dashboard/content-admin", get(|visit| dashboard::show(visit, SiteRole::ContentAdmin)))
        .add("/admin/submissions", get(queue::show).post(queue::bulk::post))
        .add("/admin/submissions/{id}", get(queue::show_submission).post(queue::post))
        .add("/items/{id}/feedback", get(feedback::show))
        .add("/items/{id}/comments", post(feedback::posts::add_comment))
        .add("/comments/{comment}/resolve", post(feedback::posts::resolve_thread))
        .add("/comments/{comment}/edit", post(feedback::posts::edit_comment))
        .add("/comments/{comment}/delete", post(feedback::posts::delete_comment))
        .add("/items/{id}/ai-reviews", post(feedback::posts::request_review))
        .add("/ai-reviews/{review}/delete", post(feedback::posts::delete_review))
        .add("/items/{id}/report", get(moderation::reports::report_page).post(moderation::reports::report))
        .add("/policy", get(moderation::policy::show))
        .add("/admin/policy", get(moderation::policy::edit).post(moderation::policy::save))
        .add("/admin/published", get(moderation::published::show))
        .add("/admin/pen-names", get(moderation::pen_names::show).post(moderation::pen_names::rule))
        .add("/admin/reports", get(moderation::reports::queue))
        .add("/admin/reports/{report}", post(moderation::reports::rule))
}
