use super::{Named, Outline, named_enum};

named_enum! {
    /// What a list can be filtered by.
    pub enum Facet { Genre = "genre", Tag = "tag", Language = "language", Rating = "rating", Playable = "playable" }
}

impl Facet {
    /// As it is stored, and in any case the same.
    pub fn with(self, value: &str) -> String {
        format!("{}:{}", self.name(), value.trim().to_lowercase())
    }

    pub fn all_of(outline: &Outline) -> Vec<String> {
        let single = [
            (Self::Genre, outline.genre.as_str()),
            (Self::Language, &outline.language),
            (Self::Rating, outline.rating.map_or("", Named::name)),
            (Self::Playable, if outline.ink.is_some() { "true" } else { "false" }),
        ];
        let values = single.into_iter().chain(outline.tags.iter().map(|tag| (Self::Tag, tag.as_str())));
        values.filter(|(_, value)| !value.is_empty()).map(|(facet, value)| facet.with(value)).collect()
    }
}
