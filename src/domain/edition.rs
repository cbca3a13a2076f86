//! Which of an item's texts a person gets.

use super::{Actor, Item, ItemId, ItemRole, Status, Version, named_enum};

named_enum! {
    pub enum Edition {
        Working = "working",
        /// The working text, opened by an `ADMIN` who has no role on it. Doing so is audited.
        Override = "override",
        Submitted = "submitted",
        Live = "live",
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Prefer {
    /// Lists use this: a role gives the working text, and others get what is public. Being a reviewer gives nothing.
    Listed,
    /// This picks the latest text that the person can see without an override. Links use it.
    #[default]
    Latest,
    /// This is like `Latest`, but the item was asked for by its address, so an `ADMIN` may fall back on the draft.
    Addressed,
    Working,
    Submitted,
    Live,
    /// This is like `Addressed`, but a teacher gets a pupil's work as it was handed in.
    HandedIn,
}

impl Item {
    pub fn edition_for(
        &self,
        actor: Option<&Actor>,
        role: Option<ItemRole>,
        prefer: Prefer,
    ) -> Option<Edition> {
        let is_owner = actor.is_some_and(|actor| actor.id == self.owner.id);
        if self.trashed.is_some() && !is_owner {
            return None;
        }
        let is_admin = actor.is_some_and(Actor::is_admin);
        let has_role = is_owner || role.is_some();
        let is_staff = actor.is_some_and(|actor| actor.role.reviews());

        let working = has_role.then_some(Edition::Working);
        let overriding = is_admin.then_some(Edition::Override);
        let submitted = (is_staff && self.is_before_staff()).then_some(Edition::Submitted);
        let sees_live = self.is_public() || has_role || is_admin || (is_staff && !self.is_archived());
        let live = (self.live.is_some() && sees_live).then_some(Edition::Live);
        match prefer {
            Prefer::Listed => working.or(live.filter(|_| self.is_public())),
            Prefer::Latest => working.or(submitted).or(live),
            Prefer::Addressed | Prefer::HandedIn => working.or(submitted).or(live).or(overriding),
            Prefer::Working if self.working.status.is_editable() => {
                working.or(overriding).or(submitted).or(live)
            }
            Prefer::Working => working.or(submitted).or(live),
            Prefer::Submitted => submitted.or(working).or(live),
            Prefer::Live => live,
        }
    }

    /// Returns the version that an edition belongs to, with the revision and home world of its text.
    pub fn text_of(&self, edition: Edition) -> (&Version, i64, Option<&ItemId>) {
        match (edition, &self.submission, &self.live) {
            (Edition::Submitted, Some(frozen), _) => {
                (&self.working, frozen.revision, frozen.world_id.as_ref())
            }
            (Edition::Live, _, Some(live)) => (live, live.revision, live.world_id.as_ref()),
            _ => (&self.working, self.working.revision, self.working.world_id.as_ref()),
        }
    }

    pub fn is_before_staff(&self) -> bool {
        let status = self.working.status;
        self.submission.is_some()
            && (status.is_in_review() || matches!(status, Status::NeedsRevision | Status::Rejected))
    }
}
