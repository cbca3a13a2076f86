//! A Twine game, played by its own engine in a frame within a frame.
//!
//! The outer one is a sandbox by its own headers, however it is opened, and holds nothing but the inner. A frame may go
//! wherever its parent's policy allows, and that allows nowhere; so the game cannot even move itself.

use axum::http::header::CONTENT_SECURITY_POLICY;

use super::{RestartButton, VersionNote};
use crate::content::xml::escaped;
use crate::http::assets;
use crate::ui::prelude::*;
use crate::ui::reading::item_page::{in_same_version, preference, version_named};
use playing::TwineGame;

const SANDBOX: &str = "allow-scripts allow-modals allow-forms";
const POLICY: &str = "default-src 'none'; script-src 'unsafe-inline' 'unsafe-eval' data: blob:; style-src 'unsafe-inline' data:; \
    img-src data: blob:; font-src data:; media-src data: blob:; worker-src 'none'; form-action 'none'; base-uri 'none'; frame-ancestors 'self'";
/// These cover what the content security policy does not: WebRTC, and speculative connections.
const NO_CONNECTIONS: [(&str, &str); 2] =
    [("connection-allowlist", "();webrtc=block"), ("x-dns-prefetch-control", "off")];
const FILLING: &str = "position:fixed;inset:0;width:100%;height:100%;border:0;background:white";

pub fn game<'a>(story: &'a ItemView, prefer: Prefer, saved: Option<&'a str>, dice: &'a str) -> TwineGame<'a> {
    saved.map_or(TwineGame::New { story: &story.id, prefer, dice }, TwineGame::Saved)
}

pub async fn frame(visit: Visit, Path(segment): Path<String>) -> Result<Response> {
    let story = super::open(&visit, &segment, &visit.query.text("version")).await?;
    let saved = super::saved_game(&visit, &story).await?;
    let game = game(&story, preference(&visit), saved.as_deref(), "");
    let (file, stored) = playing::twine_file(&visit.app, &visit.player(), game).await?;
    let stored = serde_json::Value::from(stored).to_string().replace('<', "\\u003c");
    let shim = assets::script("twine-frame").await.unwrap_or_default();
    let inner = format!("<script>((stored) => {{{shim}}})({stored})</script>{file}")
        .replace('&', "&amp;")
        .replace('"', "&quot;");
    let title = escaped(&story.title(visit.locale));
    let page = format!(
        r#"<!DOCTYPE html><html lang="{}"><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1"><title>{title}</title><iframe title="{title}" sandbox="{SANDBOX}" style="{FILLING}" srcdoc="{inner}"></iframe>"#,
        visit.locale.tag()
    );
    Ok(([(CONTENT_SECURITY_POLICY, format!("sandbox {SANDBOX}; {POLICY}"))], NO_CONNECTIONS, Html(page))
        .into_response())
}

#[command]
async fn keep_game_progress(
    visit: &Visit,
    item: String,
    version: String,
    #[field("game")] saved: Option<String>,
    dice: String,
    revision: i64,
    progress: String,
) -> Result<Done> {
    let story = super::open_for_move(visit, &item, &version).await?;
    let game = game(&story, version_named(&version), saved.as_deref(), &dice);
    playing::keep_twine_progress(&visit.app, &visit.player(), game, revision, &progress).await?;
    // A page of an earlier release takes only an object for success.
    Ok(Done::answering(serde_json::Map::new()))
}

#[component]
pub fn TwinePage<'a>(
    visit: &'a Visit,
    story: &'a ItemView,
    revision: i64,
    args: Fields,
    is_saved: bool,
) -> impl IntoView {
    load_script("twine");
    let address = |path: String| in_same_version(visit, &path, fields!());
    let is_own_view = visit.view_as.is_none();
    let progress = is_own_view.then(|| args.clone().and("revision", revision).at(""));
    view! {
        <SkipLink />
        <ViewAsBanner />
        <div class="flex h-dvh flex-col">
            <ReadingHeader story back=address(paths::item(story)) back_label=t!("reader-leave") place=() />
            <main id="main" class="flex min-h-0 flex-1 flex-col">
                <h1 class="sr-only">{title_of(story)}</h1>
                <Flash class="p-2" />
                <div class="grid gap-2 not-empty:p-2">
                    <VersionNote story revision />
                    {(!is_saved).then(|| view! { <ContentNotice item=story /> })}
                </div>
                <noscript>
                    <p class="notice m-2">{t!("twine-needs-script")}</p>
                </noscript>
                <iframe
                    id="twine"
                    src=address(format!("/stories/{}/game", story.id))
                    title=title_of(story)
                    class="min-h-0 w-full flex-1"
                ></iframe>
            </main>
            <footer class="flex min-h-11 items-center gap-3 border-t bg-sunken px-4" data-game=progress>
                <p
                    role="status"
                    class="meta mr-auto"
                    data-saved=t!("play-saved")
                    data-offline=t!("twine-not-saved")
                >
                    {t!("twine-own-engine")}
                </p>
                {is_own_view.then(|| view! { <RestartButton args class="btn btn-quiet btn-sm" /> })}
            </footer>
        </div>
    }
}
