//! Games. One begun without a token belongs to whoever has its id.

use axum::Json;
use axum::extract::Path;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::items::ShowQuery;
use super::json::{Answer, Created, List, SUCCESS, Success, created};
use super::request::{Body, Caller, Params};
use crate::content::ink::Exploration;
use crate::content::secret;
use crate::domain::{Error, Fault, FaultKind, ItemId, NamedPicture, Passage, Prefer};
use crate::i18n::Locale;
use crate::service::playing::{self, Player};
use crate::service::{reading, scripts};

#[derive(Serialize, JsonSchema)]
pub struct PlayJson {
    id: String,
    story_id: ItemId,
    /// The version that the game began in, and stays in.
    version: i64,
    /// From 0.
    turn: i64,
    #[serde(flatten)]
    passage: PassageJson,
    can_undo: bool,
    /// That this turn shows, from among the story's images.
    pictures: Vec<NamedPicture>,
}

#[derive(Serialize, JsonSchema)]
pub struct PassageJson {
    /// The choice that led here.
    chosen: Option<String>,
    /// Plain text, a line to a paragraph.
    text: String,
    choices: Vec<String>,
    ended: bool,
}

impl From<Passage> for PassageJson {
    fn from(passage: Passage) -> Self {
        Self {
            text: passage.text(),
            ended: passage.choices.is_empty(),
            chosen: passage.chosen,
            choices: passage.choices,
        }
    }
}

pub(super) fn player(caller: &Caller) -> Player<'_> {
    Player { actor: caller.viewer(), browser: None, client: caller.client }
}

pub async fn start(
    caller: Caller,
    Path(id): Path<ItemId>,
    Params(query): Params<ShowQuery>,
) -> Created<PlayJson> {
    let game = playing::start(&caller.app, &player(&caller), &id, query.prefer(), &secret::token()).await?;
    created(show(caller, Path(game)).await?.0)
}

pub async fn show(caller: Caller, Path(id): Path<String>) -> Answer<PlayJson> {
    let game = playing::show(&caller.app, &player(&caller), &id).await?;
    let named = game.passage.lines.iter().flat_map(|line| &line.images);
    Ok(Json(PlayJson {
        id,
        pictures: named.filter_map(|name| NamedPicture::find(&game.pictures, name)).cloned().collect(),
        story_id: game.story.id,
        version: game.version,
        turn: game.turn,
        passage: game.passage.into(),
        can_undo: game.can_undo,
    }))
}

#[derive(Deserialize, JsonSchema)]
pub struct ChoiceBody {
    /// From 0.
    choice: i64,
    /// If the game is no longer at this turn, nothing happens.
    turn: Option<i64>,
}

pub async fn choose(
    caller: Caller,
    Path(id): Path<String>,
    Body(body): Body<ChoiceBody>,
) -> Answer<PlayJson> {
    playing::choose(&caller.app, &player(&caller), &id, body.choice, body.turn).await?;
    show(caller, Path(id)).await
}

#[derive(Deserialize, JsonSchema)]
pub struct UndoBody {
    /// If the game is no longer at this turn, nothing happens.
    turn: Option<i64>,
}

pub async fn undo(caller: Caller, Path(id): Path<String>, Body(body): Body<UndoBody>) -> Answer<PlayJson> {
    playing::undo(&caller.app, &player(&caller), &id, body.turn).await?;
    show(caller, Path(id)).await
}

pub async fn discard(caller: Caller, Path(id): Path<String>) -> Answer<Success> {
    playing::discard(&caller.app, &player(&caller), &id).await?;
    Ok(SUCCESS)
}

pub async fn transcript(caller: Caller, Path(id): Path<String>) -> Answer<List<PassageJson>> {
    Ok(List::whole(playing::transcript(&caller.app, &player(&caller), &id).await?.1, Into::into))
}

#[derive(Serialize, JsonSchema)]
pub struct PlayTestJson {
    exhaustive: bool,
    turns: usize,
    endings: Vec<EndingJson>,
    unreached_knots: Vec<String>,
    errors: Vec<FailureJson>,
}

#[derive(Serialize, JsonSchema)]
struct EndingJson {
    knot: String,
    last_line: String,
    choices: Vec<String>,
}

#[derive(Serialize, JsonSchema)]
struct FailureJson {
    kind: FaultKind,
    message: String,
    knot: String,
    choices: Vec<String>,
}

impl PlayTestJson {
    fn new(locale: Locale, found: Exploration) -> Self {
        let failure = |fault: Fault, knot, choices| FailureJson {
            kind: fault.kind,
            message: locale.fault(&fault),
            knot,
            choices,
        };
        Self {
            exhaustive: found.is_exhaustive,
            turns: found.turns,
            endings: found
                .endings
                .into_iter()
                .map(|ending| EndingJson {
                    knot: ending.knot,
                    last_line: ending.last_line,
                    choices: ending.choices,
                })
                .collect(),
            unreached_knots: found.unreached,
            errors: found
                .failures
                .into_iter()
                .map(|found| failure(found.fault, found.knot, found.choices))
                .collect(),
        }
    }
}

pub async fn play_test(caller: Caller, Path(id): Path<ItemId>) -> Answer<PlayTestJson> {
    let story = reading::open(&caller.app, Some(caller.actor()?), &id, Prefer::Addressed).await?;
    let found = scripts::play_test(&caller.app, caller.actor()?, &story).await?.map_err(Error::Script)?;
    Ok(Json(PlayTestJson::new(caller.locale, found)))
}
