//! One chapter's notes and release time. The form carries what it showed, so that it never replaces what its sender has not seen.

use jiff::Span;

use super::{name_of, standing};
use crate::domain::{Chapter, Outline, Problem, WrongState};
use crate::service::item::{self, Changes, ChapterDetails, ChapterEdit};
use crate::service::publishing::{self, Appointment, Planned};
use crate::ui::prelude::*;

const NOTES: [&str; 2] = ["note_before", "note_after"];
const LONGEST_GAP_DAYS: i64 = 365;

pub async fn save(visit: &Visit, story: &ItemView, id: &str, typed: &Fields) -> Result<()> {
    let (app, actor) = (&visit.app, visit.actor()?);
    let chapter = story.outline.chapter(id).ok_or(WrongState::ChapterGone)?;
    let [before, after] = NOTES.map(|name| typed.owned(name));
    let has_notes = before
        .as_ref()
        .zip(after.as_ref())
        .is_some_and(|(before, after)| typed.get("notes_were") != Some(&notes_state(before, after)));
    let is_cleared = typed.get("clear").is_some();
    let is_retimed = typed.filled("release_at").is_some()
        && (typed.get("time_shown") != Some(&time_text(typed)) || typed.filled("every_days").is_some());
    let is_stale = (has_notes
        && typed.get("notes_were") != Some(&notes_state(&chapter.note_before, &chapter.note_after)))
        || ((is_cleared || is_retimed) && typed.get("time_was") != Some(&time_state(story, id)));
    if is_stale {
        return Err(WrongState::ChapterChanged.into());
    }
    // The time goes first, since it is the likelier to be refused, and the notes then come back as typed.
    if is_cleared {
        publishing::schedule(
            app,
            actor,
            &story.id,
            &[Appointment { chapter: id.to_owned(), at: None }],
            None,
        )
        .await?;
    } else if is_retimed {
        let plan = publishing::plan_of(app, story).await?;
        let later =
            plan.iter().filter(|planned| planned.index > story.outline.position_of(id) && !planned.is_out);
        let appointments =
            appointments(typed, [chapter].into_iter().chain(later.map(|planned| &planned.chapter)))?;
        publishing::schedule(app, actor, &story.id, &appointments, typed.get("zone")).await?;
    }
    if has_notes {
        let chapters = vec![ChapterEdit::Describe(
            id.to_owned(),
            ChapterDetails { held: None, note_before: before, note_after: after },
        )];
        item::save(app, actor, &story.id, Changes { chapters, ..Changes::default() }).await?;
    }
    Ok(())
}

/// Later chapters follow at the same time of day, across a change of the clocks too.
fn appointments<'a>(typed: &Fields, chapters: impl Iterator<Item = &'a Chapter>) -> Result<Vec<Appointment>> {
    let (first, zone) = typed_moment(typed, "release_at")?;
    let not_a_time = || Error::invalid("release_at", Problem::NotATime);
    let gap = typed.number("every_days")?;
    if gap.is_some_and(|days| !(1..=LONGEST_GAP_DAYS).contains(&days)) {
        return Err(Error::invalid("every_days", Problem::OutOfRange(1, LONGEST_GAP_DAYS)));
    }
    let appointment = |(index, chapter): (usize, &Chapter)| {
        let local =
            first.checked_add(Span::new().days(index as i64 * gap.unwrap_or(0))).map_err(|_| not_a_time())?;
        let at = zone.to_timestamp(local).map_err(|_| not_a_time())?;
        Ok(Appointment { chapter: chapter.id.clone(), at: Some(at.as_millisecond()) })
    };
    chapters.take(if gap.is_some() { usize::MAX } else { 1 }).enumerate().map(appointment).collect()
}

fn notes_state(before: &str, after: &str) -> String {
    crate::content::secret::digest(&format!("{:?}", (before, after)))
}

/// Taking an approved chapter's time away lets it out, so approval counts as a change.
fn time_state(story: &ItemView, chapter: &str) -> String {
    let is_waiting = story.releases.waiting.iter().any(|waiting| waiting == chapter);
    format!("{} {is_waiting}", story.releases.due.get(chapter).unwrap_or(&0))
}

fn time_text(values: &Fields) -> String {
    format!("{} {}", values.text("release_at"), values.text("zone"))
}

pub fn forms(story: &ItemView, planned: &Planned, refused: Option<Form>) -> AnyView {
    let chapter = &planned.chapter;
    let due = story.releases.due.get(&chapter.id).copied();
    let saved = with_moment(Fields::default(), "release_at", due, &story.releases.zone)
        .and(NOTES[0], &chapter.note_before)
        .and(NOTES[1], &chapter.note_after);
    let is_zone_open = saved.get("zone") == Some("UTC") && due.is_none() && refused.is_none();
    let mut form = refused.unwrap_or_default();
    let notes_now = notes_state(&chapter.note_before, &chapter.note_after);
    let theirs = form
        .values
        .get("notes_were")
        .is_some_and(|were| were != notes_now)
        .then(|| format!("{}\n\n{}", chapter.note_before, chapter.note_after).trim().to_owned());
    let carried = [
        ("chapter", chapter.id.clone()),
        ("notes_were", notes_now),
        ("time_was", time_state(story, &chapter.id)),
        ("time_shown", time_text(&saved)),
    ];
    form.values.0.extend(saved.0);
    let (form, is_waiting, has_time) =
        (&form, story.releases.waiting.contains(&chapter.id), story.is_mine && !planned.is_out);
    let release = has_time.then(|| {
        view! {
            <Panel title=t!("field-release_at") hint=t!("hint-release")>
                <div class="grid grid-cols-1 gap-4 sm:grid-cols-2">
                    {form.labelled("release_at", t!("release-when")).input("datetime-local")}
                    {zone_field(form, is_zone_open)}
                    <div class="sm:col-span-2">
                        {form.field("every_days").hint(t!("hint-every-days")).optional().input("number")}
                    </div>
                </div>
            </Panel>
        }
    });
    let clear = due.filter(|_| has_time).map(|_| {
        view! {
            <button name="clear" value="true" class="btn">
                {if is_waiting { t!("release-now") } else { t!("release-clear") }}
            </button>
        }
    });
    let is_writable =
        story.can_write(&chapter.id) || (form.error.is_some() && form.values.all(NOTES[0]).count() > 1);
    let hint = if story.can_write(&chapter.id) || !story.status.is_in_review() {
        t!("hint-notes", max = Outline::MAX_CHAPTER_NOTE)
    } else {
        t!("wizard-in-review")
    };
    view! {
        <a href=paths::chapters(&story.id) class="btn btn-quiet mb-2 -ml-3">
            <Icon of=lu::LuArrowLeft />
            {t!("releases-title")}
        </a>
        <PageHeading title=name_of(planned)>
            <a
                href=Fields::default().and("chapter", &chapter.id).at(&paths::edit(&story.id, "write"))
                class="btn"
            >
                <Icon of=lu::LuPencil />
                {t!("step-write")}
            </a>
        </PageHeading>
        <p class="meta mt-2">{dotted(standing(story, planned))}</p>
        <div class="mt-5 grid gap-2 empty:hidden">
            {form.alert()}
            {theirs
                .map(|text| {
                    view! {
                        <Notice tone=Tone::Info icon=lu::LuInfo>
                            <Remark heading=t!("notes-saved-now") text=Some(text) />
                        </Notice>
                    }
                })}
        </div>
        <form method="post" action=paths::chapters(&story.id)>
            {carried.map(|(name, value)| hidden(name, &value))}
            {release}
            <Panel title=t!("chapter-notes") hint=hint>
                <fieldset disabled=!is_writable class="grid grid-cols-1 gap-4">
                    {NOTES.map(|name| form.field(name).optional().textarea(3))}
                </fieldset>
            </Panel>
            <div class="mt-5 flex flex-wrap gap-2">
                {(is_writable || has_time)
                    .then(|| view! { <button class="btn btn-primary">{t!("save-changes")}</button> })} {clear}
            </div>
        </form>
    }
    .into_any()
}
