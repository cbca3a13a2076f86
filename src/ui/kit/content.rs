use leptos::children::{ChildrenOptContainer, ToChildren};
use leptos::prelude::{AnyView, Owner, RenderHtml, provide_context};

use super::*;

/// This holds children or a markup prop. It is built at once, so unlike Leptos's `Children` it may borrow.
pub struct Content(pub AnyView);

impl<Build: FnOnce() -> Built, Built: IntoAny> ToChildren<Build> for Content {
    fn to_children(build: Build) -> Self {
        build().into()
    }
}

impl<Built: IntoAny> ToChildren<ChildrenOptContainer<Built>> for Content {
    fn to_children(built: ChildrenOptContainer<Built>) -> Self {
        built.0.into()
    }
}

impl<Built: IntoAny> From<Built> for Content {
    fn from(built: Built) -> Self {
        Self(built.into_any())
    }
}

impl Content {
    /// Renders the content, giving `context` to its [`deferred`] views.
    pub(super) fn html_with(self, context: impl Send + Sync + 'static) -> String {
        Owner::new().with(|| {
            provide_context(context);
            self.0.to_html()
        })
    }
}

/// Builds a view only as its HTML is written, when the form or table around it is known.
pub(super) fn deferred<View: IntoAny>(build: impl FnOnce() -> View + Send + 'static) -> impl IntoView {
    let mut build = Some(build);
    move || build.take().map(|build| build().into_any())
}

#[derive(Clone, Copy)]
pub enum Tone {
    Ok,
    Info,
    Warn,
    Danger,
}

#[component]
pub fn Notice(
    tone: Tone,
    #[prop(optional)] icon: Option<Glyph>,
    #[prop(optional)] class: &'static str,
    children: Content,
) -> impl IntoView {
    let (colour, usual_icon) = match tone {
        Tone::Ok => ("notice-ok", LuCheck),
        Tone::Info => ("notice-info", LuInfo),
        Tone::Warn => ("", LuTriangleAlert),
        Tone::Danger => ("notice-danger", LuCircleAlert),
    };
    view! {
        <div class=format!("notice {colour} {class}")>
            <Icon of=icon.unwrap_or(usual_icon) class="mt-0.5 size-4" />
            <div class="min-w-0 flex-1">{children.0}</div>
        </div>
    }
}

#[component]
pub fn Alert(reason: String) -> impl IntoView {
    view! {
        <div role="alert">
            <Notice tone=Tone::Danger>{reason}</Notice>
        </div>
    }
}

/// The button stays focusable, and pressing it shows the reason, unless `described_by` names elements that already do.
#[component]
pub fn BlockedButton(
    class: &'static str,
    reason: String,
    #[prop(default = None, into)] described_by: Option<String>,
    children: Content,
) -> impl IntoView {
    let own = described_by.is_none().then(new_id);
    view! {
        <button
            type="button"
            class=class
            aria-disabled="true"
            title=reason.clone()
            popovertarget=own.clone()
            aria-describedby=described_by.or(own.clone())
        >
            {children.0}
        </button>
        {own
            .map(|id| {
                view! {
                    <p id=id popover="auto" class="menu p-4 text-ui font-normal whitespace-normal">
                        {reason}
                    </p>
                }
            })}
    }
}

pub trait MapView: IntoIterator + Sized {
    fn map_view<View: IntoView>(self, view: impl FnMut(Self::Item) -> View) -> Vec<View> {
        self.into_iter().map(view).collect()
    }
}

impl<T: IntoIterator> MapView for T {}
