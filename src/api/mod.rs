//! The REST API. Each handler finds the actor, calls a service, and shapes the answer.

mod actions;
mod admin;
mod auth;
mod batch;
mod comments;
mod discovery;
mod events;
mod feedback;
mod guilds;
mod history;
mod item_json;
mod items;
mod json;
mod plays;
mod request;
mod sharing;

use axum::routing::{delete, get, post, put};
pub use json::error_response;
pub use request::identify;

use crate::domain::Kind;
use crate::server::Routes;

pub fn routes() -> Routes {
    let routes = Routes::default()
        .add("/api/auth/register", post(auth::register))
        .add("/api/auth/login", post(auth::login))
        .add("/api/auth/logout", post(auth::logout))
        .add("/api/me", get(auth::me))
        .add("/api/catalog", get(discovery::catalog))
        .add("/api/library", get(discovery::library))
        .add("/api/submissions", get(discovery::submissions))
        .add("/api/notifications", get(discovery::notifications))
        .add("/api/notifications/read", post(discovery::mark_read))
        .add("/api/stories/{id}/events", get(events::of_story).post(events::add))
        .add("/api/worlds/{id}/events", get(events::of_world))
        .add("/api/stories/{id}/plays", post(plays::start))
        .add("/api/stories/{id}/play-test", get(plays::play_test))
        .add("/api/plays/{play}", get(plays::show).delete(plays::discard))
        .add("/api/plays/{play}/choose", post(plays::choose))
        .add("/api/plays/{play}/undo", post(plays::undo))
        .add("/api/plays/{play}/transcript", get(plays::transcript))
        .add("/api/items/{id}", get(items::show_any))
        .add("/api/items/{id}/request-publish", post(actions::request_publish))
        .add("/api/items/{id}/withdraw", post(actions::withdraw))
        .add("/api/items/{id}/unpublish", post(actions::unpublish))
        .add("/api/items/{id}/restore", post(actions::restore))
        .add("/api/items/{id}/archive", post(actions::archive))
        .add("/api/items/{id}/recover", post(actions::recover))
        .add("/api/items/{id}/resubmit", post(actions::resubmit))
        .add("/api/items/{id}/reopen", post(actions::reopen))
        .add("/api/items/{id}/review", post(actions::review))
        .add("/api/items/{id}/readiness", get(actions::readiness))
        .add("/api/items/{id}/versions", get(history::versions))
        .add("/api/items/{id}/revisions", get(history::revisions))
        .add("/api/items/{id}/revisions/{number}", get(history::revision))
        .add("/api/items/{id}/conflicts", get(history::conflicts))
        .add("/api/items/{id}/diff", get(feedback::diff))
        .add("/api/items/{id}/activity", get(history::activity))
        .add("/api/items/{id}/comments", get(comments::list).post(comments::add))
        .add("/api/comments/{comment}/resolve", post(comments::resolve))
        .add("/api/comments/{comment}/reopen", post(comments::reopen))
        .add("/api/items/{id}/ai-reviews", get(feedback::ai_reviews).post(feedback::request_ai_review))
        .add("/api/ai-reviews/{review}", delete(feedback::delete_ai_review))
        .add("/api/items/{id}/report", post(feedback::report))
        .add("/api/batch/request-publish", post(batch::request_publish))
        .add("/api/batch/review", post(batch::review))
        .add("/api/me/guardian", post(auth::name_guardian))
        .add("/api/items/{id}/grants", get(sharing::grants).put(sharing::grant).delete(sharing::revoke))
        .add("/api/items/{id}/access", get(sharing::access).put(sharing::restrict))
        .add("/api/items/{id}/links", get(sharing::links).post(sharing::create_link))
        .add("/api/items/{id}/links/{link}", delete(sharing::revoke_link))
        .add("/api/items/{id}/fork", post(sharing::fork))
        .add("/api/items/{id}/transfer", post(sharing::offer_transfer).delete(sharing::cancel_transfer))
        .add("/api/items/{id}/transfer/accept", post(sharing::accept_transfer))
        .add("/api/transfers", get(sharing::offers))
        .add("/api/users", get(sharing::people))
        .add("/api/entities/{id}/worlds", post(items::add_world))
        .add("/api/entities/{id}/worlds/{world}", delete(items::remove_world))
        .add("/api/guilds", get(guilds::list).post(guilds::create))
        .add("/api/guilds/{guild}", get(guilds::show).put(guilds::rename).delete(guilds::delete))
        .add("/api/guilds/{guild}/invite", post(guilds::invite))
        .add("/api/guilds/{guild}/join", post(guilds::join))
        .add("/api/guilds/{guild}/leave", post(guilds::leave))
        .add("/api/guilds/{guild}/members/{user}", put(guilds::update_member).delete(guilds::remove_member))
        .add("/api/guilds/{guild}/submissions", get(guilds::submissions))
        .add("/api/admin/users", get(admin::users))
        .add("/api/admin/users/{id}", get(admin::user).put(admin::update_user))
        .add("/api/admin/settings", get(admin::settings).put(admin::update_settings))
        .add("/api/admin/audit", get(admin::audit))
        .add("/api/admin/telemetry", get(admin::telemetry));
    [("worlds", Kind::World), ("stories", Kind::Story), ("entities", Kind::Entity)].into_iter().fold(
        routes,
        |routes, (plural, kind)| {
            let (all, one) = (
                get(items::list).post(items::create),
                get(items::show).put(items::update).delete(items::delete),
            );
            routes
                .add(&format!("/api/{plural}"), all.layer(axum::Extension(kind)))
                .add(&format!("/api/{plural}/{{id}}"), one.layer(axum::Extension(kind)))
                .add(
                    &format!("/api/{plural}/{{id}}/share"),
                    post(sharing::share).layer(axum::Extension(kind)),
                )
                .add(
                    &format!("/api/{plural}/{{id}}/unshare"),
                    post(sharing::unshare).layer(axum::Extension(kind)),
                )
        },
    )
}
