use serde::{Deserialize, Serialize};

use super::command::{FromForm, KEY};
use crate::domain::{Named, Result, Shown};

/// This field holds the values that a form was drawn with.
pub const BEGAN_FROM: &str = "began_from";

/// Builds [`Fields`], as in `fields!(item = id, "pins.label" = label, token)`.
macro_rules! fields {
    ($($name:tt $(= $value:expr)?),* $(,)?) => {
        $crate::ui::fields::Fields::default()$(.and(stringify!($name).trim_matches('"'), &$crate::i18n::value!($name $(, $value)?)))*
    };
}
pub(super) use fields;

/// Holds a posted form or a query string whole and in order, so a refused form can be shown again as typed.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Fields(pub Vec<(String, String)>);

pub fn is_filled<const N: usize>(row: &[&str; N]) -> bool {
    row.iter().any(|value| !value.trim().is_empty())
}

impl Fields {
    pub fn parse(encoded: &[u8]) -> Self {
        let pairs = form_urlencoded::parse(encoded);
        Self(pairs.map(|(name, value)| (name.into_owned(), value.replace("\r\n", "\n"))).collect())
    }

    pub fn get(&self, name: &str) -> Option<&str> {
        self.all(name).next()
    }

    pub fn all<'a>(&'a self, name: &str) -> impl Iterator<Item = &'a str> {
        self.0.iter().filter(move |(field, _)| field == name).map(|(_, value)| value.as_str())
    }

    /// Zips repeated fields into rows, leaving out blank ones.
    pub fn rows<const N: usize>(&self, names: [&str; N]) -> impl Iterator<Item = [&str; N]> + use<'_, N> {
        self.all_rows(names).filter(is_filled)
    }

    pub fn all_rows<const N: usize>(&self, names: [&str; N]) -> impl Iterator<Item = [&str; N]> + use<'_, N> {
        let columns = names.map(|name| self.all(name).collect::<Vec<_>>());
        (0..columns[0].len()).map(move |index| {
            std::array::from_fn(|column| columns[column].get(index).copied().unwrap_or_default())
        })
    }

    pub fn text(&self, name: &str) -> String {
        self.get(name).unwrap_or_default().to_owned()
    }

    pub fn owned(&self, name: &str) -> Option<String> {
        self.get(name).map(str::to_owned)
    }

    pub fn filled(&self, name: &str) -> Option<&str> {
        self.get(name).filter(|value| !value.trim().is_empty())
    }

    pub fn number(&self, name: &str) -> Result<Option<i64>> {
        self.read(name)
    }

    pub fn choice<T: Named>(&self, name: &str) -> Result<Option<T>> {
        self.read(name)
    }

    pub fn page_time(&self) -> Option<i64> {
        self.get(KEY)?.split_once('.')?.0.parse().ok()
    }

    /// Returns the states in which the page showed the form's items.
    pub fn shown(&self) -> Vec<Shown> {
        self.all("shown").filter_map(Shown::from_token).collect()
    }

    pub fn read<T: FromForm>(&self, name: &str) -> Result<T> {
        T::read(self, name)
    }

    /// Applies the form's changes to the values in `now`. A form that does not say what it began from is taken whole.
    #[must_use]
    pub fn changes_onto(&self, now: &Self) -> Self {
        let Some(began) = self.get(BEGAN_FROM).map(|encoded| Self::parse(encoded.as_bytes())) else {
            return self.clone();
        };
        // A box that is not ticked sends nothing.
        let values = |form: &Self, name: &str| -> Vec<String> {
            form.all(name).filter(|value| !["", "false"].contains(value)).map(str::to_owned).collect()
        };
        let mut merged = self.clone();
        for (name, _) in began.0.iter().chain(&now.0) {
            if values(self, name) == values(&began, name) {
                merged = now.all(name).fold(merged.without(name), |merged, value| merged.and(name, value));
            }
        }
        merged
    }

    #[must_use]
    pub fn with(self, name: &str, value: impl ToString) -> Self {
        self.without(name).and(name, value)
    }

    /// Adds a value beside any that the name already has.
    #[must_use]
    pub fn and(mut self, name: &str, value: impl ToString) -> Self {
        self.0.push((name.to_owned(), value.to_string()));
        self
    }

    #[must_use]
    pub fn without(mut self, name: &str) -> Self {
        self.0.retain(|(field, _)| field != name);
        self
    }

    #[must_use]
    pub fn only(&self, names: &[&str]) -> Self {
        Self(self.0.iter().filter(|(name, _)| names.contains(&&**name)).cloned().collect())
    }

    /// Returns `path` with these fields as its query, leaving out empty ones.
    pub fn at(&self, path: &str) -> String {
        let filled = self.0.iter().filter(|(_, value)| !value.is_empty());
        let query = form_urlencoded::Serializer::new(String::new()).extend_pairs(filled).finish();
        if query.is_empty() { path.to_owned() } else { format!("{path}?{query}") }
    }
}
