//! Items as readers meet them in lists.

use super::*;
use crate::service::reading::WorldCounts;
use crate::ui::base::*;

pub fn world_name(item: &ItemView) -> String {
    item.world.as_ref().and_then(|world| world.name.clone()).unwrap_or_default()
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct WorldLink {
    name: String,
    /// Set if the reader can open it.
    href: Option<String>,
}

impl WorldLink {
    pub fn of(item: &ItemView) -> Option<Self> {
        let world = item.world.as_ref()?;
        Some(Self { name: world.name.clone()?, href: world.link().map(paths::world) })
    }
}

#[component]
pub fn WorldName(world: WorldLink, class: &'static str) -> impl IntoView {
    match world.href {
        Some(href) => view! {
            <a href=href class=class>
                {world.name}
            </a>
        }
        .into_any(),
        None => view! { <span>{world.name}</span> }.into_any(),
    }
}

pub fn world_link(item: &ItemView, class: &'static str) -> Option<AnyView> {
    WorldLink::of(item).map(|world| view! { <WorldName world class /> }.into_any())
}

pub fn world_cards(worlds: &[ItemView], counts: &WorldCounts) -> AnyView {
    let card = |world: &ItemView| {
        let contents = [
            t!("count-stories", count = counts.of(&world.id, ItemType::Story)),
            t!("count-characters", count = counts.of(&world.id, ItemType::Npc)),
        ];
        view! {
            <a href=paths::item(world) class="card group flex flex-col overflow-hidden">
                <Cover of=vista(world, "aspect-16/9") />
                <div class="flex flex-1 flex-col px-5 pt-4 pb-4.5">
                    <div class="flex flex-wrap items-baseline justify-between gap-x-3">
                        <h3 class="card-title min-w-0 group-hover:text-accent">{title_of(world)}</h3>
                        <span class="eyebrow">{genre_name(&world.outline.genre)}</span>
                    </div>
                    <p class="blurb mt-1.5 mb-3.5 line-clamp-3">{world.outline.summary.clone()}</p>
                    <p class="meta mt-auto flex flex-wrap justify-between gap-x-3">
                        <span class="font-medium text-ink-2">{world.owner_name.clone()}</span>
                        {dotted(contents)}
                    </p>
                </div>
            </a>
        }
    };
    view! {
        <div class="grid grid-cols-1 gap-6 sm:grid-cols-2 lg:grid-cols-3">
            {worlds.iter().map(card).collect_view()}
        </div>
    }
    .into_any()
}

pub fn story_shelf(stories: &[ItemView]) -> AnyView {
    let card = |story: &ItemView| {
        view! {
            <a href=paths::item(story) class="group">
                <Cover of=book(story, "") />
                <h3 class="row-title mt-3.5 line-clamp-2 group-hover:text-accent">{title_of(story)}</h3>
                <p class="meta mt-0.5 mb-2 truncate">{world_name(story)}</p>
                {reading_time(story)}
                {story
                    .outline
                    .ongoing
                    .then(|| {
                        view! {
                            <p class="mt-1 text-xs font-medium text-gilt">
                                {t!("ongoing-chapters", count = story.outline.chapters.len())}
                            </p>
                        }
                    })}
            </a>
        }
    };
    view! {
        <div class="grid grid-cols-2 gap-6 sm:grid-cols-4 lg:grid-cols-6">
            {stories.iter().map(card).collect_view()}
        </div>
    }
    .into_any()
}

pub fn story_rows(stories: &[ItemView]) -> AnyView {
    let row = |story: &ItemView| {
        let year = story.outline.time_index.map(
            |year| view! { <p class="eyebrow">{visit().locale.date_in_world(&story.outline.when, year)}</p> },
        );
        view! {
            <a href=paths::item(story) class="group flex items-center gap-5 sm:gap-6">
                <Cover of=book(story, "w-24 sm:w-28") />
                <div class="min-w-0">
                    {year} <h3 class="card-title mt-1 group-hover:text-accent">{title_of(story)}</h3>
                    <p class="blurb mt-1.5 mb-3 line-clamp-3 max-w-98">{story.outline.summary.clone()}</p>
                    <div class="flex flex-wrap items-center gap-3">
                        {reading_time(story)}{unless_public(story)}
                    </div>
                </div>
            </a>
        }
    };
    view! {
        <div class="grid grid-cols-1 gap-x-12 gap-y-8 lg:grid-cols-2">
            {stories.iter().map(row).collect_view()}
        </div>
    }
    .into_any()
}

pub fn character_cards(characters: &[ItemView], name_world: bool) -> AnyView {
    let card = |character: &ItemView| {
        view! {
            <a href=paths::item(character) class="card group flex items-center gap-4.5 p-4">
                <Cover of=medallion(character, "size-20 sm:size-24") />
                <div class="min-w-0">
                    <h3 class="font-serif text-lg/6 font-medium group-hover:text-accent">
                        {title_of(character)}
                    </h3>
                    <p class="mt-1 line-clamp-3 font-serif text-sm text-ink-2 italic">
                        {character.outline.summary.clone()}
                    </p>
                    {name_world.then(|| view! { <p class="meta mt-2">{world_name(character)}</p> })}
                    {unless_public(character).map(|badges| view! { <div class="mt-2">{badges}</div> })}
                </div>
            </a>
        }
    };
    view! {
        <div class="grid grid-cols-1 gap-6 sm:grid-cols-2 lg:grid-cols-3">
            {characters.iter().map(card).collect_view()}
        </div>
    }
    .into_any()
}

/// Under or beside a year: the day, and the end.
pub fn days_of(when: &crate::domain::When) -> Option<AnyView> {
    let end = when.end.as_ref().map(|end| t!("date-until", date = end.to_string()));
    let parts: Vec<_> = when.day.iter().map(ToString::to_string).chain(end).collect();
    (!parts.is_empty()).then(|| view! { <p class="meta">{dotted(parts)}</p> }.into_any())
}

/// A reader's list marks what only this reader can see.
pub fn unless_public(item: &ItemView) -> Option<AnyView> {
    (item.inside.is_some() && (!item.is_public || item.live_version != Some(item.version)))
        .then(|| view! { <Badges of=standings(item) /> }.into_any())
}
