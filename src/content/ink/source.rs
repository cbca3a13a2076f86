//! What can be read off a script without compiling it. All of it takes linear time.

#[derive(Clone, Debug, PartialEq)]
pub struct Knot {
    /// The name is empty for what comes before the first knot.
    pub name: String,
    pub line: usize,
    /// This lists the first part of each divert's target, including `END` and `DONE`.
    pub leads_to: Vec<String>,
}

/// Keeps every line end, so that line numbers stay the same.
pub fn without_comments(script: &str) -> String {
    let (mut kept, mut rest) = (String::with_capacity(script.len()), script);
    while let Some(at) = rest.find('/') {
        let (before, from) = rest.split_at(at);
        kept.push_str(before);
        let length = match from.get(..2).filter(|_| !before.ends_with('\\')) {
            Some("//") => from.find('\n').unwrap_or(from.len()),
            Some("/*") => from[2..].find("*/").map_or(from.len(), |end| end + 4),
            _ => {
                kept.push('/');
                1
            }
        };
        kept.extend(from[..length].matches('\n'));
        rest = &from[length..];
    }
    kept.push_str(rest);
    kept.lines()
        .map(|line| if line.trim_start().starts_with("TODO:") { "" } else { line })
        .flat_map(|line| [line, "\n"])
        .collect()
}

/// Returns the name in a line such as `=== weir ===`, and whether it is a function's.
pub fn knot_header(line: &str) -> Option<(&str, bool)> {
    let inner = line.trim().strip_prefix("==")?.trim_matches('=').trim();
    let function = inner.strip_prefix("function ");
    Some((name_at(function.unwrap_or(inner)), function.is_some())).filter(|(name, _)| !name.is_empty())
}

fn name_at(text: &str) -> &str {
    let text = text.trim_start();
    &text[..text
        .find(|character: char| !character.is_alphanumeric() && character != '_')
        .unwrap_or(text.len())]
}

/// Returns the knots in the order written, without functions.
pub fn knots(script: &str) -> Vec<Knot> {
    let mut knots = vec![Knot { name: String::new(), line: 1, leads_to: Vec::new() }];
    let mut in_function = false;
    for (index, line) in without_comments(script).lines().enumerate() {
        if let Some((name, is_function)) = knot_header(line) {
            in_function = is_function;
            knots.extend((!is_function).then(|| Knot {
                name: name.to_owned(),
                line: index + 1,
                leads_to: Vec::new(),
            }));
        } else if let Some(knot) = knots.last_mut().filter(|_| !in_function) {
            let targets = ["->", "<-"].into_iter().flat_map(|arrow| line.split(arrow).skip(1)).map(name_at);
            knot.leads_to.extend(targets.filter(|name| !name.is_empty()).map(str::to_owned));
        }
    }
    knots
}

/// Returns the words that a player may meet, without the logic around them.
pub fn prose(script: &str) -> String {
    let is_logic = |line: &str| {
        ["=", "~", "VAR ", "CONST ", "LIST ", "EXTERNAL ", "INCLUDE "]
            .iter()
            .any(|start| line.starts_with(start))
    };
    let mut prose = String::new();
    for line in without_comments(script).lines().map(str::trim).filter(|line| !is_logic(line)) {
        let line = ["->", "<-", "#"].iter().fold(line, |line, mark| line.split(mark).next().unwrap_or(line));
        let unmarked = line.trim_start_matches(['*', '+', '-', ' ', '\t']);
        let label =
            unmarked.strip_prefix('(').filter(|_| unmarked != line).and_then(|rest| rest.split_once(')'));
        let mut parts = label.map_or(unmarked, |(_, rest)| rest).split('{');
        let mut words = parts.next().unwrap_or_default().to_owned();
        for part in parts {
            let (inside, after) = part.split_once('}').unwrap_or((part, ""));
            let shown =
                inside.split_once(':').map(|(_, shown)| shown).or(inside.contains('|').then_some(inside));
            words.extend([shown.unwrap_or_default().trim_start_matches(['&', '!', '~']), after]);
        }
        let words = words.replace("<>", "").replace(['[', ']', '|', '}'], " ").replace('\\', "");
        let words = words.split_whitespace().collect::<Vec<_>>().join(" ");
        if !words.is_empty() && words != "else:" {
            prose.extend([&words, "\n"]);
        }
    }
    prose
}

pub fn included_by(line: &str) -> Option<&str> {
    line.trim().strip_prefix("INCLUDE").filter(|rest| rest.starts_with([' ', '\t'])).map(str::trim)
}

/// Returns what each `# IMAGE:` tag names, as written.
pub fn pictures_named(script: &str) -> Vec<String> {
    let code = without_comments(script);
    let tags = code.lines().flat_map(|line| line.split('#').skip(1)).filter_map(|tag| tag.split_once(':'));
    let names = tags.filter(|(tag, _)| tag.trim().eq_ignore_ascii_case("image"));
    names.map(|(_, name)| name.split("->").next().unwrap_or(name).trim().to_owned()).collect()
}
