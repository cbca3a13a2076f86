use super::{
    Error, Format, ItemId, Limits, Millis, Named, Problem, Releases, Result, SiteRole, Status, Track, UserId,
    named_enum,
};

named_enum! {
    pub enum ItemType {
        World = "world",
        Story = "story",
        Npc = "npc",
        Location = "location",
        Artifact = "artifact",
        Faction = "faction",
        Lore = "lore",
    }
}

named_enum! {
    pub enum Kind {
        World = "world",
        Story = "story",
        Entity = "entity",
    }
}

named_enum! {
    /// The state of a home world, as it bears on what is written in it.
    pub enum Dependency {
        Public = "public",
        Pending = "pending",
        Private = "private",
        Rejected = "rejected",
    }
}

impl ItemType {
    pub fn kind(self) -> Kind {
        match self {
            Self::World => Kind::World,
            Self::Story => Kind::Story,
            _ => Kind::Entity,
        }
    }
}

/// An item is the whole state of a world, story or entity, without any of its text.
#[derive(Clone, Debug, PartialEq)]
pub struct Item {
    pub id: ItemId,
    pub item_type: ItemType,
    pub owner: Owner,
    pub creator_id: UserId,
    /// A learner who lacks consent created the item, and has given it away.
    pub creator_needs_consent: bool,
    /// Only a fork has a credit.
    pub credit: Option<Credit>,
    pub working: Version,
    /// Readers get this approved version while the item is public. It may also be the working version.
    pub live: Option<Version>,
    /// This is the latest submission, whether open or closed.
    pub submission: Option<Submission>,
    /// This is the home world's name at the owner's last save. Messages use it once the owner cannot see the world.
    pub world_title_seen: Option<String>,
    pub restricted: bool,
    pub allow_forks: bool,
    /// Only people with a role may start things in this world.
    pub closed: bool,
    pub responses_closed: bool,
    pub releases: Releases,
    pub kudos: i64,
    /// The next publication is reviewed even on the open track.
    pub review_required: bool,
    pub dependency_invalid: bool,
    /// The owner's own choice is kept apart from a takedown, so that lifting the takedown returns to that choice.
    pub unpublished: Option<Mark>,
    pub takedown: Option<Mark>,
    pub trashed: Option<Trashing>,
    pub created_at: Millis,
    pub updated_at: Millis,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Owner {
    pub id: UserId,
    pub name: String,
    /// Readers see this pen name.
    pub public_name: String,
    pub role: SiteRole,
    pub has_consent: bool,
    pub limits: Limits,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Version {
    pub id: String,
    pub number: i64,
    pub parent_id: Option<String>,
    pub status: Status,
    pub revision: i64,
    pub world_id: Option<ItemId>,
    pub format: Option<Format>,
    pub review: Option<Mark>,
    pub published_at: Option<Millis>,
}

/// A submission is one request to publish, with the revision that it froze.
#[derive(Clone, Debug, PartialEq)]
pub struct Submission {
    pub id: String,
    pub version: i64,
    pub revision: i64,
    pub world_id: Option<ItemId>,
    pub track: Track,
    /// This counts how many times the version has been submitted.
    pub round: i64,
    pub note: Option<String>,
    pub assignee: Option<UserId>,
    pub submitted_at: Millis,
    pub closed_at: Option<Millis>,
    /// This is the status that the version had on leaving review.
    pub outcome: Option<Status>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Credit {
    /// This is `None` once the original has been purged.
    pub item_id: Option<ItemId>,
    pub owner_id: UserId,
}
/// A mark records who did something, when, and why.
#[derive(Clone, Debug, PartialEq)]
pub struct Mark {
    pub at: Millis,
    pub by: UserId,
    pub reason: Option<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Trashing {
    pub at: Millis,
    pub by: UserId,
    /// The item went to the trash because this world was deleted.
    pub with: Option<ItemId>,
    /// A purged item has lost its drafts, and only its approved versions remain.
    pub purged: bool,
    /// A kept item stayed in the trash when its world was recovered, and is never purged.
    pub is_kept: bool,
}

impl Trashing {
    pub const KEPT_FOR: Millis = 30 * 24 * 60 * 60 * 1000;
}

impl Item {
    pub fn kind(&self) -> Kind {
        self.item_type.kind()
    }

    pub fn is_public(&self) -> bool {
        self.live.is_some() && self.unpublished.is_none() && self.takedown.is_none() && self.trashed.is_none()
    }

    /// Returns whether anyone can read the item.
    pub fn is_in_catalog(&self) -> bool {
        self.is_public() && !self.dependency_invalid
    }

    /// Without consent nothing that a learner owns or created is public.
    pub fn needs_consent(&self) -> bool {
        self.owner.needs_consent() || self.creator_needs_consent
    }

    pub fn is_archived(&self) -> bool {
        self.live.as_ref().is_some_and(|live| live.status == Status::Archived)
    }

    pub fn open_submission(&self) -> Option<&Submission> {
        self.submission.as_ref().filter(|submission| submission.closed_at.is_none())
    }

    /// Returns the role that must act next, while the item is in review.
    pub fn desk(&self) -> Option<SiteRole> {
        self.working.status.desk(self.open_submission()?.track)
    }

    pub fn holds_public_slot(&self) -> bool {
        self.is_public() || self.open_submission().is_some()
    }

    pub fn was_trashed_by_another(&self) -> bool {
        self.trashed.as_ref().is_some_and(|trashed| trashed.by != self.owner.id)
    }

    /// If the approved version is also the latest, going public again needs no review.
    pub fn is_unchanged_since_approval(&self) -> bool {
        self.live.as_ref().is_some_and(|live| live.number == self.working.number)
    }

    /// Returns the track for the next submission, which then stays on that track.
    pub fn track_to_begin(&self, site_track: Track) -> Track {
        if site_track == Track::Open && self.review_required { Track::Single } else { site_track }
    }

    pub fn as_dependency(&self) -> Dependency {
        match self.working.status {
            _ if self.is_public() => Dependency::Public,
            status if status.is_in_review() => Dependency::Pending,
            Status::Rejected => Dependency::Rejected,
            _ => Dependency::Private,
        }
    }
}

impl Owner {
    pub fn needs_consent(&self) -> bool {
        self.role == SiteRole::Learner && !self.has_consent
    }
}

/// The API's names for some fields differ by kind, and errors use the same names.
impl Kind {
    pub fn title_field(self) -> &'static str {
        if self == Self::Story { "title" } else { "name" }
    }

    pub fn genre_field(self) -> &'static str {
        if self == Self::World { "world_type" } else { "genre" }
    }

    pub fn types(self) -> Vec<ItemType> {
        ItemType::ALL.iter().copied().filter(|item_type| item_type.kind() == self).collect()
    }
}

impl ItemType {
    /// Returns the types that a filter names: a single type, or for `entity` all but worlds and stories.
    pub fn filter(name: Option<&str>) -> Result<Vec<Self>> {
        let Some(name) = name.filter(|name| !name.is_empty()) else { return Ok(Vec::new()) };
        let types = Self::parse(name).map(|item_type| vec![item_type]).or(Kind::parse(name).map(Kind::types));
        types.ok_or_else(|| Error::invalid("type", Problem::OneOf(format!("{}, entity", Self::names()))))
    }
}
