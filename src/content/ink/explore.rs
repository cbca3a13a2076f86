//! The play-tester. It always tries next the choice that has been taken least, so that a budget too small
//! for every path still reaches most of the script.

use std::collections::{BTreeMap, HashSet, VecDeque};
use std::rc::Rc;
use std::time::{Duration, Instant};

use bladeink::value_type::ValueType;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::Turn;
use super::compile::{Program, shown};
use super::prepare::KNOT_VARIABLE;
use super::source::knots;
use crate::content::secret;
use crate::domain::Fault;

const MOST_LISTED: usize = 50;

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Budget {
    pub turns: usize,
    pub time: Duration,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Exploration {
    pub turns: usize,
    /// Every state that choices can lead to was tried.
    pub is_exhaustive: bool,
    /// It uses chance, of which one roll was tried.
    pub is_random: bool,
    pub endings: Vec<Ending>,
    pub unreached: Vec<String>,
    pub failures: Vec<Failure>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Ending {
    pub knot: String,
    pub last_line: String,
    pub choices: Vec<String>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Failure {
    pub knot: String,
    pub fault: Fault,
    pub choices: Vec<String>,
}

struct Fork {
    state: String,
    path: Vec<String>,
}

/// The places where one choice is on offer and has not been tried, and how often it has been.
#[derive(Default)]
struct Untried {
    taken: usize,
    forks: VecDeque<(Rc<Fork>, usize)>,
}

struct Explorer {
    program: Program,
    unread_knots: Vec<String>,
    counts_turns: bool,
    seen: HashSet<String>,
    untried: BTreeMap<(String, String), Untried>,
    found: Exploration,
}

pub fn explore(
    script: &str,
    budget: Budget,
    trying: &mut dyn FnMut(&[String]),
) -> Result<Exploration, Fault> {
    let deadline = Instant::now() + budget.time;
    let (program, unread_knots) = Program::compile_traced(script)?;
    let uses =
        |commands: &[&str]| commands.iter().any(|command| program.json.contains(&format!("\"{command}\"")));
    let (is_random, counts_turns) = (uses(&["rnd", "lrnd", "seq"]), uses(&["turn", "turns"]));
    let unreached = knots(script).into_iter().skip(1).map(|knot| knot.name).collect();
    let found = Exploration { is_random, unreached, ..Exploration::default() };
    let mut explorer = Explorer {
        program,
        unread_knots,
        counts_turns,
        seen: HashSet::new(),
        untried: BTreeMap::new(),
        found,
    };

    trying(&[]);
    let opening = explorer.program.begin(0);
    explorer.note(opening, Vec::new());
    while let Some((fork, choice, text)) = explorer.next() {
        if explorer.found.turns >= budget.turns || Instant::now() >= deadline {
            return Ok(explorer.found);
        }
        let path = [fork.path.as_slice(), &[text]].concat();
        trying(&path);
        let turn = explorer.program.choose(&fork.state, choice);
        explorer.note(turn, path);
    }
    Ok(Exploration { is_exhaustive: !is_random, ..explorer.found })
}

impl Explorer {
    /// By turns the nearest place and the newest, so that it goes both wide and deep.
    fn next(&mut self) -> Option<(Rc<Fork>, usize, String)> {
        let ((_, text), untried) = self
            .untried
            .iter_mut()
            .filter(|(_, untried)| !untried.forks.is_empty())
            .min_by_key(|(_, untried)| untried.taken)?;
        untried.taken += 1;
        let (fork, choice) =
            if untried.taken % 2 == 1 { untried.forks.pop_front() } else { untried.forks.pop_back() }?;
        Some((fork, choice, text.clone()))
    }

    fn note(&mut self, Turn { passage, state, fault }: Turn, choices: Vec<String>) {
        let (story, found) = (&self.program.story, &mut self.found);
        let knot = match story.get_variable(KNOT_VARIABLE) {
            Some(ValueType::String(name)) => shown(&name.string),
            _ => String::new(),
        };
        found.turns += 1;
        found
            .unreached
            .retain(|name| *name != knot && story.get_visit_count_at_path_string(name).unwrap_or(0) == 0);
        if let Some(fault) = fault {
            if found.failures.len() < MOST_LISTED
                && !found.failures.iter().any(|known| (&known.knot, &known.fault) == (&knot, &fault))
            {
                found.failures.push(Failure { knot, fault, choices });
            }
        } else if passage.choices.is_empty() {
            // An ending that differs from another only by a score is the same ending.
            let last_line = passage.lines.last().map(|line| line.text.clone()).unwrap_or_default();
            let gist = |line: &str| line.replace(char::is_numeric, "");
            if found.endings.len() < MOST_LISTED
                && !found
                    .endings
                    .iter()
                    .any(|known| known.knot == knot && gist(&known.last_line) == gist(&last_line))
            {
                found.endings.push(Ending { knot, last_line, choices });
            }
        } else if self.seen.insert(self.essence(&state)) {
            let fork = Rc::new(Fork { state, path: choices });
            for (index, text) in passage.choices.into_iter().enumerate() {
                self.untried
                    .entry((knot.clone(), text))
                    .or_default()
                    .forks
                    .push_back((Rc::clone(&fork), index));
            }
        }
    }

    /// A digest of the state without what the script cannot read, so that paths which meet again are followed once.
    fn essence(&self, state: &str) -> String {
        let mut state: Value = serde_json::from_str(state).unwrap_or_default();
        if let Some(counts) = state["visitCounts"].as_object_mut() {
            counts.retain(|path, _| !self.unread_knots.contains(path));
        }
        if !self.counts_turns {
            state["turnIdx"] = Value::Null;
        }
        forget_bookkeeping(&mut state);
        state.sort_all_objects();
        secret::digest(&state.to_string())
    }
}

fn forget_bookkeeping(value: &mut Value) {
    const BOOKKEEPING: [&str; 5] =
        ["outputStream", "threadCounter", "threadIndex", "originalThreadIndex", "previousContentObject"];
    match value {
        Value::Array(values) => values.iter_mut().for_each(forget_bookkeeping),
        Value::Object(named) => {
            named.retain(|name, _| !BOOKKEEPING.contains(&name.as_str()));
            if let Some(Value::Object(threads)) = named.get_mut("choiceThreads") {
                *threads = std::mem::take(threads)
                    .into_values()
                    .enumerate()
                    .map(|(index, thread)| (index.to_string(), thread))
                    .collect();
            }
            named.values_mut().for_each(forget_bookkeeping);
        }
        _ => {}
    }
}
