use super::stable_ids;
use crate::content::secret;
use crate::domain::text::{self, MAX_NOTE, MAX_TITLE};
use crate::domain::{Event, Outline, Result, When};
use crate::service::item::DateInput;

/// This changes when a story happens, and its events.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct TimelineChanges {
    pub time_index: Option<Option<i64>>,
    pub date: DateInput,
    pub events: Option<Vec<EventInput>>,
    pub new_event: Option<EventInput>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct EventInput {
    pub id: Option<String>,
    pub title: String,
    pub text: String,
    pub time_index: Option<i64>,
    pub date: DateInput,
    pub secret: bool,
}

impl TimelineChanges {
    pub(super) fn copying(outline: &Outline) -> Self {
        let event = |event: Event| EventInput {
            id: None,
            title: event.title,
            text: event.text,
            time_index: event.time_index,
            date: DateInput::copying(event.when),
            secret: event.secret,
        };
        Self {
            time_index: Some(outline.time_index),
            date: DateInput::copying(outline.when.clone()),
            events: Some(outline.events.iter().cloned().map(event).collect()),
            new_event: None,
        }
    }

    /// Typed dates are read later, by `apply_dates`, once the world's calendar has been loaded.
    pub(super) fn apply(&self, base: &Outline, outline: &mut Outline) -> Result<()> {
        if let Some(events) = &self.events {
            let old_ids: Vec<_> = base.events.iter().map(|event| event.id.as_str()).collect();
            let ids = stable_ids(&old_ids, events.iter().map(|event| event.id.as_deref()));
            outline.events =
                events.iter().zip(ids).map(|(event, id)| event.clean(id, base)).collect::<Result<_>>()?;
        }
        if let Some(event) = &self.new_event {
            outline.events.push(event.clean(event.id.clone().unwrap_or_else(secret::id), base)?);
        }
        outline.when = self.date.over(base.when.clone())?;
        outline.time_index = self.time_index.unwrap_or(outline.time_index);
        text::at_most("events", outline.events.len(), Outline::MAX_EVENTS)
    }
}

impl EventInput {
    fn clean(&self, id: String, base: &Outline) -> Result<Event> {
        let old: Option<When> = base.events.iter().find(|was| was.id == id).map(|was| was.when.clone());
        Ok(Event {
            id,
            when: self.date.over(old.unwrap_or_default())?,
            title: text::required_line("events.title", &self.title, MAX_TITLE)?,
            text: text::block("events.description", &self.text, MAX_NOTE)?,
            time_index: self.time_index,
            secret: self.secret,
        })
    }
}
