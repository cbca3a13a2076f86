//! What a reader would get of one passage: its lines and its choices.

use std::collections::HashMap;

use super::markup::{Format, Part, parts};
use super::{Passage, Story, styling};
use crate::domain::{FileProblem, FileProblemKind};

/// This limits how deeply passages are shown within passages.
pub const DEEPEST: usize = 8;
/// A link that has no words of its own shows this.
const ONWARD: &str = "→";

#[derive(Default)]
pub struct Scene<'a> {
    pub lines: Vec<String>,
    /// Each choice has the index of its passage, or `None` if it leads back.
    pub choices: Vec<(String, Option<usize>)>,
    pub included: Vec<usize>,
    /// This code is not run.
    pub code: Vec<&'a str>,
    pub notes: Vec<&'a str>,
    line: String,
    /// A line that holds only links is shown as their choices.
    has_prose: bool,
}

pub struct Reader<'a> {
    story: &'a Story,
    format: Format,
    /// This many more bytes may be read. A passage counts each time that it is shown.
    space: usize,
    deepest: usize,
    /// A story format shows these passages above or below every other.
    shared: Vec<usize>,
    pub index_of: HashMap<&'a str, usize>,
    pub warnings: Vec<FileProblem>,
}

impl<'a> Reader<'a> {
    pub fn new(story: &'a Story, format: Format, space: usize, deepest: usize) -> Self {
        let mut reader = Self {
            story,
            format,
            space,
            deepest,
            shared: Vec::new(),
            index_of: HashMap::new(),
            warnings: Vec::new(),
        };
        for (index, passage) in story.passages.iter().enumerate().filter(|(_, passage)| !passage.is_code()) {
            if *reader.index_of.entry(&passage.name).or_insert(index) != index {
                reader.warnings.push(FileProblemKind::DuplicatePassage.at(&passage.name, ""));
            }
            if passage.is_shared() && !passage.text.trim().is_empty() {
                reader.shared.push(index);
                reader.warnings.push(FileProblemKind::SharedPassage.at("", &passage.name));
            }
        }
        reader
    }

    /// Returns `None` if the story is too large.
    pub fn scene(&mut self, passage: &'a Passage) -> Option<Scene<'a>> {
        let mut scene = Scene::default();
        if passage.is_code() {
            scene.code.extend(Some(passage.text.trim()).filter(|code| !code.is_empty()));
            return Some(scene);
        }
        self.read(passage, &mut scene, 0)?;
        self.end_line(&mut scene);
        // A header or footer mostly shows things under conditions, so it is used only where there is nothing else.
        if scene.lines.is_empty() && scene.choices.is_empty() && !passage.is_special() {
            for index in self.shared.clone() {
                self.read(&self.story.passages[index], &mut scene, 1)?;
                self.end_line(&mut scene);
            }
        }
        let worded: Vec<_> =
            scene.choices.iter().filter(|(words, _)| words != ONWARD).map(|(_, target)| *target).collect();
        let mut seen = std::collections::HashSet::new();
        scene.choices.retain(|choice| {
            seen.insert(choice.clone()) && !(choice.0 == ONWARD && worded.contains(&choice.1))
        });
        Some(scene)
    }

    fn read(&mut self, passage: &'a Passage, scene: &mut Scene<'a>, depth: usize) -> Option<()> {
        self.space = self.space.checked_sub(passage.text.len() + 20)?;
        for part in parts(&passage.text, self.format) {
            match part {
                Part::Code(code) if depth == 0 && !code.trim().is_empty() => scene.code.push(code.trim()),
                Part::Note(note) if depth == 0 => scene.notes.push(note.trim()),
                Part::Code(_) | Part::Note(_) => {}
                Part::Text("\n") => self.end_line(scene),
                Part::Text(text) => {
                    scene.line.push_str(text);
                    scene.has_prose |= text.chars().any(|character| {
                        !character.is_whitespace()
                            && (self.format == Format::Unknown || !"*/'_>|-".contains(character))
                    });
                }
                Part::Back { words } => self.offer(scene, words, None),
                Part::Link { target, .. } | Part::Include(target) if !self.index_of.contains_key(target) => {
                    if let Part::Link { words, .. } = part {
                        (scene.line, scene.has_prose) =
                            (std::mem::take(&mut scene.line) + &self.label(words), true);
                    }
                    self.warnings
                        .extend((depth == 0).then(|| FileProblemKind::BrokenLink.at(&passage.name, target)));
                }
                Part::Link { words, target } => self.offer(scene, words, Some(self.index_of[target])),
                Part::Include(name) if depth < self.deepest => {
                    scene.included.push(self.index_of[name]);
                    self.read(&self.story.passages[self.index_of[name]], scene, depth + 1)?;
                }
                Part::Include(_) => {}
            }
        }
        Some(())
    }

    fn offer(&self, scene: &mut Scene, words: &str, target: Option<usize>) {
        let words = self.label(words);
        scene.line.push_str(&words);
        scene.choices.push((
            Some(styling::plain(&words, self.format))
                .filter(|words| !words.is_empty())
                .unwrap_or(ONWARD.to_owned()),
            target,
        ));
    }

    /// Returns a link's words without tags, macros or comments.
    fn label(&self, words: &str) -> String {
        let text = |part| if let Part::Text(text) = part { text } else { "" };
        parts(words, self.format).into_iter().map(text).collect::<String>().replace(['\n', '\r'], " ")
    }

    fn end_line(&self, scene: &mut Scene) {
        let line = styling::plain(&std::mem::take(&mut scene.line).replace('\r', " "), self.format);
        scene.lines.extend((std::mem::take(&mut scene.has_prose) && !line.is_empty()).then_some(line));
    }
}
