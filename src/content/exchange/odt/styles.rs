//! An OpenDocument file's styles, named and automatic.

use std::collections::HashMap;

use crate::content::exchange::xml::Node;

#[derive(Default)]
pub struct Styles {
    by_name: HashMap<String, Node>,
    /// The numbering of headings is under the empty name.
    lists: HashMap<String, Node>,
}

impl Styles {
    pub fn count(&self) -> usize {
        self.by_name.len() + self.lists.len()
    }

    /// Keeps a style, and returns any other node.
    pub fn take(&mut self, node: Node) -> Option<Node> {
        let name = node.attribute("name").unwrap_or_default().to_owned();
        match &*node.name {
            "style" => drop(self.by_name.insert(name, node.pruned())),
            "list-style" => drop(self.lists.insert(name, node.pruned())),
            "outline-style" => drop(self.lists.insert(String::new(), node.pruned())),
            _ => return Some(node),
        }
        None
    }

    /// Yields the element's style, and then each style that it is based on.
    fn chain(&self, element: &Node) -> impl Iterator<Item = &Node> + use<'_> {
        let own = element.attribute("style-name").and_then(|name| self.by_name.get(name));
        std::iter::successors(own, |style| self.by_name.get(style.attribute("parent-style-name")?)).take(10)
    }

    pub fn setting(&self, element: &Node, name: &str) -> Option<&str> {
        self.chain(element).find_map(|style| {
            [style].into_iter().chain(&style.children).find_map(|group| group.attribute(name))
        })
    }

    /// Says whether `is_it` accepts the lower-case name of any of the element's styles.
    pub fn is_named(&self, element: &Node, is_it: impl Fn(&str) -> bool) -> bool {
        let names = self.chain(element).filter_map(|style| style.attribute("name"));
        element.attribute("style-name").into_iter().chain(names).any(|name| is_it(&name.to_lowercase()))
    }

    /// `depth` counts from 0.
    pub fn list_level(&self, list: &str, depth: usize) -> Option<&Node> {
        self.lists
            .get(list)?
            .children
            .iter()
            .find(|level| level.attribute("level") == Some(&(depth + 1).to_string()))
    }
}

/// Converts a length such as `1.27cm` to points.
pub fn points(length: &str) -> f32 {
    let units = [("cm", 28.35), ("mm", 2.835), ("in", 72.0), ("pt", 1.0)];
    units
        .iter()
        .find_map(|(unit, points)| Some(length.strip_suffix(unit)?.parse::<f32>().ok()? * points))
        .unwrap_or(0.0)
}
