use super::{MakeChoice, RestartButton, UndoChoice, VersionNote};
use crate::domain::Line;
use crate::ui::prelude::*;
use crate::ui::reading::item_page::in_same_version;
use crate::ui::reading::reader::MoreFromWorld;
use crate::ui::reading::text_settings;
use playing::Game;

/// A drop cap needs three lines of text beside it.
const LONG_ENOUGH_TO_OPEN: usize = 160;

/// A game that cannot go on says why, and can still be restarted.
#[component]
pub fn Scene<'a>(
    visit: &'a Visit,
    story: &'a ItemView,
    game: &'a Result<Game>,
    args: Fields,
    is_saved: bool,
) -> impl IntoView {
    load_script("play");
    let [size, _, face] = text_settings::chosen(visit);
    let address = |path: String| in_same_version(visit, &path, fields!());
    let stop =
        game.as_ref().err().map(|error| view! { <Notice tone=Tone::Danger>{reason_for(error)}</Notice> });
    let game = game.as_ref().ok();
    let parts = game.map(|game| {
        [t!("play-scene", number = game.turn + 1), if is_saved { t!("play-saved") } else { String::new() }]
    });
    let revision = game.map_or(story.revision, |game| game.revision);
    let args = args.and("revision", revision).and("turn", game.map_or(0, |game| game.turn));
    let undo = view! {
        <Icon of=LuUndo2 />
        {t!("play-undo")}
    };
    let undo = match game.is_some_and(|game| game.can_undo) {
        true => view! {
            <CommandButton command=UndoChoice::PATH args=args.clone() class="btn btn-quiet">
                {undo}
            </CommandButton>
        }
        .into_any(),
        false => view! {
            <BlockedButton class="btn btn-quiet" reason=reason_for(&WrongState::NothingToUndo.into())>
                {undo}
            </BlockedButton>
        }
        .into_any(),
    };
    view! {
        <SkipLink />
        <ViewAsBanner />
        <div id="game" class="flex min-h-dvh flex-col">
            <ReadingHeader
                story
                back=address(paths::item(story))
                back_label=t!("reader-leave")
                place=view! { <Dotted parts=parts.unwrap_or_default() /> }
            />
            <main
                id="main"
                tabindex="-1"
                class="mx-auto w-full max-w-164 flex-1 px-6 pt-6 pb-8 outline-none sm:pt-12"
                data-size=size
                data-face=face
            >
                <h1 class="sr-only">{title_of(story)}</h1>
                <Flash class="mb-6" />
                <VersionNote story revision class="mb-6" />
                {game
                    .map(|game| {
                        view! {
                            {(game.turn == 0).then(|| view! { <ContentNotice item=story /> })}
                            <Lines
                                passage=&game.passage
                                story=&story.id
                                pictures=&game.pictures
                                speaker=|name| game.speaker(name)
                            />
                        }
                    })}
                <div role="alert" class="not-empty:mt-6" data-offline=t!("play-offline")>
                    {stop}
                </div>
                {game
                    .map(|game| {
                        view! {
                            <Onward
                                story
                                passage=&game.passage
                                args=args.clone()
                                can_choose=visit.view_as.is_none()
                            />
                        }
                    })}
            </main>
            {is_saved
                .then(|| {
                    view! {
                        <footer class="sticky bottom-0 border-t bg-sunken">
                            <div class="mx-auto flex h-15 max-w-164 items-center justify-between px-2.5">
                                {undo}
                                {game
                                    .map(|_| {
                                        view! {
                                            <a
                                                href=address(format!("/stories/{}/transcript", story.id))
                                                class="btn btn-quiet"
                                            >
                                                <Icon of=LuScrollText />
                                                {t!("play-transcript")}
                                            </a>
                                        }
                                    })} <RestartButton args class="btn btn-quiet" />
                            </div>
                        </footer>
                    }
                })}
        </div>
    }
}

/// A speaker whom the reader cannot see leaves no trace.
#[component]
pub fn Lines<'a>(
    passage: &'a Passage,
    story: &'a ItemId,
    pictures: &'a [NamedPicture],
    speaker: impl Fn(&str) -> Option<&'a ItemView>,
) -> impl IntoView {
    let line = |(index, line): (usize, &Line)| {
        let title = line.title.clone().map(|title| {
            view! {
                <h2 class="text-[1.6em]/tight! font-normal!" dir="auto">
                    {title}
                </h2>
            }
        });
        let opens = index == 0
            && line.title.is_some()
            && line.text.len() > LONG_ENOUGH_TO_OPEN
            && line.text.starts_with(char::is_alphanumeric);
        let text = view! { <p dir="auto">{line.text.clone()}</p> };
        let text = match line.speaker.as_deref().and_then(&speaker) {
            Some(member) => view! {
                <div class="flex items-start gap-3.5">
                    <Cover of=small_medallion(member, "mt-1 size-10") />
                    <div class="min-w-0">
                        <a href=paths::item(member) class="font-sans text-ui font-medium">
                            {title_of(member)}
                        </a>
                        {text}
                    </div>
                </div>
            }
            .into_any(),
            None => view! { <div class=opens.then_some("reading-opening")>{text}</div> }.into_any(),
        };
        let picture = |picture: &NamedPicture| {
            view! {
                <p>
                    <img src=paths::image(story, &picture.image) alt=picture.alt.clone() class="mx-auto" />
                </p>
            }
        };
        let shown =
            line.images.iter().filter_map(|name| NamedPicture::find(pictures, name)).map_view(picture);
        view! {
            {title}
            {shown}
            {(!line.text.is_empty()).then_some(text)}
        }
    };
    let chosen = passage.chosen.clone().map(|chosen| {
        view! {
            <p class="mb-4 flex gap-2 font-serif text-sm text-ink-3 italic" dir="auto">
                <Icon of=LuCornerDownRight class="mt-0.5 size-4" />
                {chosen}
            </p>
        }
    });
    view! {
        {chosen}
        <div class="reading">{passage.lines.iter().enumerate().map_view(line)}</div>
    }
}

#[component]
fn Onward<'a>(story: &'a ItemView, passage: &'a Passage, args: Fields, can_choose: bool) -> impl IntoView {
    let rule =
        "eyebrow mt-10 mb-4 row gap-3 text-gilt before:flex-1 before:border-t after:flex-1 after:border-t";
    if passage.choices.is_empty() {
        return view! {
            <p class=rule>{t!("reader-end")}</p>
            <MoreFromWorld story />
        }
        .into_any();
    }
    let choice = |(index, text): (usize, &String)| {
        let face = view! {
            <span class="w-3 shrink-0 text-gilt" aria-hidden="true">
                {index + 1}
            </span>
            <span class="min-w-0" dir="auto">
                {text.clone()}
            </span>
        };
        match can_choose {
            true => view! {
                <button
                    name="choice"
                    value=index
                    class="choice"
                    aria-keyshortcuts=(index < 9).then_some(index + 1)
                >
                    {face}
                </button>
            }
            .into_any(),
            false => view! {
                <BlockedButton class="choice" reason=t!("play-viewing-as")>
                    {face}
                </BlockedButton>
            }
            .into_any(),
        }
    };
    view! {
        <p id="ask" class=rule>
            {t!("play-ask")}
        </p>
        <CommandForm id="choices" command=MakeChoice::PATH args>
            <div role="group" aria-labelledby="ask" class="stack gap-2">
                {passage.choices.iter().enumerate().map_view(choice)}
            </div>
        </CommandForm>
    }
    .into_any()
}
