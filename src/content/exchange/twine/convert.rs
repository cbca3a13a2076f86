//! Passages become knots, and links become choices. Nothing of a story format is run.

use std::collections::{HashMap, HashSet};

use super::markup::{Part, parts};
use super::{Passage, Story};
use crate::content::exchange::{Bundle, Outcome, Work};
use crate::content::search;
use crate::domain::{FlawKind, ItemType};

/// Of one script or macro. More would soon fill the story, since scripts often hold whole libraries.
const MOST_KEPT_BYTES: usize = 20_000;
/// Of passages. No more could fit in a script.
const MOST_BYTES: usize = 4 << 20;
const INK_WORDS: &str =
    "and else false function has hasnt mod not or ref return temp true shuffle cycle once stopping";

pub(super) fn to_ink(mut story: Story, bundle: &mut Bundle) -> Outcome<()> {
    if story
        .passages
        .iter()
        .filter(|passage| !passage.is_code())
        .map(|passage| passage.text.len())
        .sum::<usize>()
        > MOST_BYTES
    {
        return Err(FlawKind::TooLarge.at(&story.title, MOST_BYTES >> 20));
    }
    let format =
        story.format.iter().flat_map(|name| name.chars().take(20)).collect::<String>().to_lowercase();
    let (mut knots, mut taken) = (HashMap::new(), HashSet::new());
    let mut names = Vec::new();
    for (index, passage) in story.passages.iter().enumerate().filter(|(_, passage)| !passage.is_code()) {
        let knot = knot_name(&passage.name, index, &mut taken);
        if knots.contains_key(&passage.name) {
            bundle.warn(FlawKind::DuplicatePassage.at(&passage.name, ""));
        }
        knots.entry(passage.name.clone()).or_insert(knot.clone());
        names.push(knot);
    }
    let first = story
        .passages
        .iter()
        .find(|passage| !passage.is_code())
        .ok_or(FlawKind::NoPassages.at(&story.title, ""))?;
    let start = story.start.take().unwrap_or_else(|| {
        if knots.contains_key("Start") {
            return "Start".to_owned();
        }
        bundle.warn(FlawKind::StartGuessed.at(&story.title, &first.name));
        first.name.clone()
    });
    let mut script = format!("-> {}\n", knots.get(&start).ok_or(FlawKind::NoStart.at(&story.title, &start))?);
    let mut names = names.into_iter();
    for passage in &story.passages {
        script.push('\n');
        if passage.is_code() {
            keep_as_comment(passage, &passage.text, &mut script, bundle);
        } else {
            let tags =
                if passage.tags.trim().is_empty() { String::new() } else { format!(" [{}]", passage.tags) };
            script += &format!(
                "=== {} ===\n// {}\n",
                names.next().unwrap_or_default(),
                format!("{}{tags}", passage.name).replace('\n', " ")
            );
            write_passage(passage, &format, &knots, &mut script, bundle);
        }
    }
    bundle.add(Work { script: Some(script), ..Work::new(ItemType::Story, &story.title) })
}

impl Passage {
    fn is_code(&self) -> bool {
        self.tags.split_whitespace().any(|tag| matches!(tag, "script" | "stylesheet" | "widget"))
    }
}

fn write_passage(
    passage: &Passage,
    format: &str,
    knots: &HashMap<String, String>,
    script: &mut String,
    bundle: &mut Bundle,
) {
    let (mut line, mut has_prose, mut choices) = (String::new(), false, String::new());
    for part in parts(&passage.text, format).into_iter().chain([Part::Text("\n")]) {
        match part {
            Part::Code(code) => keep_as_comment(passage, code, script, bundle),
            Part::Link { words, target } => {
                let words = if words.is_empty() { target } else { words }.replace('\n', " ");
                line.push_str(&words);
                match knots.get(target) {
                    Some(knot) => choices += &format!("+ [{}] -> {knot}\n", escaped(&words)),
                    None => {
                        has_prose = true;
                        bundle.warn(FlawKind::BrokenLink.at(&passage.name, target));
                    }
                }
            }
            Part::Text(text) => {
                for piece in text.split_inclusive('\n') {
                    line.push_str(piece);
                    has_prose |= !piece.trim().is_empty();
                    // A line that holds only links is shown as their choices.
                    if piece.ends_with('\n') {
                        let ended = std::mem::take(&mut line);
                        script.extend(std::mem::take(&mut has_prose).then(|| escaped(ended.trim()) + "\n"));
                    }
                }
            }
        }
    }
    script.push_str(if choices.is_empty() { "-> END\n" } else { &choices });
}

fn keep_as_comment(passage: &Passage, code: &str, script: &mut String, bundle: &mut Bundle) {
    let code = code.trim();
    if !code.is_empty() {
        bundle.warn(FlawKind::Macro.at(&passage.name, code));
    }
    let (kept, rest) = code.split_at(code.floor_char_boundary(MOST_KEPT_BYTES));
    script.extend(kept.lines().flat_map(|line| ["// ", line, "\n"]));
    if !rest.is_empty() {
        bundle.warn(FlawKind::PartLeftOut.at(&passage.name, rest));
    }
}

fn knot_name(passage: &str, index: usize, taken: &mut HashSet<String>) -> String {
    let name = search::slug(passage).replace('-', "_");
    let is_usable = name.is_ascii()
        && name.starts_with(char::is_alphabetic)
        && !name.starts_with("passage_")
        && !name.starts_with("lorehall");
    if is_usable && INK_WORDS.split(' ').all(|word| word != name) && taken.insert(name.clone()) {
        name
    } else {
        format!("passage_{}", index + 1)
    }
}

/// So that a reader sees it as typed.
fn escaped(text: &str) -> String {
    let is_keyword = ["VAR", "CONST", "LIST", "INCLUDE", "EXTERNAL", "TODO"]
        .iter()
        .any(|keyword| text.starts_with(keyword));
    let (mut ink, mut previous) = (String::new(), '\n');
    for character in text.chars() {
        let is_syntax = match (previous, character) {
            (_, '\\' | '{' | '}' | '[' | ']' | '|' | '#') | ('\n', '*' | '+' | '-' | '~' | '=' | '(') => true,
            ('-' | '<', '>') | ('<', '-') | ('/', '/' | '*') => true,
            ('\n', _) => is_keyword,
            _ => false,
        };
        ink.extend(is_syntax.then_some('\\'));
        ink.push(character);
        previous = character;
    }
    ink
}
