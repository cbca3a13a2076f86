use crate::content::image::USUAL_SIDE;
use crate::ui::prelude::*;
use crate::ui::writing::draft;
use crate::ui::writing::step::Step;

pub async fn show(visit: Visit, Path(id): Path<ItemId>) -> Result<Response> {
    let story = &draft::open(&visit, &id, Step::Write).await?.view;
    story.outline.ink.ok_or(WrongState::NotInteractive)?;
    let title = title_about(t!("field-pictures"), story);
    visit.layout().await?.page(title.clone(), || {
        view! {
            <div class="max-w-2xl">
                <PageHeading title hint=t!("pictures-hint")>
                    <a href=paths::edit(&story.id, "write") class="btn">
                        {t!("history-back")}
                    </a>
                </PageHeading>
                <ul class="card mt-5 divide-y empty:hidden">
                    {story
                        .outline
                        .pictures
                        .iter()
                        .cloned()
                        .map_view(|picture| view! { <PictureRow story=&story.id picture /> })}
                </ul>
                <Panel title=t!("pictures-add") hint=t!("picture-reviewed")>
                    <CommandForm command=AddScriptPicture::PATH args=fields!(item = story.id) has_file=true>
                        <ImageField />
                        <Field name="name" hint=t!("hint-picture-name") optional=true />
                        <Field name="alt" hint=t!("hint-alt") />
                        <Submit label=t!("pictures-add") />
                    </CommandForm>
                </Panel>
            </div>
        }
    })
}

/// A new picture replaces one of the same name.
#[command]
async fn add_script_picture(
    visit: &Visit,
    item: ItemId,
    file: Option<File>,
    name: String,
    alt: String,
) -> Result<Done> {
    let file = file.ok_or(Error::invalid("file", Problem::Required))?;
    let name = if name.trim().is_empty() { NamedPicture::file_name(&file.name) } else { &name }.trim();
    let image =
        images::upload(&visit.app, visit.actor()?, &item, file.bytes.clone().into(), USUAL_SIDE).await?.id;
    replace(visit, &item, name, Some(NamedPicture { name: name.to_owned(), image, alt })).await
}

#[command]
async fn remove_script_picture(visit: &Visit, item: ItemId, remove: String) -> Result<Done> {
    replace(visit, &item, &remove, None).await
}

async fn replace(visit: &Visit, id: &ItemId, name: &str, new: Option<NamedPicture>) -> Result<Done> {
    let story = draft::open(visit, id, Step::Write).await?.view;
    let is_replaced = new.is_some() && story.outline.pictures.iter().any(|picture| picture.name == name);
    let pictures =
        story.outline.pictures.into_iter().filter(|picture| picture.name != name).chain(new).collect();
    let changes = ItemChanges::since(
        Some(story.revision),
        item::PictureChanges { pictures: Some(pictures), ..Default::default() },
    );
    item::save_part(&visit.app, visit.actor()?, id, changes).await?;
    Ok(if is_replaced { Done::saying_if_changed("done-picture-replaced") } else { Done::saved() })
}

#[component]
fn PictureRow<'a>(story: &'a ItemId, picture: NamedPicture) -> impl IntoView {
    view! {
        <li class="row gap-3 px-4 py-3">
            <span class="cover size-14 shrink-0 rounded-control">
                <img
                    src=format!("{}?small=true", paths::image(story, &picture.image))
                    alt=""
                    loading="lazy"
                />
            </span>
            <div class="min-w-0 flex-1">
                <p class="script break-all select-all">{format!("# IMAGE: {}", picture.name)}</p>
                <p class="meta">{picture.alt}</p>
            </div>
            <CommandButton
                command=RemoveScriptPicture::PATH
                args=fields!(item = story, remove = picture.name)
                class="btn btn-sm"
            >
                {t!("picture-remove")}
            </CommandButton>
        </li>
    }
}
