use crate::domain::{Kind, named_enum};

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
