use std::fmt;

use super::Conn;
use super::sql::{Row, Sql};
use crate::domain::{Error, Problem, Result};

/// A cursor names the last row of a page by its sort key, and by its id to break ties.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cursor {
    pub key: i64,
    pub id: String,
}

impl fmt::Display for Cursor {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}_{}", self.key, self.id)
    }
}

#[derive(Clone, Debug)]
pub struct PageRequest {
    pub limit: i64,
    pub after: Option<Cursor>,
}

impl PageRequest {
    pub const MAX_LIMIT: i64 = 100;

    pub fn first(limit: i64) -> Self {
        Self { limit, after: None }
    }

    pub fn parse(limit: i64, cursor: Option<&str>) -> Result<Self> {
        if limit < 1 {
            return Err(Error::invalid("limit", Problem::OutOfRange(1, Self::MAX_LIMIT)));
        }
        let read = |cursor: &str| {
            let (key, id) = cursor.split_once('_')?;
            Some(Cursor { key: key.parse().ok()?, id: id.to_owned() })
        };
        let after = cursor.filter(|cursor| !cursor.is_empty());
        let after = after.map(|cursor| read(cursor).ok_or(Error::invalid("cursor", Problem::BadCursor)));
        Ok(Self { limit: limit.min(Self::MAX_LIMIT), after: after.transpose()? })
    }
}

#[derive(Clone, Debug)]
pub struct Page<T> {
    pub items: Vec<T>,
    pub next: Option<Cursor>,
}

impl<T> Page<T> {
    pub fn map<U>(self, convert: impl FnMut(T) -> U) -> Page<U> {
        Page { items: self.items.into_iter().map(convert).collect(), next: self.next }
    }

    /// Cuts a page from a list that is already in memory, in the order of its cursors.
    pub fn cut(all: Vec<T>, page: &PageRequest, cursor: impl Fn(&T) -> Cursor) -> Self {
        let mut rows: Vec<_> = all.into_iter().map(|entry| (cursor(&entry), entry)).collect();
        rows.retain(|(cursor, _)| page.after.as_ref().is_none_or(|after| cursor > after));
        rows.sort_by(|a, b| a.0.cmp(&b.0));
        Self::of(rows, page.limit)
    }
    /// Takes up to one row more than the limit, which shows that another page follows.
    fn of(mut rows: Vec<(Cursor, T)>, limit: i64) -> Self {
        let limit = usize::try_from(limit).unwrap_or(0);
        let has_more = rows.len() > limit;
        rows.truncate(limit);
        let next = rows.last().filter(|_| has_more).map(|(cursor, _)| cursor.clone());
        Self { items: rows.into_iter().map(|(_, item)| item).collect(), next }
    }
}

/// `key` is an integer expression to sort by, and `id` is a text expression that breaks ties.
#[derive(Clone, Copy)]
pub(super) struct SortKey {
    pub key: &'static str,
    pub id: &'static str,
    pub descending: bool,
}

impl SortKey {
    pub const fn newest_first(serial_column: &'static str) -> Self {
        Self { key: serial_column, id: "CAST('' AS TEXT)", descending: true }
    }
}

impl Sql {
    /// Begins a `SELECT` that [`Sql::page`] will finish.
    pub(super) fn select_sorted(self, sort: SortKey) -> Self {
        self.push("SELECT").push(sort.key).push("AS sort_key,").push(sort.id).push("AS sort_id,")
    }

    /// Finishes a query that ends in a `WHERE` clause.
    pub(super) async fn page<T>(
        mut self,
        conn: &mut Conn,
        sort: SortKey,
        page: &PageRequest,
        read: impl Fn(&mut Row) -> Result<T>,
    ) -> Result<Page<T>> {
        if let Some(after) = &page.after {
            let beyond = if sort.descending { ") < (?, ?)" } else { ") > (?, ?)" };
            self = self
                .push("AND (")
                .push(sort.key)
                .push(",")
                .push(sort.id)
                .push(beyond)
                .bind(after.key)
                .bind(&after.id);
        }
        let order = if sort.descending { "ORDER BY 1 DESC, 2 DESC LIMIT ?" } else { "ORDER BY 1, 2 LIMIT ?" };
        let with_cursor = |row: &mut Row| Ok((Cursor { key: row.take()?, id: row.take()? }, read(row)?));
        Ok(Page::of(self.push(order).bind(page.limit + 1).all(conn, with_cursor).await?, page.limit))
    }
}
