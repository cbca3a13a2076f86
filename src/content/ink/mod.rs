//! Ink scripts. A script is hostile input: only [`source`] and [`map`] run in the server. Compiling and
//! running happen in a child process, which [`Engine`] serves.

mod compile;
mod explore;
mod inkjs;
mod legacy;
pub mod map;
mod run;
pub mod source;
#[cfg(test)]
mod tests;

pub use compile::Compiled;
pub use explore::{Budget, Ending, Exploration, Failure, ScriptFacts};
use inkjs::Inkjs;
pub use inkjs::STACK_BYTES;
use legacy::Legacy;
use run::Program;
use serde::{Deserialize, Serialize};

use super::secret;
use crate::domain::{Fault, FaultKind, Passage};

crate::old_name!(type Survey = ScriptFacts);

pub const USUAL_MEGABYTES: usize = 256;
const MOST_LOADED: usize = 8;
/// This counts bytes of JSON. A loaded program takes many times as much.
const MOST_LOADED_BYTES: usize = 2 << 20;

#[derive(Debug, Serialize, Deserialize)]
pub struct Request {
    pub script: String,
    pub task: Task,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Task {
    Compile,
    Begin {
        seed: i32,
    },
    Choose {
        state: String,
        choice: usize,
    },
    /// Replays the choices from the start, for as long as they are still on offer.
    Replay(Vec<Pick>),
    Explore(Budget),
}

/// A pick is a choice as it stood before an edit, which may have moved or reworded it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Pick {
    pub index: usize,
    pub text: String,
}

#[derive(Debug, Serialize, Deserialize)]
pub enum Reply {
    /// This interim reply names the choices about to be tried, in case the process does not survive them.
    Trying(Vec<String>),
    Failed(Fault),
    Compiled,
    Checked(Compiled),
    NotLoaded,
    Turn(Turn),
    Replayed(Vec<Turn>),
    Explored(Exploration),
    /// This interim reply is what the play-tester has found so far, for the same reason as `Trying`.
    ExploredSoFar(Exploration),
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Turn {
    pub passage: Passage,
    /// This is ink's own saved state. It is empty when the game cannot go on.
    pub state: String,
    pub fault: Option<Fault>,
    /// The turn passed through these knots. Only the play-tester asks for them.
    #[serde(skip)]
    pub knots: Vec<String>,
}

impl Task {
    /// Says whether the task goes on with a game that the first release's engine began.
    pub fn is_legacy(&self) -> bool {
        matches!(self, Self::Choose { state, .. } if !state.starts_with(run::STATE_MARK))
    }
}

/// The server sends these to a child process. `key` names a program, which is sent only to a process that lacks it.
#[derive(Debug, Serialize, Deserialize)]
pub enum Order {
    Compile(String),
    Load { key: String, program: String },
    Run { key: String, task: Task, survey: Option<ScriptFacts> },
    RunLegacy(Request),
}

pub struct Engine {
    inkjs: Result<Inkjs, Fault>,
    /// This lists the key and the size of each loaded program, the last used first.
    loaded: Vec<(String, usize)>,
    legacy: Legacy,
}

impl Default for Engine {
    fn default() -> Self {
        Self::with_memory(USUAL_MEGABYTES)
    }
}

impl Engine {
    pub fn with_memory(megabytes: usize) -> Self {
        // The other 32 MB are for the process around inkjs.
        Self {
            inkjs: Inkjs::start(megabytes.saturating_sub(32) << 20),
            loaded: Vec::new(),
            legacy: Legacy::default(),
        }
    }

    /// Compiles, loads and runs, all in this process.
    pub fn answer(&mut self, Request { script, task }: Request, trying: &mut dyn FnMut(&[String])) -> Reply {
        if task.is_legacy() {
            return self.obey(Order::RunLegacy(Request { script, task }), trying);
        }
        let key = secret::digest(&script);
        let Reply::Checked(compiled) = self.obey(Order::Compile(script.clone()), trying) else {
            return Reply::Failed(FaultKind::Runtime.into());
        };
        compiled.outcome().map_or_else(Reply::Failed, |program| {
            self.obey(Order::Load { key: key.clone(), program: program.to_owned() }, trying);
            self.obey(Order::Run { key, task, survey: Some(ScriptFacts::of(&script, program)) }, trying)
        })
    }

    pub fn obey(&mut self, order: Order, trying: &mut dyn FnMut(&[String])) -> Reply {
        self.obey_reporting(order, &mut |interim| {
            if let Reply::Trying(choices) = interim {
                trying(&choices)
            }
        })
    }

    /// `report` is given the interim replies.
    pub(crate) fn obey_reporting(&mut self, order: Order, report: &mut dyn FnMut(Reply)) -> Reply {
        self.carry_out(order, report).unwrap_or_else(Reply::Failed)
    }

    fn carry_out(&mut self, order: Order, report: &mut dyn FnMut(Reply)) -> Result<Reply, Fault> {
        let inkjs = self.inkjs.as_ref().map_err(Fault::clone)?;
        Ok(match order {
            Order::Compile(script) => Reply::Checked(inkjs.compile(&script)),
            Order::RunLegacy(Request { script, task }) => Reply::Turn(self.legacy.turn(script, &task)?),
            Order::Load { key, program } => {
                while self.loaded.iter().map(|(_, bytes)| bytes).sum::<usize>() + program.len()
                    > MOST_LOADED_BYTES
                    || self.loaded.len() >= MOST_LOADED
                {
                    let Some((oldest, _)) = self.loaded.pop() else { break };
                    inkjs.call::<bool>("forget", &oldest, "")?;
                }
                inkjs.call::<()>("load", &key, &program)?;
                self.loaded.insert(0, (key, program.len()));
                Reply::Compiled
            }
            Order::Run { key, task, survey: facts } => {
                let Some(index) = self.loaded.iter().position(|(loaded, _)| *loaded == key) else {
                    return Ok(Reply::NotLoaded);
                };
                self.loaded[..=index].rotate_right(1);
                let program =
                    Program { inkjs, key: &key, is_traced: facts.is_some(), most_steps: run::MOST_STEPS };
                match task {
                    Task::Compile => Reply::Compiled,
                    Task::Begin { seed } => Reply::Turn(program.begin(seed)),
                    Task::Choose { state, choice } => Reply::Turn(program.choose(&state, choice)),
                    Task::Replay(picks) => Reply::Replayed(program.replay(&picks)),
                    Task::Explore(budget) => {
                        Reply::Explored(explore::explore(program, &facts.unwrap_or_default(), budget, report))
                    }
                }
            }
        })
    }
}
