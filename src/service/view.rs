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
    /// This is the name that readers see.
    pub owner_public_name: String,
    pub creator_id: UserId,
    pub is_mine: bool,
    pub is_public: bool,
    pub dependency_invalid: bool,
    pub allow_forks: bool,
    pub closed: bool,
    pub responses_closed: bool,
    pub kudos: i64,
    /// Only the working and override editions include future releases.
    pub releases: Releases,
    /// The item is a story in review, whose held chapters this person can go on writing.
    pub writes_held_only: bool,
    /// The item is a world in which this person may start something, if their quota allows.
    pub welcomes_writers: bool,
    /// This is set only for those who may grant.
    pub grants: Option<Vec<Grant>>,
    /// The viewer is an editor, and the item is inside a container that they cannot see.
    pub has_unseen_container: bool,
    /// A reviewer gets here the labels of pins and relations whose targets they cannot see. Readers get those labels if
    /// the targets are published.
    pub unseen_labels: Vec<String>,
    pub my_role: Option<ItemRole>,
    /// These are the secrets that `outline` and its texts hold.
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
    /// The outline names only a visible container, and visible targets of pins and relations. For other references, see
    /// `world` and [`FullItem`].
    pub outline: Outline,
    pub world: Option<WorldRef>,
    /// This is set only for people with a role, and for staff.
    pub inside: Option<Inside>,
    /// This lists the allowed actions, and those that only an obstacle blocks.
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
    /// This is set only for staff.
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
    /// This is the name as this person could last see it.
    pub name: Option<String>,
    /// This is set if the person can open the world.
    pub status: Option<Status>,
    pub dependency: Dependency,
    pub is_deleted: bool,
    /// This is set only for a story.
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
    /// There is one text for each of the outline's chapters.
    pub texts: Vec<String>,
    pub cast: Vec<ItemView>,
    pub other_worlds: Vec<ItemView>,
    /// These are the targets of the item's pins and relations.
    pub targets: Vec<ItemView>,
    /// Containers are listed outermost first, starting as far out as this person can see.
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

    /// Chooses the edition in which other items are named. Beside a published text, reviewers get no extra access.
    pub(super) fn names_others_as(&self) -> Prefer {
        if self.edition == Edition::Live { Prefer::Listed } else { Prefer::Latest }
    }

    /// A URL names a kind, so an item of another kind is not found.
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

    /// Returns whether anyone can read the item.
    pub fn is_in_catalog(&self) -> bool {
        self.is_public && !self.dependency_invalid
    }

    /// Returns when a chapter came out, if it has.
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

    /// Returns those of the actions listed by the API that this person may take.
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

    /// Returns a world's own calendar, or that of a story's world.
    pub fn calendar(&self) -> Option<&Calendar> {
        self.outline.atlas.calendar.as_ref().or_else(|| self.world.as_ref()?.calendar.as_ref())
    }

    /// Returns the world that keeps this item from being published or read, if one does.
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
    /// Removes the secrets, for text that others will see too, such as a comment's quote or a model's prompt.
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

    /// Only staff and people with a role get the script.
    pub fn script(&self) -> Option<&str> {
        self.view.outline.ink.and(self.texts.first()).map(String::as_str)
    }

    /// Returns the text of a world or an entity.
    pub fn body(&self) -> &str {
        self.texts.first().map_or("", String::as_str)
    }
}
