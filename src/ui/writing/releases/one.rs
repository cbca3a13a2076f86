//! One chapter's notes and release time. Each form carries what it showed, so that it never replaces what its sender has not seen.

use jiff::civil::DateTime;
use jiff::tz::TimeZone;
use jiff::{Span, Timestamp};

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
    let is_of_notes = typed.get(NOTES[0]).is_some();
    if typed.get("began_from") != Some(&state_of(story, chapter, is_of_notes)) {
        return Err(WrongState::ChapterChanged.into());
    }
    if is_of_notes {
        let [note_before, note_after] = NOTES.map(|name| typed.owned(name));
        let chapters = vec![ChapterEdit::Describe(
            id.to_owned(),
            ChapterDetails { held: None, note_before, note_after },
        )];
        return item::save(app, actor, &story.id, Changes { chapters, ..Changes::default() }).await.map(drop);
    }
    if typed.get("clear").is_some() {
        return publishing::schedule(
            app,
            actor,
            &story.id,
            &[Appointment { chapter: id.to_owned(), at: None }],
            None,
        )
        .await
        .map(drop);
    }
    let plan = publishing::plan_of(app, story).await?;
    let later =
        plan.iter().filter(|planned| planned.index > story.outline.position_of(id) && !planned.is_out);
    let appointments =
        appointments(typed, [chapter].into_iter().chain(later.map(|planned| &planned.chapter)))?;
    publishing::schedule(app, actor, &story.id, &appointments, typed.get("zone")).await.map(drop)
}

/// Later chapters follow at the same time of day, across a change of the clocks too.
fn appointments<'a>(typed: &Fields, chapters: impl Iterator<Item = &'a Chapter>) -> Result<Vec<Appointment>> {
    let not_a_time = || Error::invalid("release_at", Problem::NotATime);
    let zone = TimeZone::get(&typed.text("zone")).map_err(|_| Error::invalid("zone", Problem::Required))?;
    let first: DateTime = typed.text("release_at").trim().parse().map_err(|_| not_a_time())?;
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

/// Taking an approved chapter's time away lets it out, so approval counts as a change.
fn state_of(story: &ItemView, chapter: &Chapter, is_of_notes: bool) -> String {
    crate::content::secret::digest(&match is_of_notes {
        true => format!("{:?}", (&chapter.note_before, &chapter.note_after)),
        false => format!(
            "{:?}",
            (story.releases.due.get(&chapter.id), story.releases.waiting.contains(&chapter.id))
        ),
    })
}

pub fn forms(story: &ItemView, planned: &Planned, refused: Option<Form>) -> AnyView {
    let chapter = &planned.chapter;
    let zone = TimeZone::get(&story.releases.zone).ok();
    let local =
        |at| Some(zone.clone().unwrap_or(TimeZone::UTC).to_datetime(Timestamp::from_millisecond(at).ok()?));
    let due = story.releases.due.get(&chapter.id).copied().and_then(local);
    let saved = Fields::default()
        .and(NOTES[0], &chapter.note_before)
        .and(NOTES[1], &chapter.note_after)
        .and("release_at", due.map(|due| due.strftime("%Y-%m-%dT%H:%M").to_string()).unwrap_or_default())
        .and("zone", if zone.is_some() { &story.releases.zone } else { "UTC" });
    let is_zone_open = zone.is_none() && due.is_none() && refused.is_none();
    let mut form = refused.unwrap_or_default();
    let theirs = (form.error == Some(WrongState::ChapterChanged.into())
        && form.values.get(NOTES[0]).is_some())
    .then(|| format!("{}\n\n{}", chapter.note_before, chapter.note_after).trim().to_owned());
    form.values.0.extend(saved.0);
    let carried = |is_of_notes| {
        (hidden("chapter", &chapter.id), hidden("began_from", &state_of(story, chapter, is_of_notes)))
    };
    let is_waiting = story.releases.waiting.contains(&chapter.id);
    let release = (story.is_mine && !planned.is_out).then(|| {
        let clear = due.map(|_| view! { <button name="clear" value="true" formnovalidate class="btn">{if is_waiting { t!("release-now") } else { t!("release-clear") }}</button> });
        visit().load_script("local-time");
let form = &form;
        view! {
            <Panel title=t!("field-release_at") hint=t!("hint-release")>
                <form method="post" action=paths::chapters(&story.id) class="grid grid-cols-1 gap-4 sm:grid-cols-2">
                    {carried(false)}
                    {form.labelled("release_at", t!("release-when")).required().input("datetime-local")}
                    <div data-guess-zone=is_zone_open>{form.field("zone").select(zones())}</div>
                    <div class="sm:col-span-2">{form.field("every_days").hint(t!("hint-every-days")).optional().input("number")}</div>
                    <div class="flex flex-wrap gap-2 sm:col-span-2"><button class="btn btn-primary">{t!("release-set")}</button>{clear}</div>
                </form>
            </Panel>
        }
    });
    let form = &form;
    let is_writable = story.can_write(&chapter.id) || form.error.is_some();
    let hint = if story.can_write(&chapter.id) || !story.status.is_in_review() {
        t!("hint-notes", max = Outline::MAX_CHAPTER_NOTE)
    } else {
        t!("wizard-in-review")
    };
    view! {
        <a href=paths::chapters(&story.id) class="btn btn-quiet mb-2 -ml-3"><Icon of=lu::LuArrowLeft />{t!("releases-title")}</a>
        <PageHeading title=name_of(planned)>
            <a href=Fields::default().and("chapter", &chapter.id).at(&paths::edit(&story.id, "write")) class="btn"><Icon of=lu::LuPencil />{t!("step-write")}</a>
        </PageHeading>
        <p class="meta mt-1">{dotted(standing(story, planned))}</p>
        <div class="mt-5 grid gap-2 empty:hidden">
            {form.alert()}
            {theirs.map(|text| view! { <Notice tone=Tone::Info icon=lu::LuInfo><Remark heading=t!("notes-saved-now") text=Some(text) /></Notice> })}
        </div>
        {release}
        <Panel title=t!("chapter-notes") hint=hint>
            <form method="post" action=paths::chapters(&story.id)>
                <fieldset disabled=!is_writable class="grid grid-cols-1 gap-4">
                    {carried(true)}
                    {NOTES.map(|name| form.field(name).optional().textarea(3))}
                    <button class="btn btn-primary justify-self-start">{t!("notes-save")}</button>
                </fieldset>
            </form>
        </Panel>
    }
    .into_any()
}

fn zones() -> Vec<(String, String)> {
    let mut names: Vec<_> = jiff::tz::db().available().map(|name| name.as_str().to_owned()).collect();
    names.retain(|name| name.contains('/') && !name.starts_with("Etc/"));
    names.sort();
    ["UTC".to_owned()].into_iter().chain(names).map(|name| (name.clone(), name.replace('_', " "))).collect()
}
