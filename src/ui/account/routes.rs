use axum::routing::{get, post};

use super::{
    api_reference, auth, leaving, links, notifications, preferences, security, settings, sign_on, tokens,
};
use crate::http::Routes;
use crate::service::account::sign_on::CALLBACK;
use crate::ui::paths;

pub fn routes(routes: Routes) -> Routes {
    routes
        .add("/login", get(auth::login_page).post(auth::login))
        .add("/login/sso", get(sign_on::depart).post(auth::login))
        .add(CALLBACK, get(sign_on::arrive).post(auth::login))
        .add(sign_on::ADDRESS, post(sign_on::change))
        .add(paths::NEW_PASSWORD, get(auth::new_password_page).post(auth::new_password))
        .add("/register", get(auth::register_page).post(auth::register))
        .add("/setup/{token}", get(auth::setup_page).post(auth::setup))
        .add("/logout", post(auth::logout))
        .add("/theme", post(preferences::theme))
        .add("/language", post(preferences::language))
        .add("/notifications", get(notifications::show))
        .add("/notifications/read", post(notifications::mark_read))
        .add("/notifications/dismiss-toast", post(notifications::dismiss_toast))
        .add("/account", get(settings::show))
        .add("/account/tokens", get(tokens::show).post(tokens::change))
        .add("/account/security", get(security::show).post(security::change))
        .add("/account/export", get(leaving::export))
        .add("/account/delete", get(leaving::show).post(leaving::erase))
        .add("/account/{part}", post(settings::change))
        .add("/api-reference", get(api_reference::show))
        .add("/forgot", get(links::forgot_page).post(links::forgot))
        .add("/unsubscribe/{token}", get(links::unsubscribe_page).post(links::unsubscribe))
        .add("/reset/{token}", get(links::reset_page).post(links::reset))
        .add("/email/{token}", get(links::email_page).post(links::follow_email))
        .add("/consent/{token}", get(links::consent_page).post(links::follow_consent))
        .add("/consent/withdraw/{token}", get(links::consent_page).post(links::follow_consent))
}
