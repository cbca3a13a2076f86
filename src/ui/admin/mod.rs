//! The pages for running the site.

mod audit;
mod home;
mod invitations;
mod limits;
mod people;
mod settings;
mod setup;
mod telemetry;
mod upkeep;

use crate::http::Routes;

pub fn routes(routes: Routes) -> Routes {
    routes
        .released(include_str!("released.txt"))
        .get("/admin", home::show)
        .get("/admin/setup", setup::show)
        .get("/admin/people", people::list)
        .get("/admin/people/{user}", people::show)
        .get(invitations::ADDRESS, invitations::show)
        .get(settings::ADDRESS, settings::show)
        .get("/admin/audit", audit::show)
        .get("/admin/telemetry", telemetry::show)
}
