//! Which desk may take which step, and when.

use super::{Actor, NotAllowed, Result, ReviewStep, SiteRole, Status, Submission, Track, WrongState};

impl Status {
    /// Returns the role that must act next.
    pub fn desk(self, track: Track) -> Option<SiteRole> {
        match self {
            Self::Pending if track != Track::Editorial => Some(SiteRole::ContentAdmin),
            Self::Pending | Self::StoryReview => Some(SiteRole::StoryManager),
            Self::StoryApproved | Self::FormatReview => Some(SiteRole::BookManager),
            Self::ContentReview | Self::Approved => Some(SiteRole::ContentAdmin),
            _ => None,
        }
    }
}

impl ReviewStep {
    pub fn is_ever_for(self, role: SiteRole) -> bool {
        use SiteRole::{Admin, BookManager, ContentAdmin, StoryManager};
        match self {
            Self::Claim | Self::Release | Self::TakeOver => {
                matches!(role, StoryManager | BookManager | Admin)
            }
            Self::ApproveStory => matches!(role, StoryManager | Admin),
            Self::DecideFormat => matches!(role, BookManager | Admin),
            Self::FinalApprove | Self::Publish | Self::Approve => matches!(role, ContentAdmin | Admin),
            Self::RequestChanges | Self::Reject => role.reviews(),
        }
    }

    pub(super) fn check_stage(self, actor: &Actor, status: Status, submission: &Submission) -> Result<()> {
        let track = submission.track;
        if self == Self::Approve && track == Track::Editorial && !actor.is_admin() {
            return Err(NotAllowed::SiteRole.into());
        }
        if !self.starts_from(status, track, actor.is_admin()) {
            return Err(WrongState::WrongStage.into());
        }
        let is_assignee = submission.assignee.as_ref() == Some(&actor.id);
        if self == Self::TakeOver && is_assignee {
            return Err(WrongState::AlreadyYours.into());
        }
        if actor.is_admin() {
            return Ok(());
        }
        match status.desk(track) {
            Some(desk) if desk == actor.role => {}
            // The submission has left this person's desk, as the loser of two simultaneous decisions finds.
            Some(desk) if track == Track::Editorial && desk > actor.role => {
                return Err(WrongState::WrongStage.into());
            }
            _ => return Err(NotAllowed::SiteRole.into()),
        }
        // Before a claim, the assignee is only a suggestion, and a colleague may step in.
        let is_claimed = matches!(status, Status::StoryReview | Status::FormatReview);
        if is_claimed && submission.assignee.is_some() && !is_assignee && self != Self::TakeOver {
            return Err(NotAllowed::NotAssignee.into());
        }
        Ok(())
    }

    fn starts_from(self, status: Status, track: Track, by_admin: bool) -> bool {
        use Status::{Approved, ContentReview, FormatReview, Pending, StoryApproved, StoryReview};
        let staged = track == Track::Editorial;
        match self {
            Self::Claim => staged && matches!(status, Pending | StoryApproved),
            Self::Release | Self::TakeOver => matches!(status, StoryReview | FormatReview),
            Self::ApproveStory => status == StoryReview,
            Self::DecideFormat => status == FormatReview,
            Self::FinalApprove => status == ContentReview,
            Self::Publish => status == Approved,
            Self::Approve => true,
            Self::RequestChanges | Self::Reject => {
                by_admin || !staged || matches!(status, StoryReview | FormatReview | ContentReview)
            }
        }
    }
}
