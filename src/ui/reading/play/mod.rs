//! Playing an interactive story. Each move is a plain form; `play.ts` only spares the reload.

mod scene;
pub mod twine;

use axum::response::{IntoResponse, Redirect};
pub use scene::lines;
use tower_sessions::cookie::time::Duration;

use super::item_page::{in_same_version, preference, same_version_of};
use crate::content::secret;
use crate::domain::{NotAllowed, WrongState};
use crate::service::playing::{self, VISITORS_KEPT_FOR};
use crate::service::reading;
use crate::ui::prelude::*;
use crate::ui::visit::PLAYER_COOKIE;

pub async fn show(visit: Visit, Path(segment): Path<String>) -> Result<Response> {
    page(&visit, &open(&visit, &segment).await?, None).await
}

pub async fn make_move(visit: Visit, Path(segment): Path<String>, typed: Fields) -> Result<Response> {
    let story = open(&visit, &segment).await?;
    match take_turn(&visit, &story, &typed).await {
        // Another tab may have restarted the game.
        Ok(()) | Err(Error::NotFound) => Ok(Redirect::to(&visit.address()).into_response()),
        Err(error) => page(&visit, &story, Some(error)).await,
    }
}

pub async fn transcript(visit: Visit, Path(segment): Path<String>) -> Result<Response> {
    let story = open(&visit, &segment).await?;
    let Some(id) = playing::current(&visit.app, &visit.player(), &story).await? else {
        return Ok(Redirect::to(&same_version_of(&visit, &paths::play(&story.id))).into_response());
    };
    if story.outline.twine.is_some() {
        return Ok(Redirect::to(&same_version_of(&visit, &paths::play(&story.id))).into_response());
    }
    let (game, passages) = playing::transcript(&visit.app, &visit.player(), &id).await?;
    Ok(visit.render(|| {
        let back = in_same_version(&paths::play(&story.id), Fields::default());
        let [size, width, face] = super::text_settings::chosen();
        let body = view! {
            {skip_link()}
            {reading_header(&story, (back.clone(), t!("play-back")), t!("play-transcript"), None)}
            <main
                id="main"
                class="mx-auto box-content max-w-measure px-6 pt-10 pb-24"
                data-size=size
                data-width=width
                data-face=face
            >
                <h1 class="page-title" dir="auto">
                    {title_of(&story)}
                </h1>
                {passages
                    .iter()
                    .map(|passage| {
                        view! {
                            <div class="mt-8">
                                {lines(passage, &story.id, &game.pictures, |name| game.speaker(name))}
                            </div>
                        }
                    })
                    .collect_view()}
                <a href=back class="btn mt-10 print:hidden">
                    {t!("play-back")}
                </a>
            </main>
        };
        Page::new(
            t!("reader-title", chapter = t!("play-transcript"), story = title_of(&story)),
            body.into_any(),
        )
    }))
}

async fn open(visit: &Visit, segment: &str) -> Result<ItemView> {
    let story =
        reading::summary(&visit.app, visit.viewer(), &paths::id_in(segment), preference(visit)).await?;
    story.require_kind(Kind::Story)?;
    story.obstacle(Action::Read).cloned().map_or(Ok(story), Err)
}

async fn take_turn(visit: &Visit, story: &ItemView, typed: &Fields) -> Result<()> {
    let (app, player, turn) = (&visit.app, &visit.player(), typed.number("turn")?);
    if player.actor.is_none() && player.browser.is_none() {
        return Err(WrongState::NeedsCookie.into());
    }
    match (typed.get("move"), typed.filled("game"), typed.number("choice")?) {
        (Some("restart"), ..) => {
            while let Some(game) = playing::current(app, player, story).await? {
                playing::discard(app, player, &game).await?;
            }
            Ok(())
        }
        (Some("undo"), Some(game), _) => playing::undo(app, player, game, turn).await,
        (_, Some(game), Some(choice)) => playing::choose(app, player, game, choice, turn).await,
        // The first choice is what stores a game. It is not made if the opening has changed since it was shown.
        (_, None, Some(choice)) if typed.number("revision")? == Some(story.revision) => {
            let game = playing::start(app, player, &story.id, preference(visit), &typed.text("dice")).await?;
            playing::choose(app, player, &game, choice, Some(0)).await
        }
        _ => Ok(()),
    }
}

async fn page(visit: &Visit, story: &ItemView, refusal: Option<Error>) -> Result<Response> {
    let (app, player) = (&visit.app, &visit.player());
    let saved = if visit.view_as.is_none() { playing::current(app, player, story).await? } else { None };
    let dice = saved.is_none().then(secret::token);
    let cookie = visit.login.is_none().then(|| {
        visit.set_cookie(
            PLAYER_COOKIE,
            &player.browser.map_or_else(secret::token, str::to_owned),
            Duration::milliseconds(VISITORS_KEPT_FOR),
        )
    });
    let twine =
        playing::twine_revision(app, player, twine::game(visit, story, saved.as_deref(), dice.as_deref()))
            .await;
    let game = match (&saved, &dice) {
        _ if twine.is_err() => twine.and(Err(Error::Internal)),
        _ if let Ok(Some(revision)) = twine => {
            return Ok((
                cookie,
                visit.render(|| twine::page(story, revision, saved.as_deref(), dice.as_deref())),
            )
                .into_response());
        }
        (Some(id), _) => playing::show(app, player, id).await,
        (_, dice) => {
            playing::opening(app, player, &story.id, preference(visit), dice.as_deref().unwrap_or_default())
                .await
        }
    };
    let (game, refusal) = match game {
        Ok(game) => (Some(game), refusal),
        Err(Error::WrongState(WrongState::NotInteractive)) => {
            return Ok(Redirect::to(&same_version_of(visit, &paths::read(&story.id))).into_response());
        }
        Err(
            stop @ (Error::Script(_)
            | Error::WrongState(WrongState::TwineOff)
            | Error::WorldNotPublic { .. }
            | Error::NotAllowed(NotAllowed::VersionClosed)),
        ) => (None, Some(stop)),
        Err(error) => return Err(error),
    };
    Ok((cookie, visit.render(|| scene::page(story, game.as_ref(), dice.as_deref(), refusal.as_ref())))
        .into_response())
}
