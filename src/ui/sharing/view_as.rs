//! Seeing the readers' pages as a visitor, a role or one person would. A cookie names the item and which.

use axum::response::{IntoResponse, Redirect};
use tower_sessions::cookie::time::Duration;

use crate::domain::ItemRole;
use crate::service::sharing;
use crate::ui::prelude::*;
use crate::ui::visit::VIEW_AS_COOKIE;

pub async fn begin(visit: Visit, Path(id): Path<ItemId>, typed: Fields) -> Result<Response> {
    let (app, actor, role) = (&visit.app, visit.actor()?, typed.choice::<ItemRole>("role")?);
    sharing::guise(app, actor, &id, role).await?;
    let item = sharing::managed(app, actor, &id).await?;
    let cookie = visit.set_cookie(
        VIEW_AS_COOKIE,
        &format!(
            "{id}.{}",
            typed
                .filled("person")
                .filter(|person| crate::content::secret::is_id(person))
                .unwrap_or(role.map_or("visitor", Named::name))
        ),
        Duration::minutes(30),
    );
    Ok((cookie, Redirect::to(&paths::item(&item))).into_response())
}

pub async fn end(visit: Visit, typed: Fields) -> Response {
    (
        visit.set_cookie(VIEW_AS_COOKIE, "", Duration::ZERO),
        Redirect::to(paths::local(typed.get("back")).unwrap_or("/")),
    )
        .into_response()
}
