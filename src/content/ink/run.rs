//! One turn of a game, within limits.

use serde::Deserialize;
use serde_json::json;

use super::inkjs::{Inkjs, fault_of};
use super::{Pick, Turn};
use crate::domain::{Fault, FaultKind, Line, Passage};

/// A turn is limited in the engine's steps, so that the verdict does not depend on how busy the machine is.
pub(super) const MOST_STEPS: u64 = 200_000;
pub(super) const MOST_TEXT: usize = 100_000;
const MOST_CHOICES: usize = 200;
const MOST_STATE: usize = 500_000;
/// A saved state that does not begin with this comes from the first release's engine.
pub(super) const STATE_MARK: &str = "inkjs ";

/// A program is a story that inkjs has loaded.
#[derive(Clone, Copy)]
pub(super) struct Program<'a> {
    pub inkjs: &'a Inkjs,
    pub key: &'a str,
    /// Each turn lists the knots that it passes through.
    pub is_traced: bool,
    pub most_steps: u64,
}

/// An engine prints this in one turn.
#[derive(Default, Deserialize)]
pub(super) struct Printed {
    pub chosen: Option<String>,
    /// Each line comes with its tags.
    pub lines: Vec<(String, Vec<String>)>,
    pub choices: Vec<String>,
    pub state: String,
    pub knots: Vec<String>,
    pub error: Option<String>,
}

impl Program<'_> {
    pub fn begin(self, seed: i32) -> Turn {
        self.turn(seed, None, 0)
    }

    pub fn choose(self, state: &str, choice: usize) -> Turn {
        self.turn(0, Some(state.trim_start_matches(STATE_MARK)), choice)
    }

    /// A choice is found by its words, or if they were edited, by its place.
    pub fn replay(self, picks: &[Pick]) -> Vec<Turn> {
        let (mut turns, mut turn) = (Vec::new(), self.begin(0));
        for pick in picks {
            let choices = &turn.passage.choices;
            let at_its_place = choices.get(pick.index).map(|text| (pick.index, *text == pick.text));
            let by_words = at_its_place
                .filter(|(_, is_same)| *is_same)
                .map(|(index, _)| index)
                .or(choices.iter().position(|text| *text == pick.text));
            let Some(choice) = by_words.or(at_its_place.map(|(index, _)| index)) else { break };
            let next = self.choose(&std::mem::take(&mut turn.state), choice);
            turns.push(std::mem::replace(&mut turn, next));
        }
        turns.push(Turn { state: String::new(), ..turn });
        turns
    }

    fn turn(self, seed: i32, state: Option<&str>, choice: usize) -> Turn {
        let limits = json!({ "steps": self.most_steps, "text": MOST_TEXT });
        let asked = json!({ "seed": seed, "state": state, "choice": choice, "limits": limits, "is_traced": self.is_traced });
        match self.inkjs.call::<Printed>("turn", self.key, &asked.to_string()) {
            Ok(mut printed) => {
                printed.state.insert_str(0, STATE_MARK);
                let fault = printed.error.as_deref().map(fault_of);
                printed.into_turn(fault)
            }
            Err(fault) => Printed::default().into_turn(Some(fault)),
        }
    }
}

impl Printed {
    pub fn into_turn(self, fault: Option<Fault>) -> Turn {
        let choices: Vec<_> = self.choices.iter().map(|choice| choice.trim().to_owned()).collect();
        let is_long = choices.len() > MOST_CHOICES
            || self.lines.iter().map(|(text, _)| text).chain(&choices).map(String::len).sum::<usize>()
                > MOST_TEXT;
        let excess = [(is_long, FaultKind::TooMuchText), (self.state.len() > MOST_STATE, FaultKind::Memory)];
        let fault = fault.or(excess.into_iter().find_map(|(is_over, kind)| is_over.then(|| kind.into())));
        let (choices, state) =
            if fault.is_some() || choices.is_empty() { Default::default() } else { (choices, self.state) };
        let chosen = self.chosen.map(|chosen| chosen.trim().to_owned());
        Turn {
            passage: Passage { chosen, lines: tagged(self.lines), choices },
            state,
            fault,
            knots: self.knots,
        }
    }
}

/// The tags of a blank line go to the next line.
fn tagged(printed: Vec<(String, Vec<String>)>) -> Vec<Line> {
    let (mut lines, mut line) = (Vec::new(), Line::default());
    for (text, tags) in printed {
        for (name, value) in tags.iter().filter_map(|tag| tag.split_once(':')) {
            match &*name.trim().to_lowercase() {
                "speaker" => line.speaker = Some(value.trim().to_owned()),
                "title" => line.title = Some(value.trim().to_owned()),
                "image" => line.images.push(value.trim().to_owned()),
                _ => {}
            }
        }
        text.trim().clone_into(&mut line.text);
        if !line.text.is_empty() {
            lines.push(std::mem::take(&mut line));
        }
    }
    lines.extend((!line.images.is_empty()).then_some(line));
    lines
}
