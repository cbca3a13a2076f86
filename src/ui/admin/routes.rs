use axum::routing::{get, post};

use super::{home, invitations, people, records, settings};
use crate::http::Routes;

pub fn routes(routes: Routes) -> Routes {
    routes
        .add("/admin", get(home::show))
        .add("/admin/people", get(people::list))
        .add("/admin/people/{user}", get(people::show).post(people::update))
        .add("/admin/people/{user}/password", post(people::reset_password))
        .add("/admin/invitations", get(invitations::show).post(invitations::create))
        .add("/admin/invitations/{token}/revoke", post(invitations::revoke))
        .add("/admin/settings", get(settings::show).post(settings::update))
        .add("/admin/audit", get(records::audit))
        .add("/admin/telemetry", get(records::telemetry))
}
