//! Lorehall. The layers, and which may call which, are in `docs/architecture.md`.
#![recursion_limit = "256"]
// The layers above `service` are tested over HTTP, in `tests/app`. Leaving them out of the unit tests saves minutes.
#![cfg_attr(test, allow(dead_code, unused_imports, unused_macros))]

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
#[cfg(not(test))]
pub mod ui;

#[cfg(all(feature = "ssr", not(test)))]
pub mod api;
#[cfg(feature = "ssr")]
pub mod content;
#[cfg(all(feature = "ssr", not(test)))]
pub mod http;
#[cfg(feature = "ssr")]
pub mod i18n;
#[cfg(all(feature = "ssr", not(test)))]
pub mod mcp;
#[cfg(feature = "ssr")]
mod old_methods;
#[cfg(all(feature = "ssr", not(test)))]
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
