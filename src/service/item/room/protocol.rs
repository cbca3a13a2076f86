//! What an editor and its room tell each other.

use serde::{Deserialize, Serialize};

use crate::content::merge::{Clash, Keep};
use crate::content::word_diff;
use crate::domain::{Chapter, Error, Problem, Result, text};
use crate::store::rooms::{Caret, Seat};

const LONGEST_ID: usize = 40;

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Exchange {
    pub chapter: String,
    /// `seat` identifies the tab, and `id` this exchange. The editor generates both.
    pub seat: String,
    pub id: String,
    /// `change` applies to this text. If it is left out, the text from the answer whose id is `after` is used.
    pub base: Option<String>,
    pub after: String,
    pub change: BrowserSplice,
    /// Earlier releases send this. It is ignored, since changes to the same words always clash.
    pub is_apart: bool,
    /// This is the writer's choice, with the `key` of the clashes that it resolves.
    pub keep: Option<(Keep, String)>,
    pub title: String,
    pub base_title: String,
    pub caret: Option<Caret>,
    pub settle: Settle,
    pub is_leaving: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Settle {
    #[default]
    No,
    Soon,
    Now,
}

/// This splice has its offsets in UTF-16 units, as a browser counts them.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct BrowserSplice {
    pub from: usize,
    pub to: usize,
    pub insert: String,
}

#[derive(Debug)]
pub enum Answer {
    /// This node does not have the text that the change was made to.
    Resend,
    /// The change was not applied.
    Clash {
        passages: Vec<Clash>,
        key: String,
    },
    Shared(Box<Shared>),
}

#[derive(Debug)]
pub struct Shared {
    /// This differs from the exchange's id, since an exchange sent twice can get different answers from two nodes.
    pub id: String,
    /// These splices turn the text that was sent into the shared text.
    pub changes: Vec<BrowserSplice>,
    /// All of this person's words are in a revision.
    pub is_settled: bool,
    pub is_removed: bool,
    pub others: Vec<Present>,
    /// This is the chapter as last saved.
    pub chapter: Chapter,
    pub revision: i64,
    pub words_in_all: usize,
    /// This says why the words could not be settled.
    pub refusal: Option<Error>,
}

#[derive(Debug, Serialize)]
pub struct Present {
    pub seat: String,
    pub name: String,
    pub caret: Option<Caret>,
}

impl From<&Seat> for Present {
    fn from(seat: &Seat) -> Self {
        Self { seat: seat.id.clone(), name: seat.name.clone(), caret: seat.caret }
    }
}

impl Exchange {
    pub(super) fn check(&self) -> Result<()> {
        text::required_line("seat", &self.seat, LONGEST_ID)?;
        text::required_line("id", &self.id, LONGEST_ID).map(drop)
    }
}

impl BrowserSplice {
    pub(super) fn applied_to(&self, base: &str) -> Result<String> {
        let from = byte_at(base, self.from);
        let rest = from.zip(self.to.checked_sub(self.from)).and_then(|(from, length)| {
            byte_at(&base[from..], length).map(|length| (&base[..from], &base[from + length..]))
        });
        let (before, after) = rest.ok_or(Error::invalid("change", Problem::Contradicts("base")))?;
        Ok([before, &self.insert, after].concat())
    }

    pub(super) fn between(old: &str, new: &str) -> Vec<Self> {
        let (mut done, mut units) = (0, 0);
        let mut units_to = |byte: usize| {
            units += old[std::mem::replace(&mut done, byte)..byte].encode_utf16().count();
            units
        };
        let for_browser = |splice: word_diff::Splice| Self {
            from: units_to(splice.at.start),
            to: units_to(splice.at.end),
            insert: splice.text,
        };
        word_diff::splices(old, new).into_iter().map(for_browser).collect()
    }
}

fn byte_at(text: &str, mut units: usize) -> Option<usize> {
    for (byte, character) in text.char_indices() {
        if units == 0 {
            return Some(byte);
        }
        units = units.checked_sub(character.len_utf16())?;
    }
    (units == 0).then_some(text.len())
}
