//! Backups into files: by the command line, on a schedule, or when an `ADMIN` asks.

use std::fs::File;
use std::io::{BufReader, BufWriter};
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, ensure};

use super::require_admin;
use super::upkeep::amend;
use crate::domain::{Actor, Millis, Result, Settings};
use crate::service::{App, HOUR, MINUTE, now};
use crate::store::audit::{self, AuditAction};
use crate::store::upkeep::{self, Backup, Trial, Upkeep};
use crate::store::{Db, backup, settings};

/// Nothing in the backup folder is ever removed unless its name has this prefix.
const PREFIX: &str = "lorehall-auto-";
/// The node making a backup renews its claim three times in this period. If that node dies, the backup is begun again.
const CLAIM_LASTS: Millis = MINUTE;

/// Returns the number of rows written.
pub async fn back_up_to(db: &Db, path: &Path) -> anyhow::Result<u64> {
    let (rows, made) = write(db, path, false).await?;
    // The file is good even if the database can take no more writes, which may be why it was wanted.
    let _ = record(db, audit::Entry::now(AuditAction::BackupMake, None).saying(&made.file)).await;
    let _ = amend(db, |upkeep| upkeep.last_backup = Some(made)).await;
    Ok(rows)
}

pub async fn ask_for_backup(app: &App, actor: &Actor) -> Result<()> {
    require_admin(actor)?;
    amend(&app.db, |upkeep| upkeep.is_backup_wanted = true).await?;
    record(&app.db, audit::Entry::now(AuditAction::BackupAsk, Some(&actor.id))).await
}

/// Restores into a database that has no accounts, and notes that in its audit log. Returns the number of rows.
pub async fn restore_from(url: &str, path: &Path) -> anyhow::Result<u64> {
    let file = File::open(path).with_context(|| format!("cannot open {}", path.display()))?;
    let rows = backup::restore(url, BufReader::new(file)).await?;
    let db = Db::open(url).await?;
    record(
        &db,
        audit::Entry::now(AuditAction::BackupRestore, None)
            .saying(std::path::absolute(path)?.display().to_string()),
    )
    .await?;
    db.close().await;
    Ok(rows)
}

async fn record(db: &Db, entry: audit::Entry) -> Result<()> {
    let mut tx = db.write_private().await?;
    audit::add(&mut tx, entry).await?;
    tx.commit().await
}

/// Returns whether this node made a backup, or tried to.
pub async fn back_up_if_due(app: &App, at: Millis) -> Result<bool> {
    let mut conn = app.db.read().await?;
    let (settings, seen) = (settings::load(&mut conn).await?, upkeep::load(&mut conn).await?);
    drop(conn);
    let claim = |upkeep: &mut Upkeep| {
        let is_mine = is_due(&settings, upkeep, at);
        if is_mine {
            upkeep.backing_up_until = now().max(at) + CLAIM_LASTS;
        }
        is_mine
    };
    if !is_due(&settings, &seen, at) || !amend(&app.db, claim).await? {
        return Ok(false);
    }

    let (worker, runtime) = (app.clone(), tokio::runtime::Handle::current());
    let mut work = tokio::task::spawn_blocking(move || {
        runtime.block_on(add_to_folder(&worker, at, settings.backups_to_keep()))
    });
    let made = loop {
        match tokio::time::timeout(Duration::from_millis(CLAIM_LASTS as u64 / 3), &mut work).await {
            Ok(ended) => break ended.unwrap_or_else(|panic| Err(panic.into())),
            Err(_) => drop(amend(&app.db, |upkeep| upkeep.backing_up_until = now() + CLAIM_LASTS).await),
        }
    };
    let failure = made.as_ref().err().map(|error| format!("{error:#}"));
    if let Some(cause) = &failure {
        tracing::error!(cause, "no backup was made");
    }
    if let Ok(made) = &made {
        let entry = audit::Entry::now(AuditAction::BackupMake, None).saying(&made.file);
        record(&app.db, entry).await?;
    }
    let finish = |upkeep: &mut Upkeep| {
        (upkeep.backup_trial, upkeep.is_backup_wanted, upkeep.backing_up_until) =
            (Some(Trial { at, failure }), false, 0);
        upkeep.last_backup = made.ok().or(upkeep.last_backup.take());
    };
    amend(&app.db, finish).await.map(|()| true)
}

fn is_due(settings: &Settings, upkeep: &Upkeep, now: Millis) -> bool {
    let is_time = |hours: i64| {
        upkeep
            .backup_trial
            .as_ref()
            .is_none_or(|last| now - last.at >= HOUR * if last.failure.is_some() { 1 } else { hours })
    };
    upkeep.backing_up_until < now
        && (upkeep.is_backup_wanted || settings.backups.hours().is_some_and(is_time))
}

/// Old backups are removed only once the fresh one has passed its check.
async fn add_to_folder(app: &App, at: Millis, keep: i64) -> anyhow::Result<Backup> {
    let folder = &app.backup_dir;
    std::fs::create_dir_all(folder).with_context(|| format!("cannot create {}", folder.display()))?;
    let ours = |ending: &str| -> std::io::Result<Vec<PathBuf>> {
        let names =
            std::fs::read_dir(folder)?.flatten().filter_map(|entry| entry.file_name().into_string().ok());
        let mut found = Vec::from_iter(
            names
                .filter(|name| name.starts_with(PREFIX) && name.ends_with(ending))
                .map(|name| folder.join(name)),
        );
        found.sort();
        Ok(found)
    };
    // A crash may have left these behind.
    ours(".partial")?.iter().try_for_each(std::fs::remove_file)?;
    ours(".check")?.iter().try_for_each(std::fs::remove_dir_all)?;

    let path = folder
        .join(format!("{PREFIX}{}.zip", jiff::Timestamp::from_millisecond(at)?.strftime("%Y-%m-%dT%H%M%SZ")));
    let (_, made) = write(&app.db, &path, true).await?;
    let older = ours(".zip")?.into_iter().filter(|other| *other != path).rev();
    older
        .skip(usize::try_from(keep - 1)?)
        .try_for_each(std::fs::remove_file)
        .context("cannot remove an old backup")?;
    Ok(made)
}

/// The file gets its name only once it is complete and on disk. It holds every draft, so only its owner may read it.
async fn write(db: &Db, path: &Path, is_checked: bool) -> anyhow::Result<(u64, Backup)> {
    let (partial, at) = (path.with_added_extension("partial"), now());
    let mut options = File::options();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    let file = options
        .write(true)
        .create(true)
        .truncate(true)
        .open(&partial)
        .with_context(|| format!("cannot create {}", partial.display()))?;
    let written = async {
        let rows = backup::write(db, BufWriter::new(&file)).await?;
        file.sync_all()?;
        if is_checked {
            check(&partial, rows).await.context("the backup failed its check")?;
        }
        anyhow::Ok(rows)
    };
    let rows = written.await.inspect_err(|_| drop(std::fs::remove_file(&partial)))?;
    std::fs::rename(&partial, path)?;
    Ok((
        rows,
        Backup {
            at,
            file: std::path::absolute(path)?.display().to_string(),
            bytes: file.metadata()?.len(),
            is_checked,
        },
    ))
}

/// Restores the backup into a scratch database in the same folder, and compares the number of rows.
async fn check(path: &Path, rows: u64) -> anyhow::Result<()> {
    let mut scratch = tempfile::Builder::new();
    #[cfg(unix)]
    scratch.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o700));
    let scratch =
        scratch.prefix(PREFIX).suffix(".check").tempdir_in(path.parent().context("it is in no folder")?)?;
    let restored =
        backup::restore(&Db::sqlite_url(&scratch.path().join("site.db"))?, BufReader::new(File::open(path)?))
            .await?;
    ensure!(restored == rows, "{restored} of its {rows} rows came back");
    Ok(())
}
