//! Correcting an imported manuscript's chapters: by another rule, or by joining, splitting and renaming.

use super::{ImportButton, ImportPreview};
use crate::content::exchange::{Chapter, Choice, Division};
use crate::ui::prelude::*;

/// Keeps a preview's fields through a refusal, unless another file was sent, which is then the one kept.
#[component]
pub fn Carried(typed: Fields, file_digest: Option<String>) -> impl IntoView {
    if let Some(held) = file_digest.filter(|digest| typed.get("held") != Some(digest)) {
        return view! { <HiddenFields of=fields!(held) /> }.into_any();
    }
    let names = ["held", "shown_encoding", "rule", "shown_rule", "cut", "cut_title", "skip"];
    let naming = typed.owned("story_title").map(|title| {
        view! {
            <div class="mt-5 stack gap-4 sm:grid-cols-3">
                <Naming title language=typed.text("language") hint=t!("import-language-hint") />
            </div>
        }
    });
    view! {
        <HiddenFields of=typed.only(&names) />
        {naming}
    }
    .into_any()
}

#[component]
fn Naming(title: String, language: String, hint: String) -> impl IntoView {
    view! {
        <label class="sm:col-span-2">
            <span class="field-label">{t!("import-title")}</span>
            <input name="story_title" value=title maxlength="200" dir="auto" class="field" data-quiet />
        </label>
        <label>
            <span class="field-label">{t!("import-language")}</span>
            <input
                name="language"
                value=language
                maxlength="20"
                aria-describedby="language-hint"
                class="field"
                data-quiet
            />
        </label>
        <p id="language-hint" class="meta -mt-2 sm:col-span-3 sm:text-right">
            {hint}
        </p>
    }
}

pub fn is_as_shown(typed: &Fields) -> bool {
    typed.get("rule") == typed.get("shown_rule") && is_read_alike(typed)
}

fn is_read_alike(typed: &Fields) -> bool {
    typed.get("shown_encoding").is_none_or(|shown| shown == typed.text("encoding"))
}

pub fn choice(typed: &Fields) -> Result<Choice> {
    let block = |name: &str| typed.get(name).and_then(|index| index.parse::<usize>().ok());
    // Only ASCII reads the same in another encoding.
    let kept = |title: &str| (title.is_ascii() || is_read_alike(typed)).then(|| title.to_owned());
    let rows = typed
        .rows(["cut", "cut_title"])
        .filter_map(|[start, title]| Some((start.parse().ok()?, kept(title))));
    let cuts = rows
        .filter(|(start, _)| Some(*start) != block("join"))
        .chain(block("split").map(|start| (start, None)));
    let is_same_rule = typed.get("rule") == typed.get("shown_rule");
    Ok(Choice {
        rule: typed.choice("rule")?,
        cuts: if is_same_rule { cuts.collect() } else { Vec::new() },
        left_out: typed.all("skip").filter(|_| is_same_rule).filter_map(|start| start.parse().ok()).collect(),
        opened: block("open"),
        title: typed.filled("story_title").and_then(kept),
        language: typed.owned("language"),
    })
}

#[component]
pub fn Chapters(
    division: Division,
    outline: Outline,
    is_language_guessed: bool,
    opened: Option<usize>,
) -> impl IntoView {
    let rules = division.rules.iter().map(|(rule, count)| {
        let words = t!("import-rule-count", rule = label_of("cut-at", *rule), count = *count);
        view! {
            <option value=rule.name() selected=*rule == division.rule>
                {words}
            </option>
        }
    });
    let language_hint = match (is_language_guessed, outline.language.is_empty()) {
        (true, _) => t!("import-language-guessed", language = &outline.language),
        (_, true) => t!("import-language-unknown"),
        _ => t!("import-language-hint"),
    };
    let rows = division.chapters.iter().enumerate().map(|(index, chapter)| {
        view! { <ChapterRow index chapter=chapter.clone() is_opened=opened == Some(chapter.start) /> }
    });
    view! {
        <input type="hidden" name="shown_rule" value=division.rule.name() />
        <div class="stack gap-4 sm:grid-cols-3">
            <Naming title=outline.title.clone() language=outline.language.clone() hint=language_hint />
            <label class="sm:col-span-3">
                <span class="field-label">{t!("import-rule")}</span>
                <select id="import-rule" name="rule" aria-describedby="rule-hint" class="field">
                    {rules.collect_view()}
                </select>
            </label>
            <p id="rule-hint" class="meta -mt-2 sm:col-span-3">
                {t!("import-rule-hint")}
            </p>
        </div>
        <p class="meta mt-4" role="status">
            <Dotted parts=[
                t!("import-chapters", count = division.chapters.len()),
                t!("length-words", words = outline.words()),
            ] />
        </p>
        <ol class="mt-1 divide-y" aria-label=t!("contents")>
            {rows.collect_view()}
        </ol>
        <div class="border-t pt-4">
            <ImportButton label=t!("import-these") />
        </div>
    }
}

#[component]
fn ChapterRow(index: usize, chapter: Chapter, is_opened: bool) -> impl IntoView {
    let start = chapter.start;
    let number = index + 1;
    let preview_at = |anchor: &str| format!("{}#{anchor}", ImportPreview::PATH);
    let place = |(block, words): (usize, String)| {
        view! {
            <li>
                <button
                    formaction=preview_at(&format!("cut-{block}"))
                    name="split"
                    value=block
                    data-then=format!("cut-{block}")
                    dir="auto"
                    class="flex w-full items-baseline gap-2 rounded-sm px-2 py-1.5 text-start hover:bg-surface"
                >
                    <Icon of=LuScissors class="size-3.5 shrink-0 self-center text-gilt" />
                    <span class="sr-only">{t!("import-split-before")}" "</span>
                    <span class="min-w-0 flex-1 truncate font-serif">{words}</span>
                </button>
            </li>
        }
    };
    let places = is_opened.then(|| {
        view! {
            <div id=format!("places-{start}") tabindex="-1" class="mt-2 rounded-card border bg-paper p-2">
                <p class="meta px-2 pb-1">
                    {if chapter.paragraphs.is_empty() {
                        t!("import-split-nowhere")
                    } else {
                        t!("import-split-hint")
                    }}
                </p>
                <ul class="max-h-80 overflow-y-auto text-ui">{chapter.paragraphs.map_view(place)}</ul>
            </div>
        }
    });
    view! {
        <li class="py-3">
            <input type="hidden" name="cut" value=start />
            <div class="cluster gap-x-3 gap-y-2">
                <span class="w-7 shrink-0 font-serif text-gilt">{number}</span>
                <input
                    id=format!("cut-{start}")
                    name="cut_title"
                    value=chapter.title
                    maxlength="200"
                    dir="auto"
                    data-quiet
                    aria-label=t!("import-chapter-title", number)
                    placeholder=t!("import-untitled")
                    class="field min-w-0 flex-1 basis-48"
                />
                <span class="meta ml-10 w-24 shrink-0 max-sm:mr-auto sm:ml-0 sm:text-right">
                    {t!("length-words", words = chapter.words)}
                </span>
                <button
                    formaction=preview_at("import-rule")
                    name="join"
                    value=start
                    aria-label=t!("import-join-label", number)
                    class=if index == 0 { "btn btn-sm invisible" } else { "btn btn-sm" }
                >
                    {t!("import-join")}
                </button>
                <button
                    formaction=preview_at(&format!("cut-{start}"))
                    name="open"
                    value=(!is_opened).then_some(start)
                    data-then=format!("places-{start} cut-{start}")
                    aria-expanded=is_opened.to_string()
                    aria-label=t!("import-split-label", number)
                    class="btn btn-sm"
                >
                    {t!("import-split")}
                </button>
            </div>
            <div class="mt-1 ml-10 row gap-3">
                <p class="min-w-0 flex-1 truncate font-serif caption" dir="auto">
                    {chapter.first_line}
                </p>
                <label class="meta flex min-h-7 shrink-0 cursor-pointer items-center gap-1.5">
                    <input
                        type="checkbox"
                        name="skip"
                        value=start
                        checked=chapter.is_left_out
                        aria-label=t!("import-skip-label", number)
                        data-quiet
                    />
                    {t!("import-skip")}
                </label>
            </div>
            {places}
        </li>
    }
}
