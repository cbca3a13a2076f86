use super::chapters::Draft;
use super::room::settle_item;
use super::{ChapterEdit, ItemChanges, kept_back, placement, secrets, templates};
use crate::content::secret;
use crate::domain::{
    Action, Actor, Error, Item, ItemId, ItemRole, Known, Outline, Result, Shown, Template, WrongState,
};
use crate::service::change::Change;
use crate::service::stale;
use crate::service::{App, Changed, images, now, publishing};
use crate::store::audit::AuditAction;
use crate::store::notifications::NoticeKind;
use crate::store::revisions::{self, Conflict, Revision};
use crate::store::{Tx, items, last_changes, parents};

/// Changes the fields given, and the item's visibility if that differs. If any part is refused, the whole save is. A
/// stale save changes nothing, and its text is kept beside the item's history.
pub async fn save(app: &App, actor: &Actor, id: &ItemId, changes: impl Into<ItemChanges>) -> Result<Changed> {
    save_with_entities(app, actor, id, changes.into()).await.map(|saved| saved.changed)
}

pub(super) struct Saved {
    changed: Changed,
    revision: i64,
    /// These are a world's templates that have gained secret fields.
    made_secret: Vec<Template>,
}

async fn save_with_entities(app: &App, actor: &Actor, id: &ItemId, changes: ItemChanges) -> Result<Saved> {
    let saved = save_to_revision(app, actor, id, changes).await?;
    Box::pin(templates::hide_values(app, actor, id, &saved.made_secret)).await.map(|()| saved)
}

pub(super) async fn save_to_revision(
    app: &App,
    actor: &Actor,
    id: &ItemId,
    changes: ItemChanges,
) -> Result<Saved> {
    settle_item(app, id).await?;
    let (mut revision, mut made_secret) = (0, Vec::new());
    let outcome = async {
        let mut tx = match changes.may_change_access() {
            true => app.db.write_private().await?,
            false => app.db.write_beside(&[&id.0]).await?,
        };
        let plan = plan(&mut tx, actor, id, &changes).await?;
        if let (Some(_), Some(fetched)) = (plan.to_public, changes.updated_at) {
            // An old copy that is sent back has the old visibility, which may not be what its sender wants.
            let change = Change::load(&mut tx, actor, id).await?;
            if change.is_by_owner()
                && changes.revision.is_none_or(|base| base == change.item.working.revision)
            {
                let shown = vec![Shown { updated_at: Some(fetched), ..Shown::unchecked(id) }];
                stale::as_shown(
                    shown,
                    stale::require_as_shown(change.tx, actor, Some(ItemRole::Owner), &change.item),
                )
                .await?;
            }
        }
        if plan.to_public == Some(false) {
            publishing::make_private(&mut tx, actor, id, changes.access.reason.as_deref()).await?;
        }
        let change = Change::load(&mut tx, actor, id).await?;
        if let Some(draft) = &plan.draft {
            change.situation().authorize_writing()?;
            require_review_untouched(&change.item, &working_outline(change.tx, &change.item).await?, draft)?;
        }
        let current_revision = change.item.working.revision;
        let depends_on_text = plan.draft.is_some() || plan.to_public == Some(true);
        if let Some(base) = changes.revision.filter(|&base| base != current_revision && depends_on_text) {
            drop(tx);
            crate::store::command::undo_so_far().await;
            keep_refused(app, actor, id, base, plan.draft).await?;
            return Err(Error::EditConflict { current_revision });
        }
        revision = match plan.draft {
            Some(_) => revisions::next_number(change.tx, id).await?,
            None => changes.revision.unwrap_or(current_revision),
        };
        if let Some(draft) = plan.draft.as_ref().filter(|_| changes.details.templates.is_some()) {
            let old = working_outline(change.tx, &change.item).await?;
            made_secret = templates::with_new_secrets(&old.templates, &draft.outline.templates);
        }
        let changed = write(change, plan.draft, &changes).await?;
        if plan.to_public == Some(true) {
            publishing::make_public(&mut tx, actor, id, changes.access.reason.as_deref()).await?;
        }
        tx.commit().await?;
        Ok(changed)
    };
    let changed = publishing::noting_gate_refusal(app, id, None, outcome.await).await?;
    Ok(Saved { changed, revision, made_secret })
}

/// Works as [`save`], for a form that holds either the text or some other fields. Other people's saves of the other
/// part are no conflict. Returns the revision that the form's next save starts from.
pub async fn save_part(
    app: &App,
    actor: &Actor,
    id: &ItemId,
    changes: impl Into<ItemChanges>,
) -> Result<i64> {
    settle_item(app, id).await?;
    let mut changes = changes.into();
    let part = |outline: Outline| match changes.chapters.is_empty() {
        true => Outline { chapters: Vec::new(), ink: None, ..outline },
        false => Outline { chapters: outline.chapters, ..Outline::default() },
    };
    let mut conn = app.db.read().await?;
    let latest = items::find(&mut conn, id).await?.ok_or(Error::NotFound)?.working.revision;
    let keys = [changes.revision.unwrap_or(latest), latest].map(|number| (id.clone(), number));
    let found = revisions::outlines(&mut conn, &keys.iter().cloned().collect()).await?;
    drop(conn);
    let [began, now] = keys.map(|key| found.get(&key).cloned().map(part));
    if began == now {
        changes.revision = changes.revision.map(|_| latest);
    }
    save_with_entities(app, actor, id, changes).await.map(|saved| saved.revision)
}

/// A plan holds only what would really change.
struct Plan {
    draft: Option<Draft>,
    to_public: Option<bool>,
}

async fn plan(tx: &mut Tx, actor: &Actor, id: &ItemId, changes: &ItemChanges) -> Result<Plan> {
    let change = Change::load(tx, actor, id).await?;
    let to_public = changes.access.public.filter(|&public| public != change.item.is_public());
    let only_visibility = to_public.is_some() && !changes.touches_text();
    match change.situation().authorize(Action::Edit) {
        Err(Error::NotAllowed(_)) if only_visibility => return Ok(Plan { draft: None, to_public }),
        Err(refusal @ Error::NotAllowed(_)) => return Err(refusal),
        // The item's state matters only if the text turns out to differ.
        _ => {}
    }
    let (known, item) = (change.known(), change.item);
    let base = working_outline(tx, &item).await?.knowing(&known);
    let changes = &with_one_manuscript(tx, id, changes, item.working.revision, &known).await?;
    let mut draft = changes.applied_to(&base, item.kind())?;
    kept_back::require_in_own_chapters(tx, &item, &changes.chapters, &base, &draft).await?;
    placement::refer(tx, actor, item.item_type, changes, &base, &mut draft.outline).await?;
    images::require_uploaded(tx, id, &base, &draft.outline).await?;
    Ok(Plan { draft: Some(draft).filter(|draft| draft.outline != base), to_public })
}

/// A fetched story that is sent back holds its text twice. Whichever copy differs from the revision
/// it was fetched at is the edit, unless that copy is merely left over from the save before.
async fn with_one_manuscript(
    tx: &mut Tx,
    id: &ItemId,
    changes: &ItemChanges,
    current: i64,
    known: &Known,
) -> Result<ItemChanges> {
    let [ChapterEdit::Either { body, chapters }] = changes.chapters.as_slice() else {
        return Ok(changes.clone());
    };
    let fetched_at = changes.revision.unwrap_or(current);
    let wanted = [fetched_at, fetched_at.saturating_sub(1), current].map(|number| (id.clone(), number));
    let mut found = revisions::outlines(tx, &wanted.iter().cloned().collect()).await?;
    let previous = found.get(&wanted[1]).map(|outline| outline.clone().knowing(known));
    let fetched =
        found.remove(&wanted[0]).or_else(|| found.remove(&wanted[2])).unwrap_or_default().knowing(known);
    let edit = ChapterEdit::one_of(body, chapters, &fetched, previous.as_ref())?;
    Ok(ItemChanges { chapters: vec![edit], ..changes.clone() })
}
async fn write(mut change: Change<'_>, draft: Option<Draft>, changes: &ItemChanges) -> Result<Changed> {
    let allow_forks = changes.access.allow_forks.filter(|&allow| allow != change.item.allow_forks);
    let closed = changes.access.closed.filter(|&closed| closed != change.item.closed);
    if draft.is_none() && allow_forks.or(closed).is_none() {
        return Ok(change.unchanged());
    }
    // These two are the owner's switches. They are not part of the text, and need no review.
    for (audit_action, setting) in
        [(AuditAction::ItemAllowForks, allow_forks), (AuditAction::ItemClose, closed)]
    {
        if let Some(is_on) = setting {
            change.situation().authorize(Action::ChangeSwitches)?;
            change.audit(audit_action, Some(is_on.to_string())).await?;
        }
    }
    change.item.allow_forks = allow_forks.unwrap_or(change.item.allow_forks);
    change.item.closed = closed.unwrap_or(change.item.closed);
    if let Some(draft) = draft {
        add_revision(&mut change, draft).await?;
    }
    change.save().await
}

pub(super) async fn working_outline(tx: &mut Tx, item: &Item) -> Result<Outline> {
    let stored = revisions::outline(tx, &item.id, item.working.revision).await?;
    // A purge may have erased the world that the stored text names.
    Ok(Outline { world_id: item.working.world_id.clone(), ..stored })
}

pub(super) async fn add_revision(change: &mut Change<'_>, draft: Draft) -> Result<()> {
    let actor = change.actor;
    add_revision_by(change, draft, &actor.id).await
}

pub(super) async fn add_revision_by(
    change: &mut Change<'_>,
    mut draft: Draft,
    author: &crate::domain::UserId,
) -> Result<()> {
    let id = change.item.id.clone();
    let (old, known) = (working_outline(change.tx, &change.item).await?, change.known());
    require_review_untouched(&change.item, &old, &draft)?;
    let differences =
        [("cover", draft.outline.cover != old.cover), ("pictures", draft.outline.pictures != old.pictures)];
    for (field, _) in differences.into_iter().filter(|&(_, differs)| differs) {
        last_changes::note(change.tx, &[&id.0], field, Some(author)).await?;
    }
    secrets::settle(change.tx, &id, &old, &known, &mut draft).await?;
    let needs_no_review = change.item.is_unchanged_since_approval()
        && secrets::only_secrets_differ(change.tx, &id, &old, &draft).await?;
    if draft.outline.parents() != old.parents() {
        let action =
            if draft.outline.world_id == old.world_id { Action::Rearrange } else { Action::ChangeWorld };
        change.situation().authorize(action)?;
        placement::place(change.tx, change.actor, &mut change.item, &old, &draft.outline).await?;
        parents::set_working(change.tx, &id, &draft.outline).await?;
        change.audit(AuditAction::ItemChangeWorld, None).await?;
    }
    if change.item.working.status.edit_opens_next_version() && !needs_no_review {
        change.audit(AuditAction::ItemOpenVersion, Some(change.item.next_version().to_string())).await?;
    }
    if change.situation().role < Some(ItemRole::Editor) {
        change.audit_override(AuditAction::ItemEdit, NoticeKind::OverrideEdited).await?;
    }
    let number = revisions::next_number(change.tx, &id).await?;
    if needs_no_review {
        change.item.revise_without_review(number);
    } else {
        change.item.revise(number, draft.outline.world_id.clone());
    }
    revisions::add_texts(change.tx, &id, &draft.texts_by_hash).await?;
    let revision = Revision {
        number,
        version: change.item.working.number,
        author_id: author.clone(),
        created_at: change.now,
        outline: draft.outline,
    };
    revisions::add(change.tx, &id, &revision).await
}

/// While a story is in review, a save may change only its held chapters, or hold one that is approved and not yet out.
fn require_review_untouched(item: &Item, old: &Outline, draft: &Draft) -> Result<()> {
    let is_untouched = || {
        let mut old = old.clone();
        for chapter in old
            .chapters
            .iter_mut()
            .filter(|chapter| !chapter.held && item.releases.waiting.contains(&chapter.id))
        {
            chapter.held = draft.outline.chapter(&chapter.id).is_some_and(|now| now.held);
            old.ongoing |= chapter.held && draft.outline.ongoing;
        }
        old.as_sent() == draft.outline.clone().as_sent()
    };
    if !item.working.status.is_in_review() || is_untouched() {
        Ok(())
    } else {
        Err(WrongState::InReview.into())
    }
}

pub(super) async fn keep_refused(
    app: &App,
    actor: &Actor,
    id: &ItemId,
    base_revision: i64,
    draft: Option<Draft>,
) -> Result<()> {
    let Some(Draft { outline, texts_by_hash, .. }) = draft else { return Ok(()) };
    let mut tx = app.db.write_beside(&[&id.0]).await?;
    revisions::add_texts(&mut tx, id, &texts_by_hash).await?;
    let conflict =
        Conflict { id: secret::id(), author_id: actor.id.clone(), base_revision, created_at: now(), outline };
    revisions::add_conflict(&mut tx, id, &conflict).await?;
    tx.commit_for_good().await
}
