use super::*;
use crate::content::words;
use crate::i18n::rfc3339;
use crate::ui::visit::visit;
use admin::AuditAction;

/// Forms offer these genres. The API takes any.
pub const GENRES: [&str; 10] = [
    "adventure",
    "comedy",
    "fantasy",
    "folklore",
    "gothic",
    "historical",
    "horror",
    "mystery",
    "romance",
    "science-fiction",
];

/// This marks where markup goes in a message. Users' titles cannot hold a control character.
pub const SLOT: &str = "\u{1}";

pub fn label_of(prefix: &str, member: impl Named) -> String {
    t!(&format!("{prefix}-{}", member.name()))
}

pub fn title_about(step: String, item: &ItemView) -> String {
    t!("wizard-title", step, item = title_of(item))
}

pub fn title_of(item: &ItemView) -> String {
    item.title(locale())
}

pub fn type_name(item_type: ItemType) -> String {
    label_of("type", item_type)
}

pub fn audit_action_name(audit_action: AuditAction) -> String {
    t!(&format!("audit-action-{}", audit_action.name().replace('.', "-")))
}
pub fn genre_name(genre: &str) -> String {
    if GENRES.contains(&genre) { t!(&format!("genre-{genre}")) } else { genre.to_owned() }
}

/// Forms offer these languages. The API takes any.
pub const LANGUAGES: [(&str, &str); 12] = [
    ("en", "English"),
    ("vi", "Tiếng Việt"),
    ("ar", "العربية"),
    ("de", "Deutsch"),
    ("es", "Español"),
    ("fr", "Français"),
    ("id", "Bahasa Indonesia"),
    ("ja", "日本語"),
    ("ko", "한국어"),
    ("pt", "Português"),
    ("ru", "Русский"),
    ("zh", "中文"),
];

pub fn language_name(tag: &str) -> String {
    LANGUAGES.iter().find(|(known, _)| *known == tag).map_or(tag, |(_, name)| name).to_owned()
}

#[component]
pub fn ContentNotice<'a>(item: &'a ItemView) -> impl IntoView {
    let (rating, notes) = (item.outline.rating, item.outline.content_notes.clone());
    if rating == Some(Rating::Everyone) && notes.is_empty() {
        return Some(view! { <p class="meta my-4">{t!("rating-everyone")}</p> }.into_any());
    }
    let body = view! {
        {rating.map(|rating| view! { <p class="font-medium">{label_of("rating", rating)}</p> })}
        {(!notes.is_empty()).then(|| view! { <p dir="auto">{t!("content-notes", notes)}</p> })}
    };
    let tone = if rating == Some(Rating::Mature) { Tone::Warn } else { Tone::Info };
    (rating.is_some() || !item.outline.content_notes.is_empty()).then(|| {
        view! {
            <Notice tone icon=LuInfo class="my-6 max-w-172">
                {body}
            </Notice>
        }
        .into_any()
    })
}

pub fn chapter_name(index: usize, title: &str) -> String {
    if title.is_empty() { t!("chapter-number", number = index + 1) } else { title.to_owned() }
}

pub fn reason_for(error: &Error) -> String {
    locale().error_on_page(error)
}

pub fn length_of(item: &ItemView) -> String {
    match item.kind() {
        Kind::Story if item.outline.ink.is_some() => t!("length-script", words = item.outline.words()),
        Kind::Story => {
            t!("length-story", chapters = item.outline.chapters.len(), words = item.outline.words())
        }
        _ => t!("length-words", words = item.outline.words()),
    }
}

/// Held chapters are not counted.
pub fn length_as_sent(item: &ItemView) -> String {
    length_of(&ItemView { outline: item.outline.clone().as_sent(), ..item.clone() })
}

#[component]
pub fn ReadingTime<'a>(story: &'a ItemView) -> impl IntoView {
    if story.outline.ink.is_some() {
        return view! {
            <span class="row gap-1.5 text-xs font-medium text-gilt">
                <Icon of=LuSplit class="size-3.5" />
                {t!("playable")}
            </span>
        }
        .into_any();
    }
    let minutes = words::reading_minutes(story.outline.words());
    view! {
        <span class="meta row gap-1.5">
            <Icon of=LuBookOpen class="size-3.5" />
            {t!("reading-time", minutes)}
        </span>
    }
    .into_any()
}

pub fn ago(at: Millis) -> String {
    locale().ago(at, now())
}

#[component]
pub fn TimeAgo(at: Millis) -> impl IntoView {
    view! {
        <time datetime=rfc3339(at) title=rfc3339(at)>
            {ago(at)}
        </time>
    }
}

/// The date is in UTC until a script localizes it, so one cached page serves every zone.
#[component]
pub fn LocalDate(at: Millis) -> impl IntoView {
    load_script("local-time");
    view! {
        <time datetime=rfc3339(at) data-local="">
            {locale().date(at)}
        </time>
    }
}

pub fn series_name(series: &Series) -> String {
    t!("series-part", name = &series.name, position = series.position)
}

/// Puts `children` in place of the message's [`SLOT`].
#[component]
pub fn WithSlot(message: String, children: Content) -> impl IntoView {
    let (before, after) = message.split_once(SLOT).unwrap_or((&message, ""));
    let text = |text: &str| (!text.is_empty()).then(|| text.to_owned());
    view! {
        {text(before)}
        {children.0}
        {text(after)}
    }
}

#[component]
pub fn Dotted(#[prop(into)] parts: Vec<String>) -> impl IntoView {
    let parts = parts.into_iter().filter(|part| !part.is_empty());
    view! { <span class="dotted">{parts.map_view(|part| view! { <span>{part}</span> })}</span> }
}

#[component]
pub fn Prose<'a>(source: &'a str, #[prop(optional)] class: &'static str) -> impl IntoView {
    view! { <Reading html=markdown::to_html(source, None, &[]) class language=None /> }
}

#[component]
pub fn ItemProse<'a>(
    item: &'a ItemView,
    source: &'a str,
    #[prop(optional)] class: &'static str,
) -> impl IntoView {
    let draw = || markdown::to_html(source, Some(&item.id), &[]);
    // Only what visitors may read is cached, keyed by the text that it was drawn from.
    let html = match visit().public.clone().filter(|_| item.edition == Edition::Live && item.is_public) {
        Some(public) => public.recall_or_draw(format!("prose {} {}", item.id, secret::digest(source)), draw),
        None => draw(),
    };
    view! { <Reading html class language=language_of(item) /> }
}

pub fn language_of(item: &ItemView) -> Option<String> {
    Some(item.outline.language.clone()).filter(|tag| !tag.is_empty())
}

#[component]
pub(super) fn Reading(html: String, class: &'static str, language: Option<String>) -> impl IntoView {
    if html.contains("href=\"/") {
        load_script("cards");
    }
    view! { <div class=format!("reading {class}") dir="auto" lang=language inner_html=html></div> }
}

#[component]
pub fn Tags<'a>(item: &'a ItemView) -> impl IntoView {
    let tags = item.outline.tags.iter().map_view(|tag| {
        view! {
            <li>
                <a href=fields!(tag).at("/") class="tag inline-block py-1 hover:text-accent">
                    {tag.clone()}
                </a>
            </li>
        }
    });
    let list = view! {
        <ul class="mt-5 flex flex-wrap gap-1.5" aria-label=t!("field-tags")>
            {tags}
        </ul>
    };
    (!item.outline.tags.is_empty()).then_some(list)
}

#[component]
pub fn Remark(heading: String, text: Option<String>) -> impl IntoView {
    view! {
        <p class="font-medium">{heading}</p>
        {text
            .map(|text| {
                view! {
                    <p class="mt-1 as-typed text-ink" dir="auto">
                        {text}
                    </p>
                }
            })}
    }
}

/// The default words are the messages `{message}` and `{message}-hint`.
#[component]
pub fn EmptyState(
    icon: Glyph,
    #[prop(optional)] message: &'static str,
    #[prop(optional)] heading: Option<String>,
    #[prop(optional)] hint: Option<String>,
    #[prop(optional)] children: Option<Content>,
) -> impl IntoView {
    view! {
        <div class="flex flex-col items-center px-6 py-16 text-center">
            <span class="grid size-12 place-items-center rounded-full bg-sunken text-gilt">
                <Icon of=icon class="size-5" />
            </span>
            <p class="card-title mt-4">{heading.unwrap_or_else(|| t!(message))}</p>
            <p class="blurb mt-1.5 max-w-md text-balance">
                {hint.unwrap_or_else(|| t!(&format!("{message}-hint")))}
            </p>
            {children.map(|action| view! { <div class="mt-5">{action.0}</div> })}
        </div>
    }
}
