//! The one way typed text is cleaned and bounded before it is stored.

use super::{Error, Problem, Result};

pub const MAX_TITLE: usize = 200;
pub const MAX_LABEL: usize = 60;
pub const MAX_SUMMARY: usize = 5_000;
pub const MAX_NOTE: usize = 10_000;
pub const MAX_CHAPTER: usize = 2_000_000;
pub const MAX_SCRIPT: usize = 1_000_000;

/// Returns a single trimmed line. Line breaks and other control characters become spaces.
pub fn line(field: &str, input: &str, max_chars: usize) -> Result<String> {
    let text = input.replace('\0', "").replace(char::is_control, " ");
    bounded(field, text.trim().to_owned(), max_chars)
}

pub fn required_line(field: &str, input: &str, max_chars: usize) -> Result<String> {
    let text = line(field, input, max_chars)?;
    if text.is_empty() { Err(Error::invalid(field, Problem::Required)) } else { Ok(text) }
}

/// Keeps the text as typed, except that line ends become `\n` and NUL, which PostgreSQL cannot store, is removed.
pub fn block(field: &str, input: &str, max_chars: usize) -> Result<String> {
    bounded(field, input.replace('\0', "").replace("\r\n", "\n").replace('\r', "\n"), max_chars)
}

/// Cleans a reason or a remark. A blank one counts as not given.
pub fn note(field: &str, input: Option<&str>) -> Result<Option<String>> {
    let text = block(field, input.unwrap_or_default(), MAX_NOTE)?;
    Ok(Some(text.trim().to_owned()).filter(|text| !text.is_empty()))
}

pub fn required_note(field: &str, input: &str) -> Result<String> {
    note(field, Some(input))?.ok_or_else(|| Error::invalid(field, Problem::Required))
}
pub fn at_most(field: &str, count: usize, max: usize) -> Result<()> {
    if count > max { Err(Error::invalid(field, Problem::TooMany(max))) } else { Ok(()) }
}

fn bounded(field: &str, text: String, max_chars: usize) -> Result<String> {
    if text.chars().count() > max_chars {
        Err(Error::invalid(field, Problem::TooLong(max_chars)))
    } else {
        Ok(text)
    }
}
