//! Reading a prose story: a book by the chapter, a text on one page.

use axum::response::{IntoResponse, Redirect};

use super::item_page::{
    description, edition_note, in_same_version, is_as_published, preference, same_version_of,
};
use super::progress;
use super::regard::regard_bar;
use super::story::chapter_address;
use super::text_settings::{self, TextSettings};
use crate::domain::{Chapter, Format, Prefer};
use crate::service::readership::{self, Read, Regard};
use crate::service::reading::{self, Reading};
use crate::service::secrets::{self, Keeping};
use crate::ui::prelude::*;

pub async fn show(visit: Visit, Path(segment): Path<String>) -> Result<Response> {
    let number = visit.query.number("chapter")?.unwrap_or(1);
    let index = usize::try_from(number.saturating_sub(1)).map_err(|_| Error::NotFound)?;
    let index = visit.query.filled("whole").is_none().then_some(index);
    let reading =
        reading::chapter(&visit.app, visit.viewer(), &paths::id_in(&segment), index, preference(&visit))
            .await?;
    let story = &reading.story;
    story.require_kind(Kind::Story)?;

    if story.outline.ink.is_some() {
        return Ok(Redirect::to(&same_version_of(&visit, &paths::play(&story.id))).into_response());
    }
    let keeping = secrets::keeping(&visit.app, story).await?;
    let (cookie, begun) = progress::arrive(&visit, &reading).await?;
    let read = begun.and_then(|chapter| Read::of(story, chapter)).inspect(|read| read.count(&visit.app));
    let chapter = story.outline.chapters.get(reading.first).filter(|_| reading.format == Format::Book);
    let regard = match chapter.is_none_or(|chapter| story.date_of(&chapter.id).is_some()) {
        true => {
            readership::regard(&visit.app, visit.viewer(), story, chapter.map(|chapter| &chapter.id)).await?
        }
        false => None,
    };
    let sequel = sequel_to(&visit, &reading).await?;
    let page = visit.render(|| {
        visit.load_script("place");
        let (title, text) = match story.outline.chapters.get(reading.first) {
            Some(chapter) if reading.format == Format::Book => (
                t!(
                    "reader-title",
                    chapter = chapter_name(reading.first, &chapter.title),
                    story = title_of(story)
                ),
                book_chapter(&reading, &keeping),
            ),
            _ => (title_of(story), whole_text(&reading, &keeping)),
        };
        let [size, width, face] = text_settings::chosen();
        let body = view! {
            {skip_link()}
            {view_as_banner()}
            {header(&reading)}
            <main
                id="main"
                class="mx-auto box-content max-w-measure px-6 pt-12 pb-24 sm:pt-20"
                data-size=size
                data-width=width
                data-face=face
            >
                <Flash class="mb-8" />
                {(!is_as_published(story))
                    .then(|| {
                        view! {
                            <div class="mb-10">
                                <Notice tone=Tone::Info icon=lu::LuEye>
                                    {edition_note(story)}
                                    " "
                                    {story
                                        .can(crate::domain::Action::Comment)
                                        .then(|| {
                                            view! {
                                                <a href=paths::feedback(
                                                    &story.id,
                                                    "text",
                                                )>{t!("reader-with-comments")}</a>
                                            }
                                        })}
                                </Notice>
                            </div>
                        }
                    })}
                {content_notice(story).filter(|_| reading.first == 0)}
                <article data-place=format!("/stories/{}/place", story.id)>{text}</article>
                {onward(&reading, sequel.as_ref(), regard)}
            </main>
        };
        let addresses =
            Addresses { feed: Some(format!("/stories/{}/feed.xml", story.id)), ..Addresses::default() };
        Page::new(title, body.into_any()).public(description(story)).at(addresses)
    });
    // The page cache counts the read again each time that it serves this page.
    Ok((cookie, read.map(axum::Extension), page).into_response())
}

/// An address that stays with its chapter when others are put before it.
pub async fn find_chapter(visit: Visit, Path((id, chapter)): Path<(ItemId, String)>) -> Result<Redirect> {
    let story = reading::summary(&visit.app, visit.viewer(), &id, Prefer::Addressed).await?;
    story.require_kind(Kind::Story)?;
    let index = story.outline.position_of(&chapter);
    Ok(Redirect::to(&index.map_or_else(|| paths::item(&story), |index| chapter_address(&story, index))))
}

/// At a story's end.
async fn sequel_to(visit: &Visit, reading: &Reading) -> Result<Option<ItemView>> {
    if reading.first + reading.texts.len() < reading.story.outline.chapters.len() {
        return Ok(None);
    }
    let series = reading::series_of(&visit.app, &reading.story).await?;
    Ok(series.into_iter().skip_while(|part| part.id != reading.story.id).nth(1))
}

fn note(text: &str) -> Option<AnyView> {
    let aside = view! {
        <div role="note" class="my-8 rounded-card bg-sunken px-5 py-4">
            <p class="eyebrow">{t!("reader-note")}</p>
            <p class="blurb mt-1.5 whitespace-pre-line wrap-anywhere" dir="auto">
                {text.to_owned()}
            </p>
        </div>
    };
    (!text.is_empty()).then(|| aside.into_any())
}

/// A held chapter says so, and one of several says when it came out.
fn dateline(story: &ItemView, chapter: &Chapter) -> Option<AnyView> {
    if chapter.held {
        return Some(view! { <p class="meta mt-3">{t!("fate-held")}</p> }.into_any());
    }
    let is_serial = story.outline.ongoing || story.outline.chapters.len() > 1;
    story
        .date_of(&chapter.id)
        .filter(|_| is_serial)
        .map(|at| view! { <p class="meta mt-3">{local_date(at)}</p> }.into_any())
}

fn header(reading: &Reading) -> AnyView {
    let story = &reading.story;
    let chapters = &story.outline.chapters;
    let entry = |(index, chapter): (usize, &Chapter)| {
        let is_current = (reading.format == Format::Book && index == reading.first).then_some("page");
        view! {
            <a href=chapter_address(story, index) class="menu-item" aria-current=is_current>
                <span class="w-4 font-serif text-gilt">{index + 1}</span>
                {chapter_name(index, &chapter.title)}
            </a>
        }
    };
    let contents = (chapters.len() > 1).then(|| {
        let face = view! { <Icon of=lu::LuList /> }.into_any();
        view! {
            <Menu class="btn btn-quiet btn-icon" face label=t!("contents")>
                {chapters.iter().enumerate().map(entry).collect_view()}
            </Menu>
        }
        .into_any()
    });
    let place = match reading.format {
        Format::Book => t!("reader-place", number = reading.first + 1, count = chapters.len()),
        Format::Text => story.owner_name.clone(),
    };
    reading_header(
        story,
        (in_same_version(&paths::item(story), Fields::default()), t!("reader-leave")),
        place,
        Some(
            view! {
                {contents}
                <TextSettings />
            }
            .into_any(),
        ),
    )
}

fn book_chapter(reading: &Reading, keeping: &Keeping) -> AnyView {
    let chapter = reading.story.outline.chapters.get(reading.first);
    let title = chapter.map_or("", |chapter| &chapter.title);
    view! {
        {(!title.is_empty())
            .then(|| view! { <p class="eyebrow text-gilt">{chapter_name(reading.first, "")}</p> })}
        <h1 class="mt-2 font-serif text-3xl/tight tracking-tight sm:text-4xl/tight" dir="auto">
            {chapter_name(reading.first, title)}
        </h1>
        {chapter.map(|chapter| (dateline(&reading.story, chapter), note(&chapter.note_before)))}
        <div data-chapter=chapter
            .map(|chapter| {
                chapter.id.clone()
            })>
            {reading
                .texts
                .first()
                .map(|text| chapter_text(
                    &reading.story,
                    keeping,
                    reading.first,
                    text,
                    if has_drop_cap(text) { "reading-opening mt-8" } else { "mt-8" },
                ))}
        </div>
        {chapter.map(|chapter| note(&chapter.note_after))}
    }
    .into_any()
}

fn whole_text(reading: &Reading, keeping: &Keeping) -> AnyView {
    let story = &reading.story;
    let is_divided = reading.texts.len() > 1;
    let part = |(index, (chapter, text)): (usize, (&Chapter, &String))| {
        let has_heading = is_divided || !(chapter.title.is_empty() || chapter.title == story.outline.title);
        view! {
            <section id=format!("chapter-{}", index + 1) class="mt-10" data-chapter=chapter.id.clone()>
                {has_heading
                    .then(|| {
                        view! {
                            <h2 class="section-title mb-5" dir="auto">
                                {chapter_name(index, &chapter.title)}
                            </h2>
                        }
                    })}
                {dateline(story, chapter).map(|line| view! { <div class="-mt-6 mb-5">{line}</div> })}
                {note(&chapter.note_before)}
                {chapter_text(
                    story,
                    keeping,
                    index,
                    text,
                    if index == 0 && has_drop_cap(text) { "reading-opening" } else { "" },
                )}
                {note(&chapter.note_after)}
            </section>
        }
    };
    view! {
        <p class="eyebrow text-gilt">{world_name(story)}</p>
        <h1 class="mt-2 font-serif text-3xl/tight tracking-tight sm:text-4xl/tight" dir="auto">
            {title_of(story)}
        </h1>
        {story.outline.chapters.iter().zip(&reading.texts).enumerate().map(part).collect_view()}
        {(story.outline.words() == 0)
            .then(|| view! { <p class="lede mt-8 italic">{t!("reader-nothing-yet")}</p> })}
    }
    .into_any()
}

fn onward(reading: &Reading, sequel: Option<&ItemView>, regard: Option<Regard>) -> AnyView {
    let story = &reading.story;
    let next_index = reading.first + reading.texts.len();
    let next = match story.outline.chapters.get(next_index) {
        Some(chapter) => view! {
            <a href=chapter_address(story, next_index) rel="next" class="choice">
                <span class="min-w-0 flex-1">
                    <span class="eyebrow block">{t!("reader-next")}</span>
                    " "
                    {chapter_name(next_index, &chapter.title)}
                </span>
                <Icon of=lu::LuArrowRight class="size-4 text-gilt" />
            </a>
        }
        .into_any(),
        None => view! {
            <p class="eyebrow text-center text-gilt">
                {if story.outline.ongoing { t!("reader-to-be-continued") } else { t!("reader-end") }}
            </p>
            {sequel
                .map(|next| {
                    view! {
                        <a href=paths::item(next) class="choice">
                            <span class="min-w-0 flex-1">
                                <span class="eyebrow block">{t!("reader-sequel")}</span>
                                " "
                                {title_of(next)}
                            </span>
                            <Icon of=lu::LuArrowRight class="size-4 text-gilt" />
                        </a>
                    }
                })}
            {world_link(story, "link")
                .map(|link| {
                    view! {
                        <p class="blurb text-center">
                            {with_slot(&t!("reader-more-from", world = SLOT), link)}
                        </p>
                    }
                })}
        }
        .into_any(),
    };
    let previous = reading.first.checked_sub(1).map(|index| {
        view! {
            <a href=chapter_address(story, index) rel="prev" class="btn btn-quiet justify-self-center">
                <Icon of=lu::LuArrowLeft />
                {t!("reader-previous")}
            </a>
        }
    });
    let chapter = story.outline.chapters.get(reading.first).filter(|_| reading.format == Format::Book);
    view! {
        <nav aria-label=t!("reader-onward") class="mt-14 grid grid-cols-1 gap-3 border-t pt-8 print:hidden">
            {next}
            {previous}
        </nav>
        {regard
            .map(|regard| {
                view! {
                    <div class="mt-8 *:justify-center">
                        {regard_bar(story, chapter.map(|chapter| &*chapter.id), regard)}
                    </div>
                }
            })}
    }
    .into_any()
}

/// A browser would enlarge an opening quote mark or dash along with the letter. Verse has none either.
fn has_drop_cap(text: &str) -> bool {
    let first_line = text.trim_start_matches('\n').lines().next().unwrap_or_default();
    first_line.trim_start_matches(['*', '_', '[']).starts_with(char::is_alphanumeric)
        && !(first_line.ends_with('\\') || first_line.ends_with("  "))
}
