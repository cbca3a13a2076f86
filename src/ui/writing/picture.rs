use super::draft;
use super::step::Step;
use crate::content::image::USUAL_SIDE;
use crate::ui::prelude::*;

pub async fn show(visit: Visit, Path(id): Path<ItemId>) -> Result<Response> {
    let item = &draft::open(&visit, &id, Step::Basics).await?.view;
    let title = if item.kind() == Kind::Entity { t!("portrait-change") } else { t!("cover-change") };
    let current = item.outline.cover.as_ref();
    visit.layout().await?.page(title.clone(), || {
        view! {
            <div class="max-w-2xl">
                <PageHeading title>
                    <CancelLink href=paths::edit(&item.id, "basics") />
                </PageHeading>
                <Panel title=title_of(item) hint=t!("picture-reviewed")>
                    <div class="mb-5 flex">
                        <Cover of=emblem(item) />
                    </div>
                    <CommandForm
                        command=SetCover::PATH
                        args=fields!(item = item.id)
                        values=ChosenPicture::values(current)
                        has_file=true
                    >
                        <PictureFields current remove=RemoveCover::PATH />
                    </CommandForm>
                </Panel>
            </div>
        }
    })
}

#[command]
async fn set_cover(visit: &Visit, item: ItemId, cover: ChosenPicture) -> Result<Done> {
    let cover =
        cover.upload(visit, &item, USUAL_SIDE).await?.ok_or(Error::invalid("file", Problem::Required))?;
    save_cover(visit, &item, Some(cover)).await
}

#[command]
async fn remove_cover(visit: &Visit, item: ItemId) -> Result<Done> {
    save_cover(visit, &item, None).await
}

async fn save_cover(visit: &Visit, id: &ItemId, cover: Option<Picture>) -> Result<Done> {
    item::save(
        &visit.app,
        visit.actor()?,
        id,
        item::PictureChanges { cover: Some(cover), ..Default::default() },
    )
    .await?;
    Ok(Done::saved().to(paths::edit(id, "basics")))
}

#[serializable]
pub struct ChosenPicture {
    file: Option<File>,
    image: Option<String>,
    alt: String,
}

impl FromForm for ChosenPicture {
    fn read(form: &Fields, _: &str) -> Result<Self> {
        Ok(Self { file: form.read("file")?, image: form.owned("image"), alt: form.text("alt") })
    }
}

impl ChosenPicture {
    pub fn values(current: Option<&Picture>) -> Fields {
        current.map(|picture| fields!(alt = picture.alt, image = picture.image)).unwrap_or_default()
    }

    pub async fn upload(self, visit: &Visit, id: &ItemId, longest_side: u32) -> Result<Option<Picture>> {
        let image = match (self.file, self.image) {
            (Some(file), _) => {
                images::upload(&visit.app, visit.actor()?, id, file.bytes.into(), longest_side).await?.id
            }
            (_, Some(image)) => image,
            _ if self.alt.trim().is_empty() => return Ok(None),
            _ => return Err(Error::invalid("file", Problem::Required)),
        };
        Ok(Some(Picture { image, alt: self.alt }))
    }
}

#[component]
pub fn PictureFields<'a>(current: Option<&'a Picture>, remove: &'static str) -> impl IntoView {
    view! {
        <div class="stack gap-4">
            {current.map(|picture| view! { <Hidden name="image" value=picture.image.clone() /> })}
            <ImageField /> <Field name="alt" hint=t!("hint-alt") /> <div class="cluster gap-2">
                <button class="btn btn-primary">{t!("save-changes")}</button>
                {current
                    .map(|_| {
                        view! {
                            <button formaction=remove name="intent" value="remove" class="btn btn-danger">
                                {t!("picture-remove")}
                            </button>
                        }
                    })}
            </div>
        </div>
    }
}
