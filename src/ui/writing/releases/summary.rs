//! The last step's summary of which chapters a request sends.

use super::forecast::fate_of;
use super::{Forecast, name_of};
use crate::ui::prelude::*;
use crate::ui::writing::frame::IntentButton;
use publishing::ChapterChange;

#[serializable]
pub struct RequestSummary {
    /// Each chapter that differs from its approved text has its number, name, change and release time.
    rows: Vec<(Option<usize>, String, ChapterChange, String)>,
    /// This says, for each row, what becomes of its chapter.
    fates: Vec<String>,
    unchanged: usize,
    /// A new chapter comes after a held one.
    skips_held: bool,
    is_ongoing: bool,
    #[serde(default)]
    has_chapter_to_come: bool,
}

impl RequestSummary {
    pub async fn load(visit: &Visit, story: &ItemView) -> Result<Option<Self>> {
        if story.kind() != Kind::Story || story.outline.ink.is_some() {
            return Ok(None);
        }
        let plan = publishing::plan_of(&visit.app, story).await?;
        let is_serial = plan.len() > 1 || story.outline.ongoing || !story.releases.due.is_empty();
        let skips_held = plan
            .iter()
            .skip_while(|planned| !planned.chapter.held)
            .any(|planned| planned.fate == ChapterChange::New);
        let (unchanged, rest): (Vec<_>, Vec<_>) = plan.iter().partition(|planned| {
            planned.fate == ChapterChange::Unchanged && !story.releases.stopped.contains(&planned.chapter.id)
        });
        let forecast = Forecast::of(story);
        let rows = rest.iter().map(|planned| {
            (planned.index, name_of(planned), planned.fate, forecast.once_approved(story, planned))
        });
        Ok(is_serial.then(|| Self {
            rows: rows.collect(),
            fates: rest.iter().map(|planned| fate_of(planned)).collect(),
            unchanged: unchanged.len(),
            skips_held,
            is_ongoing: story.outline.ongoing,
            has_chapter_to_come: forecast.has_chapter_to_come(),
        }))
    }
}

#[component]
pub fn WhatGoes(summary: RequestSummary) -> impl IntoView {
    let RequestSummary { rows, fates, unchanged, skips_held, is_ongoing, has_chapter_to_come } = summary;
    let has_none = rows.iter().all(|(_, _, fate, _)| *fate == ChapterChange::Held);
    let row =
        |((index, name, fate, when), what): ((Option<usize>, String, ChapterChange, String), String)| {
            let (icon, tone) = match fate {
                ChapterChange::Held => (LuPause, "size-4 text-ink-3"),
                ChapterChange::Withdrawn => (LuEyeOff, "size-4 text-warn"),
                _ => (LuSend, "size-4 text-ok"),
            };
            view! {
                <li class="row gap-3.5 border-t px-5 py-2.5">
                    <Icon of=icon class=tone />
                    <span class="min-w-4 font-serif text-gilt">{index.map(|index| index + 1)}</span>
                    " "
                    <div class="min-w-0">
                        <p class="font-serif text-base" dir="auto">
                            {name}
                        </p>
                        <p class="meta">
                            <Dotted parts=[what, when] />
                        </p>
                    </div>
                </li>
            }
        };
    let rest = [
        has_none.then(|| t!("going-none")),
        skips_held.then(|| t!("going-skips-held")),
        (unchanged > 0).then(|| t!("going-unchanged", count = unchanged)),
        Some(if is_ongoing {
            t!("going-ongoing")
        } else if has_chapter_to_come {
            t!("going-complete-later")
        } else {
            t!("going-complete")
        }),
    ];
    view! {
        <section id="going" class="card mb-6 overflow-hidden">
            <div class="flex min-h-11 flex-wrap items-center justify-between gap-x-3 px-5">
                <h2 class="font-semibold">{t!("going")}</h2>
                <IntentButton intent="releases" class="min-h-6 text-ui font-medium text-accent">
                    {t!("releases-title")}
                </IntentButton>
            </div>
            <ul class="max-h-96 overflow-y-auto" tabindex="0" aria-label=t!("going")>
                {rows.into_iter().zip(fates).map_view(row)}
            </ul>
            <p class="border-t px-5 py-3 note">
                {Vec::from_iter(rest.into_iter().flatten()).join(" ")} " "
                <IntentButton intent="go:basics" class="link">
                    {t!("going-change")}
                </IntentButton>
            </p>
        </section>
    }
}
