//! A Twine game that is kept as it is. It is written in Twine, and here only replaced.

use axum::extract::Request;

use crate::content::exchange::{self, Decoder};
use crate::service::item::{self, Changes};
use crate::service::scripts;
use crate::ui::posted::Upload;
use crate::ui::prelude::*;
use crate::ui::writing::commands::LeaveStep;
use crate::ui::writing::draft;
use crate::ui::writing::frame::{Notices, StepCount, Wizard, WizardFrame};
use crate::ui::writing::step::Step;

#[component]
pub fn TwineStep(wizard: Wizard, format: String) -> impl IntoView {
    let id = &wizard.item.id;
    let main = view! {
        <div class="mx-auto w-full max-w-2xl px-4 py-8 sm:py-11">
            <StepCount kind=Kind::Story step=Step::Write />
            <h1 class="page-title mt-2">{t!("twine-kept", format = format)}</h1>
            <p class="mt-2 font-serif text-base/7 text-ink-2">{t!("twine-kept-lede")}</p>
            <Notices wizard=wizard.clone() />
            <div class="mt-7 flex flex-wrap gap-2">
                <a href=format!("{}?version=working", paths::play(id)) class="btn">
                    <Icon of=lu::LuPlay />
                    {t!("play")}
                </a>
                <a href=paths::feedback(id, "text") class="btn">
                    <Icon of=lu::LuScrollText />
                    {t!("twine-passages")}
                </a>
                {wizard
                    .item
                    .can_edit
                    .then(|| {
                        view! {
                            <a href=format!("/items/{id}/twine") class="btn">
                                <Icon of=lu::LuUpload />
                                {t!("twine-replace")}
                            </a>
                        }
                    })}
            </div>
        </div>
    };
    view! {
        <WizardFrame wizard calls=LeaveStep::PATH>
            {main}
        </WizardFrame>
    }
}

pub async fn show(visit: Visit, Path(id): Path<ItemId>) -> Result<Response> {
    page(&visit, &id, Form::default()).await
}

pub async fn replace(visit: Visit, Path(id): Path<ItemId>, request: Request) -> Result<Response> {
    let upload = Upload::read(&visit, request).await?;
    let typed = upload.fields.clone();
    let saved = async {
        scripts::require_twine_allowed(&visit.app).await?;
        let file = upload.required_file()?;
        let read = tokio::task::spawn_blocking(move || {
            exchange::read_twine_as_is(&file.name, &file.bytes, Decoder::default())
        });
        let game = read
            .await
            .map_err(|_| Error::Internal)??
            .works
            .pop()
            .and_then(|work| work.twine)
            .ok_or(Error::Internal)?;
        let changes = Changes {
            revision: typed.number("revision")?,
            chapters: vec![scripts::twine_edit(game).await?],
            ..Changes::default()
        };
        draft::open(&visit, &id, Step::Write).await?.view.require_kind(Kind::Story)?;
        item::save_part(&visit.app, visit.actor()?, &id, changes).await
    };
    match saved.await {
        Ok(_) => Ok(visit.done(&paths::edit(&id, Step::Write.name()), "done-changes-saved")),
        Err(error) => page(&visit, &id, Form::refused(typed, error)).await,
    }
}

async fn page(visit: &Visit, id: &ItemId, form: Form) -> Result<Response> {
    let story = draft::open(visit, id, Step::Write).await?.view;
    story.outline.twine.as_ref().ok_or(Error::NotFound)?;
    let (desk, error) = (Desk::load(visit).await?, form.error.clone());
    Ok(visit.render(|| {
        let main = view! {
            <div class="max-w-2xl">
                <PageHeading title=t!("twine-replace")>
                    <a href=paths::edit(id, Step::Write.name()) class="btn">
                        {t!("cancel")}
                    </a>
                </PageHeading>
                <Panel title=title_of(&story) hint=t!("twine-replace-hint")>
                    <form
                        method="post"
                        action=visit.path.clone()
                        enctype="multipart/form-data"
                        class="grid grid-cols-1 gap-4"
                    >
                        {form.alert()}
                        {hidden("revision", &story.revision.to_string())}
                        {form.labelled("file", t!("import-file")).required().file(".html,.htm,.zip")}
                        <button class="btn btn-primary justify-self-start">{t!("save-changes")}</button>
                    </form>
                </Panel>
            </div>
        };
        Page::new(t!("twine-replace"), desk.frame(main)).refused(error.as_ref())
    }))
}
