//! The editor's controls and messages. They are written here, hidden, so that all their words come from the catalog.

use crate::ui::prelude::*;
use crate::ui::writing::frame::IntentButton;

const COMMANDS: [(&str, icondata_core::Icon, &str); 14] = [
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
) -> impl IntoView {
    let command = |(name, glyph, keys): (&'static str, _, &str)| {
        let label = t!(&format!("command-{name}"));
        view! { <button type="button" class="btn btn-quiet btn-icon h-8 aria-pressed:bg-accent-soft aria-pressed:text-accent" data-command=name title=format!("{label} ({keys})") aria-label=label.clone()><Icon of=glyph /></button> }
    };
    let table = TABLE_COMMANDS.map(|name| view! { <button type="button" class="menu-item disabled:opacity-50" data-command=name>{t!(&format!("command-{name}"))}</button> });
    let switch = |id: &'static str, glyph, label: String| {
        view! {
            <button type="button" id=id class="btn btn-quiet btn-sm aria-pressed:bg-accent-soft" aria-pressed="false" data-with-editor="" hidden><Icon of=glyph class="size-3.5" />{label}</button>
        }
    };
    view! {
        <div class="sticky top-0 z-10 flex flex-wrap items-center gap-x-3 border-b bg-surface px-2 py-1.5 sm:px-6">
            {is_editable.then(|| view! {
                <div id="commands" role="group" aria-label=t!("commands") class="flex min-w-0 overflow-x-auto" data-with-editor="" hidden>
                    {COMMANDS.map(command)}
                    <Menu class="btn btn-quiet btn-icon h-8" face=view! { <Icon of=lu::LuTable /> }.into_any() label=t!("commands-table")>{table}</Menu>
                </div>
            })}
            <p class="meta dotted mr-auto sm:mr-0 sm:ml-auto">
                <span class="font-medium text-ink max-sm:pl-2" data-shows="words">{t!("length-words", words = words)}</span>
                {words_in_all.map(|count| view! { <span data-shows="inAll">{t!("words-in-all", count = count)}</span> })}
            </p>
            <div class="flex">
                {has_history.then(|| view! { <IntentButton intent="secrets" class="btn btn-quiet btn-sm hidden [form:has(.secret)_&]:inline-flex"><Icon of=lu::LuEye class="size-3.5" />{t!("secret-reveal")}</IntentButton> })}
                {has_history.then(|| view! { <IntentButton intent="history" class="btn btn-quiet btn-sm"><Icon of=lu::LuHistory class="size-3.5" />{t!("section-history")}</IntentButton> })}
                {switch("show-source", lu::LuCode, t!("editor-source"))}
                {switch("focus", lu::LuMaximize2, t!("editor-focus"))}
            </div>
        </div>
    }
}

#[component]
pub fn SaveIndicator(saved_at: Millis, is_unsaved: bool) -> impl IntoView {
    view! {
        <span id="save-state" role="status" class="text-xs whitespace-nowrap text-ink-3 data-[state=failed]:font-medium data-[state=failed]:text-danger"
            data-state=if is_unsaved { "unsaved" } else { "saved" } data-saved=t!("autosave-saved") data-unsaved=t!("wizard-unsaved") data-failed=t!("autosave-failed")>
            {if is_unsaved { t!("wizard-unsaved") } else { t!("wizard-saved", when = ago(saved_at)) }}
        </span>
    }
}

/// `editor.ts` shows one at a time, by its name.
#[component]
pub fn Alerts(item: ItemId) -> impl IntoView {
    let alert = |name: &'static str, tone, extra: AnyView| {
        let body = view! { <p>{t!(&format!("autosave-{name}"))}" "<span data-detail=""></span></p>{extra} };
        view! { <div class="mb-5" data-alert=name hidden><Notice tone icon=lu::LuCircleAlert>{body}</Notice></div> }
    };
    let link = |href: String, label: String| view! { <a href=href target="_blank">{label}</a> }.into_any();
    let conflict = view! {
        <div id="theirs" class="mt-2 max-h-56 overflow-y-auto rounded-control bg-surface p-3 font-serif text-sm/6 whitespace-pre-wrap text-ink" tabindex="0" dir="auto"></div>
        <div class="mt-2.5 flex flex-wrap gap-2">
            <button type="button" id="keep-mine" class="btn btn-sm">{t!("conflict-keep-mine")}</button>
            <button type="button" id="take-theirs" class="btn btn-sm">{t!("conflict-take-theirs")}</button>
        </div>
    };
    view! {
        <div role="alert" class="sticky top-24 z-10 sm:top-14">
            {alert("offline", Tone::Danger, ().into_any())}
            {alert("signed-out", Tone::Danger, link("/login".to_owned(), t!("rescue-sign-in")))}
            {alert("refused", Tone::Danger, ().into_any())}
            {alert("no-copy", Tone::Danger, ().into_any())}
            {alert("conflict", Tone::Warn, conflict.into_any())}
            {alert("set-aside", Tone::Warn, link(paths::history(&item), t!("section-history")))}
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
            <dialog id=id aria-label=title.clone() class="card m-auto w-[min(28rem,calc(100vw-2rem))] p-6 text-ink shadow-pop backdrop:bg-shade-deep">
                <form method="dialog" class="grid grid-cols-1 gap-4">
                    <h2 class="card-title">{title.clone()}</h2>
                    {fields}
                    <p role="alert" class="field-error empty:hidden" data-offline=t!("editor-offline")></p>
                    <div class="flex flex-row-reverse gap-2"><button value="yes" class="btn btn-primary">{t!("finding-apply")}</button><button formnovalidate class="btn">{t!("cancel")}</button></div>
                </form>
            </dialog>
        }
    };
    let image = view! { {image_field(&form)}{form.field("alt").hint(t!("hint-alt")).input("text")} };
    let create = |item_type: ItemType| view! { <li role="option" class="menu-item cursor-pointer text-accent aria-selected:bg-accent-soft" data-create=item_type.name()><Icon of=lu::LuPlus />{t!(&format!("new-{}", item_type.name()))}</li> };
    view! {
        {dialog("link-dialog", t!("command-link"), form.labelled("href", t!("link-address")).hint(t!("hint-link-address")).input("text"))}
        {dialog("image-dialog", t!("command-image"), image.into_any())}
        <div id="mentions" class="card fixed z-20 w-80 max-w-[calc(100vw-1rem)] p-1.5 shadow-pop" hidden>
            <ul id="mention-options" role="listbox" aria-label=t!("command-mention")></ul>
            <ul id="mention-new" hidden>{Kind::Entity.types().into_iter().map(create).collect_view()}</ul>
            <p class="meta hidden px-2.5 pb-1 [#mentions:has(#mention-options_[data-create])_&]:block">{t!("mention-new-audience")}</p>
            <p role="alert" class="field-error px-2.5 empty:hidden" data-offline=t!("editor-offline")></p>
            <p class="meta mt-1 flex items-center gap-1.5 border-t px-2.5 pt-2 pb-1"><kbd class="kbd">"Enter"</kbd>{t!("key-insert")}<kbd class="kbd ml-2">"Esc"</kbd>{t!("key-close")}</p>
        </div>
    }
}
