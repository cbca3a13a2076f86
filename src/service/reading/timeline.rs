//! A world's dated stories and events. Only their dates are kept while the world is read, and only those on the page
//! are then loaded.

use std::collections::{BTreeMap, HashMap};

use super::linked;
use super::lists::scope;
use crate::content::search;
use crate::domain::{Actor, Calendar, Error, Event, ItemId, ItemType, Outline, Prefer, Result, When};
use crate::service::perspective::{present, present_page};
use crate::service::{App, Cursor, ItemView, Page, PageRequest};
use crate::store::listing::{Listing, Order};
use crate::store::{items, revisions};

const MOST_IN_A_MONTH: usize = 200;
/// Stories are loaded together only while their outlines add up to about this much.
const BATCH_BYTES: usize = 2 << 20;

/// A moment is a story, or one of its events.
#[derive(Clone, Debug)]
pub struct Moment {
    pub time_index: i64,
    /// The story comes without its events, and for an event without its chapters either.
    pub story: ItemView,
    pub event: Option<Event>,
}

impl Moment {
    pub fn when(&self) -> &When {
        self.event.as_ref().map_or(&self.story.outline.when, |event| &event.when)
    }
}

/// This is a year, a month's index and a day.
type Place = (i64, usize, u32);

struct Dated {
    story: ItemId,
    event: Option<String>,
    start: Place,
    /// This is `None` unless the date has a month that the calendar has.
    end: Option<Place>,
    /// On one day, stories come in the order of their titles, and a story's events as it lists them.
    cursor: Cursor,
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
    let (dated, sizes) = dated_in(app, actor, world, character).await?;
    let Page { items, next } = Page::cut(dated, page, |dated| dated.cursor.clone());
    Ok(Page { items: load(app, actor, &items, &sizes, false).await?.into_iter().flatten().collect(), next })
}

pub struct MonthOfMoments {
    pub year: i64,
    /// This is the month's index in the calendar.
    pub month: usize,
    /// Each moment comes with the first and last days that it takes up in this month. The first is 0 if the date has
    /// no day, and may be one that the month no longer has.
    pub moments: Vec<(Moment, u32, u32)>,
    /// In a crowded month, this counts what is left out by its first day.
    pub left_out: BTreeMap<u32, usize>,
}

/// Returns what falls in the `asked` year and month, or else in the first month that has anything.
pub async fn month(
    app: &App,
    actor: Option<&Actor>,
    world: &ItemView,
    asked: Option<(i64, usize)>,
) -> Result<MonthOfMoments> {
    let calendar = world.calendar().ok_or(Error::NotFound)?;
    let (mut dated, sizes) = dated_in(app, actor, world, None).await?;
    dated.retain(|dated| dated.end.is_some());
    dated.sort_by(|one, other| one.cursor.cmp(&other.cursor));
    let shown @ (year, month) =
        asked.or(dated.first().map(|first| (first.start.0, first.start.1))).unwrap_or((1, 0));
    if month >= calendar.months.len() {
        return Err(Error::NotFound);
    }
    dated.retain(|Dated { start, end, .. }| {
        end.is_some_and(|end| ((start.0, start.1)..=(end.0, end.1)).contains(&shown))
    });

    let day_or = |(its_year, its_month, day): Place, otherwise| {
        if (its_year, its_month) == shown { day } else { otherwise }
    };
    // Each day gets its first entry before any gets a second.
    let mut counts = BTreeMap::<_, usize>::new();
    let mut ranked = Vec::from_iter(dated.into_iter().map(|dated| {
        let began_earlier = (dated.start.0, dated.start.1) != shown;
        let count = counts.entry((began_earlier, day_or(dated.start, 1))).or_default();
        *count += 1;
        ((*count, began_earlier), dated)
    }));
    ranked.sort_by_key(|(rank, _)| *rank);
    let mut left_out = BTreeMap::new();
    for (_, dated) in ranked.drain(MOST_IN_A_MONTH.min(ranked.len())..) {
        *left_out.entry(day_or(dated.start, 1)).or_default() += 1;
    }
    let mut dated = Vec::from_iter(ranked.into_iter().map(|(_, dated)| dated));
    dated.sort_by(|one, other| one.cursor.cmp(&other.cursor));
    let with_days = |(moment, dated): (Option<Moment>, &Dated)| {
        Some((moment?, day_or(dated.start, 1), day_or(dated.end?, u32::MAX)))
    };
    let moments =
        load(app, actor, &dated, &sizes, true).await?.into_iter().zip(&dated).filter_map(with_days).collect();
    Ok(MonthOfMoments { year, month, moments, left_out })
}

pub fn moments_in(stories: &[ItemView], page: &PageRequest) -> Page<Moment> {
    let none = Calendar::default();
    let dated = stories
        .iter()
        .flat_map(|story| dates_of(&story.id, &story.outline, story.calendar().unwrap_or(&none)));
    let Page { items, next } = Page::cut(dated.collect(), page, |dated| dated.cursor.clone());
    let mut moments = vec![None; items.len()];
    for story in stories.iter().filter(|story| items.iter().any(|dated| dated.story == story.id)) {
        fill_in(story.clone(), &items, &mut moments);
    }
    Page { items: moments.into_iter().flatten().collect(), next }
}

/// Also returns roughly how large each story's outline is.
async fn dated_in(
    app: &App,
    actor: Option<&Actor>,
    world: &ItemView,
    mentioning: Option<&ItemId>,
) -> Result<(Vec<Dated>, HashMap<ItemId, usize>)> {
    let listing = Listing {
        types: vec![ItemType::Story],
        within: Some(&world.id),
        mentioning,
        ..Listing::of(scope(actor), Order::Created)
    };
    let reviews = actor.is_some_and(|actor| actor.role.reviews());
    // A view lacks the months' former names, by which older dates are placed.
    let stored =
        revisions::outline(&mut app.db.read().await?, &world.id, world.revision).await?.atlas.calendar;
    let calendar = stored.filter(|_| world.calendar().is_some()).unwrap_or_default();
    let (mut dated, mut sizes) = (Vec::new(), HashMap::new());
    listing
        .scan(&mut app.db.read().await?, |mut story| {
            let outline = &mut story.outline;
            let size = outline.events.iter().map(|event| event.text.len() + 300).sum::<usize>()
                + 300 * outline.chapters.len();
            outline.events.retain(|event| !event.secret || story.has_role || reviews);
            dated.extend(dates_of(&story.id, outline, &calendar));
            sizes.insert(story.id, size);
        })
        .await?;
    Ok((dated, sizes))
}

fn dates_of(story: &ItemId, outline: &Outline, calendar: &Calendar) -> Vec<Dated> {
    let events = outline.events.iter().map(|event| (Some(&event.id), event.time_index, &event.when));
    let title = search::slug(&outline.title);
    let dated = |(index, (event, year, when)): (usize, (Option<&String>, _, &When))| {
        let first = when.start(year)?;
        let start @ (year, month, day) = calendar.place(&first);
        let last = when
            .end
            .as_ref()
            .map(|end| calendar.last_place(end))
            .filter(|end| end.1 != Calendar::MOST_MONTHS);
        Some(Dated {
            story: story.clone(),
            event: event.cloned(),
            start,
            end: (first.day.is_some() && month < calendar.months.len())
                .then(|| last.map_or(start, |last| last.max(start))),
            cursor: Cursor {
                key: year,
                id: format!("{month:02}{day:03}{}{title}-{story}{index:03}", u8::from(first.day.is_some())),
            },
        })
    };
    [(None, outline.time_index, &outline.when)]
        .into_iter()
        .chain(events)
        .enumerate()
        .filter_map(dated)
        .collect()
}

/// A moment is `None` if it has gone since its date was read. If `is_brief`, long events may be cut short.
async fn load(
    app: &App,
    actor: Option<&Actor>,
    dated: &[Dated],
    sizes: &HashMap<ItemId, usize>,
    is_brief: bool,
) -> Result<Vec<Option<Moment>>> {
    let stories = BTreeMap::from_iter(dated.iter().map(|dated| (&dated.story, sizes[&dated.story])));
    let (mut moments, mut batch, mut bytes) = (vec![None; dated.len()], Vec::new(), 0);
    for (index, (&id, size)) in stories.iter().enumerate() {
        batch.push(id);
        bytes += size;
        if bytes >= BATCH_BYTES || index + 1 == stories.len() {
            let mut conn = app.db.read().await?;
            let items = items::find_many(&mut conn, &batch).await?;
            let stories = match is_brief {
                true => {
                    present_page(&mut conn, actor, Page { items, next: None }, Prefer::Listed).await?.items
                }
                false => present(&mut conn, actor, &items, Prefer::Listed).await?,
            };
            for story in stories {
                fill_in(story, dated, &mut moments);
            }
            (batch, bytes) = (Vec::new(), 0);
        }
    }
    Ok(moments)
}

fn fill_in(mut story: ItemView, dated: &[Dated], moments: &mut [Option<Moment>]) {
    let events = std::mem::take(&mut story.outline.events);
    story.world.iter_mut().for_each(|world| world.calendar = None);
    story.releases = Default::default();
    let bare = ItemView {
        outline: Outline { chapters: Vec::new(), pictures: Vec::new(), ..story.outline.clone() },
        grants: None,
        ..story.clone()
    };
    for (dated, moment) in dated.iter().zip(moments).filter(|(dated, _)| dated.story == story.id) {
        let time_index = dated.start.0;
        *moment = match &dated.event {
            None => Some(Moment { time_index, story: story.clone(), event: None }),
            Some(id) => events.iter().find(|event| event.id == *id).map(|event| Moment {
                time_index,
                story: bare.clone(),
                event: Some(event.clone()),
            }),
        };
    }
}
