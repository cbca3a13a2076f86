use super::{Named, Status, named_enum};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Action {
    /// Open the text, or start a game.
    Read,
    Edit,
    /// Of the home world.
    ChangeWorld,
    /// Change an entity's further worlds or its container.
    Rearrange,
    RequestPublish,
    Withdraw,
    /// By anyone but the owner, a takedown.
    Unpublish,
    Restore,
    Archive,
    Delete,
    Recover,
    Resubmit,
    Reopen,
    /// Give up the draft of a published item.
    Discard,
    /// Give a submission to a colleague.
    Assign,
    /// Begin a thread. Whoever can read a thread can answer in it.
    Comment,
    RequestAiReview,
    Report,
    /// Grant and revoke roles.
    Grant,
    Fork,
    Transfer,
    Review(ReviewStep),
    /// Hand it in as work for an assignment.
    HandIn,
    /// Give handed-in work back. Its class must be the actor's too.
    ReturnWork,
    /// Change who knows one of its secrets.
    Reveal,
    /// Set or remove a chapter's release time.
    ScheduleRelease,
    /// Turn readers' responses off or on.
    CloseResponses,
    /// Allow forks, or close a world to other writers.
    ChangeSwitches,
    /// Put an entity inside it.
    PlaceInside,
    /// See every save, with what was deleted.
    ReadHistory,
    /// See how many have read it.
    ReadStatistics,
    ReadAiReviews,
    /// Export the working text, in any format.
    ExportDrafts,
}

named_enum! {
    /// A reviewer's move on a submission.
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
    /// Every action, whether or not the API lists it.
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

    /// The actions that the API names in an item's `actions`.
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
    /// Moves the text towards readers, so the gate applies.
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
