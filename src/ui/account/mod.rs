mod api_reference;
mod guardian;
mod leaving;
mod links;
mod notifications;
mod password;
mod register;
mod security;
mod settings;
mod sign_in;
mod sign_on;
mod tokens;

use axum::routing::get;
pub use guardian::{Consent, GuardianPanel};

use super::paths;
use crate::http::Routes;
use crate::service::account::sign_on::CALLBACK;

pub fn routes(routes: Routes) -> Routes {
    routes
        .released(include_str!("released.txt"))
        .get("/login", sign_in::show)
        .get("/login/sso", sign_on::depart)
        .get(CALLBACK, sign_on::arrive)
        .get(paths::NEW_PASSWORD, password::choice_page)
        .get("/forgot", password::forgot_page)
        .get("/reset/{token}", password::reset_page)
        .get("/register", register::show)
        .get("/setup/{token}", register::first_admin_page)
        .get("/notifications", notifications::show)
        .get("/account", settings::show)
        .get(tokens::ADDRESS, tokens::show)
        .get(paths::SECURITY, security::show)
        .get("/account/export", leaving::export)
        .get("/account/delete", leaving::show)
        .get("/api-reference", api_reference::show)
        .add("/unsubscribe/{token}", get(links::unsubscribe_page).post(links::unsubscribe_in_one_click))
        .get("/email/{token}", links::email_page)
        .get("/consent/{token}", links::consent_page)
        .get("/consent/withdraw/{token}", links::consent_page)
}
