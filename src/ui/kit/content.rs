use icondata_core::Icon as Glyph;
use leptos::children::{ChildrenOptContainer, ToChildren};
use leptos::prelude::*;

use crate::ui::icon::Icon;

/// A component's children. They are built at once, so unlike Leptos's `Children` they may borrow.
pub struct Content(pub AnyView);

impl<Build: FnOnce() -> Built, Built: IntoAny> ToChildren<Build> for Content {
    fn to_children(build: Build) -> Self {
        Self(build().into_any())
    }
}

impl<Built: IntoAny> ToChildren<ChildrenOptContainer<Built>> for Content {
    fn to_children(built: ChildrenOptContainer<Built>) -> Self {
        Self(built.0.into_any())
    }
}

#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "ssr"), expect(dead_code, reason = "the browser draws only warnings"))]
pub enum Tone {
    Ok,
    Info,
    Warn,
    Danger,
}

#[component]
pub fn Notice(tone: Tone, icon: Glyph, children: Content) -> impl IntoView {
    let class = match tone {
        Tone::Ok => "notice notice-ok",
        Tone::Info => "notice notice-info",
        Tone::Warn => "notice",
        Tone::Danger => "notice notice-danger",
    };
    view! {
        <div class=class>
            <Icon of=icon class="mt-0.5 size-4" />
            <div class="min-w-0 flex-1">{children.0}</div>
        </div>
    }
}

/// A control that is blocked for now. It stays focusable, and `described_by` names where its reason is shown.
#[component]
pub fn BlockedButton(
    class: &'static str,
    reason: String,
    #[prop(default = None, into)] described_by: Option<String>,
    children: Content,
) -> impl IntoView {
    view! {
        <button type="button" class=class aria-disabled="true" title=reason aria-describedby=described_by>
            {children.0}
        </button>
    }
}

/// Where the refusal of a form in or around it is shown: by the server after a plain post, or else by `screen.ts`.
#[component]
pub fn RefusalPlace(
    #[prop(optional)] class: &'static str,
    #[prop(optional)] children: Option<Content>,
) -> impl IntoView {
    view! {
        <div class=format!("empty:hidden {class}") data-refusal="" data-held="">
            {children.map(|content| content.0)}
        </div>
    }
}
