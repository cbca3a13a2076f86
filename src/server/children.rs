//! What this binary does as a child process of the server: JSON in, lines of JSON out.

use std::io::{BufRead, Write};

use serde::Serialize;

use crate::content::ink::{Engine, STACK_BYTES};
use crate::content::proofread;

pub fn proofread() -> anyhow::Result<()> {
    let job = serde_json::from_reader(std::io::stdin().lock())?;
    proofread::check(&job).try_for_each(|checked| send(&checked))
}

pub fn run_ink(megabytes: usize) -> anyhow::Result<()> {
    let thread =
        std::thread::Builder::new().stack_size(2 * STACK_BYTES).spawn(move || obey_orders(megabytes))?;
    thread.join().map_err(|_| anyhow::anyhow!("the engine panicked"))?
}

fn obey_orders(megabytes: usize) -> anyhow::Result<()> {
    confine((megabytes as u64) << 20)?;
    let mut engine = Engine::with_memory(megabytes);
    for line in std::io::stdin().lock().lines() {
        send(&engine.obey_reporting(serde_json::from_str(&line?)?, &mut |interim| drop(send(&interim))))?;
    }
    Ok(())
}

/// From here on, the process can open no file or socket, and aborts if it outgrows its memory.
fn confine(memory: u64) -> std::io::Result<()> {
    #[cfg(unix)]
    for (resource, limit) in
        [(rlimit::Resource::DATA, memory), (rlimit::Resource::NOFILE, 0), (rlimit::Resource::CORE, 0)]
    {
        let limit = limit.min(resource.get_hard()?);
        let confined = resource.set(limit, limit);
        // macOS refuses the `DATA` limit. There, QuickJS's own memory limit still applies.
        if resource != rlimit::Resource::DATA || cfg!(target_os = "linux") {
            confined?;
        }
    }
    Ok(())
}

fn send(message: &impl Serialize) -> anyhow::Result<()> {
    Ok(writeln!(std::io::stdout(), "{}", serde_json::to_string(message)?)?)
}
