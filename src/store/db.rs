use std::collections::BTreeSet;
use std::ops::{Deref, DerefMut};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};

use anyhow::{Context, bail};
use sqlx::any::AnyPoolOptions;
use sqlx::pool::PoolConnection;
use sqlx::{Any, AnyConnection, AnyPool, AssertSqlSafe, Executor, Transaction};

use tokio::sync::{Mutex, OwnedMappedMutexGuard, OwnedMutexGuard, broadcast};

use super::command::{self, Command, Savepoint};
use super::migrations;
use super::signals::{Concerns, Signal, Signals};
use super::sql::Sql;
use super::subjects::{self, ChangeLog, Subjects};
use crate::content::secret;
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

/// A command sees the latest state, and nothing that it relies on changes between its checks and its commit: it writes
/// alone, or on PostgreSQL beside those that are [about other things](Self::write_beside).
#[derive(Clone)]
pub struct Db {
    readers: AnyPool,
    writer: AnyPool,
    /// Only PostgreSQL has this pool, which `write_beside` uses.
    side_writers: Option<AnyPool>,
    backend: Backend,
    shared: Arc<Shared>,
    signals: Arc<Signals>,
}

#[derive(Default)]
struct Shared {
    queries: AtomicU64,
    /// Writers queue here for as long as it takes, so the pool's time limit is only ever spent on connecting.
    write_lock: Arc<Mutex<()>>,
    looks_begun: AtomicU64,
    /// This is the latest query of the change log: its sequence number, and its result.
    last_look: Mutex<(u64, Arc<ChangeLog>)>,
}

// With FULL, an acknowledged commit survives a power cut. On macOS that takes `fullfsync` too.
const SQLITE_SETUP: &str = "PRAGMA busy_timeout = 30000; PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA fullfsync = ON; PRAGMA cache_size = -5000";

// A node that freezes with the lock loses it after 20 seconds. Until then the others refuse to write, and say so.
const POSTGRES_BEGIN: &str = "BEGIN ISOLATION LEVEL READ COMMITTED; SET LOCAL idle_in_transaction_session_timeout = '20s'; SET LOCAL lock_timeout = '15s'";
// Taken exclusively, this advisory lock extends "one writer" over every node. Its number is arbitrary.
const POSTGRES_WRITE_LOCK: u32 = 7_507_411;
/// Large work releases the write lock after about this long.
const STEP: Duration = Duration::from_millis(12);

impl Db {
    /// Connects, and brings the schema up to date.
    pub async fn open(url: &str) -> anyhow::Result<Self> {
        Self::open_at(url, migrations::latest()).await
    }

    pub(super) async fn open_at(url: &str, schema: usize) -> anyhow::Result<Self> {
        sqlx::any::install_default_drivers();
        let backend = match url.split_once(':') {
            Some(("sqlite", _)) => Backend::Sqlite,
            Some(("postgres" | "postgresql", _)) => Backend::Postgres,
            _ => bail!("DATABASE_URL must start with sqlite: or postgres://"),
        };
        let writer = pool(backend, 1).connect(url).await.context("cannot connect to the database")?;
        migrations::run(&writer, backend, schema).await.context("cannot migrate the database")?;
        if backend == Backend::Sqlite {
            // A write that touches thousands of rows would otherwise spill its pages and read them again.
            writer.execute("PRAGMA cache_size = -16000").await?;
        }
        // Each SQLite connection has a page cache of its own, so fewer of them are faster.
        let readers = pool(backend, backend.pick(4, 8)).connect_lazy(url)?;
        let signals = Arc::new(Signals::new(backend.pick(None, Some(url))));
        let side_writers = (backend == Backend::Postgres)
            .then(|| pool(backend, 6).acquire_timeout(Duration::from_secs(20)).connect_lazy(url))
            .transpose()?;
        Ok(Self { readers, writer, side_writers, backend, shared: Arc::default(), signals })
    }

    pub fn sqlite_url(file: &Path) -> std::io::Result<String> {
        let path = std::path::absolute(file)?.display().to_string();
        let escaped = path.replace('%', "%25").replace('?', "%3F").replace('#', "%23").replace(' ', "%20");
        // After `//`, a Windows drive would be read as a host and a port.
        Ok(format!("sqlite:{}{escaped}?mode=rwc", if path.starts_with('/') { "//" } else { "" }))
    }

    pub async fn read(&self) -> Result<Conn> {
        let command = command::running();
        // Whoever holds the write lock must not wait for a reader, which may itself be waiting for that lock.
        let handle = match command.as_ref().is_some_and(|command| command.is_open()) {
            true => Handle::Unopened(self.readers.clone()),
            false => Handle::Read(self.readers.acquire().await?),
        };
        Ok(Conn { command, ..self.conn(handle) })
    }

    /// Every query sees the database as it was at the first query. Writers are not blocked.
    pub(super) async fn snapshot(&self) -> Result<Conn> {
        let begin = self.backend.pick("BEGIN", "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY");
        Ok(self.conn(Handle::Write(self.readers.begin_with(begin).await?)))
    }

    /// Begins a transaction that excludes every other writer, and is assumed to change all that visitors see. Dropping
    /// it without `commit` undoes everything.
    pub async fn write(&self) -> Result<Tx> {
        Ok(Tx { changed: Subjects::Anything, ..self.write_private().await? })
    }

    /// Begins a transaction that excludes every other writer. It empties no cache unless [`Tx::affects_visitors`] or
    /// `affects_visitors_in` is called, which `Change::save` sees to for any item.
    pub async fn write_private(&self) -> Result<Tx> {
        match self.write_in_command().await? {
            Some(tx) => Ok(tx),
            None => self.write_alone().await,
        }
    }

    /// Begins a savepoint in the running command's transaction, if a command is running.
    async fn write_in_command(&self) -> Result<Option<Tx>> {
        let Some(command) = command::running() else { return Ok(None) };
        let Some(savepoint) = Arc::clone(&command).savepoint().await? else { return Ok(None) };
        let conn = Conn { command: Some(command), ..self.conn(Handle::Unopened(self.readers.clone())) };
        Ok(Some(Tx { savepoint: Some(savepoint), ..self.transaction(conn, None) }))
    }

    pub(super) async fn write_alone(&self) -> Result<Tx> {
        let lock = Arc::clone(&self.shared.write_lock).lock_owned().await;
        self.begin(
            &self.writer,
            format!("SELECT 1 FROM pg_advisory_xact_lock({POSTGRES_WRITE_LOCK})"),
            Some(lock),
        )
        .await
    }

    /// Works like [`Self::write_private`], but waits only for exclusive writers and those that share a subject with it.
    /// So it may change only what belongs to its `subjects`, and never access, a quota's count, or what is public.
    pub async fn write_beside(&self, subjects: &[&str]) -> Result<Tx> {
        let Some(pool) = &self.side_writers else { return self.write_private().await };
        if let Some(tx) = self.write_in_command().await? {
            return Ok(tx);
        }
        // The locks are taken in order, so that two writers cannot deadlock.
        let keys: BTreeSet<_> = subjects
            .iter()
            .map(|subject| u32::from_str_radix(&secret::digest(subject)[..7], 16).unwrap_or(0))
            .collect();
        let own: String = keys
            .iter()
            .map(|key| format!("; SELECT 1 FROM pg_advisory_xact_lock({POSTGRES_WRITE_LOCK}, {key})"))
            .collect();
        self.begin(
            pool,
            format!("SELECT 1 FROM pg_advisory_xact_lock_shared({POSTGRES_WRITE_LOCK}){own}"),
            None,
        )
        .await
    }

    async fn begin(&self, pool: &AnyPool, locks: String, lock: Option<OwnedMutexGuard<()>>) -> Result<Tx> {
        let mut conn = self.conn(Handle::Write(
            pool.begin_with(self.backend.pick("BEGIN IMMEDIATE", POSTGRES_BEGIN)).await?,
        ));
        if self.backend == Backend::Postgres {
            sqlx::raw_sql(AssertSqlSafe(locks)).execute(conn.for_one_query().await?.connection()?).await?;
        }
        Ok(self.transaction(conn, lock))
    }

    fn transaction(&self, conn: Conn, lock: Option<OwnedMutexGuard<()>>) -> Tx {
        Tx {
            conn,
            savepoint: None,
            concerns: Concerns::default(),
            signals: Arc::clone(&self.signals),
            changed: Subjects::NONE,
            began: Instant::now(),
            _lock: lock,
        }
    }

    /// The generation goes up with each write, on any node, that a visitor could notice.
    pub async fn generation(&self) -> Result<i64> {
        Ok(self.changes().await?.generation)
    }

    /// Callers share a query, but only one that began after they asked, so the result never predates an acknowledged
    /// write.
    pub async fn changes(&self) -> Result<Arc<ChangeLog>> {
        let asked_after = self.shared.looks_begun.load(Ordering::SeqCst);
        let mut last = self.shared.last_look.lock().await;
        if last.0 <= asked_after {
            let look = self.shared.looks_begun.fetch_add(1, Ordering::SeqCst) + 1;
            // Other requests share what is found, so it is never read through a command's open transaction.
            let mut conn = self.conn(Handle::Read(self.readers.acquire().await?));
            *last = (look, Arc::clone(&last.1).catch_up(&mut conn).await?);
        }
        Ok(Arc::clone(&last.1))
    }

    /// Subscribes to every later signal, whichever node it comes from.
    pub fn signals(&self) -> broadcast::Receiver<Arc<Signal>> {
        self.signals.subscribe()
    }

    pub(super) fn signal_here(&self, signal: Signal) {
        self.signals.send_here(signal);
    }

    pub fn end_signals(&self) {
        self.signals.send_here(Signal { is_last: true, ..Signal::default() });
    }

    pub async fn ping(&self) -> Result<()> {
        Sql::new("SELECT COUNT(*) FROM settings").value::<i64>(&mut self.read().await?).await.map(drop)
    }

    pub fn queries_run(&self) -> u64 {
        self.shared.queries.load(Ordering::Relaxed)
    }

    pub async fn close(&self) {
        self.readers.close().await;
        self.writer.close().await;
        if let Some(pool) = &self.side_writers {
            pool.close().await;
        }
    }

    fn conn(&self, handle: Handle) -> Conn {
        Conn { handle, command: None, backend: self.backend, shared: Arc::clone(&self.shared) }
    }
}

fn pool(backend: Backend, size: u32) -> AnyPoolOptions {
    let options = AnyPoolOptions::new().max_connections(size).acquire_timeout(Duration::from_secs(10));
    match backend {
        Backend::Postgres => options,
        Backend::Sqlite => options
            .test_before_acquire(false)
            .idle_timeout(None)
            .max_lifetime(None)
            .after_connect(|conn, _| Box::pin(async move { conn.execute(SQLITE_SETUP).await.map(drop) })),
    }
}

enum Handle {
    /// Queries go through a command's transaction. A reader is taken from the pool only if that transaction ends first.
    Unopened(AnyPool),
    Read(PoolConnection<Any>),
    Write(Transaction<'static, Any>),
}

pub struct Conn {
    handle: Handle,
    command: Option<Arc<Command>>,
    pub(super) backend: Backend,
    shared: Arc<Shared>,
}

/// A lease lends a connection for the length of one query.
pub(super) enum Lease<'a> {
    Own(&'a mut Conn),
    OfCommand(OwnedMappedMutexGuard<Option<Tx>, Tx>),
}

impl Lease<'_> {
    pub fn connection(&mut self) -> Result<&mut AnyConnection> {
        match self {
            Self::Own(conn) => conn.own_connection(),
            Self::OfCommand(tx) => tx.own_connection(),
        }
    }
}

impl Conn {
    pub(super) async fn for_one_query(&mut self) -> Result<Lease<'_>> {
        self.shared.queries.fetch_add(1, Ordering::Relaxed);
        if let Some(command) = &self.command
            && let Some(tx) = command.transaction().await?
        {
            return Ok(Lease::OfCommand(tx));
        }
        if let Handle::Unopened(readers) = &self.handle {
            self.handle = Handle::Read(readers.acquire().await?);
        }
        Ok(Lease::Own(self))
    }

    pub(super) fn own_connection(&mut self) -> Result<&mut AnyConnection> {
        match &mut self.handle {
            Handle::Unopened(_) => Err(Error::Internal),
            Handle::Read(conn) => Ok(conn),
            Handle::Write(tx) => Ok(tx),
        }
    }
}

pub struct Tx {
    conn: Conn,
    /// This is set while the `Tx` is part of a command's transaction.
    savepoint: Option<Savepoint>,
    /// These people's open pages are signalled once the transaction commits.
    pub concerns: Concerns,
    signals: Arc<Signals>,
    /// This records what the transaction changed among the things that visitors can see.
    changed: Subjects,
    began: Instant,
    _lock: Option<OwnedMutexGuard<()>>,
}

impl Tx {
    /// Within a form's command, the work lasts only if the whole command succeeds.
    pub async fn commit(self) -> Result<()> {
        self.end(false).await
    }

    /// Commits what must outlast the command's refusal, such as a counted attempt or a save that lost a conflict.
    pub(crate) async fn commit_for_good(self) -> Result<()> {
        self.end(true).await
    }

    async fn end(mut self, for_good: bool) -> Result<()> {
        // What follows is bookkeeping, and does not count as the command's work.
        let savepoint = self.savepoint.take();
        if !self.is_unseen() {
            let changed = self.changed.clone();
            subjects::record(&mut self, &changed).await?;
        }
        let signal = std::mem::take(&mut self.concerns).into_signal(&mut self).await?;
        let signals = Arc::clone(&self.signals);
        if let Some(signal) = &signal {
            signals.send_to_other_nodes(&mut self, signal).await?;
        }
        if let Some(savepoint) = savepoint {
            return savepoint.release(signal, for_good).await;
        }
        self.commit_transaction().await?;
        if let Some(signal) = signal {
            signals.send_here(signal);
        }
        Ok(())
    }

    pub(super) async fn commit_transaction(self) -> Result<()> {
        if let Handle::Write(tx) = self.conn.handle {
            tx.commit().await?;
        }
        Ok(())
    }

    pub(super) fn note_rows_written(&mut self, rows: u64) {
        if let Some(savepoint) = &mut self.savepoint {
            savepoint.has_written |= rows > 0;
        }
    }

    pub fn is_unseen(&self) -> bool {
        self.changed == Subjects::NONE
    }

    /// Records that the transaction may change anything that a visitor could notice.
    pub fn affects_visitors(&mut self) {
        self.changed = Subjects::Anything;
    }

    pub fn affects_visitors_in(&mut self, subjects: &Subjects) {
        self.changed.add(subjects);
    }

    /// Once this is true, work that goes in steps commits and queues for the write lock again.
    pub fn should_yield(&self) -> bool {
        self.began.elapsed() > STEP
    }
}

impl Deref for Tx {
    type Target = Conn;

    fn deref(&self) -> &Conn {
        &self.conn
    }
}

impl DerefMut for Tx {
    fn deref_mut(&mut self) -> &mut Conn {
        &mut self.conn
    }
}

impl From<sqlx::Error> for Error {
    fn from(error: sqlx::Error) -> Self {
        tracing::error!(%error, "database failure");
        // SQLite's codes are numbers; PostgreSQL's 08 is a lost connection, 57P a shutdown, and …P03 a time-out.
        match (&error, error.as_database_error().and_then(|error| error.code()).as_deref()) {
            (_, Some("13" | "4874" | "53100")) => Self::DiskFull,
            (_, Some("55P03" | "25P03")) => Self::DatabaseDown,
            (_, Some(code)) if code.starts_with("08") || code.starts_with("57P") => Self::DatabaseDown,
            (sqlx::Error::Io(_) | sqlx::Error::PoolTimedOut, _) => Self::DatabaseDown,
            _ => Self::Internal,
        }
    }
}
