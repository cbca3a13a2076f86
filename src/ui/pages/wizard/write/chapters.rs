use super::Margin;
use crate::domain::Chapter;
use crate::ui::pages::wizard::frame::{Wizard, intent_button};
use crate::ui::prelude::*;

pub fn list(wizard: &Wizard, current: Option<usize>, margin: &Margin) -> AnyView {
    let entry = |(index, chapter): (usize, &Chapter)| {
        let (is_current, open) =
            (current == Some(index) || chapter.id.is_empty(), margin.threads_in(&chapter.id).count());
        let comments = view! { <span class="meta ml-auto flex items-center gap-1 self-center"><Icon of=lu::LuMessageSquare class="size-3" />{open}<span class="sr-only">{t!("section-comments")}</span></span> };
        view! {
            <li class="relative max-lg:max-w-48 max-lg:shrink-0">
                <button name="intent" value=format!("chapter:{}", chapter.id) class="nav-link items-baseline py-2" aria-current=is_current.then_some("true")>
                    <span class="min-w-4 font-serif text-xs text-gilt">{index + 1}</span>
                    " "
                    <span class="min-w-0">
                        <span class="block truncate font-serif text-sm" data-shows=is_current.then_some("title")>{chapter_name(index, &chapter.title)}</span>
                        " "
                        <span class="meta font-normal" data-shows=is_current.then_some("words")>{t!("length-words", words = chapter.words)}</span>
                    </span>
                    {(open > 0).then_some(comments)}
                </button>
            </li>
        }
    };
    // A story's first chapter is stored only once something is typed in it.
    let unwritten = [Chapter::default()];
    let chapters =
        if wizard.item.outline.chapters.is_empty() { &unwritten } else { &wizard.item.outline.chapters[..] };
    let add = view! { <Icon of=lu::LuPlus />{t!("chapter-add")} };
    view! {
        <nav aria-label=t!("field-chapters") class="distraction shrink-0 max-lg:border-b lg:w-62 lg:border-r">
            <div class="flex gap-1 overflow-auto p-3 max-lg:items-center lg:sticky lg:top-0 lg:max-h-[calc(100dvh-4rem)] lg:flex-col">
                <p class="eyebrow px-2.5 py-2.5 max-lg:hidden">{t!("field-chapters")}</p>
                <ol class="flex gap-0.5 empty:hidden lg:flex-col">{chapters.iter().enumerate().map(entry).collect_view()}</ol>
                {wizard.is_editable().then(|| intent_button("add-chapter", "btn btn-quiet justify-start px-2", add))}
            </div>
        </nav>
    }.into_any()
}

pub fn actions(index: usize, count: usize) -> AnyView {
    let choice = |intent, glyph, label: String| {
        intent_button(intent, "menu-item", view! { <Icon of=glyph class="size-4 text-ink-3" />{label} })
    };
    let confirm = view! {
        <p class="max-w-60 p-2.5 text-ui text-ink-2">{t!("chapter-remove-question")}</p>
        {intent_button("remove-chapter", "menu-item font-medium text-danger", t!("chapter-remove-confirm"))}
    };
    let remove = view! { <Icon of=lu::LuTrash2 class="size-4 text-ink-3" />{t!("chapter-remove")} };
    let choices = view! {
        {(index > 0).then(|| choice("move-chapter:earlier", lu::LuArrowUp, t!("chapter-earlier")))}
        {(index + 1 < count).then(|| choice("move-chapter:later", lu::LuArrowDown, t!("chapter-later")))}
        <div data-with-editor="" hidden>{choice("split-chapter", lu::LuScissors, t!("chapter-split"))}</div>
        {menu("menu-item", remove.into_any(), None, confirm)}
    };
    more_menu(t!("chapter-menu"), choices)
}
