//! Every route.

use axum::Json;
use serde_json::Value;

use super::openapi::Api;
use super::*;
use crate::domain::{Kind, Named};

pub fn api() -> Api {
    let mut api = Api::new();
    for group in [
        accounts,
        writing,
        files,
        finding,
        serials,
        games,
        publishing,
        review,
        access,
        groups,
        teaching,
        moderating,
        administration,
    ] {
        group(&mut api);
    }
    api
}

fn accounts(api: &mut Api) {
    api.group("Accounts")
        .post("/api/auth/register", auth::register, "Create an account, and sign in")
        .post("/api/auth/login", auth::login, "Sign in, for a token that lasts 30 days")
        .post("/api/auth/logout", auth::logout, "Revoke the token that makes this call")
        .get("/api/me", auth::me, "Your account and quotas")
        .delete("/api/me", exchange::delete_account, "Erase your account and all that it owns")
        .post("/api/me/guardian", auth::name_guardian, "Ask a guardian for consent")
        .get("/api/logins", tokens::logins, "Where you are signed in by password")
        .delete("/api/logins/{token}", tokens::revoke, "End one of those logins")
        .get("/api/tokens", tokens::list, "Your personal tokens")
        .post("/api/tokens", tokens::create, "Make a personal token; another personal token cannot")
        .delete("/api/tokens/{token}", tokens::revoke, "Revoke a personal token")
        .get("/api/notifications", discovery::notifications, "Your notifications")
        .post("/api/notifications/read", discovery::mark_read, "Mark them all as read");
}

fn writing(api: &mut Api) {
    api.group("Writing");
    Kind::ALL.iter().for_each(|&kind| items_of(api, kind));
    api.get("/api/items/{id}", items::show_any, "An item of any kind")
        .get("/api/stories/{id}/events", events::of_story, "A story's events")
        .post("/api/stories/{id}/events", events::add, "Add an event")
        .get("/api/worlds/{id}/events", events::of_world, "The events of a world's stories")
        .post("/api/entities/{id}/worlds", items::add_world, "Put an entity in another world")
        .delete("/api/entities/{id}/worlds/{world}", items::remove_world, "Take it out of one")
        .post("/api/items/{id}/recover", actions::recover, "Bring an item back from the trash")
        .get("/api/items/{id}/versions", history::versions, "The versions that you may know of")
        .get("/api/items/{id}/revisions", history::revisions, "Every save")
        .get("/api/items/{id}/revisions/{number}", history::revision, "One save, with its text")
        .post(
            "/api/items/{id}/revisions/{number}/restore",
            history::revert,
            "Save an earlier text as the newest",
        )
        .get("/api/items/{id}/backlinks", discovery::backlinks, "What points at an item")
        .get("/api/items/{id}/images", images::list, "An item's images, used or not")
        .post("/api/items/{id}/images", images::upload, "Upload an image")
        .get("/api/items/{id}/images/{image}", images::show, "An image")
        .delete("/api/items/{id}/images/{image}", images::delete, "Delete an image that no version uses")
        .get(
            "/api/items/{id}/secrets",
            super::secrets::list,
            "An item's secrets and who knows each, for its editors",
        )
        .put("/api/items/{id}/secrets/{secret}", super::secrets::reveal, "Say to whom a secret is revealed")
        .get("/api/items/{id}/conflicts", history::conflicts, "The saves refused as stale, with their text")
        .get("/api/items/{id}/activity", history::activity, "What has happened to an item");
}

fn files(api: &mut Api) {
    api.group("Import and export")
        .post("/api/import", exchange::import, "Make private drafts of what a file holds")
        .post("/api/import/preview", exchange::preview, "What an import would make")
        .get("/api/items/{id}/export", exchange::export, "An item as a file; a world brings what is in it")
        .get("/api/me/export", exchange::export_account, "Everything of yours, as a zip");
}

fn finding(api: &mut Api) {
    api.group("Finding and reading")
        .get("/api/catalog", discovery::catalog, "What is public")
        .get("/api/search", discovery::search, "Search what is public and what you have a role on")
        .get("/api/library", discovery::library, "What you own, have been given, or have deleted")
        .get("/api/worlds/{id}/timeline", events::timeline, "A world's dated stories and events")
        .get("/api/following", following::list, "The stories, worlds and authors that you follow")
        .put("/api/following/{id}", following::follow, "Follow a story, a world or an author")
        .delete("/api/following/{id}", following::unfollow, "Stop following")
        .get("/api/reading", progress::under_way, "The stories that you have begun")
        .put("/api/stories/{id}/place", progress::keep_place, "Keep your place in a story")
        .get("/api/reading-list", progress::reading_list, "Your reading list")
        .put("/api/reading-list/{id}", progress::list, "Add a story to it")
        .delete("/api/reading-list/{id}", progress::unlist, "Take a story off it");
}

fn serials(api: &mut Api) {
    use super::{responses, serials};
    api.group("Serials and responses")
        .put("/api/stories/{id}/releases", serials::schedule, "Set when chapters come out")
        .get("/api/stories/{id}/readers", serials::readers, "Reads, follows and kudos by chapter")
        .put("/api/stories/{id}/kudos", serials::give_kudos, "Give kudos")
        .delete("/api/stories/{id}/kudos", serials::take_back_kudos, "Take your kudos back")
        .get("/api/stories/{id}/responses", responses::list, "The responses that you may see, oldest first")
        .post("/api/stories/{id}/responses", responses::add, "Respond to a story or a chapter")
        .post("/api/stories/{id}/responses/close", responses::close, "Take no more responses")
        .post("/api/stories/{id}/responses/reopen", responses::reopen, "Take responses again")
        .get("/api/responses", responses::waiting, "The responses that are yours to approve")
        .put("/api/responses/{response}", responses::edit, "Change your response; it needs approval again")
        .delete("/api/responses/{response}", responses::delete, "Delete your own response, or remove another")
        .post("/api/responses/{response}/approve", responses::approve, "Approve a response")
        .post("/api/responses/{response}/report", responses::report, "Report a response to the moderators")
        .get("/api/blocked", responses::blocked, "Whom you have blocked")
        .put("/api/blocked/{user}", responses::block, "Bar someone from responding to your stories")
        .delete("/api/blocked/{user}", responses::unblock, "Lift a block");
}

fn games(api: &mut Api) {
    api.group("Games")
        .post(
            "/api/stories/{id}/plays",
            plays::start,
            "Begin a game; without a token, it belongs to whoever has its id",
        )
        .get("/api/plays/{play}", plays::show, "A game's current turn")
        .delete("/api/plays/{play}", plays::discard, "Give up a game")
        .post("/api/plays/{play}/choose", plays::choose, "Make a choice")
        .post("/api/plays/{play}/undo", plays::undo, "Go back a turn")
        .get("/api/plays/{play}/transcript", plays::transcript, "Every turn")
        .get("/api/stories/{id}/play-test", plays::play_test, "Explore a script's choices");
}

fn publishing(api: &mut Api) {
    api.group("Publishing")
        .get("/api/items/{id}/readiness", actions::readiness, "Every condition of a request to publish")
        .post(
            "/api/items/{id}/request-publish",
            actions::request_publish,
            "Send the working text to review; `reason` is a note to the editors",
        )
        .post("/api/batch/request-publish", batch::request_publish, "Request several at once")
        .post("/api/items/{id}/discard", actions::discard, "Give up the draft of a published item")
        .post("/api/items/{id}/withdraw", actions::withdraw, "Take a submission back")
        .post("/api/items/{id}/unpublish", actions::unpublish, "Make an item private; by staff, a takedown")
        .post(
            "/api/items/{id}/restore",
            actions::restore,
            "Put the approved version back, or lift a takedown",
        )
        .get("/api/levels", levels::list, "Your own items that have been published")
        .post("/api/levels/{id}/unpublish", levels::unpublish, "Unpublish your own item")
        .post("/api/levels/{id}/restore", levels::restore, "Restore your own item");
}

fn review(api: &mut Api) {
    api.group("Review")
        .get(
            "/api/submissions",
            discovery::submissions,
            "The queue, oldest first; or what has been decided, newest first",
        )
        .post("/api/items/{id}/assign", actions::assign, "Give the open submission to a colleague")
        .post("/api/items/{id}/review", actions::review, "Take a step on the open submission")
        .post("/api/batch/review", batch::review, "Take one step on several")
        .get("/api/items/{id}/diff", feedback::diff, "What a text changes")
        .get("/api/items/{id}/comments", comments::list, "Comments, oldest first")
        .post("/api/items/{id}/comments", comments::add, "Comment, or reply")
        .put("/api/comments/{comment}", comments::edit, "Change your own comment")
        .delete("/api/comments/{comment}", comments::delete, "Delete your own comment")
        .post("/api/comments/{comment}/resolve", comments::resolve, "Resolve a thread")
        .post("/api/comments/{comment}/reopen", comments::reopen, "Reopen a thread")
        .get("/api/items/{id}/ai-reviews", feedback::ai_reviews, "Automated reviews, newest first")
        .post(
            "/api/items/{id}/ai-reviews",
            feedback::request_ai_review,
            "Queue an automated review; unless `offline`, the text goes to the site's model",
        )
        .delete("/api/ai-reviews/{review}", feedback::delete_ai_review, "Delete an automated review");
}

fn access(api: &mut Api) {
    api.group("Sharing")
        .get("/api/items/{id}/grants", sharing::grants, "The roles granted on an item itself")
        .put("/api/items/{id}/grants", sharing::grant, "Grant a role")
        .delete("/api/items/{id}/grants", sharing::revoke, "Revoke a role")
        .get("/api/items/{id}/access", sharing::access, "A person's role, and why they have it")
        .put("/api/items/{id}/access", sharing::restrict, "Switch between inheriting and restricted")
        .get("/api/items/{id}/links", sharing::links, "Invitation links")
        .post("/api/items/{id}/links", sharing::create_link, "Make an invitation link")
        .delete("/api/items/{id}/links/{link}", sharing::revoke_link, "Revoke an invitation link")
        .post("/api/invites/{token}", sharing::follow_link, "Accept an invitation link")
        .post("/api/items/{id}/fork", sharing::fork, "Make a private copy, with credit")
        .post("/api/items/{id}/transfer", sharing::offer_transfer, "Offer an item to a new owner")
        .delete("/api/items/{id}/transfer", sharing::cancel_transfer, "Take an offer back, or decline it")
        .post("/api/items/{id}/transfer/accept", sharing::accept_transfer, "Accept an offer")
        .get("/api/transfers", sharing::offers, "What you have been offered")
        .get("/api/users", sharing::people, "People whose username begins with two letters or more");
}

fn groups(api: &mut Api) {
    api.group("Guilds")
        .get("/api/guilds", guilds::list, "The guilds that you are in or invited to")
        .post("/api/guilds", guilds::create, "Found a guild")
        .get("/api/guilds/{guild}", guilds::show, "A guild and its members")
        .put("/api/guilds/{guild}", guilds::rename, "Rename a guild")
        .delete("/api/guilds/{guild}", guilds::delete, "Delete a guild")
        .post("/api/guilds/{guild}/invite", guilds::invite, "Invite people")
        .post("/api/guilds/{guild}/join", guilds::join, "Accept an invitation")
        .post("/api/guilds/{guild}/leave", guilds::leave, "Leave, or decline")
        .put("/api/guilds/{guild}/members/{user}", guilds::update_member, "Make or unmake a manager")
        .delete("/api/guilds/{guild}/members/{user}", guilds::remove_member, "Remove a member")
        .get(
            "/api/guilds/{guild}/submissions",
            guilds::submissions,
            "For an institution: its members' statuses",
        );
}

fn teaching(api: &mut Api) {
    api.group("Classes")
        .post(
            "/api/guilds/{guild}/roster",
            classes::enrol,
            "Make pupils' accounts from a CSV file, all or none",
        )
        .post(
            "/api/guilds/{guild}/members/{user}/password",
            classes::reset_password,
            "Reset a pupil's password",
        )
        .post(
            "/api/guilds/{guild}/cards",
            classes::reprint_cards,
            "Reset the passwords of the accounts made for a class",
        )
        .put(
            "/api/guilds/{guild}/pupils/{user}",
            classes::update_pupil,
            "Correct a roster name or a guardian's address",
        )
        .post("/api/guilds/{guild}/code", classes::open_code, "Make a code to join by, in place of any other")
        .delete("/api/guilds/{guild}/code", classes::close_code, "End the code")
        .post("/api/classes/join", classes::join, "Join a class by its code")
        .get("/api/guilds/{guild}/assignments", classes::assignments, "A class's assignments")
        .post("/api/guilds/{guild}/assignments", classes::set, "Set an assignment")
        .get("/api/assignments/{assignment}", classes::assignment, "An assignment")
        .put("/api/assignments/{assignment}", classes::replace, "Replace an assignment's fields")
        .delete("/api/assignments/{assignment}", classes::delete, "Delete an assignment")
        .post("/api/assignments/{assignment}/begin", classes::begin, "Begin a story for it")
        .post("/api/assignments/{assignment}/hand-in", classes::hand_in, "Hand work in")
        .post("/api/assignments/{assignment}/take-back", classes::take_back, "Take handed-in work back")
        .post("/api/items/{id}/return", classes::return_work, "Return handed-in work to its pupil")
        .get("/api/guilds/{guild}/grid", classes::grid, "Where each pupil stands")
        .get("/api/guilds/{guild}/grid.csv", classes::grid_file, "The same, for a spreadsheet")
        .get("/api/guilds/{guild}/work.epub", classes::book, "The handed-in work, as one book");
}

fn moderating(api: &mut Api) {
    api.group("Moderation")
        .get("/api/policy", moderation::policy, "The content policy")
        .put("/api/policy", moderation::set_policy, "Change the content policy")
        .post("/api/items/{id}/report", moderation::report, "Report something public")
        .get("/api/admin/reports", moderation::reports, "Readers' reports")
        .post("/api/admin/reports/{report}", moderation::rule, "Uphold or dismiss a report")
        .get(
            "/api/admin/pen-names",
            moderation::pen_names,
            "Pen names that wait for approval; with `q`, any author's",
        )
        .post("/api/admin/pen-names/{user}", moderation::rule_on_pen_name, "Accept or reset a pen name")
        .get("/api/admin/published", moderation::published, "Everything that has an approved version")
        .post("/api/items/{id}/archive", actions::archive, "A takedown that only an ADMIN lifts");
}

fn administration(api: &mut Api) {
    api.group("Administration")
        .post("/api/items/{id}/resubmit", actions::resubmit, "Send the last frozen text to review again")
        .post("/api/items/{id}/reopen", actions::reopen, "Continue a rejected or archived version as a draft")
        .get("/api/admin/users", admin::users, "Search accounts")
        .get("/api/admin/users/{user}", admin::user, "An account")
        .put(
            "/api/admin/users/{user}",
            admin::update_user,
            "Change an account; an INSTITUTION may send `consent` alone",
        )
        .delete(
            "/api/admin/users/{user}/consent",
            classes::undo_consent,
            "Undo your own record of consent on paper",
        )
        .post("/api/admin/users/{user}/password", classes::reset_any_password, "Reset anyone's password")
        .get("/api/admin/invitations", admin::invitations, "Unused invitations to the site")
        .post("/api/admin/invitations", admin::invite, "Invite someone to the site")
        .delete("/api/admin/invitations/{token}", admin::revoke_invitation, "Revoke an invitation")
        .get("/api/admin/settings", admin::settings, "The site's settings")
        .put("/api/admin/settings", admin::update_settings, "Change the site's settings")
        .get("/api/admin/audit", admin::audit, "The audit log")
        .get("/api/admin/telemetry", admin::telemetry, "Telemetry events")
        .get("/api/openapi.json", document, "This document");
}

fn items_of(api: &mut Api, kind: Kind) {
    let all = match kind {
        Kind::World => "/api/worlds",
        Kind::Story => "/api/stories",
        Kind::Entity => "/api/entities",
    };
    let one = &format!("{all}/{{id}}");
    api.kind = kind;
    api.get(all, items::list, "What is public, and what you have a role on")
        .post(all, items::create, "Create a private draft")
        .get(one, items::show, "One, with its text")
        .put(one, items::update, "Change the fields given")
        .delete(one, items::delete, "Move it to the trash")
        .post(&format!("{one}/share"), sharing::share, "Let people view it")
        .post(&format!("{one}/unshare"), sharing::unshare, "Take that back");
}

async fn document() -> Json<&'static Value> {
    Json(&OPENAPI)
}
