//! Importing a file. Nothing is kept between the preview and the import, so `import.ts` sends the file twice.

use axum::extract::Request;
use axum::response::{Html, IntoResponse};

use crate::content::exchange::{Decoder, MOST_BYTES};
use crate::domain::{NotAllowed, Outline};
use crate::service::item::{self, Imported};
use crate::service::reading;
use crate::ui::posted::Upload;
use crate::ui::prelude::*;

const ACCEPTED: &str = ".docx,.md,.markdown,.txt,.zip,.ink,.twee,.tw,.html,.htm,.json";
const MOST_LISTED: usize = 100;

pub async fn show(visit: Visit) -> Result<Response> {
    page(&visit, visit.query.clone(), None).await
}

pub async fn send(visit: Visit, request: Request) -> Result<Response> {
    let (typed, outcome) = match Upload::read_import(&visit, request).await {
        Ok(upload) => (upload.fields.clone(), run(&visit, upload).await),
        Err(error) => (Fields::default(), Err(error)),
    };
    if visit.query.filled("fragment").is_none() {
        return page(&visit, typed, Some(outcome)).await;
    }
    Ok(Html(visit.fragment(|| report(&typed, &outcome))).into_response())
}

async fn run(visit: &Visit, upload: Upload) -> Result<Imported> {
    let typed = upload.fields.clone();
    let file = upload.required_file()?;
    let upload = item::Upload {
        name: file.name,
        bytes: file.bytes,
        large: file.large,
        encoding: typed.filled("encoding").map(str::to_owned),
        world: typed.filled("world_id").map(ItemId::from),
        new_world: true,
        twine_as_is: typed.get("twine") == Some("keep"),
        preview: is_preview(&typed),
    };
    item::import(&visit.app, visit.actor()?, upload).await
}

fn is_preview(typed: &Fields) -> bool {
    typed.get("intent") != Some("import")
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
        let encodings = [("", t!("import-guess"))].into_iter().chain(Decoder::USUAL.map(|label| (label, label.to_owned())));
        let main = view! {
            <div class="max-w-3xl">
                <PageHeading title=t!("import")><a href=paths::LIBRARY class="btn">{t!("nav-library")}</a></PageHeading>
                <p class="blurb mt-2">{t!("import-lede")}</p>
                <form id="import" method="post" action="/import" enctype="multipart/form-data" class="card mt-5 grid grid-cols-1 gap-5 p-5 sm:grid-cols-2 sm:p-6"
                    data-most-bytes=MOST_BYTES data-too-large=t!("flaw-too-large", detail = (MOST_BYTES >> 20).to_string()) data-offline=t!("import-offline") data-reading=t!("import-reading")>
                    <div class="drop-zone col-span-full rounded-card border border-dashed border-edge bg-paper p-5">
                        {form.labelled("file", t!("import-file")).hint(t!("import-kinds", megabytes = MOST_BYTES >> 20)).required().file(ACCEPTED)}
                    </div>
                    {form.field("world_id").hint(t!("import-world-hint")).select(homes.collect())}
                    {form.labelled("encoding", t!("import-encoding")).hint(t!("import-encoding-hint")).select(encodings.collect())}
                    {visit.settings.twine_as_is.then(|| form.labelled("twine", t!("import-twine")).hint(t!("import-twine-hint")).select(vec![("convert", t!("import-twine-convert")), ("keep", t!("import-twine-keep"))]))}
                    <div class="col-span-full flex flex-wrap items-center gap-2">
                        <button name="intent" value="preview" class="btn">{t!("import-preview")}</button>
                        <button name="intent" value="import" class="btn btn-primary">{t!("import")}</button>
                        <progress hidden aria-label=t!("import-progress") class="min-w-24 flex-1 accent-accent"></progress>
                    </div>
                </form>
                <div id="import-report" aria-live="polite">{outcome.as_ref().map(|outcome| report(&typed, outcome))}</div>
            </div>
        };
        Page::new(t!("import"), desk.frame(main)).refused(outcome.as_ref().and_then(|outcome| outcome.as_ref().err()))
    }))
}

fn report(typed: &Fields, outcome: &Result<Imported>) -> AnyView {
    let imported = match outcome {
        Ok(imported) => imported,
        Err(error) => {
            let text = Some(reason_for(error));
            let refusal = view! { <Notice tone=Tone::Danger icon=lu::LuCircleAlert><Remark heading=t!("import-refused") text /></Notice> }.into_any();
            return view! { <div role="alert" class="mt-5">{refusal}</div> }.into_any();
        }
    };
    let (count, is_done) = (imported.items.len(), !is_preview(typed));
    let rows = imported
        .items
        .iter()
        .take(MOST_LISTED)
        .map(|(id, item_type, outline)| row(is_done.then_some(id), *item_type, outline));
    let list = view! {
        <ul class="divide-y" data-imported=is_done>{rows.collect_view()}</ul>
        {(count > MOST_LISTED).then(|| view! { <p class="meta mt-3">{t!("import-more", count = count - MOST_LISTED)}</p> })}
    };
    let found = match is_done {
        true => view! { <Panel title=t!("import-done", count = count) hint=t!("import-done-hint")>{list}</Panel> }.into_any(),
        false => view! { <Panel title=t!("import-found", count = count) hint=t!("import-found-hint")>{list}</Panel> }.into_any(),
    };
    let warnings = imported
        .warnings
        .iter()
        .map(|flaw| view! { <li class="wrap-anywhere">{visit().locale.flaw(flaw)}</li> })
        .collect_view();
    let warnings = view! { <ul class="grid list-disc gap-1.5 pl-5 text-ui text-ink-2">{warnings}</ul> };
    let reach = imported.reach.iter().map(|reach| view! { <Notice tone=if reach.1 < reach.2 { Tone::Warn } else { Tone::Info } icon=lu::LuRoute>{visit().locale.reach(reach)}</Notice> });
    view! { <div class="grid gap-2 not-empty:mt-5">{reach.collect_view()}</div>{found}{(!imported.warnings.is_empty()).then(|| view! { <Panel title=t!("import-warnings")>{warnings}</Panel> }.into_any())} }
        .into_any()
}

fn row(id: Option<&ItemId>, item_type: ItemType, outline: &Outline) -> AnyView {
    let title = match id {
        Some(id) => {
            view! { <a href=paths::edit(id, "write") class="row-title link">{outline.title.clone()}</a> }
                .into_any()
        }
        None => view! { <span class="row-title">{outline.title.clone()}</span> }.into_any(),
    };
    let chapters = outline.chapters.iter().enumerate().map(|(index, chapter)| {
        view! {
            <li class="flex items-baseline gap-3">
                <span class="w-6 shrink-0 font-serif text-gilt">{index + 1}</span>
                <span class="min-w-0 flex-1" dir="auto">{chapter_name(index, &chapter.title)}</span>
                <span class="meta shrink-0">{t!("length-words", words = chapter.words)}</span>
            </li>
        }
    });
    let kind = if let Some(file) = &outline.twine {
        t!("twine-kept", format = &file.format)
    } else if outline.ink.is_some() {
        t!("playable")
    } else {
        type_name(item_type)
    };
    view! {
        <li class="py-3 first:pt-0 last:pb-0">
            {title}
            <p class="meta">{dotted([kind, t!("length-words", words = outline.words())])}</p>
            {(item_type == ItemType::Story && outline.ink.is_none()).then(|| view! { <ol class="mt-2 grid gap-1 text-ui">{chapters.collect_view()}</ol> })}
        </li>
    }
    .into_any()
}
