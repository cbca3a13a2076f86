//! What the islands and `src/browser/screen.ts` tell each other.

use leptos::ev::{Custom, EventDescriptor};
use leptos::prelude::*;
use leptos::wasm_bindgen::JsCast;
use web_sys::Event;

/// Something that concerns this person has changed on the server.
pub const CHANGED: &str = "lorehall:changed";
pub const DRAWN: &str = "lorehall:drawn";

/// Listens on the window until a redraw takes the island away.
pub fn listen<Kind: EventDescriptor + Clone + 'static>(
    kind: Kind,
    act: impl Fn(Kind::EventType) + Clone + 'static,
) where
    Kind::EventType: JsCast,
{
    Effect::new(move || {
        let listener = window_event_listener(kind.clone(), act.clone());
        // A listener cannot be freed while it runs.
        on_cleanup(move || queue_microtask(move || listener.remove()));
    });
}

pub fn listen_for(names: &[&'static str], act: impl Fn() + Clone + 'static) {
    for &name in names {
        let act = act.clone();
        listen(Custom::<Event>::new(name), move |_| act());
    }
}

pub fn find<Found: JsCast>(selector: &str) -> Option<Found> {
    document().query_selector(selector).ok()??.dyn_into().ok()
}

pub fn find_all<Found: JsCast>(selector: &str) -> Vec<Found> {
    let Ok(found) = document().query_selector_all(selector) else { return Vec::new() };
    (0..found.length()).filter_map(|index| found.item(index)?.dyn_into().ok()).collect()
}
