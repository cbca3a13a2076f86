//! Adding an event from a world's timeline. It belongs to one of the world's stories.

use crate::ui::prelude::*;
use item::{DateInput, EventInput};

const MOST_STORIES: i64 = 500;

pub async fn show(visit: Visit, Path(id): Path<ItemId>) -> Result<Response> {
    let (app, actor) = (&visit.app, Some(visit.actor()?));
    let world = &reading::summary(app, actor, &id, Prefer::Latest).await?;
    world.require_kind(Kind::World)?;
    let mut stories =
        reading::visible(app, actor, vec![ItemType::Story], Some(&id), &PageRequest::first(MOST_STORIES))
            .await?
            .items;
    stories.retain(|story| story.my_role.is_some() && story.can(Action::Edit));
    stories.sort_by_key(|story| std::cmp::Reverse(story.updated_at));
    visit.layout().await?.page(t!("event-new"), || view! {
        <div class="max-w-2xl">
            <PageHeading title=t!("event-new")>
                <CancelLink href=format!("{}?tab=timeline#sections", paths::item(world)) />
            </PageHeading>
            <Panel title=title_of(
                world,
            )>
                {match stories.is_empty() && visit.typed().is_none() {
                    true => {
                        view! {
                            <EmptyState icon=LuFeather message="event-needs-story">
                                <a href=fields!(world_id = id).at("/new/story") class="btn btn-primary">
                                    {t!("new-story")}
                                </a>
                            </EmptyState>
                        }
                            .into_any()
                    }
                    false => view! { <EventForm world stories date=visit.query.text("date") /> }.into_any(),
                }}
            </Panel>
        </div>
    })
}

#[command]
async fn add_timeline_event(
    app: &App,
    actor: &Actor,
    item: ItemId,
    story: ItemId,
    #[field("events.title")] title: String,
    #[field("events.description")] text: String,
    date: String,
    end_date: Option<String>,
    secret: bool,
) -> Result<Done> {
    let world = reading::summary(app, Some(actor), &item, Prefer::Latest).await?;
    reading::summary(app, Some(actor), &story, Prefer::Latest).await?.require_kind(Kind::Story)?;
    let dates = DateInput::typed(Some(super::form_rows::required("date", date.trim())?), end_date);
    let event = EventInput { title, text, date: dates, secret, ..EventInput::default() };
    item::save(app, actor, &story, item::TimelineChanges { new_event: Some(event), ..Default::default() })
        .await?;
    let calendar = world.calendar().cloned().unwrap_or_default();
    let tab =
        match calendar.read(&date).ok().filter(|date| date.day.is_some()).map(|date| calendar.place(&date)) {
            Some((year, month, _)) => fields!(tab = "calendar", year, month = month + 1),
            None => fields!(tab = "timeline"),
        };
    Ok(Done::saying("done-event-added").to(tab.at(&paths::item(&world))).at("sections"))
}

#[component]
fn EventForm<'a>(world: &'a ItemView, stories: Vec<ItemView>, date: String) -> impl IntoView {
    let example = world
        .calendar()
        .and_then(|calendar| calendar.months.first())
        .map_or("412".to_owned(), |month| format!("3 {} 412", month.name));
    let options = Vec::from_iter(stories.iter().map(|story| (&story.id, title_of(story))));
    view! {
        <CommandForm command=AddTimelineEvent::PATH args=fields!(item = world.id) values=fields!(date)>
            <Field name="events.title" required=true />
            <div class="stack gap-4 sm:grid-cols-2">
                <Field name="date" hint=t!("hint-date", example) required=true />
                <Field name="end_date" optional=true />
            </div>
            <Field name="events.description" optional=true rows=3 />
            <Field name="story" label=type_name(ItemType::Story) hint=t!("hint-event-story") options />
            <Tick name="secret">{t!("event-secret-hint")}</Tick>
            <Submit label=t!("event-new") />
        </CommandForm>
    }
}
