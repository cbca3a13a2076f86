//! The `backup` and `restore` commands.

use std::path::Path;

use anyhow::ensure;

use super::Config;
use crate::service::admin;
use crate::store::{Db, users};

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
    let rows = admin::back_up_to(&db, path).await?;
    db.close().await;
    println!("Wrote {rows} rows to {}.", path.display());
    Ok(())
}

pub async fn restore(config: &Config, path: &Path) -> anyhow::Result<()> {
    let rows = admin::restore_from(&config.database_url()?, path).await?;
    println!("Restored {rows} rows from {}.", path.display());
    Ok(())
}
