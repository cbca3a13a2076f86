//! A pool of child processes that compile and run ink. One that hangs or dies costs only its own request.

use std::collections::HashMap;
use std::path::Path;
use std::process::Stdio;
use std::sync::{Arc, Weak};
use std::time::Duration;

use tokio::io::{AsyncBufReadExt, AsyncWriteExt, BufReader, Lines};
use tokio::process::{Child, ChildStdin, ChildStdout, Command};
use tokio::sync::{Mutex, Semaphore};

use crate::content::ink::{Reply, Request};
use crate::domain::{Error, FaultKind, Result};

const WORKERS: usize = 4;
const PATIENCE: Duration = Duration::from_millis(1800);

pub struct Sandbox {
    room: Semaphore,
    idle: Mutex<Vec<Worker>>,
    /// Each person waits for their own last request first, so that nobody can fill the pool.
    queues: Mutex<HashMap<String, Weak<Mutex<()>>>>,
}

pub(super) struct Outcome {
    pub reply: Reply,
    /// The choices that the play-tester last set out to try.
    pub tried: Option<Vec<String>>,
}

struct Worker {
    process: Child,
    input: ChildStdin,
    output: Lines<BufReader<ChildStdout>>,
}

impl Default for Sandbox {
    fn default() -> Self {
        Self { room: Semaphore::new(WORKERS), idle: Mutex::default(), queues: Mutex::default() }
    }
}

impl Sandbox {
    pub(super) async fn ask(&self, program: &Path, who: &str, request: &Request) -> Result<Outcome> {
        let queue = self.queue_of(who).await;
        let _their_turn = queue.lock().await;
        let _room = self.room.acquire().await.map_err(|_| Error::Internal)?;
        let mut worker = self.worker(program).await.map_err(|error| {
            tracing::error!(%error, "cannot start a process for ink");
            Error::Internal
        })?;
        let mut tried = None;
        let reply = match tokio::time::timeout(PATIENCE, worker.ask(request, &mut tried)).await {
            Ok(Some(reply)) => {
                self.idle.lock().await.push(worker);
                reply
            }
            // It aborts when it outgrows its stack or its memory.
            Ok(None) => Reply::Failed(FaultKind::Memory.into()),
            Err(_) => Reply::Failed(FaultKind::Endless.into()),
        };
        Ok(Outcome { reply, tried })
    }

    async fn queue_of(&self, who: &str) -> Arc<Mutex<()>> {
        let mut queues = self.queues.lock().await;
        queues.retain(|_, queue| queue.strong_count() > 0);
        let queue = queues.get(who).and_then(Weak::upgrade).unwrap_or_default();
        queues.insert(who.to_owned(), Arc::downgrade(&queue));
        queue
    }

    async fn worker(&self, program: &Path) -> std::io::Result<Worker> {
        while let Some(mut worker) = self.idle.lock().await.pop() {
            if matches!(worker.process.try_wait(), Ok(None)) {
                return Ok(worker);
            }
        }
        let mut command = Command::new(program);
        command
            .arg("ink")
            .env_clear()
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

impl Worker {
    async fn ask(&mut self, request: &Request, tried: &mut Option<Vec<String>>) -> Option<Reply> {
        self.input.write_all((serde_json::to_string(request).ok()? + "\n").as_bytes()).await.ok()?;
        loop {
            match serde_json::from_str(&self.output.next_line().await.ok()??).ok()? {
                Reply::Trying(choices) => *tried = Some(choices),
                reply => return Some(reply),
            }
        }
    }
}
