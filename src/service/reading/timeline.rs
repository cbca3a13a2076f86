use super::linked;
use super::lists::{list_all, scope};
use crate::domain::{Actor, Calendar, Date, Error, Event, ItemId, ItemType, Result, When};
use crate::service::{App, Cursor, ItemView, Page, PageRequest};
use crate::store::listing::{Listing, Order};

const MOST_IN_A_MONTH: usize = 200;

/// A moment is a story, or one of its events.
#[derive(Clone, Debug)]
pub struct Moment {
    pub time_index: i64,
    pub story: ItemView,
    pub event: Option<Event>,
}

impl Moment {
    pub fn when(&self) -> &When {
        self.event.as_ref().map_or(&self.story.outline.when, |event| &event.when)
    }
}

/// Lists the dated stories and events that this person can see in a world, in order. Given `character`, it keeps only
/// those of stories that cast or link to that character.
pub async fn timeline(
    app: &App,
    actor: Option<&Actor>,
    world: &ItemView,
    character: Option<&ItemId>,
    page: &PageRequest,
) -> Result<Page<Moment>> {
    if let Some(character) = character
        && linked(app, actor, &[character]).await?.is_empty()
    {
        return Ok(Page { items: Vec::new(), next: None });
    }
    Ok(moments_in(&stories_of(app, actor, world, character).await?, page))
}

pub struct MonthOfMoments {
    pub year: i64,
    /// This is the month's index in the calendar.
    pub month: usize,
    /// Each moment comes with the first and last days that it takes up in this month.
    pub moments: Vec<(Moment, u32, u32)>,
}

/// Returns what falls on the days of the `asked` year and month, or else of the first month that has anything.
pub async fn month(
    app: &App,
    actor: Option<&Actor>,
    world: &ItemView,
    asked: Option<(i64, usize)>,
) -> Result<MonthOfMoments> {
    let calendar = world.calendar().ok_or(Error::NotFound)?;
    let stories = stories_of(app, actor, world, None).await?;
    let span = |year: Option<i64>, when: &When| {
        let start = calendar.place(&when.start(year).filter(|start| start.day.is_some())?);
        let end = when.end.as_ref().map_or(start, |end| {
            if end.day.is_some() { calendar.place(end) } else { (end.year, usize::MAX, 0) }
        });
        (start.1 < calendar.months.len())
            .then_some((start, if end.1 == Calendar::MOST_MONTHS { start } else { end.max(start) }))
    };
    let dated = stories.iter().flat_map(|story| {
        let events = story
            .outline
            .events
            .iter()
            .map(move |event| (span(event.time_index, &event.when), story, Some(event)));
        events.chain([(span(story.outline.time_index, &story.outline.when), story, None)])
    });
    let mut dated: Vec<_> = dated.filter_map(|(span, story, event)| Some((span?, story, event))).collect();
    dated.sort_by_key(|(span, ..)| *span);
    let (year, month) = asked.or(dated.first().map(|((start, _), ..)| (start.0, start.1))).unwrap_or((1, 0));
    if month >= calendar.months.len() {
        return Err(Error::NotFound);
    }
    dated.retain(|((start, end), ..)| ((start.0, start.1)..=(end.0, end.1)).contains(&(year, month)));
    let day_or = |(its_year, its_month, day), otherwise| {
        if (its_year, its_month) == (year, month) { day } else { otherwise }
    };
    let moments = dated.into_iter().take(MOST_IN_A_MONTH).map(|((start, end), story, event)| {
        (
            Moment { time_index: start.0, story: story.clone(), event: event.cloned() },
            // A day that the calendar no longer has is placed on its month's last day.
            day_or(start, 1).min(calendar.days_in(year, month)),
            day_or(end, u32::MAX),
        )
    });
    Ok(MonthOfMoments { year, month, moments: moments.collect() })
}

async fn stories_of(
    app: &App,
    actor: Option<&Actor>,
    world: &ItemView,
    mentioning: Option<&ItemId>,
) -> Result<Vec<ItemView>> {
    let listing = Listing {
        types: vec![ItemType::Story],
        within: Some(&world.id),
        mentioning,
        ..Listing::of(scope(actor), Order::Created)
    };
    list_all(app, actor, listing).await
}

pub fn moments_in(stories: &[ItemView], page: &PageRequest) -> Page<Moment> {
    let dated = stories.iter().flat_map(|story| {
        let events = story.outline.events.iter().map(move |event| (event.time_index, story, Some(event)));
        events
            .chain([(story.outline.time_index, story, None)])
            .filter_map(|(time_index, story, event)| Some((time_index?, story, event)))
    });
    let found = Page::cut(dated.collect(), page, |(key, story, event)| {
        let date =
            Date { year: *key, day: event.map_or(&story.outline.when, |event| &event.when).day.clone() };
        let (_, month, day) = story.calendar().map_or((0, 0, 0), |calendar| calendar.place(&date));
        Cursor {
            key: *key,
            id: format!("{month:02}{day:03}{}{}", story.id, event.map_or("", |event| &event.id)),
        }
    });
    found.map(|(time_index, story, event)| Moment { time_index, story: story.clone(), event: event.cloned() })
}
