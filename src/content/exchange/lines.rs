//! What the end of a line means, in a text that does not say: the margin, a new paragraph, or a line of verse.

use crate::content::words::is_counted_alone;

/// A line of more columns than this was not wrapped.
const WIDEST: usize = 130;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Joint {
    Wrap,
    Paragraph,
    Verse,
}

/// Returns the width that a text was wrapped at, if it was wrapped.
pub fn margin_of(text: &str) -> Option<usize> {
    let is_filled = |line: &str| !line.trim().is_empty();
    let pairs =
        text.lines().zip(text.lines().skip(1)).filter(|(line, next)| is_filled(line) && is_filled(next));
    let mut lines: Vec<_> = pairs.map(|(line, _)| (width(line), ends_sentence(line))).collect();
    lines.sort_unstable();
    let (margin, _) = *lines.get(lines.len() * 9 / 10)?;
    let full = &lines[lines.partition_point(|(width, _)| width * 4 < margin * 3)..];
    let unfinished = full.iter().filter(|(_, is_finished)| !is_finished).count();
    ((50..=WIDEST).contains(&margin) && full.len() * 3 >= lines.len() && unfinished * 3 > full.len())
        .then_some(margin)
}

/// Returns the joint between each two lines of a block. The block must have no blank lines.
pub fn joints(lines: &[&str], margin: Option<usize>) -> Vec<Joint> {
    let least = lines.iter().map(|line| indent(line)).min().unwrap_or(0);
    let is_full = |pair: &[&str]| {
        let next_word = pair[1].split_whitespace().next().map_or(0, |word| width(word).min(15));
        margin.is_some_and(|margin| (width(pair[0]) + next_word) * 5 >= margin * 4)
    };
    let first = lines.first().map_or(0, |line| indent(line));
    let is_indented_like_first = |line: &str| margin.is_some() && first > least + 1 && indent(line) == first;
    let ends_paragraph = |pair: &[&str]| {
        is_indented_like_first(pair[1])
            || (ends_sentence(pair[0]) && (indent(pair[1]) > least + 1 || !is_full(pair)))
    };
    let (wraps, others) =
        lines.windows(2).filter(|pair| !ends_paragraph(pair)).fold((0, 0), |(wraps, others), pair| {
            if is_full(pair) { (wraps + 1, others) } else { (wraps, others + 1) }
        });
    let are_paragraphs =
        lines.iter().any(|line| width(line) > 100) || lines.iter().all(|line| ends_sentence(line));
    let joint = |pair: &[&str]| match () {
        () if is_scene_break(pair[0]) || is_scene_break(pair[1]) => Joint::Paragraph,
        () if wraps > others || others == 0 => {
            if ends_paragraph(pair) {
                Joint::Paragraph
            } else {
                Joint::Wrap
            }
        }
        () if are_paragraphs => Joint::Paragraph,
        () => Joint::Verse,
    };
    lines.windows(2).map(joint).collect()
}

/// A scene break is a line of ornaments alone, such as `* * *`, `#`, `◇` or `~o0o~`.
pub fn is_scene_break(line: &str) -> bool {
    let marks: String = line.split_whitespace().collect();
    let is_ornament = |mark: char| {
        "*#-_~=+§•·∙×＊※⁂❦❧☙".contains(mark)
            || matches!(mark, '\u{2500}'..='\u{2606}' | '\u{2720}'..='\u{274b}')
    };
    let core = marks.trim_matches(is_ornament);
    (!marks.is_empty() && ["", "oOo", "o0o"].contains(&core))
        || (marks.chars().count() > 2 && marks.chars().all(|mark| "—–".contains(mark)))
}

pub fn ends_sentence(line: &str) -> bool {
    line.trim_end().trim_end_matches(['*', '_', ')', '）']).ends_with([
        '.', '!', '?', '…', ':', '"', '”', '’', '\'', '»', '«', '“', '。', '．', '！', '？', '：', '」',
        '』', '।', '؟',
    ])
}

pub fn ends_clause(line: &str) -> bool {
    ends_sentence(line) || line.trim_end().ends_with([',', ';', '，', '；', '、', '—', '-'])
}

/// Says whether two wrapped lines join without a space, as in Chinese and Japanese.
pub fn joins_tightly(line: &str, next: &str) -> bool {
    line.trim_end().ends_with(is_wide) && next.trim_start().starts_with(is_wide)
}

pub fn indent(line: &str) -> usize {
    width_of(&line[..line.len() - line.trim_start().len()])
}

pub fn width(line: &str) -> usize {
    width_of(line.trim_end())
}

fn width_of(text: &str) -> usize {
    text.chars()
        .map(|character| if character == '\t' { 4 } else { 1 + usize::from(is_wide(character)) })
        .sum()
}

fn is_wide(character: char) -> bool {
    is_counted_alone(character) || matches!(character, '\u{3000}'..='\u{303f}' | '\u{ff01}'..='\u{ff60}')
}
