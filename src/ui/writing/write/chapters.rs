use crate::ui::prelude::*;
use crate::ui::writing::frame::IntentButton;

#[serializable]
#[derive(Default)]
pub struct ChapterEntry {
    pub id: String,
    title: String,
    pub words: usize,
    pub is_held: bool,
    open_threads: usize,
}

impl ChapterEntry {
    pub fn of(chapter: &Chapter, open_threads: usize) -> Self {
        Self {
            id: chapter.id.clone(),
            title: chapter.title.clone(),
            words: chapter.words,
            is_held: chapter.held,
            open_threads,
        }
    }
}

#[component]
pub fn ChapterList(
    mut chapters: Vec<ChapterEntry>,
    /// The chapters are listed from this revision.
    revision: String,
    current: Option<usize>,
    is_editable: bool,
    writes_held_only: bool,
) -> impl IntoView {
    // A story's first chapter is stored only once something is typed in it.
    if chapters.is_empty() {
        chapters.push(ChapterEntry::default());
    }
    let entry = |(index, chapter): (usize, ChapterEntry)| {
        view! {
            <ChapterLink
                is_current=current == Some(index) || chapter.id.is_empty()
                index
                chapter
                revision=revision.clone()
            />
        }
    };
    let add = (is_editable || writes_held_only).then(|| {
        view! {
            <IntentButton intent="add-chapter" class="btn btn-quiet justify-start px-2">
                <Icon of=LuPlus />
                {if writes_held_only { t!("chapter-add-held") } else { t!("chapter-add") }}
            </IntentButton>
        }
    });
    view! {
        <nav aria-label=t!("field-chapters") class="distraction shrink-0 max-lg:border-b lg:w-62 lg:border-r">
            <div class="flex gap-1 overflow-auto px-2 py-0.5 sm:p-3 max-lg:items-center lg:sticky lg:top-0 lg:max-h-[calc(100dvh-4rem)] lg:flex-col">
                <p class="eyebrow px-2.5 py-2.5 max-lg:hidden">{t!("field-chapters")}</p>
                <ol id="chapter-list" data-live="" class="flex gap-0.5 empty:hidden lg:flex-col">
                    {chapters.into_iter().enumerate().map_view(entry)}
                </ol>
                {add}
            </div>
        </nav>
    }
}

#[component]
fn ChapterLink(index: usize, chapter: ChapterEntry, is_current: bool, revision: String) -> impl IntoView {
    let comments = (chapter.open_threads > 0).then(|| {
        view! {
            <span class="meta ml-auto row gap-1 self-center">
                <Icon of=LuMessageSquare class="size-3" />
                {chapter.open_threads}
                <span class="sr-only">{t!("section-comments")}</span>
            </span>
        }
    });
    view! {
        <li class="relative max-lg:max-w-48 max-lg:shrink-0">
            <button
                name="intent"
                value=format!("chapter:{}", chapter.id)
                class="nav-link items-baseline py-2"
                aria-current=is_current.then_some("true")
            >
                <span class="min-w-4 font-serif text-xs text-gilt">{index + 1}</span>
                " "
                <span class="min-w-0">
                    <span class="block truncate font-serif text-sm" data-shows=is_current.then_some("title")>
                        {chapter_name(index, &chapter.title)}
                    </span>
                    " "
                    <span class="meta font-normal max-sm:sr-only" data-shows=is_current.then_some("words")>
                        {t!("length-words", words = chapter.words)}
                    </span>
                    {chapter
                        .is_held
                        .then(|| {
                            view! {
                                " "
                                <span class="tag ml-1 bg-warn-soft font-sans text-warn">
                                    {t!("chapter-held")}
                                </span>
                            }
                        })}
                </span>
                {comments}
            </button>
            {is_current.then(|| view! { <Hidden name="listed" value=revision /> })}
        </li>
    }
}

#[component]
pub fn ChapterMenu(index: usize, count: usize, is_held: bool, is_in_review: bool) -> impl IntoView {
    let choice = |intent: &'static str, icon, label: String| {
        view! {
            <IntentButton intent class="menu-item">
                <Icon of=icon class="size-4 text-ink-3" />
                {label}
            </IntentButton>
        }
    };
    let remove = view! {
        <Icon of=LuTrash2 class="size-4 text-ink-3" />
        {t!("chapter-remove")}
    };
    view! {
        <MoreMenu label=t!(
            "chapter-menu"
        )>
            {(index > 0).then(|| choice("move-chapter:earlier", LuArrowUp, t!("chapter-earlier")))}
            {(index + 1 < count).then(|| choice("move-chapter:later", LuArrowDown, t!("chapter-later")))}
            {(!is_in_review)
                .then(|| match is_held {
                    true => choice("hold-chapter:false", LuPlay, t!("chapter-include")),
                    false => choice("hold-chapter:true", LuPause, t!("chapter-hold")),
                })} {choice("releases", LuCalendarClock, t!("chapter-details"))}
            <div class="noscript:hidden">{choice("split-chapter", LuScissors, t!("chapter-split"))}</div>
            <Guarded class="menu-item" face=remove warning=t!("chapter-remove-question")>
                <IntentButton intent="remove-chapter" class="menu-item font-medium text-danger">
                    {t!("chapter-remove-confirm")}
                </IntentButton>
            </Guarded>
        </MoreMenu>
    }
}
