//! The steps that every command on an item shares: loading, authorizing, auditing and saving.

use super::perspective::Perspective;
use super::{index, now, stale};
use crate::domain::{
    Action, Actor, Edition, Error, Item, ItemId, Kind, Known, Mark, Millis, Prefer, Result, Situation,
    Status, UserId,
};
use crate::store::audit::AuditAction;
use crate::store::catalog_counts::{self, Items};
use crate::store::notifications::{Notice, NoticeKind};
use crate::store::telemetry::{Measurement, TelemetryEvent};
use crate::store::{
    Tx, audit, comments, dependents, follows, items, notifications, parents, revisions, subjects, telemetry,
    users, world_trash,
};

/// This value proves that the actor's command on the item succeeded.
#[derive(Clone, Debug)]
pub struct Changed(pub(super) ItemId);

impl Changed {
    pub fn id(&self) -> &ItemId {
        &self.0
    }
}

/// A `Change` holds an item loaded inside the write transaction. Modify `item`, then call `save`.
pub(super) struct Change<'a> {
    pub tx: &'a mut Tx,
    pub actor: &'a Actor,
    pub item: Item,
    pub now: Millis,
    /// This is false when someone without an account, such as a guardian, acts in the actor's place.
    pub is_signed: bool,
    /// An autosave is not signalled to open pages, unless it may hold an accepted suggestion.
    pub is_autosave: bool,
    /// If this is set, saving also releases the approved chapters that are due.
    pub releases_due: bool,
    before: Item,
    perspective: Perspective<'a>,
    /// For a world, this is the id of the last notice from before this command.
    notices_after: Option<i64>,
}

impl<'a> Change<'a> {
    pub async fn authorized(tx: &'a mut Tx, actor: &'a Actor, id: &ItemId, action: Action) -> Result<Self> {
        let change = Self::load_unchecked(tx, actor, id).await?;
        let verdict = change.situation().authorize(action);
        if change.situation().is_already_done(action) {
            verdict.map(|()| change)
        } else {
            change.unless_stale(verdict).await
        }
    }

    /// Authorizes as for `Action::Edit`, but also allows work on held chapters while the rest is in review.
    pub async fn for_writing(tx: &'a mut Tx, actor: &'a Actor, id: &ItemId) -> Result<Self> {
        let change = Self::load_unchecked(tx, actor, id).await?;
        let verdict = change.situation().authorize_writing();
        change.unless_stale(verdict).await
    }

    async fn unless_stale(self, verdict: Result<()>) -> Result<Self> {
        if matches!(verdict, Ok(()) | Err(Error::WrongState(_))) {
            let role = self.situation().role;
            stale::require_as_shown(self.tx, self.actor, role, &self.item).await?;
        }
        verdict.map(|()| self)
    }

    /// Loads the item for a command that authorizes itself. A command from a stale page is still refused.
    pub async fn load(tx: &'a mut Tx, actor: &'a Actor, id: &ItemId) -> Result<Self> {
        Self::load_unchecked(tx, actor, id).await?.unless_stale(Ok(())).await
    }

    /// Loads the item for work that is not the command's own, and leaves the check for a stale page to the command.
    pub async fn load_unchecked(tx: &'a mut Tx, actor: &'a Actor, id: &ItemId) -> Result<Self> {
        let item = items::find(tx, id).await?.ok_or(Error::NotFound)?;
        let perspective =
            Perspective::gather(tx, Some(actor), std::slice::from_ref(&item), Prefer::Addressed).await?;
        let notices_after = match item.kind() {
            Kind::World => Some(notifications::latest_id(tx).await?),
            _ => None,
        };
        Ok(Self {
            tx,
            actor,
            before: item.clone(),
            item,
            now: now(),
            is_signed: true,
            is_autosave: false,
            releases_due: false,
            perspective,
            notices_after,
        })
    }

    /// Returns the situation as it was when the item was loaded.
    pub fn situation(&self) -> Situation<'_> {
        self.perspective.situation(&self.before)
    }

    pub fn known(&self) -> Known {
        self.perspective.known(&self.before, Edition::Working)
    }

    pub fn is_by_owner(&self) -> bool {
        self.actor.id == self.item.owner.id
    }

    pub fn mark(&self, reason: Option<String>) -> Mark {
        Mark { at: self.now, by: self.actor.id.clone(), reason }
    }

    pub async fn audit(&mut self, action: AuditAction, detail: Option<String>) -> Result<()> {
        audit::add(self.tx, audit::Entry { detail, ..self.entry(action) }).await
    }

    pub async fn audit_override(&mut self, action: AuditAction, notice: NoticeKind) -> Result<()> {
        audit::add(self.tx, audit::Entry { is_override: true, ..self.entry(action) }).await?;
        self.tell_owner(notice, None).await
    }

    pub async fn tell_owner(&mut self, kind: NoticeKind, reason: Option<String>) -> Result<()> {
        let owner = self.item.owner.id.clone();
        self.tell(&owner, kind, reason).await
    }

    /// Nobody is notified of their own action.
    pub async fn tell(&mut self, recipient: &UserId, kind: NoticeKind, reason: Option<String>) -> Result<()> {
        if *recipient == self.actor.id {
            return Ok(());
        }
        let (item_id, actor_id) = (Some(self.item.id.clone()), Some(self.actor.id.clone()));
        let stage = Some(self.item.working.status).filter(|status| status.is_in_review());
        notifications::add_at_stage(
            self.tx,
            recipient,
            &Notice { kind, item_id, actor_id, reason, at: self.now },
            stage,
        )
        .await
    }

    pub fn measurement(&self, event: TelemetryEvent) -> Measurement {
        Measurement::of(event, self.item.item_type, &self.item.id, self.now)
    }

    pub fn unchanged(self) -> Changed {
        Changed(self.item.id)
    }

    /// Writes the item, and updates whatever depends on its being public. Every route by which something enters or
    /// leaves public view ends here.
    pub async fn save(mut self) -> Result<Changed> {
        self.item.updated_at = self.now;
        self.settle_own_dependency().await?;
        let released = self.settle_releases().await?;
        self.keep_draft_times().await?;
        let is_visible = as_visitors_have(&self.before) != as_visitors_have(&self.item);
        if is_visible {
            self.note_public_pages().await?;
        }
        let in_catalog = |item: &Item| {
            item.live
                .as_ref()
                .filter(|_| item.is_listed())
                .map(|live| (live.number, item.releases.waiting.len()))
        };
        let is_counted = in_catalog(&self.before) != in_catalog(&self.item);
        if is_counted {
            catalog_counts::take_out(self.tx, Items::One(&self.item.id)).await?;
        }
        items::save(self.tx, &self.item).await?;
        let live_revision = |item: &Item| item.live.as_ref().map(|live| live.revision);
        if let Some(revision) =
            live_revision(&self.item).filter(|&now| Some(now) != live_revision(&self.before))
        {
            let outline = revisions::outline(self.tx, &self.item.id, revision).await?;

            parents::set_live(self.tx, &self.item.id, &outline).await?;
            if self.before.live.as_ref().map(|live| live.number)
                != self.item.live.as_ref().map(|live| live.number)
            {
                users::approve_name(self.tx, &self.item.owner.id).await?;
            }
        }
        if self.item.is_public() && !self.before.is_public() {
            world_trash::forget_unpublishing(self.tx, &self.item.id).await?;
        }
        let has_begun = |item: &Item| item.live.is_some() && !item.releases.awaits_first_chapter();
        if has_begun(&self.item) && !has_begun(&self.before) {
            follows::announce(self.tx, &self.item, None, self.now).await?;
        } else if released.is_some() {
            follows::announce(self.tx, &self.item, released, self.now).await?;
        }
        let revisions =
            |item: &Item| (item.working.revision, live_revision(item), item.releases.waiting.clone());
        if revisions(&self.item) != revisions(&self.before) {
            index::refresh(self.tx, &self.item).await?;
        }
        if is_visible {
            self.note_public_pages().await?;
        }
        if is_counted {
            catalog_counts::put_back(self.tx, Items::One(&self.item.id)).await?;
        }
        if self.item.kind() == Kind::World && self.item.is_public() != self.before.is_public() {
            self.settle_dependents().await?;
        }
        self.tell_assignee_of_withdrawal().await?;
        let is_quiet = self.is_autosave && !self.may_hold_accepted_words().await?;
        self.note_concerns(is_quiet);
        Ok(Changed(self.item.id))
    }

    /// Call this both before and after writing the item, since a new version may be listed in other places.
    async fn note_public_pages(&mut self) -> Result<()> {
        let subjects = subjects::of_live(self.tx, &self.item.id).await?;
        self.tx.affects_visitors_in(&subjects);
        Ok(())
    }

    /// An accepted suggestion's words are in the next autosave, so open pages must be signalled.
    async fn may_hold_accepted_words(&mut self) -> Result<bool> {
        comments::has_accepted_since(self.tx, &self.item.id, self.before.updated_at).await
    }

    /// A change to a draft is signalled only to those who can see the draft, and a quiet save to nobody.
    fn note_concerns(&mut self, is_quiet: bool) {
        let (before, after) = (&self.before, &self.item);
        let concerns = &mut self.tx.concerns;
        if !is_quiet {
            concerns.item(&after.id);
            concerns.user(&before.owner.id);
        }
        let standing = |item: &Item| (item.as_dependency(), item.trashed.is_some());
        let in_review =
            |item: &Item| item.is_before_staff().then(|| (item.working.status, item.submission.clone()));
        let has_moved = standing(before) != standing(after);
        if (has_moved && after.submission.is_some()) || in_review(before) != in_review(after) {
            concerns.staff();
            concerns.institutions_of(&after.owner.id);
        }
        if has_moved && after.kind() == Kind::World {
            concerns.dependents_of(&after.id);
        }
    }

    async fn settle_own_dependency(&mut self) -> Result<()> {
        let world = self.item.text_of(Edition::Live).2.cloned();
        self.item.dependency_invalid = match &world {
            Some(world) if self.item.is_public() => !dependents::is_public(self.tx, world).await?,
            _ => false,
        };
        if self.item.dependency_invalid == self.before.dependency_invalid {
            return Ok(());
        }
        let measurement = self.measurement(TelemetryEvent::for_dependency(self.item.dependency_invalid));
        telemetry::add(self.tx, Measurement { world_id: world, ..measurement }).await
    }

    async fn keep_draft_times(&mut self) -> Result<()> {
        let (old, new) = (self.before.working.revision, self.item.working.revision);
        // A purge has deleted the draft.
        if old == new || self.item.releases.due.is_empty() || self.item.trashed.is_some() {
            return Ok(());
        }
        let old = revisions::outline(self.tx, &self.item.id, old).await?;
        let new = revisions::outline(self.tx, &self.item.id, new).await?;
        self.item.releases.keep_draft_times(&old, &new, self.now);
        Ok(())
    }

    /// Returns the id of the first chapter that this save releases.
    async fn settle_releases(&mut self) -> Result<Option<String>> {
        let number = |item: &Item| item.live.as_ref().map(|live| live.number);
        let is_approval = number(&self.item) != number(&self.before);
        let may_stop_one = !self.item.releases.waiting.is_empty()
            && self.item.working.revision != self.before.working.revision;
        let is_called_for = self.releases_due || is_approval || may_stop_one;
        let Some(live) = self.item.live.as_ref().filter(|_| is_called_for && self.item.kind() == Kind::Story)
        else {
            return Ok(None);
        };
        let approved = revisions::outline(self.tx, &self.item.id, live.revision).await?.as_sent();
        if let Some(earlier) = self.before.live.as_ref().filter(|_| self.before.releases.is_undated()) {
            let at = earlier.published_at.unwrap_or(self.now);
            let out = revisions::outline(self.tx, &self.item.id, earlier.revision).await?.as_sent().chapters;
            self.item.releases.dates = out.into_iter().map(|chapter| (chapter.id, at)).collect();
        }
        let chapters: Vec<_> =
            approved.chapters.iter().filter(|_| approved.ink.is_none()).map(|chapter| &chapter.id).collect();
        let working = revisions::outline(self.tx, &self.item.id, self.item.working.revision).await?;
        self.item.releases.line_up(&chapters, &working, is_approval, self.now);
        let may_release = self.item.may_release() && (self.releases_due || is_approval);
        Ok(self.item.releases.settle(&chapters, self.now, may_release))
    }

    async fn settle_dependents(&mut self) -> Result<()> {
        let is_public = self.item.is_public();
        let signer = self.signer();
        dependents::set_invalid(self.tx, &self.item.id, !is_public, signer, self.now).await?;
        if is_public {
            dependents::tell_waiting_drafts(self.tx, &self.item.id, self.now).await?;
        }
        match self.notices_after {
            Some(id) => notifications::fold_after(self.tx, id).await,
            None => Ok(()),
        }
    }

    async fn tell_assignee_of_withdrawal(&mut self) -> Result<()> {
        let assignee = self.before.open_submission().and_then(|submission| submission.assignee.clone());
        match assignee {
            Some(assignee) if self.item.working.status == Status::Draft => {
                self.tell(&assignee, NoticeKind::Withdrawn, None).await
            }
            _ => Ok(()),
        }
    }

    fn entry(&self, action: AuditAction) -> audit::Entry {
        audit::Entry { at: self.now, ..audit::Entry::now(action, self.signer()).on_item(&self.item.id) }
    }

    fn signer(&self) -> Option<&'a UserId> {
        self.is_signed.then_some(&self.actor.id)
    }
}

/// Returns a public item's state without anything about its next version, or `None` for a private item.
fn as_visitors_have(item: &Item) -> Option<Item> {
    let working = item.live.clone().filter(|_| item.is_public())?;
    Some(Item {
        working,
        submission: None,
        updated_at: 0,
        restricted: false,
        world_title_seen: None,
        releases: item.releases.past(),
        ..item.clone()
    })
}
