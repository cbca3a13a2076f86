//! A class's names, from pasted lines or from a spreadsheet's CSV, however that was saved.

mod columns;
mod decode;
mod names;
#[cfg(test)]
mod tests;

pub use columns::Column;
use columns::{cells, plain};
pub use names::first_name;
use serde::{Deserialize, Serialize};
use unicode_normalization::UnicodeNormalization;

use super::{Decoder, Outcome};
use crate::domain::FileProblemKind;

const MOST_BYTES: usize = 1 << 20;
const SEPARATORS: [u8; 4] = *b"\t;,|";
/// Besides the columns that are recognised, a sheet keeps this many to choose from.
const MOST_OTHER_COLUMNS: usize = 8;
/// Gradebooks put these where a pupil's name would be.
const NOT_PUPILS: &str =
    "date points pointspossible classaverage overallaverage average total teststudent studenttest";

/// A field that the list does not give is empty.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Pupil {
    pub name: String,
    pub username: String,
    pub guardian: String,
}

/// A row is a pupil, with what else a sheet says of them.
#[derive(Clone, Debug, Default)]
pub struct Row {
    pub pupil: Pupil,
    /// This is empty unless a column holds first names.
    pub given_name: String,
    /// This is the name as the sheet has it, before any correction.
    pub listed_name: String,
}

impl Row {
    pub fn of(pupil: &Pupil) -> Self {
        Self { pupil: pupil.clone(), given_name: String::new(), listed_name: pupil.name.clone() }
    }

    /// Returns the first word of the given name, or a guess if there is none or the name has been corrected without it.
    pub fn first_name(&self) -> &str {
        let given = self
            .given_name
            .split_whitespace()
            .next()
            .filter(|given| self.pupil.name.split_whitespace().any(|word| word == *given));
        given.unwrap_or_else(|| first_name(&self.pupil.name))
    }
}

#[derive(Clone, Debug)]
pub struct Roster {
    pub pupils: Vec<Pupil>,
    pub guessed_encoding: Option<String>,
}

/// A sheet is a list as rows and columns, with a guess at what each column holds.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Sheet {
    /// This is empty if no heading was recognised.
    pub headings: Vec<String>,
    pub rows: Vec<Vec<String>>,
    pub columns: Vec<Option<Column>>,
    /// This many of the first rows seem to be headings, dates or points.
    pub leading_rows: usize,
    /// Neither headings nor the teacher have said what the columns hold.
    pub is_guessed: bool,
    pub guessed_encoding: Option<String>,
}

type Rows = Vec<Vec<String>>;

pub fn read(bytes: &[u8], decoder: Decoder) -> Outcome<Roster> {
    let sheet = read_sheet(bytes, decoder)?;
    Ok(Roster {
        pupils: sheet.pupils()?.into_iter().map(|row| row.pupil).collect(),
        guessed_encoding: sheet.guessed_encoding,
    })
}

pub fn read_sheet(bytes: &[u8], decoder: Decoder) -> Outcome<Sheet> {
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
    let headed = readings.iter().rev().filter_map(|rows| Some((rows, columns::header_in(rows)?)));
    let sheet = match headed.max_by_key(|(rows, header)| rows[*header].len()) {
        Some((rows, header)) => under_header(&rows[header], &rows[header + 1..]),
        None => without_header(&readings, text.contains(", ")),
    };
    let sheet = Sheet { guessed_encoding, ..sheet }.narrowed();
    if sheet.columns.is_empty() || sheet.rows.is_empty() {
        return Err(FileProblemKind::NoNames.at("", ""));
    }
    Ok(sheet)
}

impl Sheet {
    pub fn pupils(&self) -> Outcome<Vec<Row>> {
        let pupils = Vec::from_iter(
            self.candidates().into_iter().filter_map(|(row, is_pupil)| is_pupil.then_some(row)),
        );
        if pupils.is_empty() { Err(FileProblemKind::NoNames.at("", "")) } else { Ok(pupils) }
    }

    /// Returns each row that is not empty, with whether it seems to be a pupil.
    pub fn candidates(&self) -> Vec<(Row, bool)> {
        // Without headings the order of the names is a guess, and a lone column of "first names" may hold whole ones.
        let has_family = [Column::Family, Column::LeadingFamily]
            .iter()
            .any(|family| self.columns.contains(&Some(*family)));
        let given_at = self
            .columns
            .iter()
            .position(|column| *column == Some(Column::Given))
            .filter(|_| has_family && !self.is_guessed);
        let candidate = |(index, row): (usize, &Vec<String>)| {
            let pupil = self.pupil_in(row);
            // A line with a colon, such as "Total: 28" or "Teacher: Ms Reed", is not a pupil.
            let is_label =
                pupil.name.contains(':') || NOT_PUPILS.split(' ').any(|label| label == plain(&pupil.name));
            let given_name = given_at.and_then(|at| row.get(at)).cloned().unwrap_or_default();
            let row = Row { given_name, ..Row::of(&pupil) };
            (pupil != Pupil::default()).then_some((row, index >= self.leading_rows && !is_label))
        };
        self.rows.iter().enumerate().filter_map(candidate).collect()
    }

    fn pupil_in(&self, row: &[String]) -> Pupil {
        let of = |wanted| {
            let found = row
                .iter()
                .zip(&self.columns)
                .filter(move |(cell, column)| **column == Some(wanted) && !cell.is_empty());
            found.map(|(cell, _)| cell.as_str())
        };
        let parts = [Column::LeadingFamily, Column::Given, Column::Middle, Column::Family];
        let name = of(Column::Whole)
            .next()
            .map_or_else(|| Vec::from_iter(parts.into_iter().flat_map(of)).join(" "), str::to_owned);
        // Some schools sign in by email address, which is no username here.
        let username = of(Column::Username).find(|cell| !cell.contains('@')).unwrap_or_default();
        Pupil {
            name,
            username: username.to_owned(),
            guardian: address_in(&Vec::from_iter(of(Column::Guardian))).to_owned(),
        }
    }

    /// Drops the columns that could not be of use, such as marks and passwords.
    fn narrowed(self) -> Self {
        let could_serve = |&index: &usize| {
            self.columns[index].is_none()
                && !self.headings.get(index).is_some_and(|heading| plain(heading).contains("passw"))
                && cells(self.rows.get(self.leading_rows..).unwrap_or_default(), index)
                    .any(|cell| !is_number(cell))
        };
        let others = Vec::from_iter((0..self.columns.len()).filter(could_serve).take(MOST_OTHER_COLUMNS));
        let kept = Vec::from_iter(
            (0..self.columns.len()).filter(|index| self.columns[*index].is_some() || others.contains(index)),
        );
        let narrow = |row: &Vec<String>| {
            Vec::from_iter(kept.iter().map(|&index| row.get(index).cloned().unwrap_or_default()))
        };
        Self {
            headings: if self.headings.is_empty() { Vec::new() } else { narrow(&self.headings) },
            rows: self.rows.iter().map(narrow).collect(),
            columns: kept.iter().map(|&index| self.columns[index]).collect(),
            ..self
        }
    }
}

/// Returns the first address. Failing that, a lone word with a dot is kept, to be refused as a mistyped one.
fn address_in<'a>(cells: &[&'a str]) -> &'a str {
    let mut words =
        cells.iter().flat_map(|cell| cell.split([' ', ',', ';', '<', '>', '(', ')', '/', '|', '"', ':']));
    let mistyped = cells.iter().find(|cell| !cell.contains(' ') && cell.trim_end_matches('.').contains('.'));
    words.find(|word| word.contains('@')).or(mistyped.copied()).unwrap_or_default()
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

fn under_header(header: &[String], rows: &[Vec<String>]) -> Sheet {
    let rows = Vec::from_iter(rows.iter().filter(|row| *row != header).cloned());
    let columns = columns::by_headings(header, &rows);
    // A gradebook's rows of dates and points have a label in the first of its names' columns, and no address.
    let has_address = |row: &Vec<String>| row.iter().any(|cell| cell.contains('@'));
    let is_split = matches!(
        columns[..],
        [Some(Column::Given | Column::Family), Some(Column::Given | Column::Family), ..]
    );
    let is_label = |row: &&Vec<String>| row.get(1).is_none_or(String::is_empty) && !has_address(row);
    let labels = rows.iter().take_while(is_label).count();
    let is_gradebook = is_split && labels < rows.len() && rows[labels..].iter().all(has_address);
    Sheet {
        headings: header.to_vec(),
        leading_rows: if is_gradebook { labels } else { 0 },
        rows,
        columns,
        is_guessed: false,
        guessed_encoding: None,
    }
}

/// A single line is a list of names. A typed comma has a space after it, and stays; a spreadsheet's has none.
fn without_header(readings: &[Rows; 4], has_typed_commas: bool) -> Sheet {
    let has_columns = |rows: &&Rows| rows.iter().any(|row| row.len() > 1);
    let (&separator, rows) =
        SEPARATORS.iter().zip(readings).find(|(_, rows)| has_columns(rows)).unwrap_or((&b'\t', &readings[0]));
    let words = |row: &Vec<String>| {
        let is_code = |cell: &str| row.len() > 1 && !cell.contains(' ') && cell.contains(char::is_numeric);
        let cells = row
            .iter()
            .map(|cell| unlisted(cell))
            .filter(|cell| !is_number(cell) && !is_code(cell) && !cell.contains('@'));
        Vec::from_iter(cells.map(str::to_owned))
    };
    let names = match rows.as_slice() {
        [only] if separator != b'\t' && (only.len() > 2 || only.iter().all(|cell| cell.contains(' '))) => {
            words(only)
        }
        _ if has_columns(&rows) && !(separator == b',' && has_typed_commas) => return in_columns(rows),
        _ => rows.iter().map(|row| words(row).join(", ")).collect(),
    };
    Sheet {
        rows: names.into_iter().map(|name| vec![name]).collect(),
        columns: vec![Some(Column::Whole)],
        ..Sheet::default()
    }
}

/// The first row is taken for headings in an unknown language if it has words above a column of addresses or numbers.
fn in_columns(rows: &Rows) -> Sheet {
    let rows = Vec::from_iter(
        rows.iter().map(|row| Vec::from_iter(row.iter().map(|cell| unlisted(cell).to_owned()))),
    );
    let is_data = |cell: &str| cell.contains('@') || cell.contains(char::is_numeric);
    let is_headed = rows.len() > 2
        && rows[0].iter().all(|cell| !cell.is_empty() && !is_data(cell))
        && (0..rows[0].len())
            .any(|column| cells(&rows[1..], column).filter(|cell| is_data(cell)).count() == rows.len() - 1);
    let (leading_rows, width) = (usize::from(is_headed), rows.iter().map(Vec::len).max().unwrap_or_default());
    Sheet {
        columns: columns::by_cells(&rows[leading_rows..], width.min(100)),
        leading_rows,
        rows,
        is_guessed: true,
        ..Sheet::default()
    }
}

fn is_number(cell: &str) -> bool {
    !cell.contains(char::is_alphabetic)
}

/// Strips a leading bullet, or a leading number such as `12.`.
fn unlisted(cell: &str) -> &str {
    cell.split_once(' ').filter(|(mark, _)| is_number(mark)).map_or(cell, |(_, name)| name)
}
