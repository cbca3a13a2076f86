//! An item's cover, or an entity's portrait.

use axum::extract::Request;

use super::draft;
use super::step::Step;
use crate::content::image::USUAL_SIDE;
use crate::domain::{Picture, Problem};
use crate::service::images;
use crate::service::item::{self, Changes};
use crate::ui::posted::Upload;
use crate::ui::prelude::*;

pub async fn show(visit: Visit, Path(id): Path<ItemId>) -> Result<Response> {
    page(&visit, &id, None).await
}

pub async fn change(visit: Visit, Path(id): Path<ItemId>, request: Request) -> Result<Response> {
    let upload = Upload::read(&visit, request).await?;
    let typed = upload.fields.clone();
    let saved = async {
        let cover = chosen(&visit, &id, upload, USUAL_SIDE).await?;
        item::save(&visit.app, visit.actor()?, &id, Changes { cover: Some(cover), ..Changes::default() })
            .await
    };
    match saved.await {
        Ok(_) => Ok(visit.done(&paths::edit(&id, Step::Basics.name()), "done-changes-saved")),
        Err(error) => page(&visit, &id, Some(Form::refused(typed, error))).await,
    }
}

/// What a form with these [`fields`] asks for. None takes the picture away.
pub async fn chosen(
    visit: &Visit,
    id: &ItemId,
    upload: Upload,
    longest_side: u32,
) -> Result<Option<Picture>> {
    let image = match upload.file {
        _ if upload.fields.filled("remove").is_some() => return Ok(None),
        Some(file) => images::upload(&visit.app, visit.actor()?, id, file.bytes, longest_side).await?.id,
        None => upload.fields.owned("image").ok_or(Error::invalid("file", Problem::Required))?,
    };
    Ok(Some(Picture { image, alt: upload.fields.text("alt") }))
}

pub fn fields(current: Option<&Picture>, form: &Form) -> AnyView {
    view! {
        <div class="grid grid-cols-1 gap-4">
            {current.map(|picture| hidden("image", &picture.image))} {image_field(form)}
            {form.field("alt").hint(t!("hint-alt")).input("text")} <div class="flex flex-wrap gap-2">
                <button class="btn btn-primary">{t!("save-changes")}</button>
                {current
                    .map(|_| {
                        view! {
                            <button name="remove" value="true" class="btn btn-danger">
                                {t!("picture-remove")}
                            </button>
                        }
                    })}
            </div>
        </div>
    }
    .into_any()
}

async fn page(visit: &Visit, id: &ItemId, refused: Option<Form>) -> Result<Response> {
    let item = draft::open(visit, id, Step::Basics).await?.view;
    let desk = Desk::load(visit).await?;
    Ok(visit.render(|| {
        let title = if item.kind() == Kind::Entity { t!("portrait-change") } else { t!("cover-change") };
        let back = view! {
            <a href=paths::edit(id, Step::Basics.name()) class="btn">
                {t!("cancel")}
            </a>
        };
        let cover = item.outline.cover.as_ref();
        let form = refused
            .unwrap_or_else(|| Form::of(Fields::default().and("alt", cover.map_or("", |cover| &cover.alt))));
        let body = view! {
            <div class="mb-5 flex">
                <Cover of=emblem(&item) />
            </div>
            <form
                method="post"
                action=visit.path.clone()
                enctype="multipart/form-data"
                class="grid grid-cols-1 gap-4"
            >
                {form.alert()}
                {fields(cover, &form)}
            </form>
        };
        let main = view! {
            <div class="max-w-2xl">
                <PageHeading title=title.clone()>{back}</PageHeading>
                <Panel title=title_of(&item) hint=t!("picture-reviewed")>
                    {body}
                </Panel>
            </div>
        };
        Page::new(title, desk.frame(main)).refused(form.error.as_ref())
    }))
}
