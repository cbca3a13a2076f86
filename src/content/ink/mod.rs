//! Ink scripts. A script is hostile input: only [`source`] and [`map`] run in the server. Compiling and
//! running happen in a child process, which [`Engine`] serves.

mod compile;
mod explore;
pub mod map;
mod prepare;
mod run;
pub mod source;
#[cfg(test)]
mod tests;

use std::panic::{AssertUnwindSafe, catch_unwind};

use compile::Program;
pub use explore::{Budget, Ending, Exploration, Failure};
use serde::{Deserialize, Serialize};

use crate::domain::{Fault, FaultKind, Passage};

const PROGRAMS_KEPT: usize = 4;

#[derive(Debug, Serialize, Deserialize)]
pub struct Request {
    pub script: String,
    pub task: Task,
}

#[derive(Debug, Serialize, Deserialize)]
pub enum Task {
    Compile,
    Begin {
        seed: i32,
    },
    Choose {
        state: String,
        choice: usize,
    },
    /// From the start, for as long as the choices are still on offer.
    Replay(Vec<Pick>),
    Explore(Budget),
}

/// A choice as it stood before an edit, which may have moved or reworded it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Pick {
    pub index: usize,
    pub text: String,
}

#[derive(Debug, Serialize, Deserialize)]
pub enum Reply {
    /// Not the answer yet: the choices about to be tried, in case the process does not survive them.
    Trying(Vec<String>),
    Failed(Fault),
    Compiled,
    Turn(Turn),
    Replayed(Vec<Turn>),
    Explored(Exploration),
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Turn {
    pub passage: Passage,
    /// Ink's own saved state. Empty when the game cannot go on.
    pub state: String,
    pub fault: Option<Fault>,
}

/// Keeps the last few scripts compiled.
#[derive(Default)]
pub struct Engine {
    programs: Vec<(String, Program)>,
}

impl Engine {
    pub fn answer(&mut self, request: Request, trying: &mut dyn FnMut(&[String])) -> Reply {
        let answer = || {
            if let Task::Explore(budget) = request.task {
                return explore::explore(&request.script, budget, trying).map(Reply::Explored);
            }
            let mut program = match self.programs.iter().position(|(script, _)| *script == request.script) {
                Some(index) => self.programs.remove(index).1,
                None => Program::compile(&request.script)?,
            };
            let reply = match request.task {
                Task::Begin { seed } => Reply::Turn(program.begin(seed)),
                Task::Choose { state, choice } => Reply::Turn(program.choose(&state, choice)),
                Task::Replay(picks) => Reply::Replayed(program.replay(&picks)),
                Task::Compile | Task::Explore(_) => Reply::Compiled,
            };
            self.programs.insert(0, (request.script, program));
            self.programs.truncate(PROGRAMS_KEPT);
            Ok(reply)
        };
        surviving(answer).unwrap_or_else(Reply::Failed)
    }
}

/// The library panics on some scripts, such as one that divides by zero.
fn surviving<T>(work: impl FnOnce() -> Result<T, Fault>) -> Result<T, Fault> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let said =
            panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
        Err(match said.unwrap_or_default() {
            said if said.contains("divi") && said.contains("zero") => FaultKind::DividesByZero.into(),
            said => Fault { detail: said.chars().take(200).collect(), ..FaultKind::Runtime.into() },
        })
    })
}
