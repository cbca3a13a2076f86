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

/// One item, as it concerns one person.
#[derive(Clone, Debug, Default)]
pub struct AccessNode {
    /// What the person holds on this item itself.
    pub held: BTreeSet<(Origin, ItemRole)>,
    pub parents: BTreeMap<ItemId, ParentKind>,
    pub restricted: bool,
    pub trashed: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct AccessSource {
    pub role: ItemRole,
    pub origin: Origin,
    /// From the item up to where the role is held. Empty when it is held on the item itself.
    pub path: Vec<(ParentKind, ItemId)>,
}

/// Some items and all their ancestors, as they concern one person.
#[derive(Clone, Debug, Default)]
pub struct AccessGraph(pub HashMap<ItemId, AccessNode>);

impl AccessGraph {
    pub fn role(&self, item: &ItemId) -> Option<ItemRole> {
        self.sources(item).first().map(|source| source.role)
    }

    /// The role there would be, were the item restricted or not.
    pub fn role_if(&self, item: &ItemId, restricted: bool) -> Option<ItemRole> {
        let mut supposed = self.clone();
        supposed.0.get_mut(item)?.restricted = restricted;
        supposed.role(item)
    }
    /// Highest role first, and among equals the nearest. The trash is its owner's alone and passes nothing on.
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
