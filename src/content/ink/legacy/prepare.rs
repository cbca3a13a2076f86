//! Rewrites a script into the part of ink that the library's compiler gets right.
//!
//! The compiler guesses at how the three parts of `* start[only]end` join, and so doubles closing quotes, adds and
//! drops spaces, and after a labelled gather prints the wrong part. Every choice therefore becomes `* [startonly]`,
//! with `startend` on a line of its own.

use crate::content::ink::source::without_comments;
use crate::domain::{Fault, FaultKind};

/// The compiler recurses for each level.
const DEEPEST: usize = 100;

/// The compiler ignores a backslash in a choice, so an escaped character passes through it in disguise: moved up by
/// this much, into private use. Saved games hold it too.
const DISGUISE: u32 = 0xF_0000;

#[derive(Default)]
pub struct Prepared(pub String);

impl Prepared {
    pub fn of(script: &str) -> Result<Self, Fault> {
        let mut prepared = Self::default();
        for line in without_comments(script.trim_start_matches('\u{feff}')).lines() {
            check(line)?;
            prepared.push_weave(&disguised(line));
        }
        Ok(prepared)
    }

    fn push(&mut self, line: &str) {
        self.0.extend([line, "\n"]);
    }

    fn push_weave(&mut self, line: &str) {
        let after_dashes = line.trim_start_matches(['-', ' ', '\t']);
        let after_gather = if line.trim_start().starts_with('-') {
            after_group(after_dashes, '(', ')').unwrap_or(after_dashes)
        } else {
            after_dashes
        };
        let gather = &line[..line.len() - after_gather.len()];
        let Some(choice) = Choice::parse(after_gather) else { return self.push(line) };
        let indent = &line[..line.len() - line.trim_start().len()];
        if !gather.trim().is_empty() {
            self.push(gather);
        }
        self.push(&format!("{indent}{}[{}]", choice.prefix, choice.shown));
        if !choice.printed.is_empty() {
            self.push(&format!("{indent}    {}", choice.printed));
        }
    }
}

fn disguised(line: &str) -> String {
    let mut rest = line.chars().peekable();
    let next = || {
        let character = rest.next()?;
        let escaped = rest.next_if(|next| character == '\\' && next.is_ascii_graphic());
        escaped.and_then(|escaped| char::from_u32(DISGUISE + u32::from(escaped))).or(Some(character))
    };
    std::iter::from_fn(next).collect()
}

pub fn undisguised(character: char) -> char {
    u32::from(character)
        .checked_sub(DISGUISE)
        .and_then(char::from_u32)
        .filter(char::is_ascii_graphic)
        .unwrap_or(character)
}

fn check(line: &str) -> Result<(), FaultKind> {
    if line.trim_start().starts_with("INCLUDE ") {
        return Err(FaultKind::Include);
    }
    let mut depth = 0_usize;
    for character in line.chars() {
        match character {
            '{' | '(' | '[' if depth == DEEPEST => return Err(FaultKind::TooDeep),
            '{' | '(' | '[' => depth += 1,
            '}' | ')' | ']' => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    Ok(())
}

struct Choice<'a> {
    /// The prefix holds the choice's bullets, label and conditions.
    prefix: &'a str,
    shown: String,
    printed: String,
}

impl<'a> Choice<'a> {
    /// Returns `None` for a line that is not a choice, or is a choice with no words.
    fn parse(line: &'a str) -> Option<Self> {
        let mut text = line.strip_prefix(['*', '+'])?.trim_start_matches(['*', '+', ' ', '\t']);
        text = after_group(text, '(', ')').unwrap_or(text);
        while let Some(rest) = after_group(text, '{', '}') {
            text = rest;
        }
        let prefix = &line[..line.len() - text.len()];
        let (words, divert) = split_at_mark(text.strip_prefix("\\ ").unwrap_or(text), "->");
        let (start, rest) = split_at_mark(words, "[");
        let (only, end) = match rest.strip_prefix('[').map(|inside| split_at_mark(inside, "]")) {
            Some((only, end)) => (only, end.strip_prefix(']')?),
            None => ("", ""),
        };
        let [(start, start_tags), (only, _), (end, end_tags)] =
            [start, only, end].map(|part| split_at_mark(part, "#"));
        let shown = format!("{start}{only}").trim().to_owned();
        let said = format!("{start}{end}");
        let looks_like_syntax = ["-", "*", "+", "~", "=", "VAR ", "CONST ", "LIST ", "EXTERNAL ", "INCLUDE "]
            .iter()
            .any(|mark| said.trim_start().starts_with(mark));
        let printed = format!(
            "{}{}{start_tags}{end_tags}{divert}",
            if looks_like_syntax { "\\" } else { "" },
            said.trim_start()
        );
        (!shown.is_empty()).then(|| Self { prefix, shown, printed: printed.trim().to_owned() })
    }
}

fn after_group(text: &str, open: char, close: char) -> Option<&str> {
    Some(text.strip_prefix(open)?.split_once(close)?.1.trim_start())
}

/// Splits before the first `mark` that is outside braces and not escaped.
fn split_at_mark<'a>(text: &'a str, mark: &str) -> (&'a str, &'a str) {
    let (mut depth, mut is_escaped) = (0_usize, false);
    for (at, character) in text.char_indices() {
        match character {
            _ if is_escaped => {}
            '{' => depth += 1,
            '}' => depth = depth.saturating_sub(1),
            _ if depth == 0 && text[at..].starts_with(mark) => return text.split_at(at),
            _ => {}
        }
        is_escaped = character == '\\' && !is_escaped;
    }
    (text, "")
}
