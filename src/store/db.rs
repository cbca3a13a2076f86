use std::ops::{Deref, DerefMut};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

use anyhow::{Context, bail};
use sqlx::any::AnyPoolOptions;
use sqlx::pool::PoolConnection;
use sqlx::{Any, AnyConnection, AnyPool, Executor, Transaction};

use super::migrations;
use super::sql::Sql;
use crate::domain::{Error, Result};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Backend {
    Sqlite,
    Postgres,
}

impl Backend {
    pub fn pick<T>(self, sqlite: T, postgres: T) -> T {
        if self == Self::Sqlite { sqlite } else { postgres }
    }
}

/// Many readers and one writer at a time, on either database. A command therefore sees the
/// latest state, and nothing changes under it between its checks and its commit.
#[derive(Clone)]
pub struct Db {
    readers: AnyPool,
    writer: AnyPool,
    backend: Backend,
    queries: Arc<AtomicU64>,
}

const READERS: u32 = 8;

// FULL: a commit that was acknowledged survives a power cut.
const SQLITE_SETUP: &str =
    "PRAGMA busy_timeout = 30000; PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL";

// The lock extends "one writer" over every node. Its number is arbitrary.
const POSTGRES_BEGIN: &str = "BEGIN ISOLATION LEVEL READ COMMITTED";
const POSTGRES_WRITE_LOCK: &str = "SELECT 1 FROM pg_advisory_xact_lock(7507411)";

impl Db {
    /// Connects, and brings the schema up to date.
    pub async fn open(url: &str) -> anyhow::Result<Self> {
        sqlx::any::install_default_drivers();
        let backend = match url.split_once(':') {
            Some(("sqlite", _)) => Backend::Sqlite,
            Some(("postgres" | "postgresql", _)) => Backend::Postgres,
            _ => bail!("DATABASE_URL must start with sqlite: or postgres://"),
        };
        let writer = pool(backend, 1).connect(url).await.context("cannot connect to the database")?;
        migrations::run(&writer, backend).await.context("cannot migrate the database")?;
        let readers = pool(backend, READERS).connect_lazy(url)?;
        Ok(Self { readers, writer, backend, queries: Arc::default() })
    }

    pub fn sqlite_url(file: &Path) -> std::io::Result<String> {
        let path = std::path::absolute(file)?.display().to_string();
        let escaped = path.replace('%', "%25").replace('?', "%3F").replace('#', "%23").replace(' ', "%20");
        Ok(format!("sqlite://{escaped}?mode=rwc"))
    }

    pub async fn read(&self) -> Result<Conn> {
        Ok(self.conn(Handle::Read(self.readers.acquire().await?)))
    }

    /// The only way to write. Dropping it without `commit` undoes everything.
    pub async fn write(&self) -> Result<Tx> {
        let begin = self.backend.pick("BEGIN IMMEDIATE", POSTGRES_BEGIN);
        let mut tx = Tx(self.conn(Handle::Write(self.writer.begin_with(begin).await?)));
        if self.backend == Backend::Postgres {
            Sql::new(POSTGRES_WRITE_LOCK).run(&mut tx).await?;
        }
        Ok(tx)
    }

    pub async fn ping(&self) -> Result<()> {
        Sql::new("SELECT COUNT(*) FROM settings").value::<i64>(&mut self.read().await?).await.map(drop)
    }

    pub fn queries_run(&self) -> u64 {
        self.queries.load(Ordering::Relaxed)
    }

    pub async fn close(&self) {
        self.readers.close().await;
        self.writer.close().await;
    }

    fn conn(&self, handle: Handle) -> Conn {
        Conn { handle, backend: self.backend, queries: Arc::clone(&self.queries) }
    }
}

fn pool(backend: Backend, size: u32) -> AnyPoolOptions {
    let options = AnyPoolOptions::new().max_connections(size).acquire_timeout(Duration::from_secs(30));
    match backend {
        Backend::Postgres => options,
        Backend::Sqlite => options
            .test_before_acquire(false)
            .after_connect(|conn, _| Box::pin(async move { conn.execute(SQLITE_SETUP).await.map(drop) })),
    }
}

enum Handle {
    Read(PoolConnection<Any>),
    Write(Transaction<'static, Any>),
}

pub struct Conn {
    handle: Handle,
    pub(super) backend: Backend,
    queries: Arc<AtomicU64>,
}

impl Conn {
    pub(super) fn for_one_query(&mut self) -> &mut AnyConnection {
        self.queries.fetch_add(1, Ordering::Relaxed);
        match &mut self.handle {
            Handle::Read(conn) => conn,
            Handle::Write(tx) => tx,
        }
    }
}

pub struct Tx(Conn);

impl Tx {
    pub async fn commit(self) -> Result<()> {
        if let Handle::Write(tx) = self.0.handle {
            tx.commit().await?;
        }
        Ok(())
    }
}

impl Deref for Tx {
    type Target = Conn;

    fn deref(&self) -> &Conn {
        &self.0
    }
}

impl DerefMut for Tx {
    fn deref_mut(&mut self) -> &mut Conn {
        &mut self.0
    }
}

impl From<sqlx::Error> for Error {
    fn from(error: sqlx::Error) -> Self {
        tracing::error!(%error, "database failure");
        Self::Internal
    }
}
