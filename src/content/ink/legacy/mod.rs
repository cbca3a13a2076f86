//! The first release's engine, bladeink. It goes on with the games that it began, whose saved states point into its
//! compiler's output, and it plays what it accepted and inkjs refuses. Nothing here may change what it compiles a
//! script to.

mod prepare;

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;
use std::time::Duration;

use bladeink::story::Story;
use bladeink::story::error::StoryError;
use bladeink_compiler::{Compiler, CompilerOptions};
use prepare::{Prepared, undisguised};
use serde_json::Value;

use super::run::{MOST_STEPS, MOST_TEXT, Printed};
use super::{Task, Turn};
use crate::domain::{Fault, FaultKind};

/// The library panics on glue after a character outside ASCII, so each of those is followed by this one
/// until it is shown. Saved games hold it too.
const PAD: char = '\u{1f}';

/// Keeps the last script compiled.
#[derive(Default)]
pub struct Legacy(Option<(String, Story)>);

impl Legacy {
    pub fn turn(&mut self, script: String, task: &Task) -> Result<Turn, Fault> {
        surviving(|| {
            let mut story = match self.0.take() {
                Some((compiled, story)) if compiled == script => story,
                _ => compile(&script)?,
            };
            let chosen = enter(&mut story, task)?;
            let mut printed = Printed { chosen, ..Printed::default() };
            let fault = read_on(&mut story, &mut printed).err();
            // A story that stopped halfway through a line would refuse to load a state, so it is not kept.
            self.0 = fault.is_none().then_some((script, story));
            Ok(printed.into_turn(fault))
        })
    }
}

fn compile(script: &str) -> Result<Story, Fault> {
    let compiler = Compiler::with_options(CompilerOptions { count_all_visits: true, source_filename: None });
    let json = compiler.compile(&Prepared::of(script)?.0).map_err(|_| FaultKind::Syntax)?;
    let mut compiled = serde_json::from_str(&json).map_err(|_| FaultKind::TooDeep)?;
    pad(&mut compiled);
    let mut story = Story::new_with_seed(&compiled.to_string(), 0).map_err(|_| FaultKind::Syntax)?;
    story.set_allow_external_function_fallbacks(true);
    Ok(story)
}

fn pad(value: &mut Value) {
    match value {
        Value::String(text) if text.starts_with('^') && !text.is_ascii() => {
            *text = text
                .chars()
                .flat_map(|character| [Some(character), (!character.is_ascii()).then_some(PAD)])
                .flatten()
                .collect();
        }
        Value::Array(values) => values.iter_mut().for_each(pad),
        Value::Object(named) => named.values_mut().for_each(pad),
        _ => {}
    }
}

/// Returns the text as the writer typed it.
fn shown(text: &str) -> String {
    text.replace(PAD, "").trim().chars().map(undisguised).collect()
}

/// Returns the words of the choice that is made.
fn enter(story: &mut Story, task: &Task) -> Result<Option<String>, Fault> {
    match task {
        Task::Begin { seed } => {
            story.reset_state()?;
            let mut state: Value = serde_json::from_str(&story.save_state()?).unwrap_or_default();
            state["storySeed"] = (*seed).into();
            Ok(story.load_state(&state.to_string()).map(|()| None)?)
        }
        Task::Choose { state, choice } => {
            story.load_state(state)?;
            let chosen = story.get_current_choice_infos().get(*choice).map(|choice| shown(&choice.text));
            Ok(story.choose_choice_index(*choice).map(|()| chosen)?)
        }
        _ => Err(FaultKind::Runtime.into()),
    }
}

fn read_on(story: &mut Story, printed: &mut Printed) -> Result<(), Fault> {
    let (steps, mut length) = (Rc::new(Cell::new(0)), 0);
    let clock = Rc::clone(&steps);
    story.set_time_source(move || Duration::from_millis(clock.replace(clock.get() + 1)));
    while story.can_continue() {
        let outcome = story.continue_async(MOST_STEPS.saturating_sub(steps.get()).max(1) as f32);
        if story.is_async_continue_active() || steps.get() > MOST_STEPS {
            return Err(FaultKind::Endless.into());
        }
        let (text, tags) = (
            shown(&story.get_current_text()?),
            Vec::from_iter(story.get_current_tags()?.iter().map(|tag| shown(tag))),
        );
        length += text.len() + tags.concat().len();
        if length > MOST_TEXT {
            return Err(FaultKind::TooMuchText.into());
        }
        printed.lines.push((text, tags));
        outcome?;
    }
    printed.choices = story.get_current_choice_infos().iter().map(|choice| shown(&choice.text)).collect();
    if !printed.choices.is_empty() {
        printed.state = story.save_state()?;
    }
    Ok(())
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
