//! The text itself: one chapter of a story at a time, or the whole of a world or an entity.

use super::frame::{Wizard, intent_button, step_count};
use super::step::{Intent, Step};
use crate::content::markdown;
use crate::domain::Chapter;
use crate::service::FullItem;
use crate::service::item::{Changes, ChapterEdit, ChapterInput};
use crate::ui::islands::{Manuscript, ManuscriptLabels};
use crate::ui::prelude::*;

const TEXTAREA_ID: &str = "manuscript";

pub fn values(item: &FullItem, chapter: Option<&str>) -> Fields {
    let chapters = &item.view.outline.chapters;
    let index = chapters.iter().position(|candidate| Some(candidate.id.as_str()) == chapter).unwrap_or(0);
    let Some((chapter, text)) = chapters.get(index).zip(item.texts.get(index)) else {
        return Fields::default();
    };
    Fields::default().and("chapter", &chapter.id).and("chapters.title", &chapter.title).and("content", text)
}

pub fn changes(typed: &Fields, intent: &Intent, kind: Kind) -> Changes {
    if kind != Kind::Story {
        return Changes {
            chapters: typed.owned("content").map(ChapterEdit::Body).into_iter().collect(),
            ..Changes::default()
        };
    }
    let id = typed.filled("chapter").map(str::to_owned);
    let input =
        ChapterInput { id: id.clone(), title: typed.text("chapters.title"), text: typed.text("content") };
    let is_begun =
        id.is_some() || !input.title.is_empty() || !input.text.is_empty() || *intent == Intent::AddChapter;
    let mut chapters: Vec<_> = is_begun.then_some(ChapterEdit::Put(input)).into_iter().collect();
    chapters.extend(match intent {
        Intent::AddChapter => Some(ChapterEdit::Put(ChapterInput::default())),

        Intent::MoveChapter { later } => id.map(|id| ChapterEdit::Move { id, later: *later }),
        _ => None,
    });
    Changes { chapters, ..Changes::default() }
}

/// The same step again, on the chapter that the writer now means.
pub fn address_after(item: &ItemView, step: Step, intent: &Intent, typed: &Fields) -> String {
    let chapters = &item.outline.chapters;
    let typed_in = chapters.iter().find(|chapter| Some(chapter.id.as_str()) == typed.get("chapter"));
    let chapter = match intent {
        _ if step != Step::Write || item.kind() != Kind::Story || item.outline.ink.is_some() => None,
        Intent::OpenChapter(id) => Some(id),
        Intent::AddChapter => chapters.last().map(|chapter| &chapter.id),
        _ => typed_in.or(chapters.last()).map(|chapter| &chapter.id),
    };
    Fields::default()
        .and("chapter", chapter.map_or("", String::as_str))
        .at(&paths::edit(&item.id, step.name()))
}

pub fn page(wizard: &Wizard) -> Page {
    let (item, form) = (wizard.item, wizard.form);
    if item.kind() != Kind::Story {
        return wizard.page(manuscript(form));
    }
    let chapters = &item.outline.chapters;
    let current = chapters.iter().position(|chapter| Some(chapter.id.as_str()) == form.values.get("chapter"));
    let fields = view! {
        {form.carry("chapter")}
        <div class="mb-3 flex items-end gap-2">
            <div class="min-w-0 flex-1">{form.field("chapters.title").optional().input("text")}</div>
            {current.map(|index| chapter_menu(index, chapters.len()))}
        </div>
        {manuscript(form)}
    };
    let main = view! {
        <div class="flex flex-1 max-lg:flex-col">
            {chapter_list(wizard, current)}
            <div class="min-w-0 flex-1 bg-surface">
                <div class="mx-auto max-w-3xl px-4 py-8 sm:px-10">
                    {step_count(Kind::Story, Step::Write)}
                    <h1 class="page-title mt-2">{chapter_name(current.unwrap_or(chapters.len()), "")}</h1>
                    {wizard.notices()}
                    <div class="mt-6">{wizard.editable(fields.into_any())}</div>
                </div>
            </div>
        </div>
    };
    wizard.around(main.into_any(), wizard.onward(), None)
}

fn manuscript(form: &Form) -> AnyView {
    let text = form.values.text("content");
    let preview = (form.values.get("intent") == Some("preview")).then(|| markdown::to_html(&text));
    let labels = ManuscriptLabels {
        write: t!("manuscript-write"),
        preview: t!("manuscript-preview"),
        failed: t!("manuscript-failed"),
    };
    let textarea = view! {
        <textarea
            id=TEXTAREA_ID
            name="content"
            dir="auto"
            aria-label=t!("field-content")
            aria-describedby="markdown-hint"
            class="field mt-4 min-h-[48vh] px-4 py-3 font-serif text-[1.0625rem]/[1.7]"
        >
            {textarea_text(&text)}
        </textarea>
        <p id="markdown-hint" class="field-hint">{t!("hint-markdown")}</p>
    }
    .into_any();
    view! { <Manuscript textarea_id=TEXTAREA_ID.to_owned() preview labels>{textarea}</Manuscript> }.into_any()
}

fn chapter_list(wizard: &Wizard, current: Option<usize>) -> AnyView {
    let entry = |(index, chapter): (usize, &Chapter)| {
        view! {
            <li class="max-lg:max-w-48 max-lg:shrink-0">
                <button name="intent" value=format!("chapter:{}", chapter.id) class="nav-link items-baseline py-2" aria-current=(current == Some(index)).then_some("true")>
                    <span class="min-w-4 font-serif text-xs text-gilt">{index + 1}</span>
                    " "
                    <span class="min-w-0">
                        <span class="block truncate font-serif text-sm">{chapter_name(index, &chapter.title)}</span>
                        " "
                        <span class="meta font-normal">{t!("length-words", words = chapter.words)}</span>
                    </span>
                </button>
            </li>
        }
    };
    let add = view! { <Icon of=lu::LuPlus />{t!("chapter-add")} };
    view! {
        <nav aria-label=t!("field-chapters") class="flex shrink-0 gap-1 overflow-x-auto p-3 max-lg:items-center max-lg:border-b lg:w-62 lg:flex-col lg:border-r">
            <p class="eyebrow px-2.5 py-2.5 max-lg:hidden">{t!("field-chapters")}</p>
            <ol class="flex gap-0.5 empty:hidden lg:flex-col">{wizard.item.outline.chapters.iter().enumerate().map(entry).collect_view()}</ol>
            {wizard.is_editable().then(|| intent_button("add-chapter", "btn btn-quiet justify-start px-2", add))}
        </nav>
    }
    .into_any()
}

fn chapter_menu(index: usize, count: usize) -> AnyView {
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
        {menu("menu-item", remove.into_any(), None, confirm)}
    };
    menu("btn btn-icon", view! { <Icon of=lu::LuEllipsis /> }.into_any(), Some(t!("chapter-menu")), choices)
}
