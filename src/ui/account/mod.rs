//! A person's own account: getting in, its settings, and its notifications.

#[cfg(feature = "ssr")]
mod api_reference;
#[cfg(feature = "ssr")]
mod auth;
mod commands;
#[cfg(feature = "ssr")]
mod guardian;
#[cfg(feature = "ssr")]
mod leaving;
#[cfg(feature = "ssr")]
mod links;
#[cfg(feature = "ssr")]
mod notifications;
#[cfg(feature = "ssr")]
mod preferences;
#[cfg(feature = "ssr")]
mod routes;
#[cfg(feature = "ssr")]
mod security;
#[cfg(feature = "ssr")]
mod settings;
#[cfg(feature = "ssr")]
mod sign_on;
#[cfg(feature = "ssr")]
mod tokens;

#[cfg(feature = "ssr")]
pub use {
    commands::AccountCommands,
    guardian::{Consent, GuardianPanel},
    routes::routes,
};
