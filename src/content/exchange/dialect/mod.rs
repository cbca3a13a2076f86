//! Markdown as writers and other tools mean it, rewritten as Lorehall reads it.

mod layout;
pub mod obsidian;
mod tags;

use super::{Bundle, Outcome, comments};
use crate::content::secret_marks;

#[derive(Clone, Copy, PartialEq)]
pub enum Dialect {
    Manuscript,
    /// Obsidian shows every line end as a break.
    Obsidian,
}

pub fn translated(text: &str, dialect: Dialect, place: &str, bundle: &mut Bundle) -> Outcome<String> {
    let text = comments::made_secret(&secret_marks::with_plain_marks(text), place, bundle);
    let text = match dialect {
        Dialect::Manuscript => layout::as_prose(&text),
        Dialect::Obsidian => obsidian::without_marks(&text, place, bundle),
    };
    let text = tags::converted(&text, place, bundle)?;
    Ok(layout::with_line_ends(&text, dialect, place, bundle))
}
