use super::{Named, Status, named_enum};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Action {
    /// Opens the text, or starts a game.
    Read,
    Edit,
    /// Changes the item's home world.
    ChangeWorld,
    /// Changes an entity's other worlds or its container.
    Rearrange,
    RequestPublish,
    Withdraw,
    /// When anyone but the owner unpublishes an item, it is a takedown.
    Unpublish,
    Restore,
    Archive,
    Delete,
    Recover,
    Resubmit,
    Reopen,
    /// Gives up the draft of a published item.
    Discard,
    /// Gives a submission to a colleague.
    Assign,
    /// Begins a thread. Whoever can read a thread can reply in it.
    Comment,
    RequestAiReview,
    Report,
    /// Grants and revokes roles.
    Grant,
    Fork,
    Transfer,
    Review(ReviewStep),
    /// Hands the item in as work for an assignment.
    HandIn,
    /// Gives handed-in work back. The caller must also check that the work's class is the actor's.
    ReturnWork,
    /// Changes who knows one of the item's secrets.
    Reveal,
    /// Sets or removes a chapter's release time.
    ScheduleRelease,
    /// Turns readers' responses off or on.
    CloseResponses,
    /// Allows forks, or closes a world to other writers.
    ChangeSwitches,
    /// Puts an entity inside this item.
    PlaceInside,
    /// Shows every save, including deleted text.
    ReadHistory,
    /// Shows how many people have read the item.
    ReadStatistics,
    ReadAiReviews,
    /// Exports the working text, in any format.
    ExportDrafts,
}

named_enum! {
    /// A reviewer's move on a submission.
    #[cfg_attr(feature = "ssr", schemars(rename = "Step"))]
    pub enum ReviewStep {
        Claim = "claim",
        Release = "release",
        TakeOver = "take_over",
        ApproveStory = "approve_story",
        DecideFormat = "decide_format",
        FinalApprove = "final_approve",
        Publish = "publish",
        Approve = "approve",
        RequestChanges = "request_changes",
        Reject = "reject",
    }
}

impl Action {
    /// Returns every action, whether or not the API lists it.
    #[cfg(feature = "ssr")]
    pub(crate) fn every() -> impl Iterator<Item = Self> {
        Self::listed().chain(Self::UNLISTED)
    }

    /// An item's `actions` in the API leave these out, since programs compare that list whole.
    #[cfg(feature = "ssr")]
    pub(crate) const UNLISTED: [Self; 11] = [
        Self::HandIn,
        Self::ReturnWork,
        Self::Reveal,
        Self::ScheduleRelease,
        Self::CloseResponses,
        Self::ChangeSwitches,
        Self::PlaceInside,
        Self::ReadHistory,
        Self::ReadStatistics,
        Self::ReadAiReviews,
        Self::ExportDrafts,
    ];

    #[doc(hidden)]
    #[deprecated(since = "0.3.0", note = "use `Action::listed`")]
    pub fn all() -> impl Iterator<Item = Self> {
        Self::listed()
    }

    /// Returns the actions that the API names in an item's `actions`.
    pub fn listed() -> impl Iterator<Item = Self> {
        [
            Self::Read,
            Self::Edit,
            Self::ChangeWorld,
            Self::Rearrange,
            Self::RequestPublish,
            Self::Withdraw,
            Self::Unpublish,
            Self::Restore,
            Self::Archive,
            Self::Delete,
            Self::Recover,
            Self::Resubmit,
            Self::Reopen,
            Self::Discard,
            Self::Assign,
            Self::Comment,
            Self::RequestAiReview,
            Self::Report,
            Self::Grant,
            Self::Fork,
            Self::Transfer,
        ]
        .into_iter()
        .chain(ReviewStep::ALL.iter().copied().map(Self::Review))
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Read => "read",
            Self::Edit => "edit",
            Self::ChangeWorld => "change_world",
            Self::Rearrange => "rearrange",
            Self::RequestPublish => "request_publish",
            Self::Withdraw => "withdraw",
            Self::Unpublish => "unpublish",
            Self::Restore => "restore",
            Self::Archive => "archive",
            Self::Delete => "delete",
            Self::Recover => "recover",
            Self::Resubmit => "resubmit",
            Self::Reopen => "reopen",
            Self::Discard => "discard",
            Self::Assign => "assign",
            Self::Comment => "comment",
            Self::RequestAiReview => "request_ai_review",
            Self::Report => "report",
            Self::Grant => "grant",
            Self::Fork => "fork",
            Self::Transfer => "transfer",
            Self::Review(step) => step.name(),
            Self::HandIn => "hand_in",
            Self::ReturnWork => "return_work",
            Self::Reveal => "reveal",
            Self::ScheduleRelease => "schedule_release",
            Self::CloseResponses => "close_responses",
            Self::ChangeSwitches => "change_switches",
            Self::PlaceInside => "place_inside",
            Self::ReadHistory => "read_history",
            Self::ReadStatistics => "read_statistics",
            Self::ReadAiReviews => "read_ai_reviews",
            Self::ExportDrafts => "export_drafts",
        }
    }
}

impl ReviewStep {
    /// An approving step moves the text towards readers, so it needs the home world to be public.
    pub fn approves(self) -> bool {
        matches!(
            self,
            Self::ApproveStory | Self::DecideFormat | Self::FinalApprove | Self::Publish | Self::Approve
        )
    }

    pub fn needs_reason(self) -> bool {
        matches!(self, Self::RequestChanges | Self::Reject)
    }

    pub fn is_decision(self) -> bool {
        self.approves() || self.needs_reason()
    }

    pub fn leads_to(self, from: Status) -> Status {
        match (self, from) {
            (Self::Claim, Status::Pending) => Status::StoryReview,
            (Self::Claim, _) => Status::FormatReview,
            (Self::Release, Status::StoryReview) => Status::Pending,
            (Self::Release | Self::ApproveStory, _) => Status::StoryApproved,
            (Self::TakeOver, _) => from,
            (Self::DecideFormat, _) => Status::ContentReview,
            (Self::FinalApprove, _) => Status::Approved,
            (Self::Publish | Self::Approve, _) => Status::Published,
            (Self::RequestChanges, _) => Status::NeedsRevision,
            (Self::Reject, _) => Status::Rejected,
        }
    }
}
