//! A whole site as a zip: a manifest, and a line of JSON for each row of each table. This is a stored format.
//! A backup is restored at the schema that it was made in, and the migrations since then do the rest.

use std::io::{BufRead, BufReader, BufWriter, Read, Seek, Write};

use anyhow::{Context, ensure};
use serde::{Deserialize, Serialize};
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

use super::db::Backend;
use super::sql::Sql;
use super::{Db, Tx, migrations};

const VERSION: u32 = 1;
const MANIFEST: &str = "manifest.json";

/// Each table follows those that it refers to. A dropped table must stay in this list, for older backups.
pub const TABLES: [&str; 58] = [
    "users",
    "recovery_codes",
    "logins",
    "sessions",
    "single_use_links",
    "attempts",
    "settings",
    "items",
    "revisions",
    "texts",
    "programs",
    "conflicts",
    "versions",
    "submissions",
    "decisions",
    "guilds",
    "guild_members",
    "grants",
    "assignments",
    "pieces",
    "hand_ins",
    "pupils",
    "identities",
    "reveals",
    "openings",
    "item_parents",
    "live_parents",
    "audit",
    "telemetry",
    "notifications",
    "comments",
    "rooms",
    "desk_places",
    "daily_goals",
    "words_written",
    "ai_reviews",
    "responses",
    "blocks",
    "kudos",
    "chapter_reads",
    "announcements",
    "reports",
    "outbox",
    "muted_notices",
    "share_links",
    "transfers",
    "games",
    "turns",
    "places",
    "reading_list",
    "search_parts",
    "mentions",
    "images",
    "facets",
    "follows",
    "catalog_counts",
    "verdict_counts",
    "desk_counts",
];
const NUMBERED: [&str; 5] = ["decisions", "audit", "telemetry", "notifications", "search_parts"];

#[derive(Serialize, Deserialize)]
struct Manifest {
    lorehall_backup: u32,
    schema: usize,
    tables: Vec<String>,
}

/// Returns the number of rows written. The site can go on serving meanwhile.
pub async fn write(db: &Db, file: impl Write + Seek) -> anyhow::Result<u64> {
    let (mut conn, mut zip, mut rows) = (db.snapshot().await?, ZipWriter::new(file), 0);
    let options = SimpleFileOptions::default().large_file(true);
    zip.start_file(MANIFEST, options)?;
    serde_json::to_writer(
        &mut zip,
        &Manifest {
            lorehall_backup: VERSION,
            schema: migrations::latest(),
            tables: TABLES.map(str::to_owned).into(),
        },
    )?;
    for table in TABLES {
        zip.start_file(format!("{table}.jsonl"), options)?;
        let order = match table {
            "items" => "ORDER BY type <> 'world'",
            "comments" | "responses" => "ORDER BY thread_id IS NOT NULL",
            _ => "",
        };
        let mut lines = BufWriter::new(&mut zip);
        let all = Sql::new("SELECT * FROM").push(table).push(order).stream(&mut conn, |row| {
            rows += 1;
            Ok(writeln!(lines, "{}", row.to_json()?)?)
        });
        all.await?;
        lines.flush()?;
    }
    zip.finish()?.flush()?;
    Ok(rows)
}

/// Restores into a database that has no accounts, all or nothing. Returns the number of rows.
pub async fn restore(url: &str, file: impl Read + Seek) -> anyhow::Result<u64> {
    let mut zip = ZipArchive::new(file).context("this is not a backup, or it is cut short")?;
    let manifest: Manifest = serde_json::from_reader(zip.by_name(MANIFEST).context("this is not a backup")?)?;
    ensure!(
        manifest.lorehall_backup <= VERSION && manifest.schema <= migrations::latest(),
        "this backup was made by a newer Lorehall"
    );
    let db = Db::open_at(url, manifest.schema)
        .await
        .context("a backup from an older Lorehall needs a database that has never been used")?;
    let mut tx = db.write_private().await?;
    ensure!(
        !Sql::new("SELECT COUNT(*) FROM users").value::<bool>(&mut tx).await?,
        "this site has accounts; restore into an empty database or data directory"
    );
    let mut rows = 0;
    for name in &manifest.tables {
        let table = TABLES
            .into_iter()
            .find(|table| table == name)
            .with_context(|| format!("there is no table {name}"))?;
        let lines = BufReader::new(zip.by_name(&format!("{table}.jsonl"))?);
        rows += restore_table(&mut tx, table, lines)
            .await
            .with_context(|| format!("the backup's table {table} cannot be restored"))?;
    }
    tx.commit().await?;
    db.close().await;
    // This empty write makes any running node drop its caches.
    let db = Db::open(url).await?;
    db.write().await?.commit().await?;
    db.close().await;
    Ok(rows)
}

async fn restore_table(tx: &mut Tx, table: &'static str, lines: impl BufRead) -> anyhow::Result<u64> {
    Sql::new("DELETE FROM").push(table).run(tx).await?;
    let (mut rows, mut forks) = (0, Vec::new());
    for line in lines.lines() {
        let mut row: serde_json::Map<_, _> = serde_json::from_str(&line?)?;
        // A fork may come before its original.
        forks.extend(row.remove("forked_from_id").zip(row.get("id").cloned()));
        rows += Sql::insert_json(table, &row).context("a row is malformed")?.run(tx).await?;
    }
    for (original, fork) in forks {
        Sql::new("UPDATE items SET forked_from_id = ? WHERE id = ?")
            .bind(original.as_str())
            .bind(fork.as_str())
            .run(tx)
            .await?;
    }
    if tx.backend == Backend::Postgres && NUMBERED.contains(&table) {
        Sql::new("SELECT setval(pg_get_serial_sequence(?, 'id'), MAX(id)) FROM")
            .push(table)
            .bind(table)
            .run(tx)
            .await?;
    }
    Ok(rows)
}
