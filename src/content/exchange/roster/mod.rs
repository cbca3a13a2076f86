//! A class's names, from pasted lines or from a spreadsheet's CSV, however that was saved.

mod decode;
#[cfg(test)]
mod tests;

use unicode_normalization::UnicodeNormalization;

use super::{Decoder, Outcome};
use crate::content::search::fold;
use crate::domain::FileProblemKind;

const MOST_BYTES: usize = 1 << 20;
const SEPARATORS: [u8; 4] = *b"\t;,|";
/// Above a header there may be this many rows of titles.
const MOST_TITLE_ROWS: usize = 30;

/// A field that the list does not give is empty.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Pupil {
    pub name: String,
    pub username: String,
    pub guardian: String,
}

#[derive(Clone, Debug)]
pub struct Roster {
    pub pupils: Vec<Pupil>,
    pub guessed_encoding: Option<String>,
}

/// The parts of a name are declared in the order in which they are joined.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Column {
    LeadingFamily,
    Given,
    Name,
    Family,
    Whole,
    Username,
    Guardian,
}

/// Headings are compared after [`fold`].
const HEADINGS: [(Column, &str); 7] = [
    (Column::LeadingFamily, "ho hodem holot hovatendem hovachulot"),
    (Column::Given, "firstname first firstmiddle givenname forename ten vorname prenom nombre imie имя"),
    (Column::Name, "name names nom naam navn namn nome student pupil learner 名前"),
    (
        Column::Family,
        "lastname last surname familyname nachname apellido apellidos cognome achternaam nazwisko фамилия",
    ),
    (
        Column::Whole,
        "fullname studentname pupilname pupilsname studentsname learnername hovaten hoten tenhocsinh nombrecompleto фио 姓名 氏名 이름",
    ),
    (Column::Username, "username user login tendangnhap benutzername"),
    (
        Column::Guardian,
        "guardian guardianemail guardiansemail parentemail parentsemail parentguardianemail emailphuhuynh",
    ),
];

/// A heading may begin with one of these, as "Student's first name" does.
const WHOSE: [&str; 9] =
    ["student", "students", "pupil", "pupils", "learner", "learners", "child", "childs", "legal"];

type Rows = Vec<Vec<String>>;

pub fn read(bytes: &[u8], decoder: Decoder) -> Outcome<Roster> {
    if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xd0\xcf\x11\xe0") {
        return Err(FileProblemKind::NotCsv.at("", ""));
    }
    if bytes.len() > MOST_BYTES {
        return Err(FileProblemKind::TooLarge.at("", MOST_BYTES >> 20));
    }
    let (text, guessed_encoding) = decode::decode(bytes, decoder)?;
    let text: String = text.nfc().collect();
    // Excel's `sep=` hint is not a row.
    let text = text
        .split_once('\n')
        .filter(|(first, _)| first.trim_matches('"').starts_with("sep="))
        .map_or(&*text, |(_, rest)| rest);
    let readings = SEPARATORS.map(|separator| rows_of(text, separator));
    // With one column, the first separator is taken, so that a comma stays in its name.
    let headed = readings.iter().rev().filter_map(|rows| Some((rows, header_in(rows)?)));
    let mut pupils = match headed.max_by_key(|(rows, header)| rows[*header].len()) {
        Some((rows, header)) => under_header(&rows[header], &rows[header + 1..]),
        None => without_header(&readings, text.contains(", ")),
    };
    // A line with a colon, such as "Total: 28" or "Teacher: Ms Reed", is not a pupil.
    pupils.retain(|pupil| !pupil.name.contains(':'));
    if pupils.is_empty() {
        Err(FileProblemKind::NoNames.at("", ""))
    } else {
        Ok(Roster { pupils, guessed_encoding })
    }
}

fn rows_of(text: &str, separator: u8) -> Rows {
    let reader = csv::ReaderBuilder::new()
        .delimiter(separator)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    let tidy = |cell: &str| cell.split_whitespace().collect::<Vec<_>>().join(" ");
    let rows = reader.into_records().flatten().map(|row| Vec::from_iter(row.iter().map(tidy)));
    rows.filter(|row| row.iter().any(|cell| cell.contains(char::is_alphanumeric))).collect()
}

fn column_of(heading: &str) -> Option<Column> {
    let word = fold(heading.split('(').next().unwrap_or_default())
        .replace(|character: char| !character.is_alphanumeric(), "");
    let known =
        |word: &str| HEADINGS.iter().find(|(_, words)| words.split(' ').any(|known| fold(known) == word));
    let bare = WHOSE.iter().filter_map(|whose| word.strip_prefix(whose));
    let known = [word.as_str()].into_iter().chain(bare).find_map(known);
    known.map(|(column, _)| *column).filter(|_| !heading.ends_with(':'))
}

/// The header is the first row that names the most columns, one of which must hold names.
fn header_in(rows: &Rows) -> Option<usize> {
    let scored = rows.iter().take(MOST_TITLE_ROWS).enumerate().filter_map(|(index, row)| {
        let columns: Vec<_> = row.iter().filter_map(|cell| column_of(cell)).collect();
        // "Ho" is a family name too, so a part of a name makes no header alone.
        let is_header = columns.iter().any(|column| matches!(column, Column::Name | Column::Whole))
            || (index == 0 && columns.contains(&Column::Username))
            || (columns.contains(&Column::Given) && (columns.len() > 1 || index == 0));
        is_header.then_some((std::cmp::Reverse(columns.len()), index))
    });
    scored.min().map(|(_, index)| index)
}

fn under_header(header: &[String], rows: &[Vec<String>]) -> Vec<Pupil> {
    let mut columns: Vec<_> =
        header.iter().enumerate().filter_map(|(index, cell)| Some((column_of(cell)?, index))).collect();
    columns.sort();
    // "Student" may head a column of numbers, beside "Name".
    columns.retain(|&(_, index)| {
        rows.iter().any(|row| row.get(index).is_some_and(|cell| !cell.is_empty() && !is_number(cell)))
            || column_of(&header[index]) == Some(Column::Username)
    });
    columns.dedup_by_key(|(column, _)| *column);
    let has = |wanted: Column| columns.iter().any(|(column, _)| *column == wanted);
    let name_parts = match () {
        () if has(Column::Whole) => Column::Whole..=Column::Whole,
        () if has(Column::Name) && has(Column::Given) && has(Column::Family) => Column::Name..=Column::Name,
        () => Column::LeadingFamily..=Column::Family,
    };
    let pupil = |row: &Vec<String>| {
        let cells = |wanted: std::ops::RangeInclusive<Column>| {
            let found = columns
                .iter()
                .filter(|(column, _)| wanted.contains(column))
                .filter_map(|(_, index)| row.get(*index));
            found.filter(|cell| !cell.is_empty()).cloned().collect::<Vec<_>>().join(" ")
        };
        let [username, guardian] = [Column::Username, Column::Guardian].map(|column| cells(column..=column));
        Pupil { name: cells(name_parts.clone()), username, guardian }
    };
    rows.iter().filter(|row| *row != header).map(pupil).filter(|pupil| *pupil != Pupil::default()).collect()
}

/// A line is one name, less its numbers, codes and addresses. A single line is a list of them.
/// A typed comma has a space after it, and stays; a spreadsheet's has none.
fn without_header(readings: &[Rows; 4], has_typed_commas: bool) -> Vec<Pupil> {
    let has_columns = |rows: &&Rows| rows.iter().any(|row| row.len() > 1);
    let (separator, rows) =
        SEPARATORS.iter().zip(readings).find(|(_, rows)| has_columns(rows)).unwrap_or((&b'\t', &readings[0]));
    let words = |row: &Vec<String>| -> Vec<String> {
        let is_code = |cell: &str| row.len() > 1 && !cell.contains(' ') && cell.contains(char::is_numeric);
        let cells = row
            .iter()
            .map(|cell| unlisted(cell))
            .filter(|cell| !is_number(cell) && !is_code(cell) && !cell.contains('@'));
        cells.map(str::to_owned).collect()
    };
    let names: Vec<_> = match rows.as_slice() {
        [only] if *separator != b'\t' && (only.len() > 2 || only.iter().all(|cell| cell.contains(' '))) => {
            words(only)
        }
        _ => rows
            .iter()
            .map(|row| words(row).join(if *separator == b',' && has_typed_commas { ", " } else { " " }))
            .collect(),
    };
    names.into_iter().filter(|name| !name.is_empty()).map(|name| Pupil { name, ..Pupil::default() }).collect()
}

fn is_number(cell: &str) -> bool {
    !cell.contains(char::is_alphabetic)
}

/// Strips a leading bullet, or a leading number such as `12.`.
fn unlisted(cell: &str) -> &str {
    cell.split_once(' ').filter(|(mark, _)| is_number(mark)).map_or(cell, |(_, name)| name)
}
