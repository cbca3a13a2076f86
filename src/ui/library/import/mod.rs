//! Importing a file: a preview, which the writer may correct, and then the import.

mod cuts;
mod report;

use std::convert::Infallible;
use std::time::Duration;

use axum::body::Body;
use axum::extract::Request;
use axum::response::IntoResponse;
use futures_util::{StreamExt, stream};
use report::report;
use tokio::sync::watch;

use crate::content::exchange::MOST_BYTES;
use crate::content::secret;
use crate::domain::{FlawKind, NotAllowed};
use crate::i18n::say;
use crate::service::item::{self, Held, Imported};
use crate::service::reading;
use crate::ui::posted::Upload;
use crate::ui::prelude::*;
use crate::ui::visit::CURRENT;

const TOLD_EVERY: Duration = Duration::from_millis(150);
const ACCEPTED: &str = ".docx,.odt,.epub,.md,.markdown,.txt,.zip,.ink,.twee,.tw,.html,.htm,.json";

pub async fn show(visit: Visit) -> Result<Response> {
    page(&visit, visit.query.clone(), None).await
}

/// For `import.ts` it answers a comment now and then, with the share written so far, and then the report.
pub async fn send(visit: Visit, request: Request) -> Result<Response> {
    let sent = Upload::read_import(&visit, request).await;
    let is_fragment = visit.query.filled("fragment").is_some();
    let (progress, written) = watch::channel((0, 0));
    let outcome = async move |visit: &Visit| {
        let mut typed = Fields::default();
        let outcome = async { run(visit, sent?, &mut typed, progress).await }.await;
        (typed, outcome)
    };
    if !is_fragment {
        let (typed, outcome) = outcome(&visit).await;
        return page(&visit, typed, Some(outcome)).await;
    }
    let locale = visit.locale;
    // On a task of its own, so that it is finished even if nobody is left to hear.
    let report = tokio::spawn(CURRENT.scope(visit.clone(), async move {
        let (typed, outcome) = outcome(&visit).await;
        visit.fragment(|| report(&typed, &outcome))
    }));
    let steps = stream::unfold(written, move |mut written| async move {
        written.changed().await.ok()?;
        let (done, count) = *written.borrow_and_update();
        tokio::time::sleep(TOLD_EVERY).await;
        Some((
            format!(
                "<!--{} {}-->",
                done as f64 / count as f64,
                say!(locale, "import-written", done = done, count = count)
            ),
            written,
        ))
    });
    let body = steps.chain(stream::once(async { report.await.unwrap_or_default() })).map(Ok::<_, Infallible>);
    // Neither this server nor a proxy holds back a stream of this type.
    Ok(([("content-type", "text/event-stream"), ("x-accel-buffering", "no")], Body::from_stream(body))
        .into_response())
}

/// Leaves in `typed` what the form is to hold next.
async fn run(
    visit: &Visit,
    mut sent: Upload,
    typed: &mut Fields,
    progress: watch::Sender<(usize, usize)>,
) -> Result<Imported> {
    let (actor, known) = (visit.actor()?, sent.fields.text("held"));
    *typed = sent.fields.clone();
    let (name, bytes, large) = match &mut sent.file {
        Some(file) => (file.name.clone(), std::mem::take(&mut file.bytes), file.large.take()),
        None if known.is_empty() => return Err(sent.required_file().err().unwrap_or(Error::Internal)),
        None => Held::take(&actor.id, &known)
            .await
            .map(|(name, bytes)| (name, bytes, None))
            .ok_or(FlawKind::NoLongerHeld.at("", ""))?,
    };
    let digest = secret::digest(&bytes);
    if digest != known {
        *typed = cuts::forgotten(std::mem::take(typed));
    }
    let is_holdable = large.is_none();
    let upload = item::Upload {
        name: name.clone(),
        bytes: bytes.clone(),
        large,
        encoding: typed.filled("encoding").map(str::to_owned),
        world: typed.filled("world_id").map(ItemId::from),
        new_world: true,
        twine_as_is: typed.get("twine") == Some("keep"),
        preview: is_preview(typed),
        choice: cuts::choice(typed)?,
        progress: Some(progress),
    };
    let outcome = item::import(&visit.app, actor, upload).await;
    *typed = std::mem::take(typed).without("held");
    if is_holdable && actor.role.creates() && (is_preview(typed) || outcome.is_err()) {
        Held::keep(&actor.id, &digest, &name, bytes).await;
        *typed = std::mem::take(typed).and("held", digest).with("held_name", name);
    }
    outcome
}

fn is_preview(typed: &Fields) -> bool {
    typed.get("intent") != Some("import") || !cuts::is_as_shown(typed)
}

async fn page(visit: &Visit, mut typed: Fields, outcome: Option<Result<Imported>>) -> Result<Response> {
    let actor = visit.actor()?;
    if !actor.role.creates() {
        return Err(NotAllowed::Create.into());
    }
    let worlds = reading::worlds_to_write_in(&visit.app, actor).await?;
    if let Some(own) = worlds.first().filter(|world| world.is_mine && typed.get("world_id").is_none()) {
        typed = typed.and("world_id", &own.id);
    }
    let desk = Desk::load(visit).await?;
    Ok(visit.render(|| {
        visit.load_script("import");
        let form = Form::of(typed.clone());
        let homes = [(String::new(), t!("import-new-world"))].into_iter().chain(worlds.iter().map(|world| (world.id.0.clone(), title_of(world))));

        let main = view! {
            <div class="max-w-3xl">
                <PageHeading title=t!("import")>
                    <a href=paths::LIBRARY class="btn">
                        {t!("nav-library")}
                    </a>
                </PageHeading>
                <p class="blurb mt-2">{t!("import-lede")}</p>
                <form
                    id="import"
                    method="post"
                    action="/import"
                    enctype="multipart/form-data"
                    class="card mt-5 grid grid-cols-1 gap-5 p-5 sm:grid-cols-2 sm:p-6"
                    data-most-bytes=MOST_BYTES
                    data-too-large=t!("flaw-too-large", detail = (MOST_BYTES >> 20).to_string())
                    data-offline=t!("import-offline")
                    data-reading=t!("import-reading")
                >
                    <div class="drop-zone col-span-full rounded-card border border-dashed border-edge bg-paper p-5">
                        {form
                            .labelled("file", t!("import-file"))
                            .hint(t!("import-kinds", megabytes = MOST_BYTES >> 20))
                            .file(ACCEPTED)}
                    </div>
                    {form.field("world_id").hint(t!("import-world-hint")).select(homes.collect())}
                    {encoding_field(&form)}
                    {visit
                        .settings
                        .twine_as_is
                        .then(|| {
                            form.labelled("twine", t!("import-twine"))
                                .hint(t!("import-twine-hint"))
                                .select(
                                    vec![
                                        ("convert", t!("import-twine-convert")),
                                        ("keep", t!("import-twine-keep")),
                                    ],
                                )
                        })}
                    <div class="col-span-full flex flex-wrap items-center gap-2">
                        <button name="intent" value="preview" class="btn">
                            {t!("import-preview")}
                        </button>
                        <button name="intent" value="import" class="btn btn-primary">
                            {t!("import")}
                        </button>
                        <progress
                            hidden
                            aria-label=t!("import-progress")
                            class="min-w-24 flex-1 accent-accent"
                        ></progress>
                    </div>
                </form>
                <div id="import-report" aria-live="polite">
                    {outcome.as_ref().map(|outcome| report(&typed, outcome))}
                </div>
            </div>
        };
        Page::new(t!("import"), desk.frame(main)).refused(outcome.as_ref().and_then(|outcome| outcome.as_ref().err()))
    }))
}
