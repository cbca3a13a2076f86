//! Asking before an action. The same form is a dialog in a browser that runs the bundle, and otherwise a page.

use icondata_lu as lu;
use leptos::ev::{self, MouseEvent};
use leptos::html::Dialog;
use leptos::prelude::*;
use leptos::server_fn::codec::Json;
use leptos::task::spawn_local;
use leptos::wasm_bindgen::JsCast;
use serde::{Deserialize, Serialize};
use web_sys::Element;

use super::content::{BlockedButton, Content, Notice, RefusalPlace, Tone};
use super::cover::{Artwork, Cover};
use super::item_commands::{ItemAction, item_commands};
use super::results::ResultList;
use crate::domain::{ItemId, Named};
use crate::ui::command::{Refusal, Results};
use crate::ui::islands::DismissToast;
use crate::ui::islands::calls::{RESULTS, call_from_forms, callable, report_refusal};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Confirmation {
    pub item: ItemId,
    pub action: ItemAction,
    pub shown: String,
    pub item_href: String,
    pub emblem: Artwork,
    pub question: String,
    pub effect: String,
    pub warning: Option<String>,
    /// What else goes to the trash, under a heading.
    pub along: Option<(String, Vec<String>)>,
    pub reason: Option<ReasonAsked>,
    pub answer: Answer,
    pub cancel: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ReasonAsked {
    pub label: String,
    pub hint: String,
    pub is_required: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Answer {
    Allowed { label: String },
    Blocked { label: String, reason: String },
    NotOffered { reason: String },
}

#[server(prefix = "/fn", endpoint = "load_confirmation", input = Json)]
pub async fn load_confirmation(item: ItemId, action: ItemAction) -> Result<Confirmation, Refusal> {
    Ok(super::confirmation_of(&item, action).await?)
}

/// `children` is the way out, and whatever else the form carries.
#[component]
pub fn ConfirmForm(
    asked: Confirmation,
    #[prop(optional)] typed_reason: String,
    #[prop(default = None)] refusal: Option<AnyView>,
    /// In a dialog. A page of its own has nothing to redraw, so there it posts.
    #[prop(optional)]
    in_place: bool,
    children: Content,
) -> impl IntoView {
    let Confirmation { item, action, .. } = asked.clone();
    let is_harsh = matches!(
        action,
        ItemAction::Unpublish | ItemAction::Archive | ItemAction::Delete | ItemAction::Discard
    );
    let class = if is_harsh { "btn btn-danger" } else { "btn btn-primary" };
    let answer = match asked.answer {
        Answer::Allowed { label } => view! { <button class=class>{label}</button> }.into_any(),
        Answer::Blocked { label, reason } => view! {
            <p class="order-first basis-full text-ui text-warn">{reason.clone()}</p>
            <BlockedButton class reason>
                {label}
            </BlockedButton>
        }
        .into_any(),
        Answer::NotOffered { .. } if refusal.is_some() => ().into_any(),
        Answer::NotOffered { reason } => {
            view! { <p class="order-first basis-full text-ui text-warn">{reason}</p> }.into_any()
        }
    };
    let along = asked.along.map(|(heading, titles)| {
        view! {
            <div>
                <p class="field-label">{heading}</p>
                <ul class="row-title list-disc space-y-1 pl-5">
                    {titles.into_iter().map(|title| view! { <li>{title}</li> }).collect_view()}
                </ul>
            </div>
        }
    });
    let reason = asked.reason.map(|reason| {
        view! {
            <div>
                <label for="confirm-reason" class="field-label">
                    {reason.label}
                </label>
                <textarea
                    id="confirm-reason"
                    name="reason"
                    class="field"
                    rows="3"
                    dir="auto"
                    required=reason.is_required
                    aria-describedby="confirm-hint"
                >
                    {typed_reason}
                </textarea>
                <p id="confirm-hint" class="field-hint">
                    {reason.hint}
                </p>
            </div>
        }
    });
    view! {
        <form
            method="post"
            action=format!("/items/{item}/do/{}", action.name())
            data-calls=in_place.then(|| action.calls())
            class="grid grid-cols-1 gap-5"
        >
            <input type="hidden" name="item" value=item.0.clone() />
            <input type="hidden" name="shown" value=asked.shown />
            <div class="flex items-center gap-4.5">
                <Cover of=asked.emblem />
                <h1 id="confirm-question" class="section-title min-w-0">
                    {asked.question}
                </h1>
            </div>
            <RefusalPlace>{refusal}</RefusalPlace>
            <p class="blurb">{asked.effect}</p>
            {asked
                .warning
                .map(|warning| {
                    view! {
                        <Notice tone=Tone::Warn icon=lu::LuLock>
                            {warning}
                        </Notice>
                    }
                })}
            {along}
            {reason}
            <div class="flex flex-wrap justify-end gap-2">{children.0} {answer}</div>
        </form>
    }
}

/// Calls the commands that any working page may offer, and holds the dialog that asks first or lists results.
#[island]
pub fn ItemDialogs() -> impl IntoView {
    call_from_forms([item_commands(), vec![callable::<DismissToast>()]].concat());
    let (dialog, asked, results) =
        (NodeRef::<Dialog>::new(), RwSignal::new(None::<Confirmation>), RwSignal::new(None::<Results>));
    Effect::new(move || results.set(RESULTS.with(Get::get)));
    Effect::new(move || {
        window_event_listener(ev::click, move |click| {
            let Some((item, action)) = asked_for(&click) else { return };
            click.prevent_default();
            spawn_local(async move {
                match load_confirmation(item, action).await {
                    Ok(confirmation) => asked.set(Some(confirmation)),
                    Err(refusal) => report_refusal(&refusal),
                }
            });
        });
    });
    Effect::new(move || {
        if asked.with(Option::is_some) || results.with(Option::is_some) {
            // Once its contents are drawn, so that the focus goes to them.
            let _ = request_animation_frame(move || {
                drop(dialog.get_untracked().map(|dialog| dialog.show_modal()))
            });
        }
    });
    let close = move |_| dialog.get_untracked().map_or((), |dialog| dialog.close());
    let forget = move |_| {
        asked.set(None);
        RESULTS.with(|results| results.set(None));
    };
    let confirm = move |asked: Confirmation| {
        let cancel = asked.cancel.clone();
        view! {
            <ConfirmForm asked in_place=true>
                <button type="button" class="btn" on:click=close>
                    {cancel}
                </button>
            </ConfirmForm>
        }
    };
    let list = move |results: Results| {
        view! {
            <h1 id="confirm-question" class="section-title mb-3">
                {results.heading}
            </h1>
            <ResultList rows=results.rows />
            <button type="button" class="btn float-right mt-3" autofocus on:click=close>
                {results.close}
            </button>
        }
    };
    view! {
        <dialog node_ref=dialog class="dialog" aria-labelledby="confirm-question" on:close=forget>
            {move || asked.get().map(confirm)}
            {move || results.get().map(list)}
        </dialog>
    }
}

/// A link to a confirmation page, unless it is being opened in another tab.
fn asked_for(click: &MouseEvent) -> Option<(ItemId, ItemAction)> {
    let is_plain = !(click.default_prevented() || click.ctrl_key() || click.meta_key() || click.shift_key());
    let link = click
        .target()
        .filter(|_| is_plain)?
        .dyn_into::<Element>()
        .ok()?
        .closest("a[data-confirms]")
        .ok()??;
    Some((
        ItemId(link.get_attribute("data-item")?),
        ItemAction::parse(&link.get_attribute("data-confirms")?)?,
    ))
}
