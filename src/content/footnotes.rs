//! A text's footnotes in HTML.

use std::collections::{HashMap, HashSet};

use pulldown_cmark::{Event, Tag};

use super::{markdown, secret};

/// Footnotes are numbered in the order of their marks. Their ids differ from those of another chapter on the same page.
pub(super) struct Notes {
    stem: String,
    numbers: HashMap<String, usize>,
    ids_given: HashSet<String>,
}

impl Notes {
    pub fn of(markdown: &str) -> Self {
        let mut notes = Self { stem: String::new(), numbers: HashMap::new(), ids_given: HashSet::new() };
        if markdown.contains("[^") {
            notes.stem = secret::digest(markdown)[..6].to_owned();
            for event in markdown::parse(markdown) {
                if let Event::FootnoteReference(label) = event {
                    notes.number(&label);
                }
            }
        }
        notes
    }

    pub fn are_many(&self) -> bool {
        self.numbers.len() > 1
    }

    /// Sorts each run of footnotes by number. None moves past other text, so none leaves a secret.
    pub fn in_order<'a>(&self, events: impl Iterator<Item = Event<'a>>) -> Vec<Event<'a>> {
        let (mut blocks, mut depth) = (Vec::<(Option<usize>, Vec<Event>)>::new(), 0);
        for event in events {
            let number = match &event {
                Event::Start(Tag::FootnoteDefinition(label)) => {
                    Some(self.numbers.get(&label.to_lowercase()).copied().unwrap_or(usize::MAX))
                }
                _ => None,
            };
            if depth == 0 {
                blocks.push((number, Vec::new()));
            }
            depth += i32::from(matches!(event, Event::Start(_))) - i32::from(matches!(event, Event::End(_)));
            if let Some((_, block)) = blocks.last_mut() {
                block.push(event);
            }
        }
        for run in blocks.chunk_by_mut(|one, next| one.0.is_some() && next.0.is_some()) {
            run.sort_by_key(|(number, _)| *number);
        }
        blocks.into_iter().flat_map(|(_, block)| block).collect()
    }

    pub fn reference(&mut self, label: &str) -> String {
        let (number, id) = self.name("cited", label);
        format!(r##"<sup{id}><a href="#note-{}-{number}">{number}</a></sup>"##, self.stem)
    }

    pub fn definition(&mut self, label: &str) -> String {
        let (number, id) = self.name("note", label);
        let back = format!("cited-{}-{number}", self.stem);
        let mark = if self.ids_given.contains(&back) {
            format!(r##"<a href="#{back}">{number}</a>"##)
        } else {
            number.to_string()
        };
        format!(r#"<div class="footnote"{id}><sup>{mark}</sup>"#)
    }

    fn number(&mut self, label: &str) -> usize {
        let next = self.numbers.len() + 1;
        *self.numbers.entry(label.to_lowercase()).or_insert(next)
    }

    /// Returns the footnote's number and, the first time, an `id` attribute.
    fn name(&mut self, role: &str, label: &str) -> (usize, String) {
        let number = self.number(label);
        let id = format!("{role}-{}-{number}", self.stem);
        (number, if self.ids_given.insert(id.clone()) { format!(r#" id="{id}""#) } else { String::new() })
    }
}
