//! A command acts only on the state that its sender was looking at.

use serde::{Deserialize, Serialize};

use super::{Edition, Item, ItemId, Millis, Named, Status, named_enum};

/// `Shown` records the state of an item as the sender saw it. A field that is `None` is not checked.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Shown {
    pub item: ItemId,
    /// `None` stands for the edition that the item's address gives.
    pub edition: Option<Edition>,
    pub revision: Option<i64>,
    pub status: Option<Status>,
    /// This is a user's id, or empty for nobody.
    pub assignee: Option<String>,
    pub pen_name: Option<String>,
    pub updated_at: Option<Millis>,
}

named_enum! {
    pub enum Aspect {
        Text = "text",
        Status = "status",
        Assignee = "assignee",
        PenName = "pen-name",
    }
}

impl Shown {
    pub fn unchecked(item: &ItemId) -> Self {
        Self {
            item: item.clone(),
            edition: None,
            revision: None,
            status: None,
            assignee: None,
            pen_name: None,
            updated_at: None,
        }
    }

    /// `edition` is the one that the sender would be shown now.
    pub fn what_changed(&self, item: &Item, edition: Edition) -> Option<Aspect> {
        fn differs<T: PartialEq>(shown: Option<T>, now: T) -> bool {
            shown.is_some_and(|shown| shown != now)
        }
        let (version, revision, _) = item.text_of(edition);
        let assignee = item.open_submission().and_then(|sent| sent.assignee.as_ref()).map_or("", |id| &id.0);
        let has_moved = differs(self.edition, edition) || differs(self.status, version.status);
        let changes = [
            (has_moved, Aspect::Status),
            (differs(self.revision, revision), Aspect::Text),
            (self.updated_at.is_some_and(|shown| shown < item.updated_at), Aspect::Status),
            (differs(self.assignee.as_deref(), assignee), Aspect::Assignee),
            (differs(self.pen_name.as_deref(), &item.owner.name), Aspect::PenName),
        ];
        changes.into_iter().find_map(|(has_changed, aspect)| has_changed.then_some(aspect))
    }

    /// Encodes this for a form's field, as parts between slashes with the pen name last. A dash stands for `None`.
    pub fn token(&self) -> String {
        let revision = self.revision.map(|revision| revision.to_string());
        let parts = [
            Some(&*self.item.0),
            self.edition.map(Named::name),
            revision.as_deref(),
            self.status.map(Named::name),
            self.assignee.as_deref(),
            self.pen_name.as_deref(),
        ];
        parts.map(|part| part.unwrap_or("-")).join("/")
    }

    pub fn from_token(token: &str) -> Option<Self> {
        let mut parts = token.splitn(6, '/');
        let mut next = || parts.next().filter(|&part| part != "-");
        Some(Self {
            item: next()?.into(),
            edition: next().and_then(Edition::parse),
            revision: next().and_then(|revision| revision.parse().ok()),
            status: next().and_then(Status::parse),
            assignee: next().map(str::to_owned),
            pen_name: next().map(str::to_owned),
            updated_at: None,
        })
    }
}
