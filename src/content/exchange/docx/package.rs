//! The parts of a Word file that its text refers to.

use std::collections::HashMap;

use crate::content::exchange::archive::{Archive, joined};
use crate::content::exchange::xml::{self, Node};
use crate::content::exchange::{Bundle, Outcome};
use crate::domain::FileProblemKind;

const MOST_DEFINITIONS: usize = 50_000;

pub struct Relation {
    /// This is the last word of the relation's type, such as `image`.
    pub kind: String,
    /// The target is a path in the archive, unless `is_external`.
    pub target: String,
    pub is_external: bool,
}

pub type Relations = HashMap<String, Relation>;

/// Returns what a part of the file points at, by relation id.
pub fn relations_of(part: &str, archive: &mut Archive, bundle: &mut Bundle) -> Outcome<Relations> {
    let (folder, name) = part.rsplit_once('/').unwrap_or(("", part));
    let relation = |node: Node| {
        let (target, is_external) =
            (node.attribute("Target")?, node.attribute("TargetMode") == Some("External"));
        let target = if is_external { target.to_owned() } else { joined(folder, target) };
        Some((
            node.attribute("Id")?.to_owned(),
            Relation { kind: node.attribute("Type")?.rsplit('/').next()?.to_owned(), target, is_external },
        ))
    };
    Ok(elements(&joined(folder, &format!("_rels/{name}.rels")), archive, bundle)?
        .into_iter()
        .filter_map(relation)
        .collect())
}

pub fn part_of_kind(relations: &Relations, kind: &str) -> String {
    relations
        .values()
        .find(|relation| relation.kind == kind && !relation.is_external)
        .map(|relation| relation.target.clone())
        .unwrap_or_default()
}

/// Returns the children of a small part's root, or an empty list if there is no such part.
pub fn elements(part: &str, archive: &mut Archive, bundle: &mut Bundle) -> Outcome<Vec<Node>> {
    let mut found = Vec::new();
    if archive.has(part) {
        let text = archive.text(part, bundle)?;
        if text.len() > 20 << 20 {
            return Err(FileProblemKind::UnpacksTooLarge.at(part, 20));
        }
        xml::each(part, &text, &[], |node| {
            found.push(node);
            if found.len() > MOST_DEFINITIONS {
                Err(FileProblemKind::TooManyParts.at(part, MOST_DEFINITIONS))
            } else {
                Ok(())
            }
        })?;
    }
    Ok(found)
}

pub struct Styles {
    by_id: HashMap<String, Node>,
}

impl Styles {
    pub fn of(styles: Vec<Node>) -> Self {
        Self {
            by_id: styles
                .into_iter()
                .filter_map(|style| Some((style.attribute("styleId")?.to_owned(), style.pruned())))
                .collect(),
        }
    }

    /// Yields a style, and then each style that it is based on.
    pub fn chain(&self, id: Option<&str>) -> impl Iterator<Item = &Node> + use<'_> {
        std::iter::successors(id.and_then(|id| self.by_id.get(id)), |style| {
            self.by_id.get(style.value(&["basedOn"])?)
        })
        .take(10)
    }

    /// Returns the style's name in lower case without spaces. Word's own styles have English names in every language.
    pub fn name(&self, id: Option<&str>) -> String {
        self.chain(id)
            .next()
            .and_then(|style| style.value(&["name"]))
            .or(id)
            .unwrap_or_default()
            .to_lowercase()
            .replace(' ', "")
    }
}
