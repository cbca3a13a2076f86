//! The few macros whose work ink can do: leading to a passage, going back, and showing another passage.

use super::markup::{Part, name_at};

pub enum Meaning<'a> {
    Part(Part<'a>),
    /// The macro gives the words of a link, whose passage a later macro may name.
    Label(&'a str),
    EndOfLabel,
    /// The macro shows a value that only running it would tell.
    Value,
    Other,
}

pub fn meaning(code: &str) -> Meaning<'_> {
    if let Some(inside) =
        code.strip_prefix('[').and_then(|picture| picture.split_once("img[")?.1.strip_suffix("]]"))
    {
        return inside
            .split("][")
            .nth(1)
            .map_or(Meaning::Other, |target| Meaning::Part(Part::Link { words: "", target }));
    }
    let bracketed =
        code.split_once("[[").and_then(|(_, rest)| rest.split_once("]]")).map(|(inner, _)| link(inner));
    let mut quoted = strings(code);
    let part = match (&*name_of(code), quoted.next(), quoted.next()) {
        ("/link" | "/button" | "/click", ..) => return Meaning::EndOfLabel,
        ("goto" | "redirect" | "story.show", target, _) => match bracketed {
            Some(Part::Link { target, .. }) => Some(Part::Link { words: "", target }),
            _ => target.map(|target| Part::Link { words: "", target }),
        },
        ("link" | "button" | "click", ..) if bracketed.is_some() => bracketed,
        (
            "link" | "button" | "click" | "linkgoto" | "linkrevealgoto" | "clickgoto",
            Some(words),
            Some(target),
        ) => Some(Part::Link { words, target }),
        ("linkgoto", Some(target), None) => Some(Part::Link { words: target, target }),
        (
            "link" | "button" | "linkrepeat" | "linkreveal" | "linkreplace" | "linkrerun" | "linkappend",
            Some(words),
            _,
        ) => return Meaning::Label(words),
        ("linkto", Some(target), words) => Some(Part::Link { words: words.unwrap_or(target), target }),
        ("back" | "return" | "linkundo" | "backlink", words, _) => {
            Some(Part::Back { words: words.unwrap_or("←") })
        }
        ("display" | "include" | "embedpassage" | "story.render", Some(name), _) => Some(Part::Include(name)),
        ("print" | "either", ..) => return Meaning::Value,
        (_, None, _) if code.starts_with('{') && !code.trim_end_matches('}').trim().contains(' ') => {
            return Meaning::Value;
        }
        _ => None,
    };
    part.map_or(Meaning::Other, Meaning::Part)
}

/// Returns the macro's name in lower case, without the hyphens and spaces that a format allows in it.
pub fn name_of(code: &str) -> String {
    let name = match code.as_bytes() {
        [b'{', ..] => code[1..].split([':', ',', '}']).next().unwrap_or_default(),
        [b'<', b'%', ..] => ["story.render", "story.show"]
            .into_iter()
            .find(|call| code.contains(call))
            .unwrap_or(if code.starts_with("<%=") { "print" } else { "script" }),
        [b'<', b'<', b'=' | b'-', ..] => return "print".to_owned(),
        [b'<', b'<', b'/', ..] => &code[2..3 + name_at(&code[3..]).0.len()],
        [b'$', ..] => "$",
        [b'<' | b'(' | b'[', ..] => name_at(code.trim_start_matches(['<', '(', '['])).0,
        _ => "script",
    };
    name.replace(['-', '_', ' '], "").to_lowercase()
}

/// Yields each string that stands between quotes of either kind.
pub fn strings(mut code: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let start = code.find(['"', '\''])?;
        let (quote, rest) = (char::from(code.as_bytes()[start]), &code[start + 1..]);
        let (end, _) = rest.match_indices(quote).find(|&(at, _)| !rest[..at].ends_with('\\'))?;
        code = &rest[end + 1..];
        Some(&rest[..end])
    })
}

/// The last `->` divides a link, or else the first `<-`, or else a bar.
pub fn link(inner: &str) -> Part<'_> {
    let backward = || inner.split_once("<-").map(|(target, words)| (words, target));
    let (words, target) = inner
        .rsplit_once("->")
        .or_else(backward)
        .or_else(|| inner.rsplit_once('|'))
        .unwrap_or((inner, inner));
    match (words.trim(), target.trim()) {
        (words, "previous()") => Part::Back { words },
        ("", target) => Part::Link { words: target, target },
        (words, target) => Part::Link { words, target },
    }
}
