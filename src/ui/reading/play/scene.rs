use crate::domain::{Line, NamedPicture, Passage};
use crate::service::playing::Game;
use crate::ui::prelude::*;
use crate::ui::reading::item_page::{edition_note, in_same_version, is_as_published};

/// A drop cap needs three lines of text beside it.
const LONG_ENOUGH_TO_OPEN: usize = 160;

/// `dice` is given for an opening that is not stored yet.
pub fn page(story: &ItemView, game: Option<&Game>, dice: Option<&str>, refusal: Option<&Error>) -> Page {
    let visit = visit();
    visit.load_script("play");
    let [size, _, face] = crate::ui::reading::text_settings::chosen();
    let standing = dotted([
        game.map(|game| t!("play-scene", number = game.turn + 1)).unwrap_or_default(),
        game.filter(|_| dice.is_none()).map(|_| t!("play-saved")).unwrap_or_default(),
    ]);
    let note = match game {
        Some(game) if game.revision != story.revision => Some(t!("play-outdated")),
        _ => (!is_as_published(story)).then(|| edition_note(story)),
    };
    let about = in_same_version(&paths::item(story), Fields::default());
    let body = view! {
        {skip_link()}
        {view_as_banner()}
        <div id="game" class="flex min-h-dvh flex-col">
            {reading_header(story, (about, t!("reader-leave")), standing, None)}
            <form method="post" action=visit.address() class="flex flex-1 flex-col" data-move="">
                {game
                    .map(|game| {
                        view! {
                            {hidden("turn", &game.turn.to_string())}
                            {hidden("revision", &game.revision.to_string())}
                        }
                    })}
                {dice.map(|dice| hidden("dice", dice)).or(game.map(|game| hidden("game", &game.id)))}
                <main
                    id="main"
                    tabindex="-1"
                    class="mx-auto w-full max-w-164 flex-1 px-6 pt-6 pb-8 outline-none sm:pt-12"
                    data-size=size
                    data-face=face
                >
                    <h1 class="sr-only">{title_of(story)}</h1>
                    {note
                        .map(|note| {
                            view! {
                                <div class="mb-6">
                                    <Notice tone=Tone::Info icon=lu::LuEye>
                                        {note}
                                    </Notice>
                                </div>
                            }
                        })}
                    {content_notice(story).filter(|_| game.is_some_and(|game| game.turn == 0))}
                    {game
                        .map(|game| lines(
                            &game.passage,
                            &story.id,
                            &game.pictures,
                            |name| game.speaker(name),
                        ))}
                    <div role="alert" class="not-empty:mt-6" data-offline=t!("play-offline")>
                        {refusal
                            .map(|error| {
                                view! {
                                    <Notice tone=Tone::Danger icon=lu::LuCircleAlert>
                                        {reason_for(error)}
                                    </Notice>
                                }
                                    .into_any()
                            })}
                    </div>
                    {game.map(|game| onward(story, &game.passage))}
                </main>
                {dice.is_none().then(|| controls(story, game))}
            </form>
        </div>
    };
    Page::new(title_of(story), body.into_any()).refused(refusal)
}

/// A speaker whom the reader cannot see leaves no trace.
pub fn lines<'a>(
    passage: &Passage,
    story: &ItemId,
    pictures: &[NamedPicture],
    speaker: impl Fn(&str) -> Option<&'a ItemView>,
) -> AnyView {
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
        let shown = line
            .images
            .iter()
            .filter_map(|name| NamedPicture::find(pictures, name))
            .map(picture)
            .collect_view();
        view! {
            {title}
            {shown}
            {(!line.text.is_empty()).then_some(text)}
        }
    };
    let chosen = passage.chosen.clone().map(|chosen| {
        view! {
            <p class="mb-4 flex gap-2 font-serif text-sm text-ink-3 italic" dir="auto">
                <Icon of=lu::LuCornerDownRight class="mt-0.5 size-4" />
                {chosen}
            </p>
        }
    });
    view! {
        {chosen}
        <div class="reading">{passage.lines.iter().enumerate().map(line).collect_view()}</div>
    }
    .into_any()
}

fn onward(story: &ItemView, passage: &Passage) -> AnyView {
    let rule = "eyebrow mt-10 mb-4 flex items-center gap-3 text-gilt before:flex-1 before:border-t after:flex-1 after:border-t";
    if passage.choices.is_empty() {
        let more = world_link(story, "link").map(|link| view! { <p class="blurb text-center">{with_slot(&t!("reader-more-from", world = SLOT), link)}</p> });
        return view! {
            <p class=rule>{t!("reader-end")}</p>
            {more}
        }
        .into_any();
    }
    let choice = |(index, text): (usize, &String)| {
        view! {
            <button
                name="choice"
                value=index
                class="choice"
                disabled=visit().view_as.is_some()
                aria-keyshortcuts=(index < 9).then_some(index + 1)
            >
                <span class="w-3 shrink-0 text-gilt" aria-hidden="true">
                    {index + 1}
                </span>
                <span class="min-w-0" dir="auto">
                    {text.clone()}
                </span>
            </button>
        }
    };
    view! {
        <p id="ask" class=rule>
            {t!("play-ask")}
        </p>
        <div role="group" aria-labelledby="ask" class="grid grid-cols-1 gap-2">
            {passage.choices.iter().enumerate().map(choice).collect_view()}
        </div>
    }
    .into_any()
}

fn controls(story: &ItemView, game: Option<&Game>) -> AnyView {
    let confirm = view! {
        <p class="max-w-60 p-2.5 text-ui text-ink-2">{t!("play-restart-question")}</p>
        <button name="move" value="restart" class="menu-item font-medium text-danger">
            {t!("play-restart-confirm")}
        </button>
    };
    let transcript = in_same_version(&format!("/stories/{}/transcript", story.id), Fields::default());
    view! {
        <footer class="sticky bottom-0 border-t bg-sunken">
            <div class="mx-auto flex h-15 max-w-164 items-center justify-between px-2.5">
                <button
                    name="move"
                    value="undo"
                    class="btn btn-quiet"
                    disabled=!game.is_some_and(|game| game.can_undo)
                >
                    <Icon of=lu::LuUndo2 />
                    {t!("play-undo")}
                </button>
                {game
                    .map(|_| {
                        view! {
                            <a href=transcript class="btn btn-quiet">
                                <Icon of=lu::LuScrollText />
                                {t!("play-transcript")}
                            </a>
                        }
                    })}
                <Menu
                    class="btn btn-quiet"
                    face=view! {
                        <Icon of=lu::LuRotateCcw />
                        {t!("play-restart")}
                    }
                        .into_any()
                >
                    {confirm}
                </Menu>
            </div>
        </footer>
    }
    .into_any()
}
