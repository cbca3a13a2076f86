//! Covers and portraits. Generated artwork is ornament, so the title always stands beside it as real text.

use super::*;
use crate::content::cover;

pub fn landscape(id: &ItemId, class: &str) -> Artwork {
    linked(paths::artwork(id, "card"), "", Some((712, 400)), class)
}

pub fn vista(world: &ItemView, class: &str) -> Artwork {
    uploaded(world, class).unwrap_or_else(|| landscape(&world.id, class))
}

pub fn banner(world: &ItemView) -> Artwork {
    let (src, alt) = match &world.outline.cover {
        Some(cover) => (paths::image(&world.id, &cover.image), cover.alt.as_str()),
        None => (paths::artwork(&world.id, "banner"), ""),
    };
    linked(src, alt, Some((1600, 400)), "h-48 sm:h-85")
}

pub fn book(story: &ItemView, class: &str) -> Artwork {
    let class = &format!("cover-book {class}");
    uploaded(story, class)
        .unwrap_or_else(|| inline(cover::story(&story.id.0, &title_of(story), &story.owner_name), class))
}

pub fn medallion(entity: &ItemView, class: &str) -> Artwork {
    uploaded(entity, &format!("rounded-full {class}"))
        .unwrap_or_else(|| inline(cover::medallion(&entity.id.0, &entity.outline.title), class))
}

pub fn small_medallion(entity: &ItemView, class: &str) -> Artwork {
    uploaded(entity, &format!("rounded-full {class}"))
        .unwrap_or_else(|| inline(cover::medallion_bare(&entity.id.0, &entity.outline.title), class))
}

pub fn thumbnail(item: &ItemView) -> Artwork {
    let picture = match item.kind() {
        Kind::World => vista(item, "h-7.5 w-10 rounded-sm"),
        Kind::Story => {
            let class = "h-9 w-6 rounded-[1px_3px_3px_1px] shadow-card";
            uploaded(item, class).unwrap_or_else(|| linked(paths::artwork(&item.id, "book"), "", None, class))
        }
        Kind::Entity => small_medallion(item, "size-7.5"),
    };
    Artwork { is_thumbnail: true, ..picture }
}

pub fn emblem(item: &ItemView) -> Artwork {
    match item.kind() {
        Kind::World => vista(item, "h-16 w-22 rounded-control"),
        Kind::Story => book(item, "w-15 self-start"),
        Kind::Entity => medallion(item, "size-16"),
    }
}

#[component]
pub fn Avatar(#[prop(into)] name: String, #[prop(default = "size-6")] class: &'static str) -> impl IntoView {
    let mut initials = name
        .split_whitespace()
        .filter_map(|word| word.chars().next())
        .filter(|initial| initial.is_alphanumeric());
    let initials: String =
        initials.next().into_iter().chain(initials.next_back()).flat_map(char::to_uppercase).collect();
    let class = format!(
        "grid shrink-0 place-items-center rounded-full bg-line font-sans text-[0.625rem] font-semibold text-ink-2 {class}"
    );
    view! {
        <span class=class aria-hidden="true">
            {initials}
        </span>
    }
}

fn uploaded(item: &ItemView, class: &str) -> Option<Artwork> {
    let cover = item.outline.cover.as_ref()?;
    let src = format!("{}?small=true", paths::image(&item.id, &cover.image));
    Some(framed(ArtworkSource::Address { src, alt: cover.alt.clone(), size: None, is_lazy: true }, class))
}

fn linked(src: String, alt: &str, size: Option<(u32, u32)>, class: &str) -> Artwork {
    framed(ArtworkSource::Address { src, alt: alt.to_owned(), size, is_lazy: false }, class)
}

fn inline(svg: String, class: &str) -> Artwork {
    framed(ArtworkSource::Svg(svg), class)
}

fn framed(source: ArtworkSource, class: &str) -> Artwork {
    Artwork { source, class: class.to_owned(), is_thumbnail: false }
}
