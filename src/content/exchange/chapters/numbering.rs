//! Reading a line such as `Chapter 3`, `IV. Ebb`, `Erstes Kapitel` or `第一回`.

/// A label outside these lists counts too, if its numbers run in order.
const CHAPTERS: &str = "chapter chap chapitre capítulo capitulo capítol capitolo capitolul kapitel kapittel capitel hoofdstuk \
    rozdział kapitola fejezet luku bölüm bab kabanata chương hồi глава розділ κεφάλαιο פרק الفصل فصل अध्याय";
const PARTS: &str = "part book volume vol partie livre tome parte libro livro tomo teil theil buch band deel boek del część \
    księga osa phần quyển tập часть книга том частина μέρος";
const SECTIONS: &str = "prologue epilogue interlude preface foreword afterword introduction conclusion appendix postscript \
    acknowledgements acknowledgments épilogue préface avant-propos prólogo prologo epílogo epilogo prefacio prefácio prefazione \
    prolog epilog vorwort vorrede nachwort пролог эпилог предисловие послесловие 序 序章 序言 楔子 引子 尾声 尾聲 后记 後記 終章 \
    プロローグ エピローグ あとがき 프롤로그 에필로그";
const CONTENTS: [&str; 15] = [
    "contents",
    "table of contents",
    "table",
    "table des matières",
    "sommaire",
    "inhalt",
    "inhaltsverzeichnis",
    "índice",
    "indice",
    "оглавление",
    "содержание",
    "mục lục",
    "目录",
    "目錄",
    "目次",
];
const NOT_DIVISIONS: &str = "page pg p seite página fig figure illustration plate table note footnote no";
const ONES: &str = "one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen \
    eighteen nineteen";
const TENS: &str = "twenty thirty forty fifty sixty seventy eighty ninety";
const ORNAMENTS: &str = "【〔［[（(*=_~#§—–-·●◆◇■";
const SEPARATORS: &str = ".:：．、—–-)]）】〕*=_~";
/// A line with a number but no known label may have at most this many characters.
const LONGEST_UNLABELLED: usize = 120;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Rank {
    Part,
    Chapter,
    Unknown,
}

#[derive(Debug, PartialEq)]
pub struct Numbered {
    /// Lines that are numbered alike share a series.
    pub series: String,
    pub rank: Rank,
    /// The number is `None` if it is spelled out in a language other than English.
    pub number: Option<u32>,
    pub has_title: bool,
}

pub fn numbered(line: &str) -> Option<Numbered> {
    let bare = line.trim_start_matches(|mark: char| mark.is_whitespace() || ORNAMENTS.contains(mark));
    let found = east_asian(bare).or_else(|| labelled(bare)).or_else(|| spelled_out(bare)).or_else(|| {
        // `[1] Words` is a footnote, and `— I Do` is speech.
        unlabelled(bare).filter(|found| !found.has_title || bare.len() == line.trim_start().len())
    })?;
    let is_too_long = found.rank == Rank::Unknown && bare.chars().nth(LONGEST_UNLABELLED).is_some();
    let is_mid_sentence = bare.starts_with(char::is_lowercase) && (found.has_title || found.number.is_none());
    (!is_too_long && !is_mid_sentence).then_some(found)
}

/// Recognises a line such as `Epilogue` or `Prologue: The Weir`.
pub fn is_named_section(line: &str) -> bool {
    let (name, rest) =
        line.split_at(line.find(|next: char| !next.is_alphanumeric() && next != '-').unwrap_or(line.len()));
    // Project Gutenberg's licence begins at such a line.
    line.strip_prefix("***").is_some_and(|rest| rest.trim_start().starts_with("END OF"))
        || (is_among(SECTIONS, &name.to_lowercase())
            && !line.starts_with(char::is_lowercase)
            && title_in(rest).is_some()
            && line.len() < 100
            && !line.ends_with(char::is_numeric))
}

pub fn is_contents_heading(line: &str) -> bool {
    CONTENTS.contains(&line.to_lowercase().trim_matches(|mark: char| !mark.is_alphanumeric()))
}

/// Judges the line by its words alone, whatever the rest of the document holds.
pub fn is_heading(line: &str) -> bool {
    is_named_section(line)
        || numbered(line).is_some_and(|found| found.rank != Rank::Unknown && found.number.is_some())
}

fn east_asian(line: &str) -> Option<Numbered> {
    let volume = line.strip_prefix("卷之").or(line.strip_prefix('卷'));
    let (number, rest) = han_number(volume.or(line.strip_prefix(['第', '제']))?.trim_start())?;
    let mut after = if volume.is_some() { rest } else { rest.trim_start() }.chars();
    let unit = if volume.is_some() { '卷' } else { after.next()? };
    let rank = match unit {
        '章' | '回' | '话' | '話' | '장' | '화' => Rank::Chapter,
        '卷' | '巻' | '部' | '篇' | '編' | '编' | '集' | '부' | '권' => Rank::Part,
        _ => Rank::Unknown,
    };
    let title = after.as_str();
    let is_sentence = title.starts_with(char::is_alphanumeric) && title.contains(['。', '，', '．']);
    (!is_sentence).then(|| Numbered {
        series: unit.to_string(),
        rank,
        number: Some(number),
        has_title: title.contains(char::is_alphanumeric),
    })
}

fn labelled(line: &str) -> Option<Numbered> {
    let (label, rest) = word(line);
    let label = label.to_lowercase();
    if !label.starts_with(char::is_alphabetic) || is_among(NOT_DIVISIONS, &label) || number(line).is_some() {
        return None;
    }
    let (rank, rest) = (
        rank_of(&label),
        rest.trim_start_matches(|mark: char| mark.is_whitespace() || "._-#№".contains(mark)),
    );
    let (_, number, rest) = number(rest).or_else(|| {
        let (numeral, rest) = word(rest);
        Some(("roman", roman(&numeral.to_uppercase()).filter(|_| rank != Rank::Unknown)?, rest))
    })?;
    Some(Numbered { series: label, rank, number: Some(number), has_title: title_in(rest)? })
}

/// Reads a known label beside a few words: `Chapitre premier`, `Zweites Buch`, `3. Kapitel`.
fn spelled_out(line: &str) -> Option<Numbered> {
    let ordinal = number(line).filter(|(kind, ..)| *kind != "word");
    let line = ordinal.map_or(line, |(.., rest)| rest.trim_start_matches(['.', ' ']));
    let (head, title) = line.split_at(
        line.find(['.', ':', '—', '–']).into_iter().chain(line.find("--")).min().unwrap_or(line.len()),
    );
    let words: Vec<_> = head.split_whitespace().take(5).map(str::to_lowercase).collect();
    let label = match (&words[..], ordinal) {
        ([label], Some(_)) => label,
        ([label, second, ..], None)
            if words.len() <= 4 && rank_of(label) != Rank::Unknown && number(second).is_none() =>
        {
            label
        }
        ([_, label] | [_, _, label], None) => label,
        _ => return None,
    };
    let is_plain =
        !head.contains(|mark: char| !mark.is_alphanumeric() && !mark.is_whitespace() && mark != '-');
    (is_plain && rank_of(label) != Rank::Unknown).then(|| Numbered {
        series: label.clone(),
        rank: rank_of(label),
        number: ordinal.map(|(_, number, _)| number),
        has_title: title.contains(char::is_alphanumeric),
    })
}

fn unlabelled(line: &str) -> Option<Numbered> {
    let (kind, number, rest) =
        number(line).or_else(|| han_number(line).map(|(number, rest)| ("han", number, rest)))?;
    let has_title = title_in(rest).filter(|_| !rest.starts_with(char::is_alphanumeric))?;
    Some(Numbered {
        series: format!("{kind} {has_title}"),
        rank: Rank::Unknown,
        number: Some(number),
        has_title,
    })
}

/// Says whether what follows a number holds a title. Returns `None` if a sentence goes on there.
fn title_in(rest: &str) -> Option<bool> {
    match rest.trim_start().chars().next() {
        None => Some(false),
        Some(next) if SEPARATORS.contains(next) => Some(rest.contains(char::is_alphanumeric)),
        Some(next) if next.is_lowercase() || ",;!?".contains(next) || rest.starts_with(['\'', '’']) => None,
        Some(_) => Some(rest.contains(char::is_alphanumeric)),
    }
}

fn rank_of(label: &str) -> Rank {
    match (is_among(CHAPTERS, label), is_among(PARTS, label)) {
        (true, _) => Rank::Chapter,
        (_, true) => Rank::Part,
        _ => Rank::Unknown,
    }
}

fn is_among(list: &str, word: &str) -> bool {
    place_in(list, word).is_some()
}

fn place_in(list: &str, word: &str) -> Option<u32> {
    list.split(' ').zip(1..).find_map(|(listed, place)| (listed == word).then_some(place))
}

/// Splits off the leading run of digits, or of letters.
fn word(text: &str) -> (&str, &str) {
    let is_part = if text.starts_with(char::is_numeric) { char::is_numeric } else { char::is_alphabetic };
    text.split_at(text.find(|next| !is_part(next)).unwrap_or(text.len()))
}

/// Returns how the leading number is written, its value, and the text after it.
fn number(text: &str) -> Option<(&'static str, u32, &str)> {
    let (first, rest) = word(text);
    if first.starts_with(|first| digit(first).is_some()) {
        return first
            .chars()
            .try_fold(0, |sum, next| Some(sum * 10 + digit(next)?).filter(|&sum| sum < 10_000))
            .map(|sum| ("arabic", sum, rest));
    }
    if let Some(value) = roman(first) {
        return Some(("roman", value, rest));
    }
    let first = first.to_lowercase();
    let Some(tens) = place_in(TENS, &first) else {
        return place_in(ONES, &first).map(|value| ("word", value, rest));
    };
    let (second, after) = word(rest.trim_start_matches(['-', ' ']));
    let (ones, rest) = place_in(ONES, &second.to_lowercase()).map_or((0, rest), |ones| (ones, after));
    Some(("word", 10 + tens * 10 + ones, rest))
}

fn digit(character: char) -> Option<u32> {
    ['0', '０', '٠', '۰', '०', '๐']
        .into_iter()
        .find_map(|zero| u32::from(character).checked_sub(zero.into()).filter(|&value| value < 10))
}

fn roman(numeral: &str) -> Option<u32> {
    // Russian typists use the Cyrillic letters that look the same.
    let numeral = Some(numeral).filter(|numeral| numeral.len() < 20)?.replace('Х', "X").replace('І', "I");
    let values: Option<Vec<i32>> =
        numeral.chars().map(|letter| Some([1, 5, 10, 50, 100, 500]["IVXLCD".find(letter)?])).collect();
    let values = values?;
    let signed = values
        .iter()
        .enumerate()
        .map(|(index, &value)| if values.get(index + 1) > Some(&value) { -value } else { value });
    u32::try_from(signed.sum::<i32>())
        .ok()
        .filter(|&sum| sum > 0 && (in_roman(sum) == numeral || numeral.ends_with("IIII")))
}

pub fn in_roman(mut number: u32) -> String {
    let mut numeral = String::new();
    let values = [1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1];
    for (value, letters) in values.into_iter().zip("M CM D CD C XC L XL X IX V IV I".split(' ')) {
        numeral.push_str(&letters.repeat((number / value) as usize));
        number %= value;
    }
    numeral
}

fn han_number(text: &str) -> Option<(u32, &str)> {
    let (mut sum, mut run, mut length) = (0, 0, 0);
    for character in text.chars().take(8) {
        let place = |list: &str| {
            list.chars().zip(0..).find_map(|(listed, place)| (listed == character).then_some(place))
        };
        match (
            digit(character).or(place("〇一二三四五六七八九")).or(place("零")).or(place("○")),
            place("十百千"),
        ) {
            (Some(value), _) => run = (run * 10 + value) % 10_000,
            (_, Some(power)) => sum += std::mem::take(&mut run).max(1) * 10_u32.pow(power + 1),
            _ => break,
        }
        length += character.len_utf8();
    }
    (length > 0).then(|| (sum + run, &text[length..]))
}
