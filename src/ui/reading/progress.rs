use super::author::FollowedList;
use super::item_page::in_same_version;
use super::story::chapter_address;
use crate::ui::prelude::*;
use playing::{Place, Progress, VISITORS_KEPT_FOR};
use readership::Read;
use reading::Reading;

/// This holds a visitor's places as `story.chapter.paragraph`, latest first, so reading stores nothing on the server.
const COOKIE: &str = "lorehall_places";
const MOST_IN_COOKIE: usize = 20;

pub async fn show(visit: Visit) -> Result<Response> {
    let visit = &visit;
    let mut under_way = playing::under_way(&visit.app, &visit.player(), in_cookie(visit)).await?;
    let mut listed = None;
    let mut followed = None;
    if let Some(actor) = visit.viewer() {
        listed = Some(playing::reading_list(&visit.app, actor, None).await?);
        followed = Some(following::followed(&visit.app, actor).await?);
    }
    for story in followed.iter().flat_map(|followed| &followed.stories) {
        if story.outline.ink.is_none() && under_way.iter().all(|begun| begun.story.id != story.id) {
            under_way.push(Progress { story: story.clone(), place: None });
        }
    }
    visit.render(|| {
        let begun = match under_way.as_slice() {
            [] => view! {
                <EmptyState icon=LuBookOpen message="reading-none">
                    <a href="/" class="btn">
                        {t!("error-browse")}
                    </a>
                </EmptyState>
            }.into_any(),
            all => view! { <ul class="divide-y">{all.iter().map_view(|progress| view! { <ProgressRow visit progress /> })}</ul> }.into_any(),
        };
        let list = match listed.as_deref() {
            None => view! {
                <p class="blurb">
                    <a href=paths::login("/reading") class="link">
                        {t!("sign-in")}
                    </a>
                    " "
                    {t!("reading-list-sign-in")}
                </p>
            }.into_any(),
            Some([]) => view! { <p class="blurb">{t!("reading-list-empty")}</p> }.into_any(),
            Some(stories) => view! { <StoryShelf stories /> }.into_any(),
        };
        Page::new(t!("nav-reading"), view! {
            <PublicFrame>
                <div class="page-width pt-10">
                    <h1 class="font-serif text-display">{t!("nav-reading")}</h1>
                    <section class="mt-9 max-w-3xl">
                        <SectionHeading title=t!("reading-under-way") />
                        <div class="card">{begun}</div>
                    </section>
                    <section class="mt-12">
                        <SectionHeading title=t!("reading-list") />
                        {list}
                    </section>
                    {followed.as_ref().map(|followed| view! { <FollowedList visit followed /> })}
                </div>
            </PublicFrame>
        })
    })
}

/// `place.ts` says which paragraph is at the top of the window.
#[command]
async fn keep_place(visit: &Visit, item: ItemId, chapter: String, paragraph: Option<i64>) -> Result<Done> {
    let story = visit.item(&item, Prefer::Latest).await?;
    let Some(index) = story.outline.position_of(&chapter) else { return Ok(Done::default()) };
    // On one continuous page, a chapter is begun by scrolling to it.
    if story.format == Some(Format::Text)
        && place_in(visit, &story)
            .await?
            .is_some_and(|was| story.outline.position_of(&was.chapter_id) < Some(index))
    {
        Read::of(&story, &chapter).inspect(|read| read.count(&visit.app));
    }
    keep(visit, &story, chapter, paragraph.unwrap_or(0).max(0)).await?;
    Ok(Done::default())
}

#[command]
async fn set_listed(app: &App, actor: &Actor, item: ItemId, listed: bool) -> Result<Done> {
    playing::set_listed(app, actor, &item, listed).await?;
    Ok(Done::saying(if listed { "done-listed" } else { "done-unlisted" }))
}

/// Moves the reader's place to the opened chapter. Returns the chapter if the place moved.
pub async fn arrive<'a>(visit: &Visit, reading: &'a Reading) -> Result<Option<&'a str>> {
    let story = &reading.story;
    let Some(chapter) = story.outline.chapters.get(reading.first).filter(|_| visit.view_as.is_none()) else {
        return Ok(None);
    };
    if place_in(visit, story)
        .await?
        .is_some_and(|place| reading.format == Format::Text || place.chapter_id == chapter.id)
    {
        return Ok(None);
    }
    keep(visit, story, chapter.id.clone(), 0).await?;
    Ok(Some(&chapter.id))
}

pub struct Bookmark {
    pub resume: Option<String>,
    /// This is `None` if the reader cannot put the story on a list.
    is_listed: Option<bool>,
}

impl Bookmark {
    pub async fn load(visit: &Visit, story: &ItemView) -> Result<Self> {
        let resume = match story.outline.ink {
            Some(_) => playing::current(&visit.app, &visit.player(), story)
                .await?
                .map(|_| resume_address(visit, story, None)),
            None => place_in(visit, story).await?.map(|place| resume_address(visit, story, Some(&place))),
        };
        let can_list = visit.view_as.is_none() && (story.is_public || story.my_role.is_some());
        let is_listed = match visit.viewer().filter(|_| can_list) {
            Some(actor) => Some(!playing::reading_list(&visit.app, actor, Some(&story.id)).await?.is_empty()),
            None => None,
        };
        Ok(Self { resume, is_listed })
    }
}

#[component]
pub fn ListButton<'a>(story: &'a ItemView, bookmark: &'a Bookmark) -> impl IntoView {
    bookmark.is_listed.map(|is_listed| {
        view! {
            <CommandButton
                command=SetListed::PATH
                args=fields!(item = story.id, listed = !is_listed)
                class="btn h-10"
            >
                <Icon of=if is_listed { LuBookmarkCheck } else { LuBookmarkPlus } />
                {if is_listed { t!("reading-list-remove") } else { t!("reading-list-add") }}
            </CommandButton>
        }
    })
}

fn resume_address(visit: &Visit, story: &ItemView, place: Option<&Place>) -> String {
    match place.and_then(|place| Some((story.outline.position_of(&place.chapter_id)? + 1, place.paragraph))) {
        Some((number, paragraph)) => {
            let address =
                in_same_version(visit, &paths::read(&story.id), fields!(chapter = number, at = paragraph));
            format!("{address}#chapter-{number}")
        }
        None => in_same_version(visit, &paths::launch(story), fields!()),
    }
}

#[component]
fn ProgressRow<'a>(visit: &'a Visit, progress: &'a Progress) -> impl IntoView {
    let story = &progress.story;
    let place = progress.place.as_ref();
    let is_game = story.outline.ink.is_some();
    let reached = place.and_then(|place| story.outline.position_of(&place.chapter_id));
    let standing = match (story.obstacle(Action::Read), reached) {
        (Some(guard), _) => reason_for(guard),
        _ if is_game => t!("play-saved"),
        (_, Some(index)) => t!("reader-place", number = index + 1, count = story.outline.chapters.len()),
        _ => t!("reading-not-begun"),
    };
    let label = if place.is_some() || is_game { t!("continue") } else { t!("story-begin") };
    // A chapter released after the reader's current one is unread, wherever it stands.
    let reached_at = place.and_then(|place| story.date_of(&place.chapter_id));
    let is_unread = |&index: &usize| {
        story
            .date_of(&story.outline.chapters[index].id)
            .is_some_and(|at| Some(index) > reached || Some(at) > reached_at)
    };
    let unread: Vec<_> = (0..story.outline.chapters.len()).filter(is_unread).collect();
    view! {
        <li class="cluster gap-3 px-4 py-3">
            <ItemLine item=ItemLabel::of(story, paths::item(story))>
                <Dotted parts=[story.owner_name.clone(), standing] />
            </ItemLine>
            {unread
                .first()
                .filter(|_| !is_game)
                .map(|&first| {
                    view! {
                        <a
                            href=chapter_address(visit, story, first)
                            class="tag bg-accent-soft py-1 text-accent"
                        >
                            {t!("reading-unread", count = unread.len())}
                        </a>
                    }
                })}
            {story
                .can(Action::Read)
                .then(|| {
                    view! {
                        <a href=resume_address(visit, story, place) class="btn">
                            {label}
                        </a>
                    }
                })}
        </li>
    }
}

async fn place_in(visit: &Visit, story: &ItemView) -> Result<Option<Place>> {
    match visit.viewer() {
        Some(actor) => playing::place_in(&visit.app, actor, &story.id).await,
        None => Ok(in_cookie(visit).into_iter().find(|place| place.story_id == story.id)),
    }
}

async fn keep(visit: &Visit, story: &ItemView, chapter_id: String, paragraph: i64) -> Result<()> {
    let place = Place { story_id: story.id.clone(), chapter_id, paragraph };
    if let Some(actor) = visit.viewer() {
        return playing::keep_place(&visit.app, actor, story, &place).await;
    }
    let others = in_cookie(visit).into_iter().filter(|other| other.story_id != story.id);
    let entry = |place: Place| format!("{}.{}.{}", place.story_id, place.chapter_id, place.paragraph);
    let entries: Vec<_> = [place].into_iter().chain(others).take(MOST_IN_COOKIE).map(entry).collect();
    visit.set_cookie(COOKIE, &entries.join("_"), Duration::milliseconds(VISITORS_KEPT_FOR));
    Ok(())
}

fn in_cookie(visit: &Visit) -> Vec<Place> {
    let place = |entry: &str| {
        let mut parts = entry.split('.');
        Some(Place {
            story_id: parts.next()?.into(),
            chapter_id: parts.next()?.to_owned(),
            paragraph: parts.next()?.parse().ok()?,
        })
    };
    visit.cookie(COOKIE).unwrap_or_default().split('_').take(MOST_IN_COOKIE).filter_map(place).collect()
}
