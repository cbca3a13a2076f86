//! Word's XML, one block at a time, so that a long document is never held as a tree.

use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use crate::content::exchange::Outcome;
use crate::domain::FlawKind;

const DEEPEST: usize = 100;
/// In one paragraph or table.
const MOST_NODES: usize = 500_000;
/// Of an attribute, such as a link's address, which is copied wherever it is used.
const LONGEST_VALUE: usize = 4_000;

/// Names are without their prefixes.
#[derive(Default)]
pub struct Node {
    pub name: String,
    attributes: Vec<(String, String)>,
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

    /// For a style, which is searched at every run.
    pub fn pruned(mut self) -> Self {
        self.children = self.children.into_iter().take(50).map(Self::pruned).collect();
        self
    }

    pub fn words(&self) -> String {
        match &*self.name {
            "t" => self.text.clone(),
            name => {
                self.children.iter().map(Self::words).collect::<String>() + if name == "p" { " " } else { "" }
            }
        }
    }
}

/// Visits each element that has `depth` others around it. No entity is ever expanded but XML's own.
pub fn each(place: &str, xml: &str, depth: usize, mut visit: impl FnMut(Node) -> Outcome<()>) -> Outcome<()> {
    let damaged = |cause: &dyn ToString| FlawKind::Damaged.at(place, cause.to_string());
    let mut reader = Reader::from_str(xml);
    reader.config_mut().expand_empty_elements = true;
    let (mut open, mut nodes) = (Vec::<Node>::new(), 0);
    loop {
        let text = match reader.read_event().map_err(|error| damaged(&error))? {
            Event::Start(_) if open.len() == DEEPEST => return Err(FlawKind::TooDeep.at(place, DEEPEST)),
            Event::Start(_) if nodes > MOST_NODES => return Err(FlawKind::TooManyParts.at(place, MOST_NODES)),
            Event::Start(tag) => {
                open.push(node_of(&tag).map_err(|error| damaged(&error))?);
                nodes += 1;
                continue;
            }
            Event::End(_) => {
                let node = open.pop().unwrap_or_default();
                match open.len().cmp(&depth) {
                    std::cmp::Ordering::Greater => {
                        open.last_mut().map(|parent| parent.children.push(node)).unwrap_or_default()
                    }
                    std::cmp::Ordering::Equal => visit(node).map(|()| nodes = 0)?,
                    std::cmp::Ordering::Less => {}
                }
                continue;
            }
            Event::Text(text) => text.into_inner(),
            Event::CData(text) => text.into_inner(),
            Event::GeneralRef(reference) => {
                match reference.resolve_char_ref().map_err(|error| damaged(&error))? {
                    Some(character) => character.to_string().into(),
                    None => resolve_predefined_entity(&reference.into_inner())
                        .ok_or_else(|| damaged(&"it uses an unknown entity"))?
                        .into(),
                }
            }
            Event::DocType(_) => return Err(damaged(&"it has a DOCTYPE, which Word never writes")),
            Event::Eof if open.is_empty() => return Ok(()),
            Event::Eof => return Err(damaged(&"it ends too soon")),
            _ => continue,
        };
        open.last_mut().into_iter().for_each(|node| node.text.push_str(&text));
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
