//! Lorehall. The layers, and which may call which, are in `docs/architecture.md`.
#![recursion_limit = "256"]

/// Keeps a name that an earlier release exported, hidden and deprecated. A struct gets a `type`, which warns where it is
/// used. Anything else gets a `use`, since an enum's variants cannot be imported through a `type`.
macro_rules! old_name {
    (type $old:ident = $new:ident) => {
        #[doc(hidden)]
        #[deprecated(note = "it has been renamed")]
        pub type $old = $new;
    };
    (use $old:ident = $new:ident) => {
        #[doc(hidden)]
        #[deprecated(note = "it has been renamed")]
        pub use self::$new as $old;
    };
}
pub(crate) use old_name;

pub mod domain;
pub mod ui;

#[cfg(feature = "ssr")]
pub mod api;
#[cfg(feature = "ssr")]
pub mod content;
#[cfg(feature = "ssr")]
pub mod http;
#[cfg(feature = "ssr")]
pub mod i18n;
#[cfg(feature = "ssr")]
pub mod mcp;
#[cfg(feature = "ssr")]
mod old_methods;
#[cfg(feature = "ssr")]
pub mod server;
#[cfg(feature = "ssr")]
pub mod service;
#[cfg(feature = "ssr")]
pub mod store;

#[cfg(feature = "hydrate")]
#[wasm_bindgen::prelude::wasm_bindgen]
pub fn hydrate() {
    console_error_panic_hook::set_once();
    leptos::mount::hydrate_islands();
    // For anything that must wait until the islands react, such as the browser tests.
    if let Some(root) = leptos::prelude::document().document_element() {
        let _ = root.set_attribute("data-hydrated", "");
    }
}
