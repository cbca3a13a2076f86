use bladeink::story::Story;
use bladeink_compiler::{Compiler, CompilerError, CompilerOptions};
use serde_json::{Value, json};

use super::prepare::{Prepared, undisguised};
use super::source::{name_at, without_comments};
use crate::domain::{Fault, FaultKind};

/// The library panics on glue after a character outside ASCII, so each of those is followed by this one
/// until it is shown. Saved games hold it too.
const PAD: char = '\u{1f}';
const COUNTS_VISITS: u64 = 1;

pub struct Program {
    pub story: Story,
    pub json: String,
}

impl Program {
    pub fn compile(script: &str) -> Result<Self, Fault> {
        Self::load(&compile(script, false)?)
    }

    /// For the play-tester. It counts the visits to every knot, and otherwise only those that the script
    /// reads. Also answers the knots that are counted for the tester alone.
    pub fn compile_traced(script: &str) -> Result<(Self, Vec<String>), Fault> {
        let mut compiled = compile(script, true)?;
        let mut unread = Vec::new();
        let knots = compiled["root"].as_array_mut().and_then(|root| root.last_mut()?.as_object_mut());
        for (name, knot) in knots.into_iter().flatten() {
            let Some(details) = knot.as_array_mut().and_then(|knot| knot.last_mut()) else { continue };
            let flags = details["#f"].as_u64().unwrap_or(0);
            if flags & COUNTS_VISITS == 0 {
                details["#f"] = json!(flags | COUNTS_VISITS);
                unread.push(name.clone());
            }
        }
        Ok((Self::load(&compiled)?, unread))
    }

    fn load(compiled: &Value) -> Result<Self, Fault> {
        let json = compiled.to_string();
        let mut story = Story::new_with_seed(&json, 0).map_err(|error| syntax(None, &error.to_string()))?;
        story.set_allow_external_function_fallbacks(true);
        Ok(Self { story, json })
    }
}

/// Text as the writer typed it.
pub fn shown(text: &str) -> String {
    text.replace(PAD, "").trim().chars().map(undisguised).collect()
}

fn compile(script: &str, traced: bool) -> Result<Value, Fault> {
    let prepared = Prepared::of(script, traced)?;
    let compiler =
        Compiler::with_options(CompilerOptions { count_all_visits: !traced, source_filename: None });
    let json = compiler.compile(&prepared.text).map_err(|error| {
        let (CompilerError::InvalidSource { line, .. } | CompilerError::UnsupportedFeature { line, .. }) =
            &error;
        let line = line.and_then(|line| prepared.lines.get(line.checked_sub(1)?).copied());
        syntax(line.or_else(|| line_named_in(error.message(), script)), error.message())
    })?;
    let mut compiled = serde_json::from_str(&json).map_err(|_| FaultKind::TooDeep)?;
    pad(&mut compiled);
    Ok(compiled)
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

fn syntax(line: Option<usize>, message: &str) -> Fault {
    Fault { kind: FaultKind::Syntax, line, detail: shown(message).chars().take(300).collect() }
}

/// The compiler gives no line for a name that is missing or doubled, so it is looked for.
fn line_named_in(message: &str, script: &str) -> Option<usize> {
    let quoted = message.split('\'').nth(1).or(message.rsplit_once(": ").map(|(_, name)| name))?;
    let divert = quoted.strip_prefix("-> ");
    let name = divert.unwrap_or(quoted);
    let mentions = |line: &str| {
        line.match_indices(name).any(|(at, _)| {
            let (before, after) = (&line[..at], &line[at + name.len()..]);
            let is_whole = !before
                .ends_with(|character: char| character.is_alphanumeric() || character == '_')
                && (after.starts_with(' ') || name_at(after).is_empty());
            let is_logic = if divert.is_some() {
                ["->", "<-"].iter().any(|arrow| before.trim_end().ends_with(arrow))
            } else {
                before.contains(['{', '~', '(', '='])
            };
            is_whole && is_logic
        })
    };
    without_comments(script).lines().position(mentions).map(|index| index + 1)
}
