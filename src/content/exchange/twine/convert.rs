//! Passages become knots, and links become choices. Nothing of a story format is run.

use std::collections::{HashMap, HashSet};

use super::markup::Format;
use super::scene::{DEEPEST, Reader, Scene};
use super::{Story, macros};
use crate::content::exchange::{Bundle, Outcome, Work};
use crate::content::search;
use crate::domain::{FileProblem, FileProblemKind, ItemType};

/// This limits one script or macro. More would soon fill the story, since scripts often hold whole libraries.
const MOST_KEPT_BYTES: usize = 20_000;
/// This limits the passages' text, since no more could fit in a script.
const MOST_BYTES: usize = 4 << 20;
const INK_WORDS: &str =
    "and else false function has hasnt mod not or ref return temp true shuffle cycle once stopping";
/// A game that uses any of these does not play the same without them.
const LOGIC: [&str; 9] = ["if", "unless", "set", "put", "script", "switch", "for", "either", "$"];

pub(super) fn to_ink(story: Story, bundle: &mut Bundle) -> Outcome<()> {
    let format = Format::named(story.format.as_deref().unwrap_or_default());
    // Passages that include each other under conditions multiply, since no condition is run.
    let read = |deepest| {
        let mut reader = Reader::new(&story, format, MOST_BYTES, deepest);
        let scenes: Option<Vec<_>> = story.passages.iter().map(|passage| reader.scene(passage)).collect();
        Some((scenes?, reader, deepest))
    };
    let (scenes, reader, deepest) = [DEEPEST, 0]
        .into_iter()
        .find_map(read)
        .ok_or(FileProblemKind::TooLarge.at(&story.title, MOST_BYTES >> 20))?;
    let mut warnings = reader.warnings;
    let start = start_of(&story, &reader.index_of, &mut warnings)?;

    let reached = reached_from(start, &scenes);
    let is_counted = |&index: &usize| reached.contains(&index) || !story.passages[index].is_special();
    let (count, lost) = (
        (0..scenes.len()).filter(is_counted).count(),
        (0..scenes.len()).filter(is_counted).filter(|index| !reached.contains(index)),
    );
    let lost: Vec<_> = lost.map(|index| &*story.passages[index].name).collect();
    bundle.reach.push((story.title.clone(), reached.len(), count));
    let code = grouped_code(&story, &scenes);
    if !lost.is_empty() || deepest == 0 || code.iter().any(|(name, _)| LOGIC.contains(&&**name)) {
        bundle.warn(FileProblemKind::BetterKept.at(&story.title, ""));
    }
    if !lost.is_empty() {
        bundle.warn(FileProblemKind::Unreachable.at(&story.title, lost.join(", ")));
    }
    grouped(warnings)
        .into_iter()
        .chain(code.into_iter().map(|(_, problem)| problem))
        .for_each(|problem| bundle.warn(problem));
    let script = write(&story, &scenes, start, bundle);
    bundle.add(Work { script: Some(script), ..Work::new(ItemType::Story, &story.title) })
}

fn start_of(
    story: &Story,
    index_of: &HashMap<&str, usize>,
    warnings: &mut Vec<FileProblem>,
) -> Outcome<usize> {
    let first = story
        .passages
        .iter()
        .position(|passage| !passage.is_code())
        .ok_or(FileProblemKind::NoPassages.at(&story.title, ""))?;
    match (story.start.as_deref(), index_of.get("Start")) {
        (Some(name), _) => index_of.get(name).copied().ok_or(FileProblemKind::NoStart.at(&story.title, name)),
        (None, Some(&start)) => Ok(start),
        (None, None) => {
            warnings.push(FileProblemKind::StartGuessed.at(&story.title, &story.passages[first].name));
            Ok(first)
        }
    }
}

/// A passage is reached by a choice, or by being shown within a passage that is reached.
fn reached_from(start: usize, scenes: &[Scene]) -> HashSet<usize> {
    let (mut reached, mut next) = (HashSet::from([start]), vec![start]);
    while let Some(scene) = next.pop().map(|index| &scenes[index]) {
        let onward =
            scene.choices.iter().filter_map(|(_, target)| *target).chain(scene.included.iter().copied());
        next.extend(onward.filter(|&index| reached.insert(index)));
    }
    reached
}

/// Returns one warning for each macro or tag, with its name, at the first place that uses it.
fn grouped_code(story: &Story, scenes: &[Scene]) -> Vec<(String, FileProblem)> {
    let uses = story
        .passages
        .iter()
        .zip(scenes)
        .flat_map(|(passage, scene)| scene.code.iter().map(move |code| (passage, code)));
    let named = uses.map(|(passage, code)| {
        (
            if passage.is_code() {
                if passage.has_tag(&["stylesheet"]) { "style" } else { "script" }.to_owned()
            } else {
                macros::name_of(code)
            },
            FileProblemKind::Macro.at(&passage.name, code),
        )
    });
    counted(named.filter(|(name, _)| !name.starts_with('/')))
}

fn grouped(warnings: Vec<FileProblem>) -> Vec<FileProblem> {
    counted(warnings.into_iter().map(|problem| (format!("{:?} {}", problem.kind, problem.detail), problem)))
        .into_iter()
        .map(|(_, problem)| problem)
        .collect()
}

fn counted(all: impl Iterator<Item = (String, FileProblem)>) -> Vec<(String, FileProblem)> {
    let (mut counts, mut firsts) = (HashMap::<String, usize>::new(), Vec::new());
    for (key, problem) in all {
        let count = counts.entry(key.clone()).or_default();
        *count += 1;
        firsts.extend((*count == 1).then_some((key, problem)));
    }
    for (key, problem) in firsts.iter_mut().filter(|(key, _)| counts[key] > 1) {
        problem.place += &format!(" (+{})", counts[key] - 1);
    }
    firsts
}

/// A passage with a way back has a variable, which each choice that leads there sets.
fn write(story: &Story, scenes: &[Scene], start: usize, bundle: &mut Bundle) -> String {
    let mut taken = HashSet::new();
    let knots: Vec<_> = story
        .passages
        .iter()
        .enumerate()
        .map(|(index, passage)| knot_name(&passage.name, index, &mut taken))
        .collect();
    let goes_back = |index: usize| scenes[index].choices.iter().any(|(_, target)| target.is_none());
    let mut script: String = (0..scenes.len())
        .filter(|&index| goes_back(index))
        .map(|index| format!("VAR passage_before_{} = -> {}\n", knots[index], knots[start]))
        .collect();
    script += &format!("-> {}\n", knots[start]);
    for ((passage, scene), knot) in story.passages.iter().zip(scenes).zip(&knots) {
        script.push('\n');
        if !passage.is_code() {
            let tags =
                if passage.tags.trim().is_empty() { String::new() } else { format!(" [{}]", passage.tags) };
            script +=
                &format!("=== {knot} ===\n// {}\n", format!("{}{tags}", passage.name).replace('\n', " "));
        }
        for comment in scene.code.iter().chain(&scene.notes) {
            let (kept, rest) = comment.split_at(comment.floor_char_boundary(MOST_KEPT_BYTES));
            script.extend(kept.split(['\n', '\r']).flat_map(|line| ["// ", line, "\n"]));
            if !rest.is_empty() {
                bundle.warn(FileProblemKind::PartLeftOut.at(&passage.name, rest));
            }
        }
        script.extend(scene.lines.iter().map(|line| escaped(line) + "\n"));
        for (words, target) in &scene.choices {
            script += &match *target {
                Some(target) if goes_back(target) => format!(
                    "+ [{}]\n  ~ passage_before_{1} = -> {knot}\n  -> {1}\n",
                    escaped(words),
                    knots[target]
                ),
                Some(target) => format!("+ [{}] -> {}\n", escaped(words), knots[target]),
                None => format!("+ [{}] -> passage_before_{knot}\n", escaped(words)),
            };
        }
        script.extend((scene.choices.is_empty() && !passage.is_code()).then_some("-> END\n"));
    }
    script
}

fn knot_name(passage: &str, index: usize, taken: &mut HashSet<String>) -> String {
    let name = search::slug(passage).replace('-', "_");
    let is_usable = name.is_ascii() && name.starts_with(char::is_alphabetic) && !name.starts_with("passage_");
    if is_usable && INK_WORDS.split(' ').all(|word| word != name) && taken.insert(name.clone()) {
        name
    } else {
        format!("passage_{}", index + 1)
    }
}

/// Escapes ink's syntax, so that a reader sees the text as typed.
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
