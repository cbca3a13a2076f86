//! Restoring an earlier save, whole or one chapter of it, after showing all that would change.

use crate::ui::prelude::*;
use crate::ui::review::{Difference, Differences};

pub async fn show(visit: Visit, Path((id, save)): Path<(ItemId, i64)>) -> Result<Response> {
    let (item, changes) =
        reading::compare_restoring(&visit.app, visit.actor()?, &id, save, visit.locale).await?;
    let may_restore = item.can(Action::Edit) && !changes.is_empty();
    let is_book = item.kind() == Kind::Story && changes.len() > 1;
    // A chapter that the save did not have yet can only be removed, by restoring everything.
    let chapters: Vec<_> = changes
        .iter()
        .filter(|change| may_restore && is_book && change.field == "chapters")
        .filter(|change| {
            change.headings[0] != change.headings[1]
                || change.bodies[0] != change.bodies[1]
                || change.old_position.is_none()
        })
        .filter_map(|change| {
            let position = change.new_position.map(|then| change.old_position.unwrap_or(then))?;
            let title =
                item.outline.chapter(&change.part).map_or(&change.headings[1], |chapter| &chapter.title);
            Some((change.part.clone(), chapter_name(position - 1, title)))
        })
        .collect();
    let changes = Difference::load(&visit, &item, changes, &[]).await?;
    let args = about(&item).and("revert", save);
    let title = title_about(t!("revert-title", number = save.to_string()), &item);
    visit.layout().await?.page(title.clone(), || {
        let one_chapter = |(chapter, name): (String, String)| {
            view! {
                <CommandButton
                    command=RevertToSave::PATH
                    args=args.clone().and("chapter", chapter)
                    class="btn h-auto max-w-full py-1.5 whitespace-normal"
                >
                    {t!("revert-chapter", chapter = name)}
                </CommandButton>
            }
        };
        let chapters = chapters.map_view(one_chapter);
        view! {
            <PageHeading title>
                <a href=paths::history(&id) class="btn">
                    <Icon of=LuHistory />
                    {t!("section-history")}
                </a>
            </PageHeading>
            <p class="blurb mt-2">{t!("revert-explained")}</p>
            <div class="cluster mt-4 gap-2">
                {may_restore
                    .then(|| {
                        view! {
                            <CommandButton
                                command=RevertToSave::PATH
                                args=args.clone()
                                class="btn btn-primary"
                            >
                                {t!("revert")}
                            </CommandButton>
                        }
                    })} {chapters}
            </div>
            <section class="card mt-6 p-5 sm:p-6">
                <h2 class="card-title">{t!("revert-changes")}</h2>
                <Differences of=changes />
            </section>
        }
    })
}

#[command]
async fn revert_to_save(
    app: &App,
    actor: &Actor,
    item: ItemId,
    revert: i64,
    chapter: Option<String>,
) -> Result<Done> {
    let chapter = chapter.unwrap_or_default();
    item::revert_part(app, actor, &item, revert, Some(chapter.as_str()).filter(|id| !id.is_empty())).await?;
    Ok(Done::saying_if_changed("done-reverted").to(fields!(chapter).at(&paths::edit(&item, "write"))))
}
