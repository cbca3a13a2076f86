//! The editor's controls and messages. They are written here, hidden, so that all their words come from the catalog.

use crate::ui::prelude::*;
use crate::ui::writing::frame::IntentButton;

const COMMANDS: [(&str, icondata_core::Icon, &str); 16] = [
    ("undo", lu::LuUndo2, "Ctrl+Z"),
    ("redo", lu::LuRedo2, "Ctrl+Y"),
    ("strong", lu::LuBold, "Ctrl+B"),
    ("em", lu::LuItalic, "Ctrl+I"),
    ("strike", lu::LuStrikethrough, "Ctrl+Shift+X"),
    ("heading", lu::LuHeading2, "Ctrl+Alt+2"),
    ("subheading", lu::LuHeading3, "Ctrl+Alt+3"),
    ("quote", lu::LuTextQuote, "Ctrl+Shift+9"),
    ("bullets", lu::LuList, "Ctrl+Shift+8"),
    ("numbers", lu::LuListOrdered, "Ctrl+Shift+7"),
    ("break", lu::LuMinus, "Ctrl+Enter"),
    ("footnote", lu::LuSuperscript, "Ctrl+Alt+F"),
    ("link", lu::LuLink, "Ctrl+K"),
    ("mention", lu::LuAtSign, "@"),
    ("image", lu::LuImage, "Ctrl+Alt+I"),
    ("secret", lu::LuKeyRound, "Ctrl+Alt+S"),
];
const TABLE_COMMANDS: [&str; 6] =
    ["table", "add-row", "add-column", "remove-row", "remove-column", "remove-table"];

#[component]
pub fn Toolbar(
    words: usize,
    words_in_all: Option<usize>,
    is_editable: bool,
    has_history: bool,
    save_state: AnyView,
) -> impl IntoView {
    let command = |(name, glyph, keys): (&'static str, _, &str)| {
        let label = t!(&format!("command-{name}"));
        view! {
            <button
                type="button"
                class="btn btn-quiet btn-icon h-8 aria-pressed:bg-accent-soft aria-pressed:text-accent"
                data-command=name
                title=format!("{label} ({keys})")
                aria-label=label.clone()
            >
                <Icon of=glyph />
            </button>
        }
    };
    let table = TABLE_COMMANDS.map(|name| {
        view! {
            <button type="button" class="menu-item disabled:opacity-50" data-command=name>
                {t!(&format!("command-{name}"))}
            </button>
        }
    });
    let switch = |id: &'static str, glyph, label: String| {
        view! {
            <button
                type="button"
                id=id
                class="btn btn-quiet btn-icon h-8 aria-pressed:bg-accent-soft aria-pressed:text-accent"
                aria-pressed="false"
                title=label.clone()
                aria-label=label.clone()
                data-with-editor=""
                hidden
            >
                <Icon of=glyph />
            </button>
        }
    };
    view! {
        <div class="flex items-center gap-x-2 border-b px-2 py-1 sm:px-4">
            <div class="relative flex min-w-0 flex-1 items-center gap-x-2 max-lg:overflow-x-auto">
                {is_editable
                    .then(|| {
                        view! {
                            <div
                                id="commands"
                                role="group"
                                aria-label=t!("commands")
                                class="flex max-lg:shrink-0 lg:min-w-0 lg:overflow-x-auto"
                                data-with-editor=""
                                hidden
                            >
                                {COMMANDS.map(command)}
                                <Menu
                                    class="btn btn-quiet btn-icon h-8"
                                    face=view! { <Icon of=lu::LuTable /> }.into_any()
                                    label=t!("commands-table")
                                >
                                    {table}
                                </Menu>
                            </div>
                        }
                    })}
                <div class="flex shrink-0 items-center">
                    {switch("find", lu::LuSearch, t!("find-title"))}
                    {is_editable.then(|| switch("typography", lu::LuQuote, t!("editor-typography")))}
                    {switch("show-source", lu::LuCode, t!("editor-source"))}
                    {switch("focus", lu::LuMaximize2, t!("editor-focus"))}
                    {has_history
                        .then(|| {
                            view! {
                                <IntentButton intent="history" class="btn btn-quiet btn-sm">
                                    <Icon of=lu::LuHistory />
                                    <span class="max-2xl:sr-only">{t!("section-history")}</span>
                                </IntentButton>
                            }
                        })}
                    {has_history
                        .then(|| {
                            view! {
                                <IntentButton
                                    intent="secrets"
                                    class="btn btn-quiet btn-sm hidden [form:has(.secret)_&]:inline-flex"
                                >
                                    <Icon of=lu::LuEye />
                                    <span class="max-2xl:sr-only">{t!("secret-reveal")}</span>
                                </IntentButton>
                            }
                        })}
                </div>
                <button
                    type="button"
                    id="show-goals"
                    class="btn btn-quiet btn-sm ml-auto shrink-0"
                    title=t!("goal-title")
                >
                    <span class="meta dotted">
                        <span class="font-medium text-ink" data-shows="words">
                            {t!("length-words", words = words)}
                        </span>
                        {words_in_all
                            .map(|count| {
                                view! { <span data-shows="inAll">{t!("words-in-all", count = count)}</span> }
                            })}
                        <span id="goal-today" class="empty:hidden"></span>
                    </span>
                    <Icon of=lu::LuTarget class="size-3.5" />
                </button>
            </div>
            {save_state}
        </div>
    }
}

/// Who else is here, and whether all is saved.
#[component]
pub fn SaveIndicator(saved_at: Millis, is_unsaved: bool) -> impl IntoView {
    view! {
        <ul id="others" class="flex shrink-0 -space-x-1 empty:hidden" aria-label=t!("room-others")></ul>
        <span
            id="save-state"
            role="status"
            class="shrink-0 text-right sm:min-w-26 text-xs whitespace-nowrap text-ink-3 data-[state=failed]:font-medium data-[state=failed]:text-danger"
            data-state=if is_unsaved { "unsaved" } else { "saved" }
            data-saved=t!("autosave-saved")
            data-unsaved=t!("wizard-unsaved")
            data-failed=t!("autosave-failed")
        >
            {if is_unsaved { t!("wizard-unsaved") } else { t!("wizard-saved", when = ago(saved_at)) }}
        </span>
    }
}

/// `editor.ts` shows one at a time, by its name. `saved_text` is given when the form holds another.
#[component]
pub fn Alerts(item: ItemId, saved_text: Option<String>) -> impl IntoView {
    let alert = |name: &'static str, tone, extra: AnyView| {
        let body = view! {
            <p>{t!(&format!("autosave-{name}"))}" "<span data-detail=""></span></p>
            {extra}
        };
        view! {
            <div class="mb-5" data-alert=name hidden>
                <Notice tone icon=lu::LuCircleAlert>
                    {body}
                </Notice>
            </div>
        }
    };
    let link = |href: String, label: String| {
        view! {
            <a href=href target="_blank">
                {label}
            </a>
        }
        .into_any()
    };
    let conflict = view! {
        <div
            id="clashes"
            class="mt-2 grid max-h-[40vh] gap-2 overflow-y-auto"
            tabindex="0"
            data-mine=t!("conflict-mine")
            data-theirs=t!("conflict-theirs")
            data-removed=t!("conflict-removed")
        ></div>
        <div class="mt-2.5 flex flex-wrap gap-2">
            <button type="button" class="btn btn-sm" data-keeps="both">
                {t!("conflict-keep-both")}
            </button>
            <button type="button" class="btn btn-sm" data-keeps="mine">
                {t!("conflict-keep-mine")}
            </button>
            <button type="button" class="btn btn-sm" data-keeps="theirs">
                {t!("conflict-take-theirs")}
            </button>
        </div>
    };
    view! {
        <div role="alert" data-saved-text=saved_text class="sticky top-14 z-10">
            {alert("offline", Tone::Danger, ().into_any())}
            {alert("signed-out", Tone::Danger, link("/login".to_owned(), t!("rescue-sign-in")))}
            {alert("refused", Tone::Danger, ().into_any())}
            {alert("no-copy", Tone::Danger, ().into_any())}
            {alert("conflict", Tone::Warn, conflict.into_any())}
            {alert("set-aside", Tone::Warn, link(paths::history(&item), t!("section-history")))}
            {alert("shut-out", Tone::Danger, ().into_any())}
            {alert("moved", Tone::Warn, ().into_any())}
            {alert("removed", Tone::Warn, ().into_any())}
            {alert("pictures", Tone::Warn, ().into_any())}
            {alert("merged", Tone::Info, ().into_any())}
            {alert("recovered", Tone::Info, ().into_any())}
        </div>
    }
}

#[component]
pub fn EditorDialogs() -> impl IntoView {
    let form = Form::default();
    let dialog = |id: &'static str, title: String, fields: AnyView| {
        view! {
            <dialog
                id=id
                aria-label=title.clone()
                class="card m-auto w-[min(28rem,calc(100vw-2rem))] p-6 text-ink shadow-pop backdrop:bg-shade-deep"
            >
                <form method="dialog" class="grid grid-cols-1 gap-4">
                    <h2 class="card-title">{title.clone()}</h2>
                    {fields}
                    <p role="alert" class="field-error empty:hidden" data-offline=t!("editor-offline")></p>
                    <div class="flex flex-row-reverse gap-2">
                        <button value="yes" class="btn btn-primary">
                            {t!("finding-apply")}
                        </button>
                        <button formnovalidate class="btn">
                            {t!("cancel")}
                        </button>
                    </div>
                </form>
            </dialog>
        }
    };
    let image = view! {
        {image_field(&form)}
        {form.field("alt").hint(t!("hint-alt")).input("text")}
    };
    let create = |item_type: ItemType| {
        view! {
            <li
                role="option"
                class="menu-item cursor-pointer text-accent aria-selected:bg-accent-soft"
                data-create=item_type.name()
            >
                <Icon of=lu::LuPlus />
                {t!(&format!("new-{}", item_type.name()))}
            </li>
        }
    };
    view! {
        {dialog(
            "link-dialog",
            t!("command-link"),
            form.labelled("href", t!("link-address")).hint(t!("hint-link-address")).input("text"),
        )}
        {dialog("image-dialog", t!("command-image"), image.into_any())}
        <div id="mentions" class="card fixed z-20 w-80 max-w-[calc(100vw-1rem)] p-1.5 shadow-pop" hidden>
            <ul id="mention-options" role="listbox" aria-label=t!("command-mention")></ul>
            <ul id="mention-new" hidden>
                {Kind::Entity.types().into_iter().map(create).collect_view()}
            </ul>
            <p class="meta hidden px-2.5 pb-1 [#mentions:has(#mention-options_[data-create])_&]:block">
                {t!("mention-new-audience")}
            </p>
            <p role="alert" class="field-error px-2.5 empty:hidden" data-offline=t!("editor-offline")></p>
            <p class="meta mt-1 flex items-center gap-1.5 border-t px-2.5 pt-2 pb-1">
                <kbd class="kbd">"Enter"</kbd>
                {t!("key-insert")}
                <kbd class="kbd ml-2">"Esc"</kbd>
                {t!("key-close")}
            </p>
        </div>
    }
}
