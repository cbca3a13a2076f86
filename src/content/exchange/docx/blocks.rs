//! What each of Word's paragraphs is for, and its tables.

use super::numbering::Label;
use super::runs::{Collected, Runs, is_on};
use crate::content::exchange::Outcome;
use crate::content::exchange::chapters::Sign;
use crate::content::exchange::compose::{self, Composer, Marker, Paragraph, Role};
use crate::content::exchange::spans::{self, Formatting};
use crate::content::exchange::xml::Node;
use crate::domain::FileProblemKind;

/// The unit is a twentieth of a point.
const LEAST_INDENT: i32 = 400;

pub struct Blocks {
    pub composer: Composer,
    pub title: String,
    /// This text comes from paragraphs whose end was deleted, and joins the next paragraph.
    carried: Paragraph,
}

impl Blocks {
    pub fn writing_to(composer: Composer) -> Self {
        Self { composer, title: String::new(), carried: Paragraph::default() }
    }

    pub fn add(&mut self, node: &Node, runs: &mut Runs) -> Outcome<()> {
        match &*node.name {
            "p" => return self.paragraph(node, runs),
            "tbl" => return self.table(node, runs),
            "del" | "moveFrom" | "sectPr" | "sdtPr" | "tcPr" | "Fallback" => {}
            "altChunk" => runs.bundle.warn(FileProblemKind::PartLeftOut.at("", "an embedded document")),
            _ => return node.children.iter().try_for_each(|child| self.add(child, runs)),
        }
        Ok(())
    }

    pub fn finish(mut self, runs: &mut Runs) -> Composer {
        self.composer.paragraph(self.carried, runs.bundle);
        self.composer
    }

    fn paragraph(&mut self, node: &Node, runs: &mut Runs) -> Outcome<()> {
        let (styles, id) = (runs.styles, node.value(&["pPr", "pStyle"]));
        let style = styles.name(id);
        let setting =
            |path: &[&str]| [node].into_iter().chain(styles.chain(id)).find_map(|source| source.at(path));
        let value = |path: &[&str]| setting(path)?.attribute("val");
        let level = style.strip_prefix("heading").and_then(|level| level.parse::<usize>().ok());
        let level = level
            .or(value(&["pPr", "outlineLvl"]).and_then(|level| level.parse::<usize>().ok()?.checked_add(1)))
            .filter(|level| (1..=9).contains(level));
        let is_quote = style.contains("quot") || ["blocktext", "epigraph", "extract"].contains(&&*style);
        let mut base = Formatting::default().under(&Vec::from_iter(styles.chain(id)), false);
        if level.is_some() || is_quote || style == "title" {
            base = Formatting { is_hidden: base.is_hidden, ..Formatting::default() };
        }
        let mut found = Collected { paragraph: std::mem::take(&mut self.carried), ..Collected::default() };
        runs.collect(node, &base, &mut found)?;
        let mut paragraph = std::mem::take(&mut found.paragraph);
        if node.at(&["pPr", "rPr", "del"]).or(node.at(&["pPr", "rPr", "moveFrom"])).is_some() {
            self.carried = paragraph;
            return found.text_boxes.into_iter().try_for_each(|inside| self.add(inside, runs));
        }
        let words = spans::words(&paragraph.spans);
        if style == "tocheading" || style.strip_prefix("toc").is_some_and(|depth| depth.parse::<u8>().is_ok())
        {
            runs.bundle.tally(FileProblemKind::ContentsLines, || paragraph.place());
            return Ok(());
        }
        let indent = setting(&["pPr", "ind"]).map_or(0, |indent| {
            let side = |names: &[&str]| {
                names.iter().find_map(|name| indent.attribute(name)?.parse::<i32>().ok()).unwrap_or(0)
            };
            side(&["left", "start"]).saturating_sub(side(&["hanging"]))
        });
        paragraph.role = match level {
            Some(level) => Role::Heading(level),
            None if is_quote => Role::Quote,
            None if ["verse", "poe"].iter().any(|name| style.contains(name)) => Role::Verse,
            None if indent >= LEAST_INDENT && value(&["pPr", "jc"]) != Some("center") => Role::Indented,
            None => Role::Body,
        };
        paragraph.stands_out = found.is_large || value(&["pPr", "jc"]) == Some("center");
        let is_hidden = words.is_empty() && (!paragraph.hidden.is_empty() || base.is_hidden);
        if let Some(list) = value(&["pPr", "numPr", "numId"]).filter(|&list| list != "0" && !is_hidden) {
            let depth = value(&["pPr", "numPr", "ilvl"]).and_then(|depth| depth.parse().ok()).unwrap_or(0);
            match (runs.numbering.next(list, depth), level) {
                (Label::Bullet, Some(_)) => {}
                (Label::Number(number), Some(_)) => paragraph.begin_with(&format!("{number}.")),
                (Label::Bullet, None) => paragraph.role = Role::Item { level: depth, marker: Marker::Bullet },
                (Label::Number(number), None) => {
                    paragraph.role = Role::Item { level: depth, marker: Marker::Number(number) }
                }
                (Label::Text(label), _) => {
                    paragraph.begin_with(&label);
                    paragraph.role = level.map_or(Role::labelled(depth), Role::Heading);
                }
            }
        }
        if style == "title" && self.title.is_empty() && (1..=200).contains(&words.len()) {
            self.title = words;
            paragraph.spans.retain(|span| matches!(span, spans::Span::Ready(_)));
        }
        // A border only above or only below is a scene break. Borders on both sides are a box.
        let has_border = |side| {
            level.is_none()
                && node.value(&["pPr", "pBdr", side]).is_some_and(|line| !matches!(line, "nil" | "none"))
        };
        if has_border("top") && !has_border("bottom") {
            self.composer.scene_break();
        }
        if found.breaks_page_before || setting(&["pPr", "pageBreakBefore"]).is_some_and(is_on) {
            self.composer.sign(Sign::NewPage);
        }
        self.composer.paragraph(paragraph, runs.bundle);
        if found.has_rule || (has_border("bottom") && !has_border("top")) {
            self.composer.scene_break();
        }
        if found.breaks_page_after
            || node
                .at(&["pPr", "sectPr"])
                .is_some_and(|section| section.value(&["type"]) != Some("continuous"))
        {
            self.composer.sign(Sign::NewPage);
        }
        found.text_boxes.into_iter().try_for_each(|inside| self.add(inside, runs))
    }

    fn table(&mut self, table: &Node, runs: &mut Runs) -> Outcome<()> {
        let mut rows = Vec::new();
        for row in table.inside("tr").into_iter().filter(|row| row.at(&["trPr", "del"]).is_none()) {
            let mut cells = Vec::new();
            for cell in row.inside("tc") {
                let (mut nodes, mut paragraphs) =
                    (std::collections::VecDeque::from(cell.inside("p")), Vec::new());
                while let Some(node) = nodes.pop_front() {
                    let mut found = Collected::default();
                    let is_hidden = Formatting::default()
                        .under(&Vec::from_iter(runs.styles.chain(node.value(&["pPr", "pStyle"]))), false)
                        .is_hidden;
                    runs.collect(node, &Formatting { is_hidden, ..Formatting::default() }, &mut found)?;
                    paragraphs.push(found.paragraph);
                    nodes.extend(found.text_boxes.into_iter().flat_map(|text_box| text_box.inside("p")));
                }
                let text = self.composer.cell(&paragraphs, runs.bundle);
                compose::add_cell(&mut cells, text, cell.value(&["tcPr", "gridSpan"]), runs.bundle);
            }
            rows.push(cells);
        }
        self.composer.table(rows);
        Ok(())
    }
}
