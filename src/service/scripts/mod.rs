//! What writers and reviewers do with an ink script: compile it, try it, and have it play-tested.

mod sandbox;

use std::time::Duration;

pub use sandbox::Sandbox;

use super::item::ChapterEdit;
use super::{App, FullItem};
use crate::content::ink::{Budget, Exploration, Failure, Pick, Reply, Request, Task, Turn};
use crate::domain::{Actor, Error, Fault, NotAllowed, Result, WrongState, text};

pub const BUDGET: Budget = Budget { turns: 5_000, time: Duration::from_secs(1) };
const MOST_REPLAYED: usize = 500;

/// An edit that makes this the story's script. One that does not compile can be saved.
pub async fn edit(app: &App, actor: &Actor, script: &str) -> Result<ChapterEdit> {
    let source = text::block("script", script, text::MAX_SCRIPT)?;
    let reply = ask(app, &actor.id.0, source.clone(), Task::Compile).await?;
    Ok(ChapterEdit::Script { source, compiles: matches!(reply, Reply::Compiled) })
}

/// Plays unsaved text from the start. The inner error is why it does not compile.
pub async fn replay(
    app: &App,
    actor: &Actor,
    script: &str,
    picks: Vec<Pick>,
) -> Result<Result<Vec<Turn>, Fault>> {
    text::at_most("played", picks.len(), MOST_REPLAYED)?;
    match ask(app, &actor.id.0, text::block("script", script, text::MAX_SCRIPT)?, Task::Replay(picks)).await?
    {
        Reply::Replayed(turns) => Ok(Ok(turns)),
        Reply::Failed(fault) => Ok(Err(fault)),
        _ => Err(Error::Internal),
    }
}

/// The inner error is why it does not compile.
pub async fn play_test(app: &App, actor: &Actor, story: &FullItem) -> Result<Result<Exploration, Fault>> {
    story.view.outline.ink.ok_or(WrongState::NotInteractive)?;
    let request = Request {
        script: story.script().ok_or(NotAllowed::ItemRole)?.to_owned(),
        task: Task::Explore(BUDGET),
    };
    let outcome = app.sandbox.ask(&app.program, &actor.id.0, &request).await?;
    match (outcome.reply, outcome.tried) {
        (Reply::Explored(found), _) => Ok(Ok(found)),
        (Reply::Failed(fault), Some(choices)) => Ok(Ok(Exploration {
            failures: vec![Failure { knot: String::new(), fault, choices }],
            ..Exploration::default()
        })),
        (Reply::Failed(fault), None) => Ok(Err(fault)),
        _ => Err(Error::Internal),
    }
}

pub(super) async fn ask(app: &App, who: &str, script: String, task: Task) -> Result<Reply> {
    Ok(app.sandbox.ask(&app.program, who, &Request { script, task }).await?.reply)
}
