//! What a site is for, and what its operator has to see to.

use super::{Limits, Meter, Named, Settings, SignUp, SiteRole, Track, Tracks, named_enum};

named_enum! {
    pub enum Purpose {
        Press = "press",
        School = "school",
        Table = "table",
        Solo = "solo",
    }
}

named_enum! {
    pub enum Chore {
        Purpose = "purpose",
        Mail = "mail",
        Policy = "policy",
        Staff = "staff",
        Backup = "backup",
    }
}

named_enum! {
    #[derive(Default)]
    pub enum BackupSchedule {
        #[default]
        Never = "never",
        SixHourly = "six_hourly",
        Daily = "daily",
        Weekly = "weekly",
    }
}

impl Purpose {
    /// Returns `settings` adjusted for this purpose. They are only a suggestion: nothing later depends on the purpose.
    pub fn applied_to(self, settings: Settings) -> Settings {
        let all = |track| Tracks { world: track, story: track, entity: track };
        let (sign_up, tracks, limits) = match self {
            Self::Press => (SignUp::Open, Tracks::default(), [3, 20, 100, 5, 50, 200]),
            Self::School => (SignUp::Invitation, all(Track::Single), [5, 30, 100, 5, 20, 50]),
            Self::Table => (SignUp::Invitation, all(Track::Open), [20, 200, 5_000, 20, 200, 5_000]),
            Self::Solo => {
                (SignUp::Invitation, all(Track::Open), [1_000, 10_000, 100_000, 1_000, 10_000, 100_000])
            }
        };
        let backups = match settings.backups {
            BackupSchedule::Never => BackupSchedule::Daily,
            chosen => chosen,
        };
        let quota = Limits(Meter::ALL.iter().copied().zip(limits).collect());
        Settings { purpose: Some(self), sign_up, tracks, quota, backups, ..settings }
    }
}

impl BackupSchedule {
    pub fn hours(self) -> Option<i64> {
        match self {
            Self::Never => None,
            Self::SixHourly => Some(6),
            Self::Daily => Some(24),
            Self::Weekly => Some(7 * 24),
        }
    }
}

impl Tracks {
    /// Returns the desks at which a submission could wait.
    pub fn desks(self) -> &'static [SiteRole] {
        match [self.world, self.story, self.entity] {
            tracks if tracks.contains(&Track::Editorial) => {
                &[SiteRole::StoryManager, SiteRole::BookManager, SiteRole::ContentAdmin]
            }
            tracks if tracks.contains(&Track::Single) => &[SiteRole::ContentAdmin],
            _ => &[],
        }
    }
}
