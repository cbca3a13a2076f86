//! A reader's places, and their reading list.

use axum::http::{HeaderName, StatusCode};
use axum::response::IntoResponse;
use tower_sessions::cookie::time::Duration;

use super::item_page::in_same_version;
use super::story::chapter_address;
use crate::domain::{Format, Prefer};
use crate::service::following;
use crate::service::playing::{self, Place, Progress, VISITORS_KEPT_FOR};
use crate::service::readership::Read;
use crate::service::reading::{self, Reading};
use crate::ui::prelude::*;

/// A visitor's places, as `story.chapter.paragraph`, the latest first. Reading thus writes nothing on the server.
const COOKIE: &str = "lorehall_places";
const MOST_IN_COOKIE: usize = 20;

type SetCookie = Option<[(HeaderName, String); 1]>;

pub async fn show(visit: Visit) -> Result<Response> {
    let mut under_way = playing::under_way(&visit.app, &visit.player(), in_cookie(&visit)).await?;
    let (listed, followed) = match visit.viewer() {
        Some(actor) => Some((
            playing::reading_list(&visit.app, actor, None).await?,
            following::followed(&visit.app, actor).await?,
        )),
        None => None,
    }
    .unzip();
    for story in
        followed.iter().flat_map(|followed| &followed.stories).filter(|story| story.outline.ink.is_none())
    {
        if under_way.iter().all(|begun| begun.story.id != story.id) {
            under_way.push(Progress { story: story.clone(), place: None });
        }
    }
    Ok(visit.render(|| {
        let begun = match under_way.as_slice() {
            [] => view! {
                <EmptyState icon=lu::LuBookOpen heading=t!("reading-none") hint=t!("reading-none-hint")>
                    <a href="/" class="btn">
                        {t!("error-browse")}
                    </a>
                </EmptyState>
            }
            .into_any(),
            all => {
                view! { <ul class="divide-y">{all.iter().map(progress_row).collect_view()}</ul> }.into_any()
            }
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
            }
            .into_any(),
            Some([]) => view! { <p class="blurb">{t!("reading-list-empty")}</p> }.into_any(),
            Some(stories) => story_shelf(stories),
        };
        let main = view! {
            <div class="page-width pt-10">
                <h1 class="font-serif text-display">{t!("nav-reading")}</h1>
                <section class="mt-9 max-w-3xl">
                    {section_heading(t!("reading-under-way"), None, None)}<div class="card">{begun}</div>
                </section>
                <section class="mt-12">{section_heading(t!("reading-list"), None, None)}{list}</section>
                {followed.as_ref().and_then(super::author::followed_list)}
            </div>
        };
        Page::new(t!("nav-reading"), public_frame(main))
    }))
}

/// `place.ts` says which paragraph is at the top of the window.
pub async fn keep_place(visit: Visit, Path(story_id): Path<ItemId>, typed: Fields) -> Result<Response> {
    let story = reading::summary(&visit.app, visit.viewer(), &story_id, Prefer::Latest).await?;
    let chapter = story.outline.chapters.iter().find(|chapter| Some(&*chapter.id) == typed.get("chapter"));
    let cookie = match chapter {
        Some(chapter) => {
            // On one continuous page, a chapter is begun by scrolling to it.
            if story.format == Some(Format::Text)
                && place_in(&visit, &story).await?.is_some_and(|was| {
                    story.outline.position_of(&was.chapter_id) < story.outline.position_of(&chapter.id)
                })
            {
                Read::of(&story, &chapter.id).inspect(|read| read.count(&visit.app));
            }
            keep(
                &visit,
                &story,
                Place {
                    story_id,
                    chapter_id: chapter.id.clone(),
                    paragraph: typed.number("paragraph")?.unwrap_or(0).max(0),
                },
            )
            .await?
        }
        None => None,
    };
    Ok((StatusCode::NO_CONTENT, cookie, ()).into_response())
}

pub async fn set_listed(visit: Visit, Path(id): Path<ItemId>, typed: Fields) -> Result<Response> {
    let is_listed = typed.filled("listed").is_some();
    playing::set_listed(&visit.app, visit.actor()?, &id, is_listed).await?;
    Ok(visit.done(
        paths::local(typed.get("back")).unwrap_or("/reading"),
        if is_listed { "done-listed" } else { "done-unlisted" },
    ))
}

/// Opening a chapter moves the reader's place to it, unless it is there already. Answers the chapter, if it moved.
pub async fn arrive<'a>(visit: &Visit, reading: &'a Reading) -> Result<(SetCookie, Option<&'a str>)> {
    let story = &reading.story;
    let Some(chapter) = story.outline.chapters.get(reading.first).filter(|_| visit.view_as.is_none()) else {
        return Ok((None, None));
    };
    if place_in(visit, story)
        .await?
        .is_some_and(|place| reading.format == Format::Text || place.chapter_id == chapter.id)
    {
        return Ok((None, None));
    }
    let place = Place { story_id: story.id.clone(), chapter_id: chapter.id.clone(), paragraph: 0 };
    Ok((keep(visit, story, place).await?, Some(&chapter.id)))
}

/// How a reader stands with one story.
pub struct Bookmark {
    pub progress: Option<Progress>,
    pub is_listed: bool,
}

impl Bookmark {
    pub async fn load(visit: &Visit, story: &ItemView) -> Result<Self> {
        let place = match story.outline.ink {
            Some(_) => playing::current(&visit.app, &visit.player(), story).await?.map(|_| None),
            None => place_in(visit, story).await?.map(Some),
        };
        let is_listed = match visit.viewer() {
            Some(actor) => !playing::reading_list(&visit.app, actor, Some(&story.id)).await?.is_empty(),
            None => false,
        };
        Ok(Self { progress: place.map(|place| Progress { story: story.clone(), place }), is_listed })
    }

    pub fn list_button(&self, story: &ItemView) -> Option<AnyView> {
        let visit = visit();
        let (glyph, label) = if self.is_listed {
            (lu::LuBookmarkCheck, t!("reading-list-remove"))
        } else {
            (lu::LuBookmarkPlus, t!("reading-list-add"))
        };
        let form = view! {
            <form method="post" action=format!("/stories/{}/list", story.id)>
                {hidden("back", &visit.here())}
                <button name="listed" value=if self.is_listed { "" } else { "true" } class="btn h-10">
                    <Icon of=glyph />
                    {label}
                </button>
            </form>
        };
        (visit.login.is_some() && visit.view_as.is_none() && (story.is_public || story.my_role.is_some()))
            .then(|| form.into_any())
    }
}

pub fn resume_address(Progress { story, place }: &Progress) -> String {
    match place.as_ref().zip(chapter_index(story, place.as_ref())) {
        Some((place, index)) => {
            let address = in_same_version(
                &paths::read(&story.id),
                Fields::default().and("chapter", index + 1).and("at", place.paragraph),
            );
            format!("{address}#chapter-{}", index + 1)
        }
        None => in_same_version(&paths::launch(story), Fields::default()),
    }
}

fn chapter_index(story: &ItemView, place: Option<&Place>) -> Option<usize> {
    story
        .outline
        .chapters
        .iter()
        .position(|chapter| Some(&chapter.id) == place.map(|place| &place.chapter_id))
}

fn progress_row(progress: &Progress) -> AnyView {
    let story = &progress.story;
    let standing = match (story.obstacle(Action::Read), chapter_index(story, progress.place.as_ref())) {
        (Some(guard), _) => reason_for(guard),
        (_, Some(index)) if story.outline.ink.is_none() => {
            t!("reader-place", number = index + 1, count = story.outline.chapters.len())
        }
        _ if story.outline.ink.is_some() => t!("play-saved"),
        _ => t!("reading-not-begun"),
    };
    let label = if progress.place.is_none() && story.outline.ink.is_none() {
        t!("story-begin")
    } else {
        t!("continue")
    };
    let resume = story.can(Action::Read).then(|| {
        view! {
            <a href=resume_address(progress) class="btn">
                {label}
            </a>
        }
    });
    // One that came out after the chapter that they are in is new to them, wherever it stands.
    let reached = chapter_index(story, progress.place.as_ref());
    let reached_at = progress.place.as_ref().and_then(|place| story.date_of(&place.chapter_id));
    let is_unread = |&index: &usize| {
        story
            .date_of(&story.outline.chapters[index].id)
            .is_some_and(|at| Some(index) > reached || Some(at) > reached_at)
    };
    let unread: Vec<_> = (0..story.outline.chapters.len()).filter(is_unread).collect();
    let unread = unread.first().filter(|_| story.outline.ink.is_none()).map(|&first| {
        view! {
            <a href=chapter_address(story, first) class="tag bg-accent-soft py-1 text-accent">
                {t!("reading-unread", count = unread.len())}
            </a>
        }
    });
    view! {
        <li class="flex flex-wrap items-center gap-3 px-4 py-3">
            <ItemLine item=ItemLabel::of(
                story,
                paths::item(story),
            )>{dotted([story.owner_name.clone(), standing])}</ItemLine>
            {unread}
            {resume}
        </li>
    }
    .into_any()
}

async fn place_in(visit: &Visit, story: &ItemView) -> Result<Option<Place>> {
    match visit.viewer() {
        Some(actor) => playing::place_in(&visit.app, actor, &story.id).await,
        None => Ok(in_cookie(visit).into_iter().find(|place| place.story_id == story.id)),
    }
}

async fn keep(visit: &Visit, story: &ItemView, place: Place) -> Result<SetCookie> {
    if let Some(actor) = visit.viewer() {
        return playing::keep_place(&visit.app, actor, story, &place).await.map(|()| None);
    }
    let others = in_cookie(visit).into_iter().filter(|other| other.story_id != story.id);
    let entry = |place: Place| format!("{}.{}.{}", place.story_id, place.chapter_id, place.paragraph);
    let entries: Vec<_> = [place].into_iter().chain(others).take(MOST_IN_COOKIE).map(entry).collect();
    Ok(Some(visit.set_cookie(COOKIE, &entries.join("_"), Duration::milliseconds(VISITORS_KEPT_FOR))))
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
