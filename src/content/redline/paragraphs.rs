//! A text as a flat list of paragraphs, each a list of words that carry their own formatting.

use std::rc::Rc;

use pulldown_cmark::{Event, LinkType, Tag, TagEnd};
use unicode_segmentation::UnicodeSegmentation;

use crate::content::markdown::{self, Plain};

#[derive(Clone, Debug, Default)]
pub struct Paragraph {
    pub frame: Frame,
    /// This numbers an item in a list. It is not in the frame, since one inserted item renumbers all that follow.
    pub number: Option<u64>,
    pub words: Vec<Word>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Frame {
    pub quotes: usize,
    /// This says, for each list around the paragraph from the outermost in, whether that list is numbered.
    pub lists: Vec<bool>,
    pub heading: Option<u8>,
    /// The paragraph's spaces and line ends are kept.
    pub is_verbatim: bool,
}

/// Whatever stands between two words counts as a word too.
#[derive(Clone, Debug)]
pub struct Word {
    pub text: String,
    pub look: Look,
    /// The offset is in bytes of the plain text.
    pub at: usize,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Look {
    /// These elements surround the word, outermost first.
    pub elements: Vec<&'static str>,
    pub link: Option<Rc<Target>>,
    /// The word is this picture's description.
    pub image: Option<Rc<Target>>,
}

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Target {
    pub address: String,
    pub title: String,
}

impl Paragraph {
    /// Returns what must be equal for the paragraph to count as unchanged.
    pub fn identity(&self) -> (&Frame, Vec<(&str, &Look)>) {
        (&self.frame, self.words.iter().map(|word| (word.text.as_str(), &word.look)).collect())
    }
}

pub fn of_plain(text: &str) -> Vec<Paragraph> {
    let mut reader = Reader { frame: Frame { is_verbatim: true, ..Frame::default() }, ..Reader::default() };
    for paragraph in text.split("\n\n") {
        reader.add(paragraph);
        reader.plain.follow(&Event::Text(format!("{paragraph} ").into()));
        reader.end_paragraph();
    }
    reader.paragraphs
}

pub fn of_markdown(text: &str) -> Vec<Paragraph> {
    let mut reader = Reader::default();
    for event in markdown::parse(text) {
        reader.follow(&event);
        reader.plain.follow(&event);
    }
    reader.end_paragraph();
    reader.paragraphs
}

#[derive(Default)]
struct Reader {
    paragraphs: Vec<Paragraph>,
    /// The open paragraph is kept as runs of text with the same look.
    runs: Vec<Word>,
    frame: Frame,
    look: Look,
    /// This holds the number of the current item in each open list.
    numbers: Vec<Option<u64>>,
    /// This footnote label goes at the start of the next paragraph.
    footnote: Option<String>,
    plain: Plain,
}

impl Reader {
    fn follow(&mut self, event: &Event) {
        match event {
            Event::Text(text) => self.add(text),
            Event::Code(text) => self.add_within("code", text),
            Event::FootnoteReference(label) => self.add_within("sup", label),
            Event::SoftBreak => self.add(" "),
            Event::HardBreak => self.add("\n"),
            Event::Rule => {
                self.end_paragraph();
                self.add("⁂");
                self.end_paragraph();
            }
            Event::Start(tag) => self.open(tag),
            Event::End(tag) => self.close(*tag),
            _ => {}
        }
    }

    fn open(&mut self, tag: &Tag) {
        let target =
            |address: String, title: &str| Some(Rc::new(Target { address, title: title.to_owned() }));
        match tag {
            Tag::Emphasis => self.look.elements.push("em"),
            Tag::Strong => self.look.elements.push("strong"),
            Tag::Strikethrough => self.look.elements.push("s"),
            Tag::Link { link_type: LinkType::Email, dest_url, title, .. } => {
                self.look.link = target(format!("mailto:{dest_url}"), title)
            }
            Tag::Link { dest_url, title, .. } => self.look.link = target(dest_url.to_string(), title),
            Tag::Image { dest_url, title, .. } => {
                self.look.image = target(dest_url.to_string(), title);
                self.add("");
            }
            Tag::TableCell if self.runs.is_empty() => {}
            Tag::TableCell => self.add(" │ "),
            block => {
                self.end_paragraph();
                match block {
                    Tag::BlockQuote(_) => self.frame.quotes += 1,
                    Tag::Heading { level, .. } => self.frame.heading = Some(*level as u8),
                    Tag::CodeBlock(_) => self.frame.is_verbatim = true,
                    Tag::FootnoteDefinition(label) => self.footnote = Some(format!("{label} ")),
                    Tag::List(first) => {
                        self.frame.lists.push(first.is_some());
                        self.numbers.push(*first);
                    }
                    _ => {}
                }
            }
        }
    }

    fn close(&mut self, tag: TagEnd) {
        match tag {
            TagEnd::Emphasis | TagEnd::Strong | TagEnd::Strikethrough => drop(self.look.elements.pop()),
            TagEnd::Link => self.look.link = None,
            TagEnd::Image => self.look.image = None,
            TagEnd::TableCell => {}
            block => {
                self.end_paragraph();
                match block {
                    TagEnd::BlockQuote(_) => self.frame.quotes -= 1,
                    TagEnd::Heading(_) => self.frame.heading = None,
                    TagEnd::CodeBlock => self.frame.is_verbatim = false,
                    TagEnd::Item => {
                        self.numbers.last_mut().into_iter().flatten().for_each(|number| *number += 1)
                    }
                    TagEnd::List(_) => drop((self.frame.lists.pop(), self.numbers.pop())),
                    _ => {}
                }
            }
        }
    }

    fn add_within(&mut self, element: &'static str, text: &str) {
        self.look.elements.push(element);
        self.add(text);
        self.look.elements.pop();
    }

    fn add(&mut self, text: &str) {
        if let Some(label) = self.footnote.take() {
            self.add_within("sup", &label);
        }
        match self.runs.last_mut() {
            Some(run) if run.look == self.look => run.text += text,
            _ => {
                self.runs.push(Word { text: text.to_owned(), look: self.look.clone(), at: self.plain.len() })
            }
        }
    }

    fn end_paragraph(&mut self) {
        let words: Vec<_> = self.runs.drain(..).flat_map(words_of).collect();
        if !words.is_empty() {
            let number = self.numbers.last().copied().flatten();
            self.paragraphs.push(Paragraph { frame: self.frame.clone(), number, words });
        }
    }
}

/// A picture is one word. The plain text has one space for any run of white space.
fn words_of(run: Word) -> Vec<Word> {
    if run.look.image.is_some() {
        return vec![run];
    }
    let (mut at, mut after_space) = (run.at, false);
    let word = |text: &str| {
        let (word, is_space) =
            (Word { text: text.to_owned(), look: run.look.clone(), at }, text.trim().is_empty());
        at += if is_space { usize::from(!after_space) } else { text.len() };
        after_space = is_space;
        word
    };
    run.text.split_word_bounds().map(word).collect()
}
