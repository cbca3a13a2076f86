//! Giving other people a role, guilds, and the institutions that run them.

mod guilds;
mod institution;
mod offers;
mod secrets;
mod share;

pub use offers::{TransferOffer, TransferOffers};

use crate::http::Routes;

pub fn routes(routes: Routes) -> Routes {
    routes
        .released(include_str!("released.txt"))
        .get("/items/{id}/share", share::show)
        .get("/items/{id}/fork", share::elsewhere::fork_page)
        .get("/items/{id}/secrets", secrets::show)
        .get("/invite/{token}", share::elsewhere::invitation_page)
        .get("/guilds", guilds::list)
        .get("/guilds/{guild}", guilds::one::show)
        .get("/dashboard/institution", institution::show)
}
