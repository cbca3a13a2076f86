//! Guessing what each column of a list holds, from its heading or else from its cells.

use std::collections::BTreeSet;

use super::{Rows, is_number};
use crate::content::search::fold;
use crate::domain::named_enum;

/// Above a header there may be this many rows of titles.
const MOST_TITLE_ROWS: usize = 30;

named_enum! {
    /// The parts of a name are declared in the order in which they are joined.
    pub enum Column {
        Whole = "whole",
        LeadingFamily = "leading_family",
        Given = "given",
        Middle = "middle",
        Family = "family",
        Username = "username",
        Guardian = "guardian",
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Heading {
    Of(Column),
    /// This is whichever part of the name no other column has.
    Name,
    /// This follows the first family name.
    SecondFamily,
}

/// Headings are compared after [`fold`], without their spaces.
const HEADINGS: [(Heading, &str); 8] = [
    (Heading::Of(Column::LeadingFamily), "ho hodem holot hovatendem hovachulot 姓 성"),
    (
        Heading::Of(Column::Given),
        "firstname firstnames first firstmiddle givenname forename ten vorname prenom prenoms nombre nombres imie имя \
         voornaam roepnaam fornamn fornavn etunimi ad adi adı primeironome nomeproprio jmeno namadepan 名",
    ),
    (Heading::Of(Column::Middle), "tussenvoegsel tussenvoegsels voorvoegsel"),
    (
        Heading::Name,
        "name names nom naam navn namn nome nimi nama student pupil learner eleve alumno aluno leerling elev 名前",
    ),
    (
        Heading::Of(Column::Family),
        "lastname last surname familyname nachname familienname apellido apellidos primerapellido apellidopaterno cognome \
         achternaam familienaam nazwisko фамилия efternamn efternavn etternavn sukunimi soyad soyadi soyadı nomdefamille \
         sobrenome apelido ultimonome prijmeni namabelakang",
    ),
    (Heading::SecondFamily, "segundoapellido apellidomaterno"),
    (
        Heading::Of(Column::Whole),
        "fullname studentname pupilname pupilsname studentsname learnername hovaten hoten tenhocsinh nombrecompleto \
         nombreyapellidos apellidosynombre nomecompleto nomcomplet nomprenom adsoyad adisoyadi adısoyadı фио 姓名 氏名 이름",
    ),
    (
        Heading::Of(Column::Username),
        "username user login tendangnhap benutzername anmeldename gebruikersnaam",
    ),
];

/// A heading may begin with one of these, as "Student's first name" does.
const WHOSE: [&str; 9] =
    ["student", "students", "pupil", "pupils", "learner", "learners", "child", "childs", "legal"];

/// A heading that has one of these is about a guardian.
const GUARDIANS: &str = "guardian parent carer mother father phuhuynh eltern ouder responsable responsavel padre madre vardnadshavare";

pub(super) fn plain(heading: &str) -> String {
    fold(heading.split(['(', '[']).next().unwrap_or_default())
        .replace(|letter: char| !letter.is_alphanumeric(), "")
}

fn heading_of(cell: &str) -> Option<Heading> {
    let word = plain(cell);
    let known = |word: &str| {
        HEADINGS.iter().find(|(_, words)| words.split_whitespace().any(|known| fold(known) == word))
    };
    let bare = WHOSE.iter().filter_map(|whose| word.strip_prefix(whose));
    let known = [word.as_str()].into_iter().chain(bare).find_map(known).map(|(heading, _)| *heading);
    let is_guardian = !cell.contains('@') && GUARDIANS.split(' ').any(|guardian| word.contains(guardian));
    known.or(is_guardian.then_some(Heading::Of(Column::Guardian))).filter(|_| !cell.ends_with(':'))
}

/// The header is the first row that names the most columns, one of which must hold names.
pub(super) fn header_in(rows: &Rows) -> Option<usize> {
    let scored = rows.iter().take(MOST_TITLE_ROWS).enumerate().filter_map(|(index, row)| {
        let found = Vec::from_iter(row.iter().filter_map(|cell| heading_of(cell)));
        let has = |column| found.contains(&Heading::Of(column));
        // "Ho" is a family name too, so a part of a name makes no header alone.
        let is_header = found.contains(&Heading::Name)
            || has(Column::Whole)
            || (index == 0 && has(Column::Username))
            || (has(Column::Given) && (found.len() > 1 || index == 0));
        is_header.then_some((std::cmp::Reverse(found.len()), index))
    });
    scored.min().map(|(_, index)| index)
}

pub(super) fn cells(rows: &[Vec<String>], column: usize) -> impl Iterator<Item = &str> {
    rows.iter().filter_map(move |row| row.get(column)).map(String::as_str).filter(|cell| !cell.is_empty())
}

pub(super) fn by_headings(header: &[String], rows: &[Vec<String>]) -> Vec<Option<Column>> {
    let mut found = Vec::new();
    for (index, cell) in header.iter().enumerate() {
        found.push(heading_of(cell).filter(|&heading| match heading {
            Heading::Of(Column::Guardian) => {
                plain(cell).contains("mail") || cells(rows, index).any(|cell| cell.contains('@'))
            }
            _ if found.contains(&Some(heading)) => false,
            Heading::Of(Column::Username) => true,
            // "Student" may head a column of numbers, beside "Name".
            _ => cells(rows, index).any(|cell| !is_number(cell)),
        }));
    }
    let has = |column| found.contains(&Some(Heading::Of(column)));
    let name = match (has(Column::Given), has(Column::Family)) {
        _ if has(Column::Whole) => None,
        (true, false) => Some(Column::Family),
        (false, true) => Some(Column::Given),
        (false, false) if has(Column::LeadingFamily) => Some(Column::Given),
        _ => Some(Column::Whole),
    };
    let column = |heading| match heading {
        Heading::Of(column) => Some(column),
        Heading::Name => name,
        Heading::SecondFamily => Some(Column::Family),
    };
    found.iter().map(|heading| column((*heading)?)).collect()
}

/// The name is in the first columns of words. Numbers, codes, addresses and labels such as "F" are no part of it.
pub(super) fn by_cells(rows: &[Vec<String>], width: usize) -> Vec<Option<Column>> {
    let mostly = |column, test: fn(&str) -> bool| {
        2 * cells(rows, column).filter(|cell| test(cell)).count() > cells(rows, column).count()
    };
    let is_words = |cell: &str| {
        let is_code = !cell.contains(' ') && cell.contains(char::is_numeric);
        let is_label =
            (cell.len() == 1) || ["male", "female", "boy", "girl", "yes", "no"].contains(&&*fold(cell));
        !(is_number(cell) || is_code || is_label || cell.contains('@'))
    };
    let is_group = |column| {
        mostly(column, |cell| cell.contains(char::is_numeric))
            || (rows.len() > 3 && 2 * BTreeSet::from_iter(cells(rows, column)).len() <= rows.len())
    };
    let has_spaces = |column| mostly(column, |cell| cell.contains(' '));
    let (mut columns, mut wordy) = (vec![None; width], (0..width).filter(|&column| mostly(column, is_words)));
    let Some(first) = wordy.next() else { return columns };
    let second =
        wordy.next().filter(|&second| !(has_spaces(first) && (has_spaces(second) || is_group(second))));
    columns[first] = Some(if second.is_some() { Column::Given } else { Column::Whole });
    if let Some(second) = second {
        columns[second] = Some(Column::Family);
        if let Some(third) =
            wordy.next().filter(|&third| third == second + 1 && !is_group(third) && !has_spaces(third))
        {
            (columns[second], columns[third]) = (Some(Column::Middle), Some(Column::Family));
        }
    }
    columns
}
