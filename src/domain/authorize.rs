//! The one function that says whether someone may do something to an item, and if not, why.
//! Commands enforce it; buttons and the API's `actions` ask it.

use super::{
    Action, Actor, Error, GateStep, Item, ItemRole, Kind, Meter, NotAllowed, NotReady, Prefer, Quota, Result,
    ReviewStep, Status, WrongState,
};

/// A gate is open if the home world of one of an item's texts is public. A world's own gate is always open.
#[derive(Clone, Debug, PartialEq)]
pub enum Gate {
    Open,
    Shut { world: Option<String> },
}

/// A situation contains every fact that a decision about one person and one item rests on.
#[derive(Clone, Debug)]
pub struct Situation<'a> {
    pub actor: Option<&'a Actor>,
    pub role: Option<ItemRole>,
    pub has_edited: bool,
    pub item: &'a Item,
    /// This is the title in the edition that this person can see.
    pub title: &'a str,
    pub readiness: Result<(), NotReady>,
    pub owner_quota: &'a Quota,
    pub working_gate: Gate,
    pub submitted_gate: Gate,
    pub live_gate: Gate,
}

impl Situation<'_> {
    pub fn authorize(&self, action: Action) -> Result<()> {
        let actor = || self.actor.ok_or(Error::NotAuthenticated);
        match action {
            Action::Read => self.read(),
            Action::Edit => self.edit(actor()?),
            Action::ChangeWorld => self
                .rearrange(actor()?)
                .and_then(|()| ensure(!self.item.is_public(), WrongState::HomeFixedWhilePublic)),
            Action::Rearrange => self
                .rearrange(actor()?)
                .and_then(|()| ensure(self.item.kind() == Kind::Entity, NotAllowed::ItemRole)),
            Action::RequestPublish => self.request_publish(actor()?),
            Action::Withdraw => self.withdraw(actor()?),
            Action::Unpublish => self.unpublish(actor()?),
            Action::Restore => self.restore(actor()?),
            Action::Archive => self.archive(actor()?),
            Action::Delete => self.delete(actor()?),
            Action::Recover => self.recover(actor()?),
            Action::Resubmit => self.resubmit(actor()?),
            Action::Reopen => self.reopen(actor()?),
            Action::Discard => self.discard(actor()?),
            Action::Assign => self.assign(actor()?),
            Action::Comment | Action::ReturnWork => self.comment(actor()?),
            Action::RequestAiReview => self.request_ai_review(actor()?),
            Action::Report => self.report(actor()?),
            Action::Grant => actor().and_then(|_| self.grant()),
            Action::Fork => self.fork(actor()?),
            Action::Transfer | Action::HandIn => {
                self.require_owner(actor()?).and_then(|()| self.require_untrashed())
            }
            Action::Review(step) => self.review(actor()?, step),
            Action::Reveal => self.reveal(),
            Action::ScheduleRelease | Action::CloseResponses => self.require_owner(actor()?),
            Action::ChangeSwitches => self.require_role(ItemRole::Owner),
            Action::ExportDrafts => self.require_role(ItemRole::Admin),
            Action::ReadHistory | Action::ReadStatistics => self.require_role(ItemRole::Editor),
            Action::PlaceInside => ensure(self.role >= Some(ItemRole::Editor), NotAllowed::TargetRole),
            Action::ReadAiReviews => self.read_ai_reviews(actor()?),
        }
    }

    /// Authorizes like `Action::Edit`, but also allows a story in review, since its held chapters stay editable. The
    /// caller must then leave the rest of the story unchanged.
    pub fn authorize_writing(&self) -> Result<()> {
        self.authorize(Action::Edit)
            .or_else(|refusal| if self.writes_held_only() { Ok(()) } else { Err(refusal) })
    }

    pub fn writes_held_only(&self) -> bool {
        self.item.kind() == Kind::Story
            && self.role >= Some(ItemRole::Editor)
            && self.authorize(Action::Edit) == Err(WrongState::InReview.into())
    }

    /// Repeating these actions succeeds and changes nothing, so they are allowed but not offered.
    pub fn is_already_done(&self, action: Action) -> bool {
        let item = self.item;
        match action {
            Action::Unpublish if self.actor.is_some_and(|actor| self.owns(actor)) => {
                item.unpublished.is_some() && !item.is_requested()
            }
            Action::Unpublish => item.takedown.is_some(),
            Action::Restore => item.is_public(),
            Action::Delete => item.trashed.is_some(),
            _ => false,
        }
    }

    fn read(&self) -> Result<()> {
        self.require_visible()?;
        let is_insider = self.role.is_some() || self.actor.is_some_and(|actor| actor.role.reviews());
        if self.item.dependency_invalid && !is_insider {
            return Err(Error::WorldNotPublic {
                step: GateStep::Launch,
                item: self.title.to_owned(),
                world: None,
            });
        }
        Ok(())
    }

    fn edit(&self, actor: &Actor) -> Result<()> {
        self.require_visible().map_err(|_| NotAllowed::Edit)?;
        let status = self.item.working.status;
        let overrides = actor.is_admin() && (status.is_editable() || status.is_in_review());
        if self.role < Some(ItemRole::Editor) && !overrides {
            return Err(NotAllowed::Edit.into());
        }
        self.require_untrashed()?;
        match status {
            Status::Archived => Err(WrongState::Archived.into()),
            status if status.is_in_review() => Err(WrongState::InReview.into()),
            _ => Ok(()),
        }
    }

    fn rearrange(&self, actor: &Actor) -> Result<()> {
        self.edit(actor)?;
        ensure(self.role == Some(ItemRole::Owner) && self.item.kind() != Kind::World, NotAllowed::ItemRole)
    }

    fn grant(&self) -> Result<()> {
        self.require_visible()?;
        self.require_role(ItemRole::Admin)?;
        self.require_untrashed()
    }

    /// A fork counts against the forker's quota, which is checked as for anything else that they create.
    fn fork(&self, actor: &Actor) -> Result<()> {
        self.read()?;
        ensure(actor.role.creates(), NotAllowed::Create)?;
        let is_offered = self.item.allow_forks && self.item.is_in_catalog();
        ensure(is_offered || self.role >= Some(ItemRole::Admin), NotAllowed::NoForks)?;
        // The copy is the forker's own work, so it could go public without anyone else's consent.
        let Item { owner, creator_id, creator_needs_consent, .. } = self.item;
        let is_anothers = (owner.needs_consent() && owner.id != actor.id)
            || (*creator_needs_consent && *creator_id != actor.id);
        ensure(!is_anothers, Error::ConsentRequired)?;
        self.require_untrashed()
    }

    fn request_publish(&self, actor: &Actor) -> Result<()> {
        self.require_owner(actor)?;
        self.require_untrashed()?;
        ensure(self.item.working.status.is_editable(), WrongState::CannotSubmit)?;
        self.require_consent()?;
        self.require_open(&self.working_gate, GateStep::Request)?;
        self.readiness.map_err(Error::NotReady)?;
        self.require_public_slot()
    }

    fn withdraw(&self, actor: &Actor) -> Result<()> {
        self.require_owner(actor)?;
        ensure(self.item.working.status.is_in_review(), WrongState::NotInReview)
    }

    fn unpublish(&self, actor: &Actor) -> Result<()> {
        if !actor.role.moderates() {
            self.require_owner(actor)?;
        }
        self.require_live()
    }

    fn restore(&self, actor: &Actor) -> Result<()> {
        let item = self.item;
        let lifts = item.takedown.is_some();
        if !(actor.role.moderates() && (lifts || item.is_public())) {
            self.require_owner(actor)?;
        }
        self.require_live()?;
        if item.is_public() {
            return Ok(());
        }
        if lifts {
            ensure(actor.is_admin() || !item.is_archived(), NotAllowed::Archived)?;
            ensure(actor.is_admin() || (actor.role.moderates() && !self.owns(actor)), NotAllowed::TakenDown)?;
            if item.unpublished.is_some() {
                return Ok(());
            }
        }
        self.require_untrashed()?;
        self.require_consent()?;
        self.require_open(&self.live_gate, GateStep::Request)?;
        self.require_public_slot()
    }

    fn archive(&self, actor: &Actor) -> Result<()> {
        ensure(actor.role.moderates(), NotAllowed::SiteRole)?;
        self.require_live()?;
        ensure(!self.item.is_archived(), WrongState::Archived)
    }

    fn delete(&self, actor: &Actor) -> Result<()> {
        self.require_visible()?;
        let needed = if self.item.kind() == Kind::World { ItemRole::Owner } else { ItemRole::Admin };
        let overrides = actor.is_admin() && self.item.working.status.is_editable() && !self.item.is_public();
        ensure(self.owns(actor) || self.role >= Some(needed) || overrides, NotAllowed::ItemRole)
    }

    fn recover(&self, actor: &Actor) -> Result<()> {
        self.require_owner(actor)?;
        ensure(self.item.trashed.is_some(), WrongState::NotInTrash)?;
        if self.item.was_trashed_by_another() {
            return Ok(());
        }
        self.owner_quota.require_slot(Meter::private(self.item.item_type))
    }

    fn resubmit(&self, actor: &Actor) -> Result<()> {
        ensure(actor.is_admin(), NotAllowed::SiteRole)?;
        self.require_untrashed()?;
        ensure(self.item.working.status == Status::NeedsRevision, WrongState::CannotSubmit)?;
        // An item comes back from the trash with the editors' reason, but its owner's request has ended.
        let unpublished_at = self.item.unpublished.as_ref().map(|mark| mark.at);
        let submitted_at = self.item.submission.as_ref().map(|sent| sent.submitted_at);
        ensure(unpublished_at <= submitted_at, WrongState::CannotSubmit)?;
        self.require_consent()?;
        self.require_open(&self.submitted_gate, GateStep::Request)?;
        self.require_public_slot()
    }

    fn reopen(&self, actor: &Actor) -> Result<()> {
        ensure(actor.is_admin(), NotAllowed::SiteRole)?;
        self.require_untrashed()?;
        ensure(
            matches!(self.item.working.status, Status::Rejected | Status::Archived),
            WrongState::NothingToReopen,
        )
    }

    fn discard(&self, actor: &Actor) -> Result<()> {
        if !actor.is_admin() {
            self.require_owner(actor)?;
        }
        self.require_untrashed()?;
        self.require_live()?;
        ensure(!self.item.working.status.is_in_review(), WrongState::InReview)?;
        ensure(!self.item.is_unchanged_since_approval(), WrongState::NoDraft)
    }

    fn assign(&self, actor: &Actor) -> Result<()> {
        ensure(actor.role.reviews(), NotAllowed::SiteRole)?;
        self.require_visible()?;
        let desk = self.item.desk().ok_or(WrongState::NotInReview)?;
        ensure(desk == actor.role || actor.is_admin(), WrongState::WrongStage)
    }

    fn comment(&self, actor: &Actor) -> Result<()> {
        self.require_visible()?;
        if self.role >= Some(ItemRole::Member) {
            return self.require_untrashed();
        }
        ensure(actor.role.reviews(), NotAllowed::ItemRole)?;
        let desk = self.item.desk().ok_or(WrongState::NotInReview)?;
        ensure(desk == actor.role || actor.is_admin(), WrongState::WrongStage)
    }

    fn request_ai_review(&self, actor: &Actor) -> Result<()> {
        if !actor.is_admin() {
            self.require_owner(actor)?;
        }
        self.require_untrashed()?;
        ensure(self.item.working.status.is_editable(), WrongState::NotEditable)
    }

    fn report(&self, actor: &Actor) -> Result<()> {
        self.require_visible()?;
        ensure(self.item.is_public() && !self.owns(actor), WrongState::NotReportable)
    }
    fn review(&self, actor: &Actor, step: ReviewStep) -> Result<()> {
        ensure(step.is_ever_for(actor.role), NotAllowed::SiteRole)?;
        let Some(submission) = self.item.open_submission() else {
            // Someone who was reviewing the item is told that it left review, even though it is hidden again.
            if self.item.submission.is_none() {
                self.require_visible()?;
            }
            return Err(WrongState::NotInReview.into());
        };
        step.check_stage(actor, self.item.working.status, submission)?;
        let lifts_archive =
            self.item.is_archived() && matches!(step, ReviewStep::Approve | ReviewStep::Publish);
        ensure(!lifts_archive || actor.is_admin(), NotAllowed::Archived)?;
        let takes_charge = step.approves() || matches!(step, ReviewStep::Claim | ReviewStep::TakeOver);
        if takes_charge && !actor.is_admin() && (self.owns(actor) || self.has_edited) {
            return Err(NotAllowed::OwnWork.into());
        }
        if step.approves() {
            self.require_consent()?;
            self.require_open(&self.submitted_gate, GateStep::Decision)?;
        }
        Ok(())
    }

    fn reveal(&self) -> Result<()> {
        ensure(self.role.is_some(), Error::HIDDEN)?;
        self.require_role(ItemRole::Editor)
    }

    fn read_ai_reviews(&self, actor: &Actor) -> Result<()> {
        if actor.role.reviews() { Ok(()) } else { self.require_owner(actor) }
    }

    fn require_role(&self, least: ItemRole) -> Result<()> {
        ensure(self.role >= Some(least), NotAllowed::ItemRole)
    }

    fn owns(&self, actor: &Actor) -> bool {
        actor.id == self.item.owner.id
    }

    fn require_owner(&self, actor: &Actor) -> Result<()> {
        ensure(self.owns(actor), Error::NotAuthor)
    }

    fn require_visible(&self) -> Result<()> {
        ensure(self.item.edition_for(self.actor, self.role, Prefer::Addressed).is_some(), Error::HIDDEN)
    }

    fn require_untrashed(&self) -> Result<()> {
        ensure(self.item.trashed.is_none(), WrongState::InTrash)
    }

    fn require_live(&self) -> Result<()> {
        if self.item.live.is_none() {
            self.require_visible()?;
            return Err(WrongState::NeverPublished.into());
        }
        Ok(())
    }

    fn require_consent(&self) -> Result<()> {
        ensure(!self.item.needs_consent(), Error::ConsentRequired)
    }

    fn require_open(&self, gate: &Gate, step: GateStep) -> Result<()> {
        match gate {
            Gate::Open => Ok(()),
            Gate::Shut { world } => {
                Err(Error::WorldNotPublic { step, item: self.title.to_owned(), world: world.clone() })
            }
        }
    }

    fn require_public_slot(&self) -> Result<()> {
        if self.item.holds_public_slot() {
            return Ok(());
        }
        self.owner_quota.require_slot(Meter::public(self.item.item_type))
    }
}

fn ensure(holds: bool, otherwise: impl Into<Error>) -> Result<()> {
    if holds { Ok(()) } else { Err(otherwise.into()) }
}
