use super::{Kind, Named, Outline, Series, named_enum};

named_enum! {
    /// What a list can be filtered by.
    pub enum Facet { Genre = "genre", Tag = "tag", Language = "language", Rating = "rating", Playable = "playable", Complete = "complete" }
}

impl Facet {
    /// Returns the stored form of a facet's value, which ignores letter case.
    pub fn with(self, value: &str) -> String {
        format!("{}:{}", self.name(), value.trim().to_lowercase())
    }

    pub fn all_of(outline: &Outline, kind: Kind) -> Vec<String> {
        let complete = if outline.ongoing { "false" } else { "true" };
        let single = [
            (Self::Genre, outline.genre.as_str()),
            (Self::Language, &outline.language),
            (Self::Rating, outline.rating.map_or("", Named::name)),
            (Self::Playable, if outline.ink.is_some() { "true" } else { "false" }),
            (Self::Complete, if kind == Kind::Story { complete } else { "" }),
        ];
        let values = single.into_iter().chain(outline.tags.iter().map(|tag| (Self::Tag, tag.as_str())));
        let stored = values.filter(|(_, value)| !value.is_empty()).map(|(facet, value)| facet.with(value));
        stored.chain(outline.series.as_ref().map(Series::facet)).collect()
    }
}

impl Series {
    /// A series is stored among the facets, though no menu offers it.
    pub fn facet(&self) -> String {
        format!("series:{}", self.name.to_lowercase())
    }
}
