//! Items as one person may see them. Whatever is in these types is safe to show that person.

use crate::domain::{
    Action, Calendar, Dependency, Edition, Error, Format, ItemId, ItemRole, ItemType, Kind, Known, Mark,
    Millis, Named, Outline, Prefer, Releases, Result, Status, Submission, Trashing, UserId, secrets,
};
use crate::i18n::{Locale, say};
use crate::store::grants::Grant;

#[derive(Clone, Debug)]
pub struct ItemView {
    pub id: ItemId,
    pub item_type: ItemType,
    pub owner_id: UserId,
    pub owner_name: String,
    /// The one that readers see.
    pub owner_public_name: String,
    pub creator_id: UserId,
    pub is_mine: bool,
    pub is_public: bool,
    pub dependency_invalid: bool,
    pub allow_forks: bool,
    pub closed: bool,
    pub responses_closed: bool,
    pub kudos: i64,
    /// What is to come is only in the working edition.
    pub releases: Releases,
    /// It is a story in review, whose held chapters this person can go on writing.
    pub writes_held_only: bool,
    /// A world in which this person may start something, their quota allowing.
    pub welcomes_writers: bool,
    /// Only for those who may grant.
    pub grants: Option<Vec<Grant>>,
    /// For an editor: it is inside something that they cannot see.
    pub has_unseen_container: bool,
    /// For a reviewer: the words on pins and relations whose targets they cannot see. Readers get them if those are published.
    pub unseen_labels: Vec<String>,
    pub my_role: Option<ItemRole>,
    /// The secrets that `outline` and its texts hold.
    pub known: Known,
    pub edition: Edition,
    pub status: Status,
    pub version: i64,
    pub version_id: String,
    pub parent_id: Option<String>,
    pub live_version: Option<i64>,
    pub revision: i64,
    pub format: Option<Format>,
    pub created_at: Millis,
    pub updated_at: Millis,
    pub published_at: Option<Millis>,
    /// Of other items it names only a container, pins and relations that this person can see: see `world` and [`FullItem`].
    pub outline: Outline,
    pub world: Option<WorldRef>,
    /// Only for people with a role, and for staff.
    pub inside: Option<Inside>,
    /// The actions on offer, and those that only an obstacle blocks.
    pub verdicts: Vec<(Action, Result<()>)>,
}

#[derive(Clone, Debug)]
pub struct Inside {
    pub review: Option<SignedMark>,
    pub unpublished: Option<Mark>,
    pub takedown: Option<SignedMark>,
    pub is_archived: bool,
    pub restricted: bool,
    pub trashed: Option<Trashing>,
    pub submission: Option<Submission>,
    pub assignee_name: Option<String>,
    /// For staff.
    pub is_by_learner: bool,
}

#[derive(Clone, Debug)]
pub struct SignedMark {
    pub mark: Mark,
    pub name: String,
}

#[derive(Clone, Debug)]
pub struct WorldRef {
    pub id: Option<ItemId>,
    /// As this person could last see it.
    pub name: Option<String>,
    /// Set when this person can open the world now.
    pub status: Option<Status>,
    pub dependency: Dependency,
    pub is_deleted: bool,
    /// For a story.
    pub calendar: Option<Calendar>,
}

#[derive(Clone, Debug)]
pub struct ForkedFrom {
    pub owner_name: String,
    pub original: Option<ItemView>,
}

#[derive(Clone, Debug)]
pub struct FullItem {
    pub view: ItemView,
    /// One for each of the outline's chapters.
    pub texts: Vec<String>,
    pub cast: Vec<ItemView>,
    pub other_worlds: Vec<ItemView>,
    /// Of its pins and relations.
    pub targets: Vec<ItemView>,
    /// From the outermost in, as far out as this person can see.
    pub containers: Vec<ItemView>,
    pub forked_from: Option<ForkedFrom>,
}

impl ItemView {
    pub fn kind(&self) -> Kind {
        self.item_type.kind()
    }

    pub fn title(&self, locale: Locale) -> String {
        if self.outline.title.is_empty() { say!(locale, "untitled") } else { self.outline.title.clone() }
    }

    /// Beside a published text, reviewing gives no sight of the items that it names.
    pub(super) fn names_others_as(&self) -> Prefer {
        if self.edition == Edition::Live { Prefer::Listed } else { Prefer::Latest }
    }

    /// An address names a kind, and an item of another kind is not there.
    pub fn require_kind(&self, kind: Kind) -> Result<()> {
        if self.kind() == kind { Ok(()) } else { Err(Error::NotFound) }
    }

    pub fn verdict(&self, action: Action) -> Option<&Result<()>> {
        self.verdicts.iter().find(|(offered, _)| *offered == action).map(|(_, verdict)| verdict)
    }

    pub fn can(&self, action: Action) -> bool {
        self.verdict(action).is_some_and(Result::is_ok)
    }

    pub fn can_write(&self, chapter: &str) -> bool {
        self.can(Action::Edit)
            || (self.writes_held_only && self.outline.chapter(chapter).is_some_and(|chapter| chapter.held))
    }

    /// Anyone can read it now.
    pub fn is_in_catalog(&self) -> bool {
        self.is_public && !self.dependency_invalid
    }

    /// When a chapter came out, if it has.
    pub fn date_of(&self, chapter: &str) -> Option<Millis> {
        let with_the_story = self
            .published_at
            .filter(|_| self.live_version == Some(self.version) && self.releases.is_undated());
        let is_held = || self.outline.chapter(chapter).is_some_and(|chapter| chapter.held);
        self.releases.dates.get(chapter).copied().or_else(|| with_the_story.filter(|_| !is_held()))
    }

    pub fn obstacle(&self, action: Action) -> Option<&Error> {
        self.verdict(action)?.as_ref().err()
    }

    /// What this person may do now, of the actions that the API lists.
    pub fn actions(&self) -> impl Iterator<Item = Action> {
        Action::listed().filter(|&action| self.can(action))
    }

    /// Nobody gives a role above their own, so an `admin` gives any but `owner`.
    pub(crate) fn grantable_roles(&self) -> Vec<ItemRole> {
        ItemRole::ALL.iter().copied().filter(|&role| Some(role) <= self.my_role).collect()
    }

    pub fn submission(&self) -> Option<&Submission> {
        self.inside.as_ref()?.submission.as_ref()
    }

    pub fn review(&self) -> Option<&SignedMark> {
        self.inside.as_ref()?.review.as_ref()
    }

    pub fn takedown(&self) -> Option<&SignedMark> {
        self.inside.as_ref()?.takedown.as_ref()
    }

    pub fn is_by_learner(&self) -> bool {
        self.inside.as_ref().is_some_and(|inside| inside.is_by_learner)
    }

    pub fn trashed(&self) -> Option<&Trashing> {
        self.inside.as_ref()?.trashed.as_ref()
    }

    /// A world's own, or that of a story's world.
    pub fn calendar(&self) -> Option<&Calendar> {
        self.outline.atlas.calendar.as_ref().or_else(|| self.world.as_ref()?.calendar.as_ref())
    }

    /// The world that keeps this from being published or read, if one does.
    pub fn blocking_world(&self) -> Option<&WorldRef> {
        self.world.as_ref().filter(|world| world.dependency != Dependency::Public)
    }
}

impl WorldRef {
    pub fn link(&self) -> Option<&ItemId> {
        self.id.as_ref().filter(|_| self.status.is_some())
    }
}

impl FullItem {
    /// For what others will see too, such as a comment's quote or a model's prompt.
    #[must_use]
    pub fn without_secrets(mut self) -> Self {
        for (text, _) in self
            .texts
            .iter_mut()
            .zip(&self.view.outline.chapters)
            .filter(|(_, chapter)| chapter.whole_hash.is_some())
        {
            *text = secrets::without_secrets(text);
        }
        self.view.known = Known::Nothing;
        self.view.outline = self.view.outline.knowing(&Known::Nothing);
        self
    }

    pub fn target(&self, id: &ItemId) -> Option<&ItemView> {
        self.targets.iter().find(|target| target.id == *id)
    }

    /// Only for staff and people with a role.
    pub fn script(&self) -> Option<&str> {
        self.view.outline.ink.and(self.texts.first()).map(String::as_str)
    }

    /// The text of a world or an entity.
    pub fn body(&self) -> &str {
        self.texts.first().map_or("", String::as_str)
    }
}
