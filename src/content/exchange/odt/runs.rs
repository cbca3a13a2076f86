//! What an OpenDocument paragraph holds.

use super::Reader;
use super::styles::points;
use crate::content::exchange::Outcome;
use crate::content::exchange::compose::{Composer, Paragraph};
use crate::content::exchange::spans::{self, Formatting, Span};
use crate::content::exchange::xml::{Node, TEXT};
use crate::domain::FileProblemKind;

impl Reader<'_> {
    pub(super) fn formatting_of(&mut self, element: &Node, mut set: Formatting) -> Formatting {
        let setting = |name| self.styles.setting(element, name);
        set.look.bold = setting("font-weight").map_or(set.look.bold, |weight| {
            weight == "bold" || weight.parse::<u32>().is_ok_and(|weight| weight >= 600)
        });
        set.look.italic = setting("font-style").map_or(set.look.italic, |style| style != "normal");
        set.look.struck = setting("text-line-through-style").map_or(set.look.struck, |style| style != "none");
        set.is_in_capitals = setting("text-transform").map_or(set.is_in_capitals, |case| case == "uppercase");
        set.is_large = setting("font-size").map_or(set.is_large, |size| points(size) >= 16.0);
        set.is_hidden |= setting("display")
            .or(element.attribute("display"))
            .is_some_and(|shown| matches!(shown, "none" | "condition"));
        let lost = [
            ("text-underline-style", FileProblemKind::Underline),
            ("text-position", FileProblemKind::Raised),
            ("background-color", FileProblemKind::Highlight),
        ];
        for (name, kind) in lost.into_iter().filter(|_| element.name == "span" && set.look.link.is_none()) {
            if setting(name).is_some_and(|value| {
                !["none", "transparent", "#ffffff"].contains(&value) && !value.starts_with('0')
            }) {
                self.bundle.tally(kind, || format!("“{:.40}”", element.words().trim()));
            }
        }
        set
    }

    /// Text boxes are left in `boxes`, to follow the paragraph.
    pub(super) fn collect<'n>(
        &mut self,
        node: &'n Node,
        outer: &Formatting,
        into: &mut Paragraph,
        boxes: &mut Vec<&'n Node>,
    ) -> Outcome<()> {
        let mut set = outer.clone();
        let text = match &*node.name {
            TEXT => spans::collapsed(&node.text),
            "s" | "tab" => " ".to_owned(),
            "line-break" => "\n".to_owned(),
            "ruby-text" => format!("（{}）", node.words()),
            "hidden-text" => {
                set.is_hidden = true;
                node.attribute("string-value").map_or_else(|| node.words(), str::to_owned)
            }
            "annotation" => {
                let remark: String = node.inside("p").into_iter().map(Node::words).collect();
                self.bundle.warn(FileProblemKind::PartLeftOut.at(&into.place(), remark.trim()));
                return Ok(());
            }
            "note" => return self.note(node, outer, into),
            "frame" if node.at(&["object"]).is_some() => {
                self.bundle.warn(
                    FileProblemKind::PartLeftOut
                        .at(&into.place(), node.attribute("name").unwrap_or("object")),
                );
                return Ok(());
            }
            "frame" if node.at(&["image"]).is_some() => {
                let description =
                    node.at(&["desc"]).or(node.at(&["title"])).map(Node::words).unwrap_or_default();
                let address =
                    node.at(&["image"]).and_then(|image| image.attribute("href")).unwrap_or_default();
                into.add(Span::picture(&description, address), set.is_hidden);
                return Ok(());
            }
            "text-box" | "custom-shape" if !set.is_hidden => {
                boxes.push(node);
                return Ok(());
            }
            "number" | "title" | "desc" => return Ok(()),
            name => {
                match name {
                    "span" => set = self.formatting_of(node, set),
                    "a" => {
                        set.look.link =
                            node.attribute("href").filter(|address| address.contains(':')).map(str::to_owned)
                    }
                    _ => {}
                }
                return node.children.iter().try_for_each(|child| self.collect(child, &set, into, boxes));
            }
        };
        self.bundle.count_link_bytes(set.look.link.as_deref())?;
        into.stands_out |= set.is_large;
        into.add(
            Span::Text(if set.is_in_capitals { text.to_uppercase() } else { text }, set.look),
            set.is_hidden,
        );
        Ok(())
    }

    fn note(&mut self, note: &Node, set: &Formatting, into: &mut Paragraph) -> Outcome<()> {
        self.notes += 1;
        let (label, document) =
            (self.notes.to_string(), std::mem::replace(&mut self.composer, Composer::for_note()));
        note.at(&["note-body"]).into_iter().try_for_each(|body| self.add(body, super::Around::default()))?;
        let text = std::mem::replace(&mut self.composer, document);
        self.composer.note(&label, text);
        into.add(Span::Ready(format!("[^{label}]")), set.is_hidden);
        Ok(())
    }
}
