//! The pictures that a script's tags can name.

use axum::extract::Request;

use crate::content::image::USUAL_SIDE;
use crate::domain::{NamedPicture, WrongState};
use crate::service::images;
use crate::service::item::{self, Changes};
use crate::ui::posted::Upload;
use crate::ui::prelude::*;
use crate::ui::writing::draft;
use crate::ui::writing::step::Step;

pub async fn show(visit: Visit, Path(id): Path<ItemId>) -> Result<Response> {
    page(&visit, &id, Form::default()).await
}

/// A new picture replaces one of the same name.
pub async fn change(visit: Visit, Path(id): Path<ItemId>, request: Request) -> Result<Response> {
    let Upload { fields: typed, file } = Upload::read(&visit, request).await?;
    let saved = async {
        let (app, actor) = (&visit.app, visit.actor()?);
        let added = match typed.get("remove") {
            Some(_) => None,
            None => {
                let file = Upload { file, ..Upload::default() }.required_file()?;
                let name =
                    typed.filled("name").unwrap_or(NamedPicture::file_name(&file.name)).trim().to_owned();
                Some(NamedPicture {
                    name,
                    image: images::upload(app, actor, &id, file.bytes, USUAL_SIDE).await?.id,
                    alt: typed.text("alt"),
                })
            }
        };
        let story = draft::open(&visit, &id, Step::Write).await?.view;
        let (mut pictures, gone) =
            (story.outline.pictures, added.as_ref().map_or(typed.text("remove"), |added| added.name.clone()));
        pictures.retain(|picture| picture.name != gone);
        pictures.extend(added);
        item::save_part(
            app,
            actor,
            &id,
            Changes { revision: Some(story.revision), pictures: Some(pictures), ..Changes::default() },
        )
        .await
    };
    match saved.await {
        Ok(_) => Ok(visit.done(&visit.path, "done-changes-saved")),
        Err(error) => page(&visit, &id, Form::refused(typed, error)).await,
    }
}

async fn page(visit: &Visit, id: &ItemId, form: Form) -> Result<Response> {
    let story = draft::open(visit, id, Step::Write).await?.view;
    story.outline.ink.ok_or(WrongState::NotInteractive)?;
    let (desk, error) = (Desk::load(visit).await?, form.error.clone());
    Ok(visit.render(|| {
        let row = |picture: &NamedPicture| {
            view! {
                <li>
                    <form
                        method="post"
                        action=visit.path.clone()
                        enctype="multipart/form-data"
                        class="flex items-center gap-3 px-4 py-3"
                    >
                        <span class="cover size-14 shrink-0 rounded-control">
                            <img
                                src=format!("{}?small=true", paths::image(id, &picture.image))
                                alt=""
                                loading="lazy"
                            />
                        </span>
                        <div class="min-w-0 flex-1">
                            <p class="script break-all select-all">{format!("# IMAGE: {}", picture.name)}</p>
                            <p class="meta">{picture.alt.clone()}</p>
                        </div>
                        <button name="remove" value=picture.name.clone() class="btn btn-sm">
                            {t!("picture-remove")}
                        </button>
                    </form>
                </li>
            }
        };
        let title = t!("wizard-title", step = t!("field-pictures"), item = title_of(&story));
        let main = view! {
            <div class="max-w-2xl">
                <PageHeading title=title.clone()>
                    <a href=paths::edit(id, Step::Write.name()) class="btn">
                        {t!("history-back")}
                    </a>
                </PageHeading>
                <p class="mt-1 text-ui text-ink-3">{t!("pictures-hint")}</p>
                <ul class="card mt-5 divide-y empty:hidden">
                    {story.outline.pictures.iter().map(row).collect_view()}
                </ul>
                <Panel title=t!("pictures-add") hint=t!("picture-reviewed")>
                    <form
                        method="post"
                        action=visit.path.clone()
                        enctype="multipart/form-data"
                        class="grid grid-cols-1 gap-4"
                    >
                        {form.alert()}
                        {image_field(&form)}
                        {form.field("name").hint(t!("hint-picture-name")).optional().input("text")}
                        {form.field("alt").hint(t!("hint-alt")).input("text")}
                        <button class="btn btn-primary justify-self-start">{t!("pictures-add")}</button>
                    </form>
                </Panel>
            </div>
        };
        Page::new(title, desk.frame(main)).refused(error.as_ref())
    }))
}
