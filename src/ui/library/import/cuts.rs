//! The writer has the last word on a manuscript's chapters: another rule, or joining, splitting and renaming.

use crate::content::exchange::{Chapter, Choice, Division};
use crate::domain::Outline;
use crate::ui::prelude::*;

/// The fields that are about one file, and mean nothing for another.
const OF_THE_FILE: [&str; 9] =
    ["rule", "shown_rule", "cut", "cut_title", "join", "open", "split", "story_title", "language"];

pub fn forgotten(typed: Fields) -> Fields {
    OF_THE_FILE.into_iter().fold(typed, Fields::without)
}

/// A refusal loses none of them.
pub fn carried(typed: &Fields) -> AnyView {
    let kept = typed.0.iter().filter(|(name, _)| {
        name == "held" || (OF_THE_FILE.contains(&&**name) && !["join", "open", "split"].contains(&&**name))
    });
    kept.map(
        |(name, value)| view! { <input type="hidden" form="import" name=name.clone() value=value.clone() /> },
    )
    .collect_view()
    .into_any()
}

pub fn choice(typed: &Fields) -> Result<Choice> {
    let block = |name: &str| typed.get(name).and_then(|index| index.parse::<usize>().ok());
    let rows = typed
        .rows(["cut", "cut_title"])
        .filter_map(|[start, title]| Some((start.parse().ok()?, Some(title.to_owned()))));
    let cuts = rows
        .filter(|(start, _)| Some(*start) != block("join"))
        .chain(block("split").map(|start| (start, None)));
    let is_same_rule = typed.get("rule") == typed.get("shown_rule");
    Ok(Choice {
        rule: typed.choice("rule")?,
        cuts: if is_same_rule { cuts.collect() } else { Vec::new() },
        opened: block("open"),
        title: typed.filled("story_title").map(str::to_owned),
        language: typed.owned("language"),
    })
}

#[component]
pub fn Chapters(
    division: Division,
    outline: Outline,
    is_language_guessed: bool,
    typed: Fields,
) -> impl IntoView {
    let rules = division.rules.iter().map(|(rule, count)| {
        let words = t!("import-rule-count", rule = t!(&format!("cut-at-{}", rule.name())), count = *count);
        view! { <option value=rule.name() selected=*rule == division.rule>{words}</option> }
    });
    let language_hint = match (is_language_guessed, outline.language.is_empty()) {
        (true, _) => t!("import-language-guessed", language = &outline.language),
        (_, true) => t!("import-language-unknown"),
        _ => t!("import-language-hint"),
    };
    let rows = division.chapters.iter().enumerate().map(|(index, chapter)| {
        let is_opened = typed.get("open") == Some(&chapter.start.to_string());
        view! { <ChapterRow index chapter=chapter.clone() is_opened /> }
    });
    view! {
        <input type="hidden" form="import" name="shown_rule" value=division.rule.name() />
        <div class="grid grid-cols-1 gap-4 sm:grid-cols-3">
            <label class="sm:col-span-2">
                <span class="field-label">{t!("import-title")}</span>
                <input form="import" name="story_title" value=outline.title.clone() maxlength="200" dir="auto" class="field" data-quiet />
            </label>
            <label>
                <span class="field-label">{t!("import-language")}</span>
                <input form="import" name="language" value=outline.language.clone() maxlength="20" aria-describedby="language-hint" class="field" data-quiet />
            </label>
            <p id="language-hint" class="meta -mt-2 sm:col-span-3 sm:text-right">{language_hint}</p>
            <label class="sm:col-span-3">
                <span class="field-label">{t!("import-rule")}</span>
                <select id="import-rule" form="import" name="rule" class="field">{rules.collect_view()}</select>
            </label>
        </div>
        <p class="meta mt-4" role="status">{dotted([t!("import-chapters", count = division.chapters.len()), t!("length-words", words = outline.words())])}</p>
        <ol class="mt-1 divide-y" aria-label=t!("contents")>{rows.collect_view()}</ol>
        <div class="sticky bottom-0 -mx-1 flex gap-2 border-t bg-surface px-1 py-3">
            <button form="import" name="intent" value="import" class="btn btn-primary">{t!("import-these")}</button>
        </div>
    }
}

#[component]
fn ChapterRow(index: usize, chapter: Chapter, is_opened: bool) -> impl IntoView {
    let (start, number) = (chapter.start, index + 1);
    let place = |(block, words): (usize, String)| {
        view! {
            <li>
                <button form="import" formaction=format!("/import#cut-{block}") name="split" value=block data-then=format!("cut-{block}") dir="auto"
                    class="flex w-full items-baseline gap-2 rounded-sm px-2 py-1.5 text-start hover:bg-surface">
                    <Icon of=lu::LuScissors class="size-3.5 shrink-0 self-center text-gilt" />
                    <span class="sr-only">{t!("import-split-before")}" "</span>
                    <span class="min-w-0 flex-1 truncate font-serif">{words}</span>
                </button>
            </li>
        }
    };
    let places = is_opened.then(|| {
        view! {
            <div id=format!("places-{start}") tabindex="-1" class="mt-2 rounded-card border bg-paper p-2">
                <p class="meta px-2 pb-1">{if chapter.paragraphs.is_empty() { t!("import-split-nowhere") } else { t!("import-split-hint") }}</p>
                <ul class="max-h-80 overflow-y-auto text-ui">{chapter.paragraphs.clone().into_iter().map(place).collect_view()}</ul>
            </div>
        }
    });
    view! {
        <li class="py-3">
            <input type="hidden" form="import" name="cut" value=start />
            <div class="flex flex-wrap items-center gap-x-3 gap-y-2">
                <span class="w-7 shrink-0 font-serif text-gilt">{number}</span>
                <input id=format!("cut-{start}") form="import" name="cut_title" value=chapter.title maxlength="200" dir="auto" data-quiet
                    aria-label=t!("import-chapter-title", number = number) placeholder=t!("import-untitled") class="field min-w-0 flex-1 basis-48" />
                <span class="meta ml-10 w-24 shrink-0 max-sm:mr-auto sm:ml-0 sm:text-right">{t!("length-words", words = chapter.words)}</span>
                <button form="import" formaction="/import#import-rule" name="join" value=start disabled=index == 0 aria-label=t!("import-join-label", number = number) class="btn btn-sm">
                    {t!("import-join")}
                </button>
                <button form="import" formaction=format!("/import#cut-{start}") name="open" value=(!is_opened).then_some(start) data-then=format!("places-{start} cut-{start}")
                    aria-expanded=is_opened.to_string() aria-label=t!("import-split-label", number = number) class="btn btn-sm">
                    {t!("import-split")}
                </button>
            </div>
            <p class="mt-1 ml-10 truncate font-serif text-ui text-ink-3" dir="auto">{chapter.first_line}</p>
            {places}
        </li>
    }
}
