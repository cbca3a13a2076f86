use serde::{Deserialize, Serialize};

use super::{BackupSchedule, Chore, Kind, Limits, Purpose, SiteRole, Track, named_enum};

named_enum! {
    #[derive(Default)]
    pub enum SignUp {
        #[default]
        Open = "open",
        Invitation = "invitation",
    }
}

named_enum! {
    /// What someone becomes who comes from the sign-on provider and has no account. It is never staff.
    #[derive(Default)]
    pub enum ProviderSignUp {
        /// A writer, while anyone may sign up.
        #[default]
        AsSite = "as_site",
        Nobody = "nobody",
        Learner = "LEARNER",
        Writer = "WRITER",
        Teacher = "TEACHER",
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Settings {
    /// A blank name stands for the product's own.
    pub name: String,
    pub sign_up: SignUp,
    pub sso_sign_up: ProviderSignUp,
    /// If there are any, only a verified address at one of these domains may sign up through the provider.
    pub sso_domains: Vec<String>,
    /// Staff and administrators must use two-step sign-in.
    pub staff_two_step: bool,
    /// Twine games may be kept as they are, and played with their own engine.
    pub twine_as_is: bool,
    /// No reader can respond, and no response is shown.
    pub responses_off: bool,
    pub tracks: Tracks,
    pub quota: Limits,
    pub purpose: Option<Purpose>,
    pub backups: BackupSchedule,
    /// See [`Settings::backups_to_keep`].
    pub backups_kept: Option<i64>,
    /// The operator has said that this site does without these chores.
    pub skipped_chores: Vec<Chore>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "ssr", derive(schemars::JsonSchema))]
pub struct Tracks {
    pub world: Track,
    pub story: Track,
    pub entity: Track,
}

impl Settings {
    pub fn backups_to_keep(&self) -> i64 {
        self.backups_kept.unwrap_or(7)
    }

    /// `address` must be one that the provider has verified.
    pub fn role_from_provider(&self, address: Option<&str>) -> Option<SiteRole> {
        let domain = address.and_then(|address| address.rsplit_once('@')).map(|(_, domain)| domain);
        let is_admitted =
            self.sso_domains.is_empty() || self.sso_domains.iter().any(|allowed| Some(&**allowed) == domain);
        let role = match self.sso_sign_up {
            ProviderSignUp::AsSite => (self.sign_up == SignUp::Open).then_some(SiteRole::Writer),
            ProviderSignUp::Nobody => None,
            ProviderSignUp::Learner => Some(SiteRole::Learner),
            ProviderSignUp::Writer => Some(SiteRole::Writer),
            ProviderSignUp::Teacher => Some(SiteRole::Teacher),
        };
        role.filter(|_| is_admitted)
    }
}

impl Default for Tracks {
    fn default() -> Self {
        Self { world: Track::Single, story: Track::Editorial, entity: Track::Single }
    }
}

impl Tracks {
    pub fn of(mut self, kind: Kind) -> Track {
        *self.of_mut(kind)
    }

    pub fn of_mut(&mut self, kind: Kind) -> &mut Track {
        match kind {
            Kind::World => &mut self.world,
            Kind::Story => &mut self.story,
            Kind::Entity => &mut self.entity,
        }
    }
}
