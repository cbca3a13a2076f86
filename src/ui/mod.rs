//! Pages are Leptos views rendered on the server, and work as plain links and forms.
//! Only `islands` and `icon` reach the browser.

mod icon;
pub mod islands;

#[cfg(feature = "ssr")]
mod document;
#[cfg(feature = "ssr")]
mod fields;
#[cfg(feature = "ssr")]
mod kit;
#[cfg(feature = "ssr")]
mod pages;
#[cfg(feature = "ssr")]
mod paths;
#[cfg(feature = "ssr")]
mod view_as;
#[cfg(feature = "ssr")]
mod visit;

#[cfg(feature = "ssr")]
pub use {pages::routes, visit::identify};

/// What nearly every page needs.
#[cfg(feature = "ssr")]
mod prelude {
    pub use axum::extract::Path;
    pub use axum::response::Response;
    pub use icondata_lu as lu;
    pub use leptos::prelude::{
        AnyView, AriaAttributes, ClassAttribute, CollectView, CustomAttribute, ElementChild,
        GlobalAttributes, InnerHtmlAttribute, IntoAny,
    };
    pub use leptos::view;

    pub use super::document::{Addresses, Page};
    pub use super::fields::Fields;
    pub use super::icon::Icon;
    pub use super::kit::*;
    pub(super) use super::paths;
    pub(super) use super::visit::t;
    pub use super::visit::{Visit, visit};
    pub use crate::domain::{Action, Error, ItemId, ItemType, Kind, Named, Result};
    pub use crate::service::ItemView;
}
