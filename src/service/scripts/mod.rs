//! What writers and reviewers do with a script: compile it, try it, and have it play-tested.

mod kept;
mod programs;
mod sandbox;

use std::future::ready;
use std::time::Duration;

pub use programs::compile_next;
pub(super) use programs::take_turn;
use sandbox::Progress;
pub use sandbox::Sandbox;

use super::item::ChapterEdit;
use super::{App, FullItem, admin};
use crate::content::exchange::twine;
use crate::content::ink::{Budget, Exploration, Failure, Pick, Reply, ScriptFacts, Task, Turn};
use crate::content::secret;
use crate::domain::{Actor, Error, Fault, NotAllowed, Result, WrongState, text};

pub const BUDGET: Budget = Budget { turns: 5_000, time: Duration::from_secs(2) };
const MOST_REPLAYED: usize = 500;

/// Returns an edit that makes this the story's script. A script that does not compile can still be saved.
pub async fn edit(app: &App, actor: &Actor, script: &str) -> Result<ChapterEdit> {
    let source = text::block("script", script, text::MAX_SCRIPT)?;
    let compiles = programs::compile(app, &actor.id.0, &source).await?.program.is_some();
    Ok(ChapterEdit::Script { source, compiles })
}

/// Returns an edit that makes the story this published Twine file. Whether the site allows it is checked on each play.
pub async fn twine_edit(file: String) -> Result<ChapterEdit> {
    let kept = tokio::task::spawn_blocking(|| twine::Kept::of(file)).await.map_err(|_| Error::Internal)??;
    Ok(ChapterEdit::Twine(kept))
}

pub async fn require_twine_allowed(app: &App) -> Result<()> {
    if admin::site(app).await?.twine_as_is { Ok(()) } else { Err(WrongState::TwineOff.into()) }
}

/// Returns every error and warning in an unsaved script.
pub async fn remarks(app: &App, actor: &Actor, script: &str) -> Result<Vec<Fault>> {
    Ok(programs::compile(app, &actor.id.0, &text::block("script", script, text::MAX_SCRIPT)?)
        .await?
        .remarks
        .clone())
}

/// Plays an unsaved script from the start. The inner error says why it does not compile.
pub async fn replay(
    app: &App,
    actor: &Actor,
    script: &str,
    picks: Vec<Pick>,
) -> Result<Result<Vec<Turn>, Fault>> {
    text::at_most("played", picks.len(), MOST_REPLAYED)?;
    let (who, script) = (&actor.id.0, text::block("script", script, text::MAX_SCRIPT)?);
    match programs::run(
        app,
        who,
        &secret::digest(&script),
        programs::compile(app, who, &script),
        (Task::Replay(picks), None),
    )
    .await?
    .0
    {
        Reply::Replayed(turns) => Ok(Ok(turns)),
        Reply::Checked(refused) => Ok(refused.outcome().map(|_| Vec::new())),
        Reply::Failed(fault) => Ok(Err(fault)),
        _ => Err(Error::Internal),
    }
}

/// The inner error says why the script does not compile.
pub async fn play_test(app: &App, actor: &Actor, story: &FullItem) -> Result<Result<Exploration, Fault>> {
    story.view.outline.ink.ok_or(WrongState::NotInteractive)?;
    if story.view.outline.twine.is_some() {
        return Err(WrongState::TwineOnly.into());
    }
    let script = story.script().ok_or(NotAllowed::ItemRole)?;
    let (key, explored) = (secret::digest(script), &app.sandbox.kept.explored);
    if let Some(found) = explored.get(&key) {
        return Ok(Ok(found));
    }
    let compiled = programs::compile(app, &actor.id.0, script).await?;
    let facts = match compiled.outcome() {
        Ok(program) => ScriptFacts::of(script, program),
        Err(fault) => return Ok(Err(fault)),
    };
    let found = match programs::run(
        app,
        &actor.id.0,
        &key,
        ready(Ok(compiled)),
        (Task::Explore(BUDGET), Some(facts)),
    )
    .await?
    {
        (Reply::Explored(found), _) => found,
        (Reply::Failed(fault), Progress { tried: Some(choices), mut found }) => {
            found.failures.push(Failure { knot: String::new(), fault, choices });
            found
        }
        (Reply::Failed(fault), _) => return Ok(Err(fault)),
        _ => return Err(Error::Internal),
    };
    explored.insert(key, found.clone());
    Ok(Ok(found))
}
