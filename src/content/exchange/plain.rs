//! Plain text, cut at its "Chapter" lines.

use super::{Bundle, Outcome, Section, Work};
use crate::content::markdown::escaped;
use crate::domain::{FlawKind, ItemType, Outline};

/// A longer line is a paragraph: neither a heading, nor wrapped by hand.
const SHORT: usize = 100;
const NUMBERS: &str = "one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen \
    sixteen seventeen eighteen nineteen twenty thirty forty fifty sixty seventy eighty ninety the \
    một hai ba bốn năm sáu bảy tám chín mười";

pub fn read(name: &str, text: &str, bundle: &mut Bundle) -> Outcome<()> {
    if text.trim_start().starts_with("::") {
        return super::twine::read_twee(name, text, bundle);
    }
    bundle.weigh(text)?;
    let mut work = Work::new(ItemType::Story, name);
    let mut lines = text.lines().map(str::trim).skip_while(|line| line.is_empty()).peekable();
    let stands_alone = lines.clone().nth(1).is_some_and(|next| next.is_empty() || is_heading(next));
    let is_title =
        |line: &&str| is_short(line) && !is_heading(line) && !line.ends_with(['.', ',', ':', '"', '”', '。']);
    if stands_alone
        && lines.clone().skip(1).any(|line| !line.is_empty())
        && let Some(title) = lines.next_if(is_title)
    {
        work.outline.title = title.to_owned();
    }
    let (mut section, mut block) = (Section::default(), Vec::new());
    for line in lines.chain([""]) {
        if !line.is_empty() && !is_heading(line) {
            block.push(line);
            continue;
        }
        write_block(&std::mem::take(&mut block), &mut section.text);
        if !line.is_empty() {
            work.sections.push(std::mem::replace(&mut section, Section::new(line, "")));
        }
        if work.sections.len() > Outline::MAX_CHAPTERS {
            return Err(FlawKind::TooManyParts.at("", Outline::MAX_CHAPTERS));
        }
    }
    work.sections.push(section);
    work.sections.retain(|section| *section != Section::default());
    bundle.add(work)
}

/// Such as `Chapter 3`, `CHAPTER TWO: The Weir` or `Epilogue`, but not a sentence that begins so.
pub fn is_heading(line: &str) -> bool {
    if !is_short(line) {
        return false;
    }
    let numbered = line.strip_prefix('第').and_then(|rest| rest.split_once('章'));
    if numbered.is_some_and(|(number, _)| {
        !number.is_empty()
            && number.chars().all(|digit| digit.is_numeric() || "〇一二三四五六七八九十百千".contains(digit))
    }) {
        return true;
    }
    let (first, rest) = first_word(line);
    let (number, after) = first_word(rest.trim_start());
    let is_number = !number.is_empty()
        && (number.chars().all(|digit| digit.is_numeric() || "ivxlcm".contains(digit))
            || NUMBERS.split(' ').any(|word| word == number));
    let title = match &*first {
        "prologue" | "epilogue" => rest,
        "chapter" | "chương" if is_number => after,
        _ => return false,
    };
    !line.starts_with(char::is_lowercase)
        && !title.trim_start().starts_with(|next: char| next.is_lowercase() || next == ',')
}

pub fn is_scene_break(line: &str) -> bool {
    !line.trim().is_empty() && line.chars().all(|mark| "*#-_~⁂ ".contains(mark))
}

fn first_word(text: &str) -> (String, &str) {
    let (word, rest) = text.split_at(text.find(|next: char| !next.is_alphanumeric()).unwrap_or(text.len()));
    (word.to_lowercase(), rest)
}

fn is_short(line: &str) -> bool {
    line.chars().nth(SHORT).is_none()
}

/// Lines with no blank one between them are paragraphs if any is long, wrapped prose if all are full, and else verse.
fn write_block(lines: &[&str], text: &mut String) {
    let Some((_, full)) = lines.split_last() else { return };
    let joint = if !lines.iter().all(|line| is_short(line)) || lines.iter().any(|line| is_scene_break(line)) {
        "\n\n"
    } else if full.iter().all(|line| line.chars().count() > 50) {
        "\n"
    } else {
        "\\\n"
    };
    for (index, line) in lines.iter().enumerate() {
        text.push_str(if text.is_empty() {
            ""
        } else if index == 0 {
            "\n\n"
        } else {
            joint
        });
        text.push_str(&if is_scene_break(line) { "---".to_owned() } else { escaped(line) });
    }
}
