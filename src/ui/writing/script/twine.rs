//! An uploaded Twine game. It is written in Twine, and can only be replaced here.

use crate::content::exchange::{self, Decoder};
use crate::ui::prelude::*;
use crate::ui::writing::commands::LeaveStep;
use crate::ui::writing::draft;
use crate::ui::writing::frame::{StepCount, WizardFrame};
use crate::ui::writing::notices::Notices;
use crate::ui::writing::state::Wizard;
use crate::ui::writing::step::Step;

#[component]
pub fn TwineStep(wizard: Wizard, format: String) -> impl IntoView {
    let id = &wizard.item.id;
    let main = view! {
        <div class="mx-auto w-full max-w-2xl px-4 py-8 sm:py-11">
            <StepCount kind=Kind::Story step=Step::Write />
            <h1 class="page-title mt-2">{t!("twine-kept", format)}</h1>
            <p class="mt-2 font-serif text-base/7 text-ink-2">{t!("twine-kept-lede")}</p>
            <Notices wizard=wizard.clone() />
            <div class="mt-7 flex flex-wrap gap-2">
                <a href=format!("{}?version=working", paths::play(id)) class="btn">
                    <Icon of=LuPlay />
                    {t!("play")}
                </a>
                <a href=paths::feedback(id, "text") class="btn">
                    <Icon of=LuScrollText />
                    {t!("twine-passages")}
                </a>
                {wizard
                    .item
                    .can_edit
                    .then(|| {
                        view! {
                            <a href=format!("/items/{id}/twine") class="btn">
                                <Icon of=LuUpload />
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
    let story = &draft::open(&visit, &id, Step::Write).await?.view;
    story.outline.twine.as_ref().ok_or(Error::NotFound)?;
    visit.layout().await?.page(t!("twine-replace"), || {
        view! {
            <div class="max-w-2xl">
                <PageHeading title=t!("twine-replace")>
                    <CancelLink href=paths::edit(&story.id, "write") />
                </PageHeading>
                <Panel title=title_of(story) hint=t!("twine-replace-hint")>
                    <CommandForm
                        command=ReplaceTwineGame::PATH
                        args=fields!(item = story.id, revision = story.revision)
                        has_file=true
                    >
                        <Field name="file" label=t!("import-file") required=true accept=".html,.htm,.zip" />
                        <Submit label=t!("save-changes") />
                    </CommandForm>
                </Panel>
            </div>
        }
    })
}

#[command]
async fn replace_twine_game(
    visit: &Visit,
    item: ItemId,
    revision: Option<i64>,
    file: Option<File>,
) -> Result<Done> {
    scripts::require_twine_allowed(&visit.app).await?;
    let file = file.ok_or(Error::invalid("file", Problem::Required))?;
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
    let changes = ItemChanges::since(revision, vec![scripts::twine_edit(game).await?]);
    draft::open(visit, &item, Step::Write).await?.view.require_kind(Kind::Story)?;
    item::save_part(&visit.app, visit.actor()?, &item, changes).await?;
    Ok(Done::saved().to(paths::edit(&item, "write")))
}
