use serde::{Deserialize, Serialize};

use super::{Kind, Limits, Track, named_enum};

named_enum! {
    #[derive(Default)]
    pub enum SignUp {
        #[default]
        Open = "open",
        Invitation = "invitation",
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Settings {
    /// Blank for the product's own.
    pub name: String,
    pub sign_up: SignUp,
    /// Staff and administrators must use two-step sign-in.
    pub staff_two_step: bool,
    /// Twine games may be kept as they are, and played with their own engine.
    pub twine_as_is: bool,
    /// No reader can respond, and no response is shown.
    pub responses_off: bool,
    pub tracks: Tracks,
    pub quota: Limits,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "ssr", derive(schemars::JsonSchema))]
pub struct Tracks {
    pub world: Track,
    pub story: Track,
    pub entity: Track,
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
