//! Every page, by address.

mod account;
mod act;
mod admin;
mod api_reference;
mod auth;
mod author;
mod bulk;
mod catalog;
mod dashboard;
mod dossier;
mod entity;
mod errors;
mod export;
mod feeds;
mod filters;
mod guilds;
mod history;
mod import;
mod insider;
mod library;
mod linking;
mod moderation;
mod notifications;
mod play;
mod play_test;
mod preferences;
mod progress;
mod reader;
mod review;
mod search;
mod share;
mod story;

mod wizard;
mod world;

use axum::extract::Request;
use axum::response::IntoResponse;
use axum::routing::{get, post};
pub(super) use errors::{explain, rescue};

use super::view_as;
use super::visit::Visit;
use crate::http::Routes;

pub fn routes() -> Routes {
    let pages = Routes::default()
        .add("/", get(catalog::show))
        .add("/worlds/{id}", get(world::show))
        .add("/stories/{id}", get(story::show))
        .add("/stories/{id}/read", get(reader::show))
        .add("/stories/{id}/play", get(play::show).post(play::make_move))
        .add("/stories/{id}/transcript", get(play::transcript))
        .add("/stories/{id}/place", post(progress::keep_place))
        .add("/stories/{id}/list", post(progress::set_listed))
        .add("/reading", get(progress::show))
        .add("/items/{id}/try", post(wizard::try_script))
        .add("/entities/{id}", get(entity::show))
        .add("/login", get(auth::login_page).post(auth::login))
        .add("/register", get(auth::register_page).post(auth::register))
        .add("/setup/{token}", get(auth::setup_page).post(auth::setup))
        .add("/logout", post(auth::logout))
        .add("/unauthorized", get(errors::unauthorized))
        .add("/theme", post(preferences::theme))
        .add("/language", post(preferences::language))
        .add("/search", get(search::show))
        .add("/search/quick", get(search::quick))
        .add("/authors/{user}", get(author::show))
        .add("/follow/{id}", post(author::follow))
        .add("/feed.xml", get(feeds::of_site))
        .add("/worlds/{id}/feed.xml", get(feeds::of_world))
        .add("/authors/{user}/feed.xml", get(feeds::of_author))
        .add("/sitemap.xml", get(feeds::sitemap))
        .add("/robots.txt", get(feeds::robots))
        .add("/items/{id}/atlas", get(wizard::atlas::show).post(wizard::atlas::change))
        .add("/items/{id}/map", post(wizard::atlas::change_map))
        .add("/library", get(library::show))
        .add("/import", get(import::show).post(import::send))
        .add("/items/{id}/export", get(export::show))
        .add("/notifications", get(notifications::show))
        .add("/notifications/read", post(notifications::mark_read))
        .add("/notifications/dismiss-toast", post(notifications::dismiss_toast))
        .add("/new/{type}", get(wizard::new_page).post(wizard::create))
        .add("/items/{id}/edit/{step}", get(wizard::step_page).post(wizard::submit))
        .add("/items/{id}", get(linking::follow))
        .add("/items/{id}/card", get(linking::card))
        .add("/items/{id}/images/{image}", get(linking::image))
        .add("/items/{id}/images", post(wizard::requests::upload))
        .add("/items/{id}/autosave", post(wizard::requests::autosave))
        .add("/items/{id}/mentions", get(wizard::requests::suggest).post(wizard::requests::create_mentioned))
        .add("/items/{id}/cover", get(wizard::picture::show).post(wizard::picture::change))
        .add("/items/{id}/history", get(history::show).post(history::change))
        .add("/items/{id}/do/{action}", get(act::confirm).post(act::perform))
        .add("/library/selected", post(bulk::from_library))
        .add("/items/{id}/feedback", get(dossier::show))
        .add("/items/{id}/comments", post(dossier::add_comment))
        .add("/comments/{comment}/resolve", post(dossier::resolve_comment))
        .add("/items/{id}/ai-reviews", post(dossier::request_review))
        .add("/ai-reviews/{review}/delete", post(dossier::delete_review))
        .add("/items/{id}/report", get(moderation::reports::report_page).post(moderation::reports::report))
        .add("/items/{id}/share", get(share::show).post(share::change))
        .add("/items/{id}/fork", get(share::fork_page).post(share::fork))
        .add("/items/{id}/offer", post(share::answer_offer))
        .add("/items/{id}/view-as", post(view_as::begin))
        .add("/view-as/end", post(view_as::end))
        .add("/invite/{token}", get(share::invitation_page).post(share::follow_invitation))
        .add("/guilds", get(guilds::list).post(guilds::create))
        .add("/guilds/{guild}", get(guilds::one::show).post(guilds::one::change))
        .add("/learners/{user}/consent", post(dashboard::record_consent))
        .add("/policy", get(moderation::policy::show))
        .add("/account", get(account::show))
        .add("/account/tokens", get(account::tokens::show).post(account::tokens::change))
        .add("/account/security", get(account::security::show).post(account::security::change))
        .add("/account/export", get(account::leaving::export))
        .add("/account/delete", get(account::leaving::show).post(account::leaving::erase))
        .add("/api-reference", get(api_reference::show))
        .add("/account/{part}", post(account::change))
        .add("/forgot", get(account::forgot_page).post(account::forgot))
        .add("/reset/{token}", get(account::reset_page).post(account::reset))
        .add("/email/{token}", get(account::email_page).post(account::follow_email))
        .add("/consent/{token}", get(account::consent_page).post(account::follow_consent))
        .add("/consent/withdraw/{token}", get(account::consent_page).post(account::follow_consent))
        .add("/dashboard/{board}", get(dashboard::show))
        .add("/admin", get(dashboard::admin_page))
        .add("/admin/people", get(admin::people::list))
        .add("/admin/people/{user}", get(admin::people::show).post(admin::people::update))
        .add("/admin/invitations", get(admin::invitations::show).post(admin::invitations::create))
        .add("/admin/invitations/{token}/revoke", post(admin::invitations::revoke))
        .add("/admin/settings", get(admin::settings::show).post(admin::settings::update))
        .add("/admin/audit", get(admin::records::audit))
        .add("/admin/telemetry", get(admin::records::telemetry))
        .add("/admin/policy", get(moderation::policy::edit).post(moderation::policy::save))
        .add("/admin/published", get(moderation::published::show))
        .add("/admin/reports", get(moderation::reports::queue))
        .add("/admin/reports/{report}", post(moderation::reports::rule))
        .add("/admin/submissions", get(review::queue_page).post(bulk::decide))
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
