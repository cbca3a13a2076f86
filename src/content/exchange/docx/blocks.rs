//! Paragraphs, lists and tables as Markdown.

use std::collections::HashMap;

use super::runs::{Paragraph, Runs};
use super::spans::{self, Look, Span};
use super::xml::Node;
use crate::content::exchange::{Outcome, plain};
use crate::content::markdown::escaped;
use crate::domain::FlawKind;

const MOST_COLUMNS: usize = 64;

#[derive(Default)]
pub struct Blocks {
    pub markdown: String,
    pub title: String,
    pub has_headings: bool,
    /// Where each paragraph that reads like "Chapter 3" stands, and its words.
    pub chapter_lines: Vec<(std::ops::Range<usize>, String)>,
    /// From paragraphs whose end was deleted.
    carried: Vec<Span>,
    /// The indent of the text of each open level of a list.
    indents: Vec<usize>,
    counts: HashMap<(String, usize), u32>,
    is_in_quote: bool,
}

impl Blocks {
    pub fn add(&mut self, node: &Node, runs: &mut Runs) -> Outcome<()> {
        match &*node.name {
            "p" => self.paragraph(node, runs),
            "tbl" => self.table(node, runs),
            "del" | "moveFrom" | "sectPr" | "sdtPr" | "tcPr" | "Fallback" => Ok(()),
            "altChunk" => {
                runs.bundle.warn(FlawKind::PartLeftOut.at("", "an embedded document"));
                Ok(())
            }
            _ => node.children.iter().try_for_each(|child| self.add(child, runs)),
        }
    }

    pub fn finish(&mut self) {
        let rest = spans::to_markdown(&std::mem::take(&mut self.carried), " ");
        self.push(&rest);
    }

    fn paragraph(&mut self, node: &Node, runs: &mut Runs) -> Outcome<()> {
        let (styles, id) = (runs.styles, node.value(&["pPr", "pStyle"]));
        let style = styles.name(id);
        let setting =
            |path: &[&str]| [node].into_iter().chain(styles.chain(id)).find_map(|source| source.value(path));
        let level = style.strip_prefix("heading").and_then(|level| level.parse::<usize>().ok());
        let level = level
            .or(setting(&["pPr", "outlineLvl"]).and_then(|level| level.parse::<usize>().ok()?.checked_add(1)))
            .filter(|level| (1..=9).contains(level));
        let mut look = Look::default();
        if let Some(own) = styles.chain(id).next().filter(|_| level.is_none() && !style.contains("quote")) {
            runs.restyle(own, &mut look);
        }
        let mut paragraph = Paragraph { spans: std::mem::take(&mut self.carried), ..Paragraph::default() };
        runs.collect(node, &look, &mut paragraph)?;
        if node.at(&["pPr", "rPr", "del"]).or(node.at(&["pPr", "rPr", "moveFrom"])).is_some() {
            self.carried = paragraph.spans;
            return paragraph.text_boxes.into_iter().try_for_each(|inside| self.add(inside, runs));
        }
        let (words, text) = (spans::words(&paragraph.spans), spans::to_markdown(&paragraph.spans, "\\\n"));
        let ready: String = paragraph
            .spans
            .iter()
            .map(|span| if let Span::Ready(ready) = span { ready.as_str() } else { "" })
            .collect();
        match (level, setting(&["pPr", "numPr", "numId"]).filter(|&list| list != "0")) {
            _ if text.is_empty() => {}
            _ if style == "title" && self.title.is_empty() && words.len() <= 200 => {
                self.title = words;
                self.push(&ready);
            }
            (Some(level), _) if !words.is_empty() => {
                self.has_headings = true;
                self.push(&format!("{} {}", "#".repeat(level.min(6)), escaped(&words)));
                self.push(&ready);
            }
            (_, Some(list)) => {
                let level = setting(&["pPr", "numPr", "ilvl"]).unwrap_or("0");
                self.list_item(list, level.parse().unwrap_or(0), styles.first_number(list, level), &text);
            }
            _ if style.contains("quote") => {
                let quoted = format!("> {}", text.replace('\n', "\n> "));
                if self.is_in_quote {
                    self.markdown.extend(["\n>\n", &quoted])
                } else {
                    self.push(&quoted)
                }
                self.is_in_quote = true;
            }
            _ if ready.is_empty() && plain::is_scene_break(&words) => self.push("***"),
            _ => {
                self.push(&text);
                if ready.is_empty() && plain::is_heading(&words) {
                    self.chapter_lines.push((self.markdown.len() - text.len()..self.markdown.len(), words));
                }
            }
        }
        paragraph.text_boxes.into_iter().try_for_each(|inside| self.add(inside, runs))
    }

    fn list_item(&mut self, list: &str, level: usize, first_number: Option<u32>, text: &str) {
        let level = level.min(8);
        for deeper in level + 1..9 {
            self.counts.remove(&(list.to_owned(), deeper));
        }
        let count = self.counts.entry((list.to_owned(), level)).or_default();
        let marker = first_number.map_or("- ".to_owned(), |first| format!("{}. ", first + *count));
        *count += 1;
        // Only a list that begins at 1 may follow a line directly.
        let is_tight =
            !self.indents.is_empty() && (level < self.indents.len() || matches!(&*marker, "- " | "1. "));
        self.markdown.push_str(if is_tight { "\n" } else { "\n\n" });
        self.indents.truncate(level);
        let indent = self.indents.last().copied().unwrap_or(0);
        self.indents.push(indent + marker.len());
        self.markdown.extend([
            " ".repeat(indent),
            marker.clone(),
            text.replace('\n', &format!("\n{}", " ".repeat(indent + marker.len()))),
        ]);
        self.is_in_quote = false;
    }

    /// Markdown has no merged cells and no blocks inside a cell, so each cell becomes one line.
    fn table(&mut self, table: &Node, runs: &mut Runs) -> Outcome<()> {
        let mut rows = Vec::new();
        for row in inside(table, "tr").into_iter().filter(|row| row.at(&["trPr", "del"]).is_none()) {
            let mut cells = Vec::new();
            for cell in inside(row, "tc") {
                let mut lines = Vec::new();
                let mut paragraphs = std::collections::VecDeque::from(inside(cell, "p"));
                while let Some(node) = paragraphs.pop_front() {
                    let mut paragraph = Paragraph::default();
                    runs.collect(node, &Look::default(), &mut paragraph)?;
                    lines.push(spans::to_markdown(&paragraph.spans, " "));
                    paragraphs
                        .extend(paragraph.text_boxes.into_iter().flat_map(|text_box| inside(text_box, "p")));
                }
                cells.push(lines.join(" ").trim().to_owned());
                let span = cell
                    .value(&["tcPr", "gridSpan"])
                    .and_then(|span| span.parse::<usize>().ok())
                    .unwrap_or(1);
                cells.resize(
                    cells.len() + span.saturating_sub(1).min(MOST_COLUMNS.saturating_sub(cells.len())),
                    String::new(),
                );
            }
            rows.push(cells);
        }
        let Some(width) = rows.iter().map(Vec::len).max().filter(|&width| width > 0) else { return Ok(()) };
        rows[0].resize(width, String::new());
        rows.insert(1, vec!["---".to_owned(); width]);
        self.push(
            &rows.iter().map(|cells| format!("| {} |", cells.join(" | "))).collect::<Vec<_>>().join("\n"),
        );
        Ok(())
    }

    fn push(&mut self, block: &str) {
        if !block.is_empty() {
            self.markdown.extend(["\n\n", block]);
            self.indents.clear();
            self.is_in_quote = false;
        }
    }
}

/// The outermost elements of this name, through whatever wraps them.
fn inside<'n>(node: &'n Node, name: &str) -> Vec<&'n Node> {
    node.children
        .iter()
        .flat_map(|child| if child.name == name { vec![child] } else { inside(child, name) })
        .collect()
}
