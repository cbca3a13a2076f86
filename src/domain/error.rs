use super::{Aspect, Fault, FileProblem, Meter, named_enum};

pub type Result<T, E = Error> = std::result::Result<T, E>;

/// An error says why something was not done. The interface translates it, and the API also gives its [`Code`].
#[derive(Clone, Debug, PartialEq)]
pub enum Error {
    Invalid {
        field: String,
        problem: Problem,
    },
    WrongState(WrongState),
    /// The item has changed since the sender saw it. `by` is a pen name.
    Stale {
        what: Aspect,
        by: Option<String>,
    },
    /// Something that has no revision was changed after the sender's page was drawn. `by` is a pen name.
    ChangedSince {
        fields: Vec<String>,
        by: Option<String>,
    },
    QuotaExceeded {
        meter: Meter,
        limit: i64,
    },
    WorldFull,
    TooManyAccounts {
        limit: i64,
        left: i64,
    },
    StorageFull {
        megabytes: i64,
    },
    NotAuthenticated,
    BadCredentials,
    /// The password was right, but the account also needs a two-step code.
    CodeNeeded,
    BadCode,
    NotAllowed(NotAllowed),
    NotAuthor,
    ConsentRequired,
    NotFound,
    EditConflict {
        current_revision: i64,
    },
    TooLarge,
    RateLimited {
        retry_after_secs: i64,
    },
    /// `world` is the world's name as this person last could see it, if they ever could.
    WorldNotPublic {
        step: GateStep,
        item: String,
        world: Option<String>,
    },
    NotReady(NotReady),
    Script(Fault),
    File(FileProblem),
    DatabaseDown,
    DiskFull,
    /// The cause is logged where it arose, and never shown.
    Internal,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Problem {
    Required,
    TooShort(usize),
    TooLong(usize),
    TooMany(usize),
    OneOf(String),
    NotANumber,
    NotAnyNumber,
    NoCalendar,
    NotADate {
        example: String,
        months: String,
    },
    NoSuchDay {
        month: String,
        year: i64,
        days: u32,
    },
    EndsFirst,
    BadLeapRule,
    Repeated(String),
    NoRole,
    OutOfRange(i64, i64),
    BadUsername,
    BadEmail,
    BadCursor,
    BadLanguage,
    NotATime,
    InThePast,
    NeedsATime,
    NoSuchCode,
    SamePassword,
    PasswordsDiffer,
    NotADomain,
    NotAnAddress(String),
    TeachersAddress,
    WrongPassword,
    CommonPassword,
    WrongCode,
    OwnAddress,
    NotInText,
    InsideItself,
    TooDeep(usize),
    IsHome,
    Unknown(String),
    NoAccessor,
    CannotOwn,
    NotAtDesk,
    Taken,
    NotAWorld,
    NotAnEntity,
    NotAnImage,
    ImageTooLarge,
    NoSuchImage,
    CutOff,
    Unchangeable,
    Unsupported,
    Contradicts(&'static str),
    /// The string is the parser's own message.
    Malformed(String),
}

named_enum! {
    pub enum WrongState {
        InReview = "in-review",
        CannotSubmit = "cannot-submit",
        NotInReview = "not-in-review",
        WrongStage = "wrong-stage",
        SubmissionReplaced = "submission-replaced",
        AlreadyYours = "already-yours",
        NeverPublished = "never-published",
        WasPublished = "was-published",
        Archived = "archived",
        NothingToReopen = "nothing-to-reopen",
        NoDraft = "no-draft",
        InTrash = "in-trash",
        NotInTrash = "not-in-trash",
        HomeFixedWhilePublic = "home-fixed-while-public",
        LinkExpired = "link-expired",
        PolicyChanged = "policy-changed",
        LastAdmin = "last-admin",
        LastManager = "last-manager",
        AlreadyPublic = "already-public",
        NoOffer = "no-offer",
        NotEditable = "not-editable",
        NotReportable = "not-reportable",
        AlreadyReported = "already-reported",
        AlreadyDecided = "already-decided",
        ConsentGiven = "consent-given",
        ConsentTakenBack = "consent-taken-back",
        NotALearner = "not-a-learner",
        NotInteractive = "not-interactive",
        TwineOff = "twine-off",
        TwineOnly = "twine-only",
        GameOver = "game-over",
        GameTooLong = "game-too-long",
        NothingToUndo = "nothing-to-undo",
        NeedsCookie = "needs-cookie",
        ImageInUse = "image-in-use",
        ImageAwaited = "image-awaited",
        SecretGone = "secret-gone",
        AlreadyOut = "already-out",
        ChapterGone = "chapter-gone",
        ChapterChanged = "chapter-changed",
        BehindEarlierChapter = "behind-earlier-chapter",
        ReleaseStalled = "release-stalled",
        WouldComeOut = "would-come-out",
        NotPublic = "not-public",
        ResponsesClosed = "responses-closed",
        ResponseChanged = "response-changed",
        WouldOpenSecret = "would-open-secret",
        WouldReleaseHeld = "would-release-held",
        ChaptersNeedIds = "chapters-need-ids",
        NotHandedIn = "not-handed-in",
        HandedInAgain = "handed-in-again",
        OtherWorkHandedIn = "other-work-handed-in",
        WorkTaken = "work-taken",
        NoWorkYet = "no-work-yet",
        NoGuardians = "no-guardians",
        GuardiansAskedToday = "guardians-asked-today",
        HandedInToThem = "handed-in-to-them",
        NothingToTakeBack = "nothing-to-take-back",
        NobodyNew = "nobody-new",
        NoCards = "no-cards",
        MonthsUnclear = "months-unclear",
        KnownThroughGuild = "known-through-guild",
        TargetUnseen = "target-unseen",
        ProviderDown = "provider-down",
        ProviderExpired = "provider-expired",
        IdentityTaken = "identity-taken",
        AddressHasAccount = "address-has-account",
        OnlyWayIn = "only-way-in",
        SignInAgain = "sign-in-again",
        UnderWay = "under-way",
        NotAsWarned = "not-as-warned",
    }
}

named_enum! {
    pub enum NotAllowed {
        /// Says nothing about the item.
        Hidden = "hidden",
        SiteRole = "site-role",
        ItemRole = "item-role",
        Edit = "edit",
        Create = "create",
        WorldClosed = "world-closed",
        OwnWork = "own-work",
        NotAssignee = "not-assignee",
        TakenDown = "taken-down",
        Archived = "archived",
        Suspended = "suspended",
        CrossSite = "cross-site",
        ReadOnlyToken = "read-only-token",
        PersonalToken = "personal-token",
        TargetRole = "target-role",
        OwnerRole = "owner-role",
        NoForks = "no-forks",
        NoExport = "no-export",
        TwoStepRequired = "two-step-required",
        GuildManager = "guild-manager",
        NotYourLearner = "not-your-learner",
        NotYourComment = "not-your-comment",
        ImageInHistory = "image-in-history",
        ConsentWithdrawn = "consent-withdrawn",
        InvitationOnly = "invitation-only",
        VersionClosed = "version-closed",
        Blocked = "blocked",
        OwnStory = "own-story",
        Approver = "approver",
        Teacher = "teacher",
        Pupil = "pupil",
        NotMadeHere = "not-made-here",
        ClassManager = "class-manager",
        MadeByClass = "made-by-class",
        SchoolsGuardian = "schools-guardian",
        OthersGuardian = "others-guardian",
        NotYourRecord = "not-your-record",
        InstitutionText = "institution-text",
        NewPasswordRequired = "new-password-required",
        ProviderRefused = "provider-refused",
        BadIdToken = "bad-id-token",
        ProviderSignUp = "provider-sign-up",
    }
}

named_enum! {
    pub enum NotReady {
        NoTitle = "no-title",
        NoText = "no-text",
        BadScript = "bad-script",
        NothingToHandIn = "nothing-to-hand-in",
    }
}

named_enum! {
    pub enum GateStep {
        Request = "request",
        Decision = "decision",
        Launch = "launch",
    }
}

named_enum! {
    pub enum Code {
        InvalidArgument = "INVALID_ARGUMENT",
        InvalidState = "INVALID_STATE",
        QuotaExceeded = "QUOTA_EXCEEDED",
        NotAuthenticated = "NOT_AUTHENTICATED",
        Forbidden = "FORBIDDEN",
        ForbiddenNotAuthor = "FORBIDDEN_NOT_AUTHOR",
        ConsentRequired = "CONSENT_REQUIRED",
        NotFound = "NOT_FOUND",
        EditConflict = "EDIT_CONFLICT",
        TooLarge = "TOO_LARGE",
        RateLimited = "RATE_LIMITED",
        WorldNotPublic = "WORLD_NOT_PUBLIC",
        NotReady = "NOT_READY",
        Internal = "INTERNAL",
    }
}

impl Error {
    pub const HIDDEN: Self = Self::NotAllowed(NotAllowed::Hidden);

    pub fn invalid(field: &str, problem: Problem) -> Self {
        Self::Invalid { field: field.to_owned(), problem }
    }

    pub fn field(&self) -> Option<&str> {
        match self {
            Self::Invalid { field, .. } => Some(field),
            _ => None,
        }
    }

    pub fn code(&self) -> Code {
        match self {
            Self::File(problem) if problem.kind.is_about_size() => Code::TooLarge,
            Self::Invalid { .. } | Self::File(_) => Code::InvalidArgument,
            Self::WrongState(_) | Self::Stale { .. } | Self::ChangedSince { .. } => Code::InvalidState,
            Self::QuotaExceeded { .. }
            | Self::WorldFull
            | Self::TooManyAccounts { .. }
            | Self::StorageFull { .. } => Code::QuotaExceeded,
            Self::NotAuthenticated | Self::BadCredentials | Self::CodeNeeded | Self::BadCode => {
                Code::NotAuthenticated
            }
            Self::NotAllowed(_) => Code::Forbidden,
            Self::NotAuthor => Code::ForbiddenNotAuthor,
            Self::ConsentRequired => Code::ConsentRequired,
            Self::NotFound => Code::NotFound,
            Self::EditConflict { .. } => Code::EditConflict,
            Self::TooLarge => Code::TooLarge,
            Self::RateLimited { .. } => Code::RateLimited,
            Self::WorldNotPublic { .. } => Code::WorldNotPublic,
            Self::NotReady(_) | Self::Script(_) => Code::NotReady,
            Self::DatabaseDown | Self::DiskFull | Self::Internal => Code::Internal,
        }
    }

    /// Returns whether the person may do this in principle, but something that they can change stands in the way. Such
    /// a control is shown disabled, with the reason. Any other refused control is left out.
    pub fn is_obstacle(&self) -> bool {
        matches!(
            self,
            Self::WorldNotPublic { .. }
                | Self::QuotaExceeded { .. }
                | Self::NotReady(_)
                | Self::ConsentRequired
                | Self::NotAllowed(NotAllowed::OwnWork | NotAllowed::NotAssignee | NotAllowed::Archived)
        )
    }
}

impl From<WrongState> for Error {
    fn from(state: WrongState) -> Self {
        Self::WrongState(state)
    }
}

impl From<NotAllowed> for Error {
    fn from(reason: NotAllowed) -> Self {
        Self::NotAllowed(reason)
    }
}

impl From<FileProblem> for Error {
    fn from(problem: FileProblem) -> Self {
        Self::File(problem)
    }
}
