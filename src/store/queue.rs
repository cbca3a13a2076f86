//! Open submissions, oldest first.

use super::page::SortKey;
use super::sql::Sql;
use super::{Conn, Page, PageRequest, items};
use crate::domain::{Actor, Dependency, Item, ItemType, Named, Result, SiteRole, Status, Track, UserId};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct QueueFilter {
    /// Empty for all.
    pub types: Vec<ItemType>,
    pub dependency: Option<Dependency>,
    pub status: Option<Status>,
    pub assignee: Option<Assignee>,
    /// Only what it is this role's turn to handle.
    pub desk: Option<SiteRole>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Assignee {
    Nobody,
    User(UserId),
}

impl Assignee {
    /// `me`, `none`, or a user's id.
    pub fn parse(name: &str, actor: &Actor) -> Self {
        match name {
            "me" => Self::User(actor.id.clone()),
            "none" => Self::Nobody,
            id => Self::User(id.into()),
        }
    }
}

/// `Item::as_dependency`, for the submitted text's world `d`.
const DEPENDENCY: &str = "
    CASE WHEN d.is_public = 1 THEN 'public'
         WHEN EXISTS (SELECT 1 FROM submissions WHERE item_id = d.id AND closed_at IS NULL) THEN 'pending'
         WHEN d.status = 'REJECTED' THEN 'rejected'
         WHEN i.type <> 'world' THEN 'private' END";

pub async fn page(conn: &mut Conn, filter: &QueueFilter, page: &PageRequest) -> Result<Page<Item>> {
    let sort = SortKey { key: "s.submitted_at", id: "s.item_id", descending: false };
    let sql = Sql::new("")
        .select_sorted(sort)
        .push(items::COLUMNS)
        .push("FROM submissions s CROSS JOIN items i")
        .push(items::JOINS);
    filtered(sql, filter).page(conn, sort, page, items::read).await
}

pub async fn count(conn: &mut Conn, filter: &QueueFilter) -> Result<i64> {
    // Every staff page asks this, and the index alone can answer it.
    if *filter == QueueFilter::default() {
        return Sql::new("SELECT COUNT(*) FROM submissions WHERE closed_at IS NULL").value(conn).await;
    }
    filtered(Sql::new("SELECT COUNT(*) FROM submissions s CROSS JOIN items i"), filter).value(conn).await
}

pub async fn count_by_status(conn: &mut Conn) -> Result<Vec<(Status, i64)>> {
    Sql::new("SELECT stage, COUNT(*) FROM submissions WHERE closed_at IS NULL GROUP BY stage")
        .all(conn, |row| Ok((row.take()?, row.take()?)))
        .await
}

fn filtered(sql: Sql, filter: &QueueFilter) -> Sql {
    let mut sql =
        sql.push("LEFT JOIN items d ON d.id = s.world_id WHERE i.id = s.item_id AND s.closed_at IS NULL");
    if !filter.types.is_empty() {
        sql = sql.push("AND i.type IN").list(filter.types.iter().map(|item_type| item_type.name()));
    }
    if let Some(dependency) = filter.dependency {
        sql = sql.push("AND ? =").bind(dependency.name()).push(DEPENDENCY);
    }
    sql = sql.at_desk("s.stage", filter.desk);
    match &filter.assignee {
        Some(Assignee::Nobody) => sql.push("AND s.assignee_id IS NULL"),
        Some(Assignee::User(user)) => sql.push("AND s.assignee_id = ?").bind(user),
        None => sql,
    }
    .when("AND s.stage = ?", filter.status.map(Named::name))
}

impl Sql {
    /// That it is this role's turn at `status`, on the track of submission `s`.
    pub(super) fn at_desk(self, status: &'static str, desk: Option<SiteRole>) -> Self {
        if desk.is_none() {
            return self;
        }
        let statuses = |track| {
            Status::ALL.iter().filter(move |status| status.desk(track) == desk).map(|status| status.name())
        };
        let staged = self
            .push("AND CASE WHEN s.track = 'editorial' THEN")
            .push(status)
            .push("IN")
            .list(statuses(Track::Editorial));
        staged.push("ELSE").push(status).push("IN").list(statuses(Track::Single)).push("END")
    }
}
