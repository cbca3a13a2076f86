//! HTML as a tree, however carelessly it is closed. It reads an e-book's XML too, which may have a DOCTYPE.

use html5gum::{Token, Tokenizer};

use crate::content::exchange::Outcome;
use crate::content::exchange::xml::{DEEPEST, LONGEST_VALUE, MOST_NODES, Node};
use crate::domain::FileProblemKind;

const EMPTY: [&str; 9] = ["br", "hr", "img", "meta", "link", "col", "input", "wbr", "source"];
const CLOSED_BY_THE_NEXT: [&str; 7] = ["p", "li", "td", "th", "tr", "dd", "dt"];

/// Names are in lower case, without prefixes. An element nested too deeply gives its text to the deepest one kept.
pub fn parse(place: &str, html: &str) -> Outcome<Node> {
    let name_of =
        |name: &[u8]| String::from_utf8_lossy(name).rsplit(':').next().unwrap_or_default().to_owned();
    let (mut open, mut nodes) = (vec![Node::default()], 0);
    for token in Tokenizer::new(html).flatten() {
        match token {
            Token::StartTag(_) if nodes > MOST_NODES => {
                return Err(FileProblemKind::TooManyParts.at(place, MOST_NODES));
            }
            Token::StartTag(tag) if open.len() < DEEPEST => {
                let name = name_of(&tag.name);
                if CLOSED_BY_THE_NEXT.contains(&&*name) && open.last().is_some_and(|last| last.name == name) {
                    close_last(&mut open);
                }
                let attributes = tag.attributes.iter().take(100).map(|(name, value)| {
                    let value = String::from_utf8_lossy(value);
                    // A `data:` address holds a whole picture, so it is never shortened.
                    let length = if value.starts_with("data:") {
                        value.len()
                    } else {
                        value.floor_char_boundary(LONGEST_VALUE)
                    };
                    (name_of(name), value[..length].to_owned())
                });
                let is_empty = tag.self_closing || EMPTY.contains(&&*name);
                open.push(Node { name, attributes: attributes.collect(), ..Node::default() });
                nodes += 1;
                if is_empty {
                    close_last(&mut open);
                }
            }
            Token::EndTag(tag) => {
                let name = name_of(&tag.name);
                let depth = open
                    .iter()
                    .rposition(|node| node.name == name)
                    .filter(|&depth| depth > 0)
                    .unwrap_or(open.len());
                (depth..open.len()).for_each(|_| close_last(&mut open));
            }
            Token::String(text) => {
                open.last_mut().into_iter().for_each(|node| node.add_text(&String::from_utf8_lossy(&text)))
            }
            _ => {}
        }
    }
    (1..open.len()).for_each(|_| close_last(&mut open));
    Ok(open.swap_remove(0))
}

fn close_last(open: &mut Vec<Node>) {
    if let (Some(node), Some(parent)) = (open.pop(), open.last_mut()) {
        parent.children.push(node);
    }
}
