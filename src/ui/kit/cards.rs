use super::*;
use reading::WorldCounts;

pub fn world_name(item: &ItemView) -> String {
    item.world.as_ref().and_then(|world| world.name.clone()).unwrap_or_default()
}

#[serializable]
pub struct WorldLink {
    name: String,
    href: Option<String>,
}

impl WorldLink {
    pub fn of(item: &ItemView) -> Option<Self> {
        let world = item.world.as_ref()?;
        Some(Self { name: world.name.clone()?, href: world.link().map(paths::world) })
    }
}

#[component]
pub fn WorldName(#[prop(into)] world: Option<WorldLink>, class: &'static str) -> impl IntoView {
    world.map(|world| {
        view! {
            <a class=world.href.is_some().then_some(class) href=world.href.clone()>
                {world.name.clone()}
            </a>
        }
    })
}

#[component]
pub fn WorldCards<'a>(worlds: &'a [ItemView], counts: &'a WorldCounts) -> impl IntoView {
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
                        <Dotted parts=contents />
                    </p>
                </div>
            </a>
        }
    };
    view! { <div class="stack gap-6 sm:grid-cols-2 lg:grid-cols-3">{worlds.iter().map_view(card)}</div> }
}

#[component]
pub fn StoryShelf<'a>(stories: &'a [ItemView]) -> impl IntoView {
    let card = |story: &ItemView| {
        view! {
            <a href=paths::item(story) class="group">
                <Cover of=book(story, "") />
                <h3 class="row-title mt-3.5 line-clamp-2 group-hover:text-accent">{title_of(story)}</h3>
                <p class="meta mt-0.5 mb-2 truncate">{world_name(story)}</p>
                <ReadingTime story />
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
            {stories.iter().map_view(card)}
        </div>
    }
}

#[component]
pub fn StoryRows<'a>(stories: &'a [ItemView]) -> impl IntoView {
    let row = |story: &ItemView| {
        let year = story
            .outline
            .time_index
            .map(|year| view! { <p class="eyebrow">{locale().date_in_world(&story.outline.when, year)}</p> });
        view! {
            <a href=paths::item(story) class="group row gap-5 sm:gap-6">
                <Cover of=book(story, "w-24 sm:w-28") />
                <div class="min-w-0">
                    {year} <h3 class="card-title mt-1 group-hover:text-accent">{title_of(story)}</h3>
                    <p class="blurb mt-1.5 mb-3 line-clamp-3 max-w-98">{story.outline.summary.clone()}</p>
                    <div class="cluster gap-3">
                        <ReadingTime story />
                        <BadgesUnlessPublic item=story />
                    </div>
                </div>
            </a>
        }
    };
    view! { <div class="stack gap-x-12 gap-y-8 lg:grid-cols-2">{stories.iter().map_view(row)}</div> }
}

#[component]
pub fn CharacterCards<'a>(characters: &'a [ItemView], #[prop(optional)] name_world: bool) -> impl IntoView {
    let card = |character: &ItemView| {
        view! {
            <a href=paths::item(character) class="card group row gap-4.5 p-4">
                <Cover of=medallion(character, "size-20 sm:size-24") />
                <div class="min-w-0">
                    <h3 class="font-serif text-lg/6 font-medium group-hover:text-accent">
                        {title_of(character)}
                    </h3>
                    <p class="mt-1 line-clamp-3 font-serif text-sm text-ink-2 italic">
                        {character.outline.summary.clone()}
                    </p>
                    {name_world.then(|| view! { <p class="meta mt-2">{world_name(character)}</p> })}
                    <div class="not-empty:mt-2">
                        <BadgesUnlessPublic item=character />
                    </div>
                </div>
            </a>
        }
    };
    view! { <div class="stack gap-6 sm:grid-cols-2 lg:grid-cols-3">{characters.iter().map_view(card)}</div> }
}

#[component]
pub fn Days<'a>(when: &'a When) -> impl IntoView {
    let end = when.end.as_ref().map(|end| t!("date-until", date = end.to_string()));
    let parts: Vec<_> = when.day.iter().map(ToString::to_string).chain(end).collect();
    (!parts.is_empty()).then(|| {
        view! {
            <p class="meta">
                <Dotted parts />
            </p>
        }
    })
}

/// A reader's list marks what only this reader can see.
#[component]
pub fn BadgesUnlessPublic<'a>(item: &'a ItemView) -> impl IntoView {
    (item.inside.is_some() && (!item.is_public || item.live_version != Some(item.version)))
        .then(|| view! { <Badges of=standings(item) /> })
}
