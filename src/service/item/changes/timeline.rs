use crate::content::secret;
use crate::domain::text::{self, MAX_NOTE, MAX_TITLE};
use crate::domain::{Event, Outline, Result, When};
use crate::service::item::DateInput;
use crate::service::item::pairing::Pairing;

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
            let ids = Pairing::of(base.events.len(), events.len())
                .by(|old, new| Some(&base.events[old].id) == events[new].id.as_ref())
                .by(|old, new| base.events[old].title == events[new].title)
                .by_place(false)
                .ids(|old| base.events[old].id.clone());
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
