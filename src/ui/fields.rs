use axum::body::Bytes;
use axum::extract::multipart::MultipartError;
use axum::extract::{FromRequest, Multipart, Request};

use super::visit::Visit;

use crate::domain::{Error, Named, Problem, Result, text};
use crate::http::{UploadSlot, allow_a_file, body_refusal, file_refusal};

const MOST_FIELDS: usize = 20_000;

/// A posted form or a query string, in order. Keeping it whole lets a refused form be shown again as typed.
#[derive(Clone, Debug, Default, PartialEq)]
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

impl<S: Send + Sync> FromRequest<S> for Fields {
    type Rejection = Error;

    async fn from_request(request: Request, state: &S) -> Result<Self> {
        let body = Bytes::from_request(request, state).await.map_err(body_refusal)?;
        text::at_most("body", body.iter().filter(|&&byte| byte == b'&').count(), MOST_FIELDS)?;
        Ok(Self::parse(&body))
    }
}

/// A posted form that holds one file.
#[derive(Default)]
pub struct Upload {
    pub fields: Fields,
    pub file: Option<File>,
}

pub struct File {
    pub name: String,
    pub bytes: Vec<u8>,
    _slot: UploadSlot,
}

impl Upload {
    /// Nobody without an account can make the server hold a file.
    pub async fn read(visit: &Visit, mut request: Request) -> Result<Self> {
        let slot = allow_a_file(&mut request, visit.actor()?)?;
        let malformed = |cause: String| Error::invalid("file", Problem::Malformed(cause));
        let refusal = |error: MultipartError| {
            if error.status() == Error::TooLarge.status() {
                file_refusal(Error::TooLarge)
            } else {
                malformed(error.body_text())
            }
        };
        let mut parts = Multipart::from_request(request, &())
            .await
            .map_err(|rejection| malformed(rejection.body_text()))?;
        let (mut upload, mut slot) = (Self::default(), Some(slot));
        while let Some(part) = parts.next_field().await.map_err(refusal)? {
            text::at_most("body", upload.fields.0.len(), MOST_FIELDS)?;
            match (part.name().unwrap_or_default().to_owned(), part.file_name().map(str::to_owned)) {
                // A file field that was left empty is sent without a name.
                (_, Some(name)) if name.is_empty() => {}
                (_, Some(name)) => {
                    let _slot = slot.take().ok_or(Error::invalid("file", Problem::TooMany(1)))?;
                    upload.file =
                        Some(File { name, bytes: part.bytes().await.map_err(refusal)?.into(), _slot })
                }
                (field, None) => upload.fields.0.push((field, part.text().await.map_err(refusal)?)),
            }
        }
        Ok(upload)
    }

    pub fn required_file(self) -> Result<File> {
        self.file.ok_or(Error::invalid("file", Problem::Required))
    }
}
