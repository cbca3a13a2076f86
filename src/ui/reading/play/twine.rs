//! A Twine game, played by its own engine in a frame within a frame.
//!
//! The outer one is a sandbox by its own headers, however it is opened, and holds nothing but the inner. A frame may go
//! wherever its parent's policy allows, and that allows nowhere; so the game cannot even move itself.

use axum::Json;
use axum::http::header::CONTENT_SECURITY_POLICY;
use axum::response::{Html, IntoResponse};

use crate::content::xml::escaped;
use crate::domain::WrongState;
use crate::http::assets;
use crate::service::playing::{self, TwineGame};
use crate::ui::prelude::*;
use crate::ui::reading::item_page::{edition_note, in_same_version, is_as_published, preference};

const SANDBOX: &str = "allow-scripts allow-modals allow-forms";
const POLICY: &str = "default-src 'none'; script-src 'unsafe-inline' 'unsafe-eval' data: blob:; style-src 'unsafe-inline' data:; \
    img-src data: blob:; font-src data:; media-src data: blob:; worker-src 'none'; form-action 'none'; base-uri 'none'; frame-ancestors 'self'";
/// For what that policy does not govern: WebRTC, and connections made ahead of need.
const NO_CONNECTIONS: [(&str, &str); 2] =
    [("connection-allowlist", "();webrtc=block"), ("x-dns-prefetch-control", "off")];
const FILLING: &str = "position:fixed;inset:0;width:100%;height:100%;border:0;background:white";

pub fn game<'a>(
    visit: &Visit,
    story: &'a ItemView,
    saved: Option<&'a str>,
    dice: Option<&'a str>,
) -> TwineGame<'a> {
    saved.map_or(
        TwineGame::New { story: &story.id, prefer: preference(visit), dice: dice.unwrap_or_default() },
        TwineGame::Saved,
    )
}

pub async fn frame(visit: Visit, Path(segment): Path<String>) -> Result<Response> {
    let (story, player) = (super::open(&visit, &segment).await?, visit.player());
    let saved =
        if visit.view_as.is_none() { playing::current(&visit.app, &player, &story).await? } else { None };
    let (file, stored) =
        playing::twine_file(&visit.app, &player, game(&visit, &story, saved.as_deref(), None)).await?;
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

pub async fn keep_progress(visit: Visit, Path(segment): Path<String>, typed: Fields) -> Response {
    let kept = async {
        let (story, player) = (super::open(&visit, &segment).await?, visit.player());
        if player.actor.is_none() && player.browser.is_none() {
            return Err(WrongState::NeedsCookie.into());
        }
        let game = game(&visit, &story, typed.filled("game"), typed.get("dice"));
        playing::keep_twine_progress(
            &visit.app,
            &player,
            game,
            typed.number("revision")?.unwrap_or_default(),
            &typed.text("progress"),
        )
        .await
    };
    match kept.await {
        Ok(()) => Json(serde_json::json!({})).into_response(),
        Err(error) => {
            (error.status(), Json(serde_json::json!({ "message": visit.locale.error_on_page(&error) })))
                .into_response()
        }
    }
}

pub fn page(story: &ItemView, revision: i64, saved: Option<&str>, dice: Option<&str>) -> Page {
    let visit = visit();
    visit.load_script("twine");
    let address = in_same_version(&format!("/stories/{}/game", story.id), Fields::default());
    let note = if revision == story.revision {
        (!is_as_published(story)).then(|| edition_note(story))
    } else {
        Some(t!("play-outdated"))
    };
    let restart = view! {
        <p class="max-w-60 p-2.5 text-ui text-ink-2">{t!("play-restart-question")}</p>
        <button name="move" value="restart" class="menu-item font-medium text-danger">
            {t!("play-restart-confirm")}
        </button>
    };
    let body = view! {
        {skip_link()}
        {view_as_banner()}
        <div class="flex h-dvh flex-col">
            {reading_header(
                story,
                (in_same_version(&paths::item(story), Fields::default()), t!("reader-leave")),
                ().into_any(),
                None,
            )} <main id="main" class="flex min-h-0 flex-1 flex-col">
                <h1 class="sr-only">{title_of(story)}</h1>
                <div class="grid gap-2 not-empty:p-2">
                    {note
                        .map(|note| {
                            view! {
                                <Notice tone=Tone::Info icon=lu::LuEye>
                                    {note}
                                </Notice>
                            }
                        })} {content_notice(story).filter(|_| saved.is_none())}
                </div>
                <noscript>
                    <p class="notice m-2">{t!("twine-needs-script")}</p>
                </noscript>
                <iframe
                    id="twine"
                    src=address.clone()
                    title=title_of(story)
                    class="min-h-0 w-full flex-1"
                ></iframe>
            </main> <footer class="border-t bg-sunken">
                <form
                    method="post"
                    action=visit.address()
                    data-progress=visit.view_as.is_none().then_some(address)
                    class="flex min-h-11 items-center gap-3 px-4"
                >
                    {hidden("revision", &revision.to_string())}
                    {saved.map(|game| hidden("game", game)).or(dice.map(|dice| hidden("dice", dice)))}
                    <p
                        role="status"
                        class="meta mr-auto"
                        data-saved=t!("play-saved")
                        data-offline=t!("twine-not-saved")
                    >
                        {t!("twine-own-engine")}
                    </p>
                    <Menu
                        class="btn btn-quiet btn-sm"
                        face=view! {
                            <Icon of=lu::LuRotateCcw />
                            {t!("play-restart")}
                        }
                            .into_any()
                    >
                        {restart}
                    </Menu>
                </form>
            </footer>
        </div>
    };
    Page::new(title_of(story), body.into_any()).framing()
}
