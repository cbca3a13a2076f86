//! The parts of a passage: text, links, and the code of its story format. It takes linear time.

use super::macros::{self, Meaning};

/// In a story of no known format, only these names count as HTML tags.
const HTML_TAGS: &str = "a b blockquote br button center div em font h1 h2 h3 h4 hr i img li ol p s section small span strong sub sup table td tr u ul";
const BREAKS: [&str; 9] = ["br", "div", "p", "li", "tr", "section", "h1", "h2", "h3"];
/// What is between these is for the writer alone.
const COMMENTS: [(&str, &str); 3] = [("<!--", "-->"), ("/*", "*/"), ("/%", "%/")];
const CODE: [(&str, &str); 7] = [
    ("<<script>>", "<</script>>"),
    ("<<silently>>", "<</silently>>"),
    ("<<silent>>", "<</silent>>"),
    ("<<", ">>"),
    ("<%", "%>"),
    ("<script", "</script>"),
    ("<style", "</style>"),
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Format {
    Harlowe,
    SugarCube,
    Chapbook,
    Snowman,
    Unknown,
}

#[derive(Clone, Copy, Debug)]
pub enum Part<'a> {
    Text(&'a str),
    /// A link's words may hold markup. They are empty if the link is a picture, or is followed without a click.
    Link {
        words: &'a str,
        target: &'a str,
    },
    /// The link leads to the passage that the reader came from.
    Back {
        words: &'a str,
    },
    Include(&'a str),
    Code(&'a str),
    Note(&'a str),
}

impl Format {
    pub fn named(name: &str) -> Self {
        let known = [
            ("harlowe", Self::Harlowe),
            ("sugarc", Self::SugarCube),
            ("chapbook", Self::Chapbook),
            ("snowman", Self::Snowman),
        ];
        known
            .into_iter()
            .find(|(start, _)| name.to_lowercase().starts_with(start))
            .map_or(Self::Unknown, |(_, format)| format)
    }
}

pub fn parts(text: &str, format: Format) -> Vec<Part<'_>> {
    let mut scanner =
        Scanner { format, unclosed: Vec::new(), hooks: Vec::new(), label: None, parts: Vec::new() };
    if format == Format::Chapbook {
        scanner.chapbook(text);
    } else {
        scanner.scan(text);
    }
    scanner.parts
}

struct Scanner<'a> {
    format: Format,
    /// These closers were looked for and are not there, so they need not be looked for again.
    unclosed: Vec<&'static str>,
    /// This says, for each open bracket, whether it began a Harlowe hook.
    hooks: Vec<bool>,
    /// While a link's passage is yet to be named, this holds the index of its words' part and how many hooks were open.
    label: Option<(usize, usize)>,
    parts: Vec<Part<'a>>,
}

impl<'a> Scanner<'a> {
    /// Variables come first. A line in brackets then governs all the text up to the next such line.
    fn chapbook(&mut self, text: &'a str) {
        let (variables, body) = text.split_once("\n--\n").unwrap_or(("", text));
        self.parts.push(Part::Code(variables));
        let (mut start, mut at, mut modifier) = (0, 0, String::new());
        for line in body.split_inclusive('\n').chain(["[continue]"]) {
            if let Some(name) = line
                .trim()
                .strip_prefix('[')
                .and_then(|rest| rest.strip_suffix(']'))
                .filter(|name| !name.contains('['))
            {
                let is_any = |names: &[&str]| modifier.split(';').any(|one| names.contains(&one.trim()));
                match &body[start..at] {
                    block if is_any(&["note", "note to self", "n.b.", "todo", "fixme"]) => {
                        self.parts.push(Part::Note(block))
                    }
                    block if is_any(&["javascript", "css"]) => self.parts.push(Part::Code(block)),
                    block => {
                        self.unclosed.clear();
                        self.scan(block);
                    }
                }
                (start, modifier) = (at + line.len(), name.to_lowercase());
                self.parts.extend(
                    ["if", "unless", "else"]
                        .iter()
                        .any(|word| modifier.starts_with(word))
                        .then_some(Part::Code(line)),
                );
            }
            at += line.len();
        }
    }

    fn scan(&mut self, mut rest: &'a str) {
        while let Some(at) = rest.find(['[', ']', '<', '(', '{', '}', '/', '$', '@', '|', '\\', '\n']) {
            self.parts.extend((at > 0).then(|| Part::Text(&rest[..at])));
            rest = &rest[at..];
            rest = &rest[self.take(rest)..];
        }
        self.parts.push(Part::Text(rest));
    }

    /// Reads one part from the start of `text`, and returns its length.
    fn take(&mut self, text: &'a str) -> usize {
        let comments = if matches!(self.format, Format::Harlowe | Format::Chapbook) {
            &COMMENTS[..1]
        } else {
            &COMMENTS
        };
        if let Some(note) = comments.iter().find_map(|(opener, closer)| self.between(text, opener, closer)) {
            self.parts.push(Part::Note(note));
            return note.len();
        }
        if self.format == Format::Snowman
            && text.starts_with("//")
            && matches!(self.parts.last(), None | Some(Part::Text("\n")))
        {
            let note = text.lines().next().unwrap_or(text);
            self.parts.push(Part::Note(note));
            return note.len();
        }
        if let Some(length) = self.tag(text).or_else(|| self.markup(text)) {
            return length;
        }
        if let Some(code) = self.code(text) {
            self.follow(code);
            return code.len();
        }
        if !text.starts_with("[[[")
            && let Some(whole) = self.between(text, "[[", "]]")
        {
            // SugarCube's `[[words|target][$x to 1]]` also sets a variable.
            let (inner, setter) =
                whole[2..whole.len() - 2].split_once("][").unwrap_or((&whole[2..whole.len() - 2], ""));
            self.parts.push(macros::link(inner));
            self.parts.extend((!setter.is_empty()).then_some(Part::Code(setter)));
            return whole.len();
        }
        let mark = &text[..1];
        let is_hook = match mark {
            "[" => {
                let follows_macro = self
                    .parts
                    .iter()
                    .rev()
                    .take(3)
                    .find(|part| !matches!(part, Part::Text(text) if text.trim().is_empty()));
                self.hooks.push(
                    self.format == Format::Harlowe
                        || matches!(follows_macro, Some(Part::Code(code)) if code.starts_with('(')),
                );
                self.hooks.last() == Some(&true)
            }
            "]" => {
                let is_hook = self.hooks.pop() == Some(true);
                self.label = self.label.filter(|&(_, depth)| self.hooks.len() > depth);
                is_hook
            }
            _ => false,
        };
        self.parts.push(Part::Text(if is_hook { "" } else { mark }));
        1
    }

    /// Keeps the code, and what it does that ink can do too.
    fn follow(&mut self, code: &'a str) {
        match (macros::meaning(code), self.label) {
            (Meaning::Part(Part::Link { words: "", target }), Some((index, _))) => {
                if let Part::Text(words) = self.parts[index] {
                    self.parts[index] = Part::Link { words, target };
                }
                self.parts.push(Part::Note(code));
            }
            (Meaning::Part(part), _) => self.parts.extend([part, Part::Note(code)]),
            (Meaning::Label(words), _) => {
                self.label = Some((self.parts.len(), self.hooks.len()));
                self.parts.extend([Part::Text(words), Part::Code(code)]);
            }
            (Meaning::EndOfLabel, _) => self.label = None,
            (Meaning::Value, _) => self.parts.extend([Part::Text("…"), Part::Code(code)]),
            (Meaning::Other, _) => self.parts.push(Part::Code(code)),
        }
    }

    /// Reads an HTML tag. With `data-passage`, the whole element is a link.
    fn tag(&mut self, text: &'a str) -> Option<usize> {
        let (name, after) = name_at(text.strip_prefix('<')?.trim_start_matches('/'));
        let name = name.to_lowercase();
        let is_known = HTML_TAGS.split(' ').any(|tag| tag == name)
            || (self.format != Format::Unknown && name.starts_with(char::is_alphabetic));
        let is_hook_name = self.format == Format::Harlowe && after.starts_with('|');
        (is_known
            && !is_hook_name
            && after.starts_with(['>', ' ', '/', '\n'])
            && !["script", "style"].contains(&&*name))
        .then_some(())?;
        let tag = self.between(text, "<", ">")?;
        if let Some(target) =
            tag.split_once("data-passage=").and_then(|(_, rest)| macros::strings(rest).next())
        {
            let closer =
                [("a", "</a>"), ("button", "</button>")].into_iter().find(|(known, _)| *known == name);
            let whole = closer
                .and_then(|(_, closer)| self.between(text, "<", closer))
                .filter(|whole| whole.len() > tag.len());
            let words =
                whole.and_then(|whole| whole[tag.len()..].rsplit_once("</")).map_or("", |(words, _)| words);
            self.parts.push(Part::Link { words, target });
            return Some(whole.unwrap_or(tag).len());
        }
        self.parts.extend((!tag.starts_with("</")).then_some(Part::Code(tag)));
        self.parts.extend(BREAKS.contains(&&*name).then_some(Part::Text("\n")));
        Some(tag.len())
    }

    /// Reads markup that a story format hides, or shows as a value.
    fn markup(&mut self, text: &'a str) -> Option<usize> {
        let (name, after) = name_at(&text[1..]);
        match (self.format, &text[..1]) {
            (Format::Harlowe | Format::SugarCube, "$") if name.starts_with(char::is_alphabetic) => {
                let length = 1 + text[1..]
                    .find(|next: char| !next.is_alphanumeric() && next != '_')
                    .unwrap_or(text.len() - 1);
                // In Harlowe, a variable before a hook styles the hook, and shows no value.
                self.parts.extend(
                    (self.format != Format::Harlowe || !text[length..].starts_with('['))
                        .then_some(Part::Text("…")),
                );
                self.parts.push(Part::Code(&text[..length]));
                Some(length)
            }
            (Format::Harlowe | Format::SugarCube, "\\") if text[1..].starts_with('\n') => Some(2),
            (Format::Harlowe | Format::SugarCube, "\n") if text[1..].starts_with('\\') => Some(2),
            (Format::Harlowe, "{" | "}") => Some(1),
            (Format::Harlowe, "|") if !name.is_empty() && after.starts_with(['>', ')']) => {
                Some(name.len() + 2)
            }
            (Format::Harlowe, "<" | "(") if !name.is_empty() && after.starts_with('|') => {
                Some(name.len() + 2)
            }
            (Format::SugarCube, "@") if text.starts_with("@@") => {
                let line = &text[2..text.floor_char_boundary(200)];
                let is_style = |style: &&str| {
                    style.ends_with(';')
                        && !style.contains(['\n', '@'])
                        && (style.starts_with(['.', '#']) || name_at(style).1.starts_with(':'))
                };
                Some(2 + line.split_inclusive(';').take_while(is_style).map(str::len).sum::<usize>())
            }
            _ => None,
        }
    }

    fn code(&mut self, text: &'a str) -> Option<&'a str> {
        let (name, after) = name_at(&text[1..]);
        let is_harlowe = self.format == Format::Harlowe
            || (self.format == Format::Unknown && name.starts_with(char::is_lowercase));
        match &text[..1] {
            "(" if is_harlowe && name.starts_with(char::is_alphabetic) && after.starts_with(':') => {
                self.balanced(text)
            }
            "{" if self.format == Format::Chapbook => self.between(text, "{", "}"),
            "[" => {
                ["[img[", "[<img[", "[>img["].into_iter().find_map(|opener| self.between(text, opener, "]]"))
            }
            _ if text.starts_with("<< ") => None,
            _ => CODE.into_iter().find_map(|(opener, closer)| self.between(text, opener, closer)),
        }
    }

    fn between(&mut self, text: &'a str, opener: &str, closer: &'static str) -> Option<&'a str> {
        let end = text.strip_prefix(opener).filter(|_| !self.unclosed.contains(&closer))?.find(closer);
        self.unclosed.extend(end.is_none().then_some(closer));
        Some(&text[..opener.len() + end? + closer.len()])
    }

    fn balanced(&mut self, text: &'a str) -> Option<&'a str> {
        let (mut depth, mut in_string) = (0, false);
        for (at, byte) in text.bytes().enumerate().take_while(|_| !self.unclosed.contains(&")")) {
            in_string ^= byte == b'"';
            depth += if in_string { 0 } else { i32::from(byte == b'(') - i32::from(byte == b')') };
            if depth == 0 {
                return Some(&text[..=at]);
            }
        }
        self.unclosed.extend((!self.unclosed.contains(&")")).then_some(")"));
        None
    }
}

pub fn name_at(text: &str) -> (&str, &str) {
    text.split_at(
        text.find(|next: char| !next.is_ascii_alphanumeric() && !"-_".contains(next)).unwrap_or(text.len()),
    )
}
