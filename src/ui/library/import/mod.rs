mod commands;
mod cuts;
mod progress;
mod report;

use commands::{Answer, ImportFile, ImportPreview};
pub use progress::send;
use report::Refused;

use crate::content::exchange::MOST_BYTES;
use crate::ui::prelude::*;

const ADDRESS: &str = "/import";
const FORM: &str = "import";
const ACCEPTED: &str = ".docx,.odt,.epub,.md,.markdown,.txt,.zip,.ink,.twee,.tw,.html,.htm,.json";

pub async fn show(visit: Visit) -> Result<Response> {
    let actor = visit.actor()?;
    if !actor.role.creates() {
        return Err(NotAllowed::Create.into());
    }
    let worlds = reading::worlds_to_write_in(&visit.app, actor).await?;
    visit.layout().await?.page(t!("import"), || view! { <ImportPage visit=&visit worlds /> })
}

#[component]
fn ImportPage<'a>(visit: &'a Visit, worlds: Vec<ItemView>) -> impl IntoView {
    load_script("import");
    let answer: Option<Answer> = visit.answer(ImportPreview::PATH).or(visit.answer(ImportFile::PATH));
    let mut values = answer.as_ref().map_or(&visit.query, |answer| &answer.values).clone();
    if let Some(own) = worlds.first().filter(|world| world.is_mine && values.get("world_id").is_none()) {
        values = values.and("world_id", &own.id);
    }
    let mut homes = vec![(String::new(), t!("import-new-world"))];
    homes.extend(worlds.iter().map(|world| (world.id.0.clone(), title_of(world))));
    let twine = vec![("convert", t!("import-twine-convert")), ("keep", t!("import-twine-keep"))];
    let file_digest = visit.sent.as_ref().and_then(|sent| sent.file_digest.clone());
    let megabytes = MOST_BYTES >> 20;
    view! {
        <div class="max-w-3xl">
            <PageHeading title=t!("import")>
                <a href=paths::LIBRARY class="btn">
                    {t!("nav-library")}
                </a>
            </PageHeading>
            <p class="blurb mt-2">{t!("import-lede")}</p>
            <CommandForm
                id=FORM
                command=ImportPreview::PATH
                values
                has_file=true
                loads_page=true
                class="mt-5"
            >
                <div
                    class="card stack gap-5 p-5 sm:grid-cols-2 sm:p-6"
                    data-most-bytes=MOST_BYTES
                    data-too-large=t!("file-problem-too-large", detail = megabytes.to_string())
                    data-offline=t!("import-offline")
                    data-reading=t!("import-reading")
                >
                    <Field
                        name="file"
                        label=t!("import-file")
                        hint=t!("import-kinds", megabytes)
                        accept=ACCEPTED
                        class="drop-zone col-span-full rounded-card border border-dashed border-edge bg-paper p-5"
                    />
                    <Field name="world_id" hint=t!("import-world-hint") options=homes />
                    <EncodingField />
                    {visit
                        .settings
                        .twine_as_is
                        .then(|| {
                            view! {
                                <Field
                                    name="twine"
                                    label=t!("import-twine")
                                    hint=t!("import-twine-hint")
                                    options=twine
                                />
                            }
                        })}
                    <div class="col-span-full cluster gap-2">
                        <button class="btn">{t!("import-preview")}</button>
                        <ImportButton label=t!("import") />
                        <progress
                            hidden
                            aria-label=t!("import-progress")
                            class="min-w-24 flex-1 accent-accent"
                        ></progress>
                    </div>
                </div>
                <div id="import-report" aria-live="polite">
                    {answer.map(|answer| view! { <div inner_html=answer.report></div> })}
                    {visit
                        .refusal()
                        .map(|error| {
                            view! {
                                <RefusalPlace>
                                    <Refused error />
                                </RefusalPlace>
                            }
                        })}
                    {visit
                        .refusal()
                        .and(visit.typed())
                        .map(|typed| view! { <cuts::Carried typed file_digest /> })}
                </div>
            </CommandForm>
        </div>
    }
}

#[component]
fn ImportButton(label: String) -> impl IntoView {
    view! {
        <button formaction=ImportFile::PATH name="intent" value="import" class="btn btn-primary">
            {label}
        </button>
    }
}
