//! One transaction around everything that a form's command writes, however many use cases it calls.
//!
//! The transaction begins at the command's first write, so slow work before that holds no lock. From then on each
//! `Db::write…` is a savepoint in it, and each read goes through it.

use std::collections::BTreeSet;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use sqlx::AssertSqlSafe;
use tokio::sync::{OwnedMappedMutexGuard, OwnedMutexGuard};

use super::answers::{self, Answer};
use super::signals::Signal;
use super::{Db, Tx};
use crate::domain::{Error, Millis, Result};

tokio::task_local! {
    static RUNNING: Arc<Command>;
}

pub(crate) struct Command {
    db: Db,
    /// The command's answer is stored under this id. A form from an earlier release has none.
    answer_id: Option<String>,
    /// This is when the page that sent the command was drawn.
    page_time: Option<Millis>,
    open: Arc<tokio::sync::Mutex<Option<Tx>>>,
    progress: Mutex<Progress>,
}

#[derive(Default)]
struct Progress {
    has_written: bool,
    has_uncommitted_work: bool,
    /// A savepoint was dropped, and is to be rolled back before the next query.
    must_roll_back: bool,
    is_in_steps: bool,
    /// The command has committed a row that marks it as under way.
    is_claimed: bool,
    /// Another submission of the same form got there first.
    is_repeat: bool,
    changed_subjects: BTreeSet<String>,
    signals: Vec<Signal>,
}

/// Dropping a savepoint rolls it back, unless it was released.
pub(super) struct Savepoint {
    command: Arc<Command>,
    pub has_written: bool,
    is_released: bool,
}

pub(super) fn running() -> Option<Arc<Command>> {
    RUNNING.try_with(Arc::clone).ok()
}

/// Returns whether a command is running. Its reads may see uncommitted rows.
pub(crate) fn is_running() -> bool {
    running().is_some()
}

/// Returns whether the running command has changed any row so far.
pub(crate) fn has_written() -> bool {
    running().is_some_and(|command| command.progress().has_written)
}

/// Commits what the running command has done, and lets each of its later writes commit by itself. This is for large
/// work, which must not hold the lock throughout, and cleans up after its own failures.
pub(crate) async fn go_in_steps() -> Result<()> {
    let Some(command) = running().filter(|command| !command.progress().is_in_steps) else { return Ok(()) };
    command.commit(Some(Answer::UnderWay)).await?;
    let mut progress = command.progress();
    (progress.is_in_steps, progress.has_written) = (true, true);
    Ok(())
}

/// Undoes the writes of a command that is about to be refused, so that a `for_good` commit does not keep them too.
pub(crate) async fn undo_so_far() {
    if let Some(command) = running() {
        *command.open.lock().await = None;
        let mut progress = command.progress();
        (progress.has_uncommitted_work, progress.must_roll_back) = (false, false);
        progress.signals.clear();
    }
}

/// Returns `None` if the command has already changed `subject`, since it cannot conflict with itself.
pub(super) fn page_time_on_first_change_of(subject: &str) -> Option<Millis> {
    let command = running()?;
    let is_first = command.progress().changed_subjects.insert(subject.to_owned());
    command.page_time.filter(|_| is_first)
}

impl Command {
    pub fn new(db: &Db, answer_id: Option<String>, page_time: Option<Millis>) -> Arc<Self> {
        Arc::new(Self {
            db: db.clone(),
            answer_id,
            page_time,
            open: Arc::default(),
            progress: Mutex::default(),
        })
    }

    pub async fn run<T>(self: &Arc<Self>, work: impl Future<Output = T>) -> T {
        RUNNING.scope(Arc::clone(self), work).await
    }

    pub fn is_repeat(&self) -> bool {
        self.progress().is_repeat
    }

    /// Commits the work with its answer. A command that wrote nothing keeps no answer, since it can simply run again.
    pub async fn finish(&self, sealed_answer: Option<Vec<u8>>) -> Result<()> {
        let has_written = self.progress().has_written;
        self.commit(sealed_answer.filter(|_| has_written).map(Answer::Sealed)).await
    }

    /// Undoes what is not committed, and lets the same form be sent again.
    pub async fn abandon(&self) -> Result<()> {
        *self.open.lock().await = None;
        let is_claimed = self.progress().is_claimed;
        if let Some(id) = self.answer_id.as_ref().filter(|_| is_claimed) {
            let mut tx = self.db.write_alone().await?;
            answers::remove(&mut tx, id).await?;
            tx.commit_transaction().await?;
        }
        Ok(())
    }

    /// Returns `None` once the command has called [`go_in_steps`].
    pub(super) async fn savepoint(self: Arc<Self>) -> Result<Option<Savepoint>> {
        if self.progress().is_in_steps {
            return Ok(None);
        }
        self.begin().await?;
        self.execute("SAVEPOINT step").await?;
        Ok(Some(Savepoint { command: self, has_written: false, is_released: false }))
    }

    pub(super) fn is_open(&self) -> bool {
        self.open.try_lock().map_or(true, |open| open.is_some())
    }

    /// Lends the open transaction for one query.
    pub(super) async fn transaction(&self) -> Result<Option<OwnedMappedMutexGuard<Option<Tx>, Tx>>> {
        let open = Arc::clone(&self.open).lock_owned().await;
        let Ok(mut tx) = OwnedMutexGuard::try_map(open, Option::as_mut) else { return Ok(None) };
        if std::mem::take(&mut self.progress().must_roll_back) {
            sqlx::raw_sql("ROLLBACK TO step; RELEASE step").execute(tx.own_connection()?).await?;
        }
        Ok(Some(tx))
    }

    async fn execute(&self, statement: &'static str) -> Result<()> {
        let mut tx = self.transaction().await?.ok_or(Error::Internal)?;
        sqlx::raw_sql(AssertSqlSafe(statement)).execute(tx.own_connection()?).await?;
        Ok(())
    }

    /// The command writes alone, so no repeat of its form can commit between the check here and its own commit.
    async fn begin(&self) -> Result<()> {
        let mut open = self.open.lock().await;
        if open.is_some() {
            return Ok(());
        }
        let mut tx = self.db.write_alone().await?;
        let is_claimed = self.progress().is_claimed;
        if let Some(id) = self.answer_id.as_ref().filter(|_| !is_claimed)
            && answers::find(&mut tx, id).await?.is_some()
        {
            self.progress().is_repeat = true;
            return Err(Error::Internal);
        }
        *open = Some(tx);
        Ok(())
    }

    async fn commit(&self, answer: Option<Answer>) -> Result<()> {
        let answer = self.answer_id.as_ref().zip(answer);
        if answer.is_some() {
            self.begin().await?;
        }
        drop(self.transaction().await?);
        let Some(mut tx) = self.open.lock().await.take() else { return Ok(()) };
        let is_claiming = answer.is_some();
        if let Some((id, answer)) = answer {
            answers::set(&mut tx, id, answer).await?;
        }
        tx.commit_transaction().await?;
        let mut progress = self.progress();
        progress.is_claimed |= is_claiming;
        progress.has_uncommitted_work = false;
        progress.signals.drain(..).for_each(|signal| self.db.signal_here(signal));
        Ok(())
    }

    fn progress(&self) -> MutexGuard<'_, Progress> {
        self.progress.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Savepoint {
    /// `signal` waits for the command's commit, which comes at once if the savepoint is to be kept `for_good`.
    pub async fn release(mut self, signal: Option<Signal>, for_good: bool) -> Result<()> {
        self.command.execute("RELEASE step").await?;
        self.is_released = true;
        let had_work = {
            let mut progress = self.command.progress();
            let had_work = progress.has_uncommitted_work;
            progress.signals.extend(signal);
            progress.has_written |= self.has_written && !for_good;
            progress.has_uncommitted_work |= self.has_written;
            had_work
        };
        if for_good { self.command.commit(had_work.then_some(Answer::UnderWay)).await } else { Ok(()) }
    }
}

impl Drop for Savepoint {
    fn drop(&mut self) {
        self.command.progress().must_roll_back |= !self.is_released;
    }
}
