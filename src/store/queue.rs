//! Submissions: the open ones oldest first, and the decided ones newest first.

use super::page::SortKey;
use super::sql::Sql;
use super::{Conn, Cursor, Page, PageRequest, items};
use crate::content::search::Query;
use crate::domain::{
    Actor, Dependency, Item, ItemId, ItemType, Named, Result, SiteRole, Status, Track, UserId,
};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct QueueFilter {
    /// An empty list matches every type.
    pub types: Vec<ItemType>,
    pub dependency: Option<Dependency>,
    pub status: Option<Status>,
    pub assignee: Option<Assignee>,
    /// This keeps only the submissions at this role's desk.
    pub desk: Option<SiteRole>,
    /// This selects the submissions that have left review. So does a `status` from outside review.
    pub decided: bool,
    /// These words are looked for in the submitted title and the writer's name.
    pub search: Option<String>,
}

impl QueueFilter {
    pub fn is_of_decided(&self) -> bool {
        self.status.map_or(self.decided, |status| !status.is_in_review())
    }

    fn sort(&self) -> SortKey {
        let descending = self.is_of_decided();
        SortKey {
            key: if descending { "s.closed_at" } else { "s.submitted_at" },
            id: "s.item_id",
            descending,
        }
    }
}

/// A workload is one person's share of the open submissions.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Workload {
    pub assigned: i64,
    /// These are at the person's desk, and not yet assigned to anyone.
    pub waiting: i64,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Assignee {
    Nobody,
    User(UserId),
}

impl Assignee {
    /// Accepts `me`, `none`, or a user's id.
    pub fn parse(name: &str, actor: &Actor) -> Self {
        match name {
            "me" => Self::User(actor.id.clone()),
            "none" => Self::Nobody,
            id => Self::User(id.into()),
        }
    }
}

/// This mirrors `Item::as_dependency`, for the submitted text's world `d`.
const DEPENDENCY: &str = "
    CASE WHEN d.is_public = 1 THEN 'public'
         WHEN EXISTS (SELECT 1 FROM submissions WHERE item_id = d.id AND closed_at IS NULL) THEN 'pending'
         WHEN d.status = 'REJECTED' THEN 'rejected'
         WHEN i.type <> 'world' THEN 'private' END";

/// Staff stop seeing a refused version once its writer has moved on from it.
const DECIDED: &str = "AND s.closed_at IS NOT NULL AND s.id = i.submission_id AND i.trashed_at IS NULL
    AND (s.outcome = 'PUBLISHED' OR (s.outcome IN ('NEEDS_REVISION', 'REJECTED') AND s.version = i.working_version AND i.status = s.outcome))";

pub async fn page(conn: &mut Conn, filter: &QueueFilter, page: &PageRequest) -> Result<Page<Item>> {
    walk(conn, filter, filter.sort(), page).await
}

/// Pages from the cursor back towards the top of the list.
pub async fn page_before(conn: &mut Conn, filter: &QueueFilter, page: &PageRequest) -> Result<Page<Item>> {
    walk(conn, filter, SortKey { descending: !filter.is_of_decided(), ..filter.sort() }, page).await
}

pub async fn count(conn: &mut Conn, filter: &QueueFilter) -> Result<i64> {
    if *filter == QueueFilter::default() {
        return Sql::new("SELECT CAST(COALESCE(SUM(submissions), 0) AS BIGINT) FROM desk_counts")
            .value(conn)
            .await;
    }
    match found_by_search(conn, filter).await? {
        Some(found) => Ok(found.len() as i64),
        None => {
            filtered(Sql::new("SELECT COUNT(*) FROM submissions s CROSS JOIN items i"), filter)
                .value(conn)
                .await
        }
    }
}

/// `desk` is `None` for someone who works at every desk.
pub async fn workload(conn: &mut Conn, user: &UserId, desk: Option<SiteRole>) -> Result<Workload> {
    let sql = Sql::new(
        "SELECT CAST(COALESCE(SUM(CASE WHEN assignee_id <> '' THEN submissions END), 0) AS BIGINT),
                CAST(COALESCE(SUM(CASE WHEN assignee_id = '' THEN submissions END), 0) AS BIGINT)
         FROM desk_counts s WHERE (s.assignee_id = ? OR (s.assignee_id = ''",
    )
    .bind(user)
    .at_desk("s.stage", desk)
    .push("))");
    Ok(sql
        .first(conn, |row| Ok(Workload { assigned: row.take()?, waiting: row.take()? }))
        .await?
        .unwrap_or_default())
}

pub async fn count_by_status(conn: &mut Conn) -> Result<Vec<(Status, i64)>> {
    Sql::new("SELECT stage, CAST(SUM(submissions) AS BIGINT) FROM desk_counts WHERE submissions > 0 GROUP BY stage")
        .all(conn, |row| Ok((row.take()?, row.take()?)))
        .await
}

async fn walk(
    conn: &mut Conn,
    filter: &QueueFilter,
    sort: SortKey,
    page: &PageRequest,
) -> Result<Page<Item>> {
    // Without this check, listing an empty desk would read every other desk's submissions.
    if filter.desk.is_some() && !filter.is_of_decided() {
        let counted =
            Sql::new("SELECT 1 FROM desk_counts s WHERE submissions > 0").at_desk("s.stage", filter.desk);
        if counted.push("LIMIT 1").first(conn, |_| Ok(())).await?.is_none() {
            return Ok(Page { items: Vec::new(), next: None });
        }
    }
    let select = Sql::new("")
        .select_sorted(sort)
        .push(items::COLUMNS)
        .push("FROM submissions s CROSS JOIN items i")
        .push(items::JOINS);
    let mut sql = filtered(select, filter);
    if let Some(mut found) = found_by_search(conn, filter).await? {
        found.retain(|row| {
            page.after.as_ref().is_none_or(|after| if sort.descending { row < after } else { row > after })
        });
        found.sort_by(|one, other| if sort.descending { other.cmp(one) } else { one.cmp(other) });
        sql = sql
            .push("AND s.item_id IN")
            .list(found.into_iter().take(page.limit as usize + 1).map(|row| ItemId(row.id)));
    }
    sql.page(conn, sort, page, items::read).await
}

/// The search index has the working title, which staff may not know, so the submitted titles are read instead.
async fn found_by_search(conn: &mut Conn, filter: &QueueFilter) -> Result<Option<Vec<Cursor>>> {
    let Some(query) = filter.search.as_deref().map(Query::parse).filter(|query| !query.terms.is_empty())
    else {
        return Ok(None);
    };
    let select = Sql::new("")
        .select_sorted(filter.sort())
        .push(
            conn.backend.pick("json_extract(r.outline, '$.title')", "(CAST(r.outline AS json) ->> 'title')"),
        )
        .push(
            "|| ' ' || u.name FROM submissions s CROSS JOIN items i LEFT JOIN users u ON u.id = i.owner_id
             LEFT JOIN revisions r ON r.item_id = s.item_id AND r.number = s.revision",
        );
    let rows = filtered(select, filter)
        .all(conn, |row| Ok((Cursor { key: row.take()?, id: row.take()? }, row.take::<String>()?)))
        .await?;
    let is_found = |(_, words): &(Cursor, String)| query.mark(words).terms_found == query.terms.len();
    Ok(Some(rows.into_iter().filter(is_found).map(|(cursor, _)| cursor).collect()))
}

fn filtered(sql: Sql, filter: &QueueFilter) -> Sql {
    let (standing, status) = match filter.is_of_decided() {
        true => (DECIDED, "AND s.outcome = ?"),
        false => ("AND s.closed_at IS NULL", "AND s.stage = ?"),
    };
    let mut sql = sql.push("LEFT JOIN items d ON d.id = s.world_id WHERE i.id = s.item_id").push(standing);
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
    .when(status, filter.status.map(Named::name))
}

impl Sql {
    /// Adds the condition that `status` belongs to this desk, on the track of submission `s`.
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
