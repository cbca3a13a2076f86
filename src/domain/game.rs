//! Interactive stories: what a turn holds, how a script fails, and who may go on with a game.

use serde::{Deserialize, Serialize};

use super::{Action, Error, GateStep, NotAllowed, Prefer, Result, Situation, named_enum};

/// A passage is what a script says between two choices. This is a stored format.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Passage {
    /// This is the choice that led here.
    pub chosen: Option<String>,
    pub lines: Vec<Line>,
    /// The list is empty at an ending.
    pub choices: Vec<String>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Line {
    pub text: String,
    /// These two come from `# speaker:` and `# title:`. Unknown tags are dropped, as they may be private notes.
    pub speaker: Option<String>,
    pub title: Option<String>,
    /// These are the names in `# IMAGE:` tags. The images are shown before the text.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub images: Vec<String>,
}

named_enum! {
    pub enum FaultKind {
        Syntax = "syntax",
        Include = "include",
        TooDeep = "too-deep",
        /// It ran out of text without `-> END`. A reader takes that for an ending.
        LooseEnd = "loose-end",
        DividesByZero = "divides-by-zero",
        Runtime = "runtime",
        Endless = "endless",
        TooMuchText = "too-much-text",
        Memory = "memory",
        SlowToCompile = "slow-to-compile",
        Warning = "warning",
        /// The writer's own `TODO:`.
        Note = "note",
    }
}

impl FaultKind {
    /// A script compiles in spite of such a fault.
    pub fn is_advice(self) -> bool {
        matches!(self, Self::Warning | Self::Note)
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Fault {
    pub kind: FaultKind,
    pub line: Option<usize>,
    /// This is the ink library's own message, which may quote the script.
    pub detail: String,
}

impl From<FaultKind> for Fault {
    fn from(kind: FaultKind) -> Self {
        Self { kind, line: None, detail: String::new() }
    }
}

impl Passage {
    pub fn text(&self) -> String {
        self.lines
            .iter()
            .map(|line| line.text.as_str())
            .filter(|text| !text.is_empty())
            .collect::<Vec<_>>()
            .join("\n")
    }
}

/// This describes the text that a game began in.
pub struct GameText {
    pub revision: i64,
    /// The text was published, and has never been taken down.
    pub is_approved: bool,
    pub is_world_public: bool,
}

impl Situation<'_> {
    /// Checks `Action::Read`, and then the game's own version. That must be one that this person could start now, or an
    /// earlier one that readers had.
    pub fn authorize_turn(&self, text: &GameText) -> Result<()> {
        self.authorize(Action::Read)?;
        let could_start = [Prefer::Working, Prefer::Submitted, Prefer::Live]
            .into_iter()
            .filter_map(|prefer| self.item.edition_for(self.actor, self.role, prefer))
            .any(|edition| self.item.text_of(edition).1 == text.revision);
        if self.role.is_some() || could_start {
            Ok(())
        } else if !text.is_approved {
            Err(NotAllowed::VersionClosed.into())
        } else if !text.is_world_public {
            Err(Error::WorldNotPublic { step: GateStep::Launch, item: self.title.to_owned(), world: None })
        } else {
            Ok(())
        }
    }
}
