use leptos::prelude::*;

/// Draws a Lucide icon. It is ornament, so the text beside it must carry the meaning.
#[component]
pub fn Icon(of: icondata_core::Icon, #[prop(default = "size-4")] class: &'static str) -> impl IntoView {
    view! { <svg class=format!("icon {class}") viewBox="0 0 24 24" aria-hidden="true" inner_html=of.data></svg> }
}
