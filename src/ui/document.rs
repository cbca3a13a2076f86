//! From a view to an HTTP response.

use std::sync::Arc;
use std::sync::atomic::Ordering;

use axum::http::StatusCode;
use axum::http::header::{CACHE_CONTROL, CONTENT_SECURITY_POLICY};
use axum::response::{Html, IntoResponse, Response};
use hydration_context::SsrSharedContext;
use leptos::nonce::Nonce;
use leptos::prelude::*;
use tower_sessions::cookie::time::Duration;

use super::visit::{FLASH_COOKIE, Theme, Visit, t};
use crate::domain::Named;
use crate::http::assets;

const POLICY: &str = "default-src 'none'; font-src 'self'; img-src 'self' data:; connect-src 'self'; \
    form-action 'self'; base-uri 'none'; frame-ancestors 'none'; style-src 'self'";

const SHARED_IDS_FROM: usize = 1_000_000;

pub struct Page {
    title: String,
    body: AnyView,
    status: StatusCode,
    /// Only a public page has one, and only a page that has one may be indexed.
    description: Option<String>,
    addresses: Addresses,
    /// An editor is on it, or may be drawn into it.
    is_for_editing: bool,
    /// It shows another of this site's in a frame.
    is_framing: bool,
}

/// Paths on this site, for search engines, feed readers and link previews.
#[derive(Default)]
pub struct Addresses {
    pub canonical: Option<String>,
    pub picture: Option<String>,
    pub feed: Option<String>,
}

impl Page {
    pub fn new(title: String, body: AnyView) -> Self {
        Self {
            title,
            body,
            status: StatusCode::OK,
            description: None,
            addresses: Addresses::default(),
            is_for_editing: false,
            is_framing: false,
        }
    }

    #[must_use]
    pub fn refused(self, error: Option<&crate::domain::Error>) -> Self {
        Self { status: error.map_or(self.status, |error| error.status()), ..self }
    }

    #[must_use]
    pub fn public(self, description: Option<String>) -> Self {
        Self { description, ..self }
    }

    #[must_use]
    pub fn for_editing(self) -> Self {
        Self { is_for_editing: true, ..self }
    }

    #[must_use]
    pub fn framing(self) -> Self {
        Self { is_framing: true, ..self }
    }

    #[must_use]
    pub fn at(self, addresses: Addresses) -> Self {
        Self { addresses, ..self }
    }
}

impl Visit {
    pub fn render(&self, page: impl FnOnce() -> Page) -> Response {
        let response = self.within(|| self.document(page()));
        let forget_flash = self.flash.as_ref().map(|_| self.set_cookie(FLASH_COOKIE, "", Duration::ZERO));
        (forget_flash, response).into_response()
    }

    /// Part of a page, for a script to put in place.
    pub fn fragment(&self, part: impl FnOnce() -> AnyView) -> String {
        self.within(|| part().to_html())
    }

    /// A part that other requests' pages will hold too, so its element ids are set apart from theirs.
    pub fn shared_fragment(&self, part: impl FnOnce() -> AnyView) -> String {
        let given = self.ids_given.swap(SHARED_IDS_FROM, Ordering::Relaxed);
        let html = self.fragment(part);
        self.ids_given.store(given, Ordering::Relaxed);
        html
    }

    fn within<T>(&self, work: impl FnOnce() -> T) -> T {
        let owner = Owner::new_root(Some(Arc::new(SsrSharedContext::new_islands())));
        let made = owner.with(work);
        owner.unset();
        made
    }

    fn for_other_sites(
        &self,
        title: &str,
        description: String,
        Addresses { canonical, picture, feed }: Addresses,
    ) -> AnyView {
        let whole = |path: String| format!("{}{path}", self.app.public_url);
        let address = whole(canonical.unwrap_or_else(|| self.address()));
        let facts = [
            ("title", title.to_owned()),
            ("description", description.clone()),
            ("site_name", self.site_name()),
            ("type", "website".to_owned()),
            ("url", address.clone()),
        ];
        let fact = |(name, content): (&str, String)| {
            view! { <meta content=content /> }.attr("property", format!("og:{name}"))
        };
        view! {
            <meta name="description" content=description />
            <link rel="canonical" href=address />
            {facts.into_iter().chain(picture.map(|path| ("image", whole(path)))).map(fact).collect_view()}
            {feed
                .map(|path| {
                    view! {
                        <link rel="alternate" type="application/atom+xml" title=title.to_owned() href=path />
                    }
                })}
        }
        .into_any()
    }

    fn document(&self, page: Page) -> Response {
        let body = page.body.to_html();
        if matches!(self.flash.as_deref(), Some("done-signed-out" | "done-account-deleted")) {
            self.load_script("forget");
        }
        // The policy allows only what the page loads. Editors, which are on pages with islands, write their own styles.

        let modules: Vec<_> =
            self.take_scripts().into_iter().filter(|_| assets::has_browser_bundle()).collect();
        let nonce = (body.contains("<leptos-island") && assets::has_browser_bundle()).then(Nonce::new);
        let is_watched = assets::is_watched();
        let nonce = nonce.or_else(|| is_watched.then(Nonce::new));
        let base = if is_watched {
            POLICY.replace("connect-src 'self'", "connect-src 'self' ws:")
        } else {
            POLICY.to_owned()
        };
        let policy = match &nonce {
            Some(nonce) => {
                // The browser's own editing, as in a paste, sets style attributes.
                let editing = if page.is_for_editing { "; style-src-attr 'unsafe-inline'" } else { "" };
                format!(
                    "{base} 'nonce-{nonce}'; script-src 'self' 'nonce-{nonce}' 'wasm-unsafe-eval'{editing}"
                )
            }
            None if modules.is_empty() => POLICY.to_owned(),
            None => format!("{POLICY}; script-src 'self'"),
        };
        let policy = if page.is_framing { format!("{policy}; frame-src 'self'") } else { policy };
        let module =
            |name| format!(r#"<script type="module" src="{}/js/{name}.js"></script>"#, assets::root());
        let loader = |nonce| bundle_loader(nonce, body.contains("<leptos-island"));
        let scripts: String = nonce.map(loader).into_iter().chain(modules.into_iter().map(module)).collect();
        let about = match page.description {
            Some(text) => self.for_other_sites(&page.title, text, page.addresses),
            None => view! { <meta name="robots" content="noindex" /> }.into_any(),
        };
        let html = view! {
            <!DOCTYPE html>
            <html
                lang=self.locale.tag()
                data-theme=(self.theme != Theme::System).then_some(self.theme.name())
            >
                <head>
                    <meta charset="utf-8" />
                    <meta name="viewport" content="width=device-width, initial-scale=1" />
                    <title>{t!("page-title", page = page.title, site = self.site_name())}</title>
                    {about}
                    <link rel="icon" href=format!("{}/favicon.svg", assets::root()) />
                    <link rel="stylesheet" href=format!("{}/pkg/lorehall.css", assets::root()) />
                </head>
                <body inner_html=body + &scripts></body>
            </html>
        };
        // What a signed-in person is shown must not outlast their visit on a shared computer.
        let caching = if self.login.is_some() { "no-store" } else { "private, no-cache" };
        (
            page.status,
            [(CONTENT_SECURITY_POLICY, policy), (CACHE_CONTROL, caching.to_owned())],
            Html(html.to_html()),
        )
            .into_response()
    }
}

/// Leptos's script without its preload hints, which would have a browser that runs no script fetch the bundle.
fn bundle_loader(nonce: Nonce, has_islands: bool) -> String {
    provide_context(nonce);
    let options = assets::site_options().clone();
    let reload = view! { <AutoReload options=options.clone() /> };
    let bundle = has_islands.then(|| view! { <HydrationScripts options islands=true root=assets::root() /> });
    let html = (bundle, reload).to_html();
    html.find("<script").map(|start| html[start..].to_owned()).unwrap_or_default()
}
