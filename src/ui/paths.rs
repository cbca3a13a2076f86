//! The site's own addresses.

use super::fields::Fields;
use crate::domain::{Action, ItemId, Kind, SiteRole};
use crate::service::ItemView;

pub const LIBRARY: &str = "/library";
pub const QUEUE: &str = "/admin/submissions";

pub fn item(item: &ItemView) -> String {
    match item.kind() {
        Kind::World => world(&item.id),
        Kind::Story => format!("/stories/{}", item.id),
        Kind::Entity => format!("/entities/{}", item.id),
    }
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

/// Where a story is read or played.
pub fn launch(story: &ItemView) -> String {
    if story.outline.ink.is_some() { play(&story.id) } else { read(&story.id) }
}

pub fn edit(id: &ItemId, step: &str) -> String {
    format!("/items/{id}/edit/{step}")
}

pub fn action(id: &ItemId, action: Action) -> String {
    format!("/items/{id}/do/{}", action.name())
}

pub fn dossier(id: &ItemId, tab: &str) -> String {
    format!("/items/{id}/feedback?tab={tab}")
}
pub fn history(id: &ItemId) -> String {
    format!("/items/{id}/history")
}

pub fn image(id: &ItemId, image: &str) -> String {
    format!("/items/{id}/images/{image}")
}

pub fn share(id: &ItemId) -> String {
    format!("/items/{id}/share")
}

pub fn guild(id: &str) -> String {
    format!("/guilds/{id}")
}
pub fn submission(id: &ItemId) -> String {
    format!("{QUEUE}/{id}")
}

pub fn login(next: &str) -> String {
    Fields::default().and("next", if next == "/" { "" } else { next }).at("/login")
}

pub fn home(role: SiteRole) -> &'static str {
    match role {
        SiteRole::Writer | SiteRole::Teacher | SiteRole::Learner => "/dashboard/writer",
        SiteRole::StoryManager => "/dashboard/story-manager",
        SiteRole::BookManager => "/dashboard/book-manager",
        SiteRole::ContentAdmin => "/dashboard/content-admin",
        SiteRole::Institution => "/dashboard/institution",
        SiteRole::Admin => "/admin",
    }
}

/// The id in an address, without the readable slug that may follow it.
pub fn id_in(segment: &str) -> ItemId {
    segment.split('-').next().unwrap_or_default().into()
}

/// A place to return to, if it is on this site. Browsers read `//` and `/\` as another host.
pub fn local(address: Option<&str>) -> Option<&str> {
    let is_plain = |address: &str| address.bytes().all(|byte| byte.is_ascii_graphic() && byte != b'\\');
    address.filter(|address| address.starts_with('/') && !address.starts_with("//") && is_plain(address))
}
