use super::item_page::{description, edition_note, in_same_version, is_as_published, preference};
use super::progress;
use super::reader_bar::ReaderBar;
use super::story::chapter_address;
use super::text_settings::{self, TextSettings};
use crate::ui::prelude::*;
use readership::Read;
use reading::Reading;
use secrets::Reveals;

const TITLE: &str = "mt-2 font-serif text-3xl/tight tracking-tight sm:text-4xl/tight";

pub async fn show(visit: Visit, Path(segment): Path<String>) -> Result<Response> {
    let visit = &visit;
    let number = visit.query.number("chapter")?.unwrap_or(1);
    let index = usize::try_from(number.saturating_sub(1)).map_err(|_| Error::NotFound)?;
    let index = visit.query.filled("whole").is_none().then_some(index);
    let reading =
        &reading::chapter(&visit.app, visit.viewer(), &paths::id_in(&segment), index, preference(visit))
            .await?;
    let story = &reading.story;
    story.require_kind(Kind::Story)?;
    if story.outline.ink.is_some() {
        return Ok(Redirect::to(&in_same_version(visit, &paths::play(&story.id), fields!())).into_response());
    }
    let known_by = &secrets::reveals_on(&visit.app, story).await?;
    let begun = progress::arrive(visit, reading).await?;
    let read = begun.and_then(|chapter| Read::of(story, chapter)).inspect(|read| read.count(&visit.app));
    let chapter = story.outline.chapters.get(reading.first).filter(|_| reading.format == Format::Book);
    let chapter_id = chapter.map(|chapter| &chapter.id);
    let state = match chapter_id.is_none_or(|id| story.date_of(id).is_some()) {
        true => readership::reader_state(&visit.app, visit.viewer(), story, chapter_id).await?,
        false => None,
    };
    let sequel = sequel_to(visit, reading).await?;
    let page = visit.render(|| {
        load_script("place");
        let (title, text) = match chapter {
            Some(chapter) => (
                t!(
                    "reader-title",
                    chapter = chapter_name(reading.first, &chapter.title),
                    story = title_of(story)
                ),
                view! { <BookChapter reading known_by chapter /> }.into_any(),
            ),
            None => (title_of(story), view! { <WholeText reading known_by /> }.into_any()),
        };
        let [size, width, face] = text_settings::chosen(visit);
        let body = view! {
            <SkipLink />
            <ViewAsBanner />
            <Header visit reading />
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
                            <Notice tone=Tone::Info icon=LuEye class="mb-10">
                                {edition_note(story)}
                                " "
                                {story
                                    .can(Action::Comment)
                                    .then(|| {
                                        view! {
                                            <a href=paths::feedback(
                                                &story.id,
                                                "text",
                                            )>{t!("reader-with-comments")}</a>
                                        }
                                    })}
                            </Notice>
                        }
                    })}
                {(reading.first == 0).then(|| view! { <ContentNotice item=story /> })}
                <article data-story=story.id.to_string()>{text}</article>
                <Onward visit reading sequel />
                {state
                    .map(|state| {
                        view! {
                            <div class="mt-8 *:justify-center">
                                <ReaderBar visit story chapter=chapter_id.map(String::as_str) state />
                            </div>
                        }
                    })}
            </main>
        };
        let addresses =
            Addresses { feed: Some(format!("/stories/{}/feed.xml", story.id)), ..Addresses::default() };
        Page::new(title, body).public(description(story)).at(addresses)
    })?;
    // The page cache counts the read again each time that it serves this page.
    Ok((read.map(axum::Extension), page).into_response())
}

/// This address stays with its chapter when others are put before it.
pub async fn find_chapter(visit: Visit, Path((id, chapter)): Path<(ItemId, String)>) -> Result<Redirect> {
    let story = visit.item(&id, Prefer::Addressed).await?;
    story.require_kind(Kind::Story)?;
    let index = story.outline.position_of(&chapter);
    Ok(Redirect::to(
        &index.map_or_else(|| paths::item(&story), |index| chapter_address(&visit, &story, index)),
    ))
}

async fn sequel_to(visit: &Visit, reading: &Reading) -> Result<Option<ItemView>> {
    if reading.first + reading.texts.len() < reading.story.outline.chapters.len() {
        return Ok(None);
    }
    let series = reading::series_of(&visit.app, &reading.story).await?;
    Ok(series.into_iter().skip_while(|part| part.id != reading.story.id).nth(1))
}

#[component]
fn Note<'a>(text: &'a str) -> impl IntoView {
    (!text.is_empty()).then(|| {
        view! {
            <div role="note" class="my-8 rounded-card bg-sunken px-5 py-4">
                <p class="eyebrow">{t!("reader-note")}</p>
                <p class="blurb mt-1.5 as-typed wrap-anywhere" dir="auto">
                    {text.to_owned()}
                </p>
            </div>
        }
    })
}

#[component]
fn Dateline<'a>(story: &'a ItemView, chapter: &'a Chapter, class: &'static str) -> impl IntoView {
    let is_serial = story.outline.ongoing || story.outline.chapters.len() > 1;
    let line = match story.date_of(&chapter.id) {
        _ if chapter.held => t!("fate-held").into_any(),
        Some(at) if is_serial => view! { <LocalDate at /> }.into_any(),
        _ => return None,
    };
    Some(view! { <p class=class>{line}</p> })
}

#[component]
fn Header<'a>(visit: &'a Visit, reading: &'a Reading) -> impl IntoView {
    let story = &reading.story;
    let chapters = &story.outline.chapters;
    let entry = |(index, chapter): (usize, &Chapter)| {
        let is_current = (reading.format == Format::Book && index == reading.first).then_some("page");
        view! {
            <a href=chapter_address(visit, story, index) class="menu-item" aria-current=is_current>
                <span class="w-4 font-serif text-gilt">{index + 1}</span>
                {chapter_name(index, &chapter.title)}
            </a>
        }
    };
    let place = match reading.format {
        Format::Book => t!("reader-place", number = reading.first + 1, count = chapters.len()),
        Format::Text => story.owner_name.clone(),
    };
    view! {
        <ReadingHeader
            story
            back=in_same_version(visit, &paths::item(story), fields!())
            back_label=t!("reader-leave")
            place
        >
            {(chapters.len() > 1)
                .then(|| {
                    view! {
                        <Menu
                            class="btn btn-quiet btn-icon"
                            face=view! { <Icon of=LuList /> }
                            label=t!("contents")
                        >
                            {chapters.iter().enumerate().map_view(entry)}
                        </Menu>
                    }
                })}
            <TextSettings chosen=text_settings::chosen(visit) />
        </ReadingHeader>
    }
}

#[component]
fn BookChapter<'a>(reading: &'a Reading, known_by: &'a Reveals, chapter: &'a Chapter) -> impl IntoView {
    let story = &reading.story;
    let index = reading.first;
    let source = reading.texts.first().map_or("", String::as_str);
    view! {
        {(!chapter.title.is_empty())
            .then(|| view! { <p class="eyebrow text-gilt">{chapter_name(index, "")}</p> })}
        <h1 class=TITLE dir="auto">
            {chapter_name(index, &chapter.title)}
        </h1>
        <Dateline story chapter class="meta mt-3" />
        <Note text=&chapter.note_before />
        <div data-chapter=chapter.id.clone()>
            <ChapterProse
                item=story
                known_by
                index
                source
                class=if has_drop_cap(source) { "reading-opening mt-8" } else { "mt-8" }
            />
        </div>
        <Note text=&chapter.note_after />
    }
}

#[component]
fn WholeText<'a>(reading: &'a Reading, known_by: &'a Reveals) -> impl IntoView {
    let story = &reading.story;
    let is_divided = reading.texts.len() > 1;
    let part = |(index, (chapter, source)): (usize, (&'a Chapter, &'a String))| {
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
                <Dateline story chapter class="meta -mt-3 mb-5" />
                <Note text=&chapter.note_before />
                <ChapterProse
                    item=story
                    known_by
                    index
                    source
                    class=if index == 0 && has_drop_cap(source) { "reading-opening" } else { "" }
                />
                <Note text=&chapter.note_after />
            </section>
        }
    };
    view! {
        <p class="eyebrow text-gilt">{world_name(story)}</p>
        <h1 class=TITLE dir="auto">
            {title_of(story)}
        </h1>
        {story.outline.chapters.iter().zip(&reading.texts).enumerate().map_view(part)}
        {(story.outline.words() == 0)
            .then(|| view! { <p class="lede mt-8 italic">{t!("reader-nothing-yet")}</p> })}
    }
}

#[component]
fn Onward<'a>(visit: &'a Visit, reading: &'a Reading, sequel: Option<ItemView>) -> impl IntoView {
    let story = &reading.story;
    let link = |href: String, rel: Option<&'static str>, lead: String, title: String| {
        view! {
            <a href=href rel=rel class="choice">
                <span class="min-w-0 flex-1">
                    <span class="eyebrow block">{lead}</span>
                    " "
                    {title}
                </span>
                <Icon of=LuArrowRight class="size-4 text-gilt" />
            </a>
        }
    };
    let index = reading.first + reading.texts.len();
    let next = match story.outline.chapters.get(index) {
        Some(chapter) => link(
            chapter_address(visit, story, index),
            Some("next"),
            t!("reader-next"),
            chapter_name(index, &chapter.title),
        )
        .into_any(),
        None => view! {
            <p class="eyebrow text-center text-gilt">
                {if story.outline.ongoing { t!("reader-to-be-continued") } else { t!("reader-end") }}
            </p>
            {sequel.map(|next| link(paths::item(&next), None, t!("reader-sequel"), title_of(&next)))}
            <MoreFromWorld story />
        }
        .into_any(),
    };
    let previous = reading.first.checked_sub(1).map(|index| {
        view! {
            <a href=chapter_address(visit, story, index) rel="prev" class="btn btn-quiet justify-self-center">
                <Icon of=LuArrowLeft />
                {t!("reader-previous")}
            </a>
        }
    });
    view! {
        <nav aria-label=t!("reader-onward") class="mt-14 stack gap-3 border-t pt-8 print:hidden">
            {next}
            {previous}
        </nav>
    }
}

#[component]
pub fn MoreFromWorld<'a>(story: &'a ItemView) -> impl IntoView {
    WorldLink::of(story).map(|world| {
        view! {
            <p class="blurb text-center">
                <WithSlot message=t!("reader-more-from", world = SLOT)>
                    <WorldName world class="link" />
                </WithSlot>
            </p>
        }
    })
}

/// A browser would enlarge an opening quote mark or dash along with the letter. Verse has no drop cap either.
fn has_drop_cap(text: &str) -> bool {
    let first_line = text.trim_start_matches('\n').lines().next().unwrap_or_default();
    first_line.trim_start_matches(['*', '_', '[']).starts_with(char::is_alphanumeric)
        && !(first_line.ends_with('\\') || first_line.ends_with("  "))
}
