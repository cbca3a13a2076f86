//! Runs of formatted text as Markdown that means the same.

use crate::content::markdown::{escaped, to_plain};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Look {
    pub link: Option<String>,
    pub struck: bool,
    pub bold: bool,
    pub italic: bool,
}

/// This is the formatting that a word processor gives a run.
#[derive(Clone, Default)]
pub struct Formatting {
    pub look: Look,
    pub is_hidden: bool,
    pub is_in_capitals: bool,
    pub is_large: bool,
}

#[derive(Debug)]
pub enum Span {
    /// `\n` is a line break.
    Text(String, Look),
    /// The span is a picture or a footnote's mark, already in Markdown.
    Ready(String),
}

impl Span {
    /// The `pictures` module looks the address up later.
    pub fn picture(description: &str, address: &str) -> Self {
        Self::Ready(format!(
            "![{}](<{}>)",
            escaped(collapsed(description).trim()),
            address.replace(['<', '>', '\\', '\n', '|'], "")
        ))
    }
}

/// Collapses each run of white space to one space, as XML and HTML do.
pub fn collapsed(text: &str) -> String {
    let mut collapsed = String::with_capacity(text.len());
    for character in text.chars() {
        match character.is_ascii_whitespace() {
            true if collapsed.ends_with(' ') => {}
            true => collapsed.push(' '),
            false => collapsed.push(character),
        }
    }
    collapsed
}

pub fn words(spans: &[Span]) -> String {
    let texts = spans.iter().map(|span| if let Span::Text(text, _) = span { text.as_str() } else { "" });
    texts.collect::<String>().split_whitespace().collect::<Vec<_>>().join(" ")
}

/// Markdown ignores a `*` between a letter and a quotation mark. Where the usual marks fail so, the letters beside
/// them are written as character references.
pub fn to_markdown(spans: &[Span], line_break: &str) -> String {
    let [usual, safe] = [false, true].map(|is_safe| write(spans, line_break, is_safe));
    if usual == safe || to_plain(&usual) == to_plain(&safe) { usual } else { safe }
}

fn write(spans: &[Span], line_break: &str, is_safe: bool) -> String {
    let (mut markdown, mut open, mut space) = (String::new(), Vec::new(), String::new());
    for span in spans {
        let (text, look) = match span {
            Span::Text(text, look) => (text.as_str(), look.clone()),
            Span::Ready(ready) => (ready.as_str(), Look::default()),
        };
        for line in text.split_inclusive('\n') {
            let core = line.trim();
            if core.is_empty() {
                space.push_str(line);
                continue;
            }
            space.push_str(&line[..line.len() - line.trim_start().len()]);
            let gap = match &*space {
                _ if markdown.is_empty() => "",
                space if space.contains('\n') => line_break,
                "\u{a0}" | "\u{202f}" | "\u{3000}" | "" => &space,
                _ => " ",
            };
            let core = if matches!(span, Span::Ready(_)) { core.to_owned() } else { escaped(core) };
            join(&mut markdown, &mut open, marks(&look, is_safe), gap, &core, is_safe);
            line[line.trim_end().len()..].clone_into(&mut space);
        }
    }
    markdown.extend(open.into_iter().rev().map(|(_, closer)| closer));
    markdown
}

/// Returns the opener and closer of each format in `look`, from the outermost in.
fn marks(look: &Look, is_safe: bool) -> Vec<(&'static str, String)> {
    let link = look.link.iter().map(|address| {
        ("[", format!("](<{}>)", address.replace(['<', '>', '\\', '\n'], "").replace('|', "%7C")))
    });
    let emphasis = [(look.struck, "~~"), (look.bold, "**"), (look.italic, if is_safe { "_" } else { "*" })];
    link.chain(emphasis.into_iter().filter(|(is_on, _)| *is_on).map(|(_, mark)| (mark, mark.to_owned())))
        .collect()
}

fn join(
    markdown: &mut String,
    open: &mut Vec<(&'static str, String)>,
    wanted: Vec<(&'static str, String)>,
    gap: &str,
    core: &str,
    is_safe: bool,
) {
    let kept = open.iter().zip(&wanted).take_while(|(one, other)| one == other).count();
    let closers: String = open.drain(kept..).rev().map(|(_, closer)| closer).collect();
    let openers: String = wanted[kept..].iter().map(|(opener, _)| *opener).collect();
    let is_tight = gap.is_empty() && closers.is_empty();
    let reference = |letter: char| format!("&#{};", u32::from(letter));
    if let Some(last) = markdown
        .chars()
        .next_back()
        .filter(|&last| is_tight && !openers.is_empty() && is_safe && !last.is_ascii_punctuation())
    {
        markdown.pop();
        markdown.push_str(&reference(last));
    } else if is_tight && markdown.ends_with('!') && (openers.starts_with('[') || core.starts_with('[')) {
        markdown.insert(markdown.len() - 1, '\\');
    }
    markdown.extend([&closers, gap, &openers]);
    let mut rest = core.chars();
    match rest.next() {
        Some(first @ ('(' | ':')) if markdown.ends_with(']') => markdown.extend(['\\', first]),
        Some(first)
            if is_safe
                && gap.is_empty()
                && !closers.is_empty()
                && openers.is_empty()
                && !first.is_ascii_punctuation() =>
        {
            markdown.push_str(&reference(first))
        }
        first => markdown.extend(first),
    }
    markdown.push_str(rest.as_str());
    *open = wanted;
}
