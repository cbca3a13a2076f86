use axum::routing::{get, post};

use super::{guilds, institution, offers, secrets, share, view_as};
use crate::http::Routes;

pub fn routes(routes: Routes) -> Routes {
    routes
        .add("/items/{id}/share", get(share::show).post(share::change))
        .add("/items/{id}/fork", get(share::fork_page).post(share::fork))
        .add("/items/{id}/secrets", get(secrets::show).post(secrets::change))
        .add("/items/{id}/offer", post(offers::answer))
        .add("/items/{id}/view-as", post(view_as::begin))
        .add("/view-as/end", post(view_as::end))
        .add("/invite/{token}", get(share::invitation_page).post(share::follow_invitation))
        .add("/guilds", get(guilds::list).post(guilds::create))
        .add("/guilds/{guild}", get(guilds::one::show).post(guilds::one::change))
        .add("/learners/{user}/consent", post(institution::record_consent))
        .add("/dashboard/institution", get(institution::show))
}
