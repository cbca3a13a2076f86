//! The parts of a Word file that its text refers to.

use std::collections::HashMap;

use super::xml::{self, Node};
use crate::content::exchange::archive::{Archive, joined};
use crate::content::exchange::{Bundle, Outcome};
use crate::domain::FlawKind;

const MOST_DEFINITIONS: usize = 50_000;

pub struct Relation {
    /// The last word of its type, such as `image`.
    pub kind: String,
    /// A path in the archive, unless `is_external`.
    pub target: String,
    pub is_external: bool,
}

pub type Relations = HashMap<String, Relation>;

/// What each part of a file points at, by id.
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

/// The children of a small part's root. None if there is no such part.
pub fn elements(part: &str, archive: &mut Archive, bundle: &mut Bundle) -> Outcome<Vec<Node>> {
    let mut found = Vec::new();
    if archive.has(part) {
        let text = archive.text(part, bundle)?;
        if text.len() > 20 << 20 {
            return Err(FlawKind::UnpacksTooLarge.at(part, 20));
        }
        xml::each(part, &text, 1, |node| {
            found.push(node);
            if found.len() > MOST_DEFINITIONS {
                Err(FlawKind::TooManyParts.at(part, MOST_DEFINITIONS))
            } else {
                Ok(())
            }
        })?;
    }
    Ok(found)
}

pub struct Styles {
    by_id: HashMap<String, Node>,
    /// The first number of each level of each list that is numbered.
    numbered: HashMap<(String, String), u32>,
}

impl Styles {
    pub fn read(relations: &Relations, archive: &mut Archive, bundle: &mut Bundle) -> Outcome<Self> {
        let styles = elements(&part_of_kind(relations, "styles"), archive, bundle)?;
        let numbering = elements(&part_of_kind(relations, "numbering"), archive, bundle)?;
        let schemes: HashMap<_, _> =
            numbering.iter().filter_map(|node| Some((node.attribute("abstractNumId")?, node))).collect();
        let mut numbered = HashMap::new();
        for list in &numbering {
            let Some((id, scheme)) =
                list.attribute("numId").zip(list.value(&["abstractNumId"]).and_then(|id| schemes.get(id)))
            else {
                continue;
            };
            for level in scheme.children.iter().take(20).filter(|level| {
                level.value(&["numFmt"]).is_some_and(|format| !matches!(format, "bullet" | "none"))
            }) {
                let start = level
                    .value(&["start"])
                    .and_then(|start| start.parse().ok())
                    .filter(|&start| start < 100_000)
                    .unwrap_or(1);
                numbered.insert((id.to_owned(), level.attribute("ilvl").unwrap_or("0").to_owned()), start);
            }
        }
        Ok(Self {
            by_id: styles
                .into_iter()
                .filter_map(|style| Some((style.attribute("styleId")?.to_owned(), style.pruned())))
                .collect(),
            numbered,
        })
    }

    /// A style, and then each that it is based on.
    pub fn chain(&self, id: Option<&str>) -> impl Iterator<Item = &Node> + use<'_> {
        std::iter::successors(id.and_then(|id| self.by_id.get(id)), |style| {
            self.by_id.get(style.value(&["basedOn"])?)
        })
        .take(10)
    }

    /// In lower case without spaces. Word's own styles have English names in every language.
    pub fn name(&self, id: Option<&str>) -> String {
        self.chain(id)
            .next()
            .and_then(|style| style.value(&["name"]))
            .or(id)
            .unwrap_or_default()
            .to_lowercase()
            .replace(' ', "")
    }

    pub fn first_number(&self, list: &str, level: &str) -> Option<u32> {
        self.numbered.get(&(list.to_owned(), level.to_owned())).copied()
    }
}
