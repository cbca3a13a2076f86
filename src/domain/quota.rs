use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{Error, ItemType, Named, Problem, Result, SiteRole, named_enum};

named_enum! {
    pub enum Meter {
        PrivateWorlds = "private_worlds",
        PrivateStories = "private_stories",
        PrivateNpcs = "private_npcs",
        PublicWorlds = "public_worlds",
        PublicStories = "public_stories",
        PublicNpcs = "public_npcs",
    }
}

impl Meter {
    pub fn private(item_type: ItemType) -> Option<Self> {
        Self::pair(item_type).map(|(private, _)| private)
    }

    pub fn public(item_type: ItemType) -> Option<Self> {
        Self::pair(item_type).map(|(_, public)| public)
    }

    /// Returns the name of the field for this meter's limit.
    pub fn limit_name(self) -> String {
        format!("{}_limit", self.name())
    }

    fn pair(item_type: ItemType) -> Option<(Self, Self)> {
        match item_type {
            ItemType::World => Some((Self::PrivateWorlds, Self::PublicWorlds)),
            ItemType::Story => Some((Self::PrivateStories, Self::PublicStories)),
            ItemType::Npc => Some((Self::PrivateNpcs, Self::PublicNpcs)),
            _ => None,
        }
    }

    fn built_in_limit(self) -> i64 {
        match self {
            Self::PrivateWorlds => 1,
            Self::PrivateStories => 3,
            Self::PrivateNpcs => 6,
            Self::PublicWorlds => 5,
            Self::PublicStories => 20,
            Self::PublicNpcs => 50,
        }
    }
}

/// These are only the limits that a site, or one account, has changed.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Limits(pub BTreeMap<Meter, i64>);

/// `None` returns a meter to the default.
pub type LimitChanges = Vec<(Meter, Option<i64>)>;

impl Limits {
    pub const MAX: i64 = 1_000_000;

    pub fn apply(&mut self, changes: &LimitChanges) -> Result<()> {
        for &(meter, limit) in changes {
            match limit {
                Some(limit @ 0..=Self::MAX) => self.0.insert(meter, limit),
                None => self.0.remove(&meter),
                Some(_) => {
                    return Err(Error::invalid(&meter.limit_name(), Problem::OutOfRange(0, Self::MAX)));
                }
            };
        }
        Ok(())
    }

    pub fn or_built_in(&self, meter: Meter) -> i64 {
        self.0.get(&meter).copied().unwrap_or(meter.built_in_limit())
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Slots {
    /// This count includes `reserved`.
    pub used: i64,
    /// Private items in review reserve these public slots.
    pub reserved: i64,
    pub limit: Option<i64>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Pressure {
    Green,
    Amber,
    Red,
}

impl Slots {
    pub fn left(self) -> Option<i64> {
        self.limit.map(|limit| (limit - self.used).max(0))
    }

    pub fn pressure(self) -> Pressure {
        match self.limit {
            Some(limit) if self.used * 10 >= limit * 9 => Pressure::Red,
            Some(limit) if self.used * 10 >= limit * 7 => Pressure::Amber,
            _ => Pressure::Green,
        }
    }
}

/// A quota has one account's slots for each meter.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Quota([Slots; 6]);

impl Quota {
    pub fn empty(role: SiteRole, account: &Limits, site: &Limits) -> Self {
        let mut quota = Self::default();
        if role != SiteRole::Admin {
            for &meter in Meter::ALL {
                let limit = account.0.get(&meter).copied().unwrap_or(site.or_built_in(meter));
                quota.0[meter as usize].limit = Some(limit);
            }
        }
        quota
    }

    /// Counts items outside the trash. A private item in review takes a slot on both meters.
    pub fn count(&mut self, item_type: ItemType, public: bool, in_review: bool, items: i64) {
        let Some((private_meter, public_meter)) = Meter::pair(item_type) else { return };
        if public || in_review {
            self.0[public_meter as usize].used += items;
        }
        if !public {
            self.0[private_meter as usize].used += items;
            self.0[public_meter as usize].reserved += if in_review { items } else { 0 };
        }
    }

    /// Work for an assignment takes no private slot.
    pub fn exempt(&mut self, item_type: ItemType, private_items: i64) {
        if let Some(meter) = Meter::private(item_type) {
            self.0[meter as usize].used -= private_items;
        }
    }

    pub fn slots(&self, meter: Meter) -> Slots {
        self.0[meter as usize]
    }

    pub fn require_slot(&self, meter: Option<Meter>) -> Result<()> {
        match meter.map(|meter| (meter, self.slots(meter))) {
            Some((meter, Slots { used, limit: Some(limit), .. })) if used >= limit => {
                Err(Error::QuotaExceeded { meter, limit })
            }
            _ => Ok(()),
        }
    }
}
