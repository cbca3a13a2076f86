//! Playing an interactive story. Each move is a plain form; `play.ts` only spares the reload.

mod scene;
pub mod twine;

pub use scene::Lines;
use scene::Scene;
use twine::TwinePage;

use super::item_page::{edition_note, in_same_version, is_as_published, preference, version_named};
use super::text_settings;
use crate::ui::prelude::*;
use crate::ui::visit::PLAYER_COOKIE;
use playing::VISITORS_KEPT_FOR;

pub async fn show(visit: Visit, Path(segment): Path<String>) -> Result<Response> {
    let visit = &visit;
    let app = &visit.app;
    let player = &visit.player();
    let story = &open(visit, &segment, &visit.query.text("version")).await?;
    let saved = saved_game(visit, story).await?;
    let dice = secret::token();
    if visit.login.is_none() {
        let name = player.browser.map_or_else(secret::token, str::to_owned);
        visit.set_cookie(PLAYER_COOKIE, &name, Duration::milliseconds(VISITORS_KEPT_FOR));
    }
    let args = fields!(item = story.id, version = visit.query.text("version"));
    let args = match &saved {
        Some(id) => args.and("game", id),
        None => args.and("dice", &dice),
    };
    let is_saved = saved.is_some();
    let twine = twine::game(story, preference(visit), saved.as_deref(), &dice);
    let game = match (playing::twine_revision(app, player, twine).await, &saved) {
        (Err(error), _) => Err(error),
        (Ok(Some(revision)), _) => {
            return visit.render(|| {
                Page::new(title_of(story), view! { <TwinePage visit story revision args is_saved /> })
                    .framing()
            });
        }
        (_, Some(id)) => playing::show(app, player, id).await,
        (_, None) => playing::opening(app, player, &story.id, preference(visit), &dice).await,
    };
    match game {
        Err(Error::WrongState(WrongState::NotInteractive)) => {
            Ok(Redirect::to(&in_same_version(visit, &paths::read(&story.id), fields!())).into_response())
        }
        Ok(_)
        | Err(
            Error::Script(_)
            | Error::WrongState(WrongState::TwineOff)
            | Error::WorldNotPublic { .. }
            | Error::NotAllowed(NotAllowed::VersionClosed),
        ) => visit.render(|| {
            Page::new(title_of(story), view! { <Scene visit story game=&game args is_saved /> })
                .refused(game.as_ref().err())
        }),
        Err(error) => Err(error),
    }
}

pub async fn transcript(visit: Visit, Path(segment): Path<String>) -> Result<Response> {
    let story = &open(&visit, &segment, &visit.query.text("version")).await?;
    let back = in_same_version(&visit, &paths::play(&story.id), fields!());
    let Some(id) =
        playing::current(&visit.app, &visit.player(), story).await?.filter(|_| story.outline.twine.is_none())
    else {
        return Ok(Redirect::to(&back).into_response());
    };
    let (game, passages) = playing::transcript(&visit.app, &visit.player(), &id).await?;
    visit.render(|| {
        let [size, width, face] = text_settings::chosen(&visit);
        let body = view! {
            <SkipLink />
            <ReadingHeader story back=back.clone() back_label=t!("play-back") place=t!("play-transcript") />
            <main
                id="main"
                class="mx-auto box-content max-w-measure px-6 pt-10 pb-24"
                data-size=size
                data-width=width
                data-face=face
            >
                <h1 class="page-title" dir="auto">
                    {title_of(story)}
                </h1>
                {passages
                    .iter()
                    .map_view(|passage| {
                        view! {
                            <div class="mt-8">
                                <Lines
                                    passage
                                    story=&story.id
                                    pictures=&game.pictures
                                    speaker=|name| game.speaker(name)
                                />
                            </div>
                        }
                    })}
                <a href=back class="btn mt-10 print:hidden">
                    {t!("play-back")}
                </a>
            </main>
        };
        Page::new(t!("reader-title", chapter = t!("play-transcript"), story = title_of(story)), body)
    })
}

/// The first choice stores the game. It is ignored if the opening has changed since it was shown.
#[command]
async fn make_choice(
    visit: &Visit,
    item: String,
    version: String,
    game: String,
    dice: String,
    revision: Option<i64>,
    turn: Option<i64>,
    choice: i64,
) -> Result<Done> {
    let story = open_for_move(visit, &item, &version).await?;
    if !game.is_empty() {
        return moved(playing::choose(&visit.app, &visit.player(), &game, choice, turn).await);
    }
    if revision == Some(story.revision) {
        playing::start_by_choosing(
            &visit.app,
            &visit.player(),
            &story.id,
            version_named(&version),
            &dice,
            choice,
        )
        .await?;
    }
    Ok(Done::default())
}

#[command]
async fn undo_choice(
    visit: &Visit,
    item: String,
    version: String,
    game: String,
    turn: Option<i64>,
) -> Result<Done> {
    open_for_move(visit, &item, &version).await?;
    moved(playing::undo(&visit.app, &visit.player(), &game, turn).await)
}

#[command]
async fn restart_game(visit: &Visit, item: String, version: String) -> Result<Done> {
    let story = open_for_move(visit, &item, &version).await?;
    while let Some(game) = playing::current(&visit.app, &visit.player(), &story).await? {
        playing::discard(&visit.app, &visit.player(), &game).await?;
    }
    Ok(Done::default())
}

/// Another tab may have restarted the game. The page then shows it as it stands.
fn moved(outcome: Result<()>) -> Result<Done> {
    match outcome {
        Ok(()) | Err(Error::NotFound) => Ok(Done::default()),
        Err(error) => Err(error),
    }
}

async fn open(visit: &Visit, segment: &str, version: &str) -> Result<ItemView> {
    let story = visit.item(&paths::id_in(segment), version_named(version)).await?;
    story.require_kind(Kind::Story)?;
    story.obstacle(Action::Read).cloned().map_or(Ok(story), Err)
}

async fn open_for_move(visit: &Visit, segment: &str, version: &str) -> Result<ItemView> {
    let story = open(visit, segment, version).await?;
    let is_known = visit.viewer().is_some() || visit.cookie(PLAYER_COOKIE).is_some();
    if is_known { Ok(story) } else { Err(WrongState::NeedsCookie.into()) }
}

async fn saved_game(visit: &Visit, story: &ItemView) -> Result<Option<String>> {
    if visit.view_as.is_none() {
        playing::current(&visit.app, &visit.player(), story).await
    } else {
        Ok(None)
    }
}

#[component]
fn VersionNote<'a>(
    story: &'a ItemView,
    revision: i64,
    #[prop(optional)] class: &'static str,
) -> impl IntoView {
    let note = if revision == story.revision {
        (!is_as_published(story)).then(|| edition_note(story))
    } else {
        Some(t!("play-outdated"))
    };
    note.map(|note| {
        view! {
            <Notice tone=Tone::Info icon=LuEye class>
                {note}
            </Notice>
        }
    })
}

#[component]
fn RestartButton(args: Fields, class: &'static str) -> impl IntoView {
    view! {
        <CommandButton
            command=RestartGame::PATH
            args
            class
            confirm=t!("play-restart-question")
            yes=t!("play-restart-confirm")
        >
            <Icon of=LuRotateCcw />
            {t!("play-restart")}
        </CommandButton>
    }
}
