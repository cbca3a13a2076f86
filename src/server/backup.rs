//! The `backup` and `restore` commands.

use std::fs::File;
use std::io::{BufReader, BufWriter};
use std::path::Path;

use anyhow::{Context, ensure};

use super::Config;
use crate::store::{Db, backup, users};

/// The file gets its name only once it is whole and on the disk. It holds every draft, so only its owner may read it.
pub async fn write(config: &Config, path: &Path) -> anyhow::Result<()> {
    ensure!(!path.exists(), "{} exists; name a new file", path.display());
    let file = config.sqlite_file().filter(|file| !file.exists());
    ensure!(
        file.is_none(),
        "there is no site in {}, and so no accounts; check --data-dir and DATABASE_URL",
        config.data_dir.display()
    );
    let db = Db::open(&config.database_url()?).await?;
    ensure!(
        users::count(&mut db.read().await?).await? > 0,
        "this site has no accounts; check --data-dir and DATABASE_URL"
    );
    let partial = path.with_added_extension("partial");
    let mut options = File::options();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    let file = options
        .write(true)
        .create(true)
        .truncate(true)
        .open(&partial)
        .with_context(|| format!("cannot create {}", partial.display()))?;
    let rows = backup::write(&db, BufWriter::new(&file))
        .await
        .inspect_err(|_| drop(std::fs::remove_file(&partial)))?;
    file.sync_all()?;
    std::fs::rename(&partial, path)?;
    db.close().await;
    println!("Wrote {rows} rows to {}.", path.display());
    Ok(())
}

pub async fn restore(config: &Config, path: &Path) -> anyhow::Result<()> {
    let file = File::open(path).with_context(|| format!("cannot open {}", path.display()))?;
    let rows = backup::restore(&config.database_url()?, BufReader::new(file)).await?;
    println!("Restored {rows} rows from {}.", path.display());
    Ok(())
}
