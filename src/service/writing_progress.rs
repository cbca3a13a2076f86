//! Where a writer left off, and their word goals. Nobody else sees either.

use super::{App, reading};
use crate::domain::{Actor, Error, ItemId, Millis, Prefer, Problem, Result};
use crate::store::writing_progress;
pub use crate::store::writing_progress::EditorPosition;

crate::old_name!(type DeskPlace = EditorPosition);

const LARGEST_GOAL: i64 = 10_000_000;

#[derive(Clone, Debug)]
pub struct Progress {
    /// This is the goal for the whole item. In both goals, 0 means none.
    pub in_all: i64,
    pub daily: i64,
    pub words: usize,
    /// This holds the words gained in each quarter of an hour of the last month, in all of this person's work.
    pub written: Vec<(Millis, i64)>,
}

pub async fn place(app: &App, actor: &Actor, id: &ItemId) -> Result<EditorPosition> {
    writing_progress::place(&mut app.db.read().await?, &actor.id, id).await
}

pub async fn progress(app: &App, actor: &Actor, id: &ItemId) -> Result<Progress> {
    let item = reading::summary(app, Some(actor), id, Prefer::Working).await?;
    let mut conn = app.db.read().await?;
    Ok(Progress {
        in_all: writing_progress::place(&mut conn, &actor.id, id).await?.goal,
        daily: writing_progress::daily_goal(&mut conn, &actor.id).await?,
        words: item.outline.words(),
        written: writing_progress::written(&mut conn, &actor.id).await?,
    })
}

pub async fn set_goals(app: &App, actor: &Actor, id: &ItemId, in_all: i64, daily: i64) -> Result<()> {
    reading::summary(app, Some(actor), id, Prefer::Working).await?;
    if [in_all, daily].iter().any(|goal| !(0..=LARGEST_GOAL).contains(goal)) {
        return Err(Error::invalid("goal", Problem::OneOf(format!("0 – {LARGEST_GOAL}"))));
    }
    let mut tx = app.db.write_beside(&[&id.0]).await?;
    writing_progress::set_goals(&mut tx, &actor.id, id, in_all, daily).await?;
    tx.commit().await
}
