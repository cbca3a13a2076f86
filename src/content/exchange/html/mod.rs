//! HTML as Markdown: an e-book's pages, and the HTML that writers put in their notes.

mod css;
mod tree;

use std::collections::HashMap;

pub use css::Classes;
pub use tree::parse;

use super::archive::{joined, unescaped};
use super::chapters::Sign;
use super::compose::{self, Composer, Marker, Paragraph, Role};
use super::spans::{self, Look, Span};
use super::xml::{Node, TEXT};
use super::{Bundle, Outcome};
use crate::domain::FileProblemKind;

const BLOCKS: &str = "p div section article aside header footer main blockquote figure figcaption h1 h2 h3 h4 h5 h6 hgroup ul ol li \
    dl dt dd pre center address details summary caption body nav tr";

/// A book holds what its pages share. Its notes and contents entries are keyed by `path#id`.
#[derive(Default)]
pub struct Book {
    pub classes: Classes,
    /// The values are the footnotes' labels.
    pub notes: HashMap<String, String>,
    pub listed: HashMap<String, Vec<Sign>>,
}

pub struct Page<'a> {
    /// The path is empty for HTML inside Markdown, whose addresses are looked up with the Markdown's own.
    path: &'a str,
    book: &'a Book,
    composer: &'a mut Composer,
    bundle: &'a mut Bundle,
    paragraph: Paragraph,
    /// This marker belongs to the list item whose first paragraph is still to come.
    marker: Option<Marker>,
}

/// A node inherits this from the elements around it.
#[derive(Clone, Default)]
struct Around {
    look: Look,
    role: Role,
    lists: usize,
    is_hidden: bool,
    is_centred: bool,
    is_preformatted: bool,
    is_in_cell: bool,
}

pub fn to_markdown(html: &str, place: &str, bundle: &mut Bundle) -> Outcome<String> {
    let mut composer = Composer::default();
    Page::write("", &parse(place, html)?, &Book::default(), &mut composer, bundle)?;
    Ok(composer.finish().text)
}

/// Resolves an address in the page at `path` to the form `path#id`.
pub fn place_at(path: &str, address: &str) -> String {
    let (file, id) = address.split_once('#').unwrap_or((address, ""));
    let folder = path.rsplit_once('/').map_or("", |(folder, _)| folder);
    format!("{}#{id}", if file.is_empty() { path.to_owned() } else { joined(folder, &unescaped(file)) })
}

/// An element's type is its `epub:type` or its `role`.
pub fn is_of_type(node: &Node, kinds: &[&str]) -> bool {
    let given =
        ["type", "role"].into_iter().filter_map(|name| node.attribute(name)).flat_map(str::split_whitespace);
    given.filter_map(|kind| kind.rsplit([':', '-']).next()).any(|kind| kinds.contains(&kind))
}

impl<'a> Page<'a> {
    pub fn write(
        path: &'a str,
        root: &Node,
        book: &'a Book,
        composer: &'a mut Composer,
        bundle: &'a mut Bundle,
    ) -> Outcome<()> {
        let mut page = Self { path, book, composer, bundle, paragraph: Paragraph::default(), marker: None };
        page.list("");
        page.add(root, &Around::default())?;
        page.end_paragraph(&Around::default());
        Ok(())
    }

    fn list(&mut self, id: &str) {
        self.book
            .listed
            .get(&format!("{}#{id}", self.path))
            .into_iter()
            .flatten()
            .for_each(|sign| self.composer.sign(sign.clone()));
    }

    fn add(&mut self, node: &Node, outer: &Around) -> Outcome<()> {
        if node.name == TEXT {
            return self.text(
                &if outer.is_preformatted { node.text.clone() } else { spans::collapsed(&node.text) },
                outer,
            );
        }
        let is_block =
            BLOCKS.split(' ').any(|name| name == node.name) || matches!(&*node.name, "hr" | "table");
        let is_line = !is_block && self.book.classes.setting(node, "display") == Some("block");
        if is_block {
            self.end_paragraph(outer);
        }
        let around = self.around(node, outer);
        if let Some(id) = node.attribute("id").or(node.attribute("name")).filter(|id| !id.is_empty()) {
            if let Some(label) = self.book.notes.get(&format!("{}#{id}", self.path)) {
                return self.note(label, node);
            }
            self.list(id);
        }
        match &*node.name {
            "head" | "style" | "rp" | "title" | "desc" => {}
            _ if is_of_type(node, &["pagebreak", "backlink", "landmarks"]) && node.words().len() < 400 => {}
            "script" | "iframe" | "audio" | "video" | "object" | "canvas" => {
                self.bundle.warn(
                    FileProblemKind::PartLeftOut.at(
                        self.path,
                        format!("<{}> {}", node.name, node.attribute("src").unwrap_or_default()),
                    ),
                );
            }
            "br" => self.text("\n", outer)?,
            "hr" if !outer.is_in_cell => self.composer.scene_break(),
            "rt" => self.text(&format!("（{}）", node.words().trim()), &around)?,
            "img" | "image" => {
                let address = node.attribute("src").or(node.attribute("href")).unwrap_or_default();
                let address = if self.path.is_empty() || address.contains(':') {
                    address.to_owned()
                } else {
                    place_at(self.path, address).trim_end_matches('#').replace('%', "%25")
                };
                self.paragraph.add(
                    Span::picture(node.attribute("alt").unwrap_or_default(), &address),
                    around.is_hidden,
                );
            }
            "a" if let Some(label) = node
                .attribute("href")
                .and_then(|address| self.book.notes.get(&place_at(self.path, address))) =>
            {
                self.paragraph.add(Span::Ready(format!("[^{label}]")), around.is_hidden);
            }
            "table" if !outer.is_in_cell => self.table(node, &around)?,
            "ol" | "ul" => self.items(node, &around)?,
            "p" if node
                .children
                .iter()
                .all(|child| child.name == "br" || (child.name == TEXT && child.text.trim().is_empty())) =>
            {
                self.composer.empty_line()
            }
            name => {
                let quotes = if name == "q" {
                    ["“", "”"]
                } else if is_line {
                    ["\n"; 2]
                } else if matches!(name, "td" | "th") {
                    [" "; 2]
                } else {
                    [""; 2]
                };
                self.text(quotes[0], &around)?;
                node.children.iter().try_for_each(|child| self.add(child, &around))?;
                self.text(quotes[1], &around)?;
            }
        }
        if is_block {
            self.end_paragraph(&around);
        }
        Ok(())
    }

    fn around(&mut self, node: &Node, outer: &Around) -> Around {
        let mut around = outer.clone();
        let mut lose = |kind| self.bundle.tally(kind, || format!("“{:.40}”", node.words().trim()));
        match &*node.name {
            "i" | "em" | "cite" | "dfn" => around.look.italic ^= true,
            "b" | "strong" | "dt" | "summary" => around.look.bold = true,
            "s" | "del" | "strike" => around.look.struck = true,
            "a" => {
                around.look.link = node
                    .attribute("href")
                    .filter(|address| self.path.is_empty() || address.contains(':'))
                    .map(str::to_owned)
            }
            "blockquote" if around.lists == 0 => around.role = Role::Quote,
            "pre" => around.is_preformatted = true,
            "center" => around.is_centred = true,
            "u" => lose(FileProblemKind::Underline),
            "sup" | "sub" if node.inside("a").is_empty() => lose(FileProblemKind::Raised),
            "mark" => lose(FileProblemKind::Highlight),
            "math" => lose(FileProblemKind::Equation),
            name => {
                around.role = name
                    .strip_prefix('h')
                    .and_then(|level| level.parse().ok())
                    .map_or(around.role, Role::Heading)
            }
        }
        let setting = |property| self.book.classes.setting(node, property);
        around.look.italic =
            setting("font-style").map_or(around.look.italic, |style| style == "italic" || style == "oblique");
        around.look.bold = setting("font-weight").map_or(around.look.bold, |weight| {
            weight == "bold" || weight.parse::<u32>().is_ok_and(|weight| weight >= 600)
        });
        around.is_centred = setting("text-align").map_or(around.is_centred, |side| side == "center");
        around.is_hidden |= setting("display") == Some("none") || node.attribute("hidden").is_some();
        around
    }

    fn text(&mut self, text: &str, around: &Around) -> Outcome<()> {
        if !text.is_empty() {
            self.bundle.count_link_bytes(around.look.link.as_deref())?;
            self.paragraph.add(Span::Text(text.to_owned(), around.look.clone()), around.is_hidden);
        }
        Ok(())
    }

    fn end_paragraph(&mut self, around: &Around) {
        if around.is_in_cell {
            return self.paragraph.add(Span::Text(" ".to_owned(), Look::default()), false);
        }
        let mut paragraph = std::mem::take(&mut self.paragraph);
        let is_blank = |spans: &[Span]| {
            spans.iter().all(|span| matches!(span, Span::Text(text, _) if text.trim().is_empty()))
        };
        if !is_blank(&paragraph.spans) || !is_blank(&paragraph.hidden) {
            (paragraph.role, paragraph.stands_out) = (around.role, around.is_centred);
            if around.lists > 0 && !matches!(around.role, Role::Heading(_)) {
                paragraph.role = Role::Item {
                    level: around.lists - 1,
                    marker: self.marker.take().unwrap_or(Marker::Continued),
                };
            }
            self.composer.paragraph(paragraph, self.bundle);
        }
    }

    fn items(&mut self, list: &Node, around: &Around) -> Outcome<()> {
        let around = Around { lists: around.lists + 1, ..around.clone() };
        let mut number =
            list.attribute("start").and_then(|start| start.parse::<u16>().ok()).map_or(1, u32::from);
        for child in &list.children {
            if child.name == "li" {
                self.marker = Some(if list.name == "ol" { Marker::Number(number) } else { Marker::Bullet });
                number += 1;
            }
            self.add(child, &around)?;
        }
        Ok(())
    }

    fn table(&mut self, table: &Node, around: &Around) -> Outcome<()> {
        table.at(&["caption"]).into_iter().try_for_each(|caption| self.add(caption, around))?;
        let mut rows = Vec::new();
        for row in table.inside("tr") {
            let mut cells = Vec::new();
            let around = Around { is_in_cell: true, ..self.around(row, around) };
            for cell in row.children.iter().filter(|cell| cell.name != TEXT) {
                self.add(cell, &around)?;
                let text = self.composer.cell(&[std::mem::take(&mut self.paragraph)], self.bundle);
                compose::add_cell(&mut cells, text, cell.attribute("colspan"), self.bundle);
            }
            rows.push(cells);
        }
        self.composer.table(rows);
        Ok(())
    }

    fn note(&mut self, label: &str, note: &Node) -> Outcome<()> {
        let mut composer = Composer::for_note();
        let mut page = Page {
            path: self.path,
            book: self.book,
            composer: &mut composer,
            bundle: self.bundle,
            paragraph: Paragraph::default(),
            marker: None,
        };
        note.children.iter().try_for_each(|child| page.add(child, &Around::default()))?;
        page.end_paragraph(&Around::default());
        self.composer.note(label, composer);
        Ok(())
    }
}
