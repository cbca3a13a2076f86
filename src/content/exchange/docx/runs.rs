//! What a paragraph holds, with tracked changes as accepted.

use std::collections::{BTreeSet, HashMap};

use super::package::{Relations, Styles};
use super::spans::{Look, Span};
use super::xml::Node;
use crate::content::exchange::archive::Archive;
use crate::content::exchange::{Bundle, Outcome};
use crate::content::{links, markdown};
use crate::domain::FlawKind;

/// An address is stored once, and written out at each use.
const MOST_LINK_BYTES: usize = 20 << 20;

pub struct Runs<'a, 'b> {
    pub archive: &'a mut Archive<'b>,
    pub bundle: &'a mut Bundle,
    pub styles: &'a Styles,
    /// Of the part being read.
    pub relations: Relations,
    /// The id of each picture that has been read, by its path.
    pub pictures: HashMap<String, String>,
    pub lost_formats: BTreeSet<&'static str>,
    pub link_bytes: usize,
}

#[derive(Default)]
pub struct Paragraph<'n> {
    pub spans: Vec<Span>,
    pub text_boxes: Vec<&'n Node>,
    /// For the next picture.
    pub description: &'n str,
}

impl Runs<'_, '_> {
    pub fn collect<'n>(&mut self, node: &'n Node, look: &Look, into: &mut Paragraph<'n>) -> Outcome<()> {
        let mut look = look.clone();
        let text = match &*node.name {
            "del" | "moveFrom" | "pPr" | "rPr" | "instrText" | "sdtPr" | "Fallback" => return Ok(()),
            "t" => node.text.replace(['\n', '\r'], " "),
            "tab" | "ptab" => " ".to_owned(),
            "br" | "cr" => "\n".to_owned(),
            "noBreakHyphen" => "\u{2011}".to_owned(),
            "footnoteReference" | "endnoteReference" => {
                into.spans.push(Span::Ready(format!("[^{}]", note_label(&node.name, node.attribute("id")))));
                return Ok(());
            }
            "txbxContent" => {
                into.text_boxes.push(node);
                return Ok(());
            }
            "sym" | "chart" | "relIds" | "OLEObject" => {
                let what = node
                    .attribute("char")
                    .or(node.attribute("ProgID"))
                    .unwrap_or(if node.name == "chart" { "chart" } else { "SmartArt" });
                self.bundle.warn(
                    FlawKind::PartLeftOut
                        .at(&super::spans::words(&into.spans[into.spans.len().saturating_sub(3)..]), what),
                );
                return Ok(());
            }
            name => {
                match name {
                    "r" => self.restyle(node, &mut look),
                    "hyperlink" => {
                        look.link = node
                            .attribute("r:id")
                            .and_then(|id| self.relations.get(id))
                            .filter(|link| link.is_external)
                            .map(|link| link.target.clone())
                    }
                    "docPr" => into.description = node.attribute("descr").unwrap_or_default(),
                    "blip" | "imagedata" => {
                        into.spans.extend(self.picture(node, std::mem::take(&mut into.description))?)
                    }
                    "oMath" => drop(self.lost_formats.insert("equation")),
                    _ => {}
                }
                return node.children.iter().try_for_each(|child| self.collect(child, &look, into));
            }
        };
        self.link_bytes += look.link.as_ref().map_or(0, String::len);
        if self.link_bytes > MOST_LINK_BYTES {
            return Err(FlawKind::UnpacksTooLarge.at("", MOST_LINK_BYTES >> 20));
        }
        match into.spans.last_mut() {
            Some(Span::Text(before, same)) if *same == look => before.push_str(&text),
            _ => into.spans.push(Span::Text(text, look)),
        }
        Ok(())
    }

    pub fn restyle(&mut self, run: &Node, look: &mut Look) {
        let sources: Vec<_> = [run]
            .into_iter()
            .chain(self.styles.chain(run.value(&["rPr", "rStyle"]).or(run.value(&["basedOn"]))))
            .collect();
        let switch = |name: &str| {
            let setting = sources.iter().find_map(|source| source.at(&["rPr", name]))?;
            Some(!matches!(setting.attribute("val"), Some("0" | "false" | "off" | "none" | "baseline")))
        };
        look.bold = switch("b").unwrap_or(look.bold);
        look.italic = switch("i").unwrap_or(look.italic);
        look.struck = switch("strike").max(switch("dstrike")).unwrap_or(look.struck);
        if run.at(&["t"]).is_some() && look.link.is_none() {
            let lost = [
                ("u", "underline"),
                ("vertAlign", "superscript, subscript"),
                ("vanish", "hidden text"),
                ("highlight", "highlight"),
            ];
            self.lost_formats.extend(
                lost.into_iter().filter(|(name, _)| switch(name) == Some(true)).map(|(_, format)| format),
            );
        }
    }

    fn picture(&mut self, source: &Node, description: &str) -> Outcome<Option<Span>> {
        let relation =
            ["embed", "r:id", "link"].iter().find_map(|name| self.relations.get(source.attribute(name)?));
        let Some(path) = relation
            .filter(|relation| !relation.is_external && self.archive.has(&relation.target))
            .map(|relation| &relation.target)
        else {
            self.bundle
                .warn(FlawKind::PictureLeftOut.at("", relation.map_or("", |relation| &relation.target)));
            return Ok(None);
        };
        if !self.pictures.contains_key(path) {
            self.pictures.insert(path.clone(), self.bundle.add_image(self.archive.bytes(path)?));
        }
        let alt = description.replace('\n', " ");
        Ok(Some(Span::Ready(format!(
            "![{}]({}{})",
            markdown::escaped(alt.trim()),
            links::IMAGE_SCHEME,
            self.pictures[path]
        ))))
    }
}

/// For a note, or for a reference to one.
pub fn note_label(element: &str, id: Option<&str>) -> String {
    let number: String = id.unwrap_or_default().chars().filter(char::is_ascii_digit).take(9).collect();
    format!("{}{number}", if element.starts_with("endnote") { "e" } else { "" })
}
