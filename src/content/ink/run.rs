//! One turn of a game, within limits.

use std::cell::Cell;
use std::rc::Rc;
use std::time::Duration;

use bladeink::story::Story;
use bladeink::story::error::StoryError;
use serde_json::Value;

use super::compile::{Program, shown};
use super::{Pick, Turn, surviving};
use crate::domain::{Fault, FaultKind, Line, Passage};

/// Counted in the engine's steps, so that the verdict does not depend on how busy the machine is.
const MOST_STEPS: u64 = 200_000;
const MOST_TEXT: usize = 100_000;
const MOST_CHOICES: usize = 200;
const MOST_STATE: usize = 500_000;

impl Program {
    pub fn begin(&mut self, seed: i32) -> Turn {
        self.turn(|story| {
            story.reset_state()?;
            let mut state: Value = serde_json::from_str(&story.save_state()?).unwrap_or_default();
            state["storySeed"] = seed.into();
            story.load_state(&state.to_string()).map(|()| None)
        })
    }

    pub fn choose(&mut self, state: &str, choice: usize) -> Turn {
        self.turn(|story| {
            story.load_state(state)?;
            let chosen = story.get_current_choice_infos().get(choice).map(|choice| shown(&choice.text));
            story.choose_choice_index(choice).map(|()| chosen)
        })
    }

    /// A choice is found by its words, or if they were edited, by its place.
    pub fn replay(&mut self, picks: &[Pick]) -> Vec<Turn> {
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

    fn turn(&mut self, enter: impl FnOnce(&mut Story) -> Result<Option<String>, StoryError>) -> Turn {
        let mut passage = Passage::default();
        let outcome = surviving(|| {
            // A story that was stopped halfway through a line would refuse to load a state.
            if self.story.is_async_continue_active() {
                self.story = Story::new_with_seed(&self.json, 0)?;
                self.story.set_allow_external_function_fallbacks(true);
            }
            passage.chosen = enter(&mut self.story)?;
            read_on(&mut self.story, &mut passage)
        });
        match outcome {
            Ok(state) => Turn { passage, state, fault: None },
            Err(fault) => Turn {
                passage: Passage { choices: Vec::new(), ..passage },
                state: String::new(),
                fault: Some(fault),
            },
        }
    }
}

/// Answers the state at the next choice.
fn read_on(story: &mut Story, passage: &mut Passage) -> Result<String, Fault> {
    let steps = Rc::new(Cell::new(0));
    let clock = Rc::clone(&steps);
    story.set_time_source(move || Duration::from_millis(clock.replace(clock.get() + 1)));
    let (mut line, mut length) = (Line::default(), 0);
    while story.can_continue() {
        let outcome = story.continue_async(MOST_STEPS.saturating_sub(steps.get()).max(1) as f32);
        if story.is_async_continue_active() || steps.get() > MOST_STEPS {
            return Err(FaultKind::Endless.into());
        }
        line.text = shown(&story.get_current_text()?);
        for tag in story.get_current_tags()? {
            length += tag.len();
            match shown(&tag)
                .split_once(':')
                .map(|(name, value)| (name.trim().to_lowercase(), Some(value.trim().to_owned())))
            {
                Some((name, value)) if name == "speaker" => line.speaker = value,
                Some((name, value)) if name == "title" => line.title = value,
                _ => {}
            }
        }
        length += line.text.len();
        if length > MOST_TEXT {
            return Err(FaultKind::TooMuchText.into());
        }
        if !line.text.is_empty() {
            passage.lines.push(std::mem::take(&mut line));
        }
        outcome?;
    }
    passage.choices = story.get_current_choice_infos().iter().map(|choice| shown(&choice.text)).collect();
    if passage.choices.len() > MOST_CHOICES
        || length + passage.choices.iter().map(String::len).sum::<usize>() > MOST_TEXT
    {
        return Err(FaultKind::TooMuchText.into());
    }
    let state = if passage.choices.is_empty() { String::new() } else { story.save_state()? };
    if state.len() > MOST_STATE { Err(FaultKind::Memory.into()) } else { Ok(state) }
}

impl From<StoryError> for Fault {
    fn from(error: StoryError) -> Self {
        match error {
            StoryError::InvalidStoryState(said) if said.contains("ran out of content") => {
                FaultKind::LooseEnd.into()
            }
            StoryError::InvalidStoryState(said) | StoryError::BadArgument(said) => {
                Self { detail: shown(&said).chars().take(300).collect(), ..FaultKind::Runtime.into() }
            }
            other => Self { detail: other.to_string(), ..FaultKind::Runtime.into() },
        }
    }
}
