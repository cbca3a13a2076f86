use crate::domain::text::{self, MAX_LABEL, MAX_SUMMARY, MAX_TITLE};
use crate::domain::{Error, Kind, Outline, Problem, Rating, Result, Series};
use std::collections::HashSet;

/// These are the fields of the wizard's first step.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct BasicsChanges {
    pub title: Option<String>,
    pub summary: Option<String>,
    pub genre: Option<String>,
    pub tags: Option<Vec<String>>,
    pub language: Option<String>,
    pub rating: Option<Option<Rating>>,
    pub content_notes: Option<String>,
    pub ongoing: Option<bool>,
    pub series: Option<Option<Series>>,
}

impl BasicsChanges {
    pub(super) fn copying(outline: &Outline) -> Self {
        Self {
            title: Some(outline.title.clone()),
            summary: Some(outline.summary.clone()),
            genre: Some(outline.genre.clone()),
            tags: Some(outline.tags.clone()),
            language: Some(outline.language.clone()),
            rating: Some(outline.rating),
            content_notes: Some(outline.content_notes.clone()),
            ongoing: Some(outline.ongoing),
            series: Some(outline.series.clone()),
        }
    }

    pub(super) fn apply(&self, kind: Kind, outline: &mut Outline) -> Result<()> {
        let Self { title, summary, genre, tags, language, rating, content_notes, ongoing, series } = self;
        if let Some(title) = title {
            outline.title = text::line(kind.title_field(), title, MAX_TITLE)?;
        }
        if let Some(summary) = summary {
            outline.summary = text::block("description", summary, MAX_SUMMARY)?;
        }
        if let Some(genre) = genre {
            outline.genre = text::line(kind.genre_field(), genre, MAX_LABEL)?;
        }
        if let Some(tags) = tags {
            outline.tags = clean_tags(tags)?;
        }
        if let Some(language) = language {
            outline.language = clean_language(language)?;
        }
        if let Some(notes) = content_notes {
            outline.content_notes = text::line("content_notes", notes, MAX_SUMMARY)?;
        }
        outline.rating = rating.unwrap_or(outline.rating);
        if kind == Kind::Story {
            outline.ongoing = ongoing.unwrap_or(outline.ongoing);
            if let Some(series) = series {
                outline.series = series.as_ref().map(clean_series).transpose()?;
            }
        }
        Ok(())
    }
}

fn clean_series(series: &Series) -> Result<Series> {
    if !(0..=999).contains(&series.position) {
        return Err(Error::invalid("series.position", Problem::OutOfRange(0, 999)));
    }
    Ok(Series {
        name: text::required_line("series.name", &series.name, MAX_LABEL)?,
        position: series.position,
    })
}

fn clean_language(tag: &str) -> Result<String> {
    let tag = tag.trim().to_lowercase();
    let is_tag = tag.len() <= 20
        && tag.split('-').all(|part| {
            (2..=8).contains(&part.len()) && part.bytes().all(|byte| byte.is_ascii_alphanumeric())
        });
    if tag.is_empty() || is_tag { Ok(tag) } else { Err(Error::invalid("language", Problem::BadLanguage)) }
}

/// A comma separates tags, as it does in the form.
fn clean_tags(tags: &[String]) -> Result<Vec<String>> {
    let mut seen = HashSet::new();
    let mut clean = tags
        .iter()
        .flat_map(|tag| tag.split(','))
        .map(|tag| text::line("tags", tag, MAX_LABEL))
        .collect::<Result<Vec<_>>>()?;
    clean.retain(|tag| !tag.is_empty() && seen.insert(tag.to_lowercase()));
    text::at_most("tags", clean.len(), Outline::MAX_TAGS)?;
    Ok(clean)
}
