use std::sync::Arc;

use axum::http::StatusCode;
use axum::http::header::{CACHE_CONTROL, CONTENT_SECURITY_POLICY};
use axum::response::{Html, IntoResponse, Response};
use hydration_context::SsrSharedContext;
use leptos::nonce::Nonce;
use leptos::prelude::*;
use tower_sessions::cookie::time::Duration;

use super::visit::{FLASH_COOKIE, Theme, Visit, t, visit};
use crate::domain::{Error, Named, Result};
use crate::http::assets;

const POLICY: &str = "default-src 'none'; font-src 'self'; img-src 'self' data:; connect-src 'self'; \
    form-action 'self'; base-uri 'none'; frame-ancestors 'none'; style-src 'self'";

const FRAGMENT_IDS_FROM: usize = 1_000_000;

pub struct Page {
    title: String,
    body: AnyView,
    status: StatusCode,
    /// Only a public page has a description, and only a page with one may be indexed.
    description: Option<String>,
    addresses: Addresses,
    /// An editor is on the page, or may be drawn into it.
    is_for_editing: bool,
    /// The page frames another page of this site.
    is_framing: bool,
}

/// Search engines, feed readers and link previews use these paths.
#[derive(Default)]
pub struct Addresses {
    pub canonical: Option<String>,
    pub picture: Option<String>,
    pub feed: Option<String>,
}

/// Returns an element id that is unique on the page. It may differ after a redraw.
pub fn new_id() -> String {
    let visit = visit();
    let mut output = visit.output();
    output.ids_given += 1;
    format!("part-{}", output.ids_given)
}

/// Has the page load `src/browser/{name}.ts`.
pub fn load_script(name: &'static str) {
    visit().output().scripts.insert(name);
}

impl Page {
    pub fn new(title: impl Into<String>, body: impl IntoAny) -> Self {
        Self {
            title: title.into(),
            body: body.into_any(),
            status: StatusCode::OK,
            description: None,
            addresses: Addresses::default(),
            is_for_editing: false,
            is_framing: false,
        }
    }

    #[must_use]
    pub fn refused(self, error: Option<&Error>) -> Self {
        Self { status: error.map_or(self.status, Error::status), ..self }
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
    pub fn render(&self, page: impl FnOnce() -> Page) -> Result<Response> {
        if self.flash.is_some() {
            self.set_cookie(FLASH_COOKIE, "", Duration::ZERO);
        }
        Ok(self.within(|| self.document(page())))
    }

    pub fn plain_page<Body: IntoAny>(
        &self,
        title: String,
        body: impl FnOnce(String) -> Body,
    ) -> Result<Response> {
        self.render(|| Page::new(&title, body(title.clone())))
    }

    /// Renders a part for another request's page, with element ids that cannot collide with that page's.
    pub fn fragment<Part: IntoAny>(&self, part: impl FnOnce() -> Part) -> String {
        let given = std::mem::replace(&mut self.output().ids_given, FRAGMENT_IDS_FROM);
        let html = self.within(|| part().into_any().to_html());
        self.output().ids_given = given;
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
    ) -> impl IntoView + use<> {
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
    }

    fn document(&self, page: Page) -> Response {
        let body = page.body.to_html();
        if matches!(self.flash.as_deref(), Some("done-signed-out" | "done-account-deleted")) {
            load_script("forget");
        }
        // The policy allows only what the page loads. Editors, which are on pages with islands, write their own styles.

        let modules: Vec<_> = std::mem::take(&mut self.output().scripts)
            .into_iter()
            .filter(|_| assets::has_browser_bundle())
            .collect();
        // An editor's styles need a nonce, and the next step may bring an island.
        let has_islands = body.contains("<leptos-island") || page.is_for_editing;
        let nonce = (has_islands && assets::has_browser_bundle()).then(Nonce::new);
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
        let loader = |nonce| bundle_loader(nonce, has_islands);
        let scripts: String = nonce.map(loader).into_iter().chain(modules.into_iter().map(module)).collect();
        let about = match page.description {
            Some(text) => self.for_other_sites(&page.title, text, page.addresses).into_any(),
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
        // A signed-in person's page must not outlast their visit, and Back must not bring back a used form key.
        let caching = if self.login.is_some() || self.output().form_key.is_some() {
            "no-store"
        } else {
            "private, no-cache"
        };
        (
            page.status,
            [(CONTENT_SECURITY_POLICY, policy), (CACHE_CONTROL, caching.to_owned())],
            Html(html.to_html()),
        )
            .into_response()
    }
}

/// Leaves out Leptos's preload hints, which would make a browser without JavaScript fetch the bundle.
fn bundle_loader(nonce: Nonce, has_islands: bool) -> String {
    provide_context(nonce);
    let options = assets::site_options().clone();
    let reload = view! { <AutoReload options=options.clone() /> };
    let bundle = has_islands.then(|| view! { <HydrationScripts options islands=true root=assets::root() /> });
    let html = (bundle, reload).to_html();
    html.find("<script").map(|start| html[start..].to_owned()).unwrap_or_default()
}
