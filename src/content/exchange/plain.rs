//! Plain text. Its paragraphs, verse and emphasis are told from how it is laid out.

use super::chapters::{self, numbering};
use super::compose::{Composer, Paragraph};
use super::lines::{self, Joint};
use super::spans::{Look, Span};
use super::{Bundle, Outcome, Work};
use crate::domain::ItemType;

pub fn read(name: &str, text: &str, bundle: &mut Bundle) -> Outcome<()> {
    if text.trim_start().starts_with("::") {
        return super::twine::read_twee(name, text, bundle);
    }
    bundle.count_marks(text)?;
    let text = text.replace('\u{c}', "\n");
    let (title, text) = titled(&text);
    let (margin, mut composer, mut block) = (lines::margin_of(text), Composer::default(), Vec::new());
    for (line, next) in text.lines().chain([""]).zip(text.lines().skip(1).chain(["", ""])) {
        let is_blank = line.trim().is_empty();
        let follows_a_wrap = block
            .last()
            .is_some_and(|last: &&str| is_wrapped(last, margin) && !numbering::is_heading(last.trim()));
        let is_mid_sentence = follows_a_wrap && (!next.trim().is_empty() || lines::ends_clause(line));
        if is_blank || (!is_mid_sentence && is_heading(line)) {
            write_block(&std::mem::take(&mut block), margin, &mut composer, bundle);
        }
        if is_blank { composer.empty_line() } else { block.push(line) }
    }
    chapters::add_story(
        Work::new(ItemType::Story, &chapters::shortened(title)),
        name,
        &composer.finish(),
        bundle,
    )
}

/// The title is a `Title:` line near the top, or else a short first line that stands alone, which then leaves the text.
fn titled(text: &str) -> (&str, &str) {
    if let Some(title) = text.lines().take(60).find_map(|line| line.strip_prefix("Title: ")) {
        return (title, text);
    }
    let (first, rest) = text.trim_start().split_once('\n').unwrap_or_default();
    let stands_alone = rest.lines().next().is_some_and(|next| next.trim().is_empty() || is_heading(next));
    let is_chapter = is_heading(first)
        || numbering::numbered(first.trim())
            .is_some_and(|found| found.number.is_none_or(|number| number == 1));
    let is_title = lines::width(first) <= 100
        && !is_chapter
        && !lines::is_scene_break(first)
        && !first.trim_end().ends_with(['.', ',', ':', '"', '”', '。']);
    if stands_alone && is_title && !rest.trim().is_empty() { (first, rest) } else { ("", text) }
}

fn is_heading(line: &str) -> bool {
    lines::width(line) <= 130 && numbering::is_heading(line.trim())
}

fn is_wrapped(line: &str, margin: Option<usize>) -> bool {
    margin.is_some_and(|margin| lines::width(line) * 4 >= margin * 3) && !lines::ends_sentence(line)
}

fn write_block(block: &[&str], margin: Option<usize>, composer: &mut Composer, bundle: &mut Bundle) {
    let Some(first) = block.first() else { return };
    // A heading may have its text on the very next line, but may also be long enough to wrap.
    let is_title_line =
        is_heading(first) || numbering::numbered(first.trim()).is_some_and(|found| !found.has_title);
    if block.len() > 1 && is_title_line && !(block.len() <= 5 && is_wrapped(first, margin)) {
        write_lines(&block[..1], margin, composer, bundle);
        return write_lines(&block[1..], margin, composer, bundle);
    }
    write_lines(block, margin, composer, bundle);
}

fn write_lines(block: &[&str], margin: Option<usize>, composer: &mut Composer, bundle: &mut Bundle) {
    let least = block.iter().map(|line| lines::indent(line)).min().unwrap_or(0);
    let joints = lines::joints(block, margin);
    let mut text = String::new();
    for (index, line) in block.iter().enumerate() {
        let after = joints.get(index).copied().unwrap_or(Joint::Paragraph);
        if after == Joint::Verse || text.ends_with('\n') {
            text.extend(std::iter::repeat_n(VERSE_INDENT, ((lines::indent(line) - least) / 2).min(8)));
        }
        text.push_str(line.trim());
        match after {
            Joint::Wrap if lines::joins_tightly(line, block[index + 1]) => {}
            Joint::Wrap => text.push(' '),
            Joint::Verse => text.push('\n'),
            Joint::Paragraph => composer.paragraph(with_emphasis(&std::mem::take(&mut text)), bundle),
        }
    }
}

/// This stands for an em space, since Markdown drops the spaces that begin a line. No text holds this character.
const VERSE_INDENT: char = '\0';

/// `_words_` and `*words*` are italic.
fn with_emphasis(text: &str) -> Paragraph {
    let (mut paragraph, mut done, mut open) = (Paragraph::default(), 0, None);
    let mut add = |text: &str, italic: bool| {
        for (index, piece) in text.split(VERSE_INDENT).enumerate() {
            if index > 0 {
                paragraph.add(Span::Ready("&emsp;".to_owned()), false);
            }
            paragraph.add(Span::Text(piece.to_owned(), Look { italic, ..Look::default() }), false);
        }
    };
    for (at, mark) in text.match_indices(['_', '*']) {
        let (before, after) =
            (text[..at].chars().next_back().unwrap_or(' '), text[at + 1..].chars().next().unwrap_or(' '));
        let is_inside = |side: char| !side.is_whitespace() && !"_*".contains(side);
        let is_outside = |side: char| !side.is_alphanumeric() && !"_*".contains(side);
        match open {
            Some((start, opener)) if opener == mark && is_inside(before) && is_outside(after) => {
                add(&text[done..start], false);
                add(&text[start + 1..at], true);
                (done, open) = (at + 1, None);
            }
            _ if is_outside(before) && is_inside(after) => open = Some((at, mark)),
            _ => {}
        }
    }
    add(&text[done..], false);
    paragraph
}
