//! Seeing the readers' pages as a visitor or as a role would. A cookie names the item and the role,
//! and the right to do so is checked on every request. No other page is affected, so nothing can be changed under it.

use axum::response::{IntoResponse, Redirect};
use tower_sessions::cookie::time::Duration;

use super::prelude::*;
use crate::domain::{Actor, ItemRole};
use crate::service::{App, sharing};

pub const COOKIE: &str = "lorehall_view_as";

pub struct ViewAs {
    item: ItemId,
    /// None for a visitor.
    pub stand_in: Option<Actor>,
}

impl ViewAs {
    pub async fn from_cookie(app: &App, actor: &Actor, path: &str, cookie: &str) -> Option<Self> {
        let is_for_readers = path == "/"
            || ["/worlds/", "/stories/", "/entities/"].iter().any(|section| path.starts_with(section));
        let (item, role) = cookie.split_once('.').filter(|_| is_for_readers)?;
        let item = ItemId::from(item);
        Some(Self { stand_in: sharing::guise(app, actor, &item, ItemRole::parse(role)).await.ok()?, item })
    }
}

pub async fn begin(visit: Visit, Path(id): Path<ItemId>, typed: Fields) -> Result<Response> {
    let (app, actor, role) = (&visit.app, visit.actor()?, typed.choice::<ItemRole>("role")?);
    sharing::guise(app, actor, &id, role).await?;
    let item = sharing::managed(app, actor, &id).await?;
    let cookie = visit.set_cookie(
        COOKIE,
        &format!("{id}.{}", role.map_or("visitor", Named::name)),
        Duration::minutes(30),
    );
    Ok((cookie, Redirect::to(&paths::item(&item))).into_response())
}

pub async fn end(visit: Visit, typed: Fields) -> Response {
    (
        visit.set_cookie(COOKIE, "", Duration::ZERO),
        Redirect::to(paths::local(typed.get("back")).unwrap_or("/")),
    )
        .into_response()
}

pub fn banner() -> Option<AnyView> {
    let visit = visit();
    let view_as = visit.view_as.as_ref()?;
    let text = match view_as.stand_in.as_ref().and_then(|stand_in| stand_in.guise.as_ref()) {
        Some(guise) => t!(
            "view-as-role",
            role = item_role_name(guise.role),
            may = t!(&format!("role-may-{}", guise.role.name()))
        ),
        None => t!("view-as-visitor"),
    };
    let bar = view! {
        <form method="post" action="/view-as/end" aria-label=t!("view-as") class="toast sticky top-0 z-20 justify-center rounded-none">
            {hidden("back", &paths::share(&view_as.item))}
            <Icon of=lu::LuEye />
            <p>{text}</p>
            <button class="btn btn-sm">{t!("view-as-end")}</button>
        </form>
    };
    Some(bar.into_any())
}
