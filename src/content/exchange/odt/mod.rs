//! OpenDocument text, as LibreOffice writes it, with tracked changes as accepted.

mod runs;
mod styles;

use std::collections::HashMap;

use styles::{Styles, points};

use super::archive::Archive;
use super::chapters::{self, Sign};
use super::compose::{self, Composer, Marker, Paragraph, Role};
use super::spans::{self, Formatting, Span};
use super::xml::{self, Node};
use super::{Bundle, Outcome, Work, pictures};
use crate::domain::{FileProblemKind, ItemType};

pub const MEDIA_TYPE: &str = "application/vnd.oasis.opendocument.text";
const MOST_STYLES: usize = 100_000;

struct Reader<'a> {
    bundle: &'a mut Bundle,
    styles: Styles,
    composer: Composer,
    title: String,
    notes: usize,
    /// This holds the last number used at each level of each list style.
    counts: HashMap<String, [Option<u32>; 10]>,
}

/// A block inherits this from the elements around it.
#[derive(Clone, Copy, Default)]
struct Around<'n> {
    /// This is the name of the list's style, and the list's depth.
    list: Option<(&'n str, usize)>,
    /// The block opens this list item.
    item: Option<&'n Node>,
    is_hidden: bool,
}

pub fn read(name: &str, archive: &mut Archive, bundle: &mut Bundle) -> Outcome<()> {
    if archive.has("META-INF/manifest.xml")
        && archive.text("META-INF/manifest.xml", bundle)?.contains("encryption-data")
    {
        return Err(FileProblemKind::Encrypted.at("", ""));
    }
    let mut reader = Reader {
        bundle,
        styles: Styles::default(),
        composer: Composer::default(),
        title: String::new(),
        notes: 0,
        counts: HashMap::new(),
    };
    for part in ["styles.xml", "content.xml"] {
        if part == "styles.xml" && !archive.has(part) {
            continue;
        }
        let text = archive.text(part, reader.bundle)?;
        xml::each(part, &text, &["styles", "automatic-styles", "body", "text"], |node| {
            match reader.styles.take(node) {
                None if reader.styles.count() > MOST_STYLES => {
                    Err(FileProblemKind::TooManyParts.at(part, MOST_STYLES))
                }
                Some(margins) if margins.name == "master-styles" => {
                    let lines = margins
                        .inside("p")
                        .into_iter()
                        .map(Node::words)
                        .filter(|words| words.contains(char::is_alphabetic));
                    lines.for_each(|words| {
                        reader.bundle.warn(FileProblemKind::PartLeftOut.at("header", words.trim()))
                    });
                    Ok(())
                }
                Some(block) if part == "content.xml" => reader.add(&block, Around::default()),
                _ => Ok(()),
            }
        })?;
    }
    let (work, mut manuscript) = (Work::new(ItemType::Story, &reader.title), reader.composer.finish());
    bundle.count_marks(&manuscript.text)?;
    pictures::take_from(archive, &mut manuscript, bundle)?;
    chapters::add_story(work, name, &manuscript, bundle)
}

impl Reader<'_> {
    fn add<'n>(&mut self, node: &'n Node, mut around: Around<'n>) -> Outcome<()> {
        match &*node.name {
            "p" | "h" => return self.paragraph(node, around),
            "table" => return self.table(node, around),
            "frame" => return self.paragraph_of(node, std::slice::from_ref(node), around),
            "tracked-changes" | "forms" | "scripts" => return Ok(()),
            "table-of-content" => {
                node.inside("p").iter().for_each(|line| {
                    self.bundle
                        .tally(FileProblemKind::ContentsLines, || format!("“{:.40}”", line.words().trim()))
                });
                return Ok(());
            }
            "section" => {
                around.is_hidden = self
                    .formatting_of(node, Formatting { is_hidden: around.is_hidden, ..Formatting::default() })
                    .is_hidden
            }
            "list" => {
                let style =
                    node.attribute("style-name").or(around.list.map(|(style, _)| style)).unwrap_or("?");
                if around.list.is_none()
                    && node.attribute("continue-numbering") != Some("true")
                    && node.attribute("continue-list").is_none()
                {
                    self.counts.remove(style);
                }
                around.list = Some((style, around.list.map_or(0, |(_, depth)| (depth + 1).min(9))));
            }
            "list-item" => around.item = Some(node),
            _ => {}
        }
        for child in &node.children {
            self.add(child, around)?;
            around.item = around.item.filter(|_| !matches!(&*child.name, "p" | "h"));
        }
        Ok(())
    }

    fn paragraph(&mut self, node: &Node, around: Around) -> Outcome<()> {
        self.paragraph_of(node, &node.children, around)
    }

    fn paragraph_of(&mut self, node: &Node, content: &[Node], around: Around) -> Outcome<()> {
        let styles = &self.styles;
        let level = node
            .attribute("outline-level")
            .or(styles.setting(node, "default-outline-level"))
            .and_then(|level| level.parse::<usize>().ok());
        let is_centred = styles.setting(node, "text-align") == Some("center");
        let indent =
            ["margin-left", "text-indent"].map(|name| styles.setting(node, name).map_or(0.0, points));
        let role = match level.or((node.name == "h").then_some(1)) {
            Some(level) => Role::Heading(level.clamp(1, 10)),
            None if styles.is_named(node, |name| name.contains("quot") || name == "block_20_text") => {
                Role::Quote
            }
            None if styles.is_named(node, |name| name.contains("verse") || name.starts_with("poe")) => {
                Role::Verse
            }
            None if indent[0] + indent[1].min(0.0) >= 20.0
                && !is_centred
                && !styles.is_named(node, |name| name.ends_with("note")) =>
            {
                Role::Indented
            }
            None => Role::Body,
        };
        let is_title = styles.is_named(node, |name| name == "title");
        let has_line = |side| styles.setting(node, side).is_some_and(|line| line != "none");
        let ends_scene =
            role == Role::Body && !is_title && has_line("border-bottom") && !has_line("border-top");
        let breaks = ["break-before", "break-after"].map(|side| styles.setting(node, side) == Some("page"));
        let mut set = self.formatting_of(
            node,
            Formatting {
                is_hidden: around.is_hidden || node.at(&["hidden-paragraph"]).is_some(),
                ..Formatting::default()
            },
        );
        if is_title || matches!(role, Role::Heading(_) | Role::Quote) {
            set = Formatting { is_hidden: set.is_hidden, ..Formatting::default() };
        }
        let (mut paragraph, mut boxes) =
            (Paragraph { role, stands_out: is_centred, ..Paragraph::default() }, Vec::new());
        content.iter().try_for_each(|child| self.collect(child, &set, &mut paragraph, &mut boxes))?;
        let words = spans::words(&paragraph.spans);
        if is_title && self.title.is_empty() && (1..=200).contains(&words.len()) {
            self.title = words;
            paragraph.spans.retain(|span| matches!(span, Span::Ready(_)));
        } else if !set.is_hidden && node.attribute("is-list-header") != Some("true") {
            self.number(&mut paragraph, around);
        }
        if breaks[0] {
            self.composer.sign(Sign::NewPage);
        }
        self.composer.paragraph(paragraph, self.bundle);
        if ends_scene {
            self.composer.scene_break();
        }
        if breaks[1] {
            self.composer.sign(Sign::NewPage);
        }
        boxes.into_iter().try_for_each(|inside| self.add(inside, Around::default()))
    }

    fn number(&mut self, paragraph: &mut Paragraph, around: Around) {
        let is_heading = matches!(paragraph.role, Role::Heading(_));
        let (list, depth) = match (around.list, paragraph.role) {
            (Some((_, level)), _) if around.item.is_none() && !is_heading => {
                return paragraph.role = Role::Item { level, marker: Marker::Continued };
            }
            (Some(list), _) => list,
            (None, Role::Heading(level)) => ("", level - 1),
            _ => return,
        };
        let level = self.styles.list_level(list, depth);
        let setting = |name| level.and_then(|level| level.attribute(name));
        let start = |value: Option<&str>| value?.parse::<u32>().ok().filter(|&start| start < 100_000);
        let counts = self.counts.entry(list.to_owned()).or_default();
        let number = start(around.item.and_then(|item| item.attribute("start-value")))
            .or(counts[depth].map(|last| last + 1))
            .or(start(setting("start-value")))
            .unwrap_or(1);
        counts[depth] = Some(number);
        counts[depth + 1..].fill(None);
        let [prefix, suffix] = ["num-prefix", "num-suffix"].map(|name| setting(name).unwrap_or_default());
        let label =
            match (setting("num-format").and_then(|format| format.chars().next()), setting("bullet-char")) {
                (Some('1'), _) if prefix.is_empty() && !is_heading => {
                    return paragraph.role = Role::Item { level: depth, marker: Marker::Number(number) };
                }
                (Some(like), _) => format!("{prefix:.60}{}{suffix:.60}", compose::numeral(number, like)),
                _ if is_heading => return,
                (_, Some(dash @ ("—" | "–" | "―" | "-"))) => dash.to_owned(),
                _ => return paragraph.role = Role::Item { level: depth, marker: Marker::Bullet },
            };
        paragraph.begin_with(&label);
        paragraph.role = if is_heading { paragraph.role } else { Role::labelled(depth) };
    }

    fn table(&mut self, table: &Node, around: Around) -> Outcome<()> {
        let mut rows = Vec::new();
        for row in table.inside("table-row") {
            let mut cells = Vec::new();
            for cell in row.children.iter().filter(|cell| cell.name.ends_with("table-cell")) {
                let (mut nodes, mut paragraphs) = (std::collections::VecDeque::from([cell]), Vec::new());
                while let Some(node) = nodes.pop_front() {
                    let (mut paragraph, mut boxes) = (Paragraph::default(), Vec::new());
                    if matches!(&*node.name, "p" | "h") {
                        let is_hidden = self
                            .formatting_of(
                                node,
                                Formatting { is_hidden: around.is_hidden, ..Formatting::default() },
                            )
                            .is_hidden;
                        self.collect(
                            node,
                            &Formatting { is_hidden, ..Formatting::default() },
                            &mut paragraph,
                            &mut boxes,
                        )?;
                        paragraphs.push(paragraph);
                        nodes.extend(boxes);
                    } else {
                        node.children.iter().rev().for_each(|child| nodes.push_front(child));
                    }
                }
                if cell.attribute("number-columns-spanned").is_some() {
                    self.bundle
                        .tally(FileProblemKind::MergedCells, || format!("“{:.40}”", cell.words().trim()));
                }
                cells.push(self.composer.cell(&paragraphs, self.bundle));
            }
            rows.push(cells);
        }
        if rows.iter().flatten().any(|cell| !cell.is_empty()) {
            self.composer.table(rows);
        }
        Ok(())
    }
}
