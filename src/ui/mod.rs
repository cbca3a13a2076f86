//! Pages are Leptos components rendered on the server, and work as plain links and forms. The browser gets only the
//! islands. Each of these may import only what is named before it: `visit`, `islands`, `kit`, `errors`, `reading`,
//! `classes`, `sharing`, `account`, `review`, `writing`, `library`, `admin`.

mod icon;
pub mod islands;
mod refusal;

#[cfg(feature = "ssr")]
mod account;
#[cfg(feature = "ssr")]
mod admin;
#[cfg(feature = "ssr")]
mod classes;
#[cfg(feature = "ssr")]
mod command;
#[cfg(feature = "ssr")]
mod document;
#[cfg(feature = "ssr")]
mod errors;
#[cfg(feature = "ssr")]
mod fields;
#[cfg(feature = "ssr")]
mod identify;
#[cfg(feature = "ssr")]
mod kit;
#[cfg(feature = "ssr")]
mod library;
#[cfg(feature = "ssr")]
mod live;
#[cfg(feature = "ssr")]
mod paths;
#[cfg(feature = "ssr")]
mod reading;
#[cfg(feature = "ssr")]
mod review;
#[cfg(feature = "ssr")]
mod routes;
#[cfg(feature = "ssr")]
mod sharing;
#[cfg(feature = "ssr")]
mod visit;
#[cfg(feature = "ssr")]
mod writing;

#[cfg(feature = "ssr")]
pub use {command::command_paths, identify::identify, routes::routes};

/// The kit imports these.
#[cfg(feature = "ssr")]
mod base {
    pub use std::collections::HashMap;

    pub use axum::extract::Path;
    pub use axum::response::{Html, IntoResponse, Redirect, Response};
    pub use icondata_core::Icon as Glyph;
    pub use icondata_lu::*;
    #[cfg(erase_components)]
    pub use leptos::component;
    pub use leptos::prelude::{
        AddAnyAttr, AriaAttributes, ClassAttribute, CollectView, CustomAttribute, ElementChild,
        GlobalAttributes, InnerHtmlAttribute, IntoAny, IntoView,
    };
    pub use leptos::server_fn::ServerFn;
    pub use leptos::view;
    #[cfg(not(erase_components))]
    pub use lorehall_macros::component;
    pub use lorehall_macros::{command, loader, serializable};
    pub use serde::{Deserialize, Serialize};
    pub use tower_sessions::cookie::time::Duration;

    pub use super::command::{Done, Edited, File, FromForm, Outcome, Results};
    pub use super::document::{Addresses, Page, load_script, new_id};
    pub use super::fields::Fields;
    pub(super) use super::fields::fields;
    pub use super::icon::Icon;
    pub use super::islands::*;
    pub(super) use super::paths;
    pub(super) use super::visit::t;
    pub use super::visit::{Visit, locale};
    pub(crate) use crate::content::{markdown, secret};
    pub use crate::domain::*;
    pub use crate::http::Download;
    pub use crate::service::item::ItemChanges;
    pub use crate::service::{
        self, App, DAY, FullItem, ItemView, PageRequest, account, admin, classes, export, following, guilds,
        images, item, moderation, notifications, now, playing, publishing, readership, reading, responses,
        scripts, secrets, sharing, writing_progress,
    };
}

#[cfg(feature = "ssr")]
mod prelude {
    pub use super::base::*;
    pub use super::kit::*;
}
