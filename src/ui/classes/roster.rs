//! Making pupils' accounts from names, by way of a preview that the teacher may correct.

use super::cards;
use crate::content::exchange::roster::{Column, Pupil, Row, Sheet};
use crate::ui::prelude::*;
use classes::{Candidate, Class};

const COLUMNS: [&str; 3] = ["pupil.name", "pupil.username", "pupil.guardian"];

#[serializable]
pub struct Enrolment(Fields);

/// The preview shows these rows, each with whether it is ticked.
#[derive(Clone, Default)]
struct Draft {
    rows: Vec<(Row, bool)>,
    sheet: Option<Sheet>,
    /// The teacher has not seen the rows yet.
    is_fresh: bool,
}

impl Draft {
    fn of(sheet: Sheet) -> Self {
        let mut rows = sheet.candidates();
        // Rows that are no pupils must not push a roster over its limit.
        let is_long = rows.len() > classes::MOST_AT_ONCE;
        rows.retain(|(_, is_pupil)| *is_pupil || !is_long);
        Self { rows, sheet: Some(sheet), is_fresh: true }
    }

    fn all(&self) -> Vec<Row> {
        self.rows.iter().map(|(pupil, _)| pupil.clone()).collect()
    }

    fn ticked(self) -> Vec<Row> {
        self.rows.into_iter().filter_map(|(pupil, is_ticked)| is_ticked.then_some(pupil)).collect()
    }
}

impl FromForm for Enrolment {
    fn read(form: &Fields, _: &str) -> Result<Self> {
        Ok(Self(form.clone()))
    }
}

impl Enrolment {
    fn class(&self) -> Class<'_> {
        self.0.get("guild").map_or(Class::New(self.0.get("name").unwrap_or_default()), Class::Existing)
    }

    /// Returns the preview's rows as they were sent. If a column has been chosen anew, they are read again from the sheet.
    fn sent(&self) -> Draft {
        let sheet = self.0.get("sheet").and_then(|json| serde_json::from_str::<Sheet>(json).ok());
        let columns = Vec::from_iter(self.0.all("column").map(Column::parse));
        if let Some(sheet) =
            sheet.as_ref().filter(|sheet| columns.len() == sheet.columns.len() && columns != sheet.columns)
        {
            return Draft::of(Sheet { columns, is_guessed: false, ..sheet.clone() });
        }
        let is_ticked = |index: usize| {
            self.0.get("has_ticks").is_none()
                || self.0.all("pupil.ticked").any(|ticked| ticked == index.to_string())
        };
        let rows = self.0.all_rows(COLUMNS).enumerate().filter(|(_, [name, ..])| !name.trim().is_empty());
        let row = |(index, cells): (usize, [&str; 3])| {
            let [name, username, guardian] = cells.map(str::to_owned);
            let carried = |field| self.0.all(field).nth(index).map(str::to_owned);
            let (given_name, listed_name) =
                (carried("pupil.given").unwrap_or_default(), carried("pupil.listed").unwrap_or(name.clone()));
            (Row { pupil: Pupil { name, username, guardian }, given_name, listed_name }, is_ticked(index))
        };
        Draft { rows: rows.map(row).collect(), sheet, is_fresh: false }
    }

    /// Reads the preview's rows if they were sent, or else the file, or else the pasted text.
    async fn draft(&self, visit: &Visit, file: Option<File>) -> Result<Draft> {
        let sent = self.sent();
        if !sent.rows.is_empty() || sent.sheet.is_some() {
            return Ok(sent);
        }
        let bytes = file.map_or(self.0.text("names").into(), |file| file.bytes);
        classes::read_sheet(&visit.app, visit.actor()?, self.class(), &bytes, self.0.get("encoding"))
            .await
            .map(Draft::of)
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
    let draft: Draft = visit.preview().cloned().unwrap_or_else(|| typed.sent());
    // The rows stay even when the class's name is refused.
    let unchecked =
        |row: Row| Candidate { pupil: row.pupil, problem: None, is_known: false, is_enrolled: false };
    let checked = classes::preview_rows(app, actor, typed.class(), &draft.all()).await;
    let candidates = checked.unwrap_or_else(|_| draft.all().into_iter().map(unchecked).collect());
    let tick = |(candidate, (row, is_ticked)): (Candidate, &(Row, bool))| {
        let is_ticked = *is_ticked && !candidate.is_enrolled && !(draft.is_fresh && candidate.is_known);
        (candidate, row.clone(), is_ticked)
    };
    let rows = Vec::from_iter(candidates.into_iter().zip(&draft.rows).map(tick));
    visit.layout().await?.page(&title, || {
        let is_new = class.is_none();
        let step = match rows.is_empty() && draft.sheet.is_none() {
            true => view! { <Source is_new /> }.into_any(),
            false => view! { <Corrections rows sheet=draft.sheet again=visit.path.clone() /> }.into_any(),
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
    let draft = form.draft(visit, file).await?;
    classes::preview_rows(&visit.app, visit.actor()?, form.class(), &draft.all()).await?;
    Ok(Done::previewing(draft))
}

#[command]
async fn make_accounts(visit: &Visit, form: Enrolment, file: Option<File>) -> Result<Done> {
    let draft = form.draft(visit, file).await?;
    // No account is made from rows that the teacher has not seen.
    if draft.is_fresh && form.0.get("sheet").is_some() {
        return Ok(Done::previewing(draft));
    }
    let (app, actor, pupils) = (&visit.app, visit.actor()?, draft.ticked());
    if classes::preview_rows(app, actor, form.class(), &pupils)
        .await?
        .iter()
        .all(|candidate| candidate.is_enrolled)
    {
        return Err(WrongState::NobodyNew.into());
    }
    Ok(Done::answering(classes::enrol_rows(app, actor, form.class(), &pupils).await?))
}

/// If names were given anyway, they are previewed, so that none is dropped.
#[command]
async fn make_empty_class(visit: &Visit, form: Enrolment, file: Option<File>) -> Result<Done> {
    if file.is_some() || form.0.filled("names").is_some() {
        return form.draft(visit, file).await.map(Done::previewing);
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
fn Corrections(rows: Vec<(Candidate, Row, bool)>, sheet: Option<Sheet>, again: String) -> impl IntoView {
    let ticked = || rows.iter().filter(|(.., is_ticked)| *is_ticked);
    let (count, faults) =
        (ticked().count(), ticked().filter(|(candidate, ..)| candidate.problem.is_some()).count());
    let guessed_encoding = sheet.as_ref().and_then(|sheet| sheet.guessed_encoding.clone());
    view! {
        <div>
            <h2 class="card-title">{t!("roster-found", count)}</h2>
            <p class="mt-1 caption">{t!("roster-correct")}</p>
        </div>
        {guessed_encoding
            .map(|encoding| view! { <Notice tone=Tone::Warn>{t!("roster-guessed", encoding)}</Notice> })}
        {(faults > 0)
            .then(|| view! { <Notice tone=Tone::Danger>{t!("roster-faults", count = faults)}</Notice> })}
        {sheet.map(|sheet| view! { <ColumnChoices sheet /> })}
        <Hidden name="has_ticks" value="true" />
        <div>
            <div class="field-label ml-8 grid grid-cols-3 gap-2 max-sm:hidden" aria-hidden="true">
                {COLUMNS.map(|name| view! { <span>{column_name(name)}</span> })}
            </div>
            <ol class="divide-y">
                {rows
                    .into_iter()
                    .zip(1..)
                    .map_view(|((candidate, row, is_ticked), number)| {
                        view! { <CandidateRow candidate row is_ticked number /> }
                    })}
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

#[component]
fn ColumnChoices(sheet: Sheet) -> impl IntoView {
    let choice = |(index, column): (usize, &Option<Column>)| {
        let cells = sheet
            .rows
            .iter()
            .skip(sheet.leading_rows)
            .filter_map(|row| row.get(index))
            .filter(|cell| !cell.is_empty());
        let heading = sheet.headings.get(index).filter(|heading| !heading.is_empty());
        let options =
            Vec::from_iter([("", t!("column-unused"))].into_iter().chain(choices("column", Column::ALL)));
        view! {
            <Field
                name="column"
                label=heading
                    .map_or_else(
                        || t!("column-number", number = index + 1),
                        |heading| format!("{heading:.40}"),
                    )
                hint=Vec::from_iter(cells.take(2).map(|cell| format!("{cell:.30}"))).join(" · ")
                value=column.map_or("", Named::name)
                options
                class="min-w-0 wrap-anywhere"
            />
        }
    };
    view! {
        <Hidden name="sheet" value=serde_json::to_string(&sheet).unwrap_or_default() />
        {(sheet.columns.len() > 1)
            .then(|| {
                view! {
                    <fieldset class="min-w-0 rounded-control bg-sunken/60 p-4">
                        <legend class="float-left w-full text-ui font-semibold">
                            {t!("roster-columns")}
                        </legend>
                        <p class="clear-both mb-3 caption">{t!("roster-columns-hint")}</p>
                        <div class="stack gap-3 sm:grid-cols-3">
                            {sheet.columns.iter().enumerate().map_view(choice)}
                        </div>
                    </fieldset>
                }
            })}
    }
}

fn column_name(column: &str) -> String {
    t!(&column.replace("pupil.", "field-"))
}

#[component]
fn CandidateRow(candidate: Candidate, row: Row, is_ticked: bool, number: usize) -> impl IntoView {
    let Candidate { pupil, problem, is_known, is_enrolled } = candidate;
    let problem = problem.filter(|_| is_ticked);
    let (note, class) = match &problem {
        Some(problem) => (reason_for(problem), "field-error"),
        None if is_known || is_enrolled => (t!("roster-known"), "field-hint"),
        None if is_ticked => (t!("roster-pen-name", name = row.first_name()), "field-hint"),
        None => (t!("roster-left-out"), "field-hint"),
    };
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
    view! {
        <li class="flex items-start gap-2 py-2">
            <label class="grid h-9 w-6 shrink-0 cursor-pointer place-items-center">
                <input
                    type="checkbox"
                    name="pupil.ticked"
                    value=(number - 1).to_string()
                    checked=is_ticked
                    aria-label=t!("roster-tick", number)
                />
            </label>
            <div class="stack min-w-0 flex-1 gap-x-2 gap-y-1 sm:grid-cols-3">
                {inputs}
                <HiddenFields of=fields!("pupil.given" = row.given_name, "pupil.listed" = row.listed_name) />
                <p id=note_id class=format!("{class} col-span-full mt-0")>
                    {note}
                </p>
            </div>
        </li>
    }
}
