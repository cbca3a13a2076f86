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

/// A world, story or entity: its whole state, but none of its words.
#[derive(Clone, Debug, PartialEq)]
pub struct Item {
    pub id: ItemId,
    pub item_type: ItemType,
    pub owner: Owner,
    pub creator_id: UserId,
    /// Set on a fork.
    pub credit: Option<Credit>,
    pub working: Version,
    /// The approved version, which readers get while the item is public. It may be the working one.
    pub live: Option<Version>,
    /// The latest submission, open or not.
    pub submission: Option<Submission>,
    /// The home world's name when the owner last saved, for messages after they lose sight of it.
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
    /// The owner's own choice, kept apart from a takedown so that lifting one returns to it.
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
    /// The pen name that readers see.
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

/// One request to publish, and the revision it froze.
#[derive(Clone, Debug, PartialEq)]
pub struct Submission {
    pub id: String,
    pub version: i64,
    pub revision: i64,
    pub world_id: Option<ItemId>,
    pub track: Track,
    /// How many times this version has been submitted.
    pub round: i64,
    pub note: Option<String>,
    pub assignee: Option<UserId>,
    pub submitted_at: Millis,
    pub closed_at: Option<Millis>,
    /// The status that the version had on leaving review.
    pub outcome: Option<Status>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Credit {
    /// None once the original has been purged.
    pub item_id: Option<ItemId>,
    pub owner_id: UserId,
}
/// Who did something, when, and why.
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
    /// The world whose deletion took this along.
    pub with: Option<ItemId>,
    /// Its drafts are gone; only approved versions remain.
    pub purged: bool,
    /// It stayed behind when its world was recovered, and is never purged.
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

    /// Anyone can read it now.
    pub fn is_in_catalog(&self) -> bool {
        self.is_public() && !self.dependency_invalid
    }

    pub fn is_archived(&self) -> bool {
        self.live.as_ref().is_some_and(|live| live.status == Status::Archived)
    }

    pub fn open_submission(&self) -> Option<&Submission> {
        self.submission.as_ref().filter(|submission| submission.closed_at.is_none())
    }

    /// The role whose turn it is, while it is in review.
    pub fn desk(&self) -> Option<SiteRole> {
        self.working.status.desk(self.open_submission()?.track)
    }

    pub fn holds_public_slot(&self) -> bool {
        self.is_public() || self.open_submission().is_some()
    }

    pub fn was_trashed_by_another(&self) -> bool {
        self.trashed.as_ref().is_some_and(|trashed| trashed.by != self.owner.id)
    }

    /// The approved version is also the latest, so going public again needs no review.
    pub fn is_unchanged_since_approval(&self) -> bool {
        self.live.as_ref().is_some_and(|live| live.number == self.working.number)
    }

    /// A submission keeps the track it began on.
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

/// What the API calls the fields that differ by kind. Errors name them so.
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
    /// The types that a filter names: one of them, or `entity` for all but worlds and stories.
    pub fn filter(name: Option<&str>) -> Result<Vec<Self>> {
        let Some(name) = name.filter(|name| !name.is_empty()) else { return Ok(Vec::new()) };
        let types = Self::parse(name).map(|item_type| vec![item_type]).or(Kind::parse(name).map(Kind::types));
        types.ok_or_else(|| Error::invalid("type", Problem::OneOf(format!("{}, entity", Self::names()))))
    }
}
