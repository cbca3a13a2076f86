//! The panels for find and replace and for word goals, which `find.ts` and `goals.ts` drive.

use super::tools::EditorDialog;
use crate::ui::prelude::*;

/// The fields have no names, so the wizard's form neither sends them nor counts them as typed.
#[component]
pub fn FindPanel(is_editable: bool, has_chapters: bool) -> impl IntoView {
    let step = |id: &'static str, glyph, label: String| {
        view! {
            <button
                type="button"
                id=id
                class="btn btn-quiet btn-icon h-8"
                title=label.clone()
                aria-label=label.clone()
            >
                <Icon of=glyph />
            </button>
        }
    };
    let option = |id: &'static str, label: String| {
        view! {
            <label class="flex min-h-8 items-center gap-1.5">
                <input type="checkbox" id=id class="size-4 accent-accent" />
                {label}
            </label>
        }
    };
    view! {
        <div
            id="find-panel"
            role="search"
            aria-label=t!("find-title")
            class="cluster gap-x-3 gap-y-1.5 border-b px-2 py-2 text-ui sm:px-4"
            hidden
        >
            <div class="flex min-w-0 items-center gap-1 max-sm:w-full">
                <input
                    id="find-text"
                    class="field h-8 min-w-0 py-0 sm:w-44"
                    dir="auto"
                    autocomplete="off"
                    aria-label=t!("find-text")
                    placeholder=t!("find-text")
                />
                {step("find-previous", LuChevronUp, t!("find-previous"))}
                {step("find-next", LuChevronDown, t!("find-next"))}
            </div>
            <div class="flex min-w-0 items-center gap-1 max-sm:w-full" hidden=!is_editable>
                <input
                    id="find-replacement"
                    class="field h-8 min-w-0 py-0 sm:w-44"
                    dir="auto"
                    autocomplete="off"
                    aria-label=t!("find-replacement")
                    placeholder=t!("find-replacement")
                />
                <button type="button" id="find-replace" class="btn btn-sm">
                    {t!("find-replace")}
                </button>
                <button type="button" id="find-replace-all" class="btn btn-sm">
                    {t!("find-replace-all")}
                </button>
            </div>
            {option("find-case", t!("find-case"))}
            {option("find-words", t!("find-words"))}
            <div hidden=!(has_chapters && is_editable)>{option("find-book", t!("find-book"))}</div>
            <p
                id="find-count"
                role="status"
                class="meta"
                data-found=t!("find-found")
                data-replaced=t!("find-replaced")
                data-undone=t!("find-undone")
                data-working=t!("find-working")
            ></p>
            <button type="button" id="find-undo" class="btn btn-sm" hidden>
                {t!("find-undo")}
            </button>
            <p
                role="alert"
                class="field-error empty:hidden"
                data-offline=t!("editor-offline")
                data-left=t!("find-left")
            ></p>
            <span class="ml-auto">{step("find-close", LuX, t!("find-close"))}</span>
            <div
                id="find-chapters"
                class="flex max-h-20 basis-full flex-wrap gap-1 overflow-y-auto empty:hidden"
                data-untitled=t!("find-chapter")
            ></div>
        </div>
    }
}

#[component]
pub fn GoalPanel() -> impl IntoView {
    let goal = |name: &'static str, label: String| {
        view! {
            <div class="grid grid-cols-[1fr_7rem] items-center gap-x-3 gap-y-1.5 text-ui">
                <label for=format!("goal-{name}") class="font-medium">
                    {label.clone()}
                </label>
                <input
                    id=format!("goal-{name}")
                    name=name
                    type="number"
                    min="0"
                    max="10000000"
                    class="field"
                    placeholder=t!("goal-none")
                />
                <progress class="goal" max="1" value="0" aria-label=label.clone()></progress>
                <output class="meta"></output>
            </div>
        }
    };
    view! {
        <EditorDialog id="goals" title=t!("goal-title") yes=t!("goal-set") attr:data-today=t!("goal-today")>
            {goal("in_all", t!("goal-in-all"))}
            {goal("daily", t!("goal-daily"))}
            <figure>
                <ol id="goal-chart" class="flex h-20 items-end gap-0.5 border-b"></ol>
                <figcaption class="meta mt-1.5">{t!("goal-chart")}</figcaption>
            </figure>
        </EditorDialog>
    }
}
