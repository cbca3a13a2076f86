//! One chapter's notes and release time. The form carries what it showed, so it never replaces an unseen change.

use super::{Forecast, name_of, open};
use crate::ui::prelude::*;
use item::{ChapterDetails, ChapterEdit};
use publishing::{Appointment, Planned, later_than};

const NOTES: [&str; 2] = ["note_before", "note_after"];

/// Each of this form's buttons also saves the notes.
#[serializable]
pub struct ChapterForm(Fields);

impl FromForm for ChapterForm {
    fn read(form: &Fields, _: &str) -> Result<Self> {
        Ok(Self(form.clone()))
    }
}

#[command]
async fn save_chapter_release(
    visit: &Visit,
    item: ItemId,
    chapter: String,
    every_days: Option<i64>,
    form: ChapterForm,
) -> Result<Done> {
    let typed = &form.0;
    let had_time = typed.get("time_shown").is_some_and(|shown| !shown.starts_with(' '));
    match typed.filled("release_at") {
        None if every_days.is_some() => return Err(Error::invalid("every_days", Problem::NeedsATime)),
        None if had_time && typed.get("release_at").is_some() => {
            form.remove_time(visit, &item, &chapter).await?
        }
        Some(_) if every_days.is_some() || typed.get("time_shown") != Some(&time_text(typed)) => {
            let story = form.story_as_shown(visit, &item, &chapter).await?;
            let plan = publishing::plan_of(&visit.app, &story).await?;
            let first = typed_moment(typed, "release_at")?;
            let appointments = publishing::series_from(&chapter, first, &plan, every_days)?;
            publishing::schedule(&visit.app, visit.actor()?, &item, &appointments, typed.get("zone")).await?;
        }
        _ => {}
    }
    form.save_notes(visit, &item, chapter).await
}

#[command]
async fn remove_release_time(
    visit: &Visit,
    item: ItemId,
    chapter: String,
    form: ChapterForm,
) -> Result<Done> {
    form.remove_time(visit, &item, &chapter).await?;
    form.save_notes(visit, &item, chapter).await
}

/// If the chapter would go on waiting, it keeps its time.
#[command]
async fn release_chapter_now(
    visit: &Visit,
    item: ItemId,
    chapter: String,
    form: ChapterForm,
) -> Result<Done> {
    form.story_as_shown(visit, &item, &chapter).await?;
    match waiting_without_time(visit, &item, &chapter).await?.iter().position(|id| *id == chapter) {
        None => form.save_notes(visit, &item, chapter).await,
        Some(0) => Err(WrongState::ReleaseStalled.into()),
        Some(_) => Err(WrongState::BehindEarlierChapter.into()),
    }
}

impl ChapterForm {
    async fn story_as_shown(&self, visit: &Visit, id: &ItemId, chapter: &str) -> Result<ItemView> {
        let story = open(visit, id).await?;
        story.outline.chapter(chapter).ok_or(WrongState::ChapterGone)?;
        let is_as_shown = self.0.get("time_was") == Some(&time_state(&story, chapter));
        if is_as_shown { Ok(story) } else { Err(WrongState::ChapterChanged.into()) }
    }

    /// Removing a time must not release the chapter. Only the release button does that.
    async fn remove_time(&self, visit: &Visit, id: &ItemId, chapter: &String) -> Result<()> {
        let was_waiting = self.story_as_shown(visit, id, chapter).await?.releases.waiting.contains(chapter);
        let is_waiting = waiting_without_time(visit, id, chapter).await?.contains(chapter);
        if was_waiting && !is_waiting { Err(WrongState::WouldComeOut.into()) } else { Ok(()) }
    }

    async fn save_notes(&self, visit: &Visit, id: &ItemId, chapter: String) -> Result<Done> {
        let story = open(visit, id).await?;
        let saved = story.outline.chapter(&chapter).ok_or(WrongState::ChapterGone)?;
        let were = self.0.text("notes_were");
        if let [Some(before), Some(after)] = NOTES.map(|name| self.0.owned(name))
            && were != notes_state(&before, &after)
        {
            if were != notes_state(&saved.note_before, &saved.note_after) {
                return Err(WrongState::ChapterChanged.into());
            }
            let details = ChapterDetails { held: None, note_before: Some(before), note_after: Some(after) };
            let chapters = vec![ChapterEdit::Describe(chapter, details)];
            item::save(&visit.app, visit.actor()?, id, chapters).await?;
        }
        Ok(Done::saved().to(paths::chapters(id)))
    }
}

/// Removes a chapter's time, and returns the chapters that are still waiting.
async fn waiting_without_time(visit: &Visit, id: &ItemId, chapter: &str) -> Result<Vec<String>> {
    let appointment = Appointment { chapter: chapter.to_owned(), at: None };
    publishing::schedule(&visit.app, visit.actor()?, id, &[appointment], None).await?;
    let releases = open(visit, id).await?.releases;
    Ok(releases
        .waiting
        .iter()
        .filter(|id| *id == chapter || !releases.stopped.contains(*id))
        .cloned()
        .collect())
}

fn notes_state(before: &str, after: &str) -> String {
    secret::digest(&format!("{:?}", (before, after)))
}

/// Removing an approved chapter's time releases it, so approval counts as a change.
fn time_state(story: &ItemView, chapter: &str) -> String {
    let is_waiting = story.releases.in_line().any(|waiting| waiting == chapter);
    format!("{} {is_waiting}", story.releases.due.get(chapter).unwrap_or(&0))
}

fn time_text(values: &Fields) -> String {
    format!("{} {}", values.text("release_at"), values.text("zone"))
}

#[component]
pub fn ChapterPage<'a>(
    story: &'a ItemView,
    plan: &'a [Planned],
    planned: &'a Planned,
    visit: &'a Visit,
) -> impl IntoView {
    let typed = visit.typed().unwrap_or_default();
    let Chapter { id, note_before, note_after, .. } = &planned.chapter;
    let due = story.releases.due.get(id).copied();
    let values = with_moment(Fields::default(), "release_at", due, &story.releases.zone);
    let is_zone_open = values.get("zone") == Some("UTC") && due.is_none() && typed.0.is_empty();
    let notes_now = notes_state(note_before, note_after);
    let has_other_notes = typed.get("notes_were").is_some_and(|were| were != notes_now);
    // A refused form keeps the time that it showed, until it has reported that the time changed.
    let is_told = visit.refusal() == Some(&WrongState::ChapterChanged.into());
    let carried = fields!(
        notes_were = notes_now,
        time_was = typed.owned("time_was").filter(|_| !is_told).unwrap_or(time_state(story, id)),
        time_shown = typed.owned("time_shown").unwrap_or(time_text(&values)),
    );
    let has_time = story.can(Action::ScheduleRelease) && !planned.is_out;
    let is_writable = story.can_write(id) || typed.get(NOTES[0]).is_some();
    let hint = match story.can_write(id) || !story.status.is_in_review() {
        true => t!("hint-notes", max = Outline::MAX_CHAPTER_NOTE),
        false => t!("wizard-in-review"),
    };
    let is_stopped = |id: &String| story.releases.stopped.contains(id);
    let mut ahead = story.releases.waiting.iter().filter(|other| *other == id || !is_stopped(other));
    let is_next = ahead.next() == Some(id) && !planned.chapter.held;
    let (clear, clear_label) = match is_next && story.is_in_catalog() {
        true => (ReleaseChapterNow::PATH, t!("release-now")),
        false => (RemoveReleaseTime::PATH, t!("release-clear")),
    };
    // After a refusal, a note that was left alone shows what is saved now.
    let note = |name: &'static str, saved: &String| {
        let is_edited = |text: &String| typed.all("note_shown").all(|was| was != notes_state(name, text));
        let value = typed.owned(name).filter(is_edited).unwrap_or(saved.clone());
        view! {
            <Hidden name="note_shown" value=notes_state(name, saved) />
            <Field name value optional=true rows=3 />
        }
    };
    view! {
        <a href=paths::chapters(&story.id) class="btn btn-quiet mb-2 -ml-3">
            <Icon of=LuArrowLeft />
            {t!("releases-title")}
        </a>
        <PageHeading title=name_of(planned)>
            <a href=fields!(chapter = id).at(&paths::edit(&story.id, "write")) class="btn">
                <Icon of=LuPencil />
                {t!("step-write")}
            </a>
        </PageHeading>
        <p class="meta mt-2">
            <Dotted parts=Forecast::of(story).standing(story, planned) />
        </p>
        <CommandForm
            command=SaveChapterRelease::PATH
            args=fields!(item = story.id, chapter = id)
            values
            class="mt-5"
        >
            <HiddenFields of=carried />
            <RefusalPlace />
            {has_other_notes
                .then(|| {
                    view! {
                        <Notice tone=Tone::Info>
                            <Remark
                                heading=t!("notes-saved-now")
                                text=Some(format!("{note_before}\n\n{note_after}").trim().to_owned())
                            />
                        </Notice>
                    }
                })}
            {has_time
                .then(|| {
                    view! {
                        <Panel title=t!("field-release_at") hint=t!("hint-release")>
                            <div class="stack gap-4 sm:grid-cols-2">
                                <Field name="release_at" label=t!("release-when") kind="datetime-local" />
                                <ZoneField is_open=is_zone_open />
                                {(!later_than(id, plan).is_empty())
                                    .then(|| {
                                        view! {
                                            <Field
                                                name="every_days"
                                                kind="number"
                                                hint=t!("hint-every-days")
                                                optional=true
                                                class="sm:col-span-2"
                                            />
                                        }
                                    })}
                            </div>
                        </Panel>
                    }
                })}
            <Panel title=t!("chapter-notes") hint>
                <fieldset disabled=!is_writable class="stack gap-4">
                    {note(NOTES[0], note_before)}
                    {note(NOTES[1], note_after)}
                </fieldset>
            </Panel>
            <div class="mt-5 flex flex-wrap gap-2">
                {(is_writable || has_time)
                    .then(|| view! { <button class="btn btn-primary">{t!("save-changes")}</button> })}
                {(has_time && (due.is_some() || (is_next && is_stopped(id))))
                    .then(|| {
                        view! {
                            <button formaction=clear class="btn">
                                {clear_label}
                            </button>
                        }
                    })}
            </div>
        </CommandForm>
    }
}
