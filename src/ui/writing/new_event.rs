//! Adding an event from a world's timeline. It belongs to one of the world's stories.

use crate::domain::Prefer;
use crate::service::item::{self, Changes, DateInput, EventInput};
use crate::service::{PageRequest, reading};
use crate::ui::errors::rescue;
use crate::ui::prelude::*;

const MOST_STORIES: i64 = 500;

pub async fn show(visit: Visit, Path(id): Path<ItemId>) -> Result<Response> {
    page(&visit, &id, Form::of(Fields::default().and("date", visit.query.text("date")))).await
}

pub async fn add(visit: Visit, Path(id): Path<ItemId>, typed: Fields) -> Response {
    let saved = async {
        let (app, actor, story) = (&visit.app, visit.actor()?, typed.required::<ItemId>("story")?);
        let world = reading::summary(app, Some(actor), &id, Prefer::Latest).await?;
        reading::summary(app, Some(actor), &story, Prefer::Latest).await?.require_kind(Kind::Story)?;
        let date = DateInput::typed(Some(typed.required("date")?), typed.owned("end_date"));
        let event = EventInput {
            title: typed.text("events.title"),
            text: typed.text("events.description"),
            date,
            secret: typed.filled("secret").is_some(),
            ..EventInput::default()
        };
        item::save(app, actor, &story, Changes { new_event: Some(event), ..Changes::default() }).await?;
        let calendar = world.calendar().cloned().unwrap_or_default();
        Ok::<_, Error>(
            match calendar
                .read(&typed.text("date"))
                .ok()
                .filter(|date| date.day.is_some())
                .map(|date| calendar.place(&date))
            {
                Some((year, month, _)) => {
                    format!("{}?tab=calendar&year={year}&month={}#sections", paths::item(&world), month + 1)
                }
                None => format!("{}?tab=timeline#sections", paths::item(&world)),
            },
        )
    };
    match saved.await {
        Ok(onward) => visit.done(&onward, "done-event-added"),
        Err(error) => page(&visit, &id, Form::refused(typed.clone(), error.clone()))
            .await
            .unwrap_or_else(|_| rescue(&visit, &error, &typed)),
    }
}

async fn page(visit: &Visit, id: &ItemId, form: Form) -> Result<Response> {
    let (app, actor) = (&visit.app, Some(visit.actor()?));
    let world = reading::summary(app, actor, id, Prefer::Latest).await?;
    world.require_kind(Kind::World)?;
    let mut stories =
        reading::visible(app, actor, vec![ItemType::Story], Some(id), &PageRequest::first(MOST_STORIES))
            .await?
            .items;
    stories.retain(|story| story.my_role.is_some() && story.can(Action::Edit));
    stories.sort_by_key(|story| std::cmp::Reverse(story.updated_at));
    let desk = Desk::load(visit).await?;
    let form = &form;
    Ok(visit.render(|| {
        let example = world
            .calendar()
            .and_then(|calendar| calendar.months.first())
            .map_or("412".to_owned(), |month| format!("3 {} 412", month.name));
        let body = match stories.is_empty() && form.error.is_none() {
            true => view! {
                <EmptyState
                    icon=lu::LuFeather
                    heading=t!("event-needs-story")
                    hint=t!("event-needs-story-hint")
                >
                    <a href=Fields::default().and("world_id", id).at("/new/story") class="btn btn-primary">
                        {t!("new-story")}
                    </a>
                </EmptyState>
            }
            .into_any(),
            false => view! {
                <form method="post" action=visit.path.clone() class="grid grid-cols-1 gap-4">
                    {form.alert()}
                    {form.field("events.title").required().input("text")}
                    <div class="grid grid-cols-1 gap-4 sm:grid-cols-2">
                        {form.field("date").hint(t!("hint-date", example = example)).required().input("text")}
                        {form.field("end_date").optional().input("text")}
                    </div>
                    {form.field("events.description").optional().textarea(3)}
                    {form
                        .labelled("story", type_name(ItemType::Story))
                        .hint(t!("hint-event-story"))
                        .select(stories.iter().map(|story| (&story.id, title_of(story))).collect())}
                    {form.checkbox("secret", "true", t!("event-secret-hint"))}
                    <button class="btn btn-primary justify-self-start">{t!("event-new")}</button>
                </form>
            }
            .into_any(),
        };
        let back = view! {
            <a href=format!("{}?tab=timeline#sections", paths::item(&world)) class="btn">
                {t!("cancel")}
            </a>
        };
        let main = view! {
            <div class="max-w-2xl">
                <PageHeading title=t!("event-new")>{back}</PageHeading>
                <Panel title=title_of(&world)>{body}</Panel>
            </div>
        };
        Page::new(t!("event-new"), desk.frame(main)).refused(form.error.as_ref())
    }))
}
