//! The stylesheet, fonts and browser bundle, from inside the binary; and generated covers.

use std::path::{Component, PathBuf};
use std::sync::{LazyLock, OnceLock};

use anyhow::Context;
use axum::Router;
use axum::extract::Path;
use axum::http::header::{ACCEPT_ENCODING, CACHE_CONTROL, CONTENT_ENCODING, CONTENT_TYPE, VARY};
use axum::http::{HeaderMap, StatusCode};
use axum::response::{IntoResponse, Redirect, Response};
use axum::routing::get;
use leptos::config::{LeptosOptions, get_config_from_str, get_configuration};
use rust_embed::Embed;

use crate::content::{cover, secret};

const FOREVER: &str = "public, max-age=31536000, immutable";
const SITE_FILE: &str = "Leptos.toml";
const SITE_DEFAULTS: &str = include_str!("../../Leptos.toml");

/// This embeds what `build/site.rs` made.
#[derive(Embed)]
#[folder = "$OUT_DIR/site"]
struct Site;

/// This names the tools that the build lacked. Such a build has no scripts.
pub(crate) const BUILT_WITHOUT: Option<&str> = option_env!("LOREHALL_BUILT_WITHOUT");

/// This stylesheet is served if the build had no Tailwind.
const STYLESHEET: &str = include_str!("../../style/compiled.css");

/// The root changes with any file, so that every address under it can be cached for ever.
static ROOT: LazyLock<String> = LazyLock::new(|| {
    let hashes: Vec<_> =
        Site::iter().filter_map(|name| Some(Site::get(&name)?.metadata.sha256_hash())).collect();
    format!("/assets/{}", &secret::digest(&format!("{hashes:?}{STYLESHEET}"))[..12])
});

static OPTIONS: OnceLock<LeptosOptions> = OnceLock::new();

/// Takes cargo-leptos's settings, or else `Leptos.toml` from the working directory if one is there.
pub(crate) fn load_site_options() -> anyhow::Result<()> {
    if leptos_site().is_some() {
        let options =
            get_configuration(None).context("cannot read the settings from cargo-leptos")?.leptos_options;
        OPTIONS.get_or_init(|| options);
    } else if let Ok(text) = std::fs::read_to_string(SITE_FILE) {
        let options = get_config_from_str(&text).with_context(|| format!("cannot read {SITE_FILE}"))?;
        OPTIONS.get_or_init(|| options);
    }
    Ok(())
}

pub fn site_options() -> &'static LeptosOptions {
    OPTIONS.get_or_init(|| {
        get_config_from_str(SITE_DEFAULTS)
            .unwrap_or_else(|_| LeptosOptions::builder().output_name("lorehall").build())
    })
}

pub fn root() -> &'static str {
    &ROOT
}

pub fn has_browser_bundle() -> bool {
    leptos_site().is_some() || Site::get("pkg/lorehall.wasm").is_some()
}

/// Returns the text of a script from `src/browser`, to inline in a page that may load nothing.
pub async fn script(name: &str) -> Option<String> {
    String::from_utf8(Site::get(&format!("js/{name}.js"))?.data.into_owned()).ok()
}

/// cargo-leptos names this folder when it starts the server. Its debug builds embed no stylesheet or islands.
pub fn leptos_site() -> Option<&'static std::path::Path> {
    static FOLDER: LazyLock<Option<PathBuf>> =
        LazyLock::new(|| std::env::var_os("LEPTOS_SITE_ROOT").map(PathBuf::from));
    FOLDER.as_deref()
}

/// Returns whether this runs under `cargo leptos watch`, which reloads open pages.
pub fn is_watched() -> bool {
    static IS_WATCHED: LazyLock<bool> = LazyLock::new(|| std::env::var_os("LEPTOS_WATCH").is_some());
    *IS_WATCHED
}

pub(crate) fn routes() -> Router {
    Router::new()
        .route("/assets/{fingerprint}/{*name}", get(file))
        .route("/covers/{id}/{size}", get(artwork))
        .route("/favicon.ico", get(|| async { Redirect::temporary(&format!("{}/favicon.svg", root())) }))
}

async fn file(Path((fingerprint, name)): Path<(String, String)>, headers: HeaderMap) -> Response {
    // Leptos asks for this name if it was compiled without `.cargo/config.toml`, as by `cargo install`.
    let name = name.replace("lorehall_bg.wasm", "lorehall.wasm");
    if let Some(built) = from_disk(&name).await {
        return built;
    }
    // A page from another release gets this release's file, but must not cache it under the other's address.
    let caching = if root().ends_with(&format!("/{fingerprint}")) { FOREVER } else { "no-cache" };
    let about = |media_type: &str| {
        [
            (
                CONTENT_TYPE,
                format!(
                    "{media_type}{}",
                    if media_type.starts_with("text/") { "; charset=utf-8" } else { "" }
                ),
            ),
            (CACHE_CONTROL, caching.to_owned()),
            (VARY, "accept-encoding".to_owned()),
        ]
    };
    let takes_gzip = headers
        .get(ACCEPT_ENCODING)
        .and_then(|list| list.to_str().ok())
        .is_some_and(|list| list.split(',').any(|one| one.trim() == "gzip"));
    match (Site::get(&name), Site::get(&format!("{name}.gz")).filter(|_| takes_gzip)) {
        (Some(file), Some(packed)) => {
            (about(file.metadata.mimetype()), [(CONTENT_ENCODING, "gzip")], packed.data).into_response()
        }
        (Some(file), None) => (about(file.metadata.mimetype()), file.data).into_response(),
        (None, _) if name == "pkg/lorehall.css" => (about("text/css"), STYLESHEET).into_response(),
        (None, _) => StatusCode::NOT_FOUND.into_response(),
    }
}

async fn from_disk(name: &str) -> Option<Response> {
    let (site, path) = (leptos_site()?, std::path::Path::new(name));
    path.components().all(|part| matches!(part, Component::Normal(_))).then_some(())?;
    let media_type = match path.extension()?.to_str()? {
        "js" => "text/javascript",
        "css" => "text/css",
        "wasm" => "application/wasm",
        _ => return None,
    };
    let bytes = tokio::fs::read(site.join(path)).await.ok()?;
    Some(([(CONTENT_TYPE, media_type), (CACHE_CONTROL, "no-cache")], bytes).into_response())
}

/// A cover is drawn from the id alone, so it reveals nothing about the item, not even that it exists.
async fn artwork(Path((id, size)): Path<(String, String)>) -> Response {
    let svg = match size.as_str() {
        "card.svg" => cover::world(&id, 712),
        "banner.svg" => cover::world(&id, 1600),
        "book.svg" => cover::story_bare(&id),
        _ => return StatusCode::NOT_FOUND.into_response(),
    };
    ([(CONTENT_TYPE, "image/svg+xml"), (CACHE_CONTROL, FOREVER)], svg).into_response()
}
