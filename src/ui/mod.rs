//! Pages are Leptos components rendered on the server, and work as plain links and forms. The browser gets only
//! the islands, and the commands that they call. Each of these may import only what is named before it:
//! `visit`, `islands`, `kit`, `errors`, `reading`, `classes`, `sharing`, `account`, `review`, `writing`, `library`, `admin`.

mod account;
mod command;
mod fields;
mod icon;
pub mod islands;
mod kit;
mod library;
mod review;
mod sharing;
mod writing;

#[cfg(feature = "ssr")]
mod admin;
#[cfg(feature = "ssr")]
mod classes;
#[cfg(feature = "ssr")]
mod document;
#[cfg(feature = "ssr")]
mod errors;
#[cfg(feature = "ssr")]
mod identify;
#[cfg(feature = "ssr")]
mod live;
#[cfg(feature = "ssr")]
mod paths;
#[cfg(feature = "ssr")]
mod posted;
#[cfg(feature = "ssr")]
mod reading;
#[cfg(feature = "ssr")]
mod routes;
#[cfg(feature = "ssr")]
mod visit;

#[cfg(feature = "ssr")]
pub use {identify::identify, routes::routes};

/// What the kit is written with.
#[cfg(feature = "ssr")]
mod base {
    pub use axum::extract::Path;
    pub use axum::response::Response;
    pub use icondata_lu as lu;
    pub use leptos::prelude::{
        AnyView, AriaAttributes, ClassAttribute, CollectView, CustomAttribute, ElementChild,
        GlobalAttributes, InnerHtmlAttribute, IntoAny, IntoView,
    };
    pub use leptos::server_fn::ServerFn;
    pub use leptos::server_fn::codec::Json;
    pub use leptos::{component, server, view};
    pub use serde::{Deserialize, Serialize};

    pub use super::command::{Command, Done, Refusal};
    pub use super::document::{Addresses, Page};
    pub use super::fields::Fields;
    pub use super::icon::Icon;
    pub(super) use super::paths;
    pub(super) use super::visit::t;
    pub use super::visit::{Visit, visit};
    pub use crate::domain::{Action, Error, ItemId, ItemType, Kind, Millis, Named, Result};
    pub use crate::service::ItemView;
}

/// What nearly every page needs.
#[cfg(feature = "ssr")]
mod prelude {
    pub use super::base::*;
    pub use super::kit::*;
}
