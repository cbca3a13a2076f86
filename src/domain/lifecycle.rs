//! What each action does to an item. `authorize` decides beforehand whether the action is allowed.

use super::{
    Format, Item, ItemId, ItemType, Kind, Mark, Millis, Owner, ReviewStep, Status, Submission, Track,
    Trashing, UserId, Version,
};

pub struct Request {
    pub id: String,
    pub track: Track,
    pub note: Option<String>,
    pub at: Millis,
}

impl Item {
    pub fn new(id: ItemId, item_type: ItemType, owner: Owner, world_id: Option<ItemId>, at: Millis) -> Self {
        Self {
            working: Version::draft(&id, 1, None, 1, world_id),
            id,
            item_type,
            creator_id: owner.id.clone(),
            creator_needs_consent: false,
            owner,
            credit: None,
            live: None,
            submission: None,
            world_title_seen: None,
            // Writing a story in someone's world does not give that person the draft.
            restricted: item_type.kind() != Kind::Entity,
            allow_forks: false,
            closed: false,
            responses_closed: false,
            releases: super::Releases::default(),
            kudos: 0,
            review_required: false,
            dependency_invalid: false,
            unpublished: None,
            takedown: None,
            trashed: None,
            created_at: at,
            updated_at: at,
        }
    }

    /// Points the working version at a newly saved revision.
    pub fn revise(&mut self, revision: i64, world_id: Option<ItemId>) {
        if self.working.status.edit_opens_next_version() {
            self.open_next_version();
        }
        self.working.revision = revision;
        self.working.world_id = world_id;
    }

    /// Records a save that changes nothing that readers get, so the approved version stays the latest.
    pub fn revise_without_review(&mut self, revision: i64) {
        self.working.revision = revision;
        self.live = Some(self.working.clone());
    }

    pub fn open_next_version(&mut self) {
        let Version { id, revision, world_id, .. } = self.working.clone();
        self.working = Version::draft(&self.id, self.next_version(), Some(id), revision, world_id);
    }

    /// A discarded version that editors have seen keeps its number.
    pub fn next_version(&self) -> i64 {
        self.submission.iter().map(|sent| sent.version).fold(self.working.number, i64::max) + 1
    }

    /// Goes back to the approved version. A chapter that the draft stopped stays stopped, so its time is set aside.
    pub fn discard(&mut self) {
        let super::Releases { due, stopped, set_aside, .. } = &mut self.releases;
        set_aside.extend(due.extract_if(.., |chapter, _| stopped.contains(chapter)));
        if let Some(live) = &self.live {
            self.working = live.clone();
        }
    }

    pub fn assign(&mut self, to: UserId) {
        if let Some(submission) = &mut self.submission {
            submission.assignee = Some(to);
        }
    }

    /// Freezes the working text for review.
    pub fn submit(&mut self, request: Request) {
        self.open_submission_of(self.working.revision, self.working.world_id.clone(), request);
    }

    /// Sends the last frozen text again, leaving out whatever the owner has written since.
    pub fn resubmit(&mut self, request: Request) {
        if let Some(Submission { revision, world_id, .. }) = self.submission.clone() {
            self.open_submission_of(revision, world_id, request);
        }
    }

    pub fn withdraw(&mut self, at: Millis) {
        if self.working.status.is_in_review() {
            self.working.review = None;
            self.working.format = None;
            self.leave_review(Status::Draft, at);
        }
    }

    pub fn take_step(&mut self, step: ReviewStep, mark: Mark, format: Option<Format>) {
        let next = step.leads_to(self.working.status);
        if let Some(submission) = &mut self.submission {
            submission.assignee =
                matches!(step, ReviewStep::Claim | ReviewStep::TakeOver).then(|| mark.by.clone());
        }
        self.working.format = format.or(self.working.format);
        let at = mark.at;
        if step.is_decision() {
            self.working.review = Some(mark);
        }
        match next {
            Status::Published => self.publish(at),
            status if status.is_in_review() => self.working.status = status,
            status => self.leave_review(status, at),
        }
    }

    /// Makes the frozen text live. Anything written after it continues as the next draft.
    pub fn publish(&mut self, at: Millis) {
        let Some(frozen) = self.submission.clone() else { return };
        let latest = (self.working.revision, self.working.world_id.clone());
        self.leave_review(Status::Published, at);
        self.working.revision = frozen.revision;
        self.working.world_id = frozen.world_id;
        self.working.published_at = Some(at);
        self.live = Some(self.working.clone());
        self.unpublished = None;
        self.takedown = None;
        self.review_required = false;
        if latest.0 != frozen.revision {
            self.revise(latest.0, latest.1);
        }
    }

    pub fn unpublish(&mut self, mark: Mark) {
        self.end_request(mark.at);
        self.unpublished.get_or_insert(mark);
    }

    /// Ends the owner's request to publish, so that not even an `ADMIN` can resubmit the item.
    pub fn end_request(&mut self, at: Millis) {
        self.withdraw(at);
        if self.working.status == Status::NeedsRevision {
            self.working.status = Status::Draft;
        }
    }

    /// Returns whether the item is in review or could be resubmitted.
    pub fn is_requested(&self) -> bool {
        self.working.status.is_in_review() || self.working.status == Status::NeedsRevision
    }

    pub fn take_down(&mut self, mark: Mark) {
        if self.takedown.is_none() {
            self.withdraw(mark.at);
            self.takedown = Some(mark);
            self.review_required = true;
        }
    }

    pub fn archive(&mut self, mark: Mark) {
        let earlier_reason = self.takedown.take().and_then(|earlier| earlier.reason);
        self.take_down(Mark { reason: mark.reason.or(earlier_reason), ..mark });
        self.set_live_status(Status::Archived);
    }

    /// Lifts a takedown, which returns to the owner's last choice. Without a takedown, undoes the owner's unpublishing.
    pub fn restore(&mut self) {
        if self.takedown.take().is_some() {
            self.review_required = false;
            self.set_live_status(Status::Published);
        } else {
            self.unpublished = None;
        }
    }

    pub fn trash(&mut self, by: &UserId, with: Option<ItemId>, at: Millis) {
        self.withdraw(at);
        if self.live.is_some() {
            self.unpublished.get_or_insert(Mark { at, by: by.clone(), reason: None });
        }
        self.trashed.get_or_insert(Trashing { at, by: by.clone(), with, purged: false, is_kept: false });
    }

    pub fn recover(&mut self) {
        self.trashed = None;
    }

    pub fn hand_to(&mut self, owner: Owner, at: Millis) {
        self.end_request(at);
        self.owner = owner;
        self.world_title_seen = None;
    }
    /// Falls back to the approved version, after a purge.
    pub fn forget_drafts(&mut self) {
        if let (Some(live), Some(trashed)) = (&self.live, &mut self.trashed) {
            self.working = live.clone();
            self.submission = None;
            trashed.purged = true;
        }
    }

    fn open_submission_of(&mut self, revision: i64, world_id: Option<ItemId>, request: Request) {
        let version = self.working.number;
        let earlier = self.submission.as_ref().filter(|earlier| earlier.version == version);
        self.submission = Some(Submission {
            id: request.id,
            version,
            revision,
            world_id,
            track: request.track,
            round: earlier.map_or(1, |earlier| earlier.round + 1),
            note: request.note,
            assignee: None,
            submitted_at: request.at,
            closed_at: None,
            outcome: None,
        });
        self.working.status = Status::Pending;
        self.working.review = None;
        self.working.format = None;
    }

    fn leave_review(&mut self, status: Status, at: Millis) {
        self.working.status = status;
        if let Some(submission) = &mut self.submission {
            submission.closed_at = Some(at);
            submission.outcome = Some(status);
        }
    }

    fn set_live_status(&mut self, status: Status) {
        if self.is_unchanged_since_approval() {
            self.working.status = status;
        }
        if let Some(live) = &mut self.live {
            live.status = status;
        }
    }
}

impl Version {
    fn draft(
        item: &ItemId,
        number: i64,
        parent_id: Option<String>,
        revision: i64,
        world_id: Option<ItemId>,
    ) -> Self {
        Self {
            id: format!("{item}v{number}"),
            number,
            parent_id,
            status: Status::Draft,
            revision,
            world_id,
            format: None,
            review: None,
            published_at: None,
        }
    }
}
