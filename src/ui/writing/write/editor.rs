use super::WriteView;
use super::chapters::{ChapterList, ChapterMenu};
use super::margin::Margin;
use super::panels::{FindPanel, GoalPanel};
use super::tools::{Alerts, EditorDialogs, SaveIndicator, Toolbar};
use crate::ui::prelude::*;
use crate::ui::writing::commands::SaveChapter;
use crate::ui::writing::frame::{IntentButton, WizardFrame};
use crate::ui::writing::notices::Notices;
use crate::ui::writing::state::Wizard;

#[component]
pub fn WriteStep(wizard: Wizard, view: WriteView) -> impl IntoView {
    load_script("editor");
    let WriteView { chapters, notes, has_history, secret_labels, caret, language } = view;
    let Wizard { item, values, .. } = &wizard;
    let kind = wizard.kind();
    let is_editable = wizard.is_editable();
    let current = chapters.iter().position(|chapter| Some(chapter.id.as_str()) == values.get("chapter"));
    let index = current.unwrap_or(chapters.len());
    let count = chapters.len().max(1);
    let words = current.map_or(0, |index| chapters[index].words);
    let is_held = current.is_some_and(|index| chapters[index].is_held);
    let heading = match kind {
        Kind::Story => view! {
            <ChapterHeading index title=values.text("chapters.title")>
                <ChapterMenu index count is_held is_in_review=item.writes_held_only />
            </ChapterHeading>
        }
        .into_any(),
        _ => {
            let key = format!("wizard-write-{}", kind.name());
            view! {
                <h1 class="page-title">{t!(&key)}</h1>
                <p class="blurb mt-1 max-sm:hidden">{t!(&format!("{key}-lede"))}</p>
            }
            .into_any()
        }
    };
    let has_chapters = count > 1;
    let main = view! {
        <div class="flex flex-1 max-lg:flex-col">
            {(kind == Kind::Story)
                .then(|| {
                    view! {
                        <ChapterList
                            chapters
                            revision=wizard.saved.text("revision")
                            current
                            is_editable
                            writes_held_only=item.writes_held_only
                        />
                    }
                })} <div class="min-w-0 flex-1 bg-surface">
                <div class="sticky top-0 z-10 bg-surface">
                    <Toolbar
                        words
                        words_in_all=(kind == Kind::Story).then_some(item.words)
                        is_editable
                        has_history
                    >
                        <SaveIndicator saved_at=item.updated_at is_unsaved=wizard.is_unsaved />
                    </Toolbar>
                    <FindPanel is_editable has_chapters />
                </div>
                <div
                    class="editor flex justify-center px-4 pt-0 pb-8 sm:px-8 sm:pt-6"
                    data-language=language
                    data-caret=caret.map(|[block, offset]| format!("{block} {offset}"))
                >
                    <div class="w-full max-w-measure min-w-0">
                        <div class="distraction sm:mb-4 max-sm:*:*:first:mt-1">
                            <Notices wizard=wizard.clone() />
                        </div>
                        <Alerts
                            item=item.id.clone()
                            saved_text=wizard.is_unsaved.then(|| wizard.saved.text("content"))
                        />
                        <fieldset disabled=!is_editable data-autosaves="">
                            <HiddenFields of=wizard
                                .values
                                .only(&["revision", "chapter", "base", "base_title", "over"]) />
                            {heading}
                            <Manuscript
                                item=item.id.clone()
                                writer=wizard.writer.clone()
                                secret_labels
                                text=values.text("content")
                                is_previewing=values.get("intent") == Some("preview")
                            />
                        </fieldset>
                        {(!is_editable)
                            .then(|| {
                                view! {
                                    <div
                                        id="saved-text"
                                        hidden
                                        data-live=""
                                        data-text=values.text("content")
                                    ></div>
                                }
                            })}
                    </div>
                </div>
            </div>
        </div>
    };
    let part = if kind == Kind::Story {
        format!("{} {index} {count} {is_held} {}", values.text("chapter"), item.writes_held_only)
    } else {
        String::new()
    };
    let outside = view! {
        <Margin notes may_decide=is_editable />
        <EditorDialogs />
        <GoalPanel />
    };
    view! {
        <WizardFrame wizard calls=SaveChapter::PATH part has_editor=true outside>
            {main}
        </WizardFrame>
    }
}

#[component]
fn ChapterHeading(index: usize, title: String, children: Content) -> impl IntoView {
    view! {
        <div class="grid grid-cols-[minmax(0,1fr)_auto] items-center gap-x-2">
            <h1 id="chapter-number" class="eyebrow text-gilt max-sm:sr-only" data-live="">
                {chapter_name(index, "")}
            </h1>
            <div id="chapter-menu" class="col-start-2 row-start-1" data-live="">
                {children.0}
            </div>
            <input
                name="chapters.title"
                value=title
                dir="auto"
                autocomplete="off"
                aria-label=t!("field-chapters-title")
                placeholder=t!("field-chapters-title")
                class="w-full rounded-xs font-serif text-2xl/tight tracking-tight placeholder:text-ink-3 sm:col-span-2 sm:text-4xl/tight"
            />
        </div>
    }
}

/// Without a script, the two tabs post the form, and get the same page back unsaved.
#[component]
fn Manuscript(
    item: ItemId,
    writer: UserId,
    secret_labels: Vec<String>,
    text: String,
    is_previewing: bool,
) -> impl IntoView {
    let preview = is_previewing.then(|| {
        view! {
            <div
                class="reading min-h-96 py-6"
                dir="auto"
                data-testid="preview"
                inner_html=previewed(&text, &item)
            ></div>
        }
    });
    let tab = |intent: &'static str, label: String, is_current: bool| {
        view! {
            <IntentButton intent class=if is_current { "tab border-b-ink text-ink" } else { "tab" }>
                {label}
            </IntentButton>
        }
    };
    view! {
        <div class="tabs mt-3 text-ui" data-without-editor="">
            {tab("write", t!("manuscript-write"), !is_previewing)}
            {tab("preview", t!("manuscript-preview"), is_previewing)}
        </div>
        <div id="source" hidden=is_previewing>
            <textarea
                name="content"
                dir="auto"
                aria-label=t!("field-content")
                aria-describedby="markdown-hint"
                placeholder=t!("manuscript-placeholder")
                data-secret=t!("secret-editors-only")
                data-secret-labels=secret_labels.join("\n")
                data-item=item.0
                data-writer=writer.0
                class="field mt-5 min-h-[56vh] px-4 py-3 font-serif text-[1.0625rem]/[1.7]"
            >
                {textarea_text(&text)}
            </textarea>
            <p id="markdown-hint" class="field-hint">
                {t!("hint-markdown")}
            </p>
        </div>
        {preview}
    }
}

fn previewed(text: &str, item: &ItemId) -> String {
    let framed = |(index, html): (usize, String)| match index % 2 {
        0 => html,
        _ => format!(r#"<div class="secret" data-label="{}">{html}</div>"#, t!("secret")),
    };
    markdown::to_html_around_secrets(text, item).into_iter().enumerate().map(framed).collect()
}
