use axum::routing::{get, post};

use super::{audit, home, invitations, people, settings, setup, telemetry, upkeep};
use crate::http::Routes;

pub fn routes(routes: Routes) -> Routes {
    routes
        .add("/admin", get(home::show))
        .add("/admin/setup", get(setup::show))
        .add("/admin/upkeep", post(upkeep::act))
        .add("/admin/people", get(people::list))
        .add("/admin/people/{user}", get(people::show).post(people::update))
        .add("/admin/people/{user}/password", post(people::reset_password))
        .add("/admin/invitations", get(invitations::show).post(invitations::create))
        .add("/admin/invitations/{token}/revoke", post(invitations::revoke))
        .add("/admin/settings", get(settings::show).post(settings::update))
        .add("/admin/audit", get(audit::show))
        .add("/admin/telemetry", get(telemetry::show))
}
