//! The parts of pages that react in the browser, and the server functions they call.
//! Their props are written into the page, so they take only text that is ready to show.

mod counts;
mod events;
mod people_suggestions;
mod queue_keys;
mod quote_picker;
mod refused;
mod review_progress;
mod save_state;
mod selection;
mod text_guard;
mod world_news;

pub use counts::{Count, Counter, Counts};
pub use people_suggestions::PeopleSuggestions;
pub use queue_keys::QueueKeys;
pub use quote_picker::QuotePicker;
pub use review_progress::ReviewProgress;
pub use save_state::SaveState;
pub use selection::{SelectAll, SelectedCount};
pub use text_guard::TextGuard;
pub use world_news::{WorldNews, WorldToast};
