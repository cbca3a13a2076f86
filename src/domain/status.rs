use super::named_enum;

named_enum! {
    /// Where a version stands. The review statuses are declared in the order they are passed.
    pub enum Status {
        Draft = "DRAFT",
        Pending = "PENDING",
        StoryReview = "STORY_REVIEW",
        StoryApproved = "STORY_APPROVED",
        FormatReview = "FORMAT_REVIEW",
        ContentReview = "CONTENT_REVIEW",
        Approved = "APPROVED",
        Published = "PUBLISHED",
        NeedsRevision = "NEEDS_REVISION",
        Rejected = "REJECTED",
        Archived = "ARCHIVED",
    }
}

named_enum! {
    pub enum ReviewState {
        Draft = "draft",
        PendingReview = "pending_review",
        Approved = "approved",
        Rejected = "rejected",
    }
}

named_enum! {
    pub enum Track {
        Editorial = "editorial",
        Single = "single",
        Open = "open",
    }
}

named_enum! {
    pub enum Format {
        Book = "book",
        Text = "text",
    }
}

impl Status {
    pub fn review_state(self) -> ReviewState {
        match self {
            Self::Draft | Self::NeedsRevision => ReviewState::Draft,
            Self::Pending
            | Self::StoryReview
            | Self::StoryApproved
            | Self::FormatReview
            | Self::ContentReview => ReviewState::PendingReview,
            Self::Approved | Self::Published | Self::Archived => ReviewState::Approved,
            Self::Rejected => ReviewState::Rejected,
        }
    }

    pub fn is_editable(self) -> bool {
        matches!(self, Self::Draft | Self::NeedsRevision)
    }

    pub fn is_in_review(self) -> bool {
        (Self::Pending..=Self::Approved).contains(&self)
    }

    /// Such a version is final, so an edit continues in the next version.
    pub fn edit_opens_next_version(self) -> bool {
        matches!(self, Self::Published | Self::Rejected)
    }
}

impl Format {
    pub fn for_chapters(count: usize) -> Self {
        if count > 1 { Self::Book } else { Self::Text }
    }
}
