//! A person's role on an item, and where it comes from.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet, VecDeque};

use super::{ItemId, named_enum};

named_enum! {
    /// From least to most.
    pub enum ItemRole {
        Viewer = "viewer",
        Member = "member",
        Editor = "editor",
        Admin = "admin",
        Owner = "owner",
    }
}

named_enum! {
    /// What a parent is to the item that inherits from it.
    #[cfg_attr(feature = "ssr", schemars(rename = "Relation"))]
    pub enum ParentKind {
        Home = "home",
        World = "world",
        Container = "container",
    }
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Origin {
    Owner,
    Creator,
    Grant,
    Guild(String),
}

/// An access node describes one item from one person's point of view.
#[derive(Clone, Debug, Default)]
pub struct AccessNode {
    /// These are the roles that the person has on this item itself, without inherited ones.
    pub held: BTreeSet<(Origin, ItemRole)>,
    pub parents: BTreeMap<ItemId, ParentKind>,
    pub restricted: bool,
    pub trashed: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct AccessSource {
    pub role: ItemRole,
    pub origin: Origin,
    /// The path leads from the item up to the ancestor that gives the role. It is empty for a role on the item itself.
    pub path: Vec<(ParentKind, ItemId)>,
}

/// An access graph contains some items and all their ancestors, from one person's point of view.
#[derive(Clone, Debug, Default)]
pub struct AccessGraph(pub HashMap<ItemId, AccessNode>);

impl AccessGraph {
    pub fn role(&self, item: &ItemId) -> Option<ItemRole> {
        self.sources(item).first().map(|source| source.role)
    }

    /// Returns the role that the person would have if the item's `restricted` flag had this value.
    pub fn role_if(&self, item: &ItemId, restricted: bool) -> Option<ItemRole> {
        let mut supposed = self.clone();
        supposed.0.get_mut(item)?.restricted = restricted;
        supposed.role(item)
    }
    /// Returns the highest role first, and among equals the nearest. An item in the trash gives a role only to its
    /// owner, and passes no role on.
    pub fn sources(&self, item: &ItemId) -> Vec<AccessSource> {
        let mut sources = Vec::new();
        let mut seen = HashSet::from([item]);
        let mut to_visit = VecDeque::from([(item, Vec::new())]);
        while let Some((id, path)) = to_visit.pop_front() {
            let Some(node) = self.0.get(id) else { continue };
            for (origin, role) in &node.held {
                if !node.trashed || (id == item && *origin == Origin::Owner) {
                    sources.push(AccessSource { role: *role, origin: origin.clone(), path: path.clone() });
                }
            }
            if node.restricted || node.trashed {
                continue;
            }
            for (parent, &relation) in &node.parents {
                if seen.insert(parent) {
                    to_visit.push_back((parent, [path.as_slice(), &[(relation, parent.clone())]].concat()));
                }
            }
        }
        sources.sort_by_key(|source| std::cmp::Reverse(source.role));
        sources
    }
}
