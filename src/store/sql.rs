//! Building a query and reading its rows. SQL can only come from literals, and values only as parameters.

use std::fmt::Write;

use base64::prelude::{BASE64_STANDARD, Engine};
use futures_util::TryStreamExt;
use serde::Serialize;
use serde::de::DeserializeOwned;
use sqlx::ValueRef;
use sqlx::any::AnyTypeInfoKind;
use sqlx::any::{AnyArguments, AnyRow};
use sqlx::query::Query;
use sqlx::{Any, AssertSqlSafe, ColumnIndex, Row as _};

use super::subjects::{self, Subjects};
use super::{Conn, Tx};
use crate::domain::{Error, ItemId, Named, Result, UserId};

/// Write `?` for each parameter, and bind them in the same order.
#[must_use]
pub(super) struct Sql {
    text: String,
    values: Vec<Value>,
    has_said_what_it_is_about: bool,
}

impl Sql {
    pub fn new(text: &'static str) -> Self {
        Self::of(text.to_owned())
    }

    fn of(text: String) -> Self {
        Self { text, values: Vec::new(), has_said_what_it_is_about: false }
    }

    /// Declares that only a change to these `subjects` can alter what visitors are shown of the query's rows.
    pub fn about(self, subjects: impl FnOnce() -> Subjects) -> Self {
        subjects::rely_on(subjects);
        Self { has_said_what_it_is_about: true, ..self }
    }

    pub fn push(mut self, text: &'static str) -> Self {
        self.text.push(' ');
        self.text.push_str(text);
        self
    }

    pub fn bind(mut self, value: impl Bind) -> Self {
        self.values.push(value.value());
        self
    }

    /// Adds a condition with one parameter, when there is a value for it.
    pub fn when(self, text: &'static str, value: Option<impl Bind>) -> Self {
        match value {
            Some(value) => self.push(text).bind(value),
            None => self,
        }
    }

    /// Adds a bracketed list for `IN`. An empty list matches nothing.
    pub fn list(self, values: impl IntoIterator<Item = impl Bind>) -> Self {
        let open = values.into_iter().fold(self.push("("), |sql, value| sql.push("?,").bind(value));
        match open.text.strip_suffix(',') {
            Some(text) => Self { text: format!("{text})"), ..open },
            None => open.push("NULL)"),
        }
    }

    /// Adds a condition that leaves out the rows whose `column` has one of these values.
    pub fn except(self, column: &'static str, values: &[String]) -> Self {
        if values.is_empty() { self } else { self.push("AND").push(column).push("NOT IN").list(values) }
    }

    /// Joins a two-parameter condition with `OR`, once per pair. A leading `1 = 0 OR` would defeat SQLite's index.
    pub fn any_of(
        self,
        condition: &'static str,
        pairs: impl Iterator<Item = (impl Bind, impl Bind)>,
    ) -> Self {
        let open = pairs.fold(self, |sql, (one, other)| sql.push(condition).bind(one).bind(other).push("OR"));
        match open.text.strip_suffix(" OR") {
            Some(text) => Self { text: text.to_owned(), ..open },
            None => open.push("1 = 0"),
        }
    }

    pub fn insert(table: &'static str, columns: Vec<(&'static str, Value)>) -> Self {
        let names = columns.iter().map(|(name, _)| *name).collect::<Vec<_>>().join(", ");
        let sql = Self::of(format!("INSERT INTO {table} ({names}) VALUES"));
        sql.list(columns.into_iter().map(|(_, value)| value))
    }

    /// Reverses [`Row::to_json`]. Returns `None` if a name is not a plain word, or a value has no column type.
    pub fn insert_json(
        table: &'static str,
        row: &serde_json::Map<String, serde_json::Value>,
    ) -> Option<Self> {
        let names: Vec<_> = row.keys().map(String::as_str).collect();
        names
            .iter()
            .all(|name| name.bytes().all(|byte| byte.is_ascii_lowercase() || byte == b'_'))
            .then_some(())?;
        let value = |cell: &serde_json::Value| match cell {
            serde_json::Value::String(text) => Some(text.value()),
            serde_json::Value::Number(number) => Some(number.as_i64()?.value()),
            other => BASE64_STANDARD.decode(other["base64"].as_str()?).ok().map(Value::Bytes),
        };
        let sql = Self::of(format!("INSERT INTO {table} ({}) VALUES", names.join(", ")));
        Some(sql.list(row.values().map(value).collect::<Option<Vec<_>>>()?))
    }

    /// Inserts a row, or updates the row with the same key. The key is the first `key_columns` columns.
    pub fn upsert(table: &'static str, key_columns: usize, columns: Vec<(&'static str, Value)>) -> Self {
        let names: Vec<_> = columns.iter().map(|(name, _)| *name).collect();
        let (key, rest) = names.split_at(key_columns);
        let updates: Vec<_> = rest.iter().map(|name| format!("{name} = excluded.{name}")).collect();
        let mut sql = Self::insert(table, columns);
        sql.text += &format!(" ON CONFLICT ({}) DO UPDATE SET {}", key.join(", "), updates.join(", "));
        sql
    }

    pub async fn run(self, tx: &mut Tx) -> Result<u64> {
        let rows = self.query().execute(tx.for_one_query().await?.connection()?).await?.rows_affected();
        tx.note_rows_written(rows);
        Ok(rows)
    }

    pub async fn all<T>(self, conn: &mut Conn, read: impl Fn(&mut Row) -> Result<T>) -> Result<Vec<T>> {
        let rows = self.query().fetch_all(conn.for_one_query().await?.connection()?).await?;
        rows.into_iter().map(|row| read(&mut Row { row, next: 0 })).collect()
    }

    pub async fn each(self, conn: &mut Conn, mut visit: impl FnMut(&mut Row) -> Result<()>) -> Result<()> {
        let rows = self.query().fetch_all(conn.for_one_query().await?.connection()?).await?;
        rows.into_iter().try_for_each(|row| visit(&mut Row { row, next: 0 }))
    }
    /// Keeps only one row in memory at a time.
    pub async fn stream(
        self,
        conn: &mut Conn,
        mut visit: impl FnMut(&mut Row) -> anyhow::Result<()>,
    ) -> anyhow::Result<()> {
        let mut lease = conn.for_one_query().await?;
        let mut rows = self.query().fetch(lease.connection()?);
        while let Some(row) = rows.try_next().await? {
            visit(&mut Row { row, next: 0 })?;
        }
        Ok(())
    }

    pub async fn first<T>(self, conn: &mut Conn, read: impl Fn(&mut Row) -> Result<T>) -> Result<Option<T>> {
        Ok(self.all(conn, read).await?.into_iter().next())
    }

    pub async fn values<T: Column>(self, conn: &mut Conn) -> Result<Vec<T>> {
        self.all(conn, Row::take).await
    }

    pub async fn value<T: Column>(self, conn: &mut Conn) -> Result<T> {
        self.first(conn, Row::take).await?.ok_or_else(|| corrupt("a row that must exist is missing"))
    }

    fn query(self) -> Query<'static, Any, AnyArguments> {
        if !self.has_said_what_it_is_about {
            subjects::rely_on(|| Subjects::Anything);
        }
        let mut text = String::with_capacity(self.text.len() + 2 * self.values.len());
        for (number, part) in self.text.split('?').enumerate() {
            if number > 0 {
                let _ = write!(text, "${number}");
            }
            text.push_str(part);
        }
        self.values.into_iter().fold(sqlx::query(AssertSqlSafe(text)), |query, value| match value {
            Value::Text(text) => query.bind(text),
            Value::Integer(integer) => query.bind(integer),
            Value::Bytes(bytes) => query.bind(bytes),
        })
    }
}

/// Builds a row for [`Sql::insert`] or [`Sql::upsert`], as in `columns!["id" => &id, "name" => name]`.
macro_rules! columns {
    ($($name:literal => $value:expr),+ $(,)?) => {
        vec![$(($name, $crate::store::sql::Bind::value(&$value))),+]
    };
}
pub(super) use columns;

/// Both databases treat these column types alike. Nulls are typed, as PostgreSQL needs.
#[derive(Clone)]
pub(super) enum Value {
    Text(Option<String>),
    Integer(Option<i64>),
    Bytes(Vec<u8>),
}

pub(super) trait Bind {
    const NULL: Value = Value::Text(None);

    fn value(&self) -> Value;
}

impl Bind for Value {
    fn value(&self) -> Value {
        self.clone()
    }
}

impl Bind for str {
    /// PostgreSQL refuses NUL, and a lookup of such an id should find nothing, not fail.
    fn value(&self) -> Value {
        Value::Text(Some(self.replace('\0', "\u{FFFD}")))
    }
}

impl Bind for i64 {
    const NULL: Value = Value::Integer(None);

    fn value(&self) -> Value {
        Value::Integer(Some(*self))
    }
}

impl Bind for Vec<u8> {
    fn value(&self) -> Value {
        Value::Bytes(self.clone())
    }
}

impl Bind for bool {
    const NULL: Value = Value::Integer(None);

    fn value(&self) -> Value {
        i64::from(*self).value()
    }
}

impl<T: Bind + ?Sized> Bind for &T {
    const NULL: Value = T::NULL;

    fn value(&self) -> Value {
        T::value(self)
    }
}

impl<T: Bind> Bind for Option<T> {
    fn value(&self) -> Value {
        self.as_ref().map_or(T::NULL, T::value)
    }
}

/// Read a row's columns by name. Use [`Row::take`] only for a few values of a query written right beside the call.
pub(super) struct Row {
    row: AnyRow,
    next: usize,
}

impl Row {
    /// Returns every column that is not null, with its name.
    fn cells(&self) -> Result<Vec<(&str, Value)>> {
        let mut cells = Vec::new();
        for (index, column) in self.row.columns().iter().enumerate() {
            let value = match self.row.try_get_raw(index)?.type_info().kind() {
                AnyTypeInfoKind::Null => continue,
                AnyTypeInfoKind::Text => Value::Text(self.row.try_get(index)?),
                AnyTypeInfoKind::Blob => Value::Bytes(self.row.try_get(index)?),
                _ => Value::Integer(self.row.try_get(index)?),
            };
            cells.extend(
                (!matches!(value, Value::Text(None) | Value::Integer(None)))
                    .then_some((&*column.name, value)),
            );
        }
        Ok(cells)
    }

    /// Returns the row as an object, in which bytes are `{"base64": …}`.
    pub fn to_json(&self) -> Result<serde_json::Value> {
        let field = |(name, value): (&str, Value)| match value {
            Value::Text(text) => (name.to_owned(), text.into()),
            Value::Integer(integer) => (name.to_owned(), integer.into()),
            Value::Bytes(bytes) => {
                (name.to_owned(), serde_json::json!({ "base64": BASE64_STANDARD.encode(bytes) }))
            }
        };
        Ok(serde_json::Value::Object(self.cells()?.into_iter().map(field).collect()))
    }

    pub fn get<T: Column>(&self, name: &str) -> Result<T> {
        let index = ColumnIndex::index(&name, &self.row)?;
        T::read(&self.row, index)?.ok_or_else(|| corrupt(format_args!("the column {name} is null")))
    }

    pub fn get_json<T: DeserializeOwned>(&self, name: &str) -> Result<T> {
        serde_json::from_str(&self.get::<String>(name)?).map_err(corrupt)
    }

    /// Reads the next column, from left to right.
    pub fn take<T: Column>(&mut self) -> Result<T> {
        self.next += 1;
        T::read(&self.row, self.next - 1)?.ok_or_else(|| corrupt("a required column is null"))
    }

    /// Parses the next column as JSON.
    pub fn json<T: DeserializeOwned>(&mut self) -> Result<T> {
        serde_json::from_str(&self.take::<String>()?).map_err(corrupt)
    }
}

pub(super) trait Column: Sized {
    fn read(row: &AnyRow, index: usize) -> Result<Option<Self>>;
}

impl Column for String {
    fn read(row: &AnyRow, index: usize) -> Result<Option<Self>> {
        Ok(row.try_get(index)?)
    }
}

impl Column for i64 {
    fn read(row: &AnyRow, index: usize) -> Result<Option<Self>> {
        Ok(row.try_get(index)?)
    }
}

impl Column for Vec<u8> {
    fn read(row: &AnyRow, index: usize) -> Result<Option<Self>> {
        Ok(row.try_get(index)?)
    }
}

impl Column for bool {
    fn read(row: &AnyRow, index: usize) -> Result<Option<Self>> {
        Ok(i64::read(row, index)?.map(|flag| flag != 0))
    }
}

impl<T: Column> Column for Option<T> {
    fn read(row: &AnyRow, index: usize) -> Result<Option<Self>> {
        T::read(row, index).map(Some)
    }
}

impl<T: Named> Column for T {
    fn read(row: &AnyRow, index: usize) -> Result<Option<Self>> {
        String::read(row, index)?.map(|name| T::parse(&name).ok_or_else(|| corrupt(name))).transpose()
    }
}

impl Bind for String {
    fn value(&self) -> Value {
        self.as_str().value()
    }
}

macro_rules! id_column {
    ($($id:ident),+) => {$(
        impl Bind for $id {
            fn value(&self) -> Value {
                self.0.value()
            }
        }

        impl Column for $id {
            fn read(row: &AnyRow, index: usize) -> Result<Option<Self>> {
                Ok(String::read(row, index)?.map(Self))
            }
        }
    )+};
}
id_column!(ItemId, UserId);

pub(super) fn json(value: &impl Serialize) -> Result<String> {
    serde_json::to_string(value).map_err(corrupt)
}

pub(super) fn corrupt(cause: impl std::fmt::Display) -> Error {
    tracing::error!(%cause, "unreadable stored value");
    Error::Internal
}
