//! The parts of a passage: text, links, and the code of its story format. It takes linear time.

const HTML_TAGS: &str = "a b blockquote br center div em font h1 h2 h3 h4 hr i img li ol p s small span strong sub sup table td tr u ul";

pub enum Part<'a> {
    Text(&'a str),
    Link { words: &'a str, target: &'a str },
    Code(&'a str),
}

/// `format` is in lower case.
pub fn parts<'a>(text: &'a str, format: &str) -> Vec<Part<'a>> {
    let mut scanner =
        Scanner { format: format.to_owned(), unclosed: Vec::new(), hooks: Vec::new(), parts: Vec::new() };
    let mut rest = text;
    if scanner.format == "chapbook"
        && let Some((variables, body)) = text.split_once("\n--\n")
    {
        scanner.parts.push(Part::Code(variables));
        rest = body;
    }
    while let Some(at) = rest.find(['[', ']', '<', '(', '{']) {
        scanner.parts.extend((at > 0).then(|| Part::Text(&rest[..at])));
        rest = &rest[at..];
        rest = &rest[scanner.take(rest)..];
    }
    scanner.parts.push(Part::Text(rest));
    scanner.parts
}

struct Scanner<'a> {
    format: String,
    /// Closers that were looked for and are not there, so need not be looked for again.
    unclosed: Vec<&'static str>,
    /// For each open bracket, whether it began a Harlowe hook.
    hooks: Vec<bool>,
    parts: Vec<Part<'a>>,
}

impl<'a> Scanner<'a> {
    /// Reads one part from the start of `text`, and answers its length.
    fn take(&mut self, text: &'a str) -> usize {
        if let Some(code) = self.code(text) {
            self.parts.push(Part::Code(code));
            self.parts.extend(link_in(code));
            if code.starts_with("<br") {
                self.parts.push(Part::Text("\n"));
            }
            return code.len();
        }
        if !text.starts_with("[[[")
            && let Some(whole) = self.between(text, "[[", "]]")
        {
            // SugarCube's `[[words|target][$x to 1]]` also sets a variable.
            let (inner, setter) =
                whole[2..whole.len() - 2].split_once("][").unwrap_or((&whole[2..whole.len() - 2], ""));
            self.parts.push(link(inner));
            self.parts.extend((!setter.is_empty()).then_some(Part::Code(setter)));
            return whole.len();
        }
        let mark = &text[..1];
        let is_hook = match mark {
            "[" => {
                self.hooks.push(matches!(self.parts.last(), Some(Part::Code(code)) if code.starts_with('(')));
                self.hooks.last() == Some(&true)
            }
            "]" => self.hooks.pop() == Some(true),
            _ => false,
        };
        self.parts.push(Part::Text(if is_hook { "" } else { mark }));
        1
    }

    fn code(&mut self, text: &'a str) -> Option<&'a str> {
        let name = text[1..].trim_start_matches('/');
        let (name, after) = name.split_at(
            name.find(|next: char| !next.is_ascii_alphanumeric() && next != '-').unwrap_or(name.len()),
        );
        let is_harlowe =
            self.format == "harlowe" || (self.format.is_empty() && name.starts_with(char::is_lowercase));
        match &text[..1] {
            "(" if is_harlowe && name.starts_with(char::is_alphabetic) && after.starts_with(':') => {
                self.balanced(text)
            }
            "{" if self.format == "chapbook" => self.between(text, "{", "}"),
            "[" => self.between(text, "[img[", "]]"),
            "<" if HTML_TAGS.split(' ').any(|tag| tag == name) && after.starts_with(['>', ' ', '/']) => {
                self.between(text, "<", ">")
            }
            _ if text.starts_with("<< ") => None,
            _ => [
                ("<<script>>", "<</script>>"),
                ("<<", ">>"),
                ("<%", "%>"),
                ("<script", "</script>"),
                ("<style", "</style>"),
                ("<!--", "-->"),
            ]
            .into_iter()
            .find_map(|(opener, closer)| self.between(text, opener, closer)),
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

/// The last `->` divides a link, or else the first `<-`, or else a bar.
fn link(inner: &str) -> Part<'_> {
    let backward = || inner.split_once("<-").map(|(target, words)| (words, target));
    let (words, target) = inner
        .rsplit_once("->")
        .or_else(backward)
        .or_else(|| inner.rsplit_once('|'))
        .unwrap_or((inner, inner));
    Part::Link { words: words.trim(), target: target.trim() }
}

/// The macros whose whole work is to lead to a passage.
fn link_in(code: &str) -> Option<Part<'_>> {
    let opener = ["<<link ", "<<button ", "<<goto ", "(link-goto:", "(goto:", "(go-to:"]
        .into_iter()
        .find(|opener| code.starts_with(opener))?;
    if let Some((inner, _)) = code.split_once("[[").and_then(|(_, rest)| rest.split_once("]]")) {
        return Some(link(inner));
    }
    let mut quoted = code.split(if code.contains('"') { '"' } else { '\'' }).skip(1).step_by(2);
    let words = quoted.next()?;
    Some(Part::Link { words, target: quoted.next().or(opener.contains("go").then_some(words))? })
}
