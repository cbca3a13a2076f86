use serde::{Deserialize, Serialize};

use crate::domain::{Error, Named, Problem, Result, Shown};

/// A posted form or a query string, in order. Keeping it whole lets a refused form be shown again as typed.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Fields(pub Vec<(String, String)>);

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

    /// Repeated fields, side by side. Blank rows are left out.
    pub fn rows<const N: usize>(&self, names: [&str; N]) -> impl Iterator<Item = [&str; N]> + use<'_, N> {
        let columns = names.map(|name| self.all(name).collect::<Vec<_>>());
        let rows = (0..columns[0].len()).map(move |index| {
            std::array::from_fn(|column| columns[column].get(index).copied().unwrap_or_default())
        });
        rows.filter(|row: &[&str; N]| row.iter().any(|value| !value.trim().is_empty()))
    }

    pub fn text(&self, name: &str) -> String {
        self.get(name).unwrap_or_default().to_owned()
    }

    pub fn owned(&self, name: &str) -> Option<String> {
        self.get(name).map(str::to_owned)
    }

    /// Present, and not empty.
    pub fn filled(&self, name: &str) -> Option<&str> {
        self.get(name).filter(|value| !value.trim().is_empty())
    }

    pub fn number(&self, name: &str) -> Result<Option<i64>> {
        let parse = |value: &str| value.trim().parse().map_err(|_| Error::invalid(name, Problem::NotANumber));
        self.filled(name).map(parse).transpose()
    }

    pub fn choice<T: Named>(&self, name: &str) -> Result<Option<T>> {
        let parse = |value| T::parse(value).ok_or_else(|| Error::invalid(name, Problem::OneOf(T::names())));
        self.filled(name).map(parse).transpose()
    }

    /// How the page showed the items that the form is about.
    pub fn shown(&self) -> Vec<Shown> {
        self.all("shown").filter_map(Shown::from_token).collect()
    }

    pub fn required<T: for<'a> From<&'a str>>(&self, name: &str) -> Result<T> {
        self.filled(name).map(T::from).ok_or_else(|| Error::invalid(name, Problem::Required))
    }
}

#[cfg(feature = "ssr")]
impl Fields {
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

    /// An address with these fields as its query. Empty ones are left out.
    pub fn at(&self, path: &str) -> String {
        let filled = self.0.iter().filter(|(_, value)| !value.is_empty());
        let query = form_urlencoded::Serializer::new(String::new()).extend_pairs(filled).finish();
        if query.is_empty() { path.to_owned() } else { format!("{path}?{query}") }
    }
}
