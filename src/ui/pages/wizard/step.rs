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

/// Which button sent the form. All but `Preview` and `Resume` save first.
#[derive(Clone, Debug, PartialEq)]
pub enum Intent {
    Stay,
    Go(Step),
    Leave,
    View,
    Finish,
    Request,
    Preview,
    Resume,
    OpenChapter(String),
    AddChapter,
    RemoveChapter,
    SplitChapter,
    History,
    Cover,
    Atlas,
    MoveChapter { later: bool },
    RemoveEvent(usize),
}

impl Intent {
    pub fn parse(value: &str) -> Self {
        match value.split_once(':').unwrap_or((value, "")) {
            ("go", step) => Step::parse(step).map_or(Self::Stay, Self::Go),
            ("leave", _) => Self::Leave,
            ("view", _) => Self::View,
            ("finish", _) => Self::Finish,
            ("request", _) => Self::Request,
            ("preview" | "try", _) => Self::Preview,
            ("write", _) => Self::Resume,
            ("chapter", id) => Self::OpenChapter(id.to_owned()),
            ("add-chapter", _) => Self::AddChapter,
            ("remove-chapter", _) => Self::RemoveChapter,
            ("split-chapter", _) => Self::SplitChapter,
            ("history", _) => Self::History,
            ("atlas", _) => Self::Atlas,
            ("cover", _) => Self::Cover,
            ("move-chapter", way) => Self::MoveChapter { later: way == "later" },
            ("remove-event", index) => index.parse().map_or(Self::Stay, Self::RemoveEvent),
            _ => Self::Stay,
        }
    }
}
