use serde::{Deserialize, Serialize};

use crate::domain::{Kind, Named, named_enum};

named_enum! {
    pub enum Step {
        Basics = "basics",
        Write = "write",
        Cast = "cast",
        Details = "details",
        Review = "review",
    }
}

impl Step {
    pub fn all_for(kind: Kind) -> &'static [Self] {
        match kind {
            Kind::World => &[Self::Basics, Self::Write, Self::Review],
            Kind::Story => &[Self::Basics, Self::Write, Self::Cast, Self::Review],
            Kind::Entity => &[Self::Basics, Self::Write, Self::Details, Self::Review],
        }
    }
}

/// Which button sent the form. All but `Preview`, `Resume` and `Compare` save first.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Intent {
    Stay,
    Go(Step),
    Leave,
    View,
    Finish,
    Request,
    HandIn,
    Preview,
    Resume,
    /// Shows what is saved beside what a refused save held.
    Compare,
    OpenChapter(String),
    AddChapter,
    RemoveChapter,
    SplitChapter,
    HoldChapter(bool),
    /// The page of the open chapter's notes and release time, or of all chapters.
    Releases,
    History,
    Cover,
    Atlas,
    Pictures,
    Secrets,
    Share,
    /// No button: the form saves itself as it is typed in.
    Autosave,
    MoveChapter {
        later: bool,
    },
    RemoveEvent(usize),
}

impl Intent {
    /// The form comes back as it was typed, and nothing is saved.
    pub fn only_shows(&self) -> bool {
        matches!(self, Self::Preview | Self::Resume)
    }

    pub fn parse(value: &str) -> Self {
        match value.split_once(':').unwrap_or((value, "")) {
            ("go", step) => Step::parse(step).map_or(Self::Stay, Self::Go),
            ("leave", _) => Self::Leave,
            ("view", _) => Self::View,
            ("finish", _) => Self::Finish,
            ("request", _) => Self::Request,
            ("hand-in", _) => Self::HandIn,
            ("preview" | "try", _) => Self::Preview,
            ("write", _) => Self::Resume,
            ("compare", _) => Self::Compare,
            ("chapter", id) => Self::OpenChapter(id.to_owned()),
            ("add-chapter", _) => Self::AddChapter,
            ("remove-chapter", _) => Self::RemoveChapter,
            ("split-chapter", _) => Self::SplitChapter,
            ("hold-chapter", held) => Self::HoldChapter(held == "true"),
            ("releases", _) => Self::Releases,
            ("history", _) => Self::History,
            ("atlas", _) => Self::Atlas,
            ("cover", _) => Self::Cover,
            ("pictures", _) => Self::Pictures,
            ("secrets", _) => Self::Secrets,
            ("share", _) => Self::Share,
            ("autosave", _) => Self::Autosave,
            ("move-chapter", way) => Self::MoveChapter { later: way == "later" },
            // The event's id follows its place, so that no redraw gives the button to another event.
            ("remove-event", row) => {
                row.split(':').next().unwrap_or(row).parse().map_or(Self::Stay, Self::RemoveEvent)
            }
            _ => Self::Stay,
        }
    }
}
