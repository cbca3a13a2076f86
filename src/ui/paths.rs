use super::fields::fields;
use crate::content::search::slug;
use crate::domain::{Action, ItemId, Kind, SiteRole, UserId};
use crate::service::ItemView;

pub const LIBRARY: &str = "/library";
pub const INSTITUTION: &str = "/dashboard/institution";
pub const SECURITY: &str = "/account/security";
pub const NEW_PASSWORD: &str = "/account/new-password";
pub const CLASSES: &str = "/classes";
pub const PEN_NAMES: &str = "/admin/pen-names";
pub const QUEUE: &str = "/admin/submissions";

/// A title goes into an address only if readers have it.
pub fn item(item: &ItemView) -> String {
    let is_published = item.is_public && item.live_version == Some(item.version);
    named(item.kind(), &item.id, &if is_published { slug(&item.outline.title) } else { String::new() })
}

pub fn named(kind: Kind, id: &ItemId, slug: &str) -> String {
    let section = match kind {
        Kind::World => "worlds",
        Kind::Story => "stories",
        Kind::Entity => "entities",
    };
    with_slug(format!("/{section}/{id}"), slug)
}

pub fn author(id: &UserId, name: &str) -> String {
    with_slug(format!("/authors/{id}"), &slug(name))
}

fn with_slug(path: String, slug: &str) -> String {
    slug.split('-')
        .filter(|word| !word.is_empty() && word.is_ascii() && word.len() < 25)
        .fold(path, |path, word| format!("{path}-{word}"))
}

pub fn world(id: &ItemId) -> String {
    format!("/worlds/{id}")
}

pub fn read(id: &ItemId) -> String {
    format!("/stories/{id}/read")
}

pub fn play(id: &ItemId) -> String {
    format!("/stories/{id}/play")
}

pub fn launch(story: &ItemView) -> String {
    if story.outline.ink.is_some() { play(&story.id) } else { read(&story.id) }
}

pub fn edit(id: &ItemId, step: &str) -> String {
    format!("/items/{id}/edit/{step}")
}

pub fn action(id: &ItemId, action: Action) -> String {
    format!("/items/{id}/do/{}", action.name())
}

pub fn feedback(id: &ItemId, tab: &str) -> String {
    format!("/items/{id}/feedback?tab={tab}")
}

pub fn atlas(id: &ItemId) -> String {
    format!("/items/{id}/atlas")
}

pub fn chapters(id: &ItemId) -> String {
    format!("/items/{id}/chapters")
}

pub fn secrets(id: &ItemId) -> String {
    format!("/items/{id}/secrets")
}

pub fn export(id: &ItemId) -> String {
    format!("/items/{id}/export")
}

pub fn history(id: &ItemId) -> String {
    format!("/items/{id}/history")
}

pub fn image(id: &ItemId, image: &str) -> String {
    format!("/items/{id}/images/{image}")
}

pub fn artwork(id: &ItemId, size: &str) -> String {
    format!("/covers/{id}/{size}.svg")
}

pub fn share(id: &ItemId) -> String {
    format!("/items/{id}/share")
}

pub fn guild(id: &str) -> String {
    format!("/guilds/{id}")
}

pub fn class(id: &str) -> String {
    format!("{CLASSES}/{id}")
}

pub fn assignment(id: &str) -> String {
    format!("/assignments/{id}")
}

pub fn submission(id: &ItemId) -> String {
    format!("{QUEUE}/{id}")
}

pub fn login(next: &str) -> String {
    fields!(next = if next == "/" { "" } else { next }).at("/login")
}

pub fn home(role: SiteRole) -> &'static str {
    match role {
        SiteRole::Writer | SiteRole::Teacher | SiteRole::Learner => "/dashboard/writer",
        SiteRole::StoryManager => "/dashboard/story-manager",
        SiteRole::BookManager => "/dashboard/book-manager",
        SiteRole::ContentAdmin => "/dashboard/content-admin",
        SiteRole::Institution => INSTITUTION,
        SiteRole::Admin => "/admin",
    }
}

/// Drops the readable slug that may follow the id.
pub fn id_in(segment: &str) -> ItemId {
    segment.split('-').next().unwrap_or_default().into()
}

/// Returns the address if it is on this site. Browsers read `//` and `/\` as another host.
pub fn local(address: Option<&str>) -> Option<&str> {
    let is_plain = |address: &str| address.bytes().all(|byte| byte.is_ascii_graphic() && byte != b'\\');
    address.filter(|address| address.starts_with('/') && !address.starts_with("//") && is_plain(address))
}
