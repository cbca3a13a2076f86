//! The play-tester. It always tries next the choice that has been taken least, so that a budget too small
//! for every path still reaches most of the script.

use std::collections::{BTreeMap, HashSet, VecDeque};
use std::rc::Rc;
use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::run::{Program, STATE_MARK};
use super::source::knots;
use super::{Reply, Turn};
use crate::content::secret;
use crate::domain::{Fault, FaultKind};

const MOST_LISTED: usize = 50;
/// A turn that needs more steps is put off until last, so that an endless one does not use up the time for the rest.
const STEPS_AT_FIRST: u64 = 10_000;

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
    /// The script uses chance, and only one seed was tried.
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

/// The tester needs these facts about a script besides how it plays.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct ScriptFacts {
    knots: Vec<String>,
    is_random: bool,
    counts_turns: bool,
}

impl ScriptFacts {
    pub fn of(script: &str, program: &str) -> Self {
        let uses =
            |commands: &[&str]| commands.iter().any(|command| program.contains(&format!("\"{command}\"")));
        Self {
            knots: knots(script).into_iter().skip(1).map(|knot| knot.name).collect(),
            is_random: uses(&["rnd", "lrnd", "seq"]),
            counts_turns: uses(&["turn", "turns"]),
        }
    }
}

#[derive(Default)]
struct Fork {
    state: String,
    knot: String,
    path: Vec<String>,
}

/// This holds the places where one choice is on offer and untried, and how often the choice has been taken.
#[derive(Default)]
struct Untried {
    taken: usize,
    forks: VecDeque<(Rc<Fork>, usize)>,
}

struct Explorer<'a> {
    facts: &'a ScriptFacts,
    seen: HashSet<String>,
    untried: BTreeMap<(String, String), Untried>,
    found: Exploration,
}

pub(super) fn explore(
    program: Program,
    facts: &ScriptFacts,
    budget: Budget,
    report: &mut dyn FnMut(Reply),
) -> Exploration {
    let deadline = Instant::now() + budget.time;
    let found =
        Exploration { is_random: facts.is_random, unreached: facts.knots.clone(), ..Exploration::default() };
    let mut explorer = Explorer { facts, seen: HashSet::new(), untried: BTreeMap::new(), found };
    report(Reply::Trying(Vec::new()));
    explorer.note(program.begin(0), "", Vec::new());
    let brief = Program { most_steps: STEPS_AT_FIRST, ..program };
    let (mut long_turns, mut reported) = (VecDeque::new(), 0);
    loop {
        let is_spent = explorer.found.turns >= budget.turns || Instant::now() >= deadline;
        let next = explorer.next();
        let has_more = next.is_some();
        let (program, (fork, choice, text)) = match (next.filter(|_| !is_spent), long_turns.is_empty()) {
            (Some(next), _) => (brief, next),
            (None, true) => {
                return Exploration { is_exhaustive: !has_more && !facts.is_random, ..explorer.found };
            }
            (None, false) => (program, long_turns.remove(0).unwrap_or_default()),
        };
        let is_last_chance = program.most_steps > STEPS_AT_FIRST;
        let news =
            explorer.found.endings.len() + explorer.found.failures.len() + explorer.found.turns / 100 + 1;
        if std::mem::replace(&mut reported, news) != news || is_last_chance {
            report(Reply::ExploredSoFar(explorer.found.clone()));
        }
        let path = [fork.path.as_slice(), std::slice::from_ref(&text)].concat();
        report(Reply::Trying(path.clone()));
        let turn = program.choose(&fork.state, choice);
        if !is_last_chance && turn.fault.as_ref().is_some_and(|fault| fault.kind == FaultKind::Endless) {
            long_turns.push_back((fork, choice, text));
            continue;
        }
        explorer.note(turn, &fork.knot, path);
        if is_spent {
            let is_exhaustive =
                !has_more && long_turns.is_empty() && explorer.next().is_none() && !facts.is_random;
            return Exploration { is_exhaustive, ..explorer.found };
        }
    }
}

impl Explorer<'_> {
    /// Alternates between the oldest place and the newest, so that the search goes both wide and deep.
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

    fn note(&mut self, Turn { passage, state, fault, knots }: Turn, from: &str, choices: Vec<String>) {
        let found = &mut self.found;
        let knot =
            knots.iter().rfind(|name| self.facts.knots.contains(name)).map_or(from, |name| name).to_owned();
        found.turns += 1;
        found.unreached.retain(|name| !knots.contains(name));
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
            let fork = Rc::new(Fork { state, knot: knot.clone(), path: choices });
            for (index, text) in passage.choices.into_iter().enumerate() {
                self.untried
                    .entry((knot.clone(), text))
                    .or_default()
                    .forks
                    .push_back((Rc::clone(&fork), index));
            }
        }
    }

    /// Digests the state without what the script cannot read, so that paths which meet again are followed once.
    fn essence(&self, state: &str) -> String {
        let mut state: Value = serde_json::from_str(state.trim_start_matches(STATE_MARK)).unwrap_or_default();
        if !self.facts.counts_turns {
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
