//! A script is compiled once, and the program is stored with its story, so that no reader waits for the compiler.

use std::sync::Arc;

use super::sandbox::Progress;
use crate::content::ink::{Compiled, Order, Reply, Request, ScriptFacts, Task};
use crate::content::secret;
use crate::domain::{Error, FaultKind, ItemId, Outline, Result};
use crate::service::jobs::{self, Job};
use crate::service::{App, now};
use crate::store::{programs, revisions};

pub(super) async fn compile(app: &App, who: &str, script: &str) -> Result<Arc<Compiled>> {
    let (key, kept) = (secret::digest(script), &app.sandbox.kept.compiled);
    if let Some(compiled) = kept.get(&key) {
        return Ok(compiled);
    }
    let mut session = app.sandbox.begin(&app.program, who, script.len()).await?;
    // The script may have been compiled while this request waited for a process.
    let compiled = match kept.get(&key) {
        Some(compiled) => compiled,
        None => match session.ask(&Order::Compile(script.to_owned())).await {
            Reply::Checked(compiled) => {
                let compiled = Arc::new(compiled);
                kept.insert(key, Arc::clone(&compiled));
                compiled
            }
            Reply::Failed(fault) => Arc::new(Compiled::refused(fault)),
            _ => return Err(Error::Internal),
        },
    };
    session.end().await;
    Ok(compiled)
}

/// Also returns how far the play-tester got. `program` is awaited only if the process lacks it.
pub(super) async fn run(
    app: &App,
    who: &str,
    key: &str,
    program: impl Future<Output = Result<Arc<Compiled>>>,
    (task, facts): (Task, Option<ScriptFacts>),
) -> Result<(Reply, Progress)> {
    let order = Order::Run { key: key.to_owned(), task, survey: facts };
    let mut session = app.sandbox.begin(&app.program, who, 0).await?;
    let mut reply = session.ask(&order).await;
    if matches!(reply, Reply::NotLoaded) {
        session.end().await;
        let program = match program.await?.outcome() {
            Ok(program) => program.to_owned(),
            Err(fault) => return Ok((Reply::Checked(Compiled::refused(fault)), Progress::default())),
        };
        session = app.sandbox.begin(&app.program, who, 0).await?;
        reply = match session.ask(&Order::Load { key: key.to_owned(), program }).await {
            Reply::Compiled => session.ask(&order).await,
            failed => failed,
        };
    }
    let progress = std::mem::take(&mut session.progress);
    session.end().await;
    Ok((reply, progress))
}

/// Plays a turn of a stored script. One that the first release accepted, but inkjs refuses, runs on the legacy engine.
pub(in crate::service) async fn take_turn(
    app: &App,
    who: &str,
    story: &ItemId,
    outline: &Outline,
    task: Task,
) -> Result<Reply> {
    let hash = outline.text_hashes().next().ok_or(Error::Internal)?;
    if !task.is_legacy() {
        let was_accepted = outline.ink.is_some_and(|ink| ink.compiles);
        let program = async {
            if was_accepted {
                stored(app, who, story, hash).await
            } else {
                compile(app, who, &text(app, story, hash).await?).await
            }
        };
        match run(app, who, hash, program, (task.clone(), None)).await?.0 {
            Reply::Checked(refused) if !was_accepted || is_temporary(&refused) => {
                return Ok(refused.outcome().map_or_else(Reply::Failed, |_| Reply::Compiled));
            }
            Reply::Checked(_) => {}
            reply => return Ok(reply),
        }
    }
    let order = Order::RunLegacy(Request { script: text(app, story, hash).await?, task });
    let mut session = app.sandbox.begin(&app.program, who, 0).await?;
    let reply = session.ask(&order).await;
    session.end().await;
    Ok(reply)
}

/// Compiles a saved script that has no program yet, and returns whether there was one.
pub async fn compile_next(app: &App) -> Result<bool> {
    let set_aside = jobs::set_aside(app, Job::Scripts, now());
    let Some((story, hash)) = programs::next_awaited_except(&mut app.db.read().await?, &set_aside).await?
    else {
        return Ok(false);
    };
    let compile = async { stored(app, "the site", &story, &hash).await.map(drop) };
    jobs::attempt(app, Job::Scripts, &story.0, now(), compile).await.map(|_| true)
}

async fn stored(app: &App, who: &str, story: &ItemId, hash: &str) -> Result<Arc<Compiled>> {
    if let Some(program) = programs::find(&mut app.db.read().await?, story, hash).await? {
        return Ok(Arc::new(Compiled {
            program: Some(program).filter(|program| !program.is_empty()),
            remarks: Vec::new(),
        }));
    }
    let compiled = compile(app, who, &text(app, story, hash).await?).await?;
    let verdict = Some(compiled.program.as_deref().unwrap_or_default()).filter(|_| !is_temporary(&compiled));
    let mut tx = app.db.write_private().await?;
    programs::settle(&mut tx, story, hash, verdict).await?;
    tx.commit().await.map(|()| compiled)
}

/// Returns whether the failure is temporary: a less busy machine may compile the script.
fn is_temporary(compiled: &Compiled) -> bool {
    compiled.outcome().is_err_and(|fault| fault.kind == FaultKind::SlowToCompile)
}

async fn text(app: &App, story: &ItemId, hash: &str) -> Result<String> {
    revisions::text(&mut app.db.read().await?, story, hash).await
}
