//! A word processor's XML, one block at a time, so that a long document is never held as a tree.

use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::Outcome;
use crate::domain::{Damage, FileProblemKind};

pub const DEEPEST: usize = 100;
/// A node that is only text has this name.
pub const TEXT: &str = "#text";
/// This limits the nodes in one paragraph or table.
pub const MOST_NODES: usize = 500_000;
/// This limits an attribute, such as a link's address, which is copied wherever it is used.
pub const LONGEST_VALUE: usize = 4_000;

/// Names are without their prefixes.
#[derive(Default)]
pub struct Node {
    pub name: String,
    pub attributes: Vec<(String, String)>,
    pub children: Vec<Node>,
    pub text: String,
}

impl Node {
    pub fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|(given, _)| given == name).map(|(_, value)| value.as_str())
    }

    pub fn at(&self, path: &[&str]) -> Option<&Self> {
        path.iter().try_fold(self, |node, name| node.children.iter().find(|child| child.name == *name))
    }

    pub fn value(&self, path: &[&str]) -> Option<&str> {
        self.at(path)?.attribute("val")
    }

    /// Drops text and excess children from a style, since a style is searched at every run.
    pub fn pruned(mut self) -> Self {
        self.children =
            self.children.into_iter().filter(|child| child.name != TEXT).take(50).map(Self::pruned).collect();
        self
    }

    /// Returns all the text inside the node.
    pub fn words(&self) -> String {
        self.children.iter().map(Self::words).fold(self.text.clone(), |words, more| words + &more)
            + if self.name == "p" { " " } else { "" }
    }

    /// Returns the outermost elements of this name, through whatever wraps them.
    pub fn inside(&self, name: &str) -> Vec<&Self> {
        self.children
            .iter()
            .flat_map(|child| if child.name == name { vec![child] } else { child.inside(name) })
            .collect()
    }

    pub fn add_text(&mut self, text: &str) {
        match self.children.last_mut().filter(|last| last.name == TEXT) {
            Some(last) => last.text.push_str(text),
            None => {
                self.children.push(Self { name: TEXT.to_owned(), text: text.to_owned(), ..Self::default() })
            }
        }
    }
}

/// Visits each element that has only the root and `containers` around it. No entity is ever expanded but XML's own.
pub fn each(
    place: &str,
    xml: &str,
    containers: &[&str],
    mut visit: impl FnMut(Node) -> Outcome<()>,
) -> Outcome<()> {
    let damaged = |cause: &str| FileProblemKind::Damaged.at(place, cause);
    let mut reader = Reader::from_str(xml);
    reader.config_mut().expand_empty_elements = true;
    // `outer` counts the open elements that are the root or containers.
    let (mut open, mut outer, mut nodes) = (Vec::<Node>::new(), 0, 0);
    loop {
        let text = match reader.read_event().map_err(|_| Damage::Unreadable.at(place))? {
            Event::Start(_) if open.len() == DEEPEST => {
                return Err(FileProblemKind::TooDeep.at(place, DEEPEST));
            }
            Event::Start(_) if nodes > MOST_NODES => {
                return Err(FileProblemKind::TooManyParts.at(place, MOST_NODES));
            }
            Event::Start(tag) => {
                let node = node_of(&tag).map_err(|_| Damage::Unreadable.at(place))?;
                outer += usize::from(
                    open.is_empty() || (open.len() == outer && containers.contains(&&*node.name)),
                );
                open.push(node);
                nodes += 1;
                continue;
            }
            Event::End(_) => {
                let node = open.pop().unwrap_or_default();
                match open.len().cmp(&outer) {
                    std::cmp::Ordering::Greater => {
                        open.last_mut().map(|parent| parent.children.push(node)).unwrap_or_default()
                    }
                    std::cmp::Ordering::Equal => visit(node).map(|()| nodes = 0)?,
                    std::cmp::Ordering::Less => outer = open.len(),
                }
                continue;
            }
            Event::Text(text) => text.into_inner(),
            Event::CData(text) => text.into_inner(),
            Event::GeneralRef(reference) => {
                match reference.resolve_char_ref().map_err(|_| Damage::Unreadable.at(place))? {
                    Some(character) => character.to_string().into(),
                    None => resolve_predefined_entity(&reference.into_inner())
                        .ok_or_else(|| damaged("it uses an unknown entity"))?
                        .into(),
                }
            }
            Event::DocType(_) => return Err(damaged("it has a DOCTYPE, which no word processor writes")),
            Event::Eof if open.is_empty() => return Ok(()),
            Event::Eof => return Err(Damage::Incomplete.at(place)),
            _ => continue,
        };
        open.iter_mut().skip(outer).next_back().into_iter().for_each(|node| node.add_text(&text));
    }
}

fn node_of(tag: &BytesStart) -> Result<Node, quick_xml::Error> {
    let mut node = Node { name: tag.local_name().into_inner().to_owned(), ..Node::default() };
    for attribute in tag.attributes().with_checks(false).take(100) {
        let attribute = attribute?;
        // A relationship's `r:id` keeps its prefix, since some elements have an `id` of their own as well.
        let name = if attribute.key.0 == "r:id" { "r:id" } else { attribute.key.local_name().into_inner() };
        let value = attribute.normalized_value(XmlVersion::Implicit1_0)?;
        node.attributes.push((name.to_owned(), value[..value.floor_char_boundary(LONGEST_VALUE)].to_owned()));
    }
    Ok(node)
}
