//! Several items at once. Each is its own command with its own result, and worlds go first,
//! since the rest may be waiting on them.

use super::{Decision, decide, request_publish};
use crate::domain::{Actor, Error, ItemId, Kind, Prefer, Problem, Result, text};
use crate::service::perspective::present_ids;
use crate::service::{App, ItemView};
use crate::store::command;

const MOST_AT_ONCE: usize = 100;

#[derive(Clone, Debug)]
pub struct BatchResult {
    pub id: ItemId,
    /// This is the item after the command, if the actor can see it.
    pub item: Option<ItemView>,
    pub outcome: Result<()>,
}

pub async fn request_many(
    app: &App,
    actor: &Actor,
    ids: Vec<ItemId>,
    note: Option<&str>,
) -> Result<Vec<BatchResult>> {
    let mut outcomes = Vec::new();
    for index in worlds_first(app, actor, &ids).await? {
        outcomes.push((index, request_publish(app, actor, &ids[index], note).await.map(drop)));
    }
    results(app, actor, &ids, outcomes).await
}

/// Each item comes with the submission that the reviewer saw.
pub async fn decide_many(
    app: &App,
    actor: &Actor,
    items: Vec<(ItemId, Option<String>)>,
    decision: &Decision,
) -> Result<Vec<BatchResult>> {
    let (ids, submissions): (Vec<_>, Vec<_>) = items.into_iter().unzip();
    let mut outcomes = Vec::new();
    for index in worlds_first(app, actor, &ids).await? {
        let decision = Decision { submission_id: submissions[index].clone(), ..decision.clone() };
        outcomes.push((index, decide(app, actor, &ids[index], decision).await.map(drop)));
    }
    results(app, actor, &ids, outcomes).await
}

pub(in crate::service) async fn worlds_first(app: &App, actor: &Actor, ids: &[ItemId]) -> Result<Vec<usize>> {
    let views = selected(app, actor, ids, Prefer::Latest).await?;
    command::go_in_steps().await?;
    let mut order: Vec<_> = (0..ids.len()).collect();
    order.sort_by_key(|&index| !views.iter().any(|view| view.id == ids[index] && view.kind() == Kind::World));
    Ok(order)
}

/// Returns the results in the order of `ids`.
pub(in crate::service) async fn results(
    app: &App,
    actor: &Actor,
    ids: &[ItemId],
    mut outcomes: Vec<(usize, Result<()>)>,
) -> Result<Vec<BatchResult>> {
    let views = selected(app, actor, ids, Prefer::Latest).await?;
    outcomes.sort_by_key(|(index, _)| *index);
    let result = |(index, outcome): (usize, _)| BatchResult {
        id: ids[index].clone(),
        item: views.iter().find(|view| view.id == ids[index]).cloned(),
        outcome,
    };
    Ok(outcomes.into_iter().map(result).collect())
}

/// Returns those of a batch's items that the actor can see.
pub(crate) async fn selected(
    app: &App,
    actor: &Actor,
    ids: &[ItemId],
    prefer: Prefer,
) -> Result<Vec<ItemView>> {
    if ids.is_empty() {
        return Err(Error::invalid("items", Problem::Required));
    }
    text::at_most("items", ids.len(), MOST_AT_ONCE)?;
    present_ids(&mut app.db.read().await?, Some(actor), &ids.iter().collect::<Vec<_>>(), prefer).await
}
