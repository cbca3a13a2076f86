//! From names to accounts: a preview that the teacher may correct, and then the cards.

use axum::extract::Request;

use crate::content::exchange::roster::{Pupil, Roster};
use crate::service::account::Card;
use crate::service::classes::{self, Candidate, Class};
use crate::ui::errors::rescue;
use crate::ui::posted::Upload;
use crate::ui::prelude::*;

const COLUMNS: [&str; 3] = ["pupil.name", "pupil.username", "pupil.guardian"];

#[derive(Default)]
struct Preview {
    candidates: Vec<Candidate>,
    guessed_encoding: Option<String>,
}

pub async fn show_new(visit: Visit) -> Result<Response> {
    page(&visit, None, Form::default(), Preview::default()).await
}

pub async fn show(visit: Visit, Path(id): Path<String>) -> Result<Response> {
    page(&visit, Some(&id), Form::default(), Preview::default()).await
}

pub async fn send_new(visit: Visit, request: Request) -> Result<Response> {
    answer(&visit, None, request).await
}

pub async fn send(visit: Visit, Path(id): Path<String>, request: Request) -> Result<Response> {
    answer(&visit, Some(&id), request).await
}

async fn answer(visit: &Visit, id: Option<&str>, request: Request) -> Result<Response> {
    let (app, actor, sent) = (&visit.app, visit.actor()?, Upload::read(visit, request).await?);
    let (name, mut preview) = (sent.fields.text("name"), Preview::default());
    let class = id.map_or(Class::New(&name), Class::Existing);
    let outcome = async {
        let roster = roster_in(visit, class, &sent).await?;
        preview = Preview {
            candidates: classes::preview(app, actor, class, &roster.pupils).await?,
            guessed_encoding: roster.guessed_encoding,
        };
        match sent.fields.get("intent") {
            intent if intent == Some("make") || roster.pupils.is_empty() => {
                classes::enrol(app, actor, class, &roster.pupils).await.map(Some)
            }
            _ => Ok(None),
        }
    };
    let error = match outcome.await {
        Ok(Some((id, cards))) => return cards_page(visit, &id, cards).await,
        other => other.err(),
    };
    let again = page(visit, id, Form { values: sent.fields.clone(), error }, preview).await;
    Ok(again.unwrap_or_else(|error| rescue(visit, &error, &sent.fields)))
}

/// The preview's rows if it was sent, or else the file, or else what was pasted.
async fn roster_in(visit: &Visit, class: Class<'_>, sent: &Upload) -> Result<Roster> {
    let rows = sent.fields.rows(COLUMNS).filter(|[name, ..]| !name.trim().is_empty());
    let pupil = |row: [&str; 3]| {
        let [name, username, guardian] = row.map(str::to_owned);
        Pupil { name, username, guardian }
    };
    let pupils: Vec<_> = rows.map(pupil).collect();
    if !pupils.is_empty() {
        return Ok(Roster { pupils, guessed_encoding: None });
    }
    let pasted = sent.fields.text("names");
    let bytes = sent.file.as_ref().map_or(pasted.as_bytes(), |file| &file.bytes);
    if bytes.is_empty() && sent.fields.get("intent") == Some("empty") {
        return Ok(Roster { pupils, guessed_encoding: None });
    }
    classes::read_roster(&visit.app, visit.actor()?, class, bytes, sent.fields.get("encoding")).await
}

async fn page(visit: &Visit, id: Option<&str>, form: Form, preview: Preview) -> Result<Response> {
    let (app, actor) = (&visit.app, visit.actor()?);
    let title = match id {
        Some(id) => t!("class-add-pupils-to", class = classes::board(app, actor, id).await?.class_name),
        None if actor.role.teaches() => t!("class-new"),
        None => return Err(crate::domain::NotAllowed::Teacher.into()),
    };
    let ((left, limit), desk) = (classes::accounts_left(app, actor).await?, Desk::load(visit).await?);
    Ok(visit.render(|| {
        let name = id.is_none().then(|| form.labelled("name", t!("class-name")).required().input("text"));
        let body =
            if preview.candidates.is_empty() { source(&form, id.is_none()) } else { corrections(preview) };
        let main = view! {
            <form method="post" action=visit.path.clone() enctype="multipart/form-data" class="max-w-3xl">
                <PageHeading title=title.clone()>
                    <a href=id.map_or(paths::CLASSES.to_owned(), paths::class) class="btn">
                        {t!("cancel")}
                    </a>
                </PageHeading>
                <p class="blurb mt-2">
                    {t!("roster-lede")}" "{t!("roster-room", left = left, limit = limit)}
                </p>
                <div class="card mt-5 grid grid-cols-1 gap-5 p-5 sm:p-6">{form.alert()}{name}{body}</div>
            </form>
        };
        Page::new(title, desk.frame(main)).refused(form.error.as_ref())
    }))
}

fn source(form: &Form, is_new: bool) -> AnyView {
    view! {
        {form.field("names").hint(t!("hint-names")).textarea(9)}
        <div class="grid grid-cols-1 gap-5 sm:grid-cols-2">
            {form.labelled("file", t!("roster-file")).hint(t!("roster-file-hint")).file(".csv,.tsv,.txt")}
            {encoding_field(form)}
        </div>
        <div class="flex flex-wrap gap-2">
            <button name="intent" value="preview" class="btn btn-primary">
                {t!("import-preview")}
            </button>
            {is_new
                .then(|| {
                    view! {
                        <button name="intent" value="empty" class="btn">
                            {t!("roster-none")}
                        </button>
                    }
                })}
        </div>
    }
    .into_any()
}

fn corrections(Preview { candidates, guessed_encoding }: Preview) -> AnyView {
    let (count, faults) =
        (candidates.len(), candidates.iter().filter(|candidate| candidate.problem.is_some()).count());
    let labels = [t!("field-name"), t!("field-username"), t!("field-guardian")];
    let row = |(index, Candidate { pupil, problem, is_known }): (usize, Candidate)| {
        let (faulty, note_id) = (
            problem.as_ref().and_then(Error::field).map(|field| format!("pupil.{field}")),
            format!("pupil-{index}"),
        );
        let input = |((name, label), value): ((&'static str, &String), String)| {
            let is_faulty = faulty.as_deref() == Some(name);
            view! {
                <input
                    class="field"
                    name=name
                    value=value
                    dir="auto"
                    autocomplete="off"
                    placeholder=label.clone()
                    aria-label=t!("roster-cell", field = label, number = index + 1)
                    aria-invalid=is_faulty.then_some("true")
                    aria-describedby=is_faulty.then(|| note_id.clone())
                />
            }
        };
        let inputs = COLUMNS
            .into_iter()
            .zip(&labels)
            .zip([pupil.name, pupil.username, pupil.guardian])
            .map(input)
            .collect_view();
        let note = problem.as_ref().map(reason_for).or(is_known.then(|| t!("roster-known")));
        view! {
            <li class="grid grid-cols-1 gap-2 py-2 sm:grid-cols-3">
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
    };
    view! {
        <div>
            <h2 class="card-title">{t!("roster-found", count = count)}</h2>
            <p class="mt-1 text-ui text-ink-3">{t!("roster-correct")}</p>
        </div>
        {guessed_encoding
            .map(|encoding| {
                view! {
                    <Notice tone=Tone::Warn icon=lu::LuTriangleAlert>
                        {t!("roster-guessed", encoding = encoding)}
                    </Notice>
                }
            })}
        {(faults > 0)
            .then(|| {
                view! {
                    <Notice tone=Tone::Danger icon=lu::LuCircleAlert>
                        {t!("roster-faults", count = faults)}
                    </Notice>
                }
            })}
        <div>
            <div class="field-label grid grid-cols-3 gap-2 max-sm:hidden" aria-hidden="true">
                {labels.iter().map(|label| view! { <span>{label.clone()}</span> }).collect_view()}
            </div>
            <ol class="divide-y">{candidates.into_iter().enumerate().map(row).collect_view()}</ol>
        </div>
        <div class="flex flex-wrap gap-2">
            // Enter in a field presses the first button, which must make nothing.
            <button name="intent" value="preview" class="btn">
                {t!("roster-check")}
            </button>
            <button name="intent" value="make" class="btn btn-primary">
                {t!("roster-make")}
            </button>
            <a href=visit().path.clone() class="btn btn-quiet">
                {t!("roster-again")}
            </a>
        </div>
    }
    .into_any()
}

/// Only hashes are kept, so this answer is the one place where the passwords are.
pub async fn cards_page(visit: &Visit, class: &str, cards: Vec<Card>) -> Result<Response> {
    if cards.is_empty() {
        return Ok(visit.done(&paths::class(class), "done-class-made"));
    }
    let desk = Desk::load(visit).await?;
    Ok(visit.render(|| {
        visit.load_script("buttons");
        let card = |card: Card| {
            let facts = [
                (t!("card-address"), format!("{}/login", visit.app.public_url)),
                (t!("field-username"), card.username),
                (t!("field-password"), card.password),
            ];
            let fact = |(name, value): (String, String)| {
                view! {
                    <dt class="text-ink-3">{name}</dt>
                    <dd class="font-mono break-all select-all">{value}</dd>
                }
            };
            view! {
                <li class="break-inside-avoid rounded-card border border-dashed border-edge bg-surface p-4">
                    <h2 class="card-title" dir="auto">
                        {card.name}
                    </h2>
                    <dl class="mt-2 grid grid-cols-[auto_minmax(0,1fr)] gap-x-3 gap-y-1 text-ui">
                        {facts.into_iter().map(fact).collect_view()}
                    </dl>
                    <p class="meta mt-2">{t!("card-note")}</p>
                </li>
            }
        };
        let main = view! {
            <div class="max-w-3xl">
                <div class="mb-5 grid grid-cols-1 gap-4 print:hidden">
                    <PageHeading title=t!("cards")>
                        <button type="button" class="btn btn-primary noscript:hidden" data-prints="">
                            <Icon of=lu::LuPrinter />
                            {t!("cards-print")}
                        </button>
                        <a href=paths::class(class) class="btn">
                            {t!("class-open")}
                        </a>
                        <a href=format!("{}/assignments/new", paths::class(class)) class="btn">
                            {t!("assignment-new")}
                        </a>
                    </PageHeading>
                    <Notice tone=Tone::Warn icon=lu::LuTriangleAlert>
                        {t!("cards-once")}
                    </Notice>
                </div>
                <ul class="grid grid-cols-1 gap-3 sm:grid-cols-2 print:grid-cols-2" aria-label=t!("cards")>
                    {cards.into_iter().map(card).collect_view()}
                </ul>
            </div>
        };
        Page::new(t!("cards"), desk.frame(main))
    }))
}
