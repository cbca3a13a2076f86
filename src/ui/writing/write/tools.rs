//! The editor's controls and messages. They are written here, hidden, so that all their words come from the catalog.

use crate::ui::prelude::*;
use crate::ui::writing::frame::IntentButton;

const COMMANDS: [(&str, Glyph, &str); 16] = [
    ("undo", LuUndo2, "Ctrl+Z"),
    ("redo", LuRedo2, "Ctrl+Y"),
    ("strong", LuBold, "Ctrl+B"),
    ("em", LuItalic, "Ctrl+I"),
    ("strike", LuStrikethrough, "Ctrl+Shift+X"),
    ("heading", LuHeading2, "Ctrl+Alt+2"),
    ("subheading", LuHeading3, "Ctrl+Alt+3"),
    ("quote", LuTextQuote, "Ctrl+Shift+9"),
    ("bullets", LuList, "Ctrl+Shift+8"),
    ("numbers", LuListOrdered, "Ctrl+Shift+7"),
    ("break", LuMinus, "Ctrl+Enter"),
    ("footnote", LuSuperscript, "Ctrl+Alt+F"),
    ("link", LuLink, "Ctrl+K"),
    ("mention", LuAtSign, "@"),
    ("image", LuImage, "Ctrl+Alt+I"),
    ("secret", LuKeyRound, "Ctrl+Alt+S"),
];
const TABLE_COMMANDS: [&str; 6] =
    ["table", "add-row", "add-column", "remove-row", "remove-column", "remove-table"];

#[component]
pub fn Toolbar(
    words: usize,
    words_in_all: Option<usize>,
    is_editable: bool,
    has_history: bool,
    children: Content,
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
        <div class="row gap-x-2 border-b px-2 py-1 sm:px-4">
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
                                    face=view! { <Icon of=LuTable /> }
                                    label=t!("commands-table")
                                >
                                    {table}
                                </Menu>
                            </div>
                        }
                    })}
                <div class="flex shrink-0 items-center">
                    {switch("find", LuSearch, t!("find-title"))}
                    {is_editable.then(|| switch("typography", LuQuote, t!("editor-typography")))}
                    {switch("show-source", LuCode, t!("editor-source"))}
                    {switch("focus", LuMaximize2, t!("editor-focus"))}
                    {has_history
                        .then(|| {
                            view! {
                                <IntentButton intent="history" class="btn btn-quiet btn-sm">
                                    <Icon of=LuHistory />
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
                                    <Icon of=LuEye />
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
                            {t!("length-words", words)}
                        </span>
                        {words_in_all
                            .map(|count| {
                                view! { <span data-shows="inAll">{t!("words-in-all", count)}</span> }
                            })}
                        <span id="goal-today" class="empty:hidden"></span>
                    </span>
                    <Icon of=LuTarget class="size-3.5" />
                </button>
            </div>
            {children.0}
        </div>
    }
}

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

/// `alerts.ts` shows these by name. `saved_text` is given when the form's text differs from it.
#[component]
pub fn Alerts(item: ItemId, saved_text: Option<String>) -> impl IntoView {
    let keep = |side: &'static str, label: String| {
        view! {
            <button type="button" class="btn btn-sm" data-keeps=side>
                {label}
            </button>
        }
    };
    view! {
        <div role="alert" data-saved-text=saved_text class="sticky top-14 z-10">
            {["offline", "refused", "no-copy", "shut-out"]
                .map(|name| view! { <SaveAlert name tone=Tone::Danger /> })}
            <SaveAlert name="signed-out" tone=Tone::Danger>
                <a href="/login" target="_blank">
                    {t!("rescue-sign-in")}
                </a>
            </SaveAlert>
            <SaveAlert name="conflict" tone=Tone::Warn>
                <div
                    id="clashes"
                    class="mt-2 grid max-h-[40vh] gap-2 overflow-y-auto"
                    tabindex="0"
                    data-mine=t!("conflict-mine")
                    data-theirs=t!("conflict-theirs")
                    data-removed=t!("conflict-removed")
                ></div>
                <div class="mt-2.5 flex flex-wrap gap-2">
                    {keep("both", t!("conflict-keep-both"))} {keep("mine", t!("conflict-keep-mine"))}
                    {keep("theirs", t!("conflict-take-theirs"))}
                </div>
            </SaveAlert>
            <SaveAlert name="set-aside" tone=Tone::Warn>
                <a href=paths::history(&item) target="_blank">
                    {t!("section-history")}
                </a>
            </SaveAlert>
            <SaveAlert name="would-open" tone=Tone::Warn>
                <div class="mt-2.5 flex flex-wrap gap-2">
                    <button type="button" class="btn btn-sm" data-opens="no">
                        {t!("secret-keep")}
                    </button>
                    <button type="button" class="btn btn-sm" data-opens="yes">
                        {t!("secret-open-confirm")}
                    </button>
                </div>
            </SaveAlert>
            {[
                "lost-place",
                "put-back",
                "kept-secret",
                "kept-theirs",
                "split",
                "no-split",
                "kept",
                "split-failed",
                "removed",
                "pictures",
            ]
                .map(|name| view! { <SaveAlert name tone=Tone::Warn /> })}
            {["merged", "recovered"].map(|name| view! { <SaveAlert name tone=Tone::Info /> })}
        </div>
    }
}

#[component]
fn SaveAlert(name: &'static str, tone: Tone, #[prop(optional)] children: Option<Content>) -> impl IntoView {
    view! {
        <div class="mb-5" data-alert=name hidden>
            <Notice tone icon=LuCircleAlert>
                <p>{t!(&format!("autosave-{name}"))}" "<span data-detail=""></span></p>
                {children.map(|more| more.0)}
            </Notice>
        </div>
    }
}

#[component]
pub fn EditorDialog(
    id: &'static str,
    title: String,
    #[prop(default = t!("finding-apply"))] yes: String,
    children: Content,
) -> impl IntoView {
    view! {
        <dialog
            id=id
            aria-label=title.clone()
            data-autosaves=""
            class="card m-auto w-[min(28rem,calc(100vw-2rem))] p-6 text-ink shadow-pop backdrop:bg-shade-deep"
        >
            <form method="dialog" class="stack gap-4">
                <h2 class="card-title">{title.clone()}</h2>
                {children.0}
                <p role="alert" class="field-error empty:hidden" data-offline=t!("editor-offline")></p>
                <div class="flex flex-row-reverse gap-2">
                    <button value="yes" class="btn btn-primary">
                        {yes}
                    </button>
                    <CloseDialog label=t!("cancel") />
                </div>
            </form>
        </dialog>
    }
}

#[component]
pub fn EditorDialogs() -> impl IntoView {
    let create = |item_type: ItemType| {
        view! {
            <li
                role="option"
                class="menu-item cursor-pointer text-accent aria-selected:bg-accent-soft"
                data-create=item_type.name()
            >
                <Icon of=LuPlus />
                {label_of("new", item_type)}
            </li>
        }
    };
    view! {
        <EditorDialog id="link-dialog" title=t!("command-link")>
            <Field name="href" label=t!("link-address") hint=t!("hint-link-address") />
        </EditorDialog>
        <EditorDialog id="open-dialog" title=t!("secret-open") yes=t!("secret-open-confirm")>
            <p data-changed=t!("secret-open-changed")>{t!("secret-open-warning")}</p>
        </EditorDialog>
        <EditorDialog id="image-dialog" title=t!("command-image")>
            <ImageField />
            <Field name="alt" hint=t!("hint-alt") />
        </EditorDialog>
        <div id="mentions" class="card fixed z-20 w-80 max-w-[calc(100vw-1rem)] p-1.5 shadow-pop" hidden>
            <ul id="mention-options" role="listbox" aria-label=t!("command-mention")></ul>
            <ul id="mention-new" hidden>
                {Kind::Entity.types().map_view(create)}
            </ul>
            <p class="meta hidden px-2.5 pb-1 [#mentions:has(#mention-options_[data-create])_&]:block">
                {t!("mention-new-audience")}
            </p>
            <p role="alert" class="field-error px-2.5 empty:hidden" data-offline=t!("editor-offline")></p>
            <p class="meta mt-1 row gap-1.5 border-t px-2.5 pt-2 pb-1">
                <kbd class="kbd">"Enter"</kbd>
                {t!("key-insert")}
                <kbd class="kbd ml-2">"Esc"</kbd>
                {t!("key-close")}
            </p>
        </div>
    }
}
