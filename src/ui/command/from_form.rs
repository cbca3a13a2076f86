use std::marker::PhantomData;

use serde::{Deserialize, Serialize};

use super::{File, SENDING};
use crate::domain::{Error, ItemId, Named, Problem, Result, UserId};
use crate::ui::fields::Fields;

/// A struct reads its own fields from the form, and ignores `name`.
pub trait FromForm: Sized {
    fn read(form: &Fields, name: &str) -> Result<Self>;
}

/// Such a value is required unless it is in an `Option` or a `Vec`. A blank field counts as missing.
pub trait FromText: Sized {
    fn from_text(text: &str) -> Result<Self, Problem>;
}

impl<T: FromText> FromForm for Vec<T> {
    fn read(form: &Fields, name: &str) -> Result<Self> {
        let filled = form.all(name).filter(|text| !text.trim().is_empty());
        filled.map(|text| T::from_text(text).map_err(|problem| Error::invalid(name, problem))).collect()
    }
}

impl<T: FromText> FromForm for Option<T> {
    fn read(form: &Fields, name: &str) -> Result<Self> {
        Ok(Vec::<T>::read(form, name)?.into_iter().next())
    }
}

impl<T: FromText> FromForm for T {
    fn read(form: &Fields, name: &str) -> Result<Self> {
        Option::<T>::read(form, name)?.ok_or(Error::invalid(name, Problem::Required))
    }
}

impl<T: Named> FromText for T {
    fn from_text(text: &str) -> Result<Self, Problem> {
        T::parse(text).ok_or_else(|| Problem::OneOf(T::names()))
    }
}

impl FromText for i64 {
    fn from_text(text: &str) -> Result<Self, Problem> {
        text.trim().parse().map_err(|_| Problem::NotANumber)
    }
}

impl FromText for ItemId {
    fn from_text(text: &str) -> Result<Self, Problem> {
        Ok(text.into())
    }
}

impl FromText for UserId {
    fn from_text(text: &str) -> Result<Self, Problem> {
        Ok(text.into())
    }
}

impl FromForm for String {
    fn read(form: &Fields, name: &str) -> Result<Self> {
        Ok(form.text(name))
    }
}

/// This is `None` only if the form has no such field, so that a text can be emptied.
impl FromForm for Option<String> {
    fn read(form: &Fields, name: &str) -> Result<Self> {
        Ok(form.owned(name))
    }
}

impl FromForm for Vec<String> {
    fn read(form: &Fields, name: &str) -> Result<Self> {
        Ok(form.all(name).map(str::to_owned).collect())
    }
}

impl FromForm for bool {
    fn read(form: &Fields, name: &str) -> Result<Self> {
        Ok(form.filled(name).is_some_and(|value| value != "false"))
    }
}

impl FromForm for Option<File> {
    fn read(_: &Fields, _: &str) -> Result<Self> {
        Ok(SENDING.try_with(|sending| sending.file.clone()).ok().flatten())
    }
}

/// This reads a form with `edits=true`, where only the changed fields count.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Edited<T>(Fields, #[serde(skip)] PhantomData<T>);

impl<T> FromForm for Edited<T> {
    fn read(form: &Fields, _: &str) -> Result<Self> {
        Ok(Self(form.clone(), PhantomData))
    }
}

impl<T: FromForm> Edited<T> {
    /// Applies the changes to the current values, so a page left open undoes nobody else's change.
    pub fn onto(&self, now: &Fields) -> Result<T> {
        T::read(&self.0.changes_onto(now), "")
    }
}
