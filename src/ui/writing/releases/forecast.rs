//! What readers get of each chapter, and when. The times come from the code that releases them.

use std::collections::BTreeMap;

use crate::ui::prelude::*;
use publishing::{ChapterChange, Planned};

pub struct Forecast {
    as_it_stands: BTreeMap<String, Millis>,
    /// These would be the times if the working text were approved now.
    once_approved: BTreeMap<String, Millis>,
}

impl Forecast {
    pub fn of(story: &ItemView) -> Self {
        let sent = story.outline.chapters.iter().filter(|chapter| !chapter.held);
        let mut approved = story.releases.clone();
        approved.line_up(&Vec::from_iter(sent.map(|chapter| &chapter.id)), &story.outline, true, now());
        Self { as_it_stands: story.releases.times(), once_approved: approved.times() }
    }

    pub fn has_chapter_to_come(&self) -> bool {
        self.once_approved.values().any(|&at| at > now())
    }

    /// Says which text readers get, and when.
    pub fn standing(&self, story: &ItemView, planned: &Planned) -> [String; 2] {
        let what = match planned.fate {
            ChapterChange::New if story.status.is_in_review() => t!("fate-in-review"),
            ChapterChange::Changed if story.status.is_in_review() => t!("fate-changed-in-review"),
            ChapterChange::New | ChapterChange::Changed => {
                t!(&format!("fate-{}-unsent", planned.fate.name()))
            }
            _ => fate_of(planned),
        };
        [
            what,
            Self::when(story, planned, &self.as_it_stands)
                .unwrap_or_else(|| self.once_approved(story, planned)),
        ]
    }

    /// Says when the chapter would come out if the request that is being prepared were approved.
    pub fn once_approved(&self, story: &ItemView, planned: &Planned) -> String {
        let id = &planned.chapter.id;
        let when = |at| locale().moment(at, &story.releases.zone);
        match (self.once_approved.get(id), story.releases.due.get(id).or(story.releases.set_aside.get(id))) {
            _ if planned.is_out => Self::when(story, planned, &self.once_approved).unwrap_or_default(),
            (Some(&at), due) if at > now() && due == Some(&at) => {
                t!("timing-due-if-approved", when = when(at))
            }
            (Some(&at), _) if at > now() => t!("timing-behind-if-approved", when = when(at)),
            (Some(_), _) => t!("timing-on-approval"),
            (None, Some(&at)) if at > now() && planned.index.is_some() => {
                t!("timing-held-despite", when = when(at))
            }
            (None, _) => t!("timing-never"),
        }
    }

    /// Returns `None` for a chapter that is not on its way to readers.
    fn when(story: &ItemView, planned: &Planned, times: &BTreeMap<String, Millis>) -> Option<String> {
        let (id, releases) = (&planned.chapter.id, &story.releases);
        let moment = |at| locale().moment(at, &releases.zone);
        let is_included = planned.index.is_some() && !planned.chapter.held;
        Some(match times.get(id) {
            _ if planned.is_out => story
                .date_of(id)
                .map_or_else(|| t!("timing-out"), |at| t!("timing-out-since", when = moment(at))),
            _ if !is_included => return None,
            Some(&at) if at <= now() => t!("timing-now"),
            Some(&at) if releases.due.get(id) == Some(&at) => t!("timing-due", when = moment(at)),
            Some(&at) => t!("timing-behind", when = moment(at)),
            None if releases.stopped.contains(id) => t!("timing-stopped"),
            None => return None,
        })
    }
}

/// Readers can lose only a chapter that they have.
pub fn fate_of(planned: &Planned) -> String {
    match planned.fate {
        ChapterChange::Withdrawn if !planned.is_out && planned.index.is_some() => t!("fate-held"),
        ChapterChange::Withdrawn if !planned.is_out => t!("fate-removed"),
        fate => label_of("fate", fate),
    }
}
