//! A pool of child processes that compile and run ink. One that hangs or dies costs only its own request.

use std::collections::HashMap;
use std::path::Path;
use std::process::Stdio;
use std::sync::{Arc, Weak};
use std::time::Duration;

use tokio::io::{AsyncBufReadExt, AsyncWriteExt, BufReader, Lines};
use tokio::process::{Child, ChildStdin, ChildStdout, Command};
use tokio::sync::{Mutex, OwnedMutexGuard, Semaphore, SemaphorePermit};

use super::kept::Kept;
use crate::content::ink::{Exploration, Order, Reply, Task, USUAL_MEGABYTES};
use crate::domain::{Error, FaultKind, Result};

const WORKERS: usize = 4;
/// This is the time allowed for a turn. Compiling and loading get twice this, and more by the length of the script.
const PATIENCE: Duration = Duration::from_millis(1800);
const PATIENCE_A_BYTE: Duration = Duration::from_micros(150);
/// A longer script is compiled in a process of its own, one at a time, with more memory.
const LONGEST_USUAL: usize = 200_000;
const LARGE_MEGABYTES: usize = 1_024;

pub struct Sandbox {
    pub(super) kept: Kept,
    space: Semaphore,
    space_for_large: Semaphore,
    idle: Mutex<Vec<Worker>>,
    /// Each person waits for their own last request first, so that nobody can fill the pool.
    queues: Mutex<HashMap<String, Weak<Mutex<()>>>>,
}

/// A session is one person's use of one process, for as many orders as they need.
pub(super) struct Session<'a> {
    sandbox: &'a Sandbox,
    /// This is `None` once the process has hung or died.
    worker: Option<Worker>,
    is_large: bool,
    pub progress: Progress,
    _space: SemaphorePermit<'a>,
    _their_lock: OwnedMutexGuard<()>,
}

/// This is how far the play-tester had got, should its process not survive.
#[derive(Default)]
pub(super) struct Progress {
    /// It last set out to try these choices.
    pub tried: Option<Vec<String>>,
    pub found: Exploration,
}

struct Worker {
    process: Child,
    input: ChildStdin,
    output: Lines<BufReader<ChildStdout>>,
}

impl Default for Sandbox {
    fn default() -> Self {
        Self {
            kept: Kept::default(),
            space: Semaphore::new(WORKERS),
            space_for_large: Semaphore::new(1),
            idle: Mutex::default(),
            queues: Mutex::default(),
        }
    }
}

impl Sandbox {
    /// `compiling` is the length of the script that the session will compile, or 0.
    pub(super) async fn begin(&self, program: &Path, who: &str, compiling: usize) -> Result<Session<'_>> {
        let _their_lock = self.queue_of(who).await.lock_owned().await;
        let is_large = compiling > LONGEST_USUAL;
        let _space = if is_large { &self.space_for_large } else { &self.space }
            .acquire()
            .await
            .map_err(|_| Error::Internal)?;
        let worker = self.worker(program, is_large).await.map_err(|error| {
            tracing::error!(%error, "cannot start a process for ink");
            Error::Internal
        })?;
        Ok(Session {
            sandbox: self,
            worker: Some(worker),
            is_large,
            progress: Progress::default(),
            _space,
            _their_lock,
        })
    }

    async fn queue_of(&self, who: &str) -> Arc<Mutex<()>> {
        let mut queues = self.queues.lock().await;
        queues.retain(|_, queue| queue.strong_count() > 0);
        let queue = queues.get(who).and_then(Weak::upgrade).unwrap_or_default();
        queues.insert(who.to_owned(), Arc::downgrade(&queue));
        queue
    }

    async fn worker(&self, program: &Path, is_large: bool) -> std::io::Result<Worker> {
        while !is_large && let Some(mut worker) = self.idle.lock().await.pop() {
            if matches!(worker.process.try_wait(), Ok(None)) {
                return Ok(worker);
            }
        }
        let mut command = Command::new(program);
        command
            .args(["ink", &if is_large { LARGE_MEGABYTES } else { USUAL_MEGABYTES }.to_string()])
            .env_clear()
            // The allocator would otherwise begin by reserving more than the limit on memory allows.
            .env("MIMALLOC_ARENA_RESERVE", "0")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .kill_on_drop(true);
        let mut process = command.spawn()?;
        let (input, output) =
            process.stdin.take().zip(process.stdout.take()).ok_or(std::io::ErrorKind::BrokenPipe)?;
        Ok(Worker { process, input, output: BufReader::new(output).lines() })
    }
}

impl Session<'_> {
    pub async fn ask(&mut self, order: &Order) -> Reply {
        let by_length = |text: &String| 2 * PATIENCE + PATIENCE_A_BYTE * text.len() as u32;
        let (patience, when_late) = match order {
            Order::Compile(text) | Order::Load { program: text, .. } => {
                (by_length(text), FaultKind::SlowToCompile)
            }
            Order::Run { task: Task::Explore(budget), .. } => (PATIENCE + budget.time, FaultKind::Endless),
            Order::Run { task: Task::Replay(picks), .. } => {
                (PATIENCE + PATIENCE / 50 * picks.len() as u32, FaultKind::Endless)
            }
            Order::Run { .. } | Order::RunLegacy(_) => (PATIENCE, FaultKind::Endless),
        };
        let Some(mut worker) = self.worker.take() else { return Reply::Failed(FaultKind::Memory.into()) };
        match tokio::time::timeout(patience, worker.ask(order, &mut self.progress)).await {
            Ok(Some(reply)) => {
                self.worker = Some(worker);
                reply
            }
            // The process aborts when it outgrows its stack or its memory.
            Ok(None) => Reply::Failed(FaultKind::Memory.into()),
            Err(_) => Reply::Failed(when_late.into()),
        }
    }

    /// Returns the process to the pool. Dropping a session instead kills its process.
    pub async fn end(self) {
        self.sandbox.idle.lock().await.extend(self.worker.filter(|_| !self.is_large));
    }
}

impl Worker {
    async fn ask(&mut self, request: &Order, progress: &mut Progress) -> Option<Reply> {
        self.input.write_all((serde_json::to_string(request).ok()? + "\n").as_bytes()).await.ok()?;
        loop {
            match serde_json::from_str(&self.output.next_line().await.ok()??).ok()? {
                Reply::Trying(choices) => progress.tried = Some(choices),
                Reply::ExploredSoFar(found) => progress.found = found,
                reply => return Some(reply),
            }
        }
    }
}
