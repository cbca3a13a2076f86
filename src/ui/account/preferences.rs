use axum::response::{IntoResponse, Redirect};
use tower_sessions::cookie::time::Duration;

use crate::i18n::Locale;
use crate::service::account;
use crate::ui::prelude::*;
use crate::ui::visit::{LANGUAGE_COOKIE, THEME_COOKIE, Theme};

pub async fn theme(visit: Visit, form: Fields) -> Result<Response> {
    let theme = form.choice("theme")?.unwrap_or(Theme::System);
    let back = Redirect::to(paths::local(form.get("back")).unwrap_or("/"));
    Ok((visit.set_cookie(THEME_COOKIE, theme.name(), Duration::days(365)), back).into_response())
}

pub async fn language(visit: Visit, form: Fields) -> Result<Response> {
    let chosen = Locale::named(&form.text("language"));
    if let Some(actor) = visit.viewer() {
        account::choose_language(&visit.app, actor, chosen).await?;
    }
    let back = Redirect::to(paths::local(form.get("back")).unwrap_or("/"));
    Ok((visit.set_cookie(LANGUAGE_COOKIE, chosen.map_or("", Locale::tag), Duration::days(365)), back)
        .into_response())
}
