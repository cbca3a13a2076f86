use super::cuts::Chapters;
use crate::ui::prelude::*;
use item::Imported;

const MOST_LISTED: usize = 100;
/// These problems concern the whole file, so they are shown first.
const FOREMOST: [FileProblemKind; 4] = [
    FileProblemKind::UnclosedNote,
    FileProblemKind::NoChapters,
    FileProblemKind::BetterKept,
    FileProblemKind::MadeSecret,
];

#[component]
pub fn Refused<'a>(error: &'a Error) -> impl IntoView {
    let mut text = reason_for(error);
    if matches!(error, Error::QuotaExceeded { .. }) {
        text = format!("{text} {}", t!("import-over-quota"));
    }
    let is_lost = matches!(error, Error::File(problem) if problem.kind == FileProblemKind::NoLongerHeld);
    view! {
        <div role="alert" class="mt-5" data-lost=is_lost>
            <Notice tone=Tone::Danger>
                <Remark heading=t!("import-refused") text=Some(text) />
            </Notice>
        </div>
    }
}

/// `name` is the file's name, and `opened` is the start of the chapter being split.
#[component]
pub fn Report(imported: Imported, name: String, is_preview: bool, opened: Option<usize>) -> impl IntoView {
    let Imported { items, warnings, reach, division, guessed_language } = imported;
    let count = items.len();
    let row = |(id, item_type, outline)| {
        let row = match division.clone().filter(|_| is_preview && item_type == ItemType::Story) {
            Some(division) => {
                view! { <Chapters division outline is_language_guessed=guessed_language.is_some() opened /> }
                    .into_any()
            }
            None => {
                view! { <Listed href=(!is_preview).then(|| paths::edit(&id, "write")) item_type outline /> }
                    .into_any()
            }
        };
        view! { <li class="py-3 first:pt-0 last:pb-0">{row}</li> }
    };
    let (title, hint) = match is_preview {
        true => (t!("import-found", count), format!("{name} · {}", t!("import-found-hint"))),
        false => (t!("import-done", count), t!("import-done-hint")),
    };
    let reach = reach.iter().map(|reach @ (_, reached, all)| {
        view! {
            <Notice tone=if reached < all { Tone::Warn } else { Tone::Info } icon=LuRoute>
                {locale().reach(reach)}
            </Notice>
        }
    });
    let (foremost, others): (Vec<_>, Vec<_>) =
        warnings.into_iter().partition(|problem| FOREMOST.contains(&problem.kind));
    let foremost = foremost.iter().map(|problem| {
        let (tone, icon) = if problem.kind == FileProblemKind::MadeSecret {
            (Tone::Info, LuEyeOff)
        } else {
            (Tone::Warn, LuTriangleAlert)
        };
        view! {
            <Notice tone icon>
                {locale().file_problem(problem)}
            </Notice>
        }
    });
    view! {
        <div class="grid gap-2 not-empty:mt-5">{reach.collect_view()}{foremost.collect_view()}</div>
        {(!others.is_empty()).then(|| view! { <Warnings problems=others /> })}
        <Panel title hint>
            <ul class="divide-y" data-imported=!is_preview>
                {items.into_iter().take(MOST_LISTED).map_view(row)}
            </ul>
            {(count > MOST_LISTED)
                .then(|| view! { <p class="meta mt-3">{t!("import-more", count = count - MOST_LISTED)}</p> })}
        </Panel>
    }
}

#[component]
fn Warnings(problems: Vec<FileProblem>) -> impl IntoView {
    let group = |alike: Vec<&FileProblem>| {
        let more = alike[1..].iter().map_view(|problem| view! { <li>{locale().file_problem(problem)}</li> });
        view! {
            <li class="wrap-anywhere">
                {locale().file_problem(alike[0])}
                {(alike.len() > 1)
                    .then(|| {
                        view! {
                            <details>
                                <summary class="link cursor-pointer py-0.5">
                                    {t!("import-alike", count = alike.len() - 1)}
                                </summary>
                                <ul class="grid max-h-80 list-disc gap-1 overflow-y-auto pl-5" tabindex="0">
                                    {more}
                                </ul>
                            </details>
                        }
                    })}
            </li>
        }
    };
    view! {
        <Panel title=t!("import-warnings")>
            <ul class="grid list-disc gap-1.5 pl-5 note">
                {FileProblem::grouped(&problems).map_view(group)}
            </ul>
        </Panel>
    }
}

#[component]
fn Listed(href: Option<String>, item_type: ItemType, outline: Outline) -> impl IntoView {
    let chapters = outline.chapters.iter().enumerate().map(|(index, chapter)| {
        view! {
            <li class="flex items-baseline gap-3">
                <span class="w-6 shrink-0 font-serif text-gilt">{index + 1}</span>
                <span class="min-w-0 flex-1" dir="auto">
                    {chapter_name(index, &chapter.title)}
                </span>
                <span class="meta shrink-0">{t!("length-words", words = chapter.words)}</span>
            </li>
        }
    });
    let kind = match &outline.twine {
        Some(file) => t!("twine-kept", format = &file.format),
        None if outline.ink.is_some() => t!("playable"),
        None => type_name(item_type),
    };
    view! {
        <a class=if href.is_some() { "row-title link" } else { "row-title" } href=href.clone()>
            {outline.title.clone()}
        </a>
        <p class="meta">
            <Dotted parts=[kind, t!("length-words", words = outline.words())] />
        </p>
        {(item_type == ItemType::Story && outline.ink.is_none())
            .then(|| view! { <ol class="mt-2 grid gap-1 text-ui">{chapters.collect_view()}</ol> })}
    }
}
