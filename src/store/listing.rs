//! Every list of items. What a person may find in one is decided here, once.

use std::collections::HashSet;

use super::access::with_reach;
use super::page::SortKey;
use super::revisions;
use super::sql::{Row, Sql};
use super::subjects::Subjects;
use super::{Conn, Page, PageRequest, items};
use crate::content::search::Query;
use crate::domain::{Actor, Item, ItemId, ItemType, Millis, Named, Outline, Result, UserId, named_enum};

pub(super) const IN_CATALOG: &str =
    "(i.is_public = 1 AND i.dependency_invalid = 0 AND i.awaits_first_chapter = 0)";
const HAS_ROLE: &str = "i.id IN (SELECT id FROM reach)";
const NOT_ARCHIVED: &str = "AND NOT EXISTS
    (SELECT 1 FROM versions WHERE item_id = i.id AND number = i.live_version AND status = 'ARCHIVED')";
const RANK_AS_SEEN: &str = "CASE WHEN i.id IN (SELECT id FROM reach) THEN m.working ELSE m.live END";

#[derive(Clone, Copy, Debug)]
pub enum Scope<'a> {
    Catalog,
    /// This covers the catalog, and everything that the person has a role on.
    VisibleTo(Option<&'a Actor>),
    /// This covers what the person has a role on and does not own.
    SharedWith(&'a Actor),
    OwnedBy(&'a UserId),
    TrashOf(&'a UserId),
    /// Moderators use this for everything outside the trash that has an approved version.
    EverPublished {
        archived_too: bool,
    },
}

#[derive(Clone, Copy, Debug)]
pub enum Order<'a> {
    /// This lists only what matches, the best first.
    Relevance(&'a Query),
    Published,
    LatestChapter,
    /// These three sort by the live text.
    Title,
    Longest,
    Shortest,
    Created,
    /// These two reveal something about drafts, so use them only where the person has a role on every item.
    Updated,
    WorkingTitle,
    Timeline,
}

named_enum! {
    /// Where an item stands, in its owner's terms.
    pub enum Standing {
        Draft = "draft",
        InReview = "in-review",
        Changes = "changes",
        Public = "public",
        Unpublished = "unpublished",
        TakenDown = "taken-down",
        Rejected = "rejected",
        /// Sent back, or rejected.
        Returned = "returned",
    }
}

#[derive(Clone, Debug)]
pub struct Listing<'a> {
    pub scope: Scope<'a>,
    /// An empty list matches every type.
    pub types: Vec<ItemType>,
    /// This names a world or a container.
    pub within: Option<&'a ItemId>,
    /// Set this for a world that the person cannot see, since they must not learn what else appears in it.
    pub at_home_only: bool,
    pub among: Option<Vec<&'a ItemId>>,
    /// Each facet comes from `Facet::with`. An item must have them all.
    pub facets: &'a [String],
    pub owner: Option<&'a UserId>,
    pub standing: Option<Standing>,
    pub with_events: bool,
    pub ever_published: bool,
    pub mentioning: Option<&'a ItemId>,
    pub order: Order<'a>,
}

impl<'a> Listing<'a> {
    pub fn of(scope: Scope<'a>, order: Order<'a>) -> Self {
        Self {
            scope,
            types: Vec::new(),
            within: None,
            at_home_only: false,
            among: None,
            facets: &[],
            owner: None,
            standing: None,
            with_events: false,
            ever_published: false,
            mentioning: None,
            order,
        }
    }

    pub async fn page(&self, conn: &mut Conn, page: &PageRequest) -> Result<Page<Item>> {
        self.page_knowing(conn, page, &[]).await
    }

    /// A search also looks in `known_secrets`, which are parts of its index.
    pub(crate) async fn page_knowing(
        &self,
        conn: &mut Conn,
        page: &PageRequest,
        known_secrets: &[i64],
    ) -> Result<Page<Item>> {
        let (key, descending) = match self.order {
            Order::Relevance(_) if matches!(self.scope, Scope::VisibleTo(Some(_))) => (RANK_AS_SEEN, true),
            Order::Relevance(_) => ("m.live", true),
            Order::Published => ("i.published_at", true),
            Order::LatestChapter => ("i.latest_chapter_at", true),
            Order::Title => ("i.is_public", false),
            Order::Longest => ("i.live_words", true),
            Order::Shortest => ("i.live_words", false),
            Order::Created => ("i.created_at", true),
            Order::Updated => ("i.updated_at", true),
            Order::WorkingTitle => ("CAST(0 AS BIGINT)", false),
            Order::Timeline => ("COALESCE(r.time_index, 9223372036854775807)", false),
        };
        let sort = SortKey {
            key,
            id: match self.order {
                Order::Title => "i.live_name",
                Order::WorkingTitle => "i.working_name",
                _ => "i.id",
            },
            descending,
        };
        let mut sql =
            self.begin().select_sorted(sort).push(items::COLUMNS).push(items::FROM).push(items::JOINS);
        if self.with_events || matches!(self.order, Order::Timeline) {
            sql = sql.push("JOIN revisions r ON r.item_id = i.id AND r.number =");
            sql = self.as_seen(sql, "w.revision", "l.revision");
        }
        if self.with_events {
            sql = sql.push("AND r.event_count > 0");
        }
        if let Order::Relevance(query) = self.order {
            sql = sql.join_matches(query, known_secrets, conn.backend).push("AND").push(key).push("> 0");
        }
        self.filter(sql).page(conn, sort, page, items::read).await
    }

    pub async fn ids(&self, conn: &mut Conn) -> Result<Vec<ItemId>> {
        self.filter(self.begin().push("SELECT i.id FROM items i")).values(conn).await
    }
    /// Calls `visit` on each item, with its whole outline in the version that this person is shown.
    pub async fn scan(&self, conn: &mut Conn, mut visit: impl FnMut(Scanned) + Send) -> Result<()> {
        // If these tables were joined, SQLite would try every id of `within` against them again for each item.
        let sql = self
            .begin()
            .push("SELECT i.id, i.type, i.owner_id, i.restricted, (SELECT")
            .push(revisions::OUTLINE_IF_SMALL)
            .push("FROM versions v CROSS JOIN revisions r WHERE v.item_id = i.id AND v.number =");
        let sql = self
            .as_seen(sql, "i.working_version", "i.live_version")
            .push("AND r.item_id = i.id AND r.number = v.revision) AS outline, CAST(");
        let sql = self.as_seen(sql, "1", "0").push("AS BIGINT) AS has_role FROM items i");
        let mut large = Vec::new();
        let read = |row: &mut Row| {
            let item = Scanned {
                id: row.get("id")?,
                item_type: row.get("type")?,
                owner_id: row.get("owner_id")?,
                is_restricted: row.get("restricted")?,
                outline: Outline::default(),
                has_role: row.get("has_role")?,
            };
            match revisions::small_outline(&row.get::<String>("outline")?)? {
                Ok(outline) => visit(Scanned { outline, ..item }),
                Err(number) => large.push((item, number)),
            }
            Ok(())
        };
        self.filter(sql).each(conn, read).await?;
        for (item, number) in large {
            visit(Scanned { outline: revisions::outline(conn, &item.id, number).await?, ..item });
        }
        Ok(())
    }

    pub async fn count_by_type(&self, conn: &mut Conn) -> Result<Vec<(ItemType, i64)>> {
        let sql = self.filter(self.begin().push("SELECT i.type, COUNT(*) FROM items i"));
        sql.push("GROUP BY i.type").all(conn, |row| Ok((row.take()?, row.take()?))).await
    }

    fn begin(&self) -> Sql {
        match self.scope {
            Scope::VisibleTo(Some(actor)) | Scope::SharedWith(actor) => with_reach(actor),
            Scope::Catalog | Scope::VisibleTo(None) => Sql::new("").about(|| self.subjects()),
            _ => Sql::new(""),
        }
    }

    /// A filter only narrows the list, so what any one of them depends on is enough.
    fn subjects(&self) -> Subjects {
        match (&self.among, self.within.or(self.mentioning), self.order) {
            (_, _, Order::Relevance(_)) | (None, None, _) => Subjects::Anything,
            (Some(ids), ..) => Subjects::items(ids.iter().copied()),
            (None, Some(centre), _) => Subjects::around([centre]),
        }
    }

    fn filter(&self, sql: Sql) -> Sql {
        let sql = sql.push("WHERE");
        let mut sql = match self.scope {
            Scope::Catalog | Scope::VisibleTo(None) => sql.push(IN_CATALOG),
            Scope::VisibleTo(_) => sql.push("(").push(IN_CATALOG).push("OR").push(HAS_ROLE).push(")"),
            Scope::SharedWith(actor) => sql.push(HAS_ROLE).push("AND i.owner_id <> ?").bind(&actor.id),
            Scope::OwnedBy(user) => sql.push("i.owner_id = ? AND i.trashed_at IS NULL").bind(user),
            Scope::EverPublished { archived_too } => sql
                .push("i.live_version IS NOT NULL AND i.trashed_at IS NULL")
                .push(if archived_too { "" } else { NOT_ARCHIVED }),
            Scope::TrashOf(user) => {
                sql.push("i.owner_id = ? AND i.trashed_at IS NOT NULL AND i.out_of_sight IS NULL").bind(user)
            }
        };
        if !self.types.is_empty() {
            sql = sql.push("AND i.type IN").list(self.types.iter().map(|item_type| item_type.name()));
        }
        if let Some(parent) = self.within {
            sql = sql.push(
                "AND i.id IN (SELECT p.item_id FROM (SELECT *, 0 AS live FROM item_parents WHERE parent_id = ?
                              UNION ALL SELECT *, 1 FROM live_parents WHERE parent_id = ?) p
                              JOIN items i ON i.id = p.item_id WHERE (p.relation = 'home' OR ? = 0) AND p.live =",
            );
            sql = self.as_seen(sql.bind(parent).bind(parent).bind(self.at_home_only), "0", "1").push(")");
        }
        if let Some(target) = self.mentioning {
            sql = sql.push("AND i.id IN (SELECT i.id FROM mentions n JOIN items i ON i.id = n.item_id WHERE n.target_id = ? AND n.live =");
            sql = self.as_seen(sql.bind(target), "0", "1").push(")");
        }
        if self.ever_published {
            sql = sql.push("AND i.live_version IS NOT NULL");
        }
        if let Some(ids) = &self.among {
            sql = sql.push("AND i.id IN").list(ids);
        }
        for facet in self.facets {
            sql = sql
                .push(
                    "AND EXISTS (SELECT 1 FROM facets f WHERE f.item_id = i.id AND f.facet = ? AND f.live =",
                )
                .bind(facet);
            sql = self.as_seen(sql, "0", "1").push(")");
        }
        sql = sql.when("AND i.owner_id = ?", self.owner);
        sql.push(match self.standing {
            None => "",
            Some(Standing::Draft) => "AND i.status = 'DRAFT'",
            Some(Standing::InReview) => {
                "AND EXISTS (SELECT 1 FROM submissions WHERE item_id = i.id AND closed_at IS NULL)"
            }
            Some(Standing::Changes) => "AND i.status = 'NEEDS_REVISION'",
            Some(Standing::Public) => "AND i.is_public = 1",
            Some(Standing::Unpublished) => "AND i.is_public = 0 AND i.live_version IS NOT NULL",
            Some(Standing::TakenDown) => "AND i.takedown_at IS NOT NULL",
            Some(Standing::Rejected) => "AND i.status = 'REJECTED'",
            Some(Standing::Returned) => "AND i.status IN ('NEEDS_REVISION', 'REJECTED')",
        })
    }

    /// Adds a column of the version that this person is shown, so that no filter or order reveals another version.
    fn as_seen(&self, sql: Sql, working: &'static str, live: &'static str) -> Sql {
        match self.scope {
            Scope::Catalog | Scope::VisibleTo(None) | Scope::EverPublished { .. } => sql.push(live),
            Scope::OwnedBy(_) | Scope::TrashOf(_) | Scope::SharedWith(_) => sql.push(working),
            Scope::VisibleTo(_) => sql
                .push("CASE WHEN")
                .push(HAS_ROLE)
                .push("THEN")
                .push(working)
                .push("ELSE")
                .push(live)
                .push("END"),
        }
    }
}

pub struct Scanned {
    pub id: ItemId,
    pub item_type: ItemType,
    pub owner_id: UserId,
    pub is_restricted: bool,
    pub outline: Outline,
    pub has_role: bool,
}

pub async fn visible_among(
    conn: &mut Conn,
    actor: Option<&Actor>,
    ids: &HashSet<ItemId>,
) -> Result<HashSet<ItemId>> {
    let mut seen = HashSet::new();
    for batch in Vec::from_iter(ids).chunks(10_000) {
        seen.extend(
            Listing { among: Some(batch.to_vec()), ..Listing::of(Scope::VisibleTo(actor), Order::Created) }
                .ids(conn)
                .await?,
        );
    }
    Ok(seen)
}

pub struct Entry {
    pub id: ItemId,
    pub item_type: ItemType,
    pub slug: String,
    pub published_at: Millis,
}

/// Returns the catalog's items, or only those whose id starts with `beginning`.
pub async fn catalog_entries(conn: &mut Conn, beginning: Option<char>, limit: i64) -> Result<Vec<Entry>> {
    Sql::new("SELECT i.id, i.type, i.live_name, i.published_at FROM items i WHERE")
        .push(IN_CATALOG)
        .when("AND SUBSTR(i.id, 1, 1) = ?", beginning.map(String::from))
        .push("LIMIT ?")
        .bind(limit)
        .all(conn, |row| {
            Ok(Entry {
                id: row.get("id")?,
                item_type: row.get("type")?,
                slug: row.get::<String>("live_name")?.split(' ').next().unwrap_or_default().to_owned(),
                published_at: row.get("published_at")?,
            })
        })
        .await
}

/// Counts the catalog's items of each type in each of these worlds.
pub async fn counts_in_worlds(conn: &mut Conn, worlds: &[&ItemId]) -> Result<Vec<(ItemId, ItemType, i64)>> {
    Sql::new(
        "SELECT p.parent_id, i.type, COUNT(*) FROM live_parents p JOIN items i ON i.id = p.item_id WHERE",
    )
    .about(|| Subjects::around(worlds.iter().copied()))
    .push(IN_CATALOG)
    .push("AND p.parent_id IN")
    .list(worlds)
    .push("GROUP BY p.parent_id, i.type")
    .all(conn, |row| Ok((row.take()?, row.take()?, row.take()?)))
    .await
}
