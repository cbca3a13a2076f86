//! A document's paragraphs as Markdown. Each reader of a format that is not Markdown writes through this.

use super::chapters::{Manuscript, Sign};
use super::spans::{self, Look, Span};
use super::{Bundle, comments, lines};
use crate::content::markdown::escaped;
use crate::domain::FileProblemKind;

pub const MOST_COLUMNS: usize = 64;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Role {
    #[default]
    Body,
    /// An indented paragraph is a quote, unless most of the document is indented too.
    Indented,
    Quote,
    /// The paragraph is one line of verse.
    Verse,
    Heading(usize),
    Item {
        level: usize,
        marker: Marker,
    },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Marker {
    Bullet,
    Number(u32),
    /// The paragraph continues the same item.
    Continued,
}

#[derive(Default)]
pub struct Paragraph {
    pub spans: Vec<Span>,
    /// The document does not show these spans.
    pub hidden: Vec<Span>,
    pub role: Role,
    pub stands_out: bool,
}

impl Role {
    /// Returns the role of an item that carries its own label and is `depth` lists deep.
    pub fn labelled(depth: usize) -> Self {
        depth.checked_sub(1).map_or(Self::Body, |level| Self::Item { level, marker: Marker::Continued })
    }
}

impl Paragraph {
    pub fn add(&mut self, span: Span, is_hidden: bool) {
        let spans = if is_hidden { &mut self.hidden } else { &mut self.spans };
        match (spans.last_mut(), span) {
            (Some(Span::Text(before, same)), Span::Text(text, look)) if *same == look => {
                before.push_str(&text)
            }
            (_, span) => spans.push(span),
        }
    }

    /// Prepends a list's number or dash that Markdown's lists cannot show.
    pub fn begin_with(&mut self, label: &str) {
        self.spans.insert(0, Span::Text(format!("{} ", label.trim()), Look::default()));
    }

    /// Quotes the paragraph's first words, so that a warning can say where it is.
    pub fn place(&self) -> String {
        let texts = self
            .spans
            .iter()
            .take(20)
            .filter_map(|span| if let Span::Text(text, _) = span { Some(text.chars()) } else { None });
        let words: String = texts.flatten().take(40).collect();
        if words.trim().is_empty() { String::new() } else { format!("“{}…”", words.trim()) }
    }
}

struct Piece {
    text: String,
    /// The role is `None` for a table, a scene break or a secret.
    role: Option<Role>,
    empty_lines_before: usize,
    signs: Vec<Sign>,
}

#[derive(Default)]
pub struct Composer {
    pieces: Vec<Piece>,
    empty_lines: usize,
    signs: Vec<Sign>,
    /// Secrets wait here for the end of a list or a quote.
    secrets: Vec<String>,
    notes: String,
    /// A footnote cannot hold a secret, so its secrets are handed to the document.
    is_note: bool,
}

const SCENE_BREAK: &str = "***";

impl Composer {
    pub fn for_note() -> Self {
        Self { is_note: true, ..Self::default() }
    }

    /// The sign goes to the next paragraph that is not empty.
    pub fn sign(&mut self, sign: Sign) {
        self.signs.push(sign);
    }

    pub fn empty_line(&mut self) {
        self.empty_lines += 1;
    }

    pub fn scene_break(&mut self) {
        if self.pieces.last().is_none_or(|last| last.text != SCENE_BREAK) {
            let signs = std::mem::take(&mut self.signs);
            self.push(SCENE_BREAK.to_owned(), None);
            self.signs = signs;
        }
    }

    pub fn paragraph(&mut self, paragraph: Paragraph, bundle: &mut Bundle) {
        let words = spans::words(&paragraph.spans);
        let ready: String = paragraph
            .spans
            .iter()
            .map(|span| if let Span::Ready(ready) = span { ready.as_str() } else { "" })
            .collect();
        match paragraph.role {
            _ if words.is_empty() && ready.is_empty() => {
                self.empty_lines += usize::from(paragraph.hidden.is_empty())
            }
            _ if ready.is_empty() && lines::is_scene_break(&words) => self.scene_break(),
            Role::Heading(level) if !words.is_empty() => {
                self.push(
                    format!("{} {}", "#".repeat(level.clamp(1, 6)), escaped(&words)),
                    Some(paragraph.role),
                );
                self.push(ready, Some(Role::Body));
            }
            role => {
                self.signs.extend(paragraph.stands_out.then_some(Sign::StandsOut));
                self.push(spans::to_markdown(&paragraph.spans, "\\\n"), Some(role));
            }
        }
        self.hide(&paragraph, bundle);
    }

    /// Markdown has no blocks inside a cell, so a cell is one line.
    pub fn cell(&mut self, paragraphs: &[Paragraph], bundle: &mut Bundle) -> String {
        paragraphs.iter().for_each(|paragraph| self.hide(paragraph, bundle));
        paragraphs
            .iter()
            .map(|paragraph| spans::to_markdown(&paragraph.spans, " "))
            .collect::<Vec<_>>()
            .join(" ")
            .trim()
            .to_owned()
    }

    pub fn table(&mut self, mut rows: Vec<Vec<String>>) {
        let Some(width) = rows.iter().map(Vec::len).max().filter(|&width| width > 0) else { return };
        rows[0].resize(width, String::new());
        rows.insert(1, vec!["---".to_owned(); width]);
        self.push(
            rows.iter().map(|cells| format!("| {} |", cells.join(" | "))).collect::<Vec<_>>().join("\n"),
            None,
        );
    }

    pub fn note(&mut self, label: &str, mut note: Self) {
        self.secrets.append(&mut note.secrets);
        let text = note.finish().text;
        self.notes.push_str(&format!(
            "\n\n[^{label}]: {}",
            text.trim().replace('\n', "\n    ").replace("\n    \n", "\n\n")
        ));
    }

    fn hide(&mut self, paragraph: &Paragraph, bundle: &mut Bundle) {
        let secret = spans::to_markdown(&paragraph.hidden, "\\\n");
        if !secret.is_empty() {
            bundle.tally(FileProblemKind::MadeSecret, || paragraph.place());
            self.secrets.push(secret);
        }
    }

    fn push(&mut self, text: String, role: Option<Role>) {
        if text.is_empty() {
            return;
        }
        if !matches!(role, Some(Role::Item { .. } | Role::Quote | Role::Verse)) {
            self.release_secrets();
        }
        self.pieces.push(Piece {
            text,
            role,
            empty_lines_before: std::mem::take(&mut self.empty_lines),
            signs: std::mem::take(&mut self.signs),
        });
    }

    fn release_secrets(&mut self) {
        if !self.secrets.is_empty() && !self.is_note {
            let text = comments::as_secret(&std::mem::take(&mut self.secrets).join("\n\n"));
            self.pieces.push(Piece { text, role: None, empty_lines_before: 0, signs: Vec::new() });
        }
    }

    pub fn finish(mut self) -> Manuscript {
        self.release_secrets();
        let count = |role| self.pieces.iter().filter(|piece| piece.role == Some(role)).count();
        let indented = if count(Role::Indented) <= count(Role::Body) { Role::Quote } else { Role::Body };
        self.pieces
            .iter_mut()
            .filter(|piece| piece.role == Some(Role::Indented))
            .for_each(|piece| piece.role = Some(indented));
        let usual_gap = self.usual_gap();
        let (mut manuscript, mut indents, mut last) = (Manuscript::default(), Vec::new(), None::<Piece>);
        for piece in self.pieces {
            let (text, before) = (&mut manuscript.text, last.as_ref().and_then(|last| last.role));
            let is_set_apart = usual_gap.is_some_and(|usual| piece.empty_lines_before > usual);
            if is_set_apart
                && last.as_ref().is_some_and(is_prose)
                && is_prose(&piece)
                && !piece.signs.contains(&Sign::NewPage)
            {
                text.extend(["\n\n", SCENE_BREAK]);
            }
            if !matches!(before, Some(Role::Item { .. })) {
                indents.clear();
            }
            let (joint, block) = match piece.role {
                Some(Role::Item { level, marker }) => list_item(&mut indents, level, marker, &piece.text),
                Some(Role::Quote) => (
                    if before == piece.role { "\n>\n" } else { "\n\n" },
                    format!("> {}", piece.text.replace('\n', "\n> ")),
                ),
                Some(Role::Verse) if before == piece.role && piece.empty_lines_before == 0 => {
                    ("\\\n", piece.text.clone())
                }
                _ => ("\n\n", piece.text.clone()),
            };
            text.push_str(if text.is_empty() { "" } else { joint });
            let has_space_above =
                is_set_apart && piece.empty_lines_before > 2 && !lines::ends_clause(&piece.text);
            manuscript.signs.extend(
                piece
                    .signs
                    .iter()
                    .cloned()
                    .chain(has_space_above.then_some(Sign::StandsOut))
                    .map(|sign| (text.len(), sign)),
            );
            text.push_str(&block);
            last = Some(piece);
        }
        manuscript.text.push_str(&self.notes);
        manuscript
    }

    /// Returns how many empty lines part most paragraphs. A wider gap means a new scene, unless wider gaps are common.
    fn usual_gap(&self) -> Option<usize> {
        let mut gaps: Vec<_> = self
            .pieces
            .windows(2)
            .filter(|pair| pair.iter().all(is_prose))
            .map(|pair| pair[1].empty_lines_before)
            .collect();
        gaps.sort_unstable();
        let usual = *gaps.get(gaps.len().saturating_sub(1) / 2)?;
        (gaps.iter().filter(|&&gap| gap > usual).count() * 3 <= gaps.len()).then_some(usual)
    }
}

fn is_prose(piece: &Piece) -> bool {
    piece.role == Some(Role::Body)
        && lines::ends_sentence(&piece.text)
        && piece.text.contains(|letter: char| letter.is_alphabetic() && !letter.is_uppercase())
        && !piece.text.contains('\n')
        && !super::chapters::numbering::is_heading(&piece.text)
}

/// `indents` holds the indent of the text at each open level.
fn list_item(indents: &mut Vec<usize>, level: usize, marker: Marker, text: &str) -> (&'static str, String) {
    let level = level.min(8);
    let marker = match marker {
        Marker::Bullet => "- ".to_owned(),
        Marker::Number(number) => format!("{number}. "),
        Marker::Continued => {
            indents.truncate(level + 1);
            let indent = " ".repeat(indents.last().copied().unwrap_or(0));
            return ("\n\n", format!("{indent}{}", text.replace('\n', &format!("\n{indent}"))));
        }
    };
    // Only a list that begins at 1 may follow a line directly.
    let is_tight = !indents.is_empty() && (level < indents.len() || matches!(&*marker, "- " | "1. "));
    indents.truncate(level);
    let indent = indents.last().copied().unwrap_or(0);
    indents.push(indent + marker.len());
    let text = text.replace('\n', &format!("\n{}", " ".repeat(indent + marker.len())));
    (if is_tight { "\n" } else { "\n\n" }, format!("{}{marker}{text}", " ".repeat(indent)))
}

/// A cell that spans columns is followed by empty ones.
pub fn add_cell(row: &mut Vec<String>, text: String, span: Option<&str>, bundle: &mut Bundle) {
    let more = span.and_then(|span| span.parse::<usize>().ok()).unwrap_or(1).saturating_sub(1);
    if more > 0 {
        bundle.tally(FileProblemKind::MergedCells, || format!("“{text:.40}”"));
    }
    row.push(text);
    row.resize(row.len() + more.min(MOST_COLUMNS.saturating_sub(row.len())), String::new());
}

/// Writes a list's number as a word processor would, in the style of `like`: `1`, `a`, `A`, `i` or `I`.
pub fn numeral(number: u32, like: char) -> String {
    let letters = || {
        char::from(b'A' + (number.saturating_sub(1) % 26) as u8)
            .to_string()
            .repeat(number.div_ceil(26).min(10) as usize)
    };
    match like {
        'A' => letters(),
        'a' => letters().to_lowercase(),
        'I' if number < 4_000 => super::chapters::numbering::in_roman(number),
        'i' => numeral(number, 'I').to_lowercase(),
        _ => number.to_string(),
    }
}
