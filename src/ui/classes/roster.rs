//! Making pupils' accounts from names, by way of a preview that the teacher may correct.

use super::cards;
use crate::content::exchange::roster::{Pupil, Roster};
use crate::ui::prelude::*;
use classes::{Candidate, Class};

const COLUMNS: [&str; 3] = ["pupil.name", "pupil.username", "pupil.guardian"];

#[serializable]
pub struct Enrolment(Fields);

impl FromForm for Enrolment {
    fn read(form: &Fields, _: &str) -> Result<Self> {
        Ok(Self(form.clone()))
    }
}

impl Enrolment {
    fn class(&self) -> Class<'_> {
        self.0.get("guild").map_or(Class::New(self.0.get("name").unwrap_or_default()), Class::Existing)
    }

    fn rows(&self) -> Roster {
        let rows = self.0.rows(COLUMNS).filter(|[name, ..]| !name.trim().is_empty());
        let pupils = rows.map(|row| row.map(str::to_owned)).map(|[name, username, guardian]| Pupil {
            name,
            username,
            guardian,
        });
        Roster { pupils: pupils.collect(), guessed_encoding: None }
    }

    /// Reads the preview's rows if they were sent, or else the file, or else the pasted text.
    async fn roster(&self, visit: &Visit, file: Option<File>) -> Result<Roster> {
        let rows = self.rows();
        if !rows.pupils.is_empty() {
            return Ok(rows);
        }
        let bytes = file.map_or(self.0.text("names").into(), |file| file.bytes);
        classes::read_roster(&visit.app, visit.actor()?, self.class(), &bytes, self.0.get("encoding")).await
    }
}

pub async fn show(visit: Visit, class: Option<Path<String>>) -> Result<Response> {
    if let Some(cards) = visit.answer(MakeAccounts::PATH) {
        return cards::show(&visit, cards).await;
    }
    let (app, actor) = (&visit.app, visit.actor()?);
    let class = class.as_ref().map(|Path(id)| id.as_str());
    let title = match class {
        Some(id) => t!("class-add-pupils-to", class = classes::board(app, actor, id).await?.class_name),
        None if actor.role.teaches() => t!("class-new"),
        None => return Err(NotAllowed::Teacher.into()),
    };
    let (left, limit) = classes::accounts_left(app, actor).await?;
    let typed = Enrolment(visit.typed().unwrap_or_default());
    let Roster { pupils, guessed_encoding } = visit.preview().cloned().unwrap_or_else(|| typed.rows());
    // The rows stay even when the class's name is refused.
    let unchecked = |pupil| Candidate { pupil, problem: None, is_known: false };
    let checked = classes::preview(app, actor, typed.class(), &pupils).await;
    let candidates = checked.unwrap_or_else(|_| pupils.into_iter().map(unchecked).collect());
    visit.layout().await?.page(&title, || {
        let is_new = class.is_none();
        let step = match candidates.is_empty() {
            true => view! { <Source is_new /> }.into_any(),
            false => {
                view! { <Corrections candidates guessed_encoding again=visit.path.clone() /> }.into_any()
            }
        };
        view! {
            <div class="max-w-3xl">
                <PageHeading title=&title>
                    <CancelLink href=class.map_or(paths::CLASSES.to_owned(), paths::class) />
                </PageHeading>
                <p class="blurb mt-2">{t!("roster-lede")}" "{t!("roster-room", left, limit)}</p>
                <CommandForm
                    command=PreviewRoster::PATH
                    args=class.map(|id| fields!(guild = id)).unwrap_or_default()
                    has_file=true
                    loads_page=true
                    class="card mt-5 stack gap-5 p-5 sm:p-6"
                >
                    {is_new.then(|| view! { <Field name="name" label=t!("class-name") required=true /> })}
                    {step}
                </CommandForm>
            </div>
        }
    })
}

#[command]
async fn preview_roster(visit: &Visit, form: Enrolment, file: Option<File>) -> Result<Done> {
    let roster = form.roster(visit, file).await?;
    classes::preview(&visit.app, visit.actor()?, form.class(), &roster.pupils).await?;
    Ok(Done::previewing(roster))
}

#[command]
async fn make_accounts(visit: &Visit, form: Enrolment, file: Option<File>) -> Result<Done> {
    let pupils = form.roster(visit, file).await?.pupils;
    Ok(Done::answering(classes::enrol(&visit.app, visit.actor()?, form.class(), &pupils).await?))
}

/// If names were given anyway, they are previewed, so that none is dropped.
#[command]
async fn make_empty_class(visit: &Visit, form: Enrolment, file: Option<File>) -> Result<Done> {
    if file.is_some() || form.0.filled("names").is_some() {
        return form.roster(visit, file).await.map(Done::previewing);
    }
    let (class, _) = classes::enrol(&visit.app, visit.actor()?, form.class(), &[]).await?;
    Ok(Done::saying("done-class-made").to(paths::class(&class)))
}

#[component]
fn Source(is_new: bool) -> impl IntoView {
    view! {
        <Field name="names" hint=t!("hint-names") rows=9 />
        <div class="stack gap-5 sm:grid-cols-2">
            <Field name="file" label=t!("roster-file") hint=t!("roster-file-hint") accept=".csv,.tsv,.txt" />
            <EncodingField />
        </div>
        <div class="cluster gap-2">
            <button class="btn btn-primary">{t!("import-preview")}</button>
            {is_new
                .then(|| {
                    view! {
                        <button formaction=MakeEmptyClass::PATH class="btn">
                            {t!("roster-none")}
                        </button>
                    }
                })}
        </div>
    }
}

#[component]
fn Corrections(candidates: Vec<Candidate>, guessed_encoding: Option<String>, again: String) -> impl IntoView {
    let faults = candidates.iter().filter(|candidate| candidate.problem.is_some()).count();
    view! {
        <div>
            <h2 class="card-title">{t!("roster-found", count = candidates.len())}</h2>
            <p class="mt-1 caption">{t!("roster-correct")}</p>
        </div>
        {guessed_encoding
            .map(|encoding| view! { <Notice tone=Tone::Warn>{t!("roster-guessed", encoding)}</Notice> })}
        {(faults > 0)
            .then(|| view! { <Notice tone=Tone::Danger>{t!("roster-faults", count = faults)}</Notice> })}
        <div>
            <div class="field-label grid grid-cols-3 gap-2 max-sm:hidden" aria-hidden="true">
                {COLUMNS.map(|name| view! { <span>{column_name(name)}</span> })}
            </div>
            <ol class="divide-y">
                {candidates
                    .into_iter()
                    .zip(1..)
                    .map_view(|(candidate, number)| view! { <CandidateRow candidate number /> })}
            </ol>
        </div>
        <div class="cluster gap-2">
            // Enter in a field presses the first button, which must make nothing.
            <button class="btn">{t!("roster-check")}</button>
            <button formaction=MakeAccounts::PATH class="btn btn-primary">
                {t!("roster-make")}
            </button>
            <a href=again class="btn btn-quiet">
                {t!("roster-again")}
            </a>
        </div>
    }
}

fn column_name(column: &str) -> String {
    t!(&column.replace("pupil.", "field-"))
}

#[component]
fn CandidateRow(candidate: Candidate, number: usize) -> impl IntoView {
    let Candidate { pupil, problem, is_known } = candidate;
    let note_id = format!("pupil-{number}");
    let input = |(name, value): (&'static str, String)| {
        let is_faulty = problem.as_ref().and_then(Error::field) == name.strip_prefix("pupil.");
        view! {
            <input
                class="field"
                name=name
                value=value
                dir="auto"
                autocomplete="off"
                placeholder=column_name(name)
                aria-label=t!("roster-cell", field = column_name(name), number)
                aria-invalid=is_faulty.then_some("true")
                aria-describedby=is_faulty.then(|| note_id.clone())
            />
        }
    };
    let inputs = COLUMNS.into_iter().zip([pupil.name, pupil.username, pupil.guardian]).map_view(input);
    let note = problem.as_ref().map(reason_for).or(is_known.then(|| t!("roster-known")));
    view! {
        <li class="stack gap-2 py-2 sm:grid-cols-3">
            {inputs}
            {note
                .map(|note| {
                    view! {
                        <p id=note_id class="field-error col-span-full mt-0">
                            {note}
                        </p>
                    }
                })}
        </li>
    }
}
