use axum::response::{IntoResponse, Redirect};
use tower_sessions::cookie::time::Duration;

use crate::ui::prelude::*;
use crate::ui::visit::{THEME_COOKIE, Theme};

pub async fn choose(visit: Visit, form: Fields) -> Result<Response> {
    let theme = form.choice("theme")?.unwrap_or(Theme::System);
    let back = Redirect::to(paths::local(form.get("back")).unwrap_or("/"));
    Ok((visit.set_cookie(THEME_COOKIE, theme.name(), Duration::days(365)), back).into_response())
}
