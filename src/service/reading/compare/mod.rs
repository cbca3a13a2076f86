//! What a text changes, against the live version or against the last round of review.

mod baseline;
mod differences;
mod entries;
mod fields;

use std::collections::BTreeSet;

use baseline::baselines;
pub use baseline::{Against, Baseline};
pub use differences::FieldDiff;
use differences::differences;
use entries::{EntryReader, mentioned};
pub(crate) use fields::VersionField;

use super::history::require_editor;
use super::open::look;
use super::summary;
use crate::domain::{Actor, Edition, Error, ItemId, Known, NotAllowed, Outline, Prefer, Result, When};
use crate::i18n::Locale;
use crate::service::perspective::present_ids;
use crate::service::{App, ItemView, classes, item};
use crate::store::{Conn, items, revisions};

#[derive(Clone, Debug)]
pub struct Comparison {
    /// This is empty for a first submission, which is compared with an empty text.
    pub baselines: Vec<Baseline>,
    pub baseline: Option<Baseline>,
    pub version: i64,
    pub fields: Vec<FieldDiff>,
}

/// Only staff and people with a role may compare, each using the text that they can see.
pub async fn compare(
    app: &App,
    actor: &Actor,
    id: &ItemId,
    prefer: Prefer,
    against: Option<Against>,
    locale: Locale,
) -> Result<Comparison> {
    item::room::settle_item(app, id).await?;
    let view = summary(app, Some(actor), id, prefer).await?;
    view.inside.as_ref().ok_or(NotAllowed::ItemRole)?;
    let mut conn = app.db.read().await?;
    let (item, perspective) = look(&mut conn, Some(actor), id, Prefer::Live).await?;
    let sees_live = perspective.edition(&item) == Some(Edition::Live);
    let marked =
        classes::baseline_for(&mut conn, actor, &view).await?.filter(|_| view.edition == Edition::Working);
    let marked = marked.map(|revision| Baseline {
        against: Against::HandedIn,
        version: view.version,
        round: None,
        revision,
    });
    let reviewed = baselines(&view, &item, sees_live, &items::submissions(&mut conn, id).await?);
    let baselines: Vec<_> = reviewed.into_iter().chain(marked).collect();
    let baseline =
        baselines.iter().find(|baseline| Some(baseline.against) == against).or(baselines.first()).copied();
    let new = item.as_in(view.edition, revisions::outline(&mut conn, id, view.revision).await?);
    let old = match baseline {
        Some(baseline) => revisions::outline(&mut conn, id, baseline.revision).await?,
        None if view.edition == Edition::Live => new.clone(),
        None => Outline::default(),
    };
    Ok(Comparison {
        baselines,
        baseline,
        version: view.version,
        fields: between(
            conn,
            actor,
            &view,
            [old, new].map(|outline| outline.as_sent().knowing(&Known::Nothing)),
            locale,
        )
        .await?,
    })
}

/// Returns what changed from one save to another, to editors only. A missing `from` counts as an empty text.
pub async fn compare_saves(
    app: &App,
    actor: &Actor,
    id: &ItemId,
    from: i64,
    to: i64,
    locale: Locale,
) -> Result<Vec<FieldDiff>> {
    let mut conn = app.db.read().await?;
    let view = require_editor(&mut conn, actor, id).await?;
    let found = revisions::outlines(&mut conn, &[from, to].map(|number| (id.clone(), number)).into()).await?;
    let [old, new] = [from, to].map(|number| found.get(&(id.clone(), number)).cloned());
    between(conn, actor, &view, [old.unwrap_or_default(), new.ok_or(Error::NotFound)?], locale).await
}

/// Returns all that restoring this save would change in the working text, which is at the returned view's revision.
pub(crate) async fn compare_restoring(
    app: &App,
    actor: &Actor,
    id: &ItemId,
    revision: i64,
    locale: Locale,
) -> Result<(ItemView, Vec<FieldDiff>)> {
    item::room::settle_item(app, id).await?;
    let mut conn = app.db.read().await?;
    let view = require_editor(&mut conn, actor, id).await?;
    let now = revisions::outline(&mut conn, id, view.revision).await?;
    let restored = item::reverted(&mut conn, actor, id, &now, revision, None).await?;
    let changes = between(conn, actor, &view, [now, restored], locale).await?;
    Ok((view, changes))
}

/// Returns every field of the text that `view` shows, but for its chapters, its events and its secrets.
pub(crate) async fn version_fields(
    app: &App,
    actor: &Actor,
    view: &ItemView,
    locale: Locale,
) -> Result<Vec<VersionField>> {
    view.inside.as_ref().ok_or(NotAllowed::ItemRole)?;
    let mut conn = app.db.read().await?;
    let mut stored = revisions::outline(&mut conn, &view.id, view.revision).await?.knowing(&Known::Nothing);
    let mut outline = as_dated(view, stored.clone());
    let months_in = |outline: &mut Outline| {
        BTreeSet::from_iter(outline.whens_mut().flat_map(When::days_mut).map(|day| day.month.clone()))
    };
    // Readers get these if the calendar ever loses their months.
    let lines = Vec::from_iter(months_in(&mut stored).difference(&months_in(&mut outline)).cloned());
    let former_months = VersionField { name: "former_months", lines, pictures: Vec::new() };
    let names = present_ids(&mut conn, Some(actor), &mentioned(&outline), Prefer::Latest).await?;
    Ok(EntryReader { actor, view, names: &names, locale }
        .fields(&outline)
        .into_iter()
        .chain([former_months])
        .collect())
}

/// Names the months as the calendar does now.
fn as_dated(view: &ItemView, mut outline: Outline) -> Outline {
    if let Some(calendar) = view.calendar() {
        outline.whens_mut().for_each(|when| calendar.rename(when));
    }
    outline
}

async fn between(
    mut conn: Conn,
    actor: &Actor,
    view: &ItemView,
    outlines: [Outline; 2],
    locale: Locale,
) -> Result<Vec<FieldDiff>> {
    let [old, new] = outlines.map(|outline| as_dated(view, outline));
    let names =
        present_ids(&mut conn, Some(actor), &[&old, &new].map(mentioned).concat(), Prefer::Latest).await?;
    let reader = EntryReader { actor, view, names: &names, locale };
    let before = reader.entries(&mut conn, &old, &new).await?;
    let after = reader.entries(&mut conn, &new, &old).await?;
    drop(conn);
    tokio::task::spawn_blocking(move || differences(&before, &after)).await.map_err(|_| Error::Internal)
}
