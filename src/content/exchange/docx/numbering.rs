//! The numbers and bullets that Word works out for itself.

use std::collections::{HashMap, HashSet};

use crate::content::exchange::compose::numeral;
use crate::content::exchange::xml::Node;

const LEVELS: usize = 9;

#[derive(Clone, Default)]
struct Level {
    start: u32,
    format: String,
    /// A pattern looks like `Chapter %1`.
    pattern: Option<String>,
}

struct List {
    /// Lists of one scheme count on from each other.
    scheme: String,
    levels: HashMap<usize, Level>,
    /// These levels restart their count where this list is first used.
    restarted: HashSet<usize>,
}

pub enum Label {
    Bullet,
    /// The label looks like `5.` or `5)`, which Markdown can number.
    Number(u32),
    Text(String),
}

#[derive(Default)]
pub struct Numbering {
    lists: HashMap<String, List>,
    counts: HashMap<String, [Option<u32>; LEVELS]>,
}

impl Numbering {
    pub fn of(definitions: &[Node]) -> Self {
        let schemes: HashMap<_, _> =
            definitions.iter().filter_map(|node| Some((node.attribute("abstractNumId")?, node))).collect();
        let list = |node: &Node| {
            let scheme = node.value(&["abstractNumId"])?;
            let overrides = || node.children.iter().take(20).filter(|child| child.name == "lvlOverride");
            let defined = schemes
                .get(scheme)?
                .children
                .iter()
                .take(40)
                .chain(overrides().filter_map(|change| change.at(&["lvl"])));
            let mut levels: HashMap<_, _> = defined
                .filter(|level| level.name == "lvl")
                .map(|level| (depth_of(level), level_of(level)))
                .collect();
            let mut restarted = HashSet::new();
            for (depth, start) in overrides()
                .filter_map(|change| Some((depth_of(change), count(change.value(&["startOverride"]))?)))
            {
                levels.entry(depth).or_default().start = start;
                restarted.insert(depth);
            }
            Some((node.attribute("numId")?.to_owned(), List { scheme: scheme.to_owned(), levels, restarted }))
        };
        Self { lists: definitions.iter().filter_map(list).collect(), counts: HashMap::new() }
    }

    /// Counts one more paragraph.
    pub fn next(&mut self, list: &str, depth: usize) -> Label {
        let depth = depth.min(LEVELS - 1);
        let Some(list) = self.lists.get_mut(list) else { return Label::Bullet };
        let Some(level) = list.levels.get(&depth) else { return Label::Bullet };
        let counts = self.counts.entry(list.scheme.clone()).or_default();
        let number =
            counts[depth].filter(|_| !list.restarted.remove(&depth)).map_or(level.start, |last| last + 1);
        list.restarted.remove(&depth);
        counts[depth] = Some(number);
        counts[depth + 1..].fill(None);
        let own = format!("%{}", depth + 1);
        match (&*level.format, level.pattern.as_deref()) {
            // Many languages mark dialogue with a dash.
            ("bullet", Some(dash @ ("—" | "–" | "―" | "-"))) => Label::Text(dash.to_owned()),
            ("bullet" | "", _) => Label::Bullet,
            ("decimal", pattern)
                if pattern.is_none_or(|pattern| pattern.trim_end_matches(['.', ')']) == own) =>
            {
                Label::Number(number)
            }
            (_, pattern) => {
                let filled = list.levels.iter().filter(|(above, _)| **above <= depth).fold(
                    pattern.unwrap_or(&own).to_owned(),
                    |label, (&above, level)| {
                        label.replace(
                            &format!("%{}", above + 1),
                            &written(counts[above].unwrap_or(level.start), &level.format),
                        )
                    },
                );
                Label::Text(filled)
            }
        }
    }
}

fn written(number: u32, format: &str) -> String {
    match format {
        "none" => String::new(),
        "lowerLetter" => numeral(number, 'a'),
        "upperLetter" => numeral(number, 'A'),
        "lowerRoman" => numeral(number, 'i'),
        "upperRoman" => numeral(number, 'I'),
        _ => number.to_string(),
    }
}

fn level_of(level: &Node) -> Level {
    Level {
        start: count(level.value(&["start"])).unwrap_or(1),
        format: level.value(&["numFmt"]).unwrap_or("decimal").chars().take(40).collect(),
        pattern: level.value(&["lvlText"]).map(|pattern| pattern.chars().take(60).collect()),
    }
}

fn depth_of(level: &Node) -> usize {
    level.attribute("ilvl").and_then(|depth| depth.parse().ok()).unwrap_or(0)
}

fn count(value: Option<&str>) -> Option<u32> {
    value?.parse().ok().filter(|&count| count < 100_000)
}
