//! Giving other people a role, guilds, and the institutions that run them.

mod commands;
#[cfg(feature = "ssr")]
mod guilds;
#[cfg(feature = "ssr")]
mod institution;
#[cfg(feature = "ssr")]
mod offers;
#[cfg(feature = "ssr")]
mod routes;
#[cfg(feature = "ssr")]
mod secrets;
#[cfg(feature = "ssr")]
mod share;
#[cfg(feature = "ssr")]
mod view_as;

#[cfg(feature = "ssr")]
pub use {
    commands::SharingCommands,
    offers::{TransferOffer, TransferOffers},
    routes::routes,
};
