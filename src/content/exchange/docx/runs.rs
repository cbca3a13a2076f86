//! What a paragraph holds, with tracked changes as accepted.

use std::collections::{BTreeSet, HashMap};

use super::numbering::Numbering;
use super::package::{Relations, Styles};
use crate::content::exchange::archive::Archive;
use crate::content::exchange::compose::Paragraph;
use crate::content::exchange::spans::{Formatting, Look, Span};
use crate::content::exchange::xml::Node;
use crate::content::exchange::{Bundle, Outcome};
use crate::content::{links, markdown};
use crate::domain::FileProblemKind;

/// The unit is half a point.
const LARGE: u32 = 32;

pub struct Runs<'a, 'b> {
    pub archive: &'a mut Archive<'b>,
    pub bundle: &'a mut Bundle,
    pub styles: &'a Styles,
    pub numbering: Numbering,
    /// These relations belong to the part being read.
    pub relations: Relations,
    /// This maps the path of each picture that has been read to its id.
    pub pictures: HashMap<String, String>,
    /// These are the labels of the notes whose marks have been met.
    pub cited: BTreeSet<String>,
}

#[derive(Default)]
pub struct Collected<'n> {
    pub paragraph: Paragraph,
    pub text_boxes: Vec<&'n Node>,
    pub is_large: bool,
    pub has_rule: bool,
    pub breaks_page_before: bool,
    pub breaks_page_after: bool,
    /// The next picture takes this description.
    pub description: &'n str,
    /// Each open field has its instruction here.
    pub fields: Vec<String>,
}

impl Formatting {
    /// The first of `sources` with a setting decides. A character style `toggles`: italic within italic is upright.
    pub fn under(mut self, sources: &[&Node], toggles: bool) -> Self {
        let setting = |name: &str| sources.iter().find_map(|source| source.at(&["rPr", name]));
        for (name, value) in
            [("b", &mut self.look.bold), ("i", &mut self.look.italic), ("caps", &mut self.is_in_capitals)]
        {
            *value = setting(name)
                .map_or(*value, |switch| if toggles { *value ^ is_on(switch) } else { is_on(switch) });
        }
        self.look.struck =
            setting("strike").map(is_on).max(setting("dstrike").map(is_on)).unwrap_or(self.look.struck);
        self.is_hidden = setting("vanish").map_or(self.is_hidden, is_on);
        self.is_large = setting("sz")
            .and_then(|size| size.attribute("val")?.parse().ok())
            .map_or(self.is_large, |size: u32| size >= LARGE);
        self
    }
}

pub fn is_on(switch: &Node) -> bool {
    !matches!(switch.attribute("val"), Some("0" | "false" | "off" | "none" | "baseline"))
}

impl Runs<'_, '_> {
    pub fn collect<'n>(
        &mut self,
        node: &'n Node,
        outer: &Formatting,
        into: &mut Collected<'n>,
    ) -> Outcome<()> {
        let mut set = outer.clone();
        match (&*node.name, node.attribute("type").or(node.attribute("fldCharType"))) {
            ("del" | "moveFrom" | "pPr" | "rPr" | "sdtPr" | "rubyPr", _) => return Ok(()),
            ("t", _) => return self.write(&node.words().replace(['\n', '\r'], " "), outer, into),
            ("tab" | "ptab", _) => return self.write(" ", outer, into),
            ("noBreakHyphen", _) => return self.write("\u{2011}", outer, into),
            ("br", Some("page")) if into.paragraph.spans.is_empty() => into.breaks_page_before = true,
            ("br", Some("page")) => {
                return self.write("\n", outer, into).map(|()| into.breaks_page_after = true);
            }
            ("br" | "cr", _) => return self.write("\n", outer, into),
            ("AlternateContent", _) => return self.alternative(node, outer, into),
            ("ruby", _) => {
                node.at(&["rubyBase"]).into_iter().try_for_each(|base| self.collect(base, outer, into))?;
                let reading: String = node
                    .at(&["rt"])
                    .into_iter()
                    .flat_map(|reading| reading.inside("t"))
                    .map(Node::words)
                    .collect();
                let is_hidden = outer.is_hidden || !node.inside("vanish").is_empty();
                return self.write(&format!("（{reading}）"), &Formatting { is_hidden, ..set }, into);
            }
            ("footnoteReference" | "endnoteReference", _) => {
                let label = note_label(&node.name, node.attribute("id"));
                into.paragraph.add(Span::Ready(format!("[^{label}]")), set.is_hidden);
                self.cited.insert(label);
            }
            ("txbxContent", _) if !set.is_hidden => {
                into.text_boxes.push(node);
                return Ok(());
            }
            ("fldChar", Some("begin")) if into.fields.len() < 20 => into.fields.push(String::new()),
            ("fldChar", Some("end")) => drop(into.fields.pop()),
            ("instrText", _) => into
                .fields
                .last_mut()
                .into_iter()
                .filter(|field| field.len() < 4_000)
                .for_each(|field| field.push_str(&node.words())),
            ("fldSimple", _) => {
                set.look.link = node.attribute("instr").and_then(address_in).or(set.look.link)
            }
            ("sym" | "chart" | "relIds" | "OLEObject", _) => {
                let what = node
                    .attribute("char")
                    .or(node.attribute("ProgID"))
                    .unwrap_or(if node.name == "chart" { "chart" } else { "SmartArt" });
                self.bundle.warn(FileProblemKind::PartLeftOut.at(&into.paragraph.place(), what));
            }
            ("r", _) => set = self.formatting_of(node, set, into),
            ("hyperlink", _) => {
                let link = node
                    .attribute("r:id")
                    .and_then(|id| self.relations.get(id))
                    .filter(|link| link.is_external);
                set.look.link = link.map(|link| {
                    link.target.clone()
                        + &node.attribute("anchor").map(|anchor| format!("#{anchor}")).unwrap_or_default()
                });
            }
            ("docPr", _) => into.description = node.attribute("descr").unwrap_or_default(),
            ("blip" | "imagedata", _) => {
                let picture = self.picture(node, std::mem::take(&mut into.description))?;
                picture.into_iter().for_each(|picture| into.paragraph.add(picture, set.is_hidden));
            }
            ("rect", _) => into.has_rule |= node.attribute("hr").is_some(),
            ("oMath", _) => self.bundle.tally(FileProblemKind::Equation, || into.paragraph.place()),
            _ => {}
        }
        node.children.iter().try_for_each(|child| self.collect(child, &set, into))
    }

    fn write(&mut self, text: &str, set: &Formatting, into: &mut Collected) -> Outcome<()> {
        let link = set.look.link.clone().or_else(|| into.fields.iter().find_map(|field| address_in(field)));
        self.bundle.count_link_bytes(link.as_deref())?;
        into.is_large |= set.is_large;
        let text = if set.is_in_capitals { text.to_uppercase() } else { text.to_owned() };
        into.paragraph.add(Span::Text(text, Look { link, ..set.look }), set.is_hidden);
        Ok(())
    }

    /// Reads the `Choice` form, or else the `Fallback`. Word keeps an emoji as plain text only in the fallback.
    fn alternative<'n>(&mut self, node: &'n Node, set: &Formatting, into: &mut Collected<'n>) -> Outcome<()> {
        let chosen =
            node.at(&["Choice"]).filter(|choice| choice.at(&["symEx"]).is_none()).or(node.at(&["Fallback"]));
        chosen.into_iter().try_for_each(|form| self.collect(form, set, into))
    }

    fn formatting_of(&mut self, run: &Node, outer: Formatting, into: &Collected) -> Formatting {
        let styles: Vec<_> = self.styles.chain(run.value(&["rPr", "rStyle"])).collect();
        let set = outer.under(&styles, true).under(&[run], false);
        let is_link = set.look.link.is_some() || !into.fields.is_empty();
        for (name, kind) in [
            ("u", FileProblemKind::Underline),
            ("vertAlign", FileProblemKind::Raised),
            ("highlight", FileProblemKind::Highlight),
        ] {
            let setting = [run].iter().chain(&styles).find_map(|source| source.at(&["rPr", name]));
            if setting.is_some_and(is_on) && run.at(&["t"]).is_some() && !is_link {
                self.bundle.tally(kind, || format!("“{:.40}”", run.words().trim()));
            }
        }
        set
    }

    fn picture(&mut self, source: &Node, description: &str) -> Outcome<Option<Span>> {
        let relation =
            ["embed", "r:id", "link"].iter().find_map(|name| self.relations.get(source.attribute(name)?));
        let Some(path) = relation
            .filter(|relation| !relation.is_external && self.archive.has(&relation.target))
            .map(|relation| &relation.target)
        else {
            self.bundle.warn(
                FileProblemKind::PictureLeftOut.at("", relation.map_or("", |relation| &relation.target)),
            );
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

/// Returns the label that a note and the references to it share.
pub fn note_label(element: &str, id: Option<&str>) -> String {
    let number: String = id.unwrap_or_default().chars().filter(char::is_ascii_digit).take(9).collect();
    format!("{}{number}", if element.starts_with("endnote") { "e" } else { "" })
}

/// Reads a field such as `HYPERLINK "https://example.org"`. A field with a switch first leads within the document.
fn address_in(instruction: &str) -> Option<String> {
    let rest = instruction.trim().strip_prefix("HYPERLINK")?.trim_start();
    let address = rest.strip_prefix('"').map_or(rest.split(' ').next(), |quoted| quoted.split('"').next())?;
    (address.contains(':') && !address.starts_with('\\')).then(|| address.to_owned())
}
