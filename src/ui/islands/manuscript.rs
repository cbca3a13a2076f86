use leptos::ev::MouseEvent;
use leptos::prelude::*;
use leptos::task::spawn_local;
use leptos::wasm_bindgen::JsCast;
use serde::{Deserialize, Serialize};
use web_sys::HtmlTextAreaElement;

use super::refused::Refused;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ManuscriptLabels {
    pub write: String,
    pub preview: String,
    pub failed: String,
}

/// A text area, given as children, and its preview. Without a script the two tabs post the form,
/// and the server answers with the same page, unsaved, and `preview` set or not.
#[island]
pub fn Manuscript(
    textarea_id: String,
    preview: Option<String>,
    labels: ManuscriptLabels,
    children: Children,
) -> impl IntoView {
    let preview = RwSignal::new(preview);
    let failed = RwSignal::new(false);
    let is_previewing = move || preview.with(Option::is_some);
    let show_text = move |click: MouseEvent| {
        click.prevent_default();
        preview.set(None);
    };
    let show_preview = move |click: MouseEvent| {
        click.prevent_default();
        let textarea = document().get_element_by_id(&textarea_id).and_then(|found| found.dyn_into().ok());
        let markdown = textarea.as_ref().map(HtmlTextAreaElement::value).unwrap_or_default();
        spawn_local(async move {
            let rendered = preview_markdown(markdown).await.ok();
            failed.set(rendered.is_none());
            preview.set(rendered);
        });
    };
    view! {
        <div class="tabs text-ui">
            <button class="tab" name="intent" value="write" formnovalidate aria-current=move || (!is_previewing()).then_some("true") on:click=show_text>
                {labels.write}
            </button>
            <button class="tab" name="intent" value="preview" formnovalidate aria-current=move || is_previewing().then_some("true") on:click=show_preview>
                {labels.preview}
            </button>
        </div>
        <p role="alert" class="notice mt-4" hidden=move || !failed.get()>{labels.failed}</p>
        <div hidden=is_previewing>{children()}</div>
        <div
            class="reading min-h-96 py-6"
            dir="auto"
            data-testid="preview"
            hidden=move || !is_previewing()
            inner_html=move || preview.get().unwrap_or_default()
        ></div>
    }
}

#[server(prefix = "/fn", endpoint = "preview_markdown")]
async fn preview_markdown(markdown: String) -> Result<String, Refused> {
    use crate::domain::text;
    crate::ui::visit::visit().actor()?;
    Ok(crate::content::markdown::to_html(&text::block("content", &markdown, text::MAX_CHAPTER)?))
}
